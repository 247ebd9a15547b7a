//! Outside factoring programs, played by coreutils and by the shell.

#![cfg(unix)]

use std::time::Duration;

use endocert_control::Control;
use endocert_primes::{Factors, OutsideError, OutsideFactorer};
use rug::Integer;

const PRIMES: [u64; 3] = [1_000_003, 15_485_863, 2_147_483_647];
const NO_LIMIT: Duration = Duration::MAX;

/// The outcome of a command on the product of `PRIMES`, and the primes that are then known.
fn run(
    command: &str,
    limit: Duration,
    control: &Control,
) -> (Result<bool, OutsideError>, Vec<Integer>) {
    let mut factors = Factors::new(&PRIMES.into_iter().map(Integer::from).product());
    let outcome = (command.parse()).and_then(|factorer: OutsideFactorer| {
        factorer.finish_odd_part(&mut factors, limit, control)
    });
    (outcome, factors.primes().map(|(p, _)| p.clone()).collect())
}

fn failure(command: &str) -> String {
    let (outcome, primes) = run(command, NO_LIMIT, &Control::new(0));
    assert!(primes.is_empty());
    outcome.unwrap_err().to_string()
}

#[test]
fn any_output_that_holds_factors_serves() {
    for command in [
        "factor",
        "  'fac'\"tor\"  -- ",
        r#"sh -c 'printf "[1000003, 1; 15485863, 1]\377 in 0.5 s"'"#,
        // One factor a run, and an exit status that reports it.
        r#"sh -c 'factor "$0" | cut -d" " -f2; exit 14'"#,
        // More output than is kept, on both streams.
        r#"sh -c 'head -c 6000000 /dev/zero | tee /dev/stderr; factor "$0"'"#,
    ] {
        let (outcome, primes) = run(command, NO_LIMIT, &Control::new(0));
        assert!(outcome.unwrap(), "{command}");
        assert_eq!(primes, PRIMES, "{command}");
    }
}

#[test]
fn no_shell_reads_the_command() {
    let message = failure("echo $((1000002+1)) ; factor");
    assert!(message.contains("printed no factor"), "{message}");
}

#[test]
fn failures_name_their_cause() {
    for (command, cause) in [
        (" ", "is empty"),
        ("factor 'x", "unclosed quote"),
        (
            "./no-such-factorer",
            "cannot run the factoring program \"./no-such-factorer\"",
        ),
        ("echo 7 1000033", "printed no factor"),
        (
            "sh -c 'echo out of memory >&2; exit 3'",
            "(exit status: 3): \"out of memory\"",
        ),
    ] {
        let message = failure(command);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_program_is_killed_at_the_limit_and_at_the_deadline() {
    let (command, moment) = ("sh -c 'exec sleep 100000'", Duration::from_millis(30));
    let control = Control::new(0);
    assert!(!run(command, moment, &control).0.unwrap());
    let outcome = run(command, NO_LIMIT, &control.with_timeout(moment)).0;
    assert!(matches!(outcome, Err(OutsideError::Stopped(_))));
}
