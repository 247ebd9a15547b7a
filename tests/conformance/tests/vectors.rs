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

#[test]
fn every_vector_gets_its_verdict() {
    let (mut ids, mut checks) = (BTreeSet::new(), BTreeSet::new());
    for vector in vectors() {
        assert_eq!(outcome(&vector.bytes), vector.expect, "{}", vector.id);
        checks.extend(vector.expect["check"].as_u64());
        assert!(ids.insert(vector.id.clone()), "{} repeats", vector.id);
    }
    assert_eq!(checks, (1..=35).collect(), "some check has no vector");
}
