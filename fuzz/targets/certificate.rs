//! No bytes make the decoder or the verifier panic, and a certificate has one encoding.

#![no_main]

use endocert_format::Certificate;
use endocert_verify::verify_with_budget;

/// Two seconds of work at most.
const BUDGET: u64 = 2_000_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(certificate) = Certificate::from_bytes(bytes) else {
        return;
    };
    assert_eq!(certificate.to_bytes(), bytes);
    match verify_with_budget(&certificate, BUDGET) {
        Ok(verified) => assert_eq!(*verified.statement(), certificate.statement),
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
});
