//! Eigenvalues of Frobenius as witnesses for the trace. They need no factoring, so they make up
//! whatever the points leave open.

use endocert_format::limits::STEP_DEGREE;
use endocert_format::{Eigenvalue, Witness};
use rayon::prelude::*;
use rug::Integer;

use crate::conductor::Search;
use crate::error::Result;

/// A choice of primes, each with an eigenvalue.
pub struct Eigenvalues {
    primes: Vec<(u32, u32)>,
    /// The cost of finding and checking them; infinite if they do not suffice.
    pub cost: f64,
}

impl Eigenvalues {
    /// The primes that raise `modulus` to `needed` at the least cost for each bit.
    pub fn plan(search: &Search<'_>, modulus: &Integer, needed: &Integer) -> Self {
        let costs = &search.engines.costs;
        let mut offers = Vec::new();
        for (prime, eigenvalues) in search.split_primes(STEP_DEGREE) {
            // The eigenvalues ±1 belong to points, whose orders are in the modulus already.
            let usable = eigenvalues
                .into_iter()
                .filter(|eigenvalue| (2..prime - 1).contains(eigenvalue));
            let checking = costs.check_step(prime) + 3.0 * costs.check_direction(prime);
            let priced = usable.map(|eigenvalue| {
                (
                    search.engines.directed_cost(prime, eigenvalue)[0] + checking,
                    eigenvalue,
                )
            });
            if let Some((cost, eigenvalue)) = priced.min_by(|a, b| a.0.total_cmp(&b.0))
                && !modulus.is_divisible_u(prime)
            {
                offers.push((cost / f64::from(prime.ilog2()), cost, prime, eigenvalue));
            }
        }
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut plan, mut reached) = (
            Self {
                primes: Vec::new(),
                cost: 0.0,
            },
            modulus.clone(),
        );
        for (_, cost, prime, eigenvalue) in offers {
            plan.primes.push((prime, eigenvalue));
            plan.cost += cost;
            reached *= prime;
            if reached >= *needed {
                return plan;
            }
        }
        Self {
            cost: f64::INFINITY,
            ..plan
        }
    }

    pub fn witnesses(&self, search: &Search<'_>) -> Result<Vec<Witness>> {
        let (curve, engines, control) = (search.curve, &search.engines, search.control);
        let done = std::sync::atomic::AtomicU64::new(0);
        let witness = |&(prime, eigenvalue): &(u32, u32)| {
            let step = engines.directed(curve, prime, eigenvalue, None)?.step();
            let done = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed) + 1;
            control.report(
                "finding eigenvalues of Frobenius",
                done,
                Some(self.primes.len() as u64),
            )?;
            Ok(Witness::Eigenvalue(Eigenvalue { step, eigenvalue }))
        };
        self.primes
            .par_iter()
            .with_max_len(1)
            .map(witness)
            .collect()
    }
}
