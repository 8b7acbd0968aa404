//! Any script ends within its limits, in every format, without a panic. Files stay in memory.

#![no_main]

use std::time::Duration;

use marden_lang::{Format, Options, Session, Transcript, decode, with_stack};
use marden_poly::limit::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(script) = decode(bytes) else { return };
    let mut options = Options::default();
    options.format = [Format::Nat, Format::Linear, Format::Latex][bytes.len() % 3];
    (options.keep_going, options.numbered, options.shortened) = (true, true, true);
    let limits = Limits::new().with_timeout(Duration::from_millis(100)).with_memory(64 << 20);
    let run = || limits.enforce(|| Session::new(Transcript::default(), options).run("fuzz", &script));
    with_stack(run).unwrap();
});
