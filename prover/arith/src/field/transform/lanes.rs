//! Residues modulo four primes below 2⁴⁹ at once, as signed integers in floating point.
//!
//! A fused multiply-add gives the exact error of a rounded product, so every result is exact. If
//! |ab| ≤ A·p²/2 with A < 8, then [`Primes::mul`] is at most (1/2 + A/16)·p in absolute value.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

/// One number for each of four primes. On x86-64, arithmetic on them is only for functions that
/// enable AVX2 and FMA.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(super) struct Lanes(pub(super) [f64; 4]);

/// One vector instruction. Left to itself, the compiler shuffles lanes to vectorise across a loop.
macro_rules! lanewise {
    ($instruction:ident($($operand:ident),*), $scalar:expr) => {{
        #[cfg(target_arch = "x86_64")]
        // SAFETY: both types are four `f64`, and this is inlined where the instruction is enabled.
        unsafe {
            let result = $instruction($(std::mem::transmute::<Lanes, __m256d>($operand)),*);
            std::mem::transmute::<__m256d, Lanes>(result)
        }
        #[cfg(not(target_arch = "x86_64"))]
        Lanes(std::array::from_fn(|i| $scalar($($operand.0[i]),*)))
    }};
}

macro_rules! operator {
    ($name:ident, $method:ident, $instruction:ident) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                lanewise!($instruction(self, other), f64::$method)
            }
        }
    };
}

operator!(Add, add, _mm256_add_pd);
operator!(Sub, sub, _mm256_sub_pd);
operator!(Mul, mul, _mm256_mul_pd);

impl Lanes {
    #[inline(always)]
    pub(super) fn splat(value: f64) -> Self {
        Self([value; 4])
    }

    /// The four numbers, which are from 0 to 2⁵², as integers.
    #[inline(always)]
    pub(super) fn to_words(self) -> [u64; 4] {
        let offset = (1u64 << 52) as f64;
        let [a, b, c, d] = (self + Self::splat(offset)).0;
        let word = |x: f64| x.to_bits() ^ offset.to_bits();
        [word(a), word(b), word(c), word(d)]
    }

    /// self + a·b, rounded once.
    #[inline(always)]
    pub(super) fn plus_product(self, a: Self, b: Self) -> Self {
        lanewise!(_mm256_fmadd_pd(a, b, self), f64::mul_add)
    }

    /// self − a·b, rounded once.
    #[inline(always)]
    fn minus_product(self, a: Self, b: Self) -> Self {
        lanewise!(_mm256_fnmadd_pd(a, b, self), |a: f64, b, c| (-a)
            .mul_add(b, c))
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
        let quotient = rounder.plus_product(a, self.reciprocal) - rounder;
        a.minus_product(quotient, self.p)
    }

    #[inline(always)]
    pub(super) fn mul(self, a: Lanes, b: Lanes) -> Lanes {
        let rounded = a * b;
        self.reduce(rounded) - rounded.minus_product(a, b)
    }
}
