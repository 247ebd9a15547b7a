//! Residues modulo four primes below 2⁴⁹ at once, as signed integers in floating point.
//!
//! A fused multiply-add gives the exact error of a rounded product, so every result is exact. If
//! |ab| ≤ A·p²/2 with A < 8, then [`Primes::mul`] is at most (1/2 + A/16)·p in absolute value.

use std::ops::{Add, Sub};

/// One number for each of four primes. Each operation compiles to one vector instruction.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Lanes(pub(super) [f64; 4]);

impl Lanes {
    #[inline(always)]
    pub(super) fn splat(value: f64) -> Self {
        Self([value; 4])
    }

    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([-a, -b, -c, -d])
    }

    /// The four numbers, which are from 0 to 2⁵², as integers.
    #[inline(always)]
    pub(super) fn to_words(self) -> [u64; 4] {
        let offset = (1u64 << 52) as f64;
        let [a, b, c, d] = (self + Self::splat(offset)).0;
        let word = |x: f64| x.to_bits() ^ offset.to_bits();
        [word(a), word(b), word(c), word(d)]
    }

    /// self·b + c, rounded once.
    #[inline(always)]
    pub(super) fn fused(self, b: Self, c: Self) -> Self {
        self.zip(b, c, f64::mul_add)
    }

    #[inline(always)]
    fn zip(self, b: Self, c: Self, op: impl Fn(f64, f64, f64) -> f64) -> Self {
        let (a, b, c) = (self.0, b.0, c.0);
        Self([
            op(a[0], b[0], c[0]),
            op(a[1], b[1], c[1]),
            op(a[2], b[2], c[2]),
            op(a[3], b[3], c[3]),
        ])
    }
}

impl Add for Lanes {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, other, |a, b, _| a + b)
    }
}

impl Sub for Lanes {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, other, |a, b, _| a - b)
    }
}

/// Four primes.
#[derive(Clone, Copy)]
pub(super) struct Primes {
    pub(super) p: Lanes,
    pub(super) reciprocal: Lanes,
}

impl Primes {
    /// A residue of at most about p/2.
    #[inline(always)]
    pub(super) fn reduce(self, a: Lanes) -> Lanes {
        // Numbers near 1.5·2⁵² have no fractional bits.
        let rounder = Lanes::splat((3u64 << 51) as f64);
        let quotient = a.fused(self.reciprocal, rounder) - rounder;
        quotient.negated().fused(self.p, a)
    }

    #[inline(always)]
    pub(super) fn mul(self, a: Lanes, b: Lanes) -> Lanes {
        let rounded = a.zip(b, b, |a, b, _| a * b);
        self.reduce(rounded) + a.fused(b, rounded.negated())
    }
}
