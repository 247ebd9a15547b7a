//! Factoring as the options ask for it: with their hints, their time limit and their program.

use std::time::Duration;

use endocert_control::Control;
use endocert_control::convert::from_natural;
use endocert_primes::{Factors, OutsideFactorer};
use rug::Integer;
use rug::ops::Pow;

use crate::Options;
use crate::error::Result;

/// The effort spent here before a number goes to an outside program.
const QUICK_LEVEL: u32 = 2;

/// The number with these primes and exponents.
pub fn product(powers: &[(Integer, u32)]) -> Integer {
    let powers = powers
        .iter()
        .map(|(prime, exponent)| prime.clone().pow(exponent));
    powers.product()
}

/// The bases of all the powers in `factors`, prime or not.
pub fn parts(factors: &Factors) -> impl Iterator<Item = &Integer> {
    factors
        .primes()
        .chain(factors.composites())
        .map(|(part, _)| part)
}

pub struct Factorer {
    hints: Vec<Integer>,
    timeout: Duration,
    outside: Option<OutsideFactorer>,
}

impl Factorer {
    pub fn new(options: &Options) -> Result<Self> {
        Ok(Self {
            hints: options.factors.iter().map(from_natural).collect(),
            timeout: options.factor_timeout,
            outside: options.factor_with.as_deref().map(str::parse).transpose()?,
        })
    }

    /// What trial division, the stated factors and `hints` reveal of `number`.
    pub fn start<'a>(
        &'a self,
        number: &Integer,
        hints: impl IntoIterator<Item = &'a Integer>,
    ) -> Factors {
        let mut factors = Factors::new(number);
        for hint in self.hints.iter().chain(hints) {
            factors.split_by(hint);
        }
        factors
    }

    /// Factors until the squarefree part is known, or the time is up.
    pub fn finish_odd_part(&self, factors: &mut Factors, control: &Control) -> Result<()> {
        match &self.outside {
            Some(outside) if factors.odd_cofactor() != 1 => {
                factors.deepen(QUICK_LEVEL, control)?;
                outside.finish_odd_part(factors, self.timeout, control)?
            }
            _ => factors.finish_odd_part(self.timeout, control)?,
        };
        Ok(())
    }

    /// Looks for another prime factor, small ones first. Returns whether one was found in time.
    pub fn find_prime(&self, factors: &mut Factors, control: &Control) -> Result<bool> {
        let known = factors.primes().count();
        let limited = control.with_timeout(self.timeout);
        for level in 1.. {
            if factors.is_complete() || factors.primes().count() > known {
                break;
            }
            if self.outside.is_some() && level > QUICK_LEVEL {
                let mut rest = Factors::new(&factors.composites().map(|(part, _)| part).product());
                self.finish_odd_part(&mut rest, control)?;
                parts(&rest).for_each(|part| _ = factors.split_by(part));
                break;
            }
            if factors.deepen(level, &limited).is_err() {
                control.check()?;
                break;
            }
        }
        Ok(factors.primes().count() > known)
    }
}
