//! Small primes, and the probable-prime test.

use std::sync::LazyLock;

use rug::Integer;
use rug::integer::IsPrime;

/// Trial division removes the primes below this bound.
const TRIAL_BOUND: usize = 1 << 16;

/// The primes below 2¹⁶, by Eratosthenes' sieve.
pub(crate) static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let mut composite = vec![false; TRIAL_BOUND];
    let mut primes = Vec::new();
    for n in 2..TRIAL_BOUND {
        if !composite[n] {
            primes.push(n as u32);
            for multiple in (n * n..TRIAL_BOUND).step_by(n) {
                composite[multiple] = true;
            }
        }
    }
    primes
});

/// Whether `n` is positive and passes the Baillie–PSW test, which no known composite does.
pub fn is_probable_prime(n: &Integer) -> bool {
    // GMP runs Baillie–PSW in place of its first 24 rounds of Miller–Rabin.
    *n > 1 && n.is_probably_prime(24) != IsPrime::No
}
