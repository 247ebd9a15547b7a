//! The factor base: the invertible prime ideals of small norm, one of each conjugate pair.

use rug::Integer;

use crate::modular::{primes_below, splitting, square_root};
use crate::order::Order;

/// Bits of the discriminant, primes in the base, and bits of the sieve's length.
const SIZES: [(u32, usize, u32); 12] = [
    (0, 20, 8),
    (32, 24, 9),
    (48, 36, 11),
    (64, 56, 12),
    (80, 90, 13),
    (100, 170, 14),
    (120, 330, 15),
    (140, 620, 15),
    (160, 1200, 15),
    (180, 2200, 16),
    (200, 3800, 16),
    (241, 8000, 16),
];

/// The ideal of norm `prime` that holds (`root` + √D)/2.
#[derive(Clone, Copy)]
pub struct BasePrime {
    pub prime: u32,
    pub root: u32,
    pub ramified: bool,
    /// The column of the relation matrix. The order's own primes come first, in their order.
    pub column: u32,
}

impl BasePrime {
    /// 1 if this ideal divides (`trace` + √D)/2, and −1 if its conjugate does. One of them must.
    pub fn direction(&self, trace: &Integer) -> i32 {
        let modulus = if self.prime == 2 { 4 } else { self.prime };
        if self.ramified || trace.mod_u(modulus) == self.root {
            1
        } else {
            -1
        }
    }
}

pub struct Base {
    pub discriminant: Integer,
    /// By increasing norm.
    pub primes: Vec<BasePrime>,
    /// The number of columns that belong to the order's own primes.
    pub kept: usize,
    /// The number of primes that are in the base for their size alone.
    pub small: usize,
    /// The number of values of each polynomial that are sieved.
    pub length: usize,
    /// The bound on the one prime of a norm that may lie outside the base.
    pub large_bound: u32,
}

impl Base {
    /// The usual base for this order, with its size doubled `doublings` times.
    pub fn new(order: &Order, doublings: u32) -> Self {
        let bits = order.discriminant.significant_bits();
        let row = SIZES.partition_point(|size| size.0 <= bits);
        let ((low_bits, low, length_bits), (high_bits, high, _)) = (SIZES[row - 1], SIZES[row]);
        let small =
            low + (high - low) * (bits - low_bits) as usize / (high_bits - low_bits) as usize;
        let small = (small << doublings).min(high.max(2048));

        let invertible = |&prime: &u32| {
            splitting(&order.discriminant, prime) >= 0 && !order.conductor.is_divisible_u(prime)
        };
        let norms: Vec<_> = primes_below(40 * small as u32 + 1000)
            .into_iter()
            .filter(invertible)
            .take(small)
            .collect();
        let largest = norms.last().copied().unwrap_or(2);
        let own = order.primes.iter().map(|split| (split.prime, split.root));
        let others = norms
            .iter()
            .filter(|&&prime| order.primes.iter().all(|split| split.prime != prime));
        let others = others.filter_map(|&prime| match prime {
            2 => Some((2, 1)),
            _ => Some((prime, square_root(order.discriminant.mod_u(prime), prime)?)),
        });
        let ideal = |((prime, root), column)| BasePrime {
            prime,
            root,
            ramified: order.discriminant.is_divisible_u(prime),
            column,
        };
        let mut primes: Vec<_> = own.chain(others).zip(0..).map(ideal).collect();
        primes.sort_by_key(|ideal| ideal.prime);
        Self {
            discriminant: order.discriminant.clone(),
            primes,
            kept: order.primes.len(),
            small: norms.len(),
            length: 1 << length_bits,
            large_bound: largest * (bits.saturating_sub(70)).clamp(1, 128),
        }
    }
}
