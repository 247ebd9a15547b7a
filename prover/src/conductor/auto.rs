//! The default strategy. It works down from the maximal order, so that its cost follows the
//! discriminant of End(E) and not q, and it factors v only when a walk has shown the need.

use rug::Integer;

use super::{BLIND_PRIMES, Factored, Search};
use crate::error::{Error, Result};
use crate::factoring::product;

/// A guess takes in further primes while its relation costs at most this many times more.
const STRIDE: f64 = 2.0;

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

    /// The settled prime powers of the bound, and all those of primes up to `largest`.
    fn guess(&self, largest: &Integer) -> Factored {
        let mut guess = self.conductor();
        guess.retain(|(prime, _)| prime <= largest || self.is_settled(prime));
        guess
    }

    /// Guesses larger and larger conductors, by adding the smallest primes of the bound, until
    /// closed walks have brought the bound down to the guess.
    fn descend(&mut self) -> Result<()> {
        let mut largest = Integer::new();
        loop {
            let guess = self.guess(&largest);
            if product(&guess) == self.bound {
                return Ok(());
            }
            if self.walks_against(product(&guess)).next().is_none() {
                self.walk_cheapest(&guess)?;
                continue;
            }

            // u has a prime outside the guess. A quick search keeps small ones from hiding.
            self.factors.deepen(1, self.control)?;
            if self.conductor() == guess {
                self.factor_further()?;
            }
            let mut allowance = None;
            for (prime, _) in self
                .conductor()
                .into_iter()
                .filter(|power| !guess.contains(power))
            {
                let cost = self.relation_cost(&self.guess(&prime));
                if cost >= *allowance.get_or_insert(STRIDE * cost) && self.guess(&largest) != guess
                {
                    break;
                }
                largest = largest.max(prime);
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
