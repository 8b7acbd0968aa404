//! Input past a limit ends in a clear error, also in 2 GB of address space.

use crate::{Finished, Folder};

fn run_capped(script: &str, options: &str) -> Finished {
    let folder = Folder::new();
    folder.write("script.red", script);
    // Some systems have no such cap; the limits must hold there all the same.
    folder.shell(&format!(
        "ulimit -v 2097152 2>/dev/null; marden --format linear {options} script.red"
    ))
}

fn assert_refused(script: &str, options: &str, cause: &str) {
    let done = run_capped(script, options);
    let message = done.errors.lines().next().unwrap_or_default();
    assert!(done.status == Some(1) && message.contains(cause), "{script:.60}: {done:?}");
}

#[test]
fn deep_nesting_is_refused() {
    let deep =
        |open: &str, close: &str| format!("{}x{};", open.repeat(100_000), close.repeat(100_000));
    for script in [
        deep("(", ")"),
        deep("{", "}"),
        deep("-", ""),
        deep("sin ", ""),
        deep("a:=", ""),
        deep("", "^1"),
        deep("if 1 then ", ""),
    ] {
        assert_refused(&script, "", "nesting");
    }
    for step in ["{a}", "(a = 1)", "f(a)", "list a"] {
        assert_refused(&format!("operator f; a := 1$ while 1 do a := {step};"), "", "nesting");
    }
}

#[test]
fn runaway_recursion_is_refused() {
    for script in [
        "procedure f n; f(n + 1)$ f 1;",
        "procedure f n; map(f, {n})$ f 1;",
        "for all n let f(n) = f(n + 1); f(1);",
        "let a*b = a*b*c; a*b;",
        "operator f; f(1) := f(1) + 1$ f(1);",
    ] {
        assert_refused(script, "", "recursion");
    }
    assert_refused("let a = b, b = a; a;", "", "itself");
    assert_refused("in \"script.red\"$", "--keep-going", "nested");
}

#[test]
fn work_that_cannot_fit_is_refused() {
    for script in [
        "10^(10^15);",
        "1e999999999999;",
        "x^(10^15);",
        "(a + b + c + d + f + g)^100000;",
        "factorial(10^9);",
        "on rounded; a := 1.1$ while 1 do a := a*a;",
        "(1 + i)^(10^15);",
        "(a + b + c + sqrt 2)^100000;",
        "mat((1, 1), (1, 0))^(10^15);",
        "array a(10^6, 10^6);",
        "matrix m(10^6, 10^6);",
        "coeff(x^(10^9), x);",
        "l := {1}$ while 1 do l := append(l, l);",
    ] {
        assert_refused(script, "", "limit");
    }
    assert_refused("l := {}$ while 1 do l := 1 . l;", "--max-memory 20M", "memory limit of 20 MB");
    assert_refused(&"x/2+".repeat(300_000), "--max-memory 20M", "memory limit");
    let sum = |name| format!("(for k := 1:9000 sum {name}^k)");
    assert_refused(
        &format!("{}*{}*{};", sum("x"), sum("y"), sum("z")),
        "--max-memory 50M",
        "memory limit",
    );
}

#[test]
fn the_time_limit_ends_any_statement() {
    for script in ["while 1 do 1; 2;", "begin l: go to l end;", "nextprime(10^20000);", "3^(10^8);"]
    {
        assert_refused(script, "--timeout 0.2 --keep-going", "time limit");
    }
}

#[test]
fn real_use_is_within_the_limits() {
    let horner = format!("deg({}1{}, x);", "1 + x*(".repeat(3000), ")".repeat(3000));
    let brackets = format!("{}1{};", "(".repeat(9900), ")".repeat(9900));
    let recursion = "procedure count l; if l = {} then 0 else 1 + count rest l$ count for k := 1:100000 collect x;";
    for (script, output) in [(&*horner, "3000\n"), (&brackets, "1\n"), (recursion, "100000\n")] {
        let done = run_capped(script, "");
        assert_eq!(done.output, output, "{}", done.errors);
    }
}
