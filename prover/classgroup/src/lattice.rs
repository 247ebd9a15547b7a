//! Integer lattices under a weighted Euclidean norm: LLL reduction, and sublattices by congruences.
//!
//! The reduction is that of Nguyen and Stehlé ("Floating-point LLL revisited", 2005) in doubles,
//! with rounded inner products in place of an exact Gram matrix. Rounding can only spoil the quality
//! of a basis: row operations are on integers below 2⁵³, and exact.
//!
//! A congruence φ(x) ≡ 0 modulo m adds a coordinate that holds φ(x), and a row that holds m. Its
//! weight grows a few bits at a time, with a reduction after each rise, until only one row uses it.
//! The other rows are then a reduced basis of the kernel, and no entry was ever large.

use endocert_control::{Control, Random};
use rand::Rng;
use rug::Integer;

use crate::Error;

const LOVASZ: f64 = 0.99;
/// A looser condition, for the reductions that only prepare another.
const QUICK_LOVASZ: f64 = 0.8;
const SIZE_REDUCED: f64 = 0.51;
/// The factor by which the weight of a congruence rises between reductions.
const RISE: f64 = 4096.0;
/// The bound on entries and multipliers under which row operations are exact.
const EXACT: f64 = (1u64 << 26) as f64;

#[derive(Clone)]
struct Row {
    /// The weighted coordinates, then any that are only carried along.
    entries: Vec<f64>,
    /// The coordinate of the congruence being imposed.
    residue: Integer,
    /// The residue times its weight.
    height: f64,
    /// The Gram–Schmidt coefficients on the earlier rows.
    mu: Vec<f64>,
    /// The squared length of the part orthogonal to the earlier rows.
    length: f64,
}

impl Row {
    fn new(entries: Vec<f64>) -> Self {
        Self {
            entries,
            residue: Integer::new(),
            height: 0.0,
            mu: Vec::new(),
            length: 0.0,
        }
    }
}

/// A basis. Coordinates past the weights take part in row operations but not in lengths.
#[derive(Clone)]
pub struct Lattice {
    rows: Vec<Row>,
    squared_weights: Vec<f64>,
}

/// The inner product, over the length of `x`.
fn dot(x: &[f64], y: &[f64]) -> f64 {
    let ((x_chunks, x_rest), (y_chunks, y_rest)) =
        (x.as_chunks::<4>(), y[..x.len()].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in x_chunks.iter().zip(y_chunks) {
        sums = std::array::from_fn(|lane| sums[lane] + x[lane] * y[lane]);
    }
    sums.iter().sum::<f64>() + x_rest.iter().zip(y_rest).map(|(x, y)| x * y).sum::<f64>()
}

fn subtract(target: &mut [f64], multiplier: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target -= multiplier * source;
    }
}

/// The vector of this length with a 1 at `index`.
pub fn unit_vector(length: usize, index: usize) -> Vec<i64> {
    (0..length).map(|other| i64::from(other == index)).collect()
}

impl Lattice {
    /// The lattice of these vectors, whose weighted parts must be independent.
    pub fn new(vectors: impl Iterator<Item = Vec<i64>>, weights: &[f64]) -> Self {
        Self {
            rows: vectors
                .map(|vector| Row::new(vector.iter().map(|&x| x as f64).collect()))
                .collect(),
            squared_weights: weights.iter().map(|weight| weight * weight).collect(),
        }
    }

    /// The basis.
    pub fn vectors(&self) -> impl Iterator<Item = Vec<i64>> {
        self.rows
            .iter()
            .map(|row| row.entries.iter().map(|&x| x as i64).collect())
    }

    /// Passes to the kernel of the linear form that takes the basis to `residues` modulo `modulus`.
    pub fn cut(
        &mut self,
        residues: Vec<Integer>,
        modulus: &Integer,
        control: &Control,
    ) -> Result<(), Error> {
        for (row, residue) in self.rows.iter_mut().zip(residues) {
            row.residue = residue % modulus;
        }
        if self.rows.iter().all(|row| row.residue == 0) {
            return Ok(());
        }
        let norms = self
            .rows
            .iter()
            .map(|row| dot(&self.weighted(row), &row.entries));
        let mut weight = norms.fold(f64::INFINITY, f64::min).sqrt() / modulus.to_f64();
        let mut extra = Row::new(vec![0.0; self.rows[0].entries.len()]);
        extra.residue.clone_from(modulus);
        self.rows.insert(0, extra);
        while self.rows.iter().filter(|row| row.residue != 0).count() > 1 {
            weight *= RISE;
            if !weight.is_normal() {
                return Err(Error::TooLarge);
            }
            self.lll(weight, QUICK_LOVASZ, control)?;
        }
        self.rows.retain(|row| row.residue == 0);
        Ok(())
    }

    /// Reduces the basis.
    pub fn reduce(&mut self, control: &Control) -> Result<(), Error> {
        self.lll(0.0, LOVASZ, control)
    }

    /// A random short vector of a basis just reduced, on the weighted coordinates: Babai's nearest
    /// plane towards 0, with a few wrong turns.
    pub fn sample(&self, random: &mut Random) -> Vec<i64> {
        let mut vector = vec![0.0; self.squared_weights.len()];
        let mut centres = vec![0.0f64; self.rows.len()];
        for (index, row) in self.rows.iter().enumerate().rev() {
            let turn = match random.random_range(0..self.rows.len() as u32 / 2 + 3) {
                0 => 1.0,
                1 => -1.0,
                _ => 0.0,
            };
            let multiplier = centres[index].round() + turn;
            if multiplier != 0.0 {
                subtract(&mut vector, multiplier, &row.entries);
                subtract(&mut centres, multiplier, &row.mu);
            }
        }
        vector.iter().map(|&x| x as i64).collect()
    }

    fn weighted(&self, row: &Row) -> Vec<f64> {
        self.squared_weights
            .iter()
            .zip(&row.entries)
            .map(|(weight, x)| weight * x)
            .collect()
    }

    fn lll(&mut self, weight: f64, lovasz: f64, control: &Control) -> Result<(), Error> {
        for row in &mut self.rows {
            row.height = row.residue.to_f64() * weight;
        }
        let (mut index, mut visits) = (0, 0u32);
        while index < self.rows.len() {
            visits += 1;
            if visits % 1024 == 0 {
                control.check()?;
            }
            if visits > 1 << 24 {
                return Err(Error::TooFewPrimes);
            }
            // The squared lengths of the row's projections past 0, 1, 2, … earlier rows.
            let mut projections = vec![self.size_reduce(index, weight)?];
            for (earlier, mu) in self.rows[index].mu.iter().enumerate() {
                projections.push(projections[earlier] - mu * mu * self.rows[earlier].length);
            }
            let mut place = index;
            while place > 0 && projections[place - 1] < lovasz * self.rows[place - 1].length {
                place -= 1;
            }
            self.rows[index].length = projections[place];
            self.rows[index].mu.truncate(place);
            self.rows[place..=index].rotate_right(1);
            index = place + 1;
        }
        Ok(())
    }

    /// Size-reduces a row, sets its coefficients and returns its squared length.
    fn size_reduce(&mut self, index: usize, weight: f64) -> Result<f64, Error> {
        let mut products = Vec::with_capacity(index);
        // Each pass gains dozens of bits, unless the weights are beyond what doubles resolve.
        for _ in 0..32 {
            let weighted = self.weighted(&self.rows[index]);
            let (earlier, rest) = self.rows.split_at_mut(index);
            let row = &mut rest[0];
            products.clear();
            row.mu.clear();
            for other in earlier.iter() {
                let inner = dot(&weighted, &other.entries) + row.height * other.height;
                let product = inner - dot(&other.mu, &products);
                products.push(product);
                row.mu.push(product / other.length);
            }
            if row.mu.iter().all(|mu| mu.abs() <= SIZE_REDUCED) {
                return Ok(dot(&weighted, &row.entries) + row.height * row.height);
            }
            for (place, other) in earlier.iter().enumerate().rev() {
                if row.mu[place].abs() > 0.5 {
                    let multiplier = row.mu[place].round().clamp(-EXACT, EXACT);
                    subtract(&mut row.mu, multiplier, &other.mu);
                    subtract(&mut row.entries, multiplier, &other.entries);
                    row.residue -= &other.residue * multiplier as i32;
                    if multiplier.abs() > 1024.0
                        && row.entries.iter().any(|x| x.abs() > EXACT * EXACT / 2.0)
                    {
                        return Err(Error::TooFewPrimes);
                    }
                }
            }
            row.height = row.residue.to_f64() * weight;
            if row.entries.iter().any(|x| x.abs() > EXACT) {
                break;
            }
        }
        Err(Error::TooFewPrimes)
    }
}
