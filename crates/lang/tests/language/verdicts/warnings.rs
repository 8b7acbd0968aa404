//! A doubtful script gets one warning for each cause, and a sound one gets none.

use super::run_with_warnings;

/// Each script with a piece of each warning that it must get.
const CASES: &[(&str, &[&str])] = &[
    (
        "M := 2$ m := 1/2$ p := (M + m)*z^2 + z + k$ stable_range(p, z, k)$ stable_range(p, z, k)$",
        &["`M` and `m`"],
    ),
    ("procedure gain(u); K*u$ k := 3$ root_count(z - gain 1, z)$", &["`K` and `k`"]),
    ("stability_conditions(z + A - a + b, z)$", &["`A` and `a`"]),
    ("M := 1$ m := 2$ root_count(2*z - 1, z)$", &[]),
    ("procedure square(N); N^2$ n := 3$ root_count(z - square n, z)$", &[]),
    ("ROOT_COUNT(Z^2 - SQRT 2, Z)$ root_count(Z - sqrt(3)/PI - pi, Z)$", &[]),
    ("off lower$ stability_conditions(M*z + m + I, z)$", &[]),
    ("j := I^2$ root_count(z - j, z)$", &["imaginary"]),
    ("root_count(FOR I := 1:3 PRODUCT (z - I), z)$", &[]),
    ("stability_conditions(a*z^4 + b*z^3 + c*z^2 + d*z + e, z)$", &["`e` is the base"]),
    ("stability_conditions(z^2 + E*l, z)$", &["`E` is the base"]),
    ("stability_conditions(z - d*e^(-1), z)$", &[]),
    ("for n := 1:3 do root_count(s + n, s)$", &["left_half_plane"]),
    (
        "root_count(1 - B/2, B)$ stable_range(1 - k*L, L, k)$",
        &["outside_unit_disk", "outside_unit_disk"],
    ),
    (
        "root_count(l - 2, l)$ root_count(s, s, unit_disk)$ stathme(1/(s + 1), s)$ roots(s - 1)$",
        &[],
    ),
    ("resultant(x^n + 1, x + sin x, x)$ discriminant(x^2 + x^n, x)$", &["`x^n`", "`sin(x)`"]),
    ("on rounded$ p := (z - 0.99)^12$ root_count(p, z)$", &["rounded"]),
    ("on rounded$ a := 1 - exp(-200)$ root_count(z - a, z)$", &["rounded"]),
    (
        "on rounded$ a := {1, sqrt 2}$ off rounded$ root_count(sub(y = second a, z - y)^2, z)$",
        &["rounded"],
    ),
    ("on rounded$ procedure check(p); roots(p)$ check(z - pi)$", &["rounded"]),
    (
        "on rounded$ array c(1)$ c(0) := det mat((pi, 1), (1, 1))$ roots(z + c(0) + z^2)$",
        &["rounded"],
    ),
    ("on rounded$ r := cos 1$ root_count(z, z, disk(0, r))$", &["rounded"]),
    (
        "on rounded$ a := {0.5^2 + sqrt 0.25 + 1/3, pi}$ n := floor second a$ root_count(z^n - first a, z)$",
        &[],
    ),
    ("p := z - sqrt 2$ on rounded$ p$ root_count(p*(z - 0.99)^30, z, disk(0, sqrt 2))$", &[]),
];

#[test]
fn warnings_name_their_causes() {
    for (script, expected) in CASES {
        let (output, warnings) = run_with_warnings(script);
        assert_eq!(output, "", "{script}");
        let are_expected = warnings.len() == expected.len()
            && warnings.iter().zip(*expected).all(|(given, piece)| given.contains(piece));
        assert!(are_expected, "{script}: {warnings:?}");
    }
}
