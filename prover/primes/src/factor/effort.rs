//! Which method to run next on a composite part, and when to stop.
//!
//! ECM runs in rounds of growing cost. The quadratic sieve takes over once the rounds have cost a
//! fixed share of what it will. Costs come from a model, never from a clock, so the same seed
//! finds the same factors on any machine.

use std::time::Duration;

use endocert_control::{Control, Stopped};
use rug::Integer;

use super::methods::{Round, rho, sieve, sieve_seconds};
use super::{Factors, Part};

/// The share of the sieve's cost that is first spent on ECM.
const ECM_SHARE: f64 = 0.15;

/// The rounds of ECM in level 1, and in each further level.
const FIRST_ROUNDS: u32 = 4;
const ROUNDS_PER_LEVEL: u32 = 2;

impl Factors {
    /// Spends a bounded effort on every composite part.
    ///
    /// Level 1 takes about 10 ms on a 256-bit number and finds most factors of 30 bits. Each
    /// level costs about four times the one before, reaches 8 bits further, and sieves the parts
    /// that are small enough for that cost. Work done at a lower level is not repeated. What is
    /// found depends on the seed, but not on threads or time; it is kept if the deadline passes.
    pub fn deepen(&mut self, level: u32, control: &Control) -> Result<(), Stopped> {
        let Some(above_first) = level.checked_sub(1) else {
            return Ok(());
        };
        let rounds = FIRST_ROUNDS + ROUNDS_PER_LEVEL * above_first.min(1000);
        let seconds = 2.0 * Round::total_seconds(rounds, 256);
        let is_open =
            |n: &Integer, part: &Part| part.rounds < rounds || can_sieve(n, part, seconds);
        while let Some(n) = self.least_worked(is_open) {
            self.advance(&n, seconds, control)?;
        }
        Ok(())
    }

    /// Works on the composite parts of odd exponent until none is left or `limit` has passed, and
    /// returns whether none is left. A part of even exponent is never touched.
    ///
    /// Fails only when `control`'s own deadline passes. What was found is kept in every case.
    pub fn finish_odd_part(&mut self, limit: Duration, control: &Control) -> Result<bool, Stopped> {
        let limited = control.with_timeout(limit);
        // ECM may still be lucky where the sieve is sure to be cut short. The factor allows for a
        // machine that is faster than the model's.
        let seconds = 1.5 * limit.as_secs_f64() * rayon::current_num_threads() as f64;
        while let Some(n) = self.least_worked(|_, part| part.exponent % 2 == 1) {
            if self.advance(&n, seconds, &limited).is_err() {
                return control.check().map(|()| false);
            }
        }
        Ok(true)
    }

    /// Of the parts that `is_open` admits, the smallest of those with the fewest rounds done.
    fn least_worked(&self, is_open: impl Fn(&Integer, &Part) -> bool) -> Option<Integer> {
        (self.composites.iter())
            .filter(|(n, part)| is_open(n, part))
            .min_by_key(|(_, part)| part.rounds)
            .map(|(n, _)| n.clone())
    }

    /// Runs one method on the part `n`. The sieve is a choice if it costs at most `seconds`.
    fn advance(&mut self, n: &Integer, seconds: f64, control: &Control) -> Result<(), Stopped> {
        let Some(part) = self.composites.get_mut(n) else {
            return Ok(());
        };
        let bits = n.significant_bits();
        let ecm_is_due =
            Round::total_seconds(part.rounds + 1, bits) < ECM_SHARE * sieve_seconds(bits);
        let divisors = if let Some(word) = n.to_u64() {
            vec![rho(word).into()]
        } else if can_sieve(n, part, seconds) && !ecm_is_due {
            let primes = sieve(n, control)?;
            part.sieved = true;
            primes
        } else {
            let divisor = Round::new(part.rounds).run(n, control)?;
            // A round that ends early is run again on what is left.
            part.rounds += u32::from(divisor.is_none());
            Vec::from_iter(divisor)
        };
        for divisor in &divisors {
            self.split_by(divisor);
        }
        Ok(())
    }
}

fn can_sieve(n: &Integer, part: &Part, seconds: f64) -> bool {
    let cost = sieve_seconds(n.significant_bits());
    !part.sieved && cost.is_finite() && cost <= seconds
}
