//! Any bytes give a system, or a fault on one of their lines.

#![no_main]

use std::time::Duration;

use marden_formats::{Kind, Options, decode, read_system, read_typed};
use marden_poly::limit::Limits;

const KINDS: [Kind; 5] =
    [Kind::Polynomial, Kind::Transfer, Kind::Sections, Kind::Matrix, Kind::Autoregressive];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = Limits::new().with_timeout(Duration::from_secs(1)).with_memory(64 << 20);
    let text = decode(bytes).unwrap_or_default();
    for kind in [None, Some(KINDS[bytes.len() % KINDS.len()])] {
        let mut options = Options::default();
        (options.ascending, options.kind) = (bytes.len() % 2 == 0, kind);
        if let Err(fault) = limits.enforce(|| read_system(bytes, options)) {
            assert!(fault.line.is_none_or(|line| (1..=text.split('\n').count()).contains(&line)));
        }
        let _ = limits.enforce(|| read_typed(&text, options));
    }
});
