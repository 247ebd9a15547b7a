//! What every layer of the endocert prover shares: a deadline, a progress callback, seeded
//! randomness, and conversions between GMP's integers and a certificate's.
//!
//! This crate is internal to `endocert`, and its interface may change in any release.

#![warn(missing_docs)]

mod control;
pub mod convert;
mod random;

pub use control::{Control, Progress, Stopped};
pub use random::{Random, random_below};
