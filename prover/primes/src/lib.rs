//! Factoring and primality proofs for the endocert prover.
