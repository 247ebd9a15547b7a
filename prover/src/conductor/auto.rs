//! The default strategy. It works down from the maximal order, so that its cost follows the
//! discriminant of End(E) and not q, and it factors v only when a walk has shown the need.

use rug::Integer;

use super::{BLIND_PRIMES, Factored, Search};
use crate::error::{Error, Result};
use crate::factoring::product;

/// A guess with several new primes counts as this many times its cost, since more walks must
/// follow to tell which of them are needed.
const SEVERAL_PRIMES: f64 = 3.0;
/// The most effort spent on factoring v while a guess is still open.
const QUICK_LEVELS: u32 = 4;

impl Search<'_> {
    pub fn auto(&mut self) -> Result<()> {
        self.take_free_walks();
        for prime in BLIND_PRIMES {
            self.settle_by_volcano(prime)?;
        }
        self.settle_cheap_volcanoes()?;
        self.descend()?;
        for (prime, _) in self.conductor().iter().rev() {
            while !self.is_settled(prime) {
                self.test_above(prime)?;
            }
        }
        Ok(())
    }

    /// Explores every volcano if that is cheaper than relations, and else only the very cheap ones.
    fn settle_cheap_volcanoes(&mut self) -> Result<()> {
        let (settled, open): (Factored, Factored) = self
            .conductor()
            .into_iter()
            .partition(|(prime, _)| self.is_settled(prime));
        if open.is_empty() {
            return Ok(());
        }
        let relation = self.relation_cost(&settled);
        let costs: Vec<_> = open
            .iter()
            .map(|(prime, _)| self.volcano_cost(prime))
            .collect();
        let all = self.factors.is_complete() && costs.iter().sum::<f64>() < 2.0 * relation;
        let mut spent = 0.0;
        for ((prime, _), cost) in open.iter().zip(costs) {
            if all || spent + cost < relation / 2.0 {
                self.settle_by_volcano(prime.to_u32_wrapping())?;
                spent += cost;
            }
        }
        Ok(())
    }

    /// The settled prime powers of the bound, and those whose prime is `wanted`.
    fn guess(&self, wanted: impl Fn(&Integer) -> bool) -> Factored {
        let mut guess = self.conductor();
        guess.retain(|(prime, _)| wanted(prime) || self.is_settled(prime));
        guess
    }

    /// The cheapest guess at a multiple of u that no walk has refuted, with its cost. A guess
    /// takes no unsettled prime, or one, or all up to some size.
    fn next_guess(&mut self) -> Option<(Factored, f64)> {
        let mut guesses = vec![(self.guess(|_| false), 0.0)];
        for (prime, _) in self.conductor().iter().rev() {
            guesses.push((self.guess(|other| other <= prime), SEVERAL_PRIMES));
            guesses.push((self.guess(|other| other == prime), 1.0));
        }
        guesses.retain(|(guess, _)| self.walks_against(product(guess)).next().is_none());
        if guesses.first()?.1 == 0.0 {
            return Some(guesses.swap_remove(0));
        }
        let priced = guesses.into_iter().map(|(guess, weight)| {
            let cost = weight * self.relation_cost(&guess);
            (guess, cost)
        });
        priced.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Tests dearer and dearer guesses, until closed walks have brought the bound down to one.
    fn descend(&mut self) -> Result<()> {
        let mut level = 0;
        loop {
            let Some((guess, cost)) = self.next_guess() else {
                self.factor_further()?;
                continue;
            };
            if product(&guess) == self.bound {
                return Ok(());
            }
            // A cheaper guess may hide in the part of v that is not factored.
            if level < QUICK_LEVELS && self.engines.costs.factoring(level + 1) < cost / 4.0 {
                level += 1;
                self.factors.deepen(level, self.control)?;
            } else {
                self.walk_cheapest(&guess)?;
                if product(&guess).is_divisible(&self.bound) {
                    return Ok(());
                }
            }
        }
    }

    /// Tests the order directly above the bound at `prime`, by a relation or by the volcano.
    fn test_above(&mut self, prime: &Integer) -> Result<()> {
        let above = self.above(prime);
        if self.volcano_cost(prime) < self.relation_cost(&above) {
            self.settle_by_volcano(prime.to_u32_wrapping())
        } else {
            self.walk_cheapest(&above)
        }
    }

    /// Walks the cheapest relation of this order that can teach something.
    fn walk_cheapest(&mut self, conductor: &Factored) -> Result<()> {
        if self.relation_cost(conductor).is_infinite() {
            let bits = (product(conductor).square() * &self.frobenius.field_discriminant)
                .significant_bits();
            return Err(Error::OutOfReach(format!(
                "the conductor divides {}, whose primes are too large for volcano walks, and \
                 relations are out of reach at a discriminant of {bits} bits",
                self.bound
            )));
        }
        let relation = self.cheapest_relation(conductor, Self::is_informative)?;
        self.walk(&relation)
    }
}
