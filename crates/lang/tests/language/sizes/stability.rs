//! Root location at high degrees.

use super::assert_holds;
use crate::run;

#[test]
fn a_long_delay_is_stable_below_its_known_gain() {
    // The limit is 2 sin(pi/(4n + 2)), by Levin and May.
    let setup = "r := stable_range(x^60*(x - 1) + k, x, k)$ on rounded$";
    assert_holds(setup, &["length r = 1 and abs(second first r - 2*sin(pi/242)) < 10^-11"]);
}

#[test]
fn the_table_of_a_long_delay_is_that_of_its_image_in_the_half_plane() {
    let p = "x^50*(2*x - 1) + k*(x + 1)";
    let table = run(&format!("root_count_table({p}, x, k);"));
    let image = format!("num sub(x = (1 + s)/(1 - s), {p})");
    assert!(table.starts_with("{{"));
    assert_eq!(table, run(&format!("root_count_table({image}, s, k, left_half_plane);")));
}

#[test]
fn even_and_odd_polynomials_have_the_real_roots_of_their_shifts() {
    for (low, high) in [("1", "x"), ("x", "2*x^2 - 1")] {
        let setup = format!(
            "a := {low}$ b := {high}$ for k := 1:104 do << c := 2*x*b - a; a := b; b := c >>$
             p := b*(x^2 + 3)$ on rounded$ r := real_roots p$ m := deg(b, x)$"
        );
        let error = "for k := 1:m sum abs(rhs part(r, k) + cos((2*k - 1)*pi/(2*m)))";
        assert_holds(&setup, &[&format!("length r = m and ({error}) < 10^-9")]);
    }
}

#[test]
fn the_conditions_of_a_product_of_complex_factors_hold_where_it_is_stable() {
    let setup = "p := (x^2 + (a + i*b)*x + c)*(x^3 + (c + i)*x^2 + a*x + 1)^2$
        conditions := stability_conditions(p, x, left_half_plane)$
        points := for each u in {-1, 2, 5} join for each v in {-3, 1, 4} collect {a = u, b = 2, c = v}$
        by_count := for each q in points collect
          if first root_count(sub(q, p), x, left_half_plane) = 8 then 1 else 0$
        by_signs := for each q in points collect
          for each one in conditions product if sub(q, one) > 0 then 1 else 0$";
    assert_holds(setup, &["by_count = by_signs and 1 member by_count and 0 member by_count"]);
}

#[test]
fn real_roots_are_counted_with_or_without_ends() {
    for p in [
        "(x^2 - 2)^3*(x^2 + 1)*x^2",
        "x^30 - 2*(50*x - 1)^2",
        "for j := 0:40 sum (random 99 - 49)*x^j",
    ] {
        assert_holds(&format!("p := {p}$"), &["rlrootno p = rlrootno(p, -infinity, infinity)"]);
    }
}
