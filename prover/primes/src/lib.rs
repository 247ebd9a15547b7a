//! Factoring and primality proofs for the endocert prover.
//!
//! [`Factors`] holds what is known of a number's factorization and improves it on demand.
//! [`prove_primes`] turns probable primes into proofs that the verifier accepts.
//!
//! This crate is internal to `endocert`, and its interface may change in any release.

#![warn(missing_docs)]

mod cycles;
mod ecm;
mod factor;
mod proof;
mod siqs;
mod small;
mod vector;
mod word;

pub use cycles::CycleCounter;
pub use factor::{Factors, Forwarding, OutsideError, OutsideFactorer, forward_signals};
pub use proof::{ProofError, pocklington_proof, prove_primes};
pub use small::is_probable_prime;
