//! End-to-end tests and conformance vectors.
