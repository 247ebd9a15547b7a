//! Power series, as polynomials modulo xⁿ. Newton's iteration doubles the precision at each step.

use super::Poly;

impl Poly {
    /// The product modulo xⁿ.
    #[must_use]
    pub fn series_mul(&self, other: &Self, n: usize) -> Self {
        self.mul_slice(other, 0..n)
    }

    /// The inverse modulo xⁿ, or `None` if the constant term is 0.
    pub fn series_inverse(&self, n: usize) -> Option<Self> {
        if n <= 1 {
            let inverse = self.field.invert(&self.coefficient(0))?;
            return Some(Self::constant(&self.field, &inverse).truncated(n));
        }
        let half = n.div_ceil(2);
        let inverse = self.series_inverse(half)?;
        let error = self.mul_slice(&inverse, half..n);
        Some(&inverse - inverse.series_mul(&error, n - half).shifted(half))
    }

    /// The power modulo xⁿ.
    #[must_use]
    pub fn series_pow(&self, exponent: u64, n: usize) -> Self {
        match exponent {
            0 => Self::one(&self.field).truncated(n),
            1 => self.truncated(n),
            _ if exponent % 2 == 1 => self.series_pow(exponent - 1, n).series_mul(self, n),
            _ => {
                let root = self.series_pow(exponent / 2, n);
                root.series_mul(&root, n)
            }
        }
    }

    /// The integral with constant term 0, or `None` if its degree would reach p.
    pub fn integral(&self) -> Option<Self> {
        let f = &self.field;
        if *f.characteristic() <= self.length() {
            return None;
        }
        let mut inverses: Vec<_> = (1..=self.length() as i64).map(|i| f.int(i)).collect();
        f.invert_all(&mut inverses);
        let terms = self
            .coefficients()
            .zip(inverses)
            .map(|(a, b)| f.mul(&a, &b));
        Some(Self::new(f, terms).shifted(1))
    }

    /// The logarithm modulo xⁿ, or `None` unless the constant term is 1 and n ≤ p.
    pub fn series_log(&self, n: usize) -> Option<Self> {
        if !self.field.is_one(&self.coefficient(0)) || *self.field.characteristic() < n {
            return None;
        }
        let below = n.saturating_sub(1);
        let derivative = self.truncated(n).derivative();
        derivative
            .series_mul(&self.series_inverse(below)?, below)
            .integral()
    }

    /// The exponential modulo xⁿ, or `None` unless the constant term is 0 and n ≤ p.
    pub fn series_exp(&self, n: usize) -> Option<Self> {
        if n <= 1 {
            let one = Self::one(&self.field).truncated(n);
            return self.coefficient(0).is_zero().then_some(one);
        }
        let half = n.div_ceil(2);
        let power = self.series_exp(half)?;
        let error = self.slice(half..n) - power.series_log(n)?.slice(half..n);
        Some(&power + power.series_mul(&error, n - half).shifted(half))
    }

    /// The monic polynomial of a degree below p whose roots have the power sums p₁, p₂, …, which are
    /// the coefficients of `sums` (Newton's identities). `None` for a higher degree.
    pub fn from_power_sums(sums: &Self, degree: usize) -> Option<Self> {
        let (f, width) = (&sums.field, sums.field.width());
        let factors = Self::new(f, vec![f.int(-1); degree]).integral()?;
        let mut words = vec![0; degree * width];
        words.extend_from_slice(&f.one().0);
        for k in 1..=degree {
            let (unknown, known) = words.split_at_mut((degree + 1 - k) * width);
            let sum = f.build(|raw, out| raw.dot(out, known, &sums.words));
            f.raw().mul(
                &mut unknown[(degree - k) * width..],
                &sum.0,
                factors.span(k..k + 1),
            );
        }
        Some(Self::from_words(f, words))
    }
}
