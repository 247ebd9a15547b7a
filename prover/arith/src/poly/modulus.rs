//! The ring K\[x\]/(h).
//!
//! With n = deg h, the quotient of Hxⁿ + L by h is the upper part of H·⌊x²ⁿ/h⌋ (Barrett), so a
//! reduction costs two products. A modulus with few terms is subtracted term by term instead.

use std::sync::Arc;

use endocert_control::{Control, Stopped};
use rug::Integer;

use super::Poly;
use crate::field::transform::{Shape, Spectrum};
use crate::{Element, Field};

/// A polynomial h, prepared for work on residues: polynomials of lower degree. Clones are cheap.
#[derive(Clone)]
pub struct Modulus(Arc<Prepared>);

struct Prepared {
    poly: Poly,
    degree: usize,
    method: Method,
    /// The values of ⌊x²ⁿ⁻¹/h⌋ and of h − xⁿ, where Fourier transforms are in use.
    spectra: Option<[Spectrum; 2]>,
}

enum Method {
    /// The terms of xⁿ − h, by increasing degree.
    Sparse(Vec<(usize, Element)>),
    /// ⌊x²ⁿ⁻¹/h⌋.
    Barrett(Poly),
}

impl Modulus {
    /// Prepares the monic multiple of `poly`.
    ///
    /// # Panics
    ///
    /// If `poly` is constant.
    pub fn new(poly: &Poly) -> Self {
        let (poly, degree) = (poly.monic(), poly.degree());
        assert!(degree > 0, "a modulus must not be constant");
        let tail = -&poly.truncated(degree);
        let terms = tail
            .coefficients()
            .enumerate()
            .filter(|(_, a)| !a.is_zero());
        let terms: Vec<_> = terms.take(degree.ilog2() as usize + 3).collect();
        let inverse = (terms.len() > degree.ilog2() as usize + 2)
            .then(|| poly.reversed(degree + 1).series_inverse(degree));
        let method = match inverse.flatten() {
            Some(inverse) => Method::Barrett(inverse.reversed(degree)),
            None => Method::Sparse(terms),
        };
        let transform = poly.field().raw().transform(degree);
        let spectra = match (&method, transform) {
            (Method::Barrett(reciprocal), Some(transform)) if transform.fits(degree, degree) => {
                Some([
                    transform.spectrum(reciprocal.words(), Shape::whole(2 * degree - 1)),
                    transform.spectrum(poly.span(0..degree), Shape::cyclic(degree)),
                ])
            }
            _ => None,
        };
        Self(Arc::new(Prepared {
            spectra,
            poly,
            degree,
            method,
        }))
    }

    /// The monic polynomial h.
    pub fn poly(&self) -> &Poly {
        &self.0.poly
    }

    /// The degree of h.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.0.poly.field()
    }

    /// Reduces a polynomial in place, and returns the words of its residue.
    pub(crate) fn reduce_words<'a>(&self, mut words: &'a mut [u64]) -> &'a [u64] {
        let (raw, width, n) = (self.field().raw(), self.field().width(), self.degree());
        while words.len() > n * width {
            let block = match &self.0.method {
                Method::Sparse(terms) => n - terms.last().map_or(0, |term| term.0),
                Method::Barrett(_) if words.len() <= (n + 2) * width => 1,
                Method::Barrett(_) => n,
            };
            let block = block.min(words.len() / width - n);
            let (low, high) = words.split_at_mut(words.len() - block * width);
            let start = low.len() - n * width;
            let (window, tail) = (&mut low[start..], self.poly().span(0..n));
            match &self.0.method {
                Method::Sparse(terms) => {
                    for (i, term) in terms {
                        raw.add_scaled(&mut window[i * width..], high, &term.0);
                    }
                }
                Method::Barrett(_) if block == 1 => {
                    let negated = self.field().neg(&Element::from_words(high));
                    raw.add_scaled(window, tail, &negated.0);
                }
                Method::Barrett(_) if self.fold_by_transform(window, high).is_some() => {}
                Method::Barrett(reciprocal) => {
                    let top = reciprocal.span(n - block..n);
                    let quotient = raw.convolve(high, top, block - 1..2 * block - 1);
                    raw.sub(window, &raw.convolve(&quotient, tail, 0..n));
                }
            }
            words = low;
        }
        words
    }

    /// Adds the residue of xⁿ·`high` to `low`, unless `high` is short or there are no spectra.
    fn fold_by_transform(&self, low: &mut [u64], high: &mut [u64]) -> Option<()> {
        let (raw, width, n) = (self.field().raw(), self.field().width(), self.degree());
        let [reciprocal, tail] = self
            .0
            .spectra
            .as_ref()
            .filter(|_| 3 * high.len() > low.len())?;
        let transform = raw.transform(n)?;
        let quotient = transform.multiply(high, reciprocal, n - 1..n - 1 + high.len() / width);
        raw.sub(low, &transform.multiply(&quotient, tail, 0..n));
        // That product wrapped round, but its upper terms are known to be `high` − `quotient`.
        let start = (tail.shape.size - n) * width;
        if start < high.len() {
            raw.add(low, &high[start..]);
            raw.sub(low, &quotient[start..]);
        }
        Some(())
    }

    fn reduce_owned(&self, mut a: Poly) -> Poly {
        let length = self.reduce_words(&mut a.words).len();
        a.words.truncate(length);
        a.trim();
        a
    }

    /// The residue of any polynomial.
    pub fn reduce(&self, a: &Poly) -> Poly {
        self.reduce_owned(a.clone())
    }

    /// The residue of x.
    pub fn x(&self) -> Poly {
        self.reduce_owned(Poly::x(self.field()))
    }

    /// The residue of a·b.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce_owned(a * b)
    }

    /// The residue of a².
    pub fn square(&self, a: &Poly) -> Poly {
        self.mul(a, a)
    }

    /// The inverse, or `None` if `a` shares a factor with h.
    pub fn invert(&self, a: &Poly) -> Option<Poly> {
        a.invert_mod(self.poly())
    }

    /// The residue of aᵉ, for e ≥ 0.
    pub fn pow(&self, a: &Poly, exponent: &Integer) -> Poly {
        let power = self.try_pow(a, exponent, &Control::default());
        power.unwrap_or_else(|Stopped| unreachable!("there is no deadline"))
    }

    /// [`Self::pow`] under a deadline.
    pub fn try_pow(
        &self,
        a: &Poly,
        exponent: &Integer,
        control: &Control,
    ) -> Result<Poly, Stopped> {
        let (a, mut left) = (self.reduce(a), exponent.significant_bits());
        // Sliding windows, unless a product with `a` is cheap anyway.
        let window = if a.length() <= 4 {
            1
        } else {
            (left / 4 + 4).ilog2().min(6) - 1
        };
        let mut odd_powers = vec![a];
        if window > 1 {
            let square = self.square(&odd_powers[0]);
            for i in 1..1 << (window - 1) {
                odd_powers.push(self.mul(&odd_powers[i - 1], &square));
            }
        }
        let is_x = odd_powers[0] == Poly::x(self.field());
        let mut power = Poly::one(self.field());
        while left > 0 {
            control.check()?;
            if !exponent.get_bit(left - 1) {
                (power, left) = (self.square(&power), left - 1);
                continue;
            }
            let end = exponent.find_one(left.saturating_sub(window)).unwrap_or(0);
            if is_x {
                (power, left) = (self.reduce_owned(power.square().shifted(1)), end);
                continue;
            }
            let mut digit = 0;
            for bit in (end..left).rev() {
                power = self.square(&power);
                digit = 2 * digit + usize::from(exponent.get_bit(bit));
            }
            (power, left) = (self.mul(&power, &odd_powers[digit / 2]), end);
        }
        Ok(power)
    }

    /// The residue of x^q, where q is the size of the field.
    pub fn frobenius(&self) -> Poly {
        self.pow(&self.x(), self.field().size())
    }

    /// [`Self::frobenius`] under a deadline.
    pub fn try_frobenius(&self, control: &Control) -> Result<Poly, Stopped> {
        self.try_pow(&self.x(), self.field().size(), control)
    }
}
