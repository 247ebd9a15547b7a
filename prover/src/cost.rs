//! A model of what each method costs, in seconds on one core.
//!
//! Every choice between methods comes from this model and never from a clock, so that the same
//! input gives the same certificate on any machine. Only ratios matter, and only roughly.

use endocert_arith::Field;

/// A second of the verifier's counts as this many of the prover's, as a certificate is checked
/// more often than it is made.
const VERIFIER_WEIGHT: f64 = 3.0;

/// The costs of work over one field.
#[derive(Clone, Copy)]
pub struct Costs {
    /// The bits of q.
    bits: f64,
    /// One product in the field.
    product: f64,
    /// How many times the verifier's arithmetic outweighs the prover's.
    verifier: f64,
}

impl Costs {
    pub fn new(field: &Field) -> Self {
        let (p, degree) = (field.characteristic(), f64::from(field.degree()));
        let bits = f64::from(field.size().significant_bits());
        let words = |bits: f64| (bits / 64.0).ceil();
        let modular = |bits: f64| 8e-9 + 2.5e-9 * words(bits).powf(1.7);
        let (product, slowdown) = if field.degree() == 1 {
            (modular(bits), 2.5)
        } else if *p == 2 {
            (0.5 * modular(bits), 8.0)
        } else if p.significant_bits() < 16 {
            (6e-9 * degree, 10.0)
        } else {
            (2.0 * degree * modular(bits / degree), 3.0)
        };
        Self {
            bits,
            product,
            verifier: VERIFIER_WEIGHT * slowdown,
        }
    }

    /// One product modulo a polynomial of this degree.
    fn modulo(&self, degree: f64) -> f64 {
        self.product * degree * (9.0 * degree.min(4000.0).powf(0.45) - 8.0).max(1.0)
    }

    /// x^q and one multiple of a point, modulo a polynomial of this degree.
    fn frobenius(&self, degree: f64) -> f64 {
        self.modulo(degree) * (self.bits + 50.0)
    }

    /// A kernel from a gcd with the division polynomial.
    pub fn division(&self, prime: u32) -> f64 {
        self.frobenius(f64::from(prime).powi(2) / 2.0)
    }

    /// A kernel from a torsion point over the extension of this degree.
    pub fn torsion(&self, prime: u32, degree: u32) -> f64 {
        let degree = f64::from(degree);
        self.modulo(degree) * (12.0 * degree * self.bits + 100.0 * f64::from(prime))
    }

    /// A kernel from Elkies' formulas, once the modular polynomial is at hand.
    pub fn elkies(&self, prime: u32) -> f64 {
        let prime = f64::from(prime);
        self.frobenius(prime + 1.0) + 10.0 * prime * prime * self.product
    }

    /// The modular polynomial, and the choice between its two roots.
    pub fn elkies_start(&self, prime: u32) -> f64 {
        let prime = f64::from(prime);
        1e-7 * prime.powi(3) + self.frobenius(prime / 2.0)
    }

    /// The verifier's test of a step.
    pub fn check_step(&self, prime: u32) -> f64 {
        self.verifier * (14.0 * self.modulo(f64::from(prime / 2)) + 300.0 * self.product)
    }

    /// The verifier's test of a step's eigenvalue.
    pub fn check_direction(&self, prime: u32) -> f64 {
        self.verifier * self.frobenius(f64::from(prime / 2))
    }

    /// The verifier's floor test.
    pub fn check_floor(&self, prime: u32) -> f64 {
        let degree = f64::from(prime) * f64::from(prime - 1) / 2.0;
        self.verifier * (self.frobenius(degree) + 3.0 * degree * degree * self.product)
    }

    /// One level of [`Factors::deepen`](endocert_primes::Factors::deepen) on a number of q's size.
    pub fn factoring(&self, level: u32) -> f64 {
        0.0025 * 4f64.powi(level as i32) * (self.bits / 256.0).max(0.3).powf(1.5)
    }
}
