//! Kernels of isogenies of prime degree ℓ, from the cheapest of three engines.
//!
//! | Engine | Works | Cheap when |
//! |---|---|---|
//! | [`division`] | always | ℓ is small |
//! | [`torsion`] | for a split ℓ | the eigenvalue has a small order modulo ℓ |
//! | [`elkies`] | for p > ℓ, away from j = 0, 1728 and repeated roots | always |

mod division;
mod elkies;
#[cfg(test)]
mod tests;
mod torsion;

use endocert_arith::{Curve, Element, Extension, Modulus, Poly};
use endocert_control::Control;
use endocert_format::Step;
use rug::Integer;

use crate::Strategy;
use crate::cost::Costs;
use crate::error::{Error, Result};
use crate::frobenius::Frobenius;

/// `--strategy ascend` uses the paper's engine for every step that costs less than this.
const TORSION_SECONDS: f64 = 0.25;

/// A separable isogeny of prime degree, with Vélu's codomain.
#[derive(Clone)]
pub struct Isogeny {
    pub degree: u32,
    pub kernel: Poly,
    pub codomain: Curve,
}

impl Isogeny {
    fn new(curve: &Curve, degree: u32, kernel: Poly) -> Self {
        let codomain = curve.isogenous(degree, &kernel);
        Self {
            degree,
            kernel,
            codomain,
        }
    }

    pub fn step(&self) -> Step {
        Step {
            degree: self.degree,
            kernel: self.kernel.encode_monic(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Engine {
    Division,
    Torsion,
    Elkies,
}

/// Finds isogenies between the curves that share one Frobenius.
pub struct Engines<'a> {
    frobenius: &'a Frobenius,
    control: &'a Control,
    pub costs: Costs,
    strategy: Strategy,
    torsion: torsion::Torsion,
    elkies: elkies::Elkies,
}

impl<'a> Engines<'a> {
    pub fn new(
        curve: &Curve,
        frobenius: &'a Frobenius,
        strategy: Strategy,
        control: &'a Control,
    ) -> Self {
        Self {
            frobenius,
            control,
            costs: Costs::new(curve.field()),
            strategy,
            torsion: torsion::Torsion::default(),
            elkies: elkies::Elkies::new(curve.field()),
        }
    }

    /// The engines that apply, in the order to try them, with the costs of a first and of a
    /// further step.
    fn plan(&self, prime: u32, eigenvalue: u32) -> Vec<(Engine, [f64; 2])> {
        let torsion = self
            .costs
            .torsion(prime, abscissa_degree(eigenvalue, prime));
        let mut plan = vec![
            (Engine::Torsion, [torsion; 2]),
            (Engine::Division, [self.costs.division(prime); 2]),
        ];
        if self.strategy == Strategy::Ascend && torsion < TORSION_SECONDS {
            return plan;
        }
        if self.elkies.applies(prime) {
            let next = self.costs.elkies(prime);
            plan.push((
                Engine::Elkies,
                [next + self.costs.elkies_start(prime), next],
            ));
        }
        plan.sort_by(|(_, a), (_, b)| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
        plan
    }

    /// The costs of a first and of a further [`Self::directed`] step.
    pub fn directed_cost(&self, prime: u32, eigenvalue: u32) -> [f64; 2] {
        self.plan(prime, eigenvalue)[0].1
    }

    /// The isogeny on whose kernel π acts as `eigenvalue`, for an odd `prime` that divides none
    /// of q, t and t² − 4q. `before` is the j-invariant from which such a step led to `curve`.
    pub fn directed(
        &self,
        curve: &Curve,
        prime: u32,
        eigenvalue: u32,
        before: Option<&Element>,
    ) -> Result<Isogeny> {
        for (engine, _) in self.plan(prime, eigenvalue) {
            let kernel = match engine {
                Engine::Division => Some(division::eigenspace(
                    curve,
                    prime,
                    eigenvalue,
                    self.control,
                )?),
                Engine::Torsion => {
                    self.torsion
                        .kernel(curve, self.frobenius, prime, eigenvalue, self.control)?
                }
                Engine::Elkies => {
                    self.elkies
                        .directed(curve, prime, eigenvalue, before, self.control)?
                }
            };
            if let Some(kernel) = kernel.filter(|kernel| kernel.degree() == prime as usize / 2) {
                return Ok(Isogeny::new(curve, prime, kernel));
            }
        }
        Err(Error::internal("no engine found a step's kernel"))
    }

    /// The minimal polynomial of the abscissa of a point on which π acts as `eigenvalue`, for a
    /// `prime` as in [`Self::directed`].
    pub fn eigenvector(&self, curve: &Curve, prime: u32, eigenvalue: u32) -> Result<Poly> {
        (self
            .torsion
            .orbit(curve, self.frobenius, prime, eigenvalue, self.control)?)
        .ok_or_else(|| Error::internal("no eigenvector of Frobenius was found"))
    }

    /// The costs of a first and of a further call of [`Self::in_volcano`].
    pub fn volcano_cost(&self, prime: u32) -> [f64; 2] {
        let division = [3.0 * self.costs.division(prime); 2];
        let elkies = 3.0 * self.costs.elkies(prime);
        if self.elkies.applies(prime) && elkies + self.costs.elkies_start(prime) < 2.0 * division[0]
        {
            [elkies + self.costs.elkies_start(prime), elkies]
        } else {
            division
        }
    }

    /// For a `prime` that divides v: the one isogeny from a curve on the floor, or else three of
    /// the ℓ + 1 isogenies.
    pub fn in_volcano(&self, curve: &Curve, prime: u32, eigenvalue: u32) -> Result<Vec<Isogeny>> {
        let mut kernels = None;
        if self.volcano_cost(prime)[1] < 3.0 * self.costs.division(prime) {
            kernels = self.elkies.in_volcano(curve, prime, self.control)?;
        }
        let kernels = match kernels {
            Some(kernels) => kernels,
            None => division::in_volcano(curve, prime, eigenvalue, self.control)?,
        };
        let isogenies = kernels
            .into_iter()
            .map(|kernel| Isogeny::new(curve, prime, kernel));
        Ok(isogenies.collect())
    }
}

/// The order of `eigenvalue` in (Z/ℓ)*/±1: the degree of the abscissas of its eigenvectors.
pub fn abscissa_degree(eigenvalue: u32, prime: u32) -> u32 {
    let powers = std::iter::successors(Some(eigenvalue), |power| Some(power * eigenvalue % prime));
    (1..prime)
        .zip(powers)
        .find(|&(_, power)| power == 1 || power == prime - 1)
        .map_or(1, |(degree, _)| degree)
}

/// A polynomial that vanishes at exactly those roots of `modulus` whose points have
/// π(P) = ±\[λ\]P.
fn eigenvalue_gap(
    curve: &Curve,
    modulus: &Modulus,
    prime: u32,
    eigenvalue: u32,
    control: &Control,
) -> Result<Poly> {
    let (numerator, denominator) =
        curve.multiplication_map(eigenvalue.min(prime - eigenvalue), modulus);
    Ok(modulus.mul(&modulus.try_frobenius(control)?, &denominator) - numerator)
}

/// The kernel polynomial of the rational subgroup of odd prime order that has a point at `x`.
fn subgroup(lifted: &Curve, extension: &Extension, x: &Element, prime: u32) -> Option<Poly> {
    let multiples = (1..=prime / 2).map(|n| lifted.multiply_x(x, &Integer::from(n)));
    let abscissas = multiples.collect::<Option<Vec<_>>>()?;
    extension.descend_poly(&Poly::from_roots(extension.field(), &abscissas))
}
