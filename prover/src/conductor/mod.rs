//! The search for the conductor u of End(E), among the divisors of v.
//!
//! A [`Search`] holds a known multiple of u, the *bound*, with the evidence for it. Both
//! strategies lower the bound until each of its primes is shown to be needed.

mod ascend;
mod auto;
mod relations;
mod select;
mod volcano;
mod walk;

use std::collections::BTreeMap;

use endocert_arith::Curve;
use endocert_classgroup::ClassGroup;
use endocert_control::Control;
use endocert_control::convert::to_natural;
use endocert_primes::Factors;
use rug::Integer;
use rug::ops::Pow;

use crate::Strategy;
use crate::error::{Error, Result};
use crate::factoring::{Factorer, parts};
use crate::frobenius::Frobenius;
use crate::isogeny::Engines;
use volcano::Position;
use walk::Walk;

/// A conductor by its increasing primes, each with a positive exponent.
type Factored = Vec<(Integer, u32)>;

/// Relations cannot tell the top two levels apart at these primes, so volcanoes settle them.
const BLIND_PRIMES: [u32; 2] = [2, 3];

pub struct Search<'a> {
    pub curve: &'a Curve,
    pub frobenius: &'a Frobenius,
    pub factorer: &'a Factorer,
    pub control: &'a Control,
    pub engines: Engines<'a>,
    /// A multiple of u that divides v.
    bound: Integer,
    /// What is known of the factors of `bound`.
    factors: Factors,
    walks: Vec<Walk>,
    /// The curve's place in each volcano that was explored.
    positions: BTreeMap<u32, Position>,
    class_group: Option<ClassGroup>,
}

impl<'a> Search<'a> {
    pub fn new(
        curve: &'a Curve,
        frobenius: &'a Frobenius,
        factorer: &'a Factorer,
        strategy: Strategy,
        control: &'a Control,
    ) -> Self {
        Self {
            curve,
            frobenius,
            factorer,
            control,
            engines: Engines::new(curve, frobenius, strategy, control),
            bound: frobenius.conductor.clone(),
            factors: frobenius.conductor_factors.clone(),
            walks: Vec::new(),
            positions: BTreeMap::new(),
            class_group: None,
        }
    }

    /// The known primes of the bound. Once a strategy has ended, this is u.
    pub fn conductor(&self) -> Factored {
        let primes = self.factors.primes();
        primes
            .map(|(prime, exponent)| (prime.clone(), exponent))
            .collect()
    }

    /// The bound with one factor `prime` less: the order directly above in that direction.
    fn above(&self, prime: &Integer) -> Factored {
        let mut powers = self.conductor();
        for (_, exponent) in powers.iter_mut().filter(|(other, _)| other == prime) {
            *exponent -= 1;
        }
        powers.retain(|&(_, exponent)| exponent > 0);
        powers
    }

    fn lower_bound_to(&mut self, multiple: &Integer) {
        if !multiple.is_divisible(&self.bound) {
            self.bound.gcd_mut(multiple);
            self.factors = self.factorer.start(&self.bound, parts(&self.factors));
        }
    }

    fn record(&mut self, walk: Walk) {
        if let Some(multiple) = &walk.multiple {
            self.lower_bound_to(multiple);
        }
        self.walks.push(walk);
    }

    /// The open walks which show that u does not divide `conductor`.
    fn walks_against(&self, conductor: Integer) -> impl Iterator<Item = &Walk> {
        let walks = self.walks.iter();
        walks.filter(move |walk| walk.multiple.is_none() && walk.b.is_divisible(&conductor))
    }

    /// Whether the bound is known to hold `prime` no more often than u does.
    fn is_settled(&self, prime: &Integer) -> bool {
        !self.bound.is_divisible(prime)
            || prime
                .to_u32()
                .is_some_and(|prime| self.positions.contains_key(&prime))
            || self
                .walks_against(Integer::from(&self.bound / prime))
                .next()
                .is_some()
    }

    /// Finds the exponent of `prime` in u from its volcano.
    fn settle_by_volcano(&mut self, prime: u32) -> Result<()> {
        if !self.is_settled(&prime.into()) {
            let position = self.explore(prime)?;
            self.lower_bound_to(&self.multiple_from(prime, &position));
            self.positions.insert(prime, position);
        }
        Ok(())
    }

    /// The multiple of u that a position shows.
    fn multiple_from(&self, prime: u32, position: &Position) -> Integer {
        &self.frobenius.conductor / Integer::from(prime).pow(position.height() as u32)
    }

    /// Finds another prime of the bound, which must have a composite part.
    fn factor_further(&mut self) -> Result<()> {
        self.control
            .report("factoring the conductor of Z[pi]", 0, None)?;
        if self.factorer.find_prime(&mut self.factors, self.control)? {
            return Ok(());
        }
        let rest = self.factors.composites().map(|(part, _)| part).product();
        Err(Error::UnfactoredConductor(to_natural(&rest)))
    }
}
