//! Kernels from torsion points, as in section 4 of Bisson's paper.
//!
//! The paper builds a basis of all the ℓ-torsion over the extension of degree ℓ − 1. Only the
//! eigenspace of λ is needed, and its abscissas lie in the extension of degree r, where λʳ = ±1.
//! The sign says whether its points are on the curve or on the twist.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use endocert_arith::{Curve, Element, Extension, Field, Poly, Side};
use endocert_control::Control;
use rug::Integer;
use rug::ops::Pow;

use super::{abscissa_degree, subgroup};
use crate::error::Result;
use crate::frobenius::{Frobenius, power_trace};

/// Random abscissas to try. Each works with a chance of about 1/3 or more.
const TRIES: u32 = 100;

/// The extensions built so far, by degree.
#[derive(Default)]
pub struct Torsion(Mutex<BTreeMap<u32, Arc<Extension>>>);

impl Torsion {
    fn extension(&self, field: &Field, degree: u32) -> Arc<Extension> {
        let mut extensions = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let build = || Arc::new(Extension::of_degree(field, degree as usize));
        extensions.entry(degree).or_insert_with(build).clone()
    }

    /// The kernel polynomial for `eigenvalue`, or nothing after very bad luck.
    pub fn kernel(
        &self,
        curve: &Curve,
        frobenius: &Frobenius,
        prime: u32,
        eigenvalue: u32,
        control: &Control,
    ) -> Result<Option<Poly>> {
        let extension = self.extension(curve.field(), abscissa_degree(eigenvalue, prime));
        let x = eigenvector(curve, &extension, frobenius, prime, eigenvalue, control)?;
        Ok(x.and_then(|x| subgroup(&curve.base_change(&extension), &extension, &x, prime)))
    }

    /// The minimal polynomial of an eigenvector's abscissa, or nothing after very bad luck.
    pub fn orbit(
        &self,
        curve: &Curve,
        frobenius: &Frobenius,
        prime: u32,
        eigenvalue: u32,
        control: &Control,
    ) -> Result<Option<Poly>> {
        let extension = self.extension(curve.field(), abscissa_degree(eigenvalue, prime));
        let x = eigenvector(curve, &extension, frobenius, prime, eigenvalue, control)?;
        let conjugates = std::iter::successors(x, |x| Some(extension.frobenius(x)));
        let roots: Vec<_> = conjugates.take(extension.degree()).collect();
        let orbit = extension.descend_poly(&Poly::from_roots(extension.field(), &roots));
        Ok(orbit.filter(|_| !roots.is_empty()))
    }
}

/// The abscissa of a point of order `prime` on which π acts as `eigenvalue`.
fn eigenvector(
    curve: &Curve,
    extension: &Extension,
    frobenius: &Frobenius,
    prime: u32,
    eigenvalue: u32,
    control: &Control,
) -> Result<Option<Element>> {
    let degree = extension.degree() as u32;
    let lifted = curve.base_change(extension);
    let [ell, eigenvalue] = [prime, eigenvalue].map(Integer::from);
    let (side, sign) = if eigenvalue.clone().pow(degree) % prime == 1 {
        (Side::Curve, 1)
    } else {
        (Side::Twist, -1)
    };
    let order: Integer = frobenius.q.clone().pow(degree) + 1u32
        - power_trace(&frobenius.trace, &frobenius.q, degree) * sign;
    let (cofactor, exponent) = order.remove_factor(&ell);
    let other = other_eigenvalue(frobenius, &eigenvalue, &ell.clone().pow(exponent));

    // The last multiple of a point of order ℓᵏ, if that is an eigenvector for λ.
    let bottom = |x: Element| {
        let multiples = std::iter::successors(Some(x), |x| lifted.multiply_x(x, &ell));
        let last = multiples.take(exponent as usize).last()?;
        (lifted.multiply_x(&last, &eigenvalue)? == extension.frobenius(&last)).then_some(last)
    };
    let mut random = control.random("torsion points", prime.into());
    for _ in 0..TRIES {
        control.check()?;
        let x = extension.field().random(&mut random);
        let Some(x) = (lifted.side(&x) == side)
            .then(|| lifted.multiply_x(&x, &cofactor))
            .flatten()
        else {
            continue;
        };
        // If the other eigenspace is rational too, π − μ removes it.
        let found = bottom(x.clone()).or_else(|| {
            let scaled = lifted.multiply_x(&x, &other)?;
            sum_and_difference(&lifted, &extension.frobenius(&x), &scaled)?
                .into_iter()
                .find_map(bottom)
        });
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// The root μ of X² − tX + q modulo a power of ℓ that is not λ modulo ℓ, by Newton's iteration.
fn other_eigenvalue(frobenius: &Frobenius, eigenvalue: &Integer, modulus: &Integer) -> Integer {
    let mut root = Integer::from(&frobenius.trace - eigenvalue).modulo(modulus);
    for _ in 0..=modulus.significant_bits().ilog2() {
        let value = Integer::from(&root - &frobenius.trace) * &root + &frobenius.q;
        let slope = (root.clone() * 2u32 - &frobenius.trace).invert(modulus);
        root = (root - value * slope.unwrap_or_default()).modulo(modulus);
    }
    root
}

/// The abscissas of P + Q and P − Q in some order, from distinct abscissas of P and Q.
fn sum_and_difference(curve: &Curve, x1: &Element, x2: &Element) -> Option<[Element; 2]> {
    let (field, [b2, b4, b6, b8]) = (curve.field(), curve.b_invariants());
    let (s, p) = (&field.add(x1, x2), &field.mul(x1, x2));
    let scale = &field.invert(&field.square(&field.sub(x1, x2)))?;
    let sum = field.mul(
        scale,
        &field.sum(&[(2, &[s, p]), (1, &[b2, p]), (1, &[b4, s]), (1, &[b6])]),
    );
    let product = field.mul(
        scale,
        &field.sum(&[(1, &[p, p]), (-1, &[b4, p]), (-1, &[b6, s]), (-1, &[b8])]),
    );
    let first = field.solve_quadratic(&field.neg(&sum), &field.neg(&product))?;
    Some([field.sub(&sum, &first), first])
}
