//! Large matrices with radicals, roots of unity and other constants.

use super::{assert_holds, matrices, table};
use crate::run;

#[test]
fn long_eliminations_see_the_laws_of_radicals() {
    for (entry, unit) in [
        ("r() + r()*sqrt 2", "sqrt 2"),
        ("r() + i*r() + x*r()", "i"),
        ("r() + r()*sqrt x", "x^(1/4)"),
    ] {
        // The last row depends on the first two only by the square of the unit.
        let setup = format!(
            "{} for k := 1:n do b(n, k) := {unit}*b(1, k) + b(2, k)$ v := first nullspace b$
             names := for k := 1:n collect mkid(u, k)$
             zeros := for j := 1:n collect j + for k := 1:n sum a(j, k)*mkid(u, k)$",
            matrices(entry, 7)
        );
        let conditions = [
            "rank a = n and rank b = n - 1",
            "b*v = 0*v and v neq 0*v",
            "sub(first solve(zeros, names), last zeros) = 0",
        ];
        assert_holds(&setup, &conditions);
    }
}

#[test]
fn roots_of_unity_stay_short_in_a_fourier_matrix() {
    for order in [5, 6, 12, 15, 16, 30] {
        let setup = format!(
            "n := {order}$ w := e^(2*pi*i/n)$ matrix a(n, n), b(n, n)$
             for j := 1:n do for k := 1:n do
               << a(j, k) := w^((j - 1)*(k - 1)); b(j, k) := e^(-2*pi*i*(j - 1)*(k - 1)/n)/n >>$"
        );
        assert_holds(&setup, &["1/a = b and rank a = n and abs det a = n^(n/2)"]);
        assert_eq!(run(&format!("{setup} w^n; w^(n + 1) - w;")), "1\n0");
    }
}

#[test]
fn cosine_and_sine_transforms_are_inverted_by_their_transposes() {
    for order in [6, 8, 15] {
        let cosines = table("cos(pi*(j - 1)*(2*k - 1)/(2*n))", order) + "u(1, 1) := 1/2$";
        assert_holds(&cosines, &["1/a = 2/n*tp a*u and rank a = n"]);
        let sines = table("sin(pi*j*k/(n + 1))", order);
        assert_holds(&sines, &["1/a = 2/(n + 1)*a and (det a)^2 = ((n + 1)/2)^n"]);
    }
    let setup = table("cos(pi*(j - 1)*(2*k - 1)/(2*n))", 8);
    assert_eq!(run(&format!("{setup} b := 1/a$ b(2, 2); det a;")), "cos(3*pi/16)/4\n256*sqrt(2)");
}

#[test]
fn matrices_of_algebraic_numbers_follow_the_laws_of_determinants() {
    for entry in [
        "random 9 + random 9*sqrt 2 + random 9*2^(1/3) + (j - k)*sqrt 3",
        "random 9 + tan(pi*random 3/7) + i*sec(pi*random 3/7)",
        "1/(j + k*sqrt 5) + random 3*cos(pi/5)",
        "random 9*i + random 9*e^(i*pi*random 6/3) + random 3*(-1)^(1/4)",
        "random 9*cos(pi/8) + random 9*sqrt 2 + (if j = k then y + pi else 0)",
    ] {
        let setup = table(entry, 6) + "matrix v(n, 1)$ for j := 1:n do v(j, 1) := j$";
        let by_minors = "det a = (for k := 1:n sum a(1, k)*cofactor(a, 1, k))";
        let characteristic = "sub(x = 2, char_poly(a, x)) = det(2*u - a)";
        assert_holds(&setup, &[by_minors, characteristic, "a*(1/a*v) = v and rank a = n"]);
    }
}

#[test]
fn ranks_see_the_laws_of_their_constants() {
    for (entry, rank) in [
        ("sin(j + k)", 2),
        ("sin(j*k)", 8),
        ("exp(j*k/10)", 8),
        ("log(j*k)", 2),
        ("sqrt(j + k) + x", 8),
        ("cos(pi*(j - k)/7)^4", 5),
        ("sqrt(j*k) + e^(i*pi*(j - k)/9)", 2),
        ("if j = k then sqrt 2 - e^(i*pi/4) - e^(-i*pi/4) else 0", 0),
        ("1 + (if j = k then exp(-300) else 0)", 8),
        (
            "(j*k)^min(j, 5)*cos(pi/8) + k^j*(if j = 1 then -cos(pi/8) else 1) + (if j*k = 1 then sin(1)^2 + cos(1)^2 - 1 else 0)",
            7,
        ),
    ] {
        let found = run(&format!("{} rank a; n - length nullspace a;", table(entry, 8)));
        assert_eq!(found, format!("{rank}\n{rank}"), "{entry}");
    }
}

#[test]
fn many_angles_keep_their_laws_outside_matrices() {
    let nodes =
        "t := for j := 1:10 collect cos(pi*(2*j - 1)/20)$ p := for each c in t product x - c$
                 q := 512*x^10 - 1280*x^8 + 1120*x^6 - 400*x^4 + 50*x^2 - 1$";
    let laws = [
        "interpol(for each c in t collect c^7 - 3*c, x, t) = x^7 - 3*x",
        "interpol(for each c in t collect y*c^2, x, t) = y*x^2",
        "resultant(p, x^3 + 2*x + 5, x) = resultant(q/512, x^3 + 2*x + 5, x)",
        "discriminant(3*p, x) = discriminant(3*q/512, x)",
    ];
    assert_holds(nodes, &laws);
    // Its square is 4 times the identity.
    let sines = table("sin(pi*j*k/(n + 1))", 7);
    assert_holds(&sines, &["stable(a/3, x) and not stable(a/2, x) and not stable(a, x)"]);
}

#[test]
fn eigenvectors_with_radicals_are_eigenvectors() {
    for entry in
        ["random 5 + random 3*sqrt 2", "if j <= k then j*sqrt 2 + (k - j)*i else 0", "j*k*sqrt 3"]
    {
        let sum = "(for each s in mateigen(a, x) sum deg(first s, x)*second s) = n";
        let rest = "(for each s in mateigen(a, x) sum for j := 1:n sum
                     << v := third s; w := a*v - x*v; remainder(num w(j, 1), first s, x) >>) = 0";
        assert_holds(&table(entry, 6), &[sum, rest]);
    }
}

#[test]
fn eigenvalues_of_constants_are_counted_as_those_of_their_decimals() {
    for entry in [
        "sin(j*k)/3",
        "(cos(j*k^2) + i*log(j + k))/9",
        "sqrt(j + k^2)/40 - (if j = k then 1/2 else 0)",
    ] {
        let setup = table(entry, 12) + "on rounded$ b := 1.0*a$ off rounded$";
        for region in ["unit_disk", "left_half_plane", "disk(1/3, sqrt 2/2)"] {
            let printed =
                run(&format!("{setup} root_count(a, x, {region}); root_count(b, x, {region});"));
            let counts: Vec<_> = printed.lines().filter(|line| line.starts_with('{')).collect();
            assert!(counts.len() == 2 && counts[0] == counts[1], "{entry}, {region}: {printed}");
        }
    }
    assert_holds(&table("sin(j*k)", 20), &["stable(a/20, x) and not stable(a/2, x)"]);
    // Rotations, and the same a hair inside and outside the circle.
    let turns = "if j = k then cos((j + j mod 2)/2) else if j + j mod 2 = k + k mod 2 then (j - k)*sin((j + j mod 2)/2) else 0";
    let counts =
        "root_count(a, x); root_count(a*(1 - exp(-60)), x); root_count(a*(1 + exp(-60)), x);";
    assert_eq!(run(&format!("{} {counts}", table(turns, 6))), "{0,6,0}\n{6,0,0}\n{0,0,6}");
}

#[test]
fn triangular_factors_with_radicals_multiply_back() {
    for entry in ["random 9 + random 9*sqrt 2", "random 9 + random 9*i"] {
        let setup = table(entry, 14) + "f := lu_decom a$";
        assert_holds(&setup, &["first f*second f = convert(a, third f)"]);
    }
}
