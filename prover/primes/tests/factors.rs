//! Factoring, on numbers that are built from known primes.

use std::collections::BTreeMap;
use std::time::Duration;

use endocert_control::{Control, Stopped};
use endocert_primes::{Factors, is_probable_prime};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;
use rug::ops::Pow;

const NO_LIMIT: Duration = Duration::MAX;

/// A prime of this many bits that is far from a power of 2.
fn prime(bits: u32) -> Integer {
    (Integer::from(3) << (2 * bits - 2)).sqrt().next_prime()
}

fn primes(factors: &Factors) -> BTreeMap<Integer, u32> {
    factors.primes().map(|(p, e)| (p.clone(), e)).collect()
}

fn product(powers: &BTreeMap<Integer, u32>) -> Integer {
    powers.iter().map(|(p, e)| p.clone().pow(e)).product()
}

fn check_invariants(factors: &Factors, n: &Integer) {
    assert_eq!(factors.value(), *n);
    assert!(factors.primes().all(|(p, _)| is_probable_prime(p)));
    assert!((factors.composites()).all(|(c, _)| !is_probable_prime(c) && !c.is_perfect_power()));
    let bases: Vec<_> = factors.primes().chain(factors.composites()).collect();
    for (i, (a, _)) in bases.iter().enumerate() {
        assert!(
            bases[..i]
                .iter()
                .all(|(b, _)| Integer::from(a.gcd_ref(b)) == 1)
        );
    }
}

/// Up to four prime powers, with primes of up to `bits` bits.
fn factorizations(bits: u32) -> impl Strategy<Value = BTreeMap<Integer, u32>> {
    let prime =
        (any::<u64>(), 1..=bits).prop_map(|(x, bits)| Integer::from(x >> (64 - bits)).next_prime());
    prop::collection::btree_map(prime, 1..=4u32, 0..=4)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_hints_keep_the_factorization_true(powers in factorizations(64), hints: [[u8; 4]; 3]) {
        let n = product(&powers);
        let mut factors = Factors::new(&-n.clone());
        for exponents in hints {
            let terms = powers.keys().zip(exponents).map(|(p, e)| p.clone().pow(u32::from(e % 6)));
            let before = factors.clone();
            let learnt = factors.split_by(&(terms.product::<Integer>() * -1_000_003));
            prop_assert_eq!(learnt, factors != before);
            prop_assert!(!factors.split_by(&Integer::new()));
            check_invariants(&factors, &n);
        }
        // The last prime follows from the others.
        for prime in powers.keys().skip(1) {
            factors.split_by(prime);
        }
        prop_assert_eq!(primes(&factors), powers);
    }

    #[test]
    fn deepening_ends_in_the_true_primes(powers in factorizations(36), seed: u64) {
        let n = product(&powers);
        let mut factors = Factors::new(&n);
        for level in 0..5 {
            factors.deepen(level, &Control::new(seed)).unwrap();
            check_invariants(&factors, &n);
        }
        prop_assert_eq!(primes(&factors), powers);
    }

    #[test]
    fn the_odd_part_gives_the_squarefree_kernel(powers in factorizations(36), seed: u64) {
        let mut factors = Factors::new(&product(&powers));
        prop_assert_eq!(factors.finish_odd_part(NO_LIMIT, &Control::new(seed)), Ok(true));
        let odd = |powers: BTreeMap<Integer, u32>| Vec::from_iter(powers.into_iter().filter(|(_, e)| e % 2 == 1));
        prop_assert_eq!(odd(primes(&factors)), odd(powers));
    }
}

#[test]
fn a_square_part_is_left_alone() {
    let hard = prime(370) * prime(380);
    let mut factors = Factors::new(&(hard.clone().square() * prime(40) * 12));
    assert_eq!(
        factors.finish_odd_part(NO_LIMIT, &Control::new(0)),
        Ok(true)
    );
    assert_eq!(
        primes(&factors),
        [(2.into(), 2), (3.into(), 1), (prime(40), 1)].into()
    );
    assert_eq!(Vec::from_iter(factors.composites()), [(&hard, 2)]);
    assert_eq!(factors.odd_cofactor(), 1);
}

#[test]
fn the_sieve_splits_balanced_numbers() {
    for bits in [33, 40, 50, 64, 75] {
        let powers = [(prime(bits), 1), (prime(bits + 1), 1)].into();
        let mut factors = Factors::new(&product(&powers));
        factors.deepen(4, &Control::new(0)).unwrap();
        assert_eq!(primes(&factors), powers);
    }
}

#[test]
fn levels_find_the_same_factors_on_any_number_of_threads() {
    let n: Integer = [30, 45, 50, 55, 60, 200].map(prime).into_iter().product();
    let deepen = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let mut factors = Factors::new(&n);
        pool.unwrap()
            .install(|| factors.deepen(3, &Control::new(5)))
            .unwrap();
        factors
    };
    let factors = deepen(1);
    assert!(primes(&factors).contains_key(&prime(30)));
    assert_eq!(factors, deepen(3));
}

#[test]
fn a_limit_keeps_what_was_found_and_a_deadline_is_an_error() {
    let hard = prime(300) * prime(310);
    let mut factors = Factors::new(&(hard.clone() * prime(25)));
    let (control, moment) = (Control::new(0), Duration::from_millis(50));
    factors.deepen(2, &control).unwrap();
    assert_eq!(factors.finish_odd_part(moment, &control), Ok(false));
    assert_eq!(
        factors.finish_odd_part(NO_LIMIT, &control.with_timeout(moment)),
        Err(Stopped)
    );
    assert_eq!(
        factors.deepen(u32::MAX, &control.with_timeout(moment)),
        Err(Stopped)
    );
    assert_eq!(factors.odd_cofactor(), hard);
    assert_eq!(primes(&factors), [(prime(25), 1)].into());
}
