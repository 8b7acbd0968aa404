//! The interpreter's speed, and work that must take time about linear in its size.
//!
//! Run with `cargo bench -p marden-lang --bench language`.

use std::time::Instant;

use marden_lang::{Format, Options, Session, Transcript, with_stack};

/// A script of size `n`, which prints `n`.
type Workload = fn(usize) -> String;

const WORKLOADS: &[(&str, usize, Workload)] = &[
    ("read a sum", 100_000, |n| {
        let terms: Vec<_> = (0..n)
            .map(|k| format!("{}*x^{}*y^{}", 1 + k * 7919 % 999_983, k % 1000, k / 1000))
            .collect();
        format!("length({});", terms.join("+"))
    }),
    ("for ... sum", 100_000, |n| format!("length for k := 1:{n} sum k*x^k;")),
    ("build a list with .", 100_000, |n| {
        format!("l := {{}}$ for k := 1:{n} do l := (x + k) . l; length l;")
    }),
    ("walk a list with rest", 100_000, |n| {
        format!(
            "l := for k := 1:{n} collect x$ c := 0$ while l neq {{}} do << c := c + 1; l := rest l >>; c;"
        )
    }),
    ("call a procedure", 1_000_000, |n| {
        format!(
            "procedure odd_or_one k; if evenp k then 1 else k/k$ for k := 1:{n} sum odd_or_one k;"
        )
    }),
];

/// The best of three runs.
fn seconds(workload: Workload, size: usize) -> f64 {
    let script = workload(size);
    let run = |_| {
        let (transcript, mut options) = (Transcript::default(), Options::default());
        options.format = Format::Linear;
        let (mut session, start) = (Session::new(transcript.clone(), options), Instant::now());
        session.run("benchmark", &script);
        let elapsed = start.elapsed();
        assert_eq!(transcript.take().trim(), size.to_string());
        elapsed.as_secs_f64()
    };
    (0..3).map(run).fold(f64::INFINITY, f64::min)
}

fn main() -> std::io::Result<()> {
    with_stack(|| {
        println!("| workload | n | time at n | time at 10 n | ratio |\n|---|--:|--:|--:|--:|");
        for &(name, size, workload) in WORKLOADS {
            let (small, large) = (seconds(workload, size), seconds(workload, 10 * size));
            println!("| {name} | {size} | {small:.3} s | {large:.3} s | {:.1} |", large / small);
        }
    })
}
