//! The default strategy. It works down from the maximal order, so that its cost follows the
//! discriminant of End(E) and not q, and it factors v only when a walk has shown the need.

use rug::Integer;

use super::{BLIND_PRIMES, Factored, Search};
use crate::error::{Error, Result};
use crate::factoring::product;

/// A guess grows by at least this many bits at a time, if the primes are small.
const STRIDE_BITS: u32 = 24;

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

    /// The prime powers of the bound that are known to be those of u, and the other known ones.
    fn split_conductor(&self) -> (Factored, Factored) {
        self.conductor()
            .into_iter()
            .partition(|(prime, _)| self.is_settled(prime))
    }

    /// Explores every volcano if that is cheaper than relations, and else only the very cheap ones.
    fn settle_cheap_volcanoes(&mut self) -> Result<()> {
        let (settled, open) = self.split_conductor();
        if open.is_empty() {
            return Ok(());
        }
        let relation = self.relation_cost(&settled);
        let costs: Vec<_> = open
            .iter()
            .map(|(prime, _)| self.volcano_cost(prime))
            .collect();
        let all = self.factors.is_complete() && costs.iter().sum::<f64>() < 2.0 * relation;
        for ((prime, _), cost) in open.iter().zip(costs) {
            if all || cost < relation / 2.0 {
                self.settle_by_volcano(prime.to_u32_wrapping())?;
            }
        }
        Ok(())
    }

    /// Guesses larger and larger conductors, by adding the smallest primes of the bound, until
    /// closed walks have brought the bound down to the guess.
    fn descend(&mut self) -> Result<()> {
        let mut largest = Integer::new();
        loop {
            let (mut guess, open) = self.split_conductor();
            let (guessed, mut beyond): (Factored, Factored) =
                open.into_iter().partition(|(prime, _)| *prime <= largest);
            let stride = STRIDE_BITS.max(product(&guessed).significant_bits() / 2);
            guess.extend(guessed);
            guess.sort();
            if product(&guess) == self.bound {
                return Ok(());
            }
            if self.walks_against(product(&guess)).next().is_none() {
                self.walk_cheapest(&guess)?;
                continue;
            }

            // u has a prime outside the guess. A quick search first keeps small ones from hiding.
            let known = self.conductor().len();
            self.factors.deepen(1, self.control)?;
            if self.conductor().len() == known && beyond.is_empty() {
                self.factor_further()?;
            }
            // A prime that was just found may be below the largest one, and then joins the guess.
            beyond = self.conductor();
            beyond.retain(|(prime, _)| *prime > largest && !self.is_settled(prime));
            let mut added = 0;
            for (prime, exponent) in beyond {
                let bits = prime.significant_bits() * exponent;
                if added > 0 && added + bits > stride + stride / 2 {
                    break;
                }
                (largest, added) = (prime, added + bits);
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
