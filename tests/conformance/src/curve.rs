//! The truth about a curve over a small field.
//!
//! The trace comes from trying every pair (x, y). The conductor u comes from division polynomials:
//! a number n prime to p divides v/u exactly when Frobenius is a scalar on the n-torsion.

use std::collections::BTreeMap;

use crate::field::{Element, Field, factor};
use crate::polynomial::Polynomial;

/// a₁, a₂, a₃, a₄ and a₆. The equation may be singular.
#[derive(Clone, Copy)]
pub struct Curve(pub [Element; 5]);

/// The fundamental D and the v with v²·D = `discriminant`, which is negative.
pub fn split(discriminant: i64) -> (i64, i64) {
    let fits = |v: &i64| discriminant % (v * v) == 0 && (discriminant / (v * v)).rem_euclid(4) < 2;
    let v = (1..=(-discriminant).isqrt()).rfind(fits).unwrap();
    (discriminant / (v * v), v)
}

impl Curve {
    /// One equation, in general position, for each isomorphism class of elliptic curves. The list
    /// is complete once Σ 1/|Aut(E)| = q, by the mass formula.
    pub fn all(field: &'static Field) -> Vec<Self> {
        let (mut classes, mut mass, mut state) = (BTreeMap::<_, Vec<Self>>::new(), 0, 0u64);
        let mut random = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
            field.element((state >> 33) as i64 % field.q)
        };
        while mass != 24 * field.q {
            let curve = Self([(); 5].map(|()| random()));
            let Some(j) = curve.j() else { continue };
            let twists = classes.entry(j.1).or_default();
            if twists.iter().all(|twist| curve.isomorphisms(twist) == 0) {
                mass += 24 / curve.isomorphisms(&curve);
                twists.push(curve);
            }
        }
        classes.into_values().flatten().collect()
    }

    /// The number of changes of variables (u, r, s, t) that lead to `other`.
    fn isomorphisms(&self, Self([c1, c2, c3, c4, c6]): &Self) -> i64 {
        let ([a1, a2, a3, a4, a6], all) = (self.0, self.field().elements());
        let mut count = 0;
        for u in all.clone().skip(1) {
            let [c1, c2, c3, c4, c6] =
                [(c1, 1), (c2, 2), (c3, 3), (c4, 4), (c6, 6)].map(|(&c, i)| c * u.pow(i));
            for s in all.clone().filter(|&s| c1 == a1 + 2 * s) {
                for r in all.clone().filter(|&r| c2 == a2 - s * (a1 + s) + 3 * r) {
                    let fits = |&t: &Element| {
                        c3 == a3 + r * a1 + 2 * t
                            && c4 == a4 - s * (a3 + 2 * t) + r * (2 * a2 + 3 * r - s * a1) - t * a1
                            && c6 == a6 + r * (a4 + r * (a2 + r)) - t * (a3 + t + r * a1)
                    };
                    count += all.clone().filter(fits).count() as i64;
                }
            }
        }
        count
    }

    pub fn field(&self) -> &'static Field {
        self.0[0].0
    }

    /// The curve as a certificate writes it.
    pub fn written(&self) -> endocert_format::Curve {
        endocert_format::Curve {
            p: (self.field().p as u64).into(),
            degree: self.field().degree,
            modulus: (self.field().modulus as u64).into(),
            ainvs: self.0.map(Element::natural),
        }
    }

    /// b₂, b₄, b₆ and b₈.
    fn b(&self) -> [Element; 4] {
        let [a1, a2, a3, a4, a6] = self.0;
        let b8 = a1 * a1 * a6 + 4 * a2 * a6 - a1 * a3 * a4 + a2 * a3 * a3 - a4 * a4;
        [a1 * a1 + 4 * a2, a1 * a3 + 2 * a4, a3 * a3 + 4 * a6, b8]
    }

    /// c₄ and c₆.
    pub fn c(&self) -> [Element; 2] {
        let [b2, b4, b6, _] = self.b();
        [b2 * b2 - 24 * b4, 36 * b2 * b4 - b2.pow(3) - 216 * b6]
    }

    /// The j-invariant, unless the equation is singular.
    pub fn j(&self) -> Option<Element> {
        let [b2, b4, b6, b8] = self.b();
        let delta = 9 * b2 * b4 * b6 - b2 * b2 * b8 - 8 * b4.pow(3) - 27 * b6 * b6;
        (!delta.is_zero()).then(|| self.c()[0].pow(3) * delta.inverse())
    }

    pub fn trace(&self) -> i64 {
        let ([a1, a2, a3, a4, a6], all) = (self.0, self.field().elements());
        let ordinates = |x: Element| {
            let cubic = ((x + a2) * x + a4) * x + a6;
            all.clone()
                .filter(|&y| y * (y + a1 * x + a3) == cubic)
                .count()
        };
        self.field().q - all.clone().map(ordinates).sum::<usize>() as i64
    }

    /// ψ₂², and for k up to at least n the division polynomial ψ_k, divided by ψ₂ if k is even.
    fn division_polynomials(&self, n: usize) -> (Polynomial, Vec<Polynomial>) {
        let ([b2, b4, b6, b8], one) = (self.b(), self.field().integer(1));
        let cubic = Polynomial::new([b6, 2 * b4, b2, 4 * one]);
        let (c0, c1) = (b4 * b8 - b6 * b6, b2 * b8 - b4 * b6);
        let mut f = vec![
            Polynomial::new([]),
            Polynomial::new([one]),
            Polynomial::new([one]),
            Polynomial::new([b8, 3 * b6, 3 * b4, b2, 3 * one]),
            Polynomial::new([c0, c1, 10 * b8, 10 * b6, 5 * b4, b2, 2 * one]),
        ];
        let product = Polynomial::product;
        for k in 5..=n {
            let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|i| &f[k / 2 - 2 + i]);
            f.push(match k % 4 {
                1 => product(&[&cubic, &cubic, e, c, c, c]).minus(&product(&[b, d, d, d])),
                3 => product(&[e, c, c, c]).minus(&product(&[&cubic, &cubic, b, d, d, d])),
                _ => product(&[c, e, b, b]).minus(&product(&[c, a, d, d])),
            });
        }
        (cubic, f)
    }

    /// The polynomial whose roots are the abscissas of the points that n kills.
    pub fn torsion(&self, n: usize) -> Polynomial {
        let (cubic, f) = self.division_polynomials(n);
        Polynomial::product(&[&f[n], if n % 2 == 1 { &f[1] } else { &cubic }])
    }

    /// Whether x^q = x − ψ_(λ−1)·ψ_(λ+1)/ψ_λ² on all the n-torsion, for some λ.
    fn is_scalar(&self, n: usize) -> bool {
        let (field, (cubic, f)) = (self.field(), self.division_polynomials(n + 1));
        let coefficient = |i| field.integer(i64::from(i == 1) - i64::from(i == field.q));
        let shift = Polynomial((0..=field.q).map(coefficient).collect());
        let torsion = self.torsion(n);
        (1..=n / 2).any(|k| {
            let (even, odd) = if k % 2 == 1 {
                (&f[1], &cubic)
            } else {
                (&cubic, &f[1])
            };
            let difference = Polynomial::product(&[&shift, even, &f[k], &f[k]])
                .minus(&Polynomial::product(&[odd, &f[k - 1], &f[k + 1]]));
            difference.divided_by(&torsion).is_some()
        })
    }

    /// The conductor of End(E), for an ordinary curve where Z\[π\] has conductor v.
    pub fn conductor(&self, v: i64) -> i64 {
        let part = |(prime, depth): (i64, u32)| {
            let scalar = (1..=depth).take_while(|&k| self.is_scalar(prime.pow(k) as usize));
            prime.pow(depth - scalar.count() as u32)
        };
        factor(v).into_iter().map(part).product()
    }

    /// The result of Kohel's formulas for a monic h, which need not be a kernel.
    pub fn quotient(&self, degree: u32, Polynomial(h): &Polynomial) -> Self {
        let ([a1, a2, a3, a4, a6], [b2, b4, b6, _]) = (self.0, self.b());
        let (field, roots) = (self.field(), h.len() as i64 - 1);
        let [h1, h2, h3] = [1, 2, 3].map(|i| *h.iter().rev().nth(i).unwrap_or(&field.integer(0)));
        // The power sums of the roots.
        let (s1, s2, s3) = (-h1, h1 * h1 - 2 * h2, 3 * h1 * h2 - h1.pow(3) - 3 * h3);
        let mut t = 6 * s2 + b2 * s1 + roots * b4;
        let mut w = 10 * s3 + 2 * b2 * s2 + 3 * b4 * s1 + roots * b6;
        if degree == 2 {
            t = (field.p + 1) / 2 * t;
            w = s1 * t;
        }
        Self([a1, a2, a3, a4 - 5 * t, a6 - b2 * t - 7 * w])
    }
}
