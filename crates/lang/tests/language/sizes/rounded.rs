//! Large work under `on rounded`, against the exact result.

use super::{assert_holds, matrices, table};
use crate::run;

#[test]
fn a_rounded_product_has_zeros_where_only_noise_is_left() {
    let setup = format!("on rounded$ {} p := 1/a$ p := p*a$", matrices("sqrt(10 + r())", 12));
    assert_holds(&setup, &["p(1, 2) = 0 and p(12, 3) = 0 and abs(p(5, 5) - 1) < 10^-12"]);
}

#[test]
fn rounding_leaves_eigenvectors_whole() {
    let setup = "on rounded$
        a := mat((1.123456789, 2.987654321, 0.5555551), (0.3141592653, 4.1234567, 7.7777771),
            (1.41421356, 2.7182818, 3.3333331))$
        s := first mateigen(a, x)$ root := rhs first roots first s$
        v := sub(x = root, arbcomplex(1) = 1, third s)$ r := a*v - root*v$
        t := mateigen(mat((sqrt 2, 1/3, 0), (0, sqrt 2, 1), (0, 0, pi)), x)$";
    let conditions = [
        "v(3, 1) = 1",
        "(for j := 1:3 sum abs r(j, 1)) < 10^-8",
        "(for each space in t collect second space) = {2, 1}",
    ];
    assert_holds(setup, &conditions);
}

#[test]
fn rounding_makes_no_pivot_in_a_complex_matrix() {
    for last in ["0.1234567", "0.1234567*y"] {
        let setup = format!(
            "on rounded$ u := {{1.123456789 + 0.987654321*i, 2.718281828 - 0.3333331*i, {last}}}$
             v := {{3.3333337 + i, 1.4142135*i, 7.654321 - 2.1*i}}$ matrix a(3, 3)$
             for j := 1:3 do << a(1, j) := part(u, j); a(2, j) := part(v, j);
                 a(3, j) := part(u, j) + 2*part(v, j) >>$
             k := nullspace a$ r := sub(y = 1, a*first k)$"
        );
        assert_holds(&setup, &["rank a = 2", "length k = 1", "abs r(2, 1) < 10^-9"]);
    }
}

#[test]
fn an_exact_value_is_rounded_to_every_digit_however_it_cancels() {
    // The same formulas lose nothing when they are evaluated in decimals from the start.
    for formula in [
        "(sqrt 2 - 1)^40",
        "(sqrt 2 - 2)^(-18)",
        "(pi - 3)^30",
        "(sqrt 3 - sqrt 2)^30*(1 + i)",
        "(e^(i*pi/100) - 1)^12",
    ] {
        let setup = format!("u := {formula}$ p := u*x + y$ on rounded, complex$ v := {formula}$");
        assert_holds(&setup, &["abs(u/v - 1) < 10^-11", "abs(coeffn(p, x, 1)/v - 1) < 10^-11"]);
    }
    let series = "for k := 0:25 sum 1/(factorial k*(k + 21))";
    assert_holds("on rounded$", &[&format!("abs(int(x^20*e^x, x, 0, 1) - {series}) < 10^-12")]);
    let ruled = "u := (sin 1 - 1)^3$ let sin(1) => 3$ on rounded$";
    assert_holds(ruled, &["u = 8"]);
}

#[test]
fn rounded_powers_and_values_are_the_exact_ones_rounded() {
    let setup =
        "p := for j := 0:900 sum (j mod 7 - 3)/10*x^j$ q := (0.123457*x - 1.1)^60*(x + 1/3)$";
    for (exact, rounded) in [
        ("sub(x = -0.98765, p)", "sub(x = -0.98765, p)"),
        ("sub(x = 1.0123, p)", "sub(x = 1.0123, p)"),
        ("sub(x = 0.7, p*(10*x - 7))", "sub(x = 0.7, p*(10*x - 7))"),
        ("sub(x = 0.7, p*(10*x - 7) + 10^-40)", "sub(x = 0.7, p*(10*x - 7) + 10^-40)"),
        ("coeffn(q, x, 30)", "coeffn((0.123457*x - 1.1)^60*(x + 1/3), x, 30)"),
    ] {
        let script = format!("{setup} v := {exact}$ on rounded$ v; w := {rounded}$ w;");
        let printed = run(&script);
        assert_eq!(printed.lines().next(), printed.lines().nth(1), "{rounded}");
    }
}

#[test]
fn a_rounded_inverse_is_the_exact_one_rounded() {
    for (digits, entry) in [
        (12, "random(10^9)/10^9 - 1/2"),
        (40, "random 1000/10^20"),
        (12, "1/(j + k - 1)"),
        (12, "if j <= k then random 99/7 + 1 else 0"),
        (12, "1 + random 99/10^8"),
    ] {
        let setup = table(entry, 16) + &format!("b := 1/a$ on rounded$ precision {digits}$");
        let printed = run(&format!("{setup} 1/a; b;"));
        assert_eq!(printed.lines().next(), printed.lines().nth(1), "{entry}");
    }
}
