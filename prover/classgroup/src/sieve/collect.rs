//! Gathers relations from many families, and pairs the elements that share a large prime.
//!
//! Families run in parallel in batches of a fixed size, and their results are taken in order, so
//! the relations do not depend on the number of threads.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap, HashSet};

use endocert_control::Control;
use rayon::prelude::*;

use super::base::Base;
use super::family::{Family, Smooth, SparseRow};
use crate::Error;

/// The fewest relations in which each of the order's own primes must occur.
const OCCURRENCES: u32 = 3;
/// After this many families in a row that add nothing, the base has no more to give.
const MOST_BARREN: u64 = 256;

pub struct Collector<'a> {
    base: &'a Base,
    rows: Vec<SparseRow>,
    seen: HashSet<SparseRow>,
    /// The first element found with each large ideal, by its norm and lesser root.
    partial: HashMap<(u32, u32), Smooth>,
    /// The number of rows that use each column.
    occurrences: Vec<u32>,
    families: u64,
}

impl<'a> Collector<'a> {
    pub fn new(base: &'a Base) -> Self {
        let mut collector = Self {
            base,
            rows: Vec::new(),
            seen: HashSet::new(),
            partial: HashMap::new(),
            occurrences: vec![0; base.primes.len()],
            families: 0,
        };
        for ideal in base.primes.iter().filter(|ideal| ideal.ramified) {
            collector.add_row(vec![(ideal.column, 2)]);
        }
        collector
    }

    /// Sieves until there are `wanted` relations and each of the order's own primes is in some.
    /// Gives nothing if the smooth elements run out first.
    pub fn collect(
        &mut self,
        wanted: usize,
        control: &Control,
    ) -> Result<Option<&[SparseRow]>, Error> {
        let base = self.base;
        let mut last_gain = self.families;
        loop {
            let is_rare = |&index: &usize| {
                let column = base.primes[index].column as usize;
                column < base.kept && self.occurrences[column] < OCCURRENCES
            };
            let batch: Vec<_> = if self.rows.len() < wanted {
                vec![None; (base.small / 16).clamp(2, 128)]
            } else {
                (0..base.primes.len()).filter(is_rare).map(Some).collect()
            };
            if batch.is_empty() {
                return Ok(Some(&self.rows));
            }
            let before = self.rows.len();
            let sieve = |(offset, forced): (usize, Option<usize>)| {
                control.report(
                    "sieving for relations",
                    before.min(wanted) as u64,
                    Some(wanted as u64),
                )?;
                let number = self.families + offset as u64;
                let mut random = control.random("class group sieve", number);
                Ok(Family::new(base, forced, number.isqrt() as usize, &mut random).sieve())
            };
            let found: Vec<_> = batch
                .into_par_iter()
                .enumerate()
                .map(sieve)
                .collect::<Result<_, Error>>()?;
            self.families += found.len() as u64;
            found
                .into_iter()
                .flatten()
                .for_each(|smooth| self.add(smooth));
            if self.rows.len() > before {
                last_gain = self.families;
            } else if self.families - last_gain > MOST_BARREN {
                return Ok(None);
            }
        }
    }

    fn add(&mut self, smooth: Smooth) {
        if smooth.cofactor == 1 {
            return self.add_row(smooth.row);
        }
        match self.partial.entry((
            smooth.cofactor,
            smooth.root.min(smooth.cofactor - smooth.root),
        )) {
            Entry::Vacant(entry) => drop(entry.insert(smooth)),
            Entry::Occupied(entry) => {
                // The same ideal cancels in a quotient, and its conjugate in a product.
                let sign = if entry.get().root == smooth.root {
                    -1
                } else {
                    1
                };
                let mut sum = BTreeMap::from_iter(smooth.row);
                for &(column, exponent) in &entry.get().row {
                    *sum.entry(column).or_default() += sign * exponent;
                }
                self.add_row(
                    sum.into_iter()
                        .filter(|&(_, exponent)| exponent != 0)
                        .collect(),
                );
            }
        }
    }

    fn add_row(&mut self, mut row: SparseRow) {
        let Some(sign) = row.first().map(|(_, exponent)| exponent.signum()) else {
            return;
        };
        row.iter_mut().for_each(|(_, exponent)| *exponent *= sign);
        if self.seen.insert(row.clone()) {
            row.iter()
                .for_each(|&(column, _)| self.occurrences[column as usize] += 1);
            self.rows.push(row);
        }
    }
}
