//! Ideal classes as reduced positive definite forms ax² + bxy + cy², of the ideal ⟨a, (b + √D)/2⟩.

use rug::ops::NegAssign;
use rug::{Assign, Integer};

use crate::modular::{inverse, multiply};

/// A reduced form: |b| ≤ a ≤ c, and b ≥ 0 if either is an equality.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub a: Integer,
    pub b: Integer,
    c: Integer,
}

impl Form {
    /// The principal form of this discriminant.
    pub fn principal(discriminant: &Integer) -> Self {
        let b = Integer::from(discriminant.mod_u(2));
        let c = Integer::from(&b - discriminant) >> 2;
        Self {
            a: Integer::from(1),
            b,
            c,
        }
    }

    /// Multiplies the class by that of the split ideal of this odd `prime` and `root`.
    pub fn step(&mut self, prime: u32, root: u32, scratch: &mut [Integer; 2]) {
        let (a, b) = (self.a.mod_u(prime), self.b.mod_u(prime));
        if a == 0 && b != root {
            // The conjugate divides the form's ideal, and cancels.
            self.a.div_exact_u_mut(prime);
            self.c *= prime;
        } else {
            // Translate until b is the root and the prime divides c.
            let shift = match a {
                0 => multiply(prime - self.c.mod_u(prime), inverse(b, prime), prime),
                _ => multiply(root + prime - b, inverse(2 * a, prime), prime),
            };
            scratch[0].assign(shift);
            self.translate(&scratch[0]);
            self.a *= prime;
            self.c.div_exact_u_mut(prime);
        }
        self.reduce(scratch);
    }

    /// Substitutes x + `shift`·y for x.
    fn translate(&mut self, shift: &Integer) {
        self.b += &self.a * shift;
        self.c += &self.b * shift;
        self.b += &self.a * shift;
    }

    fn reduce(&mut self, [shift, twice]: &mut [Integer; 2]) {
        loop {
            if self.b.cmp_abs(&self.a).is_ge() {
                shift.assign(&self.a - &self.b);
                twice.assign(&self.a << 1);
                rug::ops::DivRoundingAssign::div_floor_assign(shift, &*twice);
                self.translate(shift);
            }
            if self.a < self.c || (self.a == self.c && self.b >= 0) {
                return;
            }
            std::mem::swap(&mut self.a, &mut self.c);
            self.b.neg_assign();
        }
    }
}
