//! Relations in class groups of imaginary quadratic orders for the endocert prover.
