//! Large matrices of numbers and polynomials.

use super::{assert_holds, matrices, table};

#[test]
fn matrix_products_follow_their_definition() {
    for (switches, entry) in [
        ("", "r()/(10 + r())"),
        ("on complex$", "r() + i*r()/7"),
        ("", "r()*sqrt 2 + r()*x/3"),
        ("", "x^random 9*y^random 9 + r()"),
        ("setmod 7$ on modular$", "r()*x + r()"),
        ("setmod 100$ on modular, balanced_mod$", "r()"),
        ("on rounded$", "r()/8"),
    ] {
        assert_holds(&format!("{switches} {}", matrices(entry, 11)), &["a*b = c"]);
    }
}

#[test]
fn systems_of_numbers_are_solved_in_every_field() {
    for (switches, entry) in [
        ("", "r()/(10 + r())"),
        ("", "r() + i*r()"),
        ("on complex$", "r()/2 + i*r()"),
        ("setmod 32003$ on modular, balanced_mod$", "r()"),
        ("setmod(2^89 - 1)$ on modular$", "r()"),
    ] {
        let setup = format!("{switches} {}", matrices(entry, 8));
        assert_holds(&setup, &["1/a*c = b and a^(-1)*c = b and c/b = a and det c = det a*det b"]);
        let singular = "for j := 1:n do a(j, 3) := a(j, 1)*a(1, 1) + a(j, 2)$";
        let checks = ["rank a = n - 1 and a*first nullspace a = 0*first nullspace a"];
        assert_holds(&format!("{setup} {singular}"), &checks);
    }
}

#[test]
fn a_rank_is_not_that_at_one_point() {
    let setup = "p := for k := 1:40 product (x - k^2 - 2)$";
    assert_holds(setup, &["rank mat((p, 0), (0, p)) = 2", "rank mat((p, x*p), (y, x*y)) = 1"]);
    assert_holds("setmod 2$ on modular$", &["rank mat((x^2 + x, 0), (0, 1)) = 2"]);
}

#[test]
fn eigenvectors_of_a_full_matrix_satisfy_their_equation() {
    for switches in ["on rational$", "setmod 101$ on modular$"] {
        let residue = "for each s in mateigen(a, x) sum for j := 1:n sum
             << v := a*third s - x*third s; if remainder(num v(j, 1), first s, x) = 0 then 0 else 1 >>";
        assert_holds(&format!("{switches} {}", matrices("r()", 9)), &[&format!("({residue}) = 0")]);
    }
}

#[test]
fn the_triangular_adjoint_leaves_leading_minors() {
    for first in ["5", "0"] {
        let setup = format!("{} a(1, 1) := {first}$ u := triang_adjoint a*a$", matrices("r()", 7));
        assert_holds(
            &setup,
            &["u(7, 7) = det a and (for j := 2:7 sum for k := 1:j-1 sum u(j, k)^2) = 0"],
        );
    }
}

#[test]
fn a_resolvent_and_a_banded_determinant_follow_their_definitions() {
    let resolvent = table("random 19 - 9 + (if j = k then x else 0)", 12);
    assert_holds(&resolvent, &["a*(1/a) = u"]);
    let chain =
        table("if j = k then x else if j = k + 1 then y else if k = j + 1 then z else 0", 60);
    assert_holds(&chain, &["det a = (for k := 0:30 sum binomial(n - k, k)*x^(n - 2*k)*(-y*z)^k)"]);
}

#[test]
fn sparse_systems_have_the_solutions_of_full_ones() {
    for entry in [
        "if j = k then 2 else if abs(j - k) = 1 then -1 else 0",
        "if j + k = n + 1 then 1/j else if k = 2*j or k = n then j else 0",
        "if abs(j - k) < 3 and random 3 = 0 then random 3 - 1 else 0",
    ] {
        // Adding the sum of the rows to each fills the matrix, and keeps its null space.
        let setup = table(entry, 60)
            + "matrix b(n, n), v(n, 1)$ for j := 1:n do for k := 1:n do b(j, k) := v(j, 1) := 1$
               b := b + u$";
        let same = "nullspace a = nullspace(b*a) and (det a = 0 or 1/a*v = 1/(b*a)*(b*v))";
        assert_holds(&setup, &[same]);
    }
}
