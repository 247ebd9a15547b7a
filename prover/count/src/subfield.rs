//! Descent to the field of the j-invariant.
//!
//! A curve with j ≠ 0, 1728 is either the standard curve with its j-invariant or the quadratic
//! twist of that. The standard curve is defined over F_p(j), and its trace there gives its trace
//! over every extension.

use endocert_arith::{Curve, Element, Field, Poly};
use rug::Integer;

/// The minimal polynomial over F_p of 1/j, for j ≠ 0.
///
/// It is that of the sequence of constant terms of the powers, which 2n of them determine.
pub(crate) fn minimal_polynomial_of_inverse(field: &Field, j: &Element) -> Poly {
    let (p, n) = (field.characteristic(), field.degree() as usize);
    let prime = Field::prime(p).expect("the characteristic is prime");
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, j)));
    let constant = |power| prime.integer(&field.encode(&power));
    let mut terms = Vec::from_iter(powers.take(2 * n).map(constant));
    // Read backwards, these are the terms of powers of 1/j.
    terms.reverse();
    Poly::annihilator(&prime, terms)
}

/// The standard curve over F_p(j), where 1/j is a root of `minimal`.
pub(crate) fn standard_curve(minimal: &Poly) -> Curve {
    let (prime, degree) = (minimal.field(), minimal.degree());
    let p = prime.characteristic();
    let (field, root) = if degree == 1 {
        (prime.clone(), prime.neg(&minimal.coefficient(0)))
    } else {
        let digits = minimal.coefficients().rev().skip(1);
        let tail = digits.fold(Integer::new(), |sum, c| sum * p + prime.encode(&c));
        let field = Field::with_modulus(p, degree as u32, &tail).expect("it is irreducible");
        let root = field.decode(p).expect("the degree is above 1");
        (field, root)
    };
    Curve::with_j_invariant(&field, &field.invert(&root).expect("1/j is not 0"))
}

/// Whether a curve with j ≠ 0, 1728 is isomorphic to the standard curve over its own field.
pub(crate) fn is_standard(curve: &Curve) -> bool {
    let field = curve.field();
    if field.characteristic().is_odd() {
        // The standard curve has c₆ = −c₄.
        let [c4, c6] = curve.c_invariants();
        return field.is_square(&field.neg(&field.mul(&c4, &c6)));
    }
    // It has a₂ = a₃ = 0. Moving a₃ to 0 adds a₃/a₁ to a₂.
    let [a1, a2, a3, ..] = curve.a_invariants();
    field.quadratic_is_solvable(
        &field.square(a1),
        &field.sum(&[(1, &[a1, a1, a2]), (1, &[a1, a3])]),
    )
}

/// The trace of πᵏ, where π has this `trace` and `norm`.
pub(crate) fn power_trace(trace: &Integer, norm: &Integer, k: u32) -> Integer {
    let start = (Integer::from(2), trace.clone());
    (0..k)
        .fold(start, |(low, high), _| {
            (high.clone(), high * trace - low * norm)
        })
        .0
}
