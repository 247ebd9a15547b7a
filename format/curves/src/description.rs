//! A curve with the hints and the claims that came with it.

use dashu_int::{IBig, UBig};
use endocert_certificate::{Certificate, Curve, Statement};
use endocert_facts::{Primes, Ring};

use super::algebra::{Field, Polynomials, Weierstrass};
use super::claims::judge::Judge;
use super::claims::{Claim, FalseClaim, Findings, Quantity, Subgroup, orders, subgroup};
use super::model::Model;
use super::{CurveError, display, limits};

/// An elliptic curve over a finite field, with the hints and the claims that came with it.
///
/// The claims are those of the input as it was read: changing a field here drops none of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    /// The curve, in the one form that certificates use.
    pub curve: Curve,
    /// Numbers said to divide t² − 4q. They are hints, never claims.
    pub factors: Vec<UBig>,
    /// The stated number of points on the whole curve, if the input determines it.
    pub order: Option<UBig>,
    /// The curve that the claims are about.
    pub(crate) model: Model,
    pub(crate) claims: Vec<Claim>,
}

impl Description {
    pub(crate) fn new(model: &Model, claims: Vec<Claim>) -> Result<Self, CurveError> {
        let field = model.field();
        let work = claims.iter().map(|claim| match claim {
            Claim::Subgroup(Subgroup {
                generator: Some(_),
                order,
                ..
            })
            | Claim::Point {
                order: order @ Some(_),
                ..
            } => Weierstrass::work_for(field, order.as_ref().unwrap_or(field.size())),
            _ => 0,
        });
        let work = work.fold(0, usize::saturating_add);
        let what = "checking a generator in this field";
        limits::within(work, limits::GENERATOR_WORK, what, "word operations")?;
        let mut description = Self {
            curve: model.curve(),
            factors: Vec::new(),
            order: None,
            model: model.clone(),
            claims,
        };
        description.take_order();
        Ok(description)
    }

    /// The description of `curve` with no claim, if it is an elliptic curve over a finite field.
    pub fn from_curve(curve: &Curve) -> Result<Self, CurveError> {
        let ring = Polynomials::new(curve.p.0.clone())?;
        limits::degree(curve.degree as usize)?;
        ring.admit_degree(curve.degree as usize)?;
        let malformed =
            || CurveError::invalid("the modulus or a coefficient does not fit the field");
        let Weierstrass { field, ainvs, .. } = Weierstrass::of(curve).ok_or_else(malformed)?;
        let model = Model::long(Field::new(ring, field.modulus().clone())?, ainvs)?;
        (model.curve() == *curve)
            .then_some(())
            .ok_or_else(malformed)?;
        Self::new(&model, Vec::new())
    }

    /// Adds the claim that End(E) has this discriminant.
    pub fn claim_discriminant(&mut self, discriminant: IBig) {
        self.add(Claim::Value(
            "discriminant",
            Quantity::Discriminant,
            discriminant,
        ));
    }

    /// Adds the claim that End(E) has this conductor.
    pub fn claim_conductor(&mut self, conductor: UBig) {
        self.add(Claim::Value(
            "conductor",
            Quantity::Conductor,
            conductor.into(),
        ));
    }

    /// Adds the claim that the whole curve has this number of points.
    pub fn claim_order(&mut self, order: UBig) {
        self.add(Claim::Value("order", Quantity::Order, order.into()));
    }

    /// Says that the curve goes by `name`, which is in doubt if the catalogue means another by it.
    pub fn claim_name(&mut self, name: &str) {
        if let Some(doubt) = crate::catalogue::name_claim(name, &self.curve) {
            self.add(doubt);
        }
    }

    pub(crate) fn add(&mut self, claim: Claim) {
        if !self.claims.contains(&claim) {
            self.claims.push(claim);
            self.take_order();
        }
    }

    /// Takes the number of points from the first claim that forces one, unless it is known.
    fn take_order(&mut self) {
        let first = orders::implied(self.model.field().size(), &self.claims).next();
        self.order = (self.order.take()).or_else(|| first?.1.try_into().ok());
    }

    /// The claims that are false whatever a certificate says, such as a generator of another
    /// order, a wrong j-invariant, an impossible order, or a contradiction.
    pub fn check_alone(&self) -> Vec<FalseClaim> {
        self.findings(None).false_claims
    }

    /// All the false claims, given a true statement about this curve. Each fault that
    /// [`check_alone`](Self::check_alone) finds shows here too, with the true value if it has one.
    ///
    /// A claim that is not listed may still be unchecked: see [`findings`](Self::findings).
    pub fn check(&self, statement: &Statement) -> Vec<FalseClaim> {
        self.judge(Some(statement), &Primes::default()).false_claims
    }

    /// The fate of every claim, given a `verified` certificate for this curve. Without one, only
    /// the false claims and the doubts mean anything.
    ///
    /// `endocert_verify::verdict::judge` verifies the certificate too, and is what most callers want.
    pub fn findings(&self, verified: Option<&Certificate>) -> Findings {
        let primes = verified.map(Primes::of).unwrap_or_default();
        self.judge(verified.map(|it| &it.statement), &primes)
    }

    fn judge(&self, statement: Option<&Statement>, primes: &Primes) -> Findings {
        let subject = self.model.curve();
        if let Some(other) = statement.filter(|statement| statement.curve != subject) {
            let fault = display::mismatch(&other.curve, &subject);
            let fault = format!("is not the certified one: {fault}");
            return Findings {
                false_claims: [FalseClaim::new("curve", fault)].into(),
                ..Findings::default()
            };
        }
        let ring = statement.map(Ring::new);
        let judge = Judge {
            equation: &self.model.equation,
            claims: &self.claims,
            ring: ring.as_ref(),
            primes,
            found: Findings::default(),
        };
        judge.run()
    }

    /// The order of the subgroup that a result is about, on a curve with so many `points`: the first
    /// that the input states, or else the catalogue's, or else the whole group if its order is prime.
    #[doc(hidden)]
    pub fn subgroup_order(&self, points: Option<&UBig>) -> Option<UBig> {
        subgroup::main_order(&self.model.equation, &self.claims, points)
    }

    /// The stated orders and embedding degrees, on a curve with so many `points`. The claims about
    /// them are decided once a certificate proves their primes.
    #[doc(hidden)]
    pub fn stated_orders(&self, points: Option<&UBig>) -> Vec<UBig> {
        let orders = self.claims.iter().filter_map(|claim| match claim {
            Claim::Subgroup(subgroup) => subgroup.order(points),
            Claim::Point { order, .. } => order.clone(),
            Claim::EmbeddingDegree(_, k) => Some(k.clone()),
            _ => None,
        });
        orders.filter(|order| !order.is_zero()).collect()
    }

    /// What a `stated` number of points that is false seems to be instead, such as the order of the
    /// twist or of a subgroup. `points` is the true number, if that is known.
    #[doc(hidden)]
    pub fn mix_up(&self, stated: &UBig, points: Option<&UBig>) -> Option<String> {
        let signed = |number: &UBig| IBig::from(number.clone());
        match points {
            Some(points) => {
                orders::mix_up(self.model.field().size(), &signed(stated), &signed(points))
            }
            None => orders::likely_mix_up(&self.model.equation, stated),
        }
    }
}
