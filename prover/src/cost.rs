//! A model of what each method costs, in seconds on one core.
//!
//! Every choice between methods comes from this model and never from a clock, so that the same
//! input gives the same certificate on any machine. Only ratios matter, and only roughly.

use endocert_arith::Field;

/// A second of the verifier's counts as this many of the prover's, as a certificate is checked
/// more often than it is made.
const VERIFIER_WEIGHT: f64 = 3.0;
/// A byte of the certificate counts as this many seconds.
const BYTE_SECONDS: f64 = 1e-5;

/// The costs of work over one field.
#[derive(Clone, Copy)]
pub struct Costs {
    /// The bits of q.
    bits: f64,
    /// One product in the field.
    product: f64,
    /// Whether the prover multiplies polynomials by a fast transform.
    transform: bool,
    /// One product of the verifier's, weighted.
    checked_product: f64,
}

/// The field products that equal one product modulo a polynomial of this degree, by Kronecker
/// substitution.
fn kronecker(degree: f64) -> f64 {
    degree * (9.0 * degree.min(4000.0).powf(0.48) - 8.0).max(1.0)
}

impl Costs {
    pub fn new(field: &Field) -> Self {
        let (p, degree) = (field.characteristic(), f64::from(field.degree()));
        let bits = f64::from(field.size().significant_bits());
        let words = |bits: f64| (bits / 64.0).ceil();
        let modular = |bits: f64| 8e-9 + 2.5e-9 * words(bits).powf(1.7);
        let (product, slowdown) = if field.degree() == 1 {
            (modular(bits), 2.0)
        } else if *p == 2 {
            (0.7 * modular(bits), 6.0)
        } else if p.significant_bits() < 16 {
            (6e-9 * degree, 10.0)
        } else {
            (2.0 * degree * modular(bits / degree), 3.0)
        };
        Self {
            bits,
            product,
            transform: *p != 2,
            checked_product: VERIFIER_WEIGHT * slowdown * product,
        }
    }

    /// One product modulo a polynomial of this degree.
    fn modulo(&self, degree: f64) -> f64 {
        let fast = if self.transform {
            degree * (16.0 + degree.powf(0.3))
        } else {
            f64::INFINITY
        };
        self.product * kronecker(degree).min(fast)
    }

    /// The products in x^q and one multiple of a point.
    fn frobenius_products(&self) -> f64 {
        self.bits + 50.0
    }

    fn frobenius(&self, degree: f64) -> f64 {
        self.modulo(degree) * self.frobenius_products()
    }

    /// A kernel from a gcd with the division polynomial.
    pub fn division(&self, prime: u32) -> f64 {
        self.frobenius(f64::from(prime).powi(2) / 2.0)
    }

    /// A torsion point over the extension of this degree, with the search for that extension.
    pub fn eigenvector(&self, degree: u32) -> f64 {
        let degree = f64::from(degree);
        self.frobenius(degree) * (degree - 1.0) + self.modulo(degree) * 12.0 * degree * self.bits
    }

    /// A kernel from such a point.
    pub fn torsion(&self, prime: u32, degree: u32) -> f64 {
        self.eigenvector(degree) + 100.0 * f64::from(prime) * self.modulo(degree.into())
    }

    /// A kernel from Elkies' formulas, once the modular polynomial is at hand.
    pub fn elkies(&self, prime: u32) -> f64 {
        let prime = f64::from(prime);
        self.frobenius(prime + 1.0) + prime * prime * self.product
    }

    /// The modular polynomial, and the choice between its two roots.
    pub fn elkies_start(&self, prime: u32) -> f64 {
        let prime = f64::from(prime);
        1e-10 * prime.powi(4) + self.frobenius(prime / 2.0)
    }

    /// The verifier's test of a step, and the room that its kernel takes.
    pub fn check_step(&self, prime: u32) -> f64 {
        let degree = f64::from(prime / 2);
        self.checked_product * (20.0 * kronecker(degree) + 300.0)
            + BYTE_SECONDS * degree * self.bits / 8.0
    }

    /// The verifier's test of a step's eigenvalue.
    pub fn check_direction(&self, prime: u32) -> f64 {
        self.checked_product * kronecker(f64::from(prime / 2)) * self.frobenius_products()
    }

    /// The verifier's test of an eigenvector whose abscissa has this degree.
    pub fn check_eigenvector(&self, degree: u32) -> f64 {
        self.checked_product * kronecker(degree.into()) * (3.0 * self.bits + 700.0)
    }

    /// The verifier's floor test.
    pub fn check_floor(&self, prime: u32) -> f64 {
        let degree = f64::from(prime) * f64::from(prime - 1) / 2.0;
        self.checked_product
            * (kronecker(degree) * self.frobenius_products() + 3.0 * degree * degree)
    }

    /// One level of [`Factors::deepen`](endocert_primes::Factors::deepen) on a number of q's size.
    pub fn factoring(&self, level: u32) -> f64 {
        0.0025 * 4f64.powi(level as i32) * (self.bits / 256.0).max(0.3).powf(1.5)
    }
}
