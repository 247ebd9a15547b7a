//! Division polynomials.
//!
//! Let F = ψ₂² = 4x³ + b₂x² + 2b₄x + b₆, and let fₙ be ψₙ for odd n and ψₙ/ψ₂ for even n. These are
//! polynomials in x alone, and x(\[n\]P) = x − ψₙ₋₁ψₙ₊₁/ψₙ².

use std::collections::BTreeMap;

use super::Curve;
use crate::{Modulus, Poly};

/// The polynomials fₙ of one curve, whole or modulo some h, each computed once.
pub struct DivisionPolynomials {
    modulus: Option<Modulus>,
    /// What stands for x.
    x: Poly,
    two_torsion: Poly,
    two_torsion_squared: Poly,
    known: BTreeMap<u32, Poly>,
}

impl Curve {
    /// F = 4x³ + b₂x² + 2b₄x + b₆, whose roots are the abscissas of the points of order 2.
    pub fn two_torsion_polynomial(&self) -> Poly {
        let (f, [b2, b4, b6, _]) = (&self.field, self.b.clone());
        Poly::new(f, [b6, f.double(&b4), b2, f.int(4)])
    }

    /// The polynomial whose roots are the abscissas of the points that n kills: ψₙ for odd n, and
    /// ψₙψ₂ for even n. It is not made monic.
    pub fn division_polynomial(&self, n: u32) -> Poly {
        let mut table = self.division_polynomials(None);
        match table.get(n) {
            odd if n % 2 == 1 => odd,
            even => even * table.two_torsion,
        }
    }

    /// A table of the fₙ, reduced by `modulus` if there is one.
    pub fn division_polynomials(&self, modulus: Option<&Modulus>) -> DivisionPolynomials {
        self.table(modulus, &Poly::x(&self.field))
    }

    /// A table of the fₙ at a point whose abscissa is the residue `x`.
    pub fn division_polynomials_at(&self, modulus: &Modulus, x: &Poly) -> DivisionPolynomials {
        self.table(Some(modulus), x)
    }

    fn table(&self, modulus: Option<&Modulus>, x: &Poly) -> DivisionPolynomials {
        let (f, [b2, b4, b6, b8]) = (&self.field, &self.b);
        let times = |k, b| f.mul_int(b, k);
        let third = [b8.clone(), times(3, b6), times(3, b4), b2.clone(), f.int(3)];
        let fourth = [
            f.sum(&[(1, &[b4, b8]), (-1, &[b6, b6])]),
            f.sum(&[(1, &[b2, b8]), (-1, &[b4, b6])]),
            times(10, b8),
            times(10, b6),
            times(5, b4),
            b2.clone(),
            f.int(2),
        ];
        let first = [
            Poly::zero(f),
            Poly::one(f),
            Poly::one(f),
            Poly::new(f, third),
            Poly::new(f, fourth),
        ];
        let mut table = DivisionPolynomials {
            modulus: modulus.cloned(),
            x: x.clone(),
            two_torsion: Poly::zero(f),
            two_torsion_squared: Poly::zero(f),
            known: BTreeMap::new(),
        };
        table.known = (0..)
            .zip(first.map(|poly| table.substitute(&poly)))
            .collect();
        table.two_torsion = table.substitute(&self.two_torsion_polynomial());
        table.two_torsion_squared = table.mul(&table.two_torsion, &table.two_torsion);
        table
    }

    /// x(\[n\]P) modulo h, as a numerator and a denominator, for n ≥ 1.
    pub fn multiplication_map(&self, n: u32, modulus: &Modulus) -> (Poly, Poly) {
        self.division_polynomials(Some(modulus)).abscissa(n)
    }
}

impl DivisionPolynomials {
    fn reduce(&self, poly: Poly) -> Poly {
        match &self.modulus {
            Some(modulus) => modulus.reduce(&poly),
            None => poly,
        }
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(a * b)
    }

    fn substitute(&self, poly: &Poly) -> Poly {
        let f = poly.field();
        poly.coefficients().rfold(Poly::zero(f), |sum, a| {
            self.mul(&sum, &self.x) + Poly::constant(f, &a)
        })
    }

    /// ψₙ².
    fn square(&mut self, n: u32) -> Poly {
        let poly = self.get(n);
        match self.mul(&poly, &poly) {
            odd if n % 2 == 1 => odd,
            even => self.mul(&even, &self.two_torsion),
        }
    }

    /// ψ₂(\[n\]P)/ψ₂(P), where ψ₂ = 2y + a₁x + a₃, as a numerator and a denominator.
    pub fn ordinate_ratio(&mut self, n: u32) -> (Poly, Poly) {
        let square = self.square(n);
        (self.get(2 * n), self.mul(&square, &square))
    }

    /// fₙ.
    pub fn get(&mut self, n: u32) -> Poly {
        if let Some(known) = self.known.get(&n) {
            return known.clone();
        }
        let m = n / 2;
        let [below, middle, above, top] = [m - 1, m, m + 1, m + 2].map(|i| self.get(i));
        let poly = if n % 2 == 1 {
            let mut terms = [(&top, &middle), (&below, &above)]
                .map(|(a, b)| self.mul(&self.mul(a, b), &self.mul(b, b)));
            let even = &mut terms[m as usize % 2];
            *even = self.mul(even, &self.two_torsion_squared);
            &terms[0] - &terms[1]
        } else {
            let bottom = self.get(m - 2);
            let difference = top * self.mul(&below, &below) - bottom * self.mul(&above, &above);
            self.mul(&middle, &self.reduce(difference))
        };
        self.known.insert(n, poly.clone());
        poly
    }

    /// x(\[n\]P) as a numerator and a denominator, for n ≥ 1.
    pub fn abscissa(&mut self, n: u32) -> (Poly, Poly) {
        let [below, above] = [n - 1, n + 1].map(|i| self.get(i));
        let mut product = self.mul(&below, &above);
        if n % 2 == 1 {
            product = self.mul(&product, &self.two_torsion);
        }
        let denominator = self.square(n);
        (self.mul(&denominator, &self.x) - product, denominator)
    }
}
