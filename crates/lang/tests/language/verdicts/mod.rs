//! Every `=`, sign, substitution and count on random constants agrees with an evaluation to 200
//! digits that shares no code with marden, or is an error.

mod reference;
mod warnings;

use marden_lang::{Format, Options, Session, Transcript, with_stack};
use proptest::prelude::{Just, ProptestConfig, Strategy, prop_oneof};
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use reference::{Expression, Number};

/// The output, and the messages of the warnings.
fn run_with_warnings(script: &str) -> (String, Vec<String>) {
    let run = || {
        let (transcript, mut options) = (Transcript::default(), Options::default());
        options.format = Format::Linear;
        Session::new(transcript.clone(), options).run("test", script);
        let warnings =
            transcript.take_warnings().iter().map(|warning| warning.message().to_owned()).collect();
        (transcript.take().trim_end().to_owned(), warnings)
    };
    with_stack(run).unwrap()
}

fn run(script: &str) -> String {
    run_with_warnings(script).0
}

/// Compares the output for random cases with what is expected, where a case has an expectation.
/// Errors are allowed, but at least the given percentage must get an answer.
fn check<S: Strategy>(
    cases: usize,
    answered: usize,
    strategy: S,
    case: impl Fn(S::Value) -> Option<(String, String)>,
) {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(seed),
        ..ProptestConfig::default()
    });
    let drawn = std::iter::repeat_with(|| case(strategy.new_tree(&mut runner).unwrap().current()));
    let mut errors = Vec::new();
    for (script, expected) in drawn.flatten().take(cases) {
        println!("{script}");
        let output = run(&script);
        if output.starts_with("error") {
            errors.push(output);
        } else {
            assert_eq!(output, expected, "{script}");
        }
    }
    assert!(100 * (cases - errors.len()) >= answered * cases, "{}", errors.join("\n"));
}

fn leaf(names: &'static [&'static str]) -> impl Strategy<Value = Expression> + Clone {
    prop_oneof![
        3 => (-4..5, 1..4).prop_map(|(above, below)| Expression::Fraction(above, below)),
        2 => select(&["pi", "i", "e"][..]).prop_map(Expression::Name),
        names.len() as u32 * 3 => select([names, &["i"]].concat()).prop_map(Expression::Name),
    ]
}

fn expression(names: &'static [&'static str]) -> impl Strategy<Value = Expression> + Clone {
    const FUNCTIONS: &[&str] =
        &["sqrt", "sqrt", "exp", "exp", "log", "log", "sin", "cos", "atan", "abs", "cosh", "asin"];
    leaf(names).prop_recursive(3, 8, 2, |inner| {
        let exponent = select(&[(2, 1), (-1, 1), (3, 1), (1, 2), (3, 2), (1, 3), (2, 3), (1, 4)][..]);
        prop_oneof![
            3 => (inner.clone(), select(&['+', '-', '*', '*', '/'][..]), inner.clone())
                .prop_map(|(a, operator, b)| a.with(operator, b)),
            3 => (select(FUNCTIONS), inner.clone()).prop_map(|(name, x)| x.under(name)),
            2 => (inner, exponent).prop_map(|(x, (above, below))| x.with('^', Expression::Fraction(above, below))),
        ]
    })
}

/// The two sides of a law that holds for some values or for all.
fn law(index: usize, a: Expression, b: Expression) -> [Expression; 2] {
    let (x, y, number) = (|| a.clone(), || b.clone(), |n| Expression::Fraction(n, 1));
    match index {
        0 => [x().with('*', y()).under("sqrt"), x().under("sqrt").with('*', y().under("sqrt"))],
        1 => [x().with('*', y()).under("log"), x().under("log").with('+', y().under("log"))],
        2 => [x().with('+', y()).under("exp"), x().under("exp").with('*', y().under("exp"))],
        3 => [x().under("exp").under("log"), a],
        4 => [x().with('*', x()).under("sqrt"), a],
        5 => [
            x().with('*', number(2)).under("sin"),
            x().under("sin").with('*', x().under("cos")).with('*', number(2)),
        ],
        6 => [x().under("exp").under("sqrt"), x().with('/', number(2)).under("exp")],
        7 => [
            x().under("sin").with('^', number(2)),
            number(1).with('-', x().under("cos").with('^', number(2))),
        ],
        _ => [a, b],
    }
}

#[test]
fn equality_is_proved() {
    check(200, 90, (0..9_usize, expression(&[]), expression(&[])), |(index, a, b)| {
        let [left, right] = law(index, a, b);
        let are_equal = left.clone().with('-', right.clone()).value(&[])?.is_zero();
        Some((format!("if {left} = {right} then 1 else 0;"), u8::from(are_equal).to_string()))
    });
}

#[test]
fn signs_are_proved() {
    check(300, 95, expression(&[]), |x| {
        let sign = x.value(&[])?.sign()?;
        Some((format!("sign({x});"), (sign as i8).to_string()))
    });
}

/// A script that prints 1 if an expression is within 10^-30 of a number.
fn is_near(expression: &str, number: &Number) -> String {
    let (re, im) = number.decimals();
    format!(
        "u := {expression} - ({re}) - ({im})*i$ if abs repart u < 10^-30 and abs impart u < 10^-30 then 1 else 0;"
    )
}

#[test]
fn constants_keep_their_value() {
    check(300, 95, expression(&[]), |x| {
        Some((is_near(&x.to_string(), &x.value(&[])?), "1".to_owned()))
    });
}

#[test]
fn substitution_commutes_with_evaluation() {
    let real = (-7..8, select(&[1, 2, 3][..]), select(&["pi", "e"][..]), 0..2).prop_map(
        |(above, below, name, power)| {
            Expression::Fraction(above, below)
                .with('*', Expression::Name(name).with('^', Expression::Fraction(power, 1)))
        },
    );
    check(500, 90, (expression(&["x", "y"]), real.clone(), real), |(f, x, y)| {
        let value = f.value(&[("x", x.value(&[])?), ("y", y.value(&[])?)])?;
        Some((is_near(&format!("sub(x = {x}, y = {y}, {f})"), &value), "1".to_owned()))
    });
}

/// Irrational and transcendental roots, many of them on the unit circle or mirrored in it.
fn root() -> impl Strategy<Value = Expression> {
    let number = |above, below| Expression::Fraction(above, below);
    let turn = |angle: Expression| Expression::Name("i").with('*', angle).under("exp");
    let direction = prop_oneof![
        (1..8, select(&[3, 4, 5, 6][..]))
            .prop_map(move |(k, n)| turn(number(k, n).with('*', Expression::Name("pi")))),
        (-3..4, 1..3).prop_map(move |(k, n)| turn(number(k, n))),
        (1..4).prop_map(move |k| number(k, 4).with('+', number(k * k - 16, 16).under("sqrt"))),
        (1..3).prop_map(move |k| number(k, 1)
            .under("cos")
            .with('+', number(k, 1).under("sin").with('*', Expression::Name("i")))),
        Just(number(-1, 1)),
    ];
    let size = prop_oneof![
        4 => Just(number(1, 1)),
        2 => (1..4, 1..4).prop_map(move |(k, n)| number(k, n).under("sqrt")),
        1 => (-1..2).prop_map(move |k| number(k, 2).under("exp")),
        1 => Just(number(1, 1).with('-', number(-150, 1).under("exp"))),
        1 => Just(number(3, 1).under("log")),
    ];
    (direction, size).prop_map(|(direction, size)| direction.with('*', size))
}

#[test]
fn counts_find_known_roots() {
    let roots = proptest::collection::vec((root(), select(&[1, 1, 1, 2][..])), 1..4);
    check(120, 100, (roots, proptest::bool::ANY), |(roots, is_disk)| {
        let mut counts = [0; 3];
        for (root, multiplicity) in &roots {
            let side = root
                .clone()
                .under("abs")
                .with('-', Expression::Fraction(1, 1))
                .value(&[])?
                .sign()?;
            counts[(side as i8 + 1) as usize] += multiplicity;
        }
        // The map z = (1 + s)/(1 - s) carries the disk to the half-plane, and -1 to infinity.
        let factor = |(root, power): &(Expression, u32)| {
            if is_disk {
                format!("(z - {root})^{power}")
            } else {
                format!("(1 + z - {root}*(1 - z))^{power}")
            }
        };
        for (root, multiplicity) in roots.iter().filter(|_| !is_disk) {
            counts[1] -= multiplicity
                * u32::from(
                    root.clone().with('+', Expression::Fraction(1, 1)).value(&[])?.is_zero(),
                );
        }
        let product = roots.iter().map(factor).collect::<Vec<_>>().join("*");
        let region = if is_disk { "unit_disk" } else { "left_half_plane" };
        Some((
            format!("root_count({product}, z, {region});"),
            format!("{{{},{},{}}}", counts[0], counts[1], counts[2]),
        ))
    });
}

#[test]
fn tables_agree_with_counts_at_and_between_their_points() {
    let coefficient = || {
        (
            -3..4,
            select(&["1", "1", "sqrt(2)", "exp(-1)", "cos(1)", "k", "k*sqrt(3)", "i*k", "pi"][..]),
        )
    };
    check(
        30,
        100,
        (
            proptest::collection::vec(coefficient(), 2..4),
            select(&["unit_disk", "left_half_plane"][..]),
        ),
        |(terms, region)| {
            let terms: String = terms
                .iter()
                .enumerate()
                .map(|(k, (times, constant))| format!(" + ({times})*{constant}*z^{k}"))
                .collect();
            let script = format!(
            "p := z^3 + k*z/2 {terms}$
             for each row in root_count_table(p, z, k, {region}) join begin scalar a, b, inner;
               a := first row; b := second row;
               inner := if a = b then a else if b = infinity then (if a = -infinity then 0 else a + 1)
                 else if a = -infinity then b - 1 else (2*a + b)/3;
               return if root_count(sub(k = inner, p), z, {region}) neq rest rest row then {{row}}
             end;"
        );
            Some((script, "{}".to_owned()))
        },
    );
}
