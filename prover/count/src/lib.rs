//! Point counting for the endocert prover.

mod elkies;
mod modular;
pub mod sea;

pub use elkies::{Elkies, Neighbour, Neighbours};
