//! Finite fields, polynomials and elliptic curves for the endocert prover.
