//! The smaller built-in functions, against values from tables and identities.

use crate::run;

#[track_caller]
fn assert_values(set_up: &str, cases: &[(&str, &str)]) {
    for (call, value) in cases {
        assert_eq!(run(&format!("{set_up} {call};")), *value, "{call}");
    }
}

#[test]
fn a_polynomial_is_the_sum_of_its_parts() {
    assert_values(
        "p := (a + 1)*x^3*y + b*x*y^4 - 7$",
        &[
            ("lterm(p, x) - (a + 1)*x^3*y", "0"),
            ("lterm(p, y)", "b*x*y^4"),
            ("lterm(p, z) - p", "0"),
            ("reduct(p, x)", "b*x*y^4 - 7"),
            ("reduct(p, z)", "0"),
            ("lterm(p/2, y) + reduct(p/2, y) - p/2", "0"),
            ("{lpower(p, x), lpower(p, y), lpower(p, z)}", "{x^3,y^4,1}"),
            ("lcof(p, x)*lpower(p, x) - lterm(p, x)", "0"),
            ("{totaldeg(p, x), totaldeg(p, {x, y}), totaldeg(p, {a, b, x, y})}", "{3,5,6}"),
            ("{mainvar p, mainvar 3, mainvar(y + f(z))}", "{a,0,f(z)}"),
            ("korder y$ mainvar p", "y"),
        ],
    );
}

#[test]
fn quotients_multiply_back() {
    assert_values(
        "p := x^3 + 2*x + 5$",
        &[
            ("poly_quotient(p, x - 1)", "x^2 + x + 3"),
            ("pseudo_quotient(p, 2*x + 1, x)", "4*x^2 - 2*x + 9"),
            (
                "pseudo_quotient(p, a*x + b, x)*(a*x + b) + pseudo_remainder(p, a*x + b, x) - a^3*p",
                "0",
            ),
            ("r := root_of(p, x)$ r^4 + 2*r^2 + 5*r", "0"),
        ],
    );
}

/// The decimals are those of Abramowitz and Stegun, "Handbook of Mathematical Functions", chapter 4.
#[test]
fn elementary_functions_have_their_tabulated_values() {
    assert_values(
        "on rounded$ print_precision 8$",
        &[
            ("{tan 1, cot 1, sec 1, csc 1}", "{1.5574077,0.64209262,1.8508157,1.1883951}"),
            (
                "{tanh 1, asinh 1, acosh 2, atanh(1/2)}",
                "{0.76159416,0.88137359,1.3169579,0.54930614}",
            ),
            ("{log10 2, logb(10, 2)}", "{0.30103,3.3219281}"),
            ("print_precision 0$ pi", "3.14159265359"),
        ],
    );
    assert_values(
        "",
        &[
            ("{tan(pi/3), cot(-pi/4), sec(2*pi/3), csc(pi/2)}", "{sqrt(3),-1,-2,1}"),
            ("{log10(1/100), logb(81, 3)}", "{-2,4}"),
            (
                "{df(asinh x, x)^-2, df(acosh x, x)^-2, 1/df(atanh x, x)}",
                "{x^2 + 1,x^2 - 1,-x^2 + 1}",
            ),
            ("df(sec x, x)/sec x - df(csc x, x)/csc x", "cot(x) + tan(x)"),
            ("procedure sin u; 0$ df(cos x, x)", "-sin(x)"),
        ],
    );
}

#[test]
fn predicates_and_operators_have_names() {
    assert_values(
        "procedure bits l; for each b in l collect if b then 1 else 0$",
        &[
            (
                "bits {evenp 0, evenp(-3), evenp(10^30), evenp x, oddp(-3), oddp(1/3)}",
                "{1,0,1,0,1,0}",
            ),
            ("bits {lessp(1, 1), leq(1, 1), greaterp(pi, 3), geq(sqrt 2, 3/2)}", "{0,1,1,0}"),
            ("bits {ordp(x, y), ordp(y, x), ordp(x, x), ordp(f(y), x), ordp(1, 2)}", "{1,0,1,1,0}"),
            ("{cons(1, {2}), expt(x, 2), minus(x - 1), lhs equal(x, 1)}", "{{1,2},x^2,-x + 1,x}"),
        ],
    );
}

#[test]
fn the_session_can_be_asked_and_reset() {
    assert_values(
        "",
        &[
            ("a1 := 5$ unset mkid(a, 1)$ a1", "a1"),
            ("let f(0) => 1$ showrules f", "{f(0) => 1}"),
            (
                "procedure draw n; << random_new_seed n; random(10^30) >>$ {draw 7 - draw 7, sign abs(draw 7 - draw 8)}",
                "{0,1}",
            ),
        ],
    );
}
