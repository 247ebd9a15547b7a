//! Each method against a count of the points one by one, or against baby steps and giant steps.

use endocert_arith::{Curve, Element, Field};
use endocert_control::{Control, Random};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;

use crate::points::naive_trace;
use crate::{bsgs, cm, is_plausible_trace, is_supersingular, padic, subfield, trace};

fn field((p, degree): (u64, u32)) -> Field {
    Field::of_degree(&p.into(), degree).unwrap()
}

/// A curve in long form. Each coefficient is 0 now and then, to reach j = 0 and 1728.
fn random_curve(field: &Field, random: &mut Random) -> Curve {
    loop {
        let sparse = rand::RngCore::next_u32(random);
        let ainvs = [0, 1, 2, 3, 4].map(|i| match (sparse % 3, sparse >> (8 + i) & 1) {
            (0, 0) => field.zero(),
            _ => field.random(random),
        });
        if let Ok(curve) = Curve::new(field, ainvs) {
            return curve;
        }
    }
}

fn is_special(field: &Field, j: &Element) -> bool {
    j.is_zero() || *j == field.int(1728)
}

/// Checks every method that applies to the curve.
fn check_methods(curve: &Curve, expected: &Integer, control: &Control) {
    let (field, j) = (curve.field(), curve.j_invariant());
    assert_eq!(trace(curve, control).unwrap(), *expected);
    let supersingular = expected.is_divisible(field.characteristic());
    assert_eq!(is_supersingular(curve, control).unwrap(), supersingular);
    assert!(is_plausible_trace(curve, expected, control).unwrap());
    for wrong in [
        -expected.clone(),
        expected.clone() + 1,
        expected.clone() - field.size() - 1,
    ] {
        assert_eq!(
            is_plausible_trace(curve, &wrong, control).unwrap(),
            wrong == *expected
        );
    }
    if *field.size() > 49 {
        assert_eq!(bsgs::trace(curve, control).unwrap(), *expected);
    }
    if is_special(field, &j) {
        if *field.size() > 256 {
            assert_eq!(cm::special_trace(curve, control).unwrap(), *expected);
        }
        return;
    }
    let minimal = subfield::minimal_polynomial_of_inverse(field, &j);
    let small = subfield::standard_curve(&minimal);
    let small_trace = trace(&small, control).unwrap();
    if minimal.degree() >= 3 && *field.characteristic() < 300 {
        assert_eq!(
            padic::trace(&minimal, control).unwrap(),
            small_trace,
            "{field:?}"
        );
    }
    let index = field.degree() / small.field().degree();
    let lifted = subfield::power_trace(&small_trace, small.field().size(), index);
    assert_eq!(
        if subfield::is_standard(curve) {
            lifted
        } else {
            -lifted
        },
        *expected
    );
}

const SMALL_FIELDS: &[(u64, u32)] = &[
    (2, 1),
    (3, 1),
    (5, 1),
    (53, 1),
    (257, 1),
    (1009, 1),
    (2, 2),
    (2, 3),
    (2, 4),
    (2, 6),
    (2, 9),
    (2, 10),
    (2, 11),
    (3, 2),
    (3, 3),
    (3, 4),
    (3, 6),
    (3, 7),
    (5, 3),
    (5, 4),
    (7, 3),
    (7, 4),
    (11, 3),
    (13, 3),
    (17, 2),
    (37, 2),
];

const MEDIUM_FIELDS: &[(u64, u32)] = &[
    (2, 33),
    (2, 36),
    (3, 21),
    (3, 24),
    (5, 15),
    (7, 12),
    (11, 10),
    (13, 9),
    (23, 8),
    (101, 5),
    (251, 5),
    (2053, 3),
    (65539, 2),
    (65557, 2),
    (8_589_934_609, 1),
    (8_589_934_631, 1),
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn methods_agree_with_a_naive_count(size in prop::sample::select(SMALL_FIELDS), seed: u64) {
        let control = Control::new(seed);
        let curve = random_curve(&field(size), &mut control.random("curve", 0));
        check_methods(&curve, &naive_trace(&curve), &control);
    }

    #[test]
    fn methods_agree_with_baby_steps(size in prop::sample::select(MEDIUM_FIELDS), seed: u64) {
        let control = Control::new(seed);
        let curve = random_curve(&field(size), &mut control.random("curve", 0));
        check_methods(&curve, &bsgs::trace(&curve, &control).unwrap(), &control);
    }
}

/// This meets the supersingular curves, the subfields and the groups of least exponent.
#[test]
fn methods_agree_on_every_j_invariant() {
    let control = Control::new(0);
    for size in [
        (53, 1),
        (2, 6),
        (3, 4),
        (11, 2),
        (5, 3),
        (13, 2),
        (229, 1),
        (17, 2),
        (7, 3),
    ] {
        let field = field(size);
        for j in (0u32..).map_while(|number| field.decode(&number.into())) {
            let curve = Curve::with_j_invariant(&field, &j);
            let expected = naive_trace(&curve);
            check_methods(&curve, &expected, &control);
            check_methods(&curve.quadratic_twist(), &-expected, &control);
        }
    }
}
