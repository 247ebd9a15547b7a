//! Atkin's candidates for t mod ℓ, from how Frobenius permutes the subgroups of order ℓ.
//!
//! Frobenius acts on them as a matrix of trace t and determinant q acts on the projective line. It
//! fixes 1 + (t² − 4q | ℓ) of them, and its order r is the first index at which the Lucas sequence
//! of t and q is 0. Finding r takes compositions, which pay only where r may leave few candidates.

use std::collections::BTreeMap;

use endocert_arith::{Modulus, Poly};
use endocert_control::{Control, Stopped};
use rug::Integer;

use crate::elkies::Fibre;

/// A list of up to ℓ to this power candidates is likely to be used.
const USEFUL_EXPONENT: f64 = 0.65;

/// The residues that t may have; none if a repeated root hides the permutation.
pub(super) fn candidates(
    fibre: &Fibre,
    ell: u32,
    q: u32,
    control: &Control,
) -> Result<Vec<u32>, Stopped> {
    let (modulus, fixed) = (&fibre.modulus, fibre.linear_part.degree());
    if modulus.poly().gcd(&modulus.poly().derivative()).degree() > 0 {
        return Ok(Vec::new());
    }
    let symbol = match fixed {
        0 => -1,
        2 => 1,
        _ => 0,
    };
    let symbol_of = |t: u32| (Integer::from(t).square() - 4 * q).jacobi(&ell.into());
    let mut by_order = BTreeMap::<_, Vec<_>>::new();
    for t in (0..ell).filter(|&t| symbol_of(t) == symbol) {
        by_order.entry(order(t, q, ell)).or_default().push(t);
    }
    let most = f64::from(ell).powf(USEFUL_EXPONENT) as usize;
    let useful = by_order.iter().filter(|(_, list)| list.len() <= most);
    let (bound, chances) = useful.fold((0, 0), |(_, sum), (&r, list)| (r, sum + list.len()));
    // If every other order fails, the last is right.
    let bound = bound.min(by_order.keys().nth_back(1).copied().unwrap_or(0));
    if bound > 0 && 12 * chances >= ell as usize {
        let found = steps_back(modulus, &fibre.frobenius, &modulus.x(), bound, control)?;
        by_order.retain(|&r, _| found.map_or(r > bound, |found| r == found));
    }
    Ok(by_order.into_values().flatten().collect())
}

/// The order in PGL₂(F_ℓ) of a matrix that is not a scalar.
fn order(trace: u32, determinant: u32, ell: u32) -> usize {
    let [t, minus_q, ell] = [trace, ell - determinant, ell].map(u64::from);
    let lucas = std::iter::successors(Some((0, 1)), |&(a, b)| {
        Some((b, (t * b + minus_q * a) % ell))
    });
    1 + lucas.take_while(|&(_, next)| next != 0).count()
}

/// The least m ≥ 1 with `start`∘σᵐ = x, where σ is an automorphism of the residues, given by its
/// value at x. It is found if m ≤ `bound`, by baby steps and giant steps.
pub(super) fn steps_back(
    modulus: &Modulus,
    sigma: &Poly,
    start: &Poly,
    bound: usize,
    control: &Control,
) -> Result<Option<usize>, Stopped> {
    let stride = bound.isqrt() + 1;
    let (baby, x) = (modulus.composer(sigma, stride), modulus.x());
    let mut babies = vec![x.clone(), sigma.clone()];
    while babies.len() <= stride && babies.last() != Some(&x) {
        control.check()?;
        babies.push(baby.compose(&babies[babies.len() - 1]));
    }
    // The stride shrinks to the order of σ if that is less.
    let stride = babies.len() - 1;
    let giant =
        std::cell::LazyCell::new(|| modulus.composer(&babies[stride], bound / stride / 2 + 1));
    let mut current = start.clone();
    for reached in (0..bound).step_by(stride).map(|before| before + stride) {
        control.check()?;
        current = if current == x {
            babies[stride].clone()
        } else {
            giant.compose(&current)
        };
        if let Some(i) = babies[..stride].iter().rposition(|baby| *baby == current) {
            return Ok(Some(reached - i));
        }
    }
    Ok(None)
}
