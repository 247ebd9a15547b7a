//! Which primes a relation may use, what they cost, and which relation to walk.

use endocert_classgroup::{ClassGroup, Generator, Relation};

use super::{Factored, Search};
use crate::error::{Error, Result};

/// The degrees of relations' steps are below this.
const DEGREE_BOUND: u32 = 2000;
/// How many of the cheapest degrees the class group is offered.
const GENERATORS: usize = 150;
/// How often more primes are called in before two orders count as inseparable.
const BREADTHS: u32 = 6;

impl Search<'_> {
    /// The cheapest degrees. A step's cost is that of finding it, averaged over both directions,
    /// and of checking it.
    pub(super) fn generators(&self) -> Vec<Generator> {
        let costs = &self.engines.costs;
        let generator = |prime: u32| {
            let eigenvalues = self.frobenius.eigenvalues(prime);
            let [one, other] = [0, 1].map(|i| self.engines.directed_cost(prime, eigenvalues[i]));
            let [first, next] = [0, 1].map(|i| one[i].midpoint(other[i]) + costs.check_step(prime));
            Generator {
                prime,
                first: first + costs.check_direction(prime),
                next,
            }
        };
        let mut generators: Vec<_> = self
            .frobenius
            .split_primes(DEGREE_BOUND)
            .map(generator)
            .collect();
        generators.sort_by(|a, b| a.first.total_cmp(&b.first));
        generators.truncate(GENERATORS);
        generators
    }

    fn class_group(&mut self) -> &mut ClassGroup {
        let group = self.class_group.take();
        let build = || ClassGroup::new(&self.frobenius.field_discriminant, &self.generators());
        let group = group.unwrap_or_else(build);
        self.class_group.insert(group)
    }

    /// The cost of finding, walking and checking a relation of this order; infinite if hopeless.
    pub(super) fn relation_cost(&mut self, conductor: &Factored) -> f64 {
        let estimate = self.class_group().estimate(conductor);
        estimate.search_seconds + estimate.walk_cost
    }

    /// Whether the walk would lower the bound if it closed.
    pub(super) fn is_informative(&self, relation: &Relation) -> bool {
        !self
            .multiple_if_closed(&relation.a, &relation.b)
            .is_divisible(&self.bound)
    }

    /// The cheapest relation of this order that is `wanted`.
    pub(super) fn cheapest_relation(
        &mut self,
        conductor: &Factored,
        wanted: impl Fn(&Self, &Relation) -> bool,
    ) -> Result<Relation> {
        let control = self.control;
        for breadth in 0..BREADTHS {
            let relations = self.class_group().relations(conductor, breadth, control)?;
            if let Some(relation) = relations
                .into_iter()
                .find(|relation| wanted(self, relation))
            {
                return Ok(relation);
            }
        }
        Err(Error::internal("no relation told two orders apart"))
    }
}
