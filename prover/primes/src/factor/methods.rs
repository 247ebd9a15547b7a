//! The factoring methods and their costs: Pollard's rho and p − 1, ECM and the quadratic sieve.
//!
//! Costs are in seconds of one core of a typical server. They use only the floating-point
//! operations that IEEE 754 rounds exactly, so they are the same on every platform.

use std::ops::ControlFlow;
use std::time::Duration;

use ecm::{Algorithm, Factorizer};
use endocert_control::{Control, Stopped};
use rand::RngCore;
use rug::Integer;
use rug::integer::Order;
use rusqsieve::{FactorConfig, FactorError, Natural, Parallelism, ProgressAction};

/// Work that is cheaper than this stays on the calling thread.
const THREADED_SECONDS: f64 = 0.02;

fn threads_for(seconds: f64) -> usize {
    match seconds < THREADED_SECONDS {
        true => 1,
        false => rayon::current_num_threads(),
    }
}

/// A proper divisor of an odd composite that is no prime power, by Brent's form of Pollard's rho.
pub(super) fn rho(n: u64) -> u64 {
    let gcd = |x: u64| Integer::from(x).gcd(&n.into()).to_u64_wrapping();
    let mul_add = |x: u64, y: u64, c: u64| {
        ((u128::from(x) * u128::from(y) + u128::from(c)) % u128::from(n)) as u64
    };
    let mut increment = 0;
    loop {
        increment += 1;
        let (mut anchor, mut x, mut product) = (0, 2, 1);
        let mut steps = 0u64;
        let divisor = loop {
            steps += 1;
            if steps.is_power_of_two() {
                anchor = x;
            }
            x = mul_add(x, x, increment);
            product = mul_add(product, x.abs_diff(anchor), 0);
            if steps.is_multiple_of(64) && gcd(product) != 1 {
                break gcd(product);
            }
        };
        if divisor != n {
            return divisor;
        }
    }
}

/// A batch of ECM curves with one bound. Each round costs twice the one before, and together
/// they follow GMP-ECM's table of optimal bounds and numbers of curves.
pub(super) struct Round {
    index: u32,
    bound: usize,
    curves: usize,
}

impl Round {
    pub fn new(index: u32) -> Self {
        let bound = (0..index.min(30)).fold(150usize, |bound, _| bound / 5 * 8);
        Self {
            index,
            bound,
            curves: 1 + bound.isqrt() / 4,
        }
    }

    fn seconds(&self, bits: u32) -> f64 {
        let words = f64::from(bits.div_ceil(64));
        self.bound as f64 * self.curves as f64 * (words * words + 8.0) * 2.5e-8
    }

    /// The cost of the first `rounds` rounds on a number of this size.
    pub fn total_seconds(rounds: u32, bits: u32) -> f64 {
        (0..rounds).map(|i| Self::new(i).seconds(bits)).sum()
    }

    /// A proper divisor of the composite `n`, if this round finds one.
    pub fn run(&self, n: &Integer, control: &Control) -> Result<Option<Integer>, Stopped> {
        let bits = n.significant_bits();
        let stage = format!("factoring {bits} bits by ECM, B1 = {}", self.bound);
        let total = Some(self.curves as u64);
        control.report(&stage, 0, total)?;
        let factorizer = || Factorizer::new().timeout(control.remaining().unwrap_or(Duration::MAX));

        // For the price of two curves, p − 1 reaches a bound twenty times theirs.
        if self.index % 3 == 2 {
            let method = factorizer().algorithm(Algorithm::Pm1);
            if let Ok(divisor) = method.b1(self.bound.saturating_mul(20) & !1).find_factor(n) {
                return Ok(Some(divisor));
            }
        }
        let task = n.to_u64_wrapping().wrapping_add(self.index.into());
        let found = factorizer()
            .seed(control.random("ecm", task).next_u64())
            .b1(self.bound)
            .curves(self.curves)
            .threads(threads_for(self.seconds(bits)))
            .on_event(|event| match event {
                ecm::Event::Curve { index, .. }
                    if control.report(&stage, *index as u64, total).is_err() =>
                {
                    ControlFlow::Break(())
                }
                _ => ControlFlow::Continue(()),
            })
            .find_factor(n);
        match found {
            Ok(divisor) => Ok(Some(divisor)),
            Err(ecm::Error::Interrupted) => Err(Stopped),
            Err(_) => Ok(None),
        }
    }
}

/// The cost of the quadratic sieve, which is infinite beyond its range.
pub(super) fn sieve_seconds(bits: u32) -> f64 {
    match bits {
        ..=400 => (100..bits).fold(0.004, |seconds, _| seconds * 1.07),
        _ => f64::INFINITY,
    }
}

/// From 200 to 250 bits, the sieve gains about a tenth by trying more of its candidates.
fn sieve_config(bits: u32) -> FactorConfig {
    let threshold = (200..=250).contains(&bits).then_some(-5);
    FactorConfig::default().with_tuning_overrides(
        None, None, None, threshold, None, None, None, None, None, false,
    )
}

/// The primes of `n` by the self-initializing quadratic sieve, or none if it fails.
pub(super) fn sieve(n: &Integer, control: &Control) -> Result<Vec<Integer>, Stopped> {
    let bits = n.significant_bits();
    let Ok(input) = Natural::<8>::from_le_bytes(&n.to_digits(Order::Lsf)) else {
        return Ok(Vec::new());
    };
    let threads = Parallelism::threads(threads_for(sieve_seconds(bits)));
    let config = sieve_config(bits).with_parallelism(threads.unwrap_or(Parallelism::Auto));
    let stage = format!("factoring {bits} bits by the quadratic sieve");
    let found = rusqsieve::factor_with_progress(input, config, |progress| {
        let total = match progress.amount().total() {
            rusqsieve::ProgressTotal::Estimated(total) => Some(total),
            _ => None,
        };
        let done = total.map_or(0, |total| progress.amount().completed().min(total));
        match control.report(&stage, done, total) {
            Ok(()) => ProgressAction::Continue,
            Err(Stopped) => ProgressAction::Cancel,
        }
    });
    match found {
        Ok(primes) => Ok((primes.expanded())
            .filter_map(|prime| prime.to_string().parse().ok())
            .collect()),
        Err(FactorError::Cancelled) => Err(Stopped),
        Err(_) => Ok(Vec::new()),
    }
}
