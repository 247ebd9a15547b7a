//! What the cheapest relation of a class group of a given size should look like.
//!
//! If exponent vectors fall evenly among h classes, the cheapest relation costs about as much as the
//! h-th cheapest vector. Such vectors follow Boltzmann's law: each exponent is independent, with a
//! probability proportional to exp(−cost/τ), at the temperature τ where the entropy is log h. That
//! law predicts the cost, tells which primes are worth having, and gives each a Euclidean weight.
//!
//! Under steep costs the law would walk the cheapest prime without end, and no certificate could
//! hold the result. So the search charges every step at least a fixed share of τ.

use crate::Error;
use crate::order::SplitPrime;

/// The entropy that the law needs beyond log h: it spreads over more vectors than lie below its mean
/// cost, and a vector and its opposite are one relation.
const MARGIN: f64 = 3.0;
/// A prime whose first step costs more than this many τ is too rare to help.
const RARE: f64 = 4.0;
const FEWEST_PRIMES: usize = 8;
const MOST_PRIMES: usize = 64;
/// The greatest mean length of a run of steps of one degree.
const LONGEST_RUN: f64 = 400.0;

/// The prime with the costs that the search charges at this temperature.
fn charged(split: &SplitPrime, temperature: f64) -> SplitPrime {
    let least = temperature / LONGEST_RUN;
    SplitPrime {
        first: split.first.max(least),
        next: split.next.max(least),
        ..*split
    }
}

/// The law of one exponent.
struct Law {
    entropy: f64,
    mean_cost: f64,
    variance: f64,
}

impl Law {
    fn new(split: &SplitPrime, temperature: f64) -> Self {
        let charged = charged(split, temperature);
        // The chance that a run stops after a given step, and the odds that it starts.
        let stop = -(-charged.next / temperature).exp_m1();
        let odds = 2.0 * (-charged.first / temperature).exp() / stop;
        let used = odds / (1.0 + odds);
        let mean = |split: &SplitPrime| used * (split.first + split.next * (1.0 - stop) / stop);
        let (mean_cost, entropy) = (mean(split), odds.ln_1p() + mean(&charged) / temperature);
        Self {
            entropy,
            mean_cost,
            variance: used * (2.0 - stop) / (stop * stop),
        }
    }
}

/// Boltzmann's law on some primes, cheapest first.
pub struct Profile<'a> {
    primes: &'a [SplitPrime],
    temperature: f64,
}

impl<'a> Profile<'a> {
    /// The law for a class number with this logarithm, unless the primes are too few to reach it.
    pub fn new(primes: &'a [SplitPrime], log_class_number: f64) -> Result<Self, Error> {
        let entropy = log_class_number + MARGIN;
        let at = |log_temperature: f64| Self {
            primes,
            temperature: log_temperature.exp(),
        };
        let reaches = |log_temperature| {
            at(log_temperature)
                .laws()
                .map(|law| law.entropy)
                .sum::<f64>()
                >= entropy
        };
        let (mut low, mut width) = (
            primes.first().ok_or(Error::TooFewPrimes)?.first.ln() - 4.0,
            64.0,
        );
        if !reaches(low + width) {
            return Err(Error::TooFewPrimes);
        }
        while width > 0.01 {
            width /= 2.0;
            if !reaches(low + width) {
                low += width;
            }
        }
        Ok(at(low))
    }

    fn laws(&self) -> impl Iterator<Item = Law> {
        let likely = self
            .primes
            .iter()
            .take(MOST_PRIMES)
            .take_while(|split| split.first < 16.0 * self.temperature);
        likely.map(|split| Law::new(split, self.temperature))
    }

    /// The expected cost of the cheapest relation.
    pub fn cost(&self) -> f64 {
        self.laws().map(|law| law.mean_cost).sum()
    }

    /// The cheapest primes, with the costs that the search charges.
    pub fn charged(&self, width: usize) -> Vec<SplitPrime> {
        self.primes[..width]
            .iter()
            .map(|split| charged(split, self.temperature))
            .collect()
    }

    /// How many of the cheapest primes to use.
    pub fn width(&self, breadth: u32) -> usize {
        let useful = self
            .primes
            .partition_point(|split| split.first < RARE * self.temperature);
        let normal = useful.clamp(FEWEST_PRIMES, MOST_PRIMES).next_multiple_of(4);
        normal
            .saturating_add((breadth as usize).saturating_mul(12))
            .min(self.primes.len())
    }

    /// Weights under which a Gaussian imitates the law: it has the same variance for a prime that
    /// is walked many times, and about the same chance of one step for a rare prime.
    pub fn weights(&self, width: usize) -> Vec<f64> {
        let weight = |split: &SplitPrime| {
            let often = Law::new(split, self.temperature).variance.recip();
            let rare = 2.0 + 2.0 * split.first / self.temperature;
            often.min(rare).sqrt().min(100.0)
        };
        self.primes[..width].iter().map(weight).collect()
    }
}
