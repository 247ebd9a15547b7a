//! The ring operations of polynomials, as operators.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub, SubAssign};

use super::Poly;

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        self.make_room(other);
        self.field.raw().add(&mut self.words, &other.words);
        self.trim();
    }
}

impl SubAssign<&Poly> for Poly {
    fn sub_assign(&mut self, other: &Poly) {
        self.make_room(other);
        self.field.raw().sub(&mut self.words, &other.words);
        self.trim();
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly::zero(&self.field) - self
    }
}

/// Implements an operator for every mix of values and references.
macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!($name, $method, &Poly, &Poly, |$a, $b| $body);
        operator!($name, $method, Poly, &Poly, |a, b| (&a).$method(b));
        operator!($name, $method, &Poly, Poly, |a, b| a.$method(&b));
        operator!($name, $method, Poly, Poly, |a, b| (&a).$method(&b));
    };
    ($name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $name<$right> for $left {
            type Output = Poly;

            fn $method(self, $b: $right) -> Poly {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add, add, |a, b| {
    let mut sum = a.clone();
    sum += b;
    sum
});
operator!(Sub, sub, |a, b| {
    let mut difference = a.clone();
    difference -= b;
    difference
});
operator!(Mul, mul, |a, b| a.mul_slice(b, 0..usize::MAX));
operator!(Div, div, |a, b| a.div_rem(b).0);
operator!(Rem, rem, |a, b| a.div_rem(b).1);
