//! F_p for p below 2³¹: an element is its least residue, and products are reduced by Barrett's
//! method.

use std::ops::Range;
use std::sync::OnceLock;

use rug::Integer;

use super::arithmetic::Arithmetic;
use super::packing;
use super::transform::Transform;

pub(super) struct SmallPrime {
    p: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// 2⁶⁴ mod p.
    radix: u64,
    transform: OnceLock<Option<Transform>>,
}

impl SmallPrime {
    pub(super) const BITS: u32 = 31;

    pub(super) fn new(p: u64) -> Self {
        Self {
            p,
            reciprocal: u64::MAX / p,
            radix: (u64::MAX % p + 1) % p,
            transform: OnceLock::new(),
        }
    }

    /// The least residue of a number below 2p.
    #[inline]
    fn fold(&self, a: u64) -> u64 {
        let less = a.wrapping_sub(self.p);
        less.wrapping_add(self.p & ((less as i64) >> 63) as u64)
    }

    #[inline]
    fn reduce(&self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        self.fold(a - quotient * self.p)
    }

    /// The least residue of a number below 2⁹⁶.
    #[inline]
    fn reduce_wide(&self, low: u64, high: u64) -> u64 {
        self.reduce(self.reduce(low) + high * self.radix)
    }

    #[inline]
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
        self.reduce_wide(sum as u64, (sum >> 64) as u64)
    }
}

impl Arithmetic for SmallPrime {
    fn width(&self) -> usize {
        1
    }

    fn decode(&self, out: &mut [u64], value: &Integer) {
        out[0] = value.to_u64_wrapping();
    }

    fn encode(&self, a: &[u64]) -> Integer {
        a[0].into()
    }

    fn small(&self, out: &mut [u64], value: u64) {
        out[0] = self.reduce(value);
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        for (sum, b) in sum.iter_mut().zip(b) {
            *sum = self.fold(*sum + b);
        }
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        for (sum, b) in sum.iter_mut().zip(b) {
            *sum = self.fold(*sum + self.p - b);
        }
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.reduce(a[0] * b[0]);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) {
        let (mut r, mut s) = ((self.p as u32, a[0] as u32), (0, 1));
        while r.1 > 1 {
            s = (s.1, s.0 - i64::from(r.0 / r.1) * s.1);
            r = (r.1, r.0 % r.1);
        }
        out[0] = self.fold((s.1 + self.p as i64) as u64);
    }

    fn is_square(&self, a: &[u64]) -> bool {
        self.p == 2 || Integer::from(a[0]).jacobi(&self.p.into()) == 1
    }

    fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64> {
        let bits = (self.p - 1).ilog2() as usize + 1;
        if a.len().min(b.len()) <= 12 + bits * bits / 12 {
            let coefficient = |k: usize| {
                let first = k.saturating_sub(b.len() - 1);
                self.sum_of_products(a[first..].iter().zip(b[..=k - first].iter().rev()))
            };
            return range.map(coefficient).collect();
        }
        let transform = self.transform(a.len().min(b.len()));
        if let Some(product) = transform.and_then(|t| t.convolve(a, b, range.clone())) {
            return product;
        }
        let (product, stride) = packing::product(a, b, 1, bits);
        if stride < 64 {
            let slot = |k| packing::word_at(&product, k * stride) & ((1 << stride) - 1);
            return range.map(|k| self.reduce(slot(k))).collect();
        }
        let coefficient = |k: usize| {
            let mut slot = [0; 2];
            packing::extract(&mut slot, &product, k * stride, stride);
            self.reduce_wide(slot[0], slot[1])
        };
        range.map(coefficient).collect()
    }

    fn add_scaled(&self, sum: &mut [u64], b: &[u64], scalar: &[u64]) {
        match scalar[0] {
            0 => {}
            1 => self.add(sum, b),
            scalar if scalar == self.p - 1 => self.sub(sum, b),
            scalar => {
                for (sum, b) in sum.iter_mut().zip(b) {
                    *sum = self.reduce(*sum + b * scalar);
                }
            }
        }
    }

    fn transform(&self, length: usize) -> Option<&Transform> {
        // The transform costs the same for every p, and Kronecker's packing less for a small one.
        let stride = u64::from(2 * self.p.ilog2() + length.ilog2());
        let make = || Transform::new(&self.p.into(), 0);
        (stride >= 26 && length > 96 && stride.pow(3) * length as u64 > 1 << 25)
            .then(|| self.transform.get_or_init(make))?
            .as_ref()
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.sum_of_products(a.iter().zip(b));
    }
}
