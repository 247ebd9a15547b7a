//! The field trait: what each kind of field implements, on words.
//!
//! An element is a fixed number of 64-bit words, in a form that is unique and that is all zeros
//! for 0. A vector or a polynomial is its elements' words, end to end.

use std::ops::Range;

use rug::Integer;
use smallvec::{SmallVec, smallvec};

use super::transform::Transform;

/// The words of one element, inline up to 576 bits.
pub(crate) type Words = SmallVec<[u64; 9]>;

/// `width` zero words.
#[inline]
pub(crate) fn zeros(width: usize) -> Words {
    if width <= 9 {
        Words::from_buf_and_len([0; 9], width)
    } else {
        smallvec![0; width]
    }
}

pub(crate) fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

pub(crate) trait Arithmetic: Send + Sync {
    /// The words in an element.
    fn width(&self) -> usize;

    /// Writes the element numbered `value`, which is below q, over the zeros in `out`.
    fn decode(&self, out: &mut [u64], value: &Integer);

    /// The number of an element.
    fn encode(&self, a: &[u64]) -> Integer;

    /// Writes the image of an integer over the zeros in `out`.
    fn small(&self, out: &mut [u64], value: u64);

    /// Adds the vector `b` to the start of the vector `sum`.
    fn add(&self, sum: &mut [u64], b: &[u64]);

    /// Subtracts the vector `b` from the start of the vector `sum`.
    fn sub(&self, sum: &mut [u64], b: &[u64]);

    /// The product of two elements.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    /// The inverse of a non-zero element.
    fn invert(&self, out: &mut [u64], a: &[u64]);

    /// Whether a non-zero element is a square.
    fn is_square(&self, a: &[u64]) -> bool;

    /// The coefficients in `range` of the product of two polynomials. Neither is empty, and the
    /// range is a non-empty part of the product's.
    fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64>;

    /// Adds `scalar` times the vector `b` to the start of the vector `sum`.
    fn add_scaled(&self, sum: &mut [u64], b: &[u64], scalar: &[u64]) {
        let width = self.width();
        let mut product = zeros(width);
        for (sum, b) in sum.chunks_exact_mut(width).zip(b.chunks_exact(width)) {
            self.mul(&mut product, b, scalar);
            self.add(sum, &product);
        }
    }

    /// Σ aᵢbᵢ, as far as the shorter vector goes.
    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.width();
        out.fill(0);
        for (a, b) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            self.add_scaled(out, a, b);
        }
    }

    /// The Fourier transform, if it is the quickest way to multiply polynomials of this length.
    fn transform(&self, _length: usize) -> Option<&Transform> {
        None
    }

    /// aᵖ, if the field has a quicker way to it than powering.
    fn frobenius(&self, _a: &[u64]) -> Option<Words> {
        None
    }
}

/// The elements of a vector in the opposite order.
pub(crate) fn reversed(words: &[u64], width: usize) -> Vec<u64> {
    let mut out = words.to_vec();
    out.reverse();
    if width > 1 {
        out.chunks_exact_mut(width).for_each(<[u64]>::reverse);
    }
    out
}

/// [`Arithmetic::convolve`] by one dot product for each coefficient.
pub(crate) fn schoolbook(
    field: &impl Arithmetic,
    a: &[u64],
    b: &[u64],
    range: Range<usize>,
) -> Vec<u64> {
    let width = field.width();
    let last = b.len() / width - 1;
    let b = reversed(b, width);
    let mut out = vec![0; range.len() * width];
    for (k, out) in range.zip(out.chunks_exact_mut(width)) {
        let (i, j) = (k.saturating_sub(last), last.saturating_sub(k));
        field.dot(out, &a[i * width..], &b[j * width..]);
    }
    out
}
