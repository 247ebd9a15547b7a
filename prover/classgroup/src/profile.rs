//! What the cheapest relation of a class group of a given size should look like.
//!
//! If exponent vectors fall evenly among h classes, the cheapest relation costs about as much as the
//! h-th cheapest vector. Such vectors follow Boltzmann's law: each exponent is independent, with a
//! probability proportional to exp(−cost/τ), at the temperature τ where the entropy is log h. That
//! law predicts the cost, tells which primes are worth having, and gives each a Euclidean weight.

use crate::order::SplitPrime;

/// The entropy that the law needs beyond log h: it spreads over more vectors than lie below its mean
/// cost, and a vector and its opposite are one relation.
const MARGIN: f64 = 3.0;
/// A prime whose first step costs more than this many τ is too rare to help.
const RARE: f64 = 4.0;
const FEWEST_PRIMES: usize = 8;
const MOST_PRIMES: usize = 64;

/// The law of one exponent.
struct Law {
    entropy: f64,
    mean_cost: f64,
    variance: f64,
}

impl Law {
    fn new(split: &SplitPrime, temperature: f64) -> Self {
        // The chance that a run stops after a given step, and the odds that it starts.
        let stop = -(-split.next / temperature).exp_m1();
        let odds = 2.0 * (-split.first / temperature).exp() / stop;
        let used = odds / (1.0 + odds);
        let mean_cost = used * (split.first + split.next * (1.0 - stop) / stop);
        let entropy = odds.ln_1p() + mean_cost / temperature;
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
    /// The law for a class number with this logarithm. There must be at least one prime.
    pub fn new(primes: &'a [SplitPrime], log_class_number: f64) -> Self {
        let at = |log_temperature: f64| Self {
            primes,
            temperature: log_temperature.exp(),
        };
        let mut low = primes[0].first.ln() - 4.0;
        let mut width = 64.0;
        while width > 0.01 {
            width /= 2.0;
            if at(low + width).laws().map(|law| law.entropy).sum::<f64>()
                < log_class_number.max(0.0) + MARGIN
            {
                low += width;
            }
        }
        at(low)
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

    /// A bound on the expected number of its steps.
    pub fn steps(&self) -> f64 {
        self.laws().map(|law| law.variance.sqrt()).sum()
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
            often.min(rare).sqrt().clamp(1e-4, 1e2)
        };
        self.primes[..width].iter().map(weight).collect()
    }
}
