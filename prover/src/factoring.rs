//! Factoring as the options ask for it: with their hints, their time limit and their program.

use std::time::Duration;

use endocert_control::Control;
use endocert_control::convert::from_natural;
use endocert_primes::{Factors, OutsideFactorer};
use rug::Integer;
use rug::ops::Pow;

use crate::Options;
use crate::error::Result;

/// The time spent here before a number goes to an outside program. It is enough to sieve the
/// numbers below 60 digits, which CADO-NFS does not take.
const HEAD_START: Duration = Duration::from_secs(5);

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

    /// The time for the built-in methods.
    fn own_time(&self) -> Duration {
        match self.outside {
            Some(_) => self.timeout.min(HEAD_START),
            None => self.timeout,
        }
    }

    /// Runs the outside program, if there is one. It may need days, so only the deadline ends it.
    fn hand_over(&self, factors: &mut Factors, control: &Control) -> Result<()> {
        if let Some(outside) = &self.outside {
            outside.finish_odd_part(factors, Duration::MAX, control)?;
        }
        Ok(())
    }

    /// Factors until the squarefree part is known, or the time is up.
    pub fn finish_odd_part(&self, factors: &mut Factors, control: &Control) -> Result<()> {
        factors.finish_odd_part(self.own_time(), control)?;
        self.hand_over(factors, control)
    }

    /// Looks for another prime factor, small ones first. Returns whether one was found in time.
    pub fn find_prime(&self, factors: &mut Factors, control: &Control) -> Result<bool> {
        let known = factors.primes().count();
        let limited = control.with_timeout(self.own_time());
        let mut level = 0;
        while factors.primes().count() == known && !factors.is_complete() {
            level += 1;
            if factors.deepen(level, &limited).is_err() {
                control.check()?;
                break;
            }
        }
        if factors.primes().count() == known {
            let mut rest = Factors::new(&factors.composites().map(|(part, _)| part).product());
            self.hand_over(&mut rest, control)?;
            parts(&rest).for_each(|part| _ = factors.split_by(part));
        }
        Ok(factors.primes().count() > known)
    }
}
