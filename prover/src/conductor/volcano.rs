//! The curve's level in an ℓ-volcano, by Kohel's method.
//!
//! Of three isogenies from a curve above the floor, at least one leads down, and a path that has
//! gone down and never turns back keeps going down. So the shortest of three such paths to the
//! floor has the curve's height as its length.

use endocert_arith::Poly;
use endocert_control::convert::to_natural;
use endocert_format::limits::{CERTIFICATE_BYTES, STEP_DEGREE};
use endocert_format::{Floor, Fork, Kernel, Witness};
use rug::Integer;

use super::Search;
use crate::error::{Error, Result};
use crate::isogeny::Isogeny;

/// No volcano is explored that is expected to cost more seconds than this.
const MOST_SECONDS: f64 = 20_000.0;

/// Where the curve is in one volcano.
pub struct Position {
    /// A shortest path to the floor.
    descent: Vec<Isogeny>,
    /// A path of the same length that starts elsewhere.
    other: Vec<Isogeny>,
    /// The kernel of the one isogeny from the end of `descent`.
    last_kernel: Poly,
}

impl Position {
    /// The number of levels between the curve and the floor.
    pub fn height(&self) -> usize {
        self.descent.len()
    }

    /// The witness that the curve is at least this high.
    pub fn fork(&self, prime: u32) -> Witness {
        let paths = [kernels(&self.descent), kernels(&self.other)];
        Witness::Fork(Fork { prime, paths })
    }
}

fn kernels(path: &[Isogeny]) -> Vec<Kernel> {
    path.iter()
        .map(|isogeny| isogeny.kernel.encode_monic())
        .collect()
}

impl Search<'_> {
    fn depth(&self, prime: &Integer) -> u32 {
        self.frobenius.conductor.clone().remove_factor(prime).1
    }

    /// The cost of exploring this volcano and checking the result; infinite if out of reach.
    pub(super) fn volcano_cost(&self, prime: &Integer) -> f64 {
        let depth = f64::from(self.depth(prime));
        let element_bytes = to_natural(&self.frobenius.q).to_be_bytes().len() + 1;
        let fits = |&prime: &u32| {
            prime <= STEP_DEGREE && (prime * prime / 2) as usize * element_bytes < CERTIFICATE_BYTES
        };
        let Some(prime) = prime.to_u32().filter(fits) else {
            return f64::INFINITY;
        };
        let (costs, [first, next]) = (&self.engines.costs, self.engines.volcano_cost(prime));
        let cost = first
            + 2.0 * (depth - 0.5) * (next + costs.check_step(prime))
            + costs.check_floor(prime);
        if cost < MOST_SECONDS {
            cost
        } else {
            f64::INFINITY
        }
    }

    /// The double root of X² − tX + q modulo a prime of v.
    fn double_eigenvalue(&self, prime: u32) -> u32 {
        self.frobenius.eigenvalues(prime)[0]
    }

    pub(super) fn explore(&self, prime: u32) -> Result<Position> {
        let (depth, eigenvalue) = (self.depth(&prime.into()), self.double_eigenvalue(prime));
        let stage = format!("descending the {prime}-volcano");
        self.control.report(&stage, 0, Some(depth.into()))?;
        let first = self.engines.in_volcano(self.curve, prime, eigenvalue)?;
        if let [only] = &first[..] {
            return Ok(Position {
                descent: Vec::new(),
                other: Vec::new(),
                last_kernel: only.kernel.clone(),
            });
        }

        // The paths grow together, each beside the j-invariant before its last.
        let start = |isogeny| (vec![isogeny], self.curve.j_invariant());
        let mut paths: Vec<_> = first.into_iter().map(start).collect();
        for length in 1..=depth {
            self.control
                .report(&stage, length.into(), Some(depth.into()))?;
            let mut longer = Vec::new();
            for (index, (path, before)) in paths.iter().enumerate() {
                let end = &path[path.len() - 1].codomain;
                let onward = self.engines.in_volcano(end, prime, eigenvalue)?;
                if let ([only], Some((other, _))) =
                    (&onward[..], paths.get(usize::from(index == 0)))
                {
                    return Ok(Position {
                        descent: path.clone(),
                        other: other.clone(),
                        last_kernel: only.kernel.clone(),
                    });
                }
                // A path that has gone up to j = 0 or 1728 may find no way on; it is not needed.
                if let Some(next) = onward
                    .into_iter()
                    .find(|next| next.codomain.j_invariant() != *before)
                {
                    longer.push(([path.clone(), vec![next]].concat(), end.j_invariant()));
                }
            }
            paths = longer;
        }
        Err(Error::internal("no path reached the floor of a volcano"))
    }

    /// The witness that the curve is at most this high: at the end of the descent, no point of
    /// order ℓ outside the one kernel is an eigenvector.
    pub(super) fn floor(&self, prime: u32, position: &Position) -> Witness {
        let end = position
            .descent
            .last()
            .map_or(self.curve, |isogeny| &isogeny.codomain);
        Witness::Floor(Floor {
            prime,
            path: kernels(&position.descent),
            eigenvalue: self.double_eigenvalue(prime),
            torsion: (end.division_polynomial(prime) / &position.last_kernel).encode_monic(),
        })
    }
}
