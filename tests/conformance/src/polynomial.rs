//! Polynomials over a small field, term by term.

use endocert_format::Natural;

use crate::field::{Element, Field};

/// The coefficients from the constant term up. The last is not zero.
#[derive(Clone)]
pub struct Polynomial(pub Vec<Element>);

impl Polynomial {
    pub fn new(coefficients: impl Into<Vec<Element>>) -> Self {
        let mut coefficients = coefficients.into();
        while coefficients.last().is_some_and(|c| c.is_zero()) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// Every monic polynomial of this degree.
    pub fn all_monic(field: &'static Field, degree: u32) -> impl Iterator<Item = Self> {
        let top = field.q.pow(degree);
        (top..2 * top).map(move |number| {
            let digits = (0..=degree).map(|i| field.element(number / field.q.pow(i) % field.q));
            Self(digits.collect())
        })
    }

    pub fn product(factors: &[&Self]) -> Self {
        let times = |Self(a), Self(b): &&Self| {
            let Some(first) = a.first() else {
                return Self(a);
            };
            let mut sum = vec![first.0.integer(0); a.len() + b.len()];
            for (i, &a) in a.iter().enumerate() {
                for (k, &b) in b.iter().enumerate() {
                    sum[i + k] = sum[i + k] + a * b;
                }
            }
            Self::new(sum)
        };
        factors[1..].iter().fold(factors[0].clone(), times)
    }

    pub fn minus(mut self, other: &Self) -> Self {
        for (i, &c) in other.0.iter().enumerate() {
            match self.0.get_mut(i) {
                Some(own) => *own = *own - c,
                None => self.0.push(-c),
            }
        }
        Self::new(self.0)
    }

    /// The quotient by `divisor`, which is not zero, if that leaves no remainder.
    pub fn divided_by(&self, Self(divisor): &Self) -> Option<Self> {
        let (mut rest, degree) = (self.0.clone(), divisor.len() - 1);
        let scale = divisor[degree].inverse();
        for top in (degree..rest.len()).rev() {
            rest[top] = rest[top] * scale;
            let multiplier = -rest[top];
            for (k, &c) in divisor[..degree].iter().enumerate() {
                rest[top - degree + k] = rest[top - degree + k] + multiplier * c;
            }
        }
        let (remainder, quotient) = rest.split_at(degree.min(rest.len()));
        let exact = remainder.iter().all(|c| c.is_zero());
        exact.then(|| Self::new(quotient))
    }

    /// The monic multiple of this polynomial, as a certificate writes it.
    pub fn written(&self) -> Vec<Natural> {
        let (top, lower) = self.0.split_last().expect("a non-zero polynomial");
        let scale = top.inverse();
        lower.iter().map(|&c| (c * scale).natural()).collect()
    }
}
