//! Point counting for the endocert prover.
//!
//! [`trace`] takes any elliptic curve over any finite field. `docs/point-counting.md` says which
//! method serves which curve.

#![warn(missing_docs)]

mod bsgs;
mod cm;
mod dispatch;
mod elkies;
#[cfg(test)]
mod laws;
mod modular;
mod norms;
mod padic;
mod points;
pub mod sea;
mod subfield;

pub use dispatch::{CountError, is_plausible_trace, is_supersingular, trace};
pub use elkies::{Elkies, Neighbour, Neighbours};
pub use norms::{Discriminant, NormSolver, discriminants};
