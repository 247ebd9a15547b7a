//! The eigenvalue λ of Frobenius on a rational subgroup of odd prime order ℓ.
//!
//! Modulo the kernel polynomial h, x^q = x(\[λ\]P). If g generates (Z/ℓ)*/±1, then x ↦ x(\[g\]P) is
//! an automorphism, and ±λ is a logarithm to that base. The sign comes from Y = 2y + a₁x + a₃, whose
//! square is a cubic F. By Gauss's lemma, Frobenius multiplies the product of Y over half the
//! subgroup by (λ | ℓ); so for ℓ ≡ 3 mod 4 the resultant of h and F settles it (Dewaghe).

use endocert_arith::{Curve, Modulus, Poly};
use endocert_control::{Control, Stopped};
use rug::Integer;

use super::atkin::steps_back;

/// The λ from 1 to ℓ − 1 with π(P) = \[λ\]P, for the kernel polynomial of an isogeny of odd prime
/// degree ℓ. `None` in characteristic 2, and for a polynomial that is seen to be no such kernel.
pub fn eigenvalue(
    curve: &Curve,
    ell: u32,
    kernel: &Poly,
    control: &Control,
) -> Result<Option<u32>, Stopped> {
    let (f, half) = (curve.field(), ell as usize / 2);
    if f.characteristic().is_even() || ell < 3 || kernel.degree() != half {
        return Ok(None);
    }
    let powers = |g: u32| {
        let times_g = move |&a: &u32| Some((u64::from(a) * u64::from(g) % u64::from(ell)) as u32);
        std::iter::successors(Some(1), times_g)
            .map(move |a| a.min(ell - a))
            .take(half)
    };
    let Some(generator) = (1..ell).find(|&g| powers(g).skip(1).all(|a| a != 1)) else {
        return Ok(None);
    };
    let modulus = Modulus::new(kernel);
    let mut table = curve.division_polynomials(Some(&modulus));
    let (top, bottom) = table.abscissa(generator);
    let Some(sigma) = modulus
        .invert(&bottom)
        .map(|inverse| modulus.mul(&top, &inverse))
    else {
        return Ok(None);
    };
    let steps = steps_back(
        &modulus,
        &sigma,
        &modulus.try_frobenius(control)?,
        half,
        control,
    )?;
    let Some(lambda) = steps.and_then(|m| powers(generator).nth((half - m % half) % half)) else {
        return Ok(None);
    };

    let cubic = curve.two_torsion_polynomial();
    let is_positive = if ell % 4 == 3 {
        let is_residue = Integer::from(lambda).jacobi(&ell.into()) == 1;
        f.is_square(&modulus.poly().resultant(&cubic)) == is_residue
    } else {
        let ratio = modulus.try_pow(&cubic, &Integer::from(f.size() >> 1), control)?;
        let (top, bottom) = table.ordinate_ratio(lambda);
        modulus.mul(&ratio, &bottom) == top
    };
    Ok(Some(if is_positive { lambda } else { ell - lambda }))
}
