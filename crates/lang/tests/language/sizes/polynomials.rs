//! Long polynomials, series, lists and numbers.

use super::assert_holds;
use crate::run;

#[test]
fn words_modulo_a_number_are_reduced_as_long_integers_are() {
    for (modulus, switches) in [("12", ""), ("13", ", balanced_mod"), ("2^63 - 25", "")] {
        let script = |left: &str| {
            let forms = ["+", "-", "*", "/"].map(|sign| format!("{left} {sign} k")).join(", ");
            run(&format!(
                "l := {{-7, 6, 2^62}}$ l := for each j in l collect {{j, j + 2^70*({modulus})}}$
                 divisors := {{-5, 1, 7}}$ setmod({modulus})$ on modular{switches}$
                 for each j in l join for each k in divisors join {{{forms}}};"
            ))
        };
        assert!(script("first j").starts_with('{'));
        assert_eq!(script("first j"), script("second j"));
    }
}

#[test]
fn high_derivatives_of_radicals_are_those_of_the_series() {
    for function in
        ["sqrt(1 + x^2 + 3*x)/(2 + sqrt(1 + x))", "1/(x^2 + sqrt 2*x + 1)", "x/(x^2 + i*x + 2)"]
    {
        let setup = format!("g := {function}$ h := g$ for k := 1:9 do h := df(h, x)$");
        let series = "factorial 9*coeffn(taylortostandard taylor(g, x, 0, 9), x, 9)";
        assert_holds(
            &setup,
            &[&format!("h = df(g, x, 9) and sub(x = 0, h) = {series} and deg(den h, x) < 60")],
        );
    }
}

#[test]
fn a_long_product_is_that_of_its_factors_in_order() {
    for factor in [
        "k/7",
        "x + k",
        "if k = 9 then x + y else 1/(x + k)",
        "if k = 5 then mat((1, x), (k, 2)) else x - k",
    ] {
        let setup = format!("p := 1$ for k := 1:21 do p := p*({factor})$");
        assert_holds(&setup, &[&format!("p = (for k := 1:21 product {factor})")]);
    }
}

#[test]
fn the_series_of_a_quotient_is_that_of_its_multiple_by_a_name() {
    for switches in ["", "setmod 101$ on modular$"] {
        for (quotient, order) in [
            ("(x^9 - 3*x)/(2 + x + 5*x^7)", 30),
            ("x^4/(3 - x^9)", 5),
            ("x^4/(3 - x)", 2),
            ("x + 7", 0),
        ] {
            let series = |of: &str| format!("taylortostandard taylor({of}, x, 0, {order})");
            assert_holds(
                switches,
                &[&format!("a*{} = {}", series(quotient), series(&format!("a*({quotient})")))],
            );
        }
    }
}

#[test]
fn residues_are_interpolated_and_divided_densely() {
    for prime in ["41", "32003", "2^61 - 1", "2^89 - 1"] {
        let setup = format!(
            "setmod({prime})$ on modular$ f := (x + 3)^39 + 5*x^7$ g := (x - 1)^20 + x$
             points := for j := 1:40 collect j$ values := for each j in points collect sub(x = j, f)$"
        );
        let conditions = ["interpol(values, x, points) = f", "f*g/g = f", "den((f*g + 1)/g) = g"];
        assert_holds(&setup, &conditions);
    }
}

#[test]
fn horner_on_gaussian_integers_agrees_with_substitution() {
    let conditions = [
        "horner(f, x, 2 - 3*i) = sub(x = 2 - 3*i, f)",
        "taylor_shift(f, x, 2 - 3*i) = sub(x = x + 2 - 3*i, f)",
        "taylor_shift(f, x, i/2) = sub(x = x + i/2, f)",
        "det sylvester(f, x^3 - i/2, x) = resultant(f, x^3 - i/2, x)",
    ];
    assert_holds("f := for j := 0:12 sum (j^2 - 7 + i*j)*x^j/5$", &conditions);
}

#[test]
fn a_value_at_a_gaussian_point_is_the_sum_of_the_terms() {
    for point in ["i", "2 - 3*i", "(1 + 7*i)/10", "1/(2 + i)"] {
        let sum = |x: &str| format!("(for j := 0:30 sum (j^2 - 7 + i*(j mod 3))*({x})^j/6)");
        let (f, value) = (sum("x"), sum(point));
        assert_holds("", &[&format!("sub(x = {point}, {f}/(x + 1)) = {value}/({point} + 1)")]);
    }
}

#[test]
fn a_series_in_residues_is_the_rational_one_reduced() {
    for (modulus, quotient) in
        [(7, "(3 + x^2)/(2 - x - 5*x^4)"), (3, "(3 + x)/(2 - x)"), (9, "1/(2 + x)")]
    {
        let series = format!("taylortostandard taylor({quotient}, x, 0, 40)");
        let setup = format!("s := {series}$ setmod {modulus}$ on modular, balanced_mod$");
        assert_eq!(run(&format!("{setup} {series};")), run(&format!("{setup} s;")));
    }
}

#[test]
fn residue_quotients_in_one_kernel_are_those_in_two() {
    for operation in ["+", "-", "*", "/"] {
        let result = |x: &str| {
            format!("(({x}^2 + 3)/({x}^2 - 1)) {operation} ((3*{x} + 1)/(2*{x}^3 + 2*{x}^2 + 7))")
        };
        let (direct, indirect) = (result("x"), result("(x*y)"));
        let printed = run(&format!("setmod 7$ on modular$ {direct}; sub(y = 1, {indirect});"));
        assert_eq!(printed.lines().next(), printed.lines().nth(1), "{operation}");
    }
    assert_holds("setmod 101$ on modular$ p := (x + 3)^90$", &["df(int(p, x), x) = p"]);
}

#[test]
fn long_compositions_and_powers_are_taken_apart() {
    let setup = "g := for j := 0:31 sum (j^2 + 1)*y^j$ p := sub(y = x^7 + 3*x^2 + z*x, g)$";
    assert_holds(
        setup,
        &["rhs second decompose p = x^7 + 3*x^2 + z*x", "length decompose(p + x) = 1"],
    );
    let limits = [
        "limit((sin x/x - 1)^80/x^160, x, 0) = 1/6^80",
        "limit((1 - cos x)^9*(e^x - 1)^2/log(1 + x)^20, x, 0) = 1/2^9",
        "limit((x + log x + 1)^5/(2*x + sin x)^5, x, infinity) = 1/32",
    ];
    assert_holds("", &limits);
}

#[test]
fn words_sort_as_other_numbers_do() {
    let setup = "a := for j := 1:200 collect random 50 - 25$ procedure third x; x/3$";
    for order in ["<", ">"] {
        assert_holds(
            setup,
            &[&format!("map(third, sort(a, {order})) = sort(map(~w/3, a), {order})")],
        );
    }
}

#[test]
fn long_numbers_are_read_whatever_their_length() {
    for length in 17..70 {
        let digits: String = "9081726354".chars().cycle().take(length).collect();
        assert_eq!(run(&format!("{digits};")), digits);
    }
}

#[test]
fn gaussian_factors_come_with_or_without_their_conjugates() {
    let setup = "on complex$ a := x^3 + (2 + i)*x*y + 5*i$ b := x^3 + (2 - i)*x*y - 5*i$";
    for (product, exponents) in [("a*(x + i)", "1"), ("a^3*b", "3"), ("a^2*b^2*(x^2 + y^2)", "4")] {
        let found = format!("{setup} p := {product}$ f := factorize p$");
        let whole = "(for each one in f product first one^second one) = p";
        let times = format!("(for each one in f product second one) = {exponents}");
        assert_holds(&found, &[whole, &times]);
    }
}
