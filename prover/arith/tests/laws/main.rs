//! Algebraic laws on seeded random inputs, in fields of every kind.

mod curves;
mod fields;
mod polynomials;

use std::sync::LazyLock;

use endocert_arith::{Extension, Field};
use endocert_control::{Control, Random};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rug::Integer;

/// The largest prime below 2^`bits`.
fn prime(bits: u32) -> Integer {
    (Integer::from(1) << bits).prev_prime()
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let small = [
        (2, 1),
        (3, 1),
        (5, 1),
        (257, 1),
        (2, 2),
        (2, 8),
        (2, 63),
        (2, 64),
        (2, 65),
    ];
    let longer = [
        (2, 128),
        (2, 233),
        (2, 571),
        (3, 2),
        (3, 21),
        (7, 5),
        (101, 9),
    ];
    let sizes = small
        .into_iter()
        .chain(longer)
        .map(|(p, n)| (Integer::from(p), n));
    let primes =
        [31, 32, 64, 65, 128, 190, 256, 320, 381, 448, 512, 521, 832].map(|bits| (prime(bits), 1));
    let extensions = [(31, 5), (64, 3), (130, 2)].map(|(bits, n)| (prime(bits), n));
    let sizes = sizes.chain(primes).chain(extensions);
    let mut fields: Vec<_> = sizes
        .map(|(p, n)| Field::of_degree(&p, n).unwrap())
        .collect();
    for (base, degree) in [(0, 7), (4, 3), (12, 4), (3, 1)] {
        fields.push(Extension::of_degree(&fields[base], degree).field().clone());
    }
    fields
});

/// Checks a law `cases` times in each field.
fn in_every_field(cases: u32, law: impl Fn(&Field, &mut Random)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    for field in FIELDS.iter() {
        let outcome = TestRunner::new(config.clone()).run(&(0..u64::MAX), |seed| {
            law(field, &mut Control::new(seed).random("law", 0));
            Ok(())
        });
        assert!(outcome.is_ok(), "in {field:?}: {outcome:?}");
    }
}
