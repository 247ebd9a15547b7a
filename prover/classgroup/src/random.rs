//! Random relations, by the algorithm of section 6 of Bisson's "Computing endomorphism rings of
//! elliptic curves under the GRH": draw exponents x on small primes, reduce their ideal, and if the
//! result factors with exponents y, return x − y. `docs/relations.md` lists the constants changed.

use endocert_control::{Control, Random};
use rand::{Rng, SeedableRng};
use rayon::prelude::*;
use rug::Integer;

use crate::form::Form;
use crate::modular::ln;
use crate::order::Order;
use crate::{Error, Generator, Relation};

/// The fewest primes that get a random exponent.
const FEWEST_PRIMES: usize = 6;
/// The logarithm of the least ratio of exponent vectors to √|D|.
const MARGIN: f64 = 4.0;
const LARGEST_EXPONENT: i64 = 4096;
/// The ideals that one task tries.
const TRIALS: u32 = 4096;
/// The search gives up after 2 to this power tasks.
const ROUNDS: u32 = 22;

/// A quasi-random relation of the order of this conductor, found with no knowledge of its class
/// group. Each `index` gives an independent one.
pub fn random_relation(
    field_discriminant: &Integer,
    conductor: &Integer,
    generators: &[Generator],
    index: u64,
    control: &Control,
) -> Result<Relation, Error> {
    let order = Order::maximal(field_discriminant, generators).suborder(conductor, usize::MAX)?;
    let log_size = ln(&order.discriminant);
    // In a small order the cheapest primes may all miss a subgroup, so later indices add primes.
    let fewest = FEWEST_PRIMES + (index % 64 / 8) as usize;
    let bounds = exponent_bounds(&order, fewest, log_size / 2.0 + MARGIN)?;

    // The paper's bound L(|D|)^(1/(2√2)) on the norms, and the number of split primes below it.
    let norm_bound = (log_size * log_size.ln() / 8.0).sqrt().exp().max(8.0);
    let mut width = bounds
        .len()
        .max((0.6 * norm_bound / norm_bound.ln()) as usize);
    let seed: [u8; 32] = control.random("random relation", index).random();
    for round in 0..ROUNDS {
        let search = Search {
            order: &order,
            bounds: &bounds,
            width: width.min(order.primes.len()),
        };
        let task = |task: u32| {
            let trials = u64::from(task) * u64::from(TRIALS);
            if let Err(stopped) = control.report("drawing a random relation", trials, None) {
                return Some(Err(stopped.into()));
            }
            let mut random = Random::from_seed(seed);
            random.set_stream(task.into());
            search
                .run(&mut random)
                .map(|exponents| order.relation(&exponents))
        };
        let found = match round {
            0 => task(1),
            _ => (1 << round..2 << round)
                .into_par_iter()
                .by_uniform_blocks(32)
                .find_map_first(task),
        };
        if let Some(outcome) = found {
            return outcome;
        }
        // Past the paper's expected number of trials, this field is short of small split primes.
        if f64::from(TRIALS) * f64::from(2 << round) > norm_bound * norm_bound / 4.0 {
            width += width.div_ceil(6);
        }
    }
    Err(Error::TooLarge)
}

/// Bounds on the exponents of the cheapest primes, which allow e^`entropy` vectors. Each rise goes
/// to the prime that adds the most vectors for its cost.
fn exponent_bounds(order: &Order, fewest: usize, entropy: f64) -> Result<Vec<i64>, Error> {
    let mut bounds: Vec<i64> = (0..order.primes.len())
        .map(|index| i64::from(index < fewest))
        .collect();
    let gain = |bound: i64| (2.0 / (2 * bound + 1) as f64).ln_1p();
    let mut missing = entropy - fewest.min(bounds.len()) as f64 * gain(0);
    while missing > 0.0 {
        let price = |index: usize| {
            let split = &order.primes[index];
            (if bounds[index] == 0 {
                split.first
            } else {
                split.next
            }) / gain(bounds[index])
        };
        let open = (0..bounds.len()).filter(|&index| bounds[index] < LARGEST_EXPONENT);
        let prices = open.map(|index| (price(index), index));
        let (_, best) = prices
            .min_by(|x, y| x.0.total_cmp(&y.0))
            .ok_or(Error::TooFewPrimes)?;
        missing -= gain(bounds[best]);
        bounds[best] += 1;
    }
    bounds.retain(|&bound| bound > 0);
    Ok(bounds)
}

struct Search<'a> {
    order: &'a Order,
    bounds: &'a [i64],
    /// The number of primes over which a reduced ideal must factor.
    width: usize,
}

impl Search<'_> {
    /// Draws exponents, then moves one of them by 1 for each further trial.
    fn run(&self, random: &mut Random) -> Option<Vec<i64>> {
        let mut scratch = Default::default();
        let mut form = Form::principal(&self.order.discriminant);
        let mut exponents = vec![0; self.width];
        for ((split, &bound), exponent) in self
            .order
            .primes
            .iter()
            .zip(self.bounds)
            .zip(&mut exponents)
        {
            *exponent = random.random_range(-bound..=bound);
            for _ in 0..exponent.abs() {
                form.step(split.prime, split.directed_root(*exponent), &mut scratch);
            }
        }
        for _ in 0..TRIALS {
            let relation = self.quotient(&exponents, &form, &mut scratch[0]);
            if relation.is_some() {
                return relation;
            }
            let index = random.random_range(0..self.bounds.len() as u32) as usize;
            let mut direction = if random.random() { 1 } else { -1 };
            if (exponents[index] + direction).abs() > self.bounds[index] {
                direction = -direction;
            }
            exponents[index] += direction;
            let split = &self.order.primes[index];
            form.step(split.prime, split.directed_root(direction), &mut scratch);
        }
        None
    }

    /// `exponents` less those of the form's ideal, if it factors and the two differ.
    fn quotient(&self, exponents: &[i64], form: &Form, norm: &mut Integer) -> Option<Vec<i64>> {
        norm.clone_from(&form.a);
        let mut quotient = exponents.to_vec();
        for (split, exponent) in self.order.primes.iter().zip(&mut quotient) {
            while norm.is_divisible_u(split.prime) {
                norm.div_exact_u_mut(split.prime);
                *exponent -= if form.b.mod_u(split.prime) == split.root {
                    1
                } else {
                    -1
                };
            }
        }
        (*norm == 1 && quotient.iter().any(|&exponent| exponent != 0)).then_some(quotient)
    }
}
