//! Point counting for the endocert prover.

mod elkies;
mod modular;

pub use elkies::{Elkies, Neighbour, Neighbours};
