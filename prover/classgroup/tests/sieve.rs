//! The sieve on large and awkward class groups, whose orders are from PARI/GP's `quadclassunit`, and
//! its promises on threads, progress and time.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use endocert_classgroup::{ClassGroup, Error, Generator, sieve_seconds};
use endocert_control::{Cancel, Control, KeptWork, Stopped};
use rug::Integer;

const BITS_128: &str = "-247634379542278580811959967059347979527";
const BITS_160: &str = "-848189270505031802666287909112115672392550039859";
const BITS_180: &str = "-1487650726941694059792042335382420905845705446884664479";
const BITS_300: &str =
    "-1461650081302001928241940182652115423206069400635898961137937861469058878661765018925072820";

/// The group on the primes below 1,000, at a cost of ℓ² a step.
fn group(discriminant: &str) -> ClassGroup {
    let is_prime = |n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let generator = |prime: u32| Generator {
        prime,
        first: f64::from(prime * prime),
        next: f64::from(prime * prime),
    };
    let generators = Vec::from_iter((3..1000).filter(is_prime).map(generator));
    ClassGroup::new(&discriminant.parse().unwrap(), &generators)
}

fn check(discriminant: &str, class_number: u64, breadth: u32) {
    for seed in 0..2 {
        let mut group = group(discriminant);
        assert_eq!(group.classes(), None);
        group.relations(&[], breadth, &Control::new(seed)).unwrap();
        assert_eq!(group.classes(), Some(class_number.into()), "{discriminant}");
    }
}

#[test]
fn a_class_number_at_128_bits() {
    check(BITS_128, 6_559_513_237_625_580_600, 0);
}

#[test]
fn groups_far_from_cyclic() {
    // The 3-ranks are 5, 5 and 3.
    check("-5393946914743", 926_316, 1);
    check("-35102371403731", 868_968, 1);
    check("-169564633100864814057177732803", 157_492_443_035_520, 1);
    // The product of the first 24 primes gives a 2-rank of 23.
    let many_genera = "-95074967585382203082602150405433240";
    check(many_genera, 91_562_337_877_622_784, 3);
}

#[test]
fn a_field_where_the_small_primes_are_inert() {
    check("-5674215943027", 206_005, 1);
}

#[test]
fn a_matrix_of_many_tasks_gives_the_same_on_any_threads() {
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let mut group = group(BITS_160);
        let search = || group.relations(&[], 0, &Control::new(7)).unwrap();
        pool.build().unwrap().install(search)
    };
    assert_eq!(run(1), run(3));
}

#[test]
fn a_stopped_sieve_goes_on_and_ends_with_the_same_relations() {
    let folder = tempfile::tempdir().unwrap();
    let kept = KeptWork::in_folder(folder.path());
    let (control, cancel) = (Control::new(0).with_kept_work(&kept), Cancel::new());
    let stopped = control.with_cancel(&cancel).with_progress(move |progress| {
        if progress.stage.starts_with("sieving") && progress.done > 500 {
            cancel.cancel();
        }
    });
    let search = |control| group(BITS_180).relations(&[], 0, control);
    let families = || {
        let journal = folder.path().read_dir().unwrap().next().unwrap().unwrap();
        let text = std::fs::read_to_string(journal.path()).unwrap();
        let names = text.lines().filter_map(|line| line.split(' ').nth(1));
        Vec::from_iter(names.map(str::to_owned))
    };
    assert_eq!(search(&stopped), Err(Error::Stopped(Stopped)));
    let before = families().len();
    assert_eq!(search(&control).unwrap(), search(&Control::new(0)).unwrap());

    // Each family that is sieved is written down, so none was sieved twice.
    let after = families();
    assert!(0 < before && before < after.len());
    assert_eq!(HashSet::<_>::from_iter(&after).len(), after.len());
    kept.discard();
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn progress_rises_through_every_stage() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&reports);
    let control = Control::new(0).with_progress(move |progress| {
        let report = (progress.stage.to_owned(), progress.done, progress.total);
        sink.lock().unwrap().push(report);
    });
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let search = || group(BITS_128).relations(&[], 0, &control).unwrap();
    pool.unwrap().install(search);

    let reports = reports.lock().unwrap();
    for stage in [
        "sieving for relations",
        "eliminating primes",
        "inverting the core of the relations",
        "solving for the class group",
    ] {
        let reports = reports.iter().filter(|report| report.0 == stage);
        let shares = reports.map(|(_, done, total)| *done as f64 / total.unwrap() as f64);
        let shares = Vec::from_iter(shares);
        assert!(shares[0] < 0.1 && shares.iter().all(|&share| share <= 1.0));
        assert!((0.5..=1.0).contains(&shares[shares.len() - 1]), "{stage}");
        assert!(stage != "sieving for relations" || shares.is_sorted());
    }
}

#[test]
fn only_time_stops_a_search_at_300_bits() {
    let mut group = group(BITS_300);
    let estimate = group.estimate(&[]);
    assert!(estimate.walk_cost.is_finite());
    assert!((0.5..2.0).contains(&(estimate.search_seconds / sieve_seconds(300))));
    let control = Control::new(0).with_timeout(Duration::from_millis(300));
    let outcome = group.relations(&[], 0, &control);
    assert_eq!(outcome, Err(Error::Stopped(Stopped)));
}

#[test]
fn estimates_rise_with_the_size_and_with_inert_primes() {
    assert!((0..=400).map(sieve_seconds).is_sorted_by(|x, y| x < y));
    assert!(sieve_seconds(400).is_finite() && sieve_seconds(401).is_infinite());
    // The primes below 200 split in the first field, and those below 41 are inert in the second.
    let seconds = |residue: i32| {
        let size = Integer::from(Integer::primorial(200)) * 4 + residue;
        group(&format!("-{size}")).estimate(&[]).search_seconds
    };
    assert!(3.0 * seconds(-1) < seconds(163));
}
