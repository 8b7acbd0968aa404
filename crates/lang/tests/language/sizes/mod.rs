//! The methods for large input, each against a formula or against the method for small input.

mod constants;
mod matrices;
mod polynomials;
mod rounded;
mod stability;

use crate::run;

/// Two random matrices with entries of a kind, and a product by its definition.
fn matrices(entry: &str, order: usize) -> String {
    format!(
        "procedure r(); random 19 - 9$ procedure entry(); {entry}$ n := {order}$
         matrix a(n, n), b(n, n), c(n, n)$
         for j := 1:n do for k := 1:n do << a(j, k) := entry(); b(j, k) := entry() >>$
         for j := 1:n do for k := 1:n do c(j, k) := for l := 1:n sum a(j, l)*b(l, k)$"
    )
}

#[track_caller]
fn assert_holds(setup: &str, conditions: &[&str]) {
    for condition in conditions {
        assert_eq!(run(&format!("{setup} if {condition} then 1 else 0;")), "1", "{condition}");
    }
}

/// Sets `a` to the matrix with this entry in `j` and `k`, and `u` to the identity.
fn table(entry: &str, order: usize) -> String {
    format!(
        "n := {order}$ matrix a(n, n)$ u := make_identity n$
         for j := 1:n do for k := 1:n do a(j, k) := {entry}$"
    )
}
