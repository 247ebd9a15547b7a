//! Quadratic equations: y² = c, and in characteristic 2 also y² + y = c.

use endocert_control::Control;
use rug::Integer;

use super::{Element, Field};

impl Field {
    /// Whether `a` is a square; 0 is one.
    pub fn is_square(&self, a: &Element) -> bool {
        a.is_zero() || self.raw().is_square(&a.0)
    }

    /// The trace a + aᵖ + … down to F_p.
    pub fn absolute_trace(&self, a: &Element) -> Element {
        (1..self.degree()).fold(a.clone(), |sum, _| self.add(&self.frobenius(&sum), a))
    }

    /// A fixed non-square, or in characteristic 2 a fixed element of absolute trace 1.
    pub fn twist_parameter(&self) -> &Element {
        self.0.twist.get_or_init(|| {
            let mut random = Control::new(0).random("twist parameter", 0);
            let mut candidate = self.int(-1);
            loop {
                let found = match self.characteristic().is_even() {
                    true => !self.absolute_trace(&candidate).is_zero(),
                    false => !self.is_square(&candidate),
                };
                if found {
                    return candidate;
                }
                candidate = self.random(&mut random);
            }
        })
    }

    /// A square root, always the same one, or `None` for a non-square (Tonelli and Shanks).
    pub fn sqrt(&self, a: &Element) -> Option<Element> {
        if self.characteristic().is_even() || a.is_zero() {
            return Some((1..self.degree()).fold(a.clone(), |root, _| self.square(&root)));
        }
        if !self.is_square(a) {
            return None;
        }
        // q − 1 = 2ᵉ·odd. Throughout, root² = a·error, and generator has order 2ᵉ.
        let mut e = self.size().find_one(1)?;
        let odd = Integer::from(self.size() >> e);
        let power = self.pow(a, &Integer::from(&odd >> 1));
        let mut root = self.mul(a, &power);
        let mut error = self.mul(&root, &power);
        if self.is_one(&error) {
            return Some(root);
        }
        let sylow = &self.0.two_sylow;
        let mut generator = sylow
            .get_or_init(|| self.pow(self.twist_parameter(), &odd))
            .clone();
        while !self.is_one(&error) {
            let squares = std::iter::successors(Some(error.clone()), |a| Some(self.square(a)));
            let order = squares.take(e as usize).position(|a| self.is_one(&a))? as u32;
            let step = (order + 1..e).fold(generator, |a, _| self.square(&a));
            generator = self.square(&step);
            (root, error, e) = (self.mul(&root, &step), self.mul(&error, &generator), order);
        }
        Some(root)
    }

    /// Whether y² + by = c has a solution in the field.
    pub fn quadratic_is_solvable(&self, b: &Element, c: &Element) -> bool {
        if self.characteristic().is_odd() {
            return self.is_square(&self.sum(&[(1, &[b, b]), (4, &[c])]));
        }
        let scaled = self.div(c, &self.square(b));
        scaled.is_none_or(|c| self.absolute_trace(&c).is_zero())
    }

    /// A solution of y² + by = c, if there is one. The other is −b − y.
    pub fn solve_quadratic(&self, b: &Element, c: &Element) -> Option<Element> {
        if self.characteristic().is_odd() {
            let root = self.sqrt(&self.sum(&[(1, &[b, b]), (4, &[c])]))?;
            return self.div(&self.sub(&root, b), &self.int(2));
        }
        let Some(c) = self.div(c, &self.square(b)) else {
            return self.sqrt(c);
        };
        // Hilbert's theorem 90 in additive form, from an element δ of trace 1.
        let delta = self.twist_parameter();
        let (mut y, mut trace) = (self.zero(), c.clone());
        for _ in 1..self.degree() {
            let square = self.square(&trace);
            y = self.add(&self.square(&y), &self.mul(&square, delta));
            trace = self.add(&square, &c);
        }
        trace.is_zero().then(|| self.mul(&y, b))
    }
}
