//! Any bytes as certificates: `verify` accepts or rejects them, with no panic.

#![no_main]

use notation::Source;
use rewrite::Limits;
use translate::certificate::Certificate;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = Source::from_bytes("fuzz", bytes) else { return };
    let limits: Limits = Limits::default().with_max_steps(500).with_max_nodes(2_000);
    for certificate in Certificate::read_all(&file) {
        match certificate.map(|certificate| certificate.verify(&limits)) {
            Ok(Ok(_)) => {}
            Ok(Err(rejection)) => assert!(!rejection.to_string().is_empty()),
            Err(error) => assert!(error.render(false).starts_with("error")),
        }
    }
});
