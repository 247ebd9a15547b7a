//! Walks: the action on E of the principal ideal of α = (a + b√D_K)/2.

use endocert_arith::{Curve, Element};
use endocert_classgroup::Relation;
use endocert_control::convert::{to_natural, to_signed};
use endocert_format::{self as format, Endomorphism, Step, Witness};
use rug::Integer;

use super::Search;
use crate::error::{Error, Result};

/// A walk that was taken, ready for a certificate.
pub struct Walk {
    pub b: Integer,
    /// If the walk is closed, the multiple of u that it shows.
    pub multiple: Option<Integer>,
    pub witness: Witness,
    /// What the verifier will spend on it.
    pub cost: f64,
}

impl Search<'_> {
    /// A walk closes when u divides the b of any unit multiple of α.
    pub(super) fn multiple_if_closed(&self, a: &Integer, b: &Integer) -> Integer {
        let associates = self.frobenius.associates(a, b);
        associates
            .iter()
            .fold(Integer::from(1), |all, (_, b)| all.lcm(b))
    }

    /// Walks `relation`, and records what it shows.
    pub(super) fn walk(&mut self, relation: &Relation) -> Result<()> {
        let total = relation
            .steps
            .iter()
            .map(|&(_, count)| u64::from(count))
            .sum();
        let (mut curve, mut steps) = (self.curve.clone(), Vec::new());
        for &(prime, count) in &relation.steps {
            let eigenvalue = (self.frobenius.direction(&relation.a, &relation.b, prime))
                .ok_or_else(|| Error::internal("a relation's prime does not divide its norm"))?;
            let mut before = None;
            for _ in 0..count {
                self.control
                    .report("walking a relation", steps.len() as u64, Some(total))?;
                let isogeny = self
                    .engines
                    .directed(&curve, prime, eigenvalue, before.as_ref())?;
                steps.push(isogeny.step());
                before = Some(curve.j_invariant());
                curve = isogeny.codomain;
            }
        }
        let walk =
            (self.as_endomorphism(&relation.a, &relation.b, &steps, &curve)).unwrap_or_else(|| {
                self.as_relation(&relation.a, &relation.b, steps, &curve.j_invariant())
            });
        self.record(walk);
        Ok(())
    }

    /// Records the walks that need no step: an automorphism at j = 0 or 1728, and the Frobenius
    /// of each subfield that the isogeny class comes from.
    pub(super) fn take_free_walks(&mut self) {
        let (field, frobenius) = (self.curve.field(), self.frobenius);
        let discriminant = &frobenius.field_discriminant;
        if *discriminant >= -4 {
            let unit_trace = Integer::from(discriminant.is_odd());
            if let Some(walk) = self.as_endomorphism(&unit_trace, &1.into(), &[], self.curve) {
                self.record(walk);
            }
        }
        for root in &frobenius.roots {
            let b = (root.discriminant() / discriminant).sqrt();
            if b.clone().square() * discriminant == root.discriminant() {
                let end =
                    (0..root.degree).fold(self.curve.j_invariant(), |j, _| field.frobenius(&j));
                self.record(self.as_relation(&root.trace, &b, Vec::new(), &end));
            }
        }
    }

    fn as_relation(&self, a: &Integer, b: &Integer, steps: Vec<Step>, end: &Element) -> Walk {
        let costs = &self.engines.costs;
        let runs = steps.chunk_by(|one, other| one.degree == other.degree);
        let run_cost = |run: &[Step]| {
            costs.check_direction(run[0].degree)
                + run.len() as f64 * costs.check_step(run[0].degree)
        };
        Walk {
            b: b.clone(),
            multiple: (*end == self.curve.j_invariant()).then(|| self.multiple_if_closed(a, b)),
            cost: runs.map(run_cost).sum(),
            witness: Witness::Relation(format::Relation {
                a: to_signed(a),
                b: to_natural(b),
                steps,
                end: self.curve.field().encode_natural(end),
            }),
        }
    }

    /// A closed walk of small degree as an endomorphism, which the verifier checks without any
    /// eigenvalue. It multiplies the differential by its image under the map to F_p that kills π.
    fn as_endomorphism(
        &self,
        a: &Integer,
        b: &Integer,
        steps: &[Step],
        end: &Curve,
    ) -> Option<Walk> {
        let (field, frobenius) = (self.curve.field(), self.frobenius);
        let degree: Integer = steps
            .iter()
            .map(|step| Integer::from(step.degree))
            .product();
        if degree * 16u32 >= field.characteristic().clone().square() {
            return None;
        }
        let ([c4, c6], [t, v]) = (
            self.curve.c_invariants(),
            [&frobenius.trace, &frobenius.conductor],
        );
        let associates = frobenius.associates(a, b);
        associates
            .into_iter()
            .filter(|(_, b)| *b > 0)
            .find_map(|(a, b)| {
                let numerator = field.integer(&(Integer::from(&a * v) - &b * t));
                let c = &field.div(&numerator, &field.double(&field.integer(v)))?;
                let scaled = [(&c4, 4), (&c6, 6)]
                    .map(|(invariant, weight)| field.mul(invariant, &field.pow(c, &weight.into())));
                (scaled == end.c_invariants()).then(|| Walk {
                    witness: Witness::Endomorphism(Endomorphism {
                        a: to_signed(&a),
                        b: to_natural(&b),
                        steps: steps.to_vec(),
                        scale: field.encode_natural(c),
                    }),
                    cost: steps
                        .iter()
                        .map(|step| self.engines.costs.check_step(step.degree))
                        .sum(),
                    multiple: Some(b.clone()),
                    b,
                })
            })
    }

    /// The cost of [`Self::endomorphism`].
    pub fn endomorphism_cost(&mut self) -> f64 {
        let p = self.curve.field().characteristic();
        // The degree is at least a quarter of the discriminant, and in practice its square.
        let discriminant = self.bound.clone().square() * &self.frobenius.field_discriminant;
        if self.frobenius.cofactor != 1
            || discriminant.significant_bits() + 8 > p.significant_bits()
        {
            return f64::INFINITY;
        }
        if self
            .walks
            .iter()
            .any(|walk| matches!(walk.witness, Witness::Endomorphism(_)))
        {
            return 0.0;
        }
        self.relation_cost(&self.conductor())
    }

    /// An endomorphism witness for the trace, once u is known, unless its degree is too large.
    pub fn endomorphism(&mut self) -> Result<Option<Witness>> {
        let cheapest = |search: &Self| {
            let walks = search
                .walks
                .iter()
                .filter(|walk| matches!(walk.witness, Witness::Endomorphism(_)));
            walks
                .min_by(|a, b| a.cost.total_cmp(&b.cost))
                .map(|walk| walk.witness.clone())
        };
        if cheapest(self).is_none() {
            let relation = self.cheapest_relation(&self.conductor(), |_, _| true)?;
            self.walk(&relation)?;
        }
        Ok(cheapest(self))
    }
}
