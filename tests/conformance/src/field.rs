//! Small finite fields, as tables of sums and products.

use std::ops::{Add, Mul, Neg, Sub};

use endocert_format::Natural;

/// F_p\[z\]/(zⁿ + `modulus`), with Σ cᵢzⁱ numbered Σ cᵢpⁱ as in a certificate.
pub struct Field {
    pub p: i64,
    pub degree: u32,
    pub modulus: i64,
    pub q: i64,
    sums: Vec<u16>,
    products: Vec<u16>,
}

impl Field {
    /// The field with this modulus, unless the ring has a zero divisor. It is never freed.
    pub fn new(p: i64, degree: u32, modulus: i64) -> Option<&'static Self> {
        let q = p.pow(degree);
        let powers: Vec<_> = (0..degree).map(|i| p.pow(i)).collect();
        // a + k·b, digit by digit.
        let combine = |a: i64, k: i64, b: i64| -> i64 {
            let digit = |power: &i64| (a / power + k * (b / power)).rem_euclid(p) * power;
            powers.iter().map(digit).sum()
        };
        let times_z = |a: i64| combine(a * p % q, -(a * p / q), modulus);
        let product = |a, b: i64| {
            let horner = |sum, power: &i64| combine(times_z(sum), b / power % p, a);
            powers.iter().rev().fold(0, horner)
        };
        let table = |f: &dyn Fn(i64, i64) -> i64| -> Vec<_> {
            (0..q * q).map(|i| f(i / q, i % q) as u16).collect()
        };
        let (sums, products) = (table(&|a, b| combine(a, 1, b)), table(&product));
        let zeros = products.iter().filter(|&&entry| entry == 0).count() as i64;
        (q > 1 && zeros == 2 * q - 1).then(|| {
            &*Box::leak(Box::new(Self {
                p,
                degree,
                modulus,
                q,
                sums,
                products,
            }))
        })
    }

    /// A field with q elements, if there is one.
    pub fn of_size(q: i64) -> Option<&'static Self> {
        let [(p, degree)] = factor(q)[..] else {
            return None;
        };
        (0..q).find_map(|modulus| Self::new(p, degree, modulus))
    }

    pub fn element(&'static self, number: i64) -> Element {
        assert!((0..self.q).contains(&number));
        Element(self, number as u16)
    }

    pub fn integer(&'static self, k: i64) -> Element {
        self.element(k.rem_euclid(self.p))
    }

    pub fn elements(&'static self) -> impl Iterator<Item = Element> + Clone {
        (0..self.q).map(|number| self.element(number))
    }
}

/// The primes of a positive number, with their exponents.
pub fn factor(number: i64) -> Vec<(i64, u32)> {
    let (mut powers, mut rest) = (Vec::new(), number);
    for prime in 2..=number {
        let mut exponent = 0;
        while rest % prime == 0 {
            (rest, exponent) = (rest / prime, exponent + 1);
        }
        if exponent > 0 {
            powers.push((prime, exponent));
        }
    }
    powers
}

/// An element of a field, and its number.
#[derive(Clone, Copy)]
pub struct Element(pub &'static Field, pub u16);

impl Element {
    pub fn is_zero(self) -> bool {
        self.1 == 0
    }

    pub fn pow(self, exponent: i64) -> Self {
        (0..exponent).fold(self.0.integer(1), |power, _| power * self)
    }

    pub fn inverse(self) -> Self {
        let inverse = self.0.elements().find(|&other| (self * other).1 == 1);
        inverse.expect("a unit")
    }

    pub fn natural(self) -> Natural {
        u64::from(self.1).into()
    }

    fn look_up(self, table: &[u16], other: Self) -> Self {
        let row = usize::from(self.1) * self.0.q as usize;
        Self(self.0, table[row + usize::from(other.1)])
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.1 == other.1
    }
}

impl Add for Element {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.look_up(&self.0.sums, other)
    }
}

impl Mul for Element {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.look_up(&self.0.products, other)
    }
}

impl Mul<Element> for i64 {
    type Output = Element;

    fn mul(self, other: Element) -> Element {
        other.0.integer(self) * other
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        self * self.0.element(self.0.p - 1)
    }
}

impl Sub for Element {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}
