//! What an input says about its curve, and whether that is true.
//!
//! The curve has N = q + 1 − t points, with t² ≤ 4q and t² − 4q = v²·D_K, and End(E) has
//! conductor u and discriminant u²·D_K.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use std::sync::OnceLock;

use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

use super::algebra::{Element, Field, Weierstrass};
use super::model::{Generator, Model};
use super::{CurveError, display, limits};
use crate::{Curve, Statement};

/// A number of which an input may state the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// N.
    Order,
    /// t.
    Trace,
    /// D_K.
    FieldDiscriminant,
    /// v.
    FrobeniusConductor,
    /// u²·D_K.
    Discriminant,
    /// u.
    Conductor,
}

/// One thing that an input says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The quantity, under this key, has this value.
    Value(&'static str, Quantity, IBig),
    /// `order` divides N with the quotient `cofactor`, and kills the generator.
    Subgroup {
        order: UBig,
        cofactor: Option<UBig>,
        generator: Option<Generator>,
    },
    JInvariant(Element),
    /// Whether N = q.
    Anomalous(bool),
    /// Whether p divides t.
    Supersingular(bool),
}

/// Something untrue that an input says about its curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FalseClaim {
    /// The key under which the input says it.
    pub key: &'static str,
    /// The true value, where there is one and it is known.
    pub truth: Option<String>,
    /// The rest of a sentence that opens with "the stated `key`".
    fault: String,
}

impl FalseClaim {
    fn new(key: &'static str, fault: impl Into<String>) -> Self {
        let fault = fault.into();
        Self {
            key,
            truth: None,
            fault,
        }
    }

    /// The claim that `meaning` is `stated`, if that is not the truth.
    fn unless_equal<T>(key: &'static str, meaning: &str, stated: &T, truth: &T) -> Option<Self>
    where
        T: PartialEq + fmt::Display,
    {
        (stated != truth).then(|| Self {
            key,
            truth: Some(truth.to_string()),
            fault: format!("{stated} is false: {meaning} is {truth}"),
        })
    }
}

impl fmt::Display for FalseClaim {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the stated {} {}", self.key, self.fault)
    }
}

impl core::error::Error for FalseClaim {}

/// An elliptic curve over a finite field, with the hints and the claims that came with it.
#[derive(Clone, Debug)]
pub struct Description {
    /// The curve, in the one form that certificates use.
    pub curve: Curve,
    /// Numbers said to divide t² − 4q. They are hints, never claims.
    pub factors: Vec<UBig>,
    /// The stated number of points on the whole curve, if the input determines it.
    pub order: Option<UBig>,
    claims: Vec<Claim>,
    /// The false claims about the generator and j, which are slow to find, and for which curve.
    geometry: OnceLock<(Curve, Vec<FalseClaim>)>,
}

impl PartialEq for Description {
    fn eq(&self, other: &Self) -> bool {
        (&self.curve, &self.factors, &self.order, &self.claims)
            == (&other.curve, &other.factors, &other.order, &other.claims)
    }
}

impl Eq for Description {}

impl Description {
    pub(super) fn new(model: &Model, claims: Vec<Claim>) -> Result<Self, CurveError> {
        let field = model.field();
        for claim in &claims {
            if let Claim::Subgroup {
                generator: Some(_), ..
            } = claim
            {
                let work = field.work().saturating_mul(20 * field.size().bit_len());
                let what = "checking a generator in this field";
                limits::within(work, limits::GENERATOR_WORK, what, "word operations")?;
            }
        }
        let order = claims
            .iter()
            .find_map(|claim| claim.implied_order(field.size()));
        Ok(Self {
            curve: model.curve(),
            factors: Vec::new(),
            order: order.and_then(|(_, order)| order.try_into().ok()),
            claims,
            geometry: OnceLock::new(),
        })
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

    fn add(&mut self, claim: Claim) {
        if !self.claims.contains(&claim) {
            self.claims.push(claim);
        }
    }

    /// The claims that are false whatever a certificate says: a generator that is off the curve or
    /// outlives its order, a wrong j-invariant, an impossible order, or a contradiction.
    pub fn check_alone(&self) -> Vec<FalseClaim> {
        let mut found = self.impossible_orders();
        found.extend(self.contradictions());
        found.extend(self.geometry());
        found
    }

    /// All the false claims, given a true statement about this curve. Each fault that
    /// [`check_alone`](Self::check_alone) finds shows here too, with the true value if it has one.
    pub fn check(&self, statement: &Statement) -> Vec<FalseClaim> {
        let Some(field) = Field::of(&self.curve).filter(|_| statement.curve == self.curve) else {
            let fault = display::mismatch(&statement.curve, &self.curve);
            return [FalseClaim::new(
                "curve",
                format!("is not the certified one: {fault}"),
            )]
            .into();
        };
        let refuted = self
            .claims
            .iter()
            .filter_map(|claim| claim.refute(field.size(), statement));
        refuted.chain(self.geometry()).collect()
    }

    /// Claims that leave no N in the Hasse interval, or another N than an earlier claim.
    fn impossible_orders(&self) -> Vec<FalseClaim> {
        let Some(field) = Field::of(&self.curve) else {
            return Vec::new();
        };
        let (least, most) = hasse_interval(field.size());
        let (mut found, mut first) = (Vec::new(), None);
        for (key, order) in self
            .claims
            .iter()
            .filter_map(|c| c.implied_order(field.size()))
        {
            let (first_key, first_order) = first.get_or_insert((key, order.clone()));
            let fault = if order < least.clone().into() || order > most.clone().into() {
                format!("a curve over this field has between {least} and {most}")
            } else if order != *first_order {
                format!("the stated {first_key} gives {first_order}")
            } else {
                continue;
            };
            found.push(FalseClaim::new(
                key,
                format!("gives {order} points, but {fault}"),
            ));
        }
        found
    }

    /// Two values for the conductor of End(E), or for its discriminant.
    fn contradictions(&self) -> impl Iterator<Item = FalseClaim> {
        [Quantity::Discriminant, Quantity::Conductor]
            .into_iter()
            .filter_map(|wanted| {
                let mut values = self.claims.iter().filter_map(|claim| match claim {
                    Claim::Value(key, quantity, value) if *quantity == wanted => {
                        Some((*key, value))
                    }
                    _ => None,
                });
                let ((key, first), (_, second)) = (values.next()?, values.next()?);
                Some(FalseClaim::new(
                    key,
                    format!("is both {first} and {second}"),
                ))
            })
    }

    fn geometry(&self) -> Vec<FalseClaim> {
        let compute = || {
            let equation = Weierstrass::of(&self.curve);
            let refute = |claim: &Claim| claim.refute_on(equation.as_ref()?);
            self.claims.iter().filter_map(refute).collect()
        };
        match self
            .geometry
            .get_or_init(|| (self.curve.clone(), compute()))
        {
            (curve, found) if *curve == self.curve => found.clone(),
            _ => compute(),
        }
    }
}

/// The least and the greatest N with (q + 1 − N)² ≤ 4q.
fn hasse_interval(q: &UBig) -> (UBig, UBig) {
    let radius = (q << 2).sqrt();
    (q + UBig::ONE - &radius, q + UBig::ONE + radius)
}

impl Claim {
    /// The key and the N that this claim alone forces. Without a cofactor that is the least
    /// multiple of the order from the Hasse interval on, if the next one is past the interval.
    fn implied_order(&self, q: &UBig) -> Option<(&'static str, IBig)> {
        match self {
            Self::Value(key, Quantity::Order, order) => Some((key, order.clone())),
            Self::Value(key, Quantity::Trace, trace) => Some((key, IBig::from(q + 1u8) - trace)),
            Self::Subgroup {
                order,
                cofactor: Some(cofactor),
                ..
            } => Some(("order times cofactor", (order * cofactor).into())),
            Self::Subgroup { order, .. } if order.is_zero() => Some(("order", IBig::ZERO)),
            Self::Subgroup { order, .. } => {
                let (least, most) = hasse_interval(q);
                let multiple = (least + order - UBig::ONE) / order * order;
                (&multiple + order > most).then(|| ("order", multiple.into()))
            }
            _ => None,
        }
    }

    /// What the statement shows to be false in this claim.
    fn refute(&self, q: &UBig, statement: &Statement) -> Option<FalseClaim> {
        let trace = &statement.trace.0;
        let points = IBig::from(q + 1u8) - trace;
        match self {
            Self::Value(key, quantity, stated) => {
                let (meaning, truth) = quantity.value(points, statement);
                FalseClaim::unless_equal(key, meaning, stated, &truth)
            }
            Self::Subgroup {
                order, cofactor, ..
            } => {
                let order = IBig::from(order.clone());
                if order.is_zero() || !(&points % &order).is_zero() {
                    let fault = format!("{order} does not divide the number of points, {points}");
                    return Some(FalseClaim::new("order", fault));
                }
                let meaning = "the number of points divided by the stated order";
                let stated = cofactor.clone()?.into();
                FalseClaim::unless_equal("cofactor", meaning, &stated, &(points / order))
            }
            Self::Anomalous(stated) => {
                FalseClaim::unless_equal("anomalous", "the right value", stated, &trace.is_one())
            }
            Self::Supersingular(stated) => {
                let truth = (trace % IBig::from(statement.curve.p.0.clone())).is_zero();
                FalseClaim::unless_equal("supersingular", "the right value", stated, &truth)
            }
            Self::JInvariant(_) => None,
        }
    }

    /// What the equation shows to be false in this claim.
    fn refute_on(&self, equation: &Weierstrass) -> Option<FalseClaim> {
        match self {
            Self::JInvariant(stated) => {
                let text = |j| display::element(&equation.field, j);
                let truth = equation.j_invariant()?;
                let meaning = "the curve's j-invariant";
                FalseClaim::unless_equal("j_invariant", meaning, &text(stated), &text(&truth))
            }
            Self::Subgroup {
                order,
                generator: Some(generator),
                ..
            } => {
                // A larger order is refuted already, and could take long to multiply by.
                let possible = *order <= hasse_interval(equation.field.size()).1;
                let fault = match generator {
                    Generator::Faulty(fault) => (*fault).into(),
                    Generator::Compressed(x) if !equation.has_abscissa(x) => {
                        Generator::OFF_CURVE.into()
                    }
                    Generator::Point(x) | Generator::Compressed(x) => (possible
                        && !equation.kills(order, x))
                    .then(|| format!("is not killed by the stated order {order}"))?,
                };
                Some(FalseClaim::new("generator", fault))
            }
            _ => None,
        }
    }
}

impl Quantity {
    /// The quantity in words, and its value for a curve with so many points.
    fn value(self, points: IBig, statement: &Statement) -> (&'static str, IBig) {
        let field_discriminant = statement.field_discriminant.0.clone();
        let conductor = IBig::from(statement.conductor.0.clone());
        match self {
            Self::Order => ("the number of points", points),
            Self::Trace => ("the trace of Frobenius", statement.trace.0.clone()),
            Self::FieldDiscriminant => ("the discriminant of the CM field", field_discriminant),
            Self::FrobeniusConductor => (
                "the conductor of Z[pi]",
                statement.frobenius_conductor.0.clone().into(),
            ),
            Self::Discriminant => (
                "the discriminant of End(E)",
                &conductor * &conductor * field_discriminant,
            ),
            Self::Conductor => ("the conductor of End(E)", conductor),
        }
    }
}
