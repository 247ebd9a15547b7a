//! The verifier reaches the expected verdict on every conformance vector.

use std::collections::BTreeSet;

use endocert_conformance::vectors;
use endocert_format::Certificate;
use endocert_verify::{Error, Rejection, Verified, verify};
use serde_json::{Value, json};

fn outcome(bytes: &[u8]) -> Value {
    let certificate = Certificate::from_bytes(bytes).map_err(|error| Rejection::from(error).into());
    let verified = match certificate.and_then(|certificate| verify(&certificate)) {
        Ok(verified) => verified,
        Err(Error::Rejected(rejection)) => {
            return json!({"status": "rejected", "check": rejection.check.number()});
        }
        Err(error) => return json!({"status": "undecided", "reason": error.to_string()}),
    };
    let (statement, curve) = (verified.statement(), &verified.statement().curve);
    json!({
        "status": if matches!(verified, Verified::Proved(_)) { "proved" } else { "partial" },
        "p": curve.p,
        "degree": curve.degree.to_string(),
        "modulus": curve.modulus,
        "ainvs": curve.ainvs,
        "trace": statement.trace,
        "field_discriminant": statement.field_discriminant,
        "frobenius_conductor": statement.frobenius_conductor,
        "conductor": statement.conductor,
        "cofactor": statement.cofactor,
    })
}

/// Goes from the shortest certificate up, so that most faults show at once.
fn assert_verdicts(large: bool) {
    let mut chosen: Vec<_> = vectors()
        .iter()
        .filter(|vector| vector.large == large)
        .collect();
    chosen.sort_by_key(|vector| vector.bytes.len());
    assert!(!chosen.is_empty());
    for vector in chosen {
        assert_eq!(outcome(&vector.bytes), vector.expect, "{}", vector.id);
    }
}

#[test]
fn small_vectors_get_their_verdicts() {
    assert_verdicts(false);
}

#[test]
fn large_vectors_get_their_verdicts() {
    assert_verdicts(true);
}

#[test]
fn every_check_has_a_vector_and_every_vector_its_own_id() {
    let checks = vectors()
        .iter()
        .filter_map(|vector| vector.expect["check"].as_u64());
    assert_eq!(checks.collect::<BTreeSet<_>>(), (1..=35).collect());
    let ids: BTreeSet<_> = vectors().iter().map(|vector| &vector.id).collect();
    assert_eq!(ids.len(), vectors().len());
}
