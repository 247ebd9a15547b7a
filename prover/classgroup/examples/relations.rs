//! Times the search for relations of one order, with steps of degree ℓ that cost ℓ^1.75.
//!
//!     cargo run --release -p endocert-classgroup --example relations -- [--random] D_K [PRIME...]
//!
//! The conductor is the product of the primes.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::Instant;

use endocert_classgroup::{ClassGroup, Generator, random_relation};
use endocert_control::Control;
use rug::Integer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (flags, numbers): (Vec<_>, Vec<_>) = std::env::args()
        .skip(1)
        .partition(|word| word == "--random");
    let numbers: Vec<Integer> = numbers
        .iter()
        .map(|word| word.parse())
        .collect::<Result<_, _>>()?;
    let (discriminant, primes) = numbers
        .split_first()
        .ok_or("usage: relations [--random] D_K [PRIME...]")?;
    let conductor: Integer = primes.iter().product();
    let mut factors = BTreeMap::new();
    primes
        .iter()
        .for_each(|prime| *factors.entry(prime.clone()).or_insert(0) += 1);
    let factors = Vec::from_iter(factors);

    let degrees = std::iter::successors(Some(Integer::from(3)), |prime| {
        Some(prime.clone().next_prime())
    });
    let degrees = degrees
        .filter(|prime| discriminant.kronecker(prime) == 1 && !conductor.is_divisible(prime));
    let generator = |prime: Integer| {
        let next = 20.0 + prime.to_f64().powf(1.75);
        Generator {
            prime: prime.to_u32_wrapping(),
            first: 2.0 * next,
            next,
        }
    };
    let generators: Vec<_> = degrees.take(150).map(generator).collect();

    let (start, stage) = (Instant::now(), Mutex::new(String::new()));
    let control = Control::new(0).with_progress(move |progress| {
        let mut stage = stage.lock().expect("printing does not panic");
        if *stage != progress.stage {
            eprintln!(
                "{:.3?}: {} ({:?})",
                start.elapsed(),
                progress.stage,
                progress.total
            );
            progress.stage.clone_into(&mut stage);
        }
    });
    let relation = if flags.is_empty() {
        let mut group = ClassGroup::new(discriminant, &generators);
        println!("{:.4?}", group.estimate(&factors));
        group.relations(&factors, 0, &control)?.swap_remove(0)
    } else {
        random_relation(discriminant, &conductor, &generators, 0, &control)?
    };
    println!(
        "{:.3?}: cost {:.0}, steps {:?}",
        start.elapsed(),
        relation.cost,
        relation.steps
    );
    Ok(())
}
