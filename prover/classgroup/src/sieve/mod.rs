//! The relation lattice of a large class group, by index calculus.
//!
//! A sieve finds elements whose norms factor over a base of small primes ([`family`], [`collect`]).
//! Sparse elimination removes most of those primes ([`sparse`]). What is left is a small dense
//! matrix: a multiple of the order of its cokernel ([`determinant`]) lets it be made triangular
//! without growth ([`triangle`]), and the first rows then use the allowed primes only. The class
//! number formula tells whether relations are still missing.

mod base;
mod collect;
mod determinant;
mod family;
mod sparse;
mod triangle;

use endocert_control::Control;
use rug::Integer;

use self::base::Base;
use crate::Error;
use crate::hermite::Hermite;
use crate::modular::{ln, primes_below, splitting};
use crate::order::Order;

/// The largest discriminant that is sieved.
const MOST_BITS: u32 = 240;
/// How often the matrix of one base is solved, with more relations each time.
const ATTEMPTS: u64 = 12;
const DOUBLINGS: u32 = 6;

/// The predicted processor time for a discriminant of this many bits.
pub fn seconds(bits: u32) -> f64 {
    if bits > MOST_BITS {
        return f64::INFINITY;
    }
    1e-3 * (f64::from(bits) / 24.0).exp2() + 8.0 * ((f64::from(bits) - 190.0) / 9.0).exp2()
}

/// All the relations among the order's primes, for a discriminant of 20 bits or more.
pub fn relation_lattice(order: &Order, control: &Control) -> Result<Hermite, Error> {
    if order.discriminant.significant_bits() > MOST_BITS {
        return Err(Error::TooLarge);
    }
    // A small discriminant with few small split primes has too few smooth elements for its base.
    for doublings in 0..DOUBLINGS {
        if let Some(lattice) = solve(&Base::new(order, doublings), control)? {
            return Ok(lattice);
        }
    }
    Err(Error::Inconsistent)
}

/// The relation lattice, unless this base yields too few relations.
fn solve(base: &Base, control: &Control) -> Result<Option<Hermite>, Error> {
    let mut collector = collect::Collector::new(base);
    let log_class_number = log_class_number(&base.discriminant);
    let mut wanted = base.primes.len() + base.primes.len() / 16 + 32;
    for attempt in 0..ATTEMPTS {
        let Some(rows) = collector.collect(wanted, control)? else {
            break;
        };
        wanted = rows.len() + rows.len() / 8 + 16;
        let dense = sparse::eliminate(rows, base.primes.len(), base.kept, control)?;
        let mut random = control.random("class group matrix", attempt);
        let Some((rows, modulus)) = determinant::condense(dense, &mut random, control)? else {
            continue;
        };
        let mut triangle = triangle::triangulate(&rows, &modulus, control)?;
        // A lattice that lacks relations has at least twice the class number as its index.
        let log_index: f64 = triangle.iter().filter_map(|row| row.last()).map(ln).sum();
        if log_index < log_class_number + std::f64::consts::LN_2 / 2.0 {
            triangle.truncate(base.kept);
            return Ok(Some(Hermite::new(triangle)));
        }
    }
    Ok(None)
}

/// The logarithm of h = √|D|·L(1, χ)/π, to a few hundredths, from a partial Euler product.
fn log_class_number(discriminant: &Integer) -> f64 {
    let factor = |prime| (-f64::from(splitting(discriminant, prime)) / f64::from(prime)).ln_1p();
    let inverse_l: f64 = primes_below(1 << 13).into_iter().map(factor).sum();
    ln(discriminant) / 2.0 - std::f64::consts::PI.ln() - inverse_l
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::{Generator, enumerate};

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 300,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// The generators may be far larger than the factor base, and may miss part of the group.
        #[test]
        fn the_sieve_agrees_with_a_list_of_the_group(
            size in 1u32 << 24..1 << 27,
            degrees in prop::sample::subsequence(primes_below(4096), 4..60),
        ) {
            let size = (size..).find(|size| {
                (size % 4 == 3 || size % 16 == 4 || size % 16 == 8) && (3..12_000).all(|n| size % (n * n) != 0)
            });
            let generators: Vec<_> = degrees.iter().map(|&prime| Generator { prime, first: 1.0, next: 1.0 }).collect();
            let order = Order::maximal(&-Integer::from(size.unwrap()), &generators);
            prop_assume!(!order.primes.is_empty());
            prop_assert_eq!(relation_lattice(&order, &Control::new(0)), Ok(enumerate::relation_lattice(&order)));
        }
    }
}
