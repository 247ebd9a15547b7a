//! Point counting for the endocert prover.
