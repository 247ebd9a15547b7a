//! The codomain of an isogeny, by Vélu's formulas in Kohel's form.
//!
//! The codomain keeps a₁, a₂ and a₃, and has a₄ − 5t and a₆ − b₂t − 7w. For an odd degree, t and w
//! are the sums of 6x² + b₂x + b₄ and 10x³ + 2b₂x² + 3b₄x + b₆ over the kernel polynomial's roots.
//! For a point (x, y) of order 2, t = 3x² + 2a₂x + a₄ − a₁y and w = xt.

use super::Curve;
use crate::Poly;

impl Curve {
    /// The codomain of the isogeny of `degree` 2 or odd with this monic kernel polynomial.
    ///
    /// The kernel is not checked, and a false one gives a meaningless equation.
    #[must_use]
    pub fn isogenous(&self, degree: u32, kernel: &Poly) -> Self {
        let (f, [a1, a2, a3, a4, a6], [b2, b4, b6, _]) = (&self.field, &self.a, &self.b);
        let top = kernel.reversed(kernel.length());
        let [h1, h2, h3] = &[1, 2, 3].map(|i| top.coefficient(i));
        let x = &f.neg(h1);
        let (t, w) = if degree == 2 {
            let (b, c) = self.fibre(x);
            let y = f.div(&b, &f.int(-2)).or_else(|| f.sqrt(&c)).unwrap_or(c);
            let t = f.sum(&[(3, &[x, x]), (2, &[a2, x]), (1, &[a4]), (-1, &[a1, &y])]);
            (t.clone(), f.mul(x, &t))
        } else {
            let d = kernel.degree() as i64;
            let squares = &f.sum(&[(1, &[x, x]), (-2, &[h2])]);
            let cubes = &f.sum(&[(1, &[x, x, x]), (-3, &[x, h2]), (-3, &[h3])]);
            (
                f.sum(&[(6, &[squares]), (1, &[b2, x]), (d, &[b4])]),
                f.sum(&[
                    (10, &[cubes]),
                    (2, &[b2, squares]),
                    (3, &[b4, x]),
                    (d, &[b6]),
                ]),
            )
        };
        let a4 = f.sum(&[(1, &[a4]), (-5, &[&t])]);
        let a6 = f.sum(&[(1, &[a6]), (-1, &[b2, &t]), (-7, &[&w])]);
        Self::unchecked(f, [a1.clone(), a2.clone(), a3.clone(), a4, a6])
    }
}
