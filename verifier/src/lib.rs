//! Checks a certificate for the endomorphism ring of an ordinary elliptic curve.
