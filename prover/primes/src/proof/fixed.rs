//! Complex numbers in fixed point: an integer k stands for k / 2^precision.

use rug::Integer;

/// A complex number, at a precision that its user keeps.
#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub re: Integer,
    pub im: Integer,
}

/// Arithmetic with this many bits after the point.
#[derive(Clone, Copy)]
pub(super) struct Precision(pub u32);

impl Precision {
    pub fn integer(self, value: i64) -> Integer {
        Integer::from(value) << self.0
    }

    pub fn one(self) -> Complex {
        Complex {
            re: self.integer(1),
            im: Integer::new(),
        }
    }

    /// The nearest integer.
    pub fn round(self, value: Integer) -> Integer {
        ((value >> (self.0 - 1)) + 1) >> 1
    }

    /// Machin's formula, π = 16·arctan(1/5) − 4·arctan(1/239).
    pub fn pi(self) -> Integer {
        let arctan = |scale: i64, x: i32| {
            let mut power = self.integer(scale) / x;
            let mut sum = Integer::new();
            let mut odd = 1u32;
            while power != 0 {
                sum += Integer::from(&power / odd);
                power /= -x * x;
                odd += 2;
            }
            sum
        };
        arctan(16, 5) - arctan(4, 239)
    }

    /// |x|².
    pub fn norm(self, x: &Complex) -> Integer {
        (Integer::from(&x.re * &x.re) + &x.im * &x.im) >> self.0
    }

    pub fn mul(self, x: &Complex, y: &Complex) -> Complex {
        Complex {
            re: (Integer::from(&x.re * &y.re) - &x.im * &y.im) >> self.0,
            im: (Integer::from(&x.re * &y.im) + &x.im * &y.re) >> self.0,
        }
    }

    /// x^(2^`times`).
    pub fn square(self, x: Complex, times: u32) -> Complex {
        (0..times).fold(x, |x, _| self.mul(&x, &x))
    }

    pub fn div(self, x: &Complex, y: &Complex) -> Complex {
        let norm = Integer::from(&y.re * &y.re) + &y.im * &y.im;
        Complex {
            re: ((Integer::from(&x.re * &y.re) + &x.im * &y.im) << self.0) / &norm,
            im: ((Integer::from(&x.im * &y.re) - &x.re * &y.im) << self.0) / &norm,
        }
    }

    /// eˣ, by Taylor's series at x / 2^`halvings`. That many bits of precision are lost.
    pub fn exp(self, x: &Complex, halvings: u32) -> Complex {
        let (mut sum, mut term) = (self.one(), self.one());
        let mut index = 1u32;
        while !term.is_negligible() {
            term = self.mul(&term, x);
            term.re = (term.re >> halvings) / index;
            term.im = (term.im >> halvings) / index;
            sum.add(&term, 1);
            index += 1;
        }
        self.square(sum, halvings)
    }
}

impl Complex {
    /// Adds `multiple` times `other`.
    pub fn add(&mut self, other: &Self, multiple: i32) {
        self.re += &other.re * multiple;
        self.im += &other.im * multiple;
    }

    /// Whether the number is as small as a rounding error.
    pub fn is_negligible(&self) -> bool {
        self.re.significant_bits().max(self.im.significant_bits()) <= 2
    }
}
