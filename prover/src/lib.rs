//! Proves the endomorphism ring of an ordinary elliptic curve over a finite field.
