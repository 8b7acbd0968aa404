//! The methods for large input, each against a formula or against the method for small input.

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
fn a_rounded_product_has_zeros_where_only_noise_is_left() {
    let setup = format!("on rounded$ {} p := 1/a$ p := p*a$", matrices("sqrt(10 + r())", 12));
    assert_holds(&setup, &["p(1, 2) = 0 and p(12, 3) = 0 and abs(p(5, 5) - 1) < 10^-12"]);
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

/// Sets `a` to the matrix with this entry in `j` and `k`, and `u` to the identity.
fn table(entry: &str, order: usize) -> String {
    format!(
        "n := {order}$ matrix a(n, n)$ u := make_identity n$
         for j := 1:n do for k := 1:n do a(j, k) := {entry}$"
    )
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
