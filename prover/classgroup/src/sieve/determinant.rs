//! A small multiple of the index of a lattice, from more rows than columns.
//!
//! Let A be a square matrix of independent rows and e another row. If x·A = e has denominator δ,
//! then A and e span a lattice of index det(A)/δ. Dixon's p-adic lifting gives δ for the price of one
//! factorization modulo p. The determinant has thousands of bits, but the quotient is close to the
//! class number, so a few more primes give it by the Chinese remainder theorem.

use endocert_control::{Control, Random};
use rand::Rng;
use rug::Integer;

use crate::Error;
use crate::modular::{inverse, multiply, partial_euclid};

/// Primes below this bound let a word hold a sum of 2¹⁴ products.
const PRIME_BOUND: u32 = 1 << 25;
/// The number of random combinations that stand for all the rows outside A. They miss a part of the
/// lattice with a chance of about 2 to minus this power.
const COMBINATIONS: usize = 24;

/// A = L·U modulo a prime, with L triangular and U triangular up to the order of its columns.
struct Factorization {
    prime: u32,
    /// The rows of L, each with the inverse of its diagonal entry.
    lower: Vec<(Vec<u32>, u32)>,
    /// The rows of U, each with the column of its leading 1.
    upper: Vec<(Vec<u32>, usize)>,
}

fn add_multiple(sums: &mut [u64], multiplier: u32, row: &[u32]) {
    for (sum, &entry) in sums.iter_mut().zip(row) {
        *sum += u64::from(multiplier) * u64::from(entry);
    }
}

impl Factorization {
    fn new(prime: u32) -> Self {
        Self {
            prime,
            lower: Vec::new(),
            upper: Vec::new(),
        }
    }

    /// The coefficients of `row` on the rows of U, and what is left of it, unreduced.
    fn divide(&self, row: &[i64]) -> (Vec<u32>, Vec<u64>) {
        let mut rest: Vec<_> = row
            .iter()
            .map(|entry| entry.rem_euclid(self.prime.into()) as u64)
            .collect();
        let mut coefficients = Vec::new();
        for (upper, column) in &self.upper {
            let coefficient = (rest[*column] % u64::from(self.prime)) as u32;
            add_multiple(
                &mut rest[*column..],
                self.prime - coefficient,
                &upper[*column..],
            );
            coefficients.push(coefficient);
        }
        (coefficients, rest)
    }

    /// Adds a row to A, unless it depends on those before it.
    fn push(&mut self, row: &[i64]) -> bool {
        let (coefficients, rest) = self.divide(row);
        let rest: Vec<_> = rest
            .iter()
            .map(|entry| (entry % u64::from(self.prime)) as u32)
            .collect();
        let Some(column) = rest.iter().position(|&entry| entry != 0) else {
            return false;
        };
        let scale = inverse(rest[column], self.prime);
        self.lower.push((coefficients, scale));
        self.upper.push((
            rest.iter()
                .map(|&entry| multiply(entry, scale, self.prime))
                .collect(),
            column,
        ));
        true
    }

    /// The x with x·A ≡ `target`.
    fn solve(&self, target: &[i64]) -> Vec<u32> {
        let mut sums: Vec<_> = self.divide(target).0.into_iter().map(u64::from).collect();
        let mut solution = vec![0; sums.len()];
        for (index, (lower, scale)) in self.lower.iter().enumerate().rev() {
            solution[index] = multiply(
                (sums[index] % u64::from(self.prime)) as u32,
                *scale,
                self.prime,
            );
            add_multiple(&mut sums, self.prime - solution[index], lower);
        }
        solution
    }

    fn determinant(&self) -> u32 {
        let scale = self.lower.iter().fold(1, |product, (_, scale)| {
            multiply(product, *scale, self.prime)
        });
        let earlier_and_greater = |(index, (_, column)): (usize, &(_, usize))| {
            self.upper[..index]
                .iter()
                .filter(|row| row.1 > *column)
                .count()
        };
        let inversions: usize = self.upper.iter().enumerate().map(earlier_and_greater).sum();
        inverse(
            if inversions.is_multiple_of(2) {
                scale
            } else {
                self.prime - scale
            },
            self.prime,
        )
    }
}

/// Rows of a lattice, and a multiple of its index.
pub type Condensed = (Vec<Vec<i64>>, Integer);

/// Few rows that almost surely span the same lattice as `rows`, and a multiple of its index, or
/// nothing if the rank is not full.
pub fn condense(
    rows: Vec<Vec<i32>>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Condensed>, Error> {
    let size = rows.first().map_or(1, Vec::len);
    let mut rows: Vec<Vec<i64>> = rows
        .into_iter()
        .map(|row| row.into_iter().map(i64::from).collect())
        .collect();
    rows.sort_by_cached_key(|row| row.iter().map(|entry| entry.abs()).sum::<i64>());
    let mut primes = std::iter::successors(Some(Integer::from(PRIME_BOUND)), |prime| {
        Some(prime.clone().prev_prime())
    })
    .skip(1)
    .map(|prime| prime.to_u32_wrapping());
    let mut factorization = Factorization::new(primes.next().ok_or(Error::Inconsistent)?);
    let (mut square, mut combinations) = (Vec::new(), vec![vec![0; size]; COMBINATIONS]);
    for row in rows {
        control.check()?;
        if square.len() < size && factorization.push(&row) {
            square.push(row);
            continue;
        }
        for combination in &mut combinations {
            let multiplier = random.random_range(-2..2);
            combination
                .iter_mut()
                .zip(&row)
                .for_each(|(sum, entry)| *sum += multiplier * entry);
        }
    }
    if square.len() < size {
        return Ok(None);
    }
    let denominator = denominator(&square, &factorization, &combinations[0], random, control)?;

    // The quotient is known once two primes in a row leave it unchanged.
    let (mut quotient, mut modulus, mut unchanged) = (Integer::new(), Integer::from(1), 0);
    for prime in primes {
        control.check()?;
        let mut local = Factorization::new(prime);
        if !square.iter().all(|row| local.push(row)) {
            continue;
        }
        let residue = multiply(
            local.determinant(),
            inverse(denominator.mod_u(prime), prime),
            prime,
        );
        let digit = multiply(
            residue + prime - quotient.mod_u(prime),
            inverse(modulus.mod_u(prime), prime),
            prime,
        );
        quotient += &modulus
            * if digit > prime / 2 {
                digit as i32 - prime as i32
            } else {
                digit as i32
            };
        modulus *= prime;
        unchanged = if digit == 0 { unchanged + 1 } else { 0 };
        if unchanged == 2 {
            break;
        }
    }
    square.extend(combinations);
    Ok(Some((square, quotient.abs())))
}

/// The denominator of a random combination of the entries of the x with x·`square` = `target`.
fn denominator(
    square: &[Vec<i64>],
    factorization: &Factorization,
    target: &[i64],
    random: &mut Random,
    control: &Control,
) -> Result<Integer, Error> {
    let prime = factorization.prime;
    let weights: Vec<u64> = square
        .iter()
        .map(|_| random.random_range(0..1 << 16))
        .collect();
    // Hadamard's bound on the numerator and the denominator.
    let bits_of = |row: &[i64]| {
        row.iter()
            .map(|&entry| (entry as f64).powi(2))
            .sum::<f64>()
            .max(1.0)
            .log2()
            / 2.0
    };
    let bits = square.iter().map(|row| bits_of(row)).sum::<f64>() + bits_of(target) + 32.0;
    let steps = ((2.0 * bits + 2.0) / f64::from(prime).log2()).ceil() as u64;
    // Each remainder is an exact multiple of the prime with a small quotient, so words may wrap.
    let word_inverse = (0..6).fold(1i64, |x, _| {
        x.wrapping_mul(2i64.wrapping_sub(x.wrapping_mul(prime.into())))
    });

    let (mut rest, mut value, mut modulus) = (target.to_vec(), Integer::new(), Integer::from(1));
    for step in 0..steps {
        control.report("solving for the class number", step, Some(steps))?;
        let digits = factorization.solve(&rest);
        for (row, &digit) in square.iter().zip(&digits) {
            for (rest, entry) in rest.iter_mut().zip(row) {
                *rest = rest.wrapping_sub(entry * i64::from(digit));
            }
        }
        rest.iter_mut()
            .for_each(|rest| *rest = rest.wrapping_mul(word_inverse));
        value += &modulus
            * digits
                .iter()
                .zip(&weights)
                .map(|(&digit, weight)| u64::from(digit) * weight)
                .sum::<u64>();
        modulus *= prime;
    }
    value %= &modulus;
    let [_, [_, denominator]] = partial_euclid(modulus, value, &(Integer::from(1) << bits as u32));
    Ok(denominator.abs())
}
