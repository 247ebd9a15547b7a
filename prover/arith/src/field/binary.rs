//! F₂\[z\]/(f), with 64 coefficients in a word.
//!
//! Barrett's reduction is exact here: with f = zⁿ + `tail` and ⌊z²ⁿ/f⌋ = zⁿ + `reciprocal`, the
//! quotient of Hzⁿ + L is H + ⌊H·`reciprocal`/zⁿ⌋. Both are short for the usual sparse moduli.

use std::ops::Range;
use std::sync::Arc;

use rug::Integer;
use rug::integer::Order;

use super::arithmetic::Arithmetic;
use super::carryless::{add_product, xor};
use super::packing::{extract, pack, xor_shifted};

/// The arithmetic modulo a polynomial of degree 1 to 2048, given by its bits.
pub(super) fn new(modulus: &Integer) -> Arc<dyn Arithmetic> {
    match modulus.significant_bits() - 1 {
        ..=64 => Arc::new(Binary::<2>::new(modulus)),
        65..=256 => Arc::new(Binary::<8>::new(modulus)),
        257..=576 => Arc::new(Binary::<18>::new(modulus)),
        _ => Arc::new(Binary::<64>::new(modulus)),
    }
}

/// `WIDE` words hold a product.
struct Binary<const WIDE: usize> {
    degree: usize,
    modulus: Vec<u64>,
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
}

/// The number of significant bits.
fn length(words: &[u64]) -> usize {
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |i| 64 * i + words[i].ilog2() as usize + 1)
}

impl<const WIDE: usize> Binary<WIDE> {
    fn new(modulus: &Integer) -> Self {
        let degree = modulus.significant_bits() - 1;
        let (mut rest, mut quotient) = (Integer::from(1) << (2 * degree), Integer::new());
        while let Some(shift) = rest.significant_bits().checked_sub(degree + 1) {
            rest ^= Integer::from(modulus << shift);
            quotient.set_bit(shift, true);
        }
        Self {
            degree: degree as usize,
            modulus: modulus.to_digits(Order::Lsf),
            tail: modulus.clone().keep_bits(degree).to_digits(Order::Lsf),
            reciprocal: quotient.keep_bits(degree).to_digits(Order::Lsf),
        }
    }

    #[inline]
    fn reduce(&self, out: &mut [u64], mut wide: [u64; WIDE]) {
        let (n, width) = (self.degree, self.width());
        let (mut quotient, mut product) = ([0; WIDE], [0; WIDE]);
        let quotient = &mut quotient[..width];
        extract(quotient, &wide, n, n);
        add_product(&mut product, quotient, &self.reciprocal);
        extract(out, &product, n, n);
        xor(quotient, out);
        add_product(&mut wide, quotient, &self.tail);
        extract(out, &wide, 0, n);
    }
}

impl<const WIDE: usize> Arithmetic for Binary<WIDE> {
    #[inline]
    fn width(&self) -> usize {
        if WIDE == 2 {
            1
        } else {
            self.degree.div_ceil(64)
        }
    }

    fn decode(&self, out: &mut [u64], value: &Integer) {
        value.write_digits(out, Order::Lsf);
    }

    fn encode(&self, a: &[u64]) -> Integer {
        Integer::from_digits(a, Order::Lsf)
    }

    fn small(&self, out: &mut [u64], value: u64) {
        out[0] = value & 1;
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        xor(sum, b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        xor(sum, b);
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let mut wide = [0; WIDE];
        add_product(&mut wide, a, b);
        self.reduce(out, wide);
    }

    /// Euclid's algorithm, which keeps s·a ≡ u and t·a ≡ v.
    fn invert(&self, out: &mut [u64], a: &[u64]) {
        let size = self.modulus.len() + 1;
        let mut rows = vec![0; 4 * size];
        let (left, right) = rows.split_at_mut(2 * size);
        let ((mut u, mut s), (mut v, mut t)) = (left.split_at_mut(size), right.split_at_mut(size));
        xor(u, a);
        xor(v, &self.modulus);
        s[0] = 1;
        while length(u) > 1 {
            if length(u) < length(v) {
                (u, s, v, t) = (v, t, u, s);
            }
            let shift = length(u) - length(v);
            xor_shifted(u, &v[..length(v).div_ceil(64)], shift);
            xor_shifted(s, &t[..length(t).div_ceil(64)], shift);
        }
        out.copy_from_slice(&s[..self.width()]);
    }

    fn is_square(&self, _: &[u64]) -> bool {
        true
    }

    fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64> {
        let (width, stride) = (self.width(), 2 * self.degree - 1);
        let mut out = vec![0; range.len() * width];
        let slots = range.zip(out.chunks_exact_mut(width));
        if std::ptr::eq(a, b) {
            for (k, out) in slots.filter(|(k, _)| k % 2 == 0) {
                let root = &a[k / 2 * width..][..width];
                self.mul(out, root, root);
            }
            return out;
        }
        let (a, b) = (pack(a, width, stride), pack(b, width, stride));
        let mut product = vec![0; a.len() + b.len()];
        add_product(&mut product, &a, &b);
        for (k, out) in slots {
            let mut wide = [0; WIDE];
            extract(&mut wide, &product, k * stride, stride);
            self.reduce(out, wide);
        }
        out
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.width();
        let mut wide = [0; WIDE];
        for (a, b) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            add_product(&mut wide, a, b);
        }
        self.reduce(out, wide);
    }
}
