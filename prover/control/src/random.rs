//! Reproducible random numbers.

use rand::RngCore;
use rug::Integer;
use rug::integer::Order;

/// The prover's generator, which gives the same stream on every platform.
pub type Random = rand_chacha::ChaCha8Rng;

/// An integer from 0 to `bound` − 1, uniform up to a bias of 2⁻⁶⁴. `bound` must be positive.
pub fn random_below(bound: &Integer, random: &mut Random) -> Integer {
    let mut bytes = vec![0; bound.significant_digits::<u8>() + 8];
    random.fill_bytes(&mut bytes);
    Integer::from_digits(&bytes, Order::Lsf) % bound
}
