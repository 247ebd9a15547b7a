//! Bisson's algorithm: ascend the lattice of orders from Z\[π\]. `docs/prover.md` lists where this
//! departs from the paper.

use endocert_classgroup::random_relation;
use rug::Integer;

use super::{BLIND_PRIMES, Search};
use crate::error::{Error, Result};

/// Random relations to draw for one test. At least half of them can decide it.
const DRAWS: u64 = 64;

impl Search<'_> {
    pub fn ascend(&mut self) -> Result<()> {
        while !self.factors.is_complete() {
            self.factor_further()?;
        }
        for prime in BLIND_PRIMES {
            self.settle_by_volcano(prime)?;
        }
        // A test either moves to the order directly above, or shows that End(E) is not that way.
        // Large primes go first, because they shrink the class group most.
        for (prime, _) in self.conductor().iter().rev() {
            while !self.is_settled(prime) {
                self.test_order(&Integer::from(&self.bound / prime))?;
            }
        }
        Ok(())
    }

    /// Walks a random relation that holds in the order of this conductor, but not in the bound's.
    fn test_order(&mut self, conductor: &Integer) -> Result<()> {
        let (discriminant, generators) = (&self.frobenius.field_discriminant, self.generators());
        for index in 0..DRAWS {
            let relation =
                random_relation(discriminant, conductor, &generators, index, self.control)?;
            if self.is_informative(&relation) {
                return self.walk(&relation);
            }
        }
        Err(Error::internal("no random relation told two orders apart"))
    }
}
