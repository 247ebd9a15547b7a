//! Short vectors under the true cost, which is closer to a weighted ℓ¹ norm than to a Euclidean one.
//!
//! A pool starts with a reduced basis and random short vectors. Each pass tries the sum and the
//! difference of every new pair and keeps the cheapest vectors seen, as a lattice sieve does.

use std::collections::HashSet;

use endocert_control::Control;
use rayon::prelude::*;

use crate::Error;
use crate::lattice::Lattice;
use crate::order::SplitPrime;

const LANES: usize = 8;
const MOST_PASSES: u64 = 24;
/// The vectors of the pool that are returned beside the basis.
const KEPT: usize = 32;

/// Exponents, which floats hold exactly and processors handle in bulk.
type Lanes = Vec<[f32; LANES]>;

fn lanes(values: impl Iterator<Item = f32>) -> Lanes {
    let mut values: Vec<_> = values.collect();
    values.resize(values.len().next_multiple_of(LANES), 0.0);
    values.as_chunks().0.to_vec()
}

/// The cost of an exponent e, as |e|·`step` + min(|e|, 1)·`start`.
struct Costs {
    step: Lanes,
    start: Lanes,
}

impl Costs {
    /// The cost of `x` + `sign`·`y`.
    fn of_sum(&self, x: &Lanes, sign: f32, y: &Lanes) -> f32 {
        let mut sums = [0.0; LANES];
        for ((x, y), (step, start)) in x.iter().zip(y).zip(self.step.iter().zip(&self.start)) {
            for lane in 0..LANES {
                let count = (x[lane] + sign * y[lane]).abs();
                sums[lane] +=
                    count * step[lane] + if count < 1.0 { count } else { 1.0 } * start[lane];
            }
        }
        sums.iter().sum()
    }
}

struct Member {
    exponents: Lanes,
    cost: f32,
    /// A linear hash of the exponents, whose absolute value names the vector up to sign.
    hash: i64,
    /// Whether the vector has yet to be paired with the others.
    fresh: bool,
}

/// The size of the pool for a class number with this logarithm.
pub fn pool_size(log_class_number: f64) -> usize {
    (24.0 * (log_class_number / 15.0).exp()).min(1600.0) as usize
}

/// The basis of a lattice just reduced, and the cheapest vectors found in it: exponents on
/// `primes`, none zero and no two equal up to sign.
pub fn short_vectors(
    lattice: &Lattice,
    primes: &[SplitPrime],
    size: usize,
    control: &Control,
) -> Result<Vec<Vec<i64>>, Error> {
    let unit = primes[0].first;
    let costs = Costs {
        step: lanes(
            primes
                .iter()
                .map(|split| (split.next / unit).min(1e24) as f32),
        ),
        start: lanes(
            primes
                .iter()
                .map(|split| ((split.first - split.next) / unit).clamp(-1e24, 1e24) as f32),
        ),
    };
    let mut random = control.random("short relations", 0);
    let keys: Vec<i64> = primes
        .iter()
        .map(|_| rand::Rng::random(&mut random))
        .collect();
    let hash = |vector: &[i64]| {
        let terms = keys.iter().zip(vector).map(|(key, x)| key.wrapping_mul(*x));
        terms.fold(0, i64::wrapping_add)
    };

    let mut seen = HashSet::from([0]);
    let mut pool = Vec::new();
    for vector in lattice
        .vectors()
        .chain((0..2 * size).map(|_| lattice.sample(&mut random)))
    {
        let vector = &vector[..primes.len()];
        if vector.iter().all(|x| x.abs() < 1 << 20) && seen.insert(hash(vector).unsigned_abs()) {
            let exponents = lanes(vector.iter().map(|&x| x as f32));
            let cost = costs.of_sum(&exponents, 0.0, &exponents);
            pool.push(Member {
                exponents,
                cost,
                hash: hash(vector),
                fresh: true,
            });
        }
    }
    keep_cheapest(&mut pool, size);
    for pass in 0..MOST_PASSES {
        control.report("shortening relations", pass, None)?;
        improve(&mut pool, &mut seen, &costs, size);
        if pool.iter().filter(|member| member.fresh).count() <= size / 16 {
            break;
        }
    }

    let found = pool.iter().take(KEPT.min(2 * primes.len()));
    let found = found.map(|member| {
        member
            .exponents
            .as_flattened()
            .iter()
            .map(|&x| x as i64)
            .collect()
    });
    let mut vectors: Vec<Vec<i64>> = found.chain(lattice.vectors()).collect();
    let mut distinct = HashSet::from([0]);
    vectors.retain_mut(|vector| {
        vector.truncate(primes.len());
        distinct.insert(hash(vector).unsigned_abs())
    });
    Ok(vectors)
}

fn keep_cheapest(pool: &mut Vec<Member>, size: usize) {
    pool.sort_by(|x, y| x.cost.total_cmp(&y.cost));
    pool.truncate(size);
}

/// One pass over the pairs of a sorted pool.
fn improve(pool: &mut Vec<Member>, seen: &mut HashSet<u64>, costs: &Costs, size: usize) {
    let bound = pool
        .get(size - 1)
        .map_or(f32::INFINITY, |member| member.cost);
    let sums_with_earlier = |index: usize| {
        let (x, mut sums) = (&pool[index], Vec::new());
        for (other, y) in pool[..index]
            .iter()
            .enumerate()
            .filter(|(_, y)| x.fresh || y.fresh)
        {
            for sign in [1i8, -1] {
                let cost = costs.of_sum(&x.exponents, sign.into(), &y.exponents);
                if cost < bound {
                    sums.push((cost, index, sign, other));
                }
            }
        }
        sums
    };
    let mut sums: Vec<_> = if pool.len() < 256 {
        (0..pool.len()).flat_map(sums_with_earlier).collect()
    } else {
        (0..pool.len())
            .into_par_iter()
            .flat_map_iter(sums_with_earlier)
            .collect()
    };
    sums.sort_by(|x, y| x.0.total_cmp(&y.0));
    let new_member = |(cost, index, sign, other): (f32, usize, i8, usize)| {
        let (x, y) = (&pool[index], &pool[other]);
        let hash = x.hash.wrapping_add(y.hash.wrapping_mul(sign.into()));
        seen.insert(hash.unsigned_abs()).then(|| {
            let pairs = x
                .exponents
                .as_flattened()
                .iter()
                .zip(y.exponents.as_flattened());
            let exponents = lanes(pairs.map(|(x, y)| x + f32::from(sign) * y));
            Member {
                exponents,
                cost,
                hash,
                fresh: true,
            }
        })
    };
    let added: Vec<_> = sums.into_iter().filter_map(new_member).take(size).collect();
    pool.iter_mut().for_each(|member| member.fresh = false);
    pool.extend(added);
    keep_cheapest(pool, size);
}
