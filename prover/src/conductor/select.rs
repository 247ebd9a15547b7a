//! The cheapest part of a search's evidence that still proves the conductor.

use endocert_format::Witness;
use rug::Integer;

use super::Search;
use crate::error::{Error, Result};

impl Search<'_> {
    /// The witnesses for the conductor, once a strategy has ended.
    pub fn witnesses(&self) -> Result<Vec<Witness>> {
        let mut witnesses = self.upper_bounds();
        for (prime, _) in self.conductor() {
            let witness = self.lower_bound(&prime)?;
            if !witnesses.contains(&witness) {
                witnesses.push(witness);
            }
        }
        Ok(witnesses)
    }

    /// Closed walks and forks whose multiples have the gcd u with v. The dearest go first, as long
    /// as the rest suffice.
    fn upper_bounds(&self) -> Vec<Witness> {
        let walks = (self.walks.iter())
            .filter_map(|walk| Some((walk.cost, walk.multiple.clone()?, walk.witness.clone())));
        let forks = self.positions.iter().map(|(&prime, position)| {
            let cost = 2.0 * position.height() as f64 * self.engines.costs.check_step(prime);
            (
                cost,
                self.multiple_from(prime, position),
                position.fork(prime),
            )
        });
        let mut kept: Vec<_> = walks.chain(forks).collect();
        kept.sort_by(|a, b| a.0.total_cmp(&b.0));
        for index in (0..kept.len()).rev() {
            let candidate = kept.remove(index);
            let rest = kept.iter().map(|(_, multiple, _)| multiple);
            if rest.fold(self.frobenius.conductor.clone(), Integer::gcd) != self.bound {
                kept.insert(index, candidate);
            }
        }
        kept.into_iter().map(|(_, _, witness)| witness).collect()
    }

    /// An open walk or a floor test, which shows that u does not divide u/`prime`.
    fn lower_bound(&self, prime: &Integer) -> Result<Witness> {
        let walks = self.walks_against(Integer::from(&self.bound / prime));
        let walk = walks.min_by(|a, b| a.cost.total_cmp(&b.cost));
        let position = prime
            .to_u32()
            .and_then(|prime| self.positions.get_key_value(&prime));
        match (walk, position) {
            (Some(walk), Some((&prime, _)))
                if walk.cost < self.engines.costs.check_floor(prime) =>
            {
                Ok(walk.witness.clone())
            }
            (_, Some((&prime, position))) => Ok(self.floor(prime, position)),
            (Some(walk), None) => Ok(walk.witness.clone()),
            (None, None) => Err(Error::internal("a prime of the conductor has no witness")),
        }
    }
}
