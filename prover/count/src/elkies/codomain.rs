//! The isogenous curve at a simple root X of the multiplier equation.
//!
//! Serre's derivative ϑ has ϑE₄ = −E₆/3, ϑE₆ = −E₄²/2 and ϑΔ = 0. Write Ẽₖ = Eₖ(ℓτ) and
//! σ = ℓẼ₂ − E₂. Ramanujan's equations give
//!
//! σ = 12·ϑX/X, ℓ²Ẽ₄ = σ² + E₄ − 12·ϑσ and ℓẼ₆ = σẼ₄ − 3·ϑẼ₄.
//!
//! The derivatives come from following the flow of ϑ, as series in a time ε modulo ε⁴, and lifting
//! the root along it. Vélu's codomain has c₄ = ℓ⁴Ẽ₄ and c₆ = −ℓ⁶Ẽ₆.

use std::cell::OnceCell;

use endocert_arith::{Curve, Element, Field, Poly};

use crate::modular::Level;

/// The terms kept of a series in ε.
const ORDER: usize = 4;

/// What determines a normalised isogeny.
#[derive(Clone, Debug)]
pub(super) struct Codomain {
    pub(super) c_invariants: [Element; 2],
    pub(super) j_invariant: Element,
    /// The sum of x + b₂/12 over the ℓ − 1 affine points of the kernel.
    pub(super) abscissa_sum: Element,
}

/// Ψ at one curve.
pub(super) struct Equation<'a> {
    flow: Flow<'a>,
    poly: Poly,
    /// The polynomials in X beside 1, ε, ε² and ε³.
    moving: OnceCell<Vec<Poly>>,
}

/// The forms in Ψ, as series in ε.
struct Flow<'a> {
    level: Level,
    rows: &'a [Poly],
    e4: Poly,
    e6: Poly,
    delta: Element,
}

/// Polynomial i of the result holds term i of each of the `series`.
fn transpose(f: &Field, series: &[Poly], order: usize) -> Vec<Poly> {
    let column = |i| Poly::new(f, series.iter().map(|s| s.coefficient(i)));
    (0..order).map(column).collect()
}

impl Flow<'_> {
    /// The polynomials in X beside the first `order` powers of ε.
    fn expand(&self, order: usize) -> Vec<Poly> {
        let f = self.e4.field();
        let j = self
            .e4
            .series_pow(3, order)
            .scaled(&f.pow(&self.delta, &(-1).into()));
        let j_powers = std::iter::successors(Some(Poly::one(f)), |s| Some(s.series_mul(&j, order)));
        let j_powers: Vec<_> = j_powers.take(self.level.longest()).collect();
        let j_powers = transpose(f, &j_powers, order);
        let forms = [0, 1, 2].map(|a| {
            let power = self.e4.series_pow(a, order);
            [power.clone(), power.series_mul(&self.e6, order)]
        });
        let mut delta_powers = vec![f.one()];
        let mut terms = vec![Poly::one(f)];
        for (row, k) in self.rows.iter().zip(1..) {
            let [a, b, c] = self.level.exponents(k);
            while delta_powers.len() <= c {
                delta_powers.push(f.mul(&delta_powers[delta_powers.len() - 1], &self.delta));
            }
            let value = j_powers
                .iter()
                .map(|j| f.mul(&row.dot(j), &delta_powers[c]));
            terms.push(Poly::new(f, value).series_mul(&forms[a][b], order));
        }
        terms.reverse();
        transpose(f, &terms, order)
    }
}

impl<'a> Equation<'a> {
    pub(super) fn new(curve: &Curve, level: Level, rows: &'a [Poly]) -> Self {
        let (f, [c4, c6]) = (curve.field(), curve.c_invariants());
        let start = [Poly::constant(f, &c4), Poly::constant(f, &f.neg(&c6))];
        let [third, half] = [-3, -2].map(|k| f.pow(&f.int(k), &(-1).into()));
        // Picard's iteration gains a term each time.
        let [e4, e6] = (1..ORDER).fold(start.clone(), |[e4, e6], n| {
            let slopes = [
                e6.truncated(n).scaled(&third),
                e4.series_mul(&e4, n).scaled(&half),
            ];
            [0, 1].map(|i| &start[i] + slopes[i].integral().expect("the characteristic is above 3"))
        });
        let flow = Flow {
            level,
            rows,
            e4,
            e6,
            delta: curve.discriminant(),
        };
        Self {
            poly: flow.expand(1).swap_remove(0),
            flow,
            moving: OnceCell::new(),
        }
    }

    pub(super) fn poly(&self) -> &Poly {
        &self.poly
    }

    /// The root as a series in ε, unless it is repeated.
    fn lift(&self, root: &Element) -> Option<Poly> {
        let f = self.poly.field();
        // taylor[m] is the series beside (X − root)ᵐ.
        let linear = Poly::linear(f, root);
        let mut rests = self.moving.get_or_init(|| self.flow.expand(ORDER)).clone();
        let taylor = [0, 1, 2, 3].map(|m| {
            let values = rests[..ORDER - m].iter_mut().map(|rest| {
                let (quotient, value) = rest.div_rem(&linear);
                *rest = quotient;
                value.leading()
            });
            Poly::new(f, values)
        });
        let slope = f.invert(&taylor[1].coefficient(0))?;
        let offset = (1..ORDER).fold(Poly::zero(f), |offset, _| {
            let horner = |sum: Poly, term| sum.series_mul(&offset, ORDER) + term;
            &offset - taylor.iter().rfold(Poly::zero(f), horner).scaled(&slope)
        });
        Some(offset + Poly::constant(f, root))
    }

    /// The codomain at a root; `None` if the root is repeated or the discriminant does not fit.
    pub(super) fn codomain(&self, root: &Element) -> Option<Codomain> {
        let (
            f,
            Flow {
                level, e4, delta, ..
            },
        ) = (self.poly.field(), &self.flow);
        let (ell, twelve) = (&f.int(level.0 as i64), f.int(12));
        let sigma = self.lift(root)?;
        let sigma = sigma
            .derivative()
            .series_mul(&sigma.series_inverse(3)?, 3)
            .scaled(&twelve);
        let scaled_e4 = sigma.square() + e4 - sigma.derivative().scaled(&twelve);
        let [sigma, value, slope] = &[
            sigma.coefficient(0),
            scaled_e4.coefficient(0),
            scaled_e4.coefficient(1),
        ];
        let c4 = f.sum(&[(1, &[ell, ell, value])]);
        let c6 = f.sum(&[(3, &[ell, ell, ell, slope]), (-1, &[ell, sigma, &c4])]);

        // The codomain's discriminant is ℓ¹²·Δ(ℓτ) = X¹²·Δ¹⁻ʳ.
        let power = f.pow(delta, &(1 - level.weight() as i64).into());
        let discriminant = f.mul(&f.pow(root, &12.into()), &power);
        let cube = f.mul(&f.square(&c4), &c4);
        if f.sub(&cube, &f.square(&c6)) != f.mul_int(&discriminant, 1728) {
            return None;
        }
        Some(Codomain {
            c_invariants: [c4, c6],
            j_invariant: f.div(&cube, &discriminant)?,
            abscissa_sum: f.div(&f.mul(ell, sigma), &f.neg(&twelve))?,
        })
    }
}
