//! The curve and the point of an elliptic step, by the CM method.
//!
//! Only abscissas are used, so one equation y² = x³ + ax + b serves for a curve and for its
//! quadratic twist. The equation is rescaled to put the point at x = 1.

use endocert_control::convert::to_natural;
use endocert_control::{Control, Stopped, random_below};
use endocert_format::PrimeProof;
use rug::Integer;
use rug::ops::RemRounding;

use super::class_polynomial::class_polynomial;
use super::orders::CurveOrder;
use super::root::root;

/// A random abscissa lies on the right twist with probability 1/6 or more.
const ATTEMPTS: u32 = 400;

/// The step that proves `n` from `order`, which exists if `n` is prime.
pub(super) fn proof(
    n: &Integer,
    order: &CurveOrder,
    control: &Control,
) -> Result<Option<PrimeProof>, Stopped> {
    let mut random = control.random("elliptic step", n.to_u64_wrapping());
    let polynomial = class_polynomial(order.discriminant.value);
    let Some(j) = root(polynomial, n, &mut random, control)? else {
        return Ok(None);
    };
    let k = Integer::from(1728 - &j);
    for _ in 0..ATTEMPTS {
        control.check()?;
        // The point at x = 1 on the twist by a random c is a random point on a random twist.
        let c = random_below(n, &mut random);
        let (a, b) = match order.discriminant.value {
            -3 => (Integer::new(), c),
            -4 => (c, Integer::new()),
            _ => {
                let a = Integer::from(c.square_ref()) * &j * &k % n;
                (a.clone() * 3, a * c * &k * 2)
            }
        };
        let (x, z) = Curve::new(a.clone(), b.clone(), n).multiple(&order.cofactor);
        // Dividing abscissas by x/z moves this multiple to 1.
        let (Ok(inverse), false) = (x.invert(n), z == 0) else {
            continue;
        };
        let scale = inverse * z % n;
        let square = Integer::from(scale.square_ref());
        let curve = Curve::new(a * &square, b * square * scale, n);
        if curve.multiple(&order.prime).1 == 0 {
            return Ok(Some(PrimeProof::Elliptic {
                n: to_natural(n),
                a: to_natural(&curve.a),
                b: to_natural(&curve.b),
                x: 1.into(),
                order: to_natural(&order.prime),
            }));
        }
    }
    Ok(None)
}

/// An abscissa X/Z.
type Abscissa = (Integer, Integer);

/// y² = x³ + ax + b modulo n, with the formulas of Brier and Joye.
struct Curve<'a> {
    a: Integer,
    b: Integer,
    n: &'a Integer,
}

impl<'a> Curve<'a> {
    fn new(a: Integer, b: Integer, n: &'a Integer) -> Self {
        let (a, b) = (a.rem_euc(n), b.rem_euc(n));
        Self { a, b, n }
    }

    /// A multiple of the point at x = 1, by Montgomery's ladder.
    fn multiple(&self, scalar: &Integer) -> Abscissa {
        let mut low = (Integer::from(1), Integer::new());
        let mut high = (Integer::from(1), Integer::from(1));
        for bit in (0..scalar.significant_bits()).rev() {
            let sum = self.add(&low, &high);
            (low, high) = match scalar.get_bit(bit) {
                true => (sum, self.double(&high)),
                false => (self.double(&low), sum),
            };
        }
        low
    }

    fn mul(&self, x: &Integer, y: &Integer) -> Integer {
        Integer::from(x * y) % self.n
    }

    /// The sum of two points whose difference has abscissa 1.
    fn add(&self, (x1, z1): &Abscissa, (x2, z2): &Abscissa) -> Abscissa {
        let (zz, xz, zx) = (self.mul(z1, z2), self.mul(x1, z2), self.mul(z1, x2));
        let first = (Integer::from(x1 * x2) - &self.a * &zz) % self.n;
        let second = (self.mul(&self.b, &zz) * Integer::from(&xz + &zx)) << 2;
        (
            (first.square() - second) % self.n,
            (xz - zx).square() % self.n,
        )
    }

    fn double(&self, (x, z): &Abscissa) -> Abscissa {
        let (xx, zz, xz) = (self.mul(x, x), self.mul(z, z), self.mul(x, z));
        let (azz, bzz) = (self.mul(&self.a, &zz), self.mul(&self.b, &zz));
        let new_x = Integer::from(&xx - &azz).square() - (Integer::from(&bzz * &xz) << 3);
        let new_z = ((xx + azz) * xz + bzz * zz) << 2;
        (new_x % self.n, new_z % self.n)
    }
}
