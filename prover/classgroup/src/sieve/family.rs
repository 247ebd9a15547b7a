//! The self-initialising sieve, as Jacobson adapted it to class groups ("Applying sieving to the
//! computation of quadratic class groups", 1999).
//!
//! Let a be a product of s primes of the base and b² ≡ D modulo 4a. The element (b + 2ax + √D)/2 has
//! norm a·(ax² + bx + c), and is a relation when the second factor is smooth. With a near √|D|/2M
//! and |x| ≤ M, that factor is near M·√|D|. One a serves 2^(s−1) values b = B₀ ± B₁ ± …, and from one
//! to the next the roots modulo each prime move by a stored amount.

use endocert_control::Random;
use rand::Rng;
use rug::Integer;

use super::base::Base;
use crate::modular::{inverse, ln, multiply};

/// Exponents that are not 0, with their columns, in increasing order of column.
pub type SparseRow = Vec<(u32, i32)>;

/// An element whose ideal factors over the base, but for at most one other ideal.
pub struct Smooth {
    pub row: SparseRow,
    /// The norm of that ideal, or 1.
    pub cofactor: u32,
    /// The element's trace modulo the cofactor, which tells that ideal from its conjugate.
    pub root: u32,
}

/// A family stops after this many whole relations, so that many values of a share the matrix.
const MOST_RELATIONS: usize = 12;
/// The preferred size of the primes of a.
const FACTOR_SIZE: u32 = 1500;

/// The polynomials of one leading coefficient.
pub struct Family<'a> {
    base: &'a Base,
    /// The positions in the base of the primes of a.
    factors: Vec<usize>,
    a: Integer,
    b: Integer,
    terms: Vec<Integer>,
    /// For each prime of the base, the two places in the sieve where it first divides the value.
    roots: [Vec<u32>; 2],
    /// For each term B, B/a modulo each prime.
    moves: Vec<Vec<u32>>,
}

/// The positions of the primes of a, among them `forced`. A larger `spread` draws from more primes.
fn choose_factors(
    base: &Base,
    forced: Option<usize>,
    spread: usize,
    random: &mut Random,
) -> Vec<usize> {
    let log_norm = |index: usize| f64::from(base.primes[index].prime).ln();
    let usable = |&index: &usize| {
        base.primes[index].prime != 2 && !base.primes[index].ramified && Some(index) != forced
    };
    let mut candidates: Vec<_> = (0..base.small).filter(usable).collect();
    let mut missing =
        ln(&base.discriminant) / 2.0 - (base.length as f64).ln() - forced.map_or(0.0, log_norm);
    let preferred = log_norm(base.small * 2 / 3).min(f64::from(FACTOR_SIZE).ln());
    let count = ((missing / preferred).ceil() as usize).max(2 - usize::from(forced.is_some()));
    let mut factors = Vec::from_iter(forced);
    for left in (1..=count).rev() {
        let centre = candidates.partition_point(|&index| log_norm(index) < missing / left as f64);
        let reach = if left == 1 && count > 2 {
            2 + spread / 16
        } else {
            12 + spread
        };
        let window =
            centre.saturating_sub(reach) as u32..(centre + reach).min(candidates.len()) as u32;
        let index = candidates.remove(random.random_range(window) as usize);
        missing -= log_norm(index);
        factors.push(index);
    }
    factors
}

impl<'a> Family<'a> {
    /// A random family, whose a is a multiple of the prime at position `forced`.
    pub fn new(base: &'a Base, forced: Option<usize>, spread: usize, random: &mut Random) -> Self {
        let factors = choose_factors(base, forced, spread, random);
        let a: Integer = factors
            .iter()
            .map(|&index| base.primes[index].prime)
            .product();
        let term = |&index: &usize| {
            let (prime, root) = (base.primes[index].prime, base.primes[index].root);
            let cofactor = Integer::from(&a / prime);
            multiply(root, inverse(cofactor.mod_u(prime), prime), prime) * cofactor
        };
        let terms: Vec<Integer> = factors.iter().map(term).collect();
        let mut b: Integer = terms.iter().sum();
        if b.is_odd() != base.discriminant.is_odd() {
            b -= &a;
        }
        let (mut roots, mut moves) = ([Vec::new(), Vec::new()], vec![Vec::new(); terms.len()]);
        for ideal in &base.primes {
            let prime = ideal.prime;
            let half_inverse = inverse(2 * a.mod_u(prime), prime);
            let minus_b = prime - b.mod_u(prime);
            for (roots, root) in roots.iter_mut().zip([ideal.root, prime - ideal.root]) {
                roots.push(
                    (multiply(root + minus_b, half_inverse, prime) + base.length as u32 / 2)
                        % prime,
                );
            }
            for (moves, term) in moves.iter_mut().zip(&terms).skip(1) {
                moves.push(multiply(term.mod_u(prime), 2 * half_inverse, prime));
            }
        }
        Self {
            base,
            factors,
            a,
            b,
            terms,
            roots,
            moves,
        }
    }

    /// Sieves the polynomials.
    pub fn sieve(mut self) -> Vec<Smooth> {
        let base = self.base;
        let norms: Vec<u32> = base.primes.iter().map(|ideal| ideal.prime).collect();
        // The smallest primes take the most time and tell the least.
        let skipped = norms.partition_point(|&prime| prime < (base.small as u32 / 16).clamp(3, 64));
        let mut logs: Vec<u8> = norms
            .iter()
            .map(|&prime| f64::from(prime).log2().round() as u8)
            .collect();
        self.factors.iter().for_each(|&index| logs[index] = 0);
        let start = self.start_value(skipped);
        let divisors: Vec<_> = norms.iter().map(|&prime| Divisor::new(prime)).collect();

        let mut cells = vec![0; base.length];
        let (mut found, mut whole) = (Vec::new(), 0);
        for polynomial in 0..1u32 << (self.terms.len() - 1) {
            if polynomial > 0 {
                self.advance(polynomial, &norms);
            }
            cells.fill(start);
            for index in skipped..norms.len() {
                let roots = [self.roots[0][index] as usize, self.roots[1][index] as usize];
                add_logarithm(&mut cells, norms[index] as usize, roots, logs[index]);
            }
            for (chunk, cells) in cells.as_chunks::<64>().0.iter().enumerate() {
                if cells.iter().fold(0, |all, cell| all | cell) < 128 {
                    continue;
                }
                let places = (0..64)
                    .filter(|&offset| cells[offset] >= 128)
                    .map(|offset| 64 * chunk + offset);
                for smooth in places.filter_map(|place| self.factor(place as u32, &divisors)) {
                    whole += usize::from(smooth.cofactor == 1);
                    found.push(smooth);
                    if whole >= MOST_RELATIONS.max(base.small / 16) {
                        return found;
                    }
                }
            }
        }
        found
    }

    /// The value from which a cell reaches 128 if its norm is likely to be smooth.
    fn start_value(&self, skipped: usize) -> u8 {
        let (a, half) = (self.a.to_f64(), self.base.length as f64 / 2.0);
        let typical = a * half * half / 3.0 - self.base.discriminant.to_f64() / (4.0 * a);
        let unsieved = self.base.primes[..skipped]
            .iter()
            .map(|ideal| f64::from(ideal.prime));
        let expected: f64 = unsieved
            .map(|prime| 2.0 * prime.log2() / (prime - 1.0))
            .sum();
        let needed =
            typical.log2() - f64::from(self.base.large_bound).log2() - 1.5 * expected - 2.0;
        128 - needed.clamp(1.0, 128.0) as u8
    }

    /// Passes to this polynomial from the one before, in the order of the Gray code.
    fn advance(&mut self, polynomial: u32, norms: &[u32]) {
        let bit = polynomial.trailing_zeros() as usize;
        let falls = polynomial >> (bit + 1) & 1 == 0;
        self.b += &self.terms[bit + 1] * if falls { -2 } else { 2 };
        for roots in &mut self.roots {
            for ((root, &step), &prime) in roots.iter_mut().zip(&self.moves[bit + 1]).zip(norms) {
                let moved = (*root + if falls { step } else { prime - step }) as i32 - prime as i32;
                *root = (moved + (moved >> 31 & prime as i32)) as u32;
            }
        }
    }

    /// The element at this place of the sieve, if its norm is smooth enough.
    fn factor(&self, place: u32, divisors: &[Divisor]) -> Option<Smooth> {
        let base = self.base;
        let trace = self.b.clone() + &self.a * (2 * place as i32 - base.length as i32);
        let mut norm: Integer = (trace.clone().square() - &base.discriminant) >> 2;
        let places = divisors
            .iter()
            .zip(self.roots[0].iter().zip(&self.roots[1]))
            .enumerate();
        let hits = places.filter(|(_, (divisor, (first, second)))| {
            divisor.divides(place + divisor.prime - **first)
                | divisor.divides(place + divisor.prime - **second)
        });
        let mut row = Vec::new();
        // The roots say nothing of 2, which can only be first in the base, or of the primes of a.
        for index in hits
            .map(|(index, _)| index)
            .chain([0])
            .chain(self.factors.iter().copied())
        {
            let (ideal, mut exponent) = (&base.primes[index], 0);
            while norm.is_divisible_u(ideal.prime) {
                norm.div_exact_u_mut(ideal.prime);
                exponent += 1;
            }
            if exponent > 0 {
                row.push((ideal.column, exponent * ideal.direction(&trace)));
            }
        }
        let cofactor = norm
            .to_u32()
            .filter(|&cofactor| cofactor <= base.large_bound)?;
        row.sort_unstable();
        (norm.gcd(&base.discriminant) == 1).then(|| Smooth {
            row,
            cofactor,
            root: trace.mod_u(cofactor),
        })
    }
}

/// Adds `log` to the cells at both roots and at every `prime`-th cell after them.
fn add_logarithm(cells: &mut [u8], prime: usize, [first, second]: [usize; 2], log: u8) {
    let (mut low, mut high) = (first.min(second), first.max(second));
    while high < cells.len() {
        cells[low] = cells[low].wrapping_add(log);
        cells[high] = cells[high].wrapping_add(log);
        (low, high) = (low + prime, high + prime);
    }
    if let Some(cell) = cells.get_mut(low) {
        *cell = cell.wrapping_add(log);
    }
}

/// Divisibility of a word by a prime, in one product (Lemire, Kaser and Kurz, 2019).
struct Divisor {
    prime: u32,
    reciprocal: u64,
}

impl Divisor {
    fn new(prime: u32) -> Self {
        Self {
            prime,
            reciprocal: u64::MAX / u64::from(prime) + 1,
        }
    }

    fn divides(&self, value: u32) -> bool {
        u64::from(value).wrapping_mul(self.reciprocal) < self.reciprocal
    }
}
