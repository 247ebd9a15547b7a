//! Schoof's own step: t mod ℓ from π²(P) + \[q\]P = \[t\]π(P), modulo the ℓ-division polynomial.
//!
//! With Y = 2y + a₁x + a₃ the curve is Y² = F(x), and every point here is (a(x), Y·b(x)).

use endocert_arith::{Curve, DivisionPolynomials, Modulus, Poly};
use endocert_control::{Control, Stopped};
use rug::Integer;

/// The residues a and b of a point.
type Point = [Poly; 2];

/// t mod ℓ, for odd primes ℓ ≠ p; `None` only if those conditions fail.
pub(super) fn residue(curve: &Curve, ell: u32, control: &Control) -> Result<Option<u32>, Stopped> {
    let (q, cubic) = (curve.field().size(), curve.two_torsion_polynomial());
    let modulus = Modulus::new(&curve.division_polynomial(ell));
    let image = [
        modulus.try_frobenius(control)?,
        modulus.try_pow(&cubic, &Integer::from(q >> 1), control)?,
    ];
    let frobenius = modulus.composer(&image[0], 2);
    control.check()?;
    let second = [
        frobenius.compose(&image[0]),
        modulus.mul(&frobenius.compose(&image[1]), &image[1]),
    ];
    control.check()?;
    let Some((modulus, sum)) = left_side(curve, modulus, &second, q.mod_u(ell)) else {
        return Ok(None);
    };
    let Some([x, ratio]) = sum else {
        return Ok(Some(0));
    };
    let mut table = curve.division_polynomials_at(&modulus, &image[0]);
    for t in 1..=ell / 2 {
        control.check()?;
        let (top, bottom) = table.abscissa(t);
        if modulus.mul(&x, &bottom) == top {
            let (top, bottom) = table.ordinate_ratio(t);
            let is_positive = modulus.mul(&ratio, &bottom) == modulus.mul(&top, &image[1]);
            return Ok(Some(if is_positive { t } else { ell - t }));
        }
    }
    Ok(None)
}

/// \[n\]P, for n prime to ℓ.
fn multiple(modulus: &Modulus, table: &mut DivisionPolynomials, n: u32) -> Option<Point> {
    let ((x, bottom), (ratio, _)) = (table.abscissa(n), table.ordinate_ratio(n));
    let inverse = modulus.invert(&bottom)?;
    Some([
        modulus.mul(&x, &inverse),
        modulus.mul(&ratio, &modulus.square(&inverse)),
    ])
}

/// π²(P) + \[q\]P, or `None` inside for the neutral element. One point P is as good as all, so where
/// the two terms share an abscissa for some P, the modulus shrinks to those.
fn left_side(
    curve: &Curve,
    modulus: Modulus,
    [x1, b1]: &Point,
    q: u32,
) -> Option<(Modulus, Option<Point>)> {
    let f = curve.field();
    let [x2, b2] = multiple(&modulus, &mut curve.division_polynomials(Some(&modulus)), q)?;
    let run = x1 - &x2;
    let Some(inverse) = modulus.invert(&run) else {
        let modulus = Modulus::new(&modulus.poly().gcd(&run));
        if modulus.reduce(&(b1 + b2)).is_zero() {
            return Some((modulus, None));
        }
        let double = multiple(
            &modulus,
            &mut curve.division_polynomials(Some(&modulus)),
            2 * q,
        )?;
        return Some((modulus, Some(double)));
    };
    let slope = modulus.mul(&(b1 - b2), &inverse);
    let square = modulus.mul(&modulus.square(&slope), &curve.two_torsion_polynomial());
    let x = (square - Poly::constant(f, &curve.b_invariants()[0])).scaled(&f.invert(&f.int(4))?)
        - x1
        - x2;
    let b = modulus.mul(&slope, &(x1 - &x)) - b1;
    Some((modulus, Some([x, b])))
}
