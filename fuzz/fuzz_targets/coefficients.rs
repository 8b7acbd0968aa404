//! Any bytes give a polynomial or a fault on one of their lines.

#![no_main]

use std::time::{Duration};

use marden_formats::{decode, read};
use marden_poly::limit::{Limits};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let limits = Limits::new().with_timeout(Duration::from_secs(1)).with_memory(64 << 20);
    if let Err(fault) = limits.enforce(|| read(&text, bytes.len() % 2 == 0)) {
        assert!(fault.line.is_none_or(|line| (1..=text.split('\n').count()).contains(&line)));
    }
});
