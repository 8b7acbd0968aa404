//! What a Rust program meets first: text, operators, decimals and the traits of numbers.

use num_traits::{FromPrimitive, Signed, ToPrimitive};
use rug::Rational;
use rug::ops::Pow;

use crate::{
    Decimal, Error, Int, Names, ParseError, Poly, Random, RationalFunction, Var, gaussian, integer,
};

#[test]
fn text_has_the_usual_precedence() {
    let mut names = Names::from_iter(["x", "y"]);
    for (text, written) in [
        ("-x^2 + 2*-y", "-x^2 - 2*y"),
        ("(x+y)**2 - - x*y", "x^2 + 3*x*y + y^2"),
        ("6/2/3*x^3*x^-1", "x^2"),
        (" 0.25*4 ", "1"),
    ] {
        let poly = names.poly(text).unwrap();
        assert_eq!(names.display(&poly).to_string(), written);
        assert_eq!(poly.to_string().parse(), Ok(poly));
    }
}

#[test]
fn bad_text_is_refused_at_its_place() {
    let deep = "(".repeat(100_000);
    for (text, place) in [
        ("", 0),
        ("2x", 1),
        ("x^y", 2),
        ("x^2^3", 3),
        ("(x + 1", 6),
        ("x + é?", 6),
        ("1.2.3", 0),
        (&deep, 201),
    ] {
        assert!(
            matches!(Names::new().poly(text), Err(ParseError::Syntax { offset, .. }) if offset == place),
            "{text:.20}"
        );
    }
    assert_eq!(Names::new().poly("x/2"), Err(ParseError::Denominator));
    assert_eq!(Names::new().poly("1/(x - x)"), Err(Error::DivisionByZero.into()));
    assert!("y".parse::<Poly>().is_err());
}

#[test]
fn the_operators_leave_the_methods_reachable() {
    #[expect(unused_imports, reason = "it must not take the method's place")]
    use std::ops::Mul;
    let (x, half): (Poly, RationalFunction) = ("x0 + 1".parse().unwrap(), "1/2".parse().unwrap());
    assert_eq!(x.mul(&x), Ok(&x * &x));
    assert_eq!(&(&half + &half) / &half, "2".parse().unwrap());
}

#[test]
fn an_int_divides_and_converts_as_machine_integers_do() {
    let samples = [-(1i128 << 100) - 3, i64::MIN.into(), -7, -1, 2, i64::MAX.into(), 1 << 70];
    for (a, b) in samples.into_iter().flat_map(|a| samples.map(|b| (a, b))) {
        let (x, y) = (Int::from_i128(a).unwrap(), b.to_string().parse::<Int>().unwrap());
        assert_eq!(
            (&x / &y, &x % &y, x.signum()),
            ((a / b).into(), (a % b).into(), a.signum().into())
        );
        assert_eq!((x.to_u64(), x.abs_sub(&y)), (a.try_into().ok(), (a - b).max(0).into()));
    }
}

#[test]
fn decimals_round_half_away_from_zero() {
    for (above, below, digits, text) in
        [(2, 3, 3, "0.667"), (-25, 1000, 1, "-0.03"), (9996, 10, 3, "1000"), (0, 1, 5, "0")]
    {
        assert_eq!(Decimal::rounded(&Rational::from((above, below)), digits).positional(), text);
    }
    assert_eq!(Decimal::exact(&(-3, 80).into()).unwrap().scientific(), ("-3.75".into(), -2));
    assert_eq!(Decimal::exact(&(1, 3).into()), None);
}

#[test]
fn the_generator_gives_the_published_words() {
    let mut random = Random::seeded(1_234_567);
    assert_eq!(
        [random.word(), random.word()],
        [6_457_827_717_110_365_317, 3_203_168_211_198_807_973]
    );
}

#[test]
fn the_sixth_fermat_number_has_landrys_factors() {
    let factors = integer::factor(((1u128 << 64) + 1).into());
    assert_eq!(factors, Ok(vec![(274_177.into(), 1), (67_280_421_310_721u64.into(), 1)]));
    assert!(integer::factor(0.into()).is_err());
}

#[test]
fn a_planted_gaussian_gcd_is_found() {
    let (mut random, i) = (Random::seeded(5), Var(9));
    let mut draw = |variables: u32, terms: u32| {
        let mut term = |_| {
            let powers =
                (0..variables).map(Var).map(|v| (v, random.below(4) as u32)).collect::<Vec<_>>();
            (
                Int::from(random.below(40) as i64 - 20),
                [powers, vec![(i, random.below(2) as u32)]].concat(),
            )
        };
        Poly::from_terms((0..terms).map(&mut term)).unwrap()
    };
    for case in 0..60 {
        let [common, a, b] = [(); 3].map(|()| draw(1 + case % 4, 2 + case % 7));
        // Neighbours are coprime.
        let (a, b) = (&common * &a, &common * &(&(&a * &b) + &Poly::one()));
        assert_eq!(gaussian::gcd(&a, &b, i), gaussian::in_first_quadrant(common, i, &[]));
    }
}

#[test]
fn a_composition_is_taken_apart() {
    let mut names = Names::new();
    let mut read = |text| names.fraction(text).unwrap();
    let found = read("(x^2 + x*y)^3 - 2*(x^2 + x*y) + 1/3").decompose(None);
    assert_eq!(found, Ok(Some((["1", "0", "-2", "1/3"].map(&mut read).into(), read("x^2 + x*y")))));
    assert_eq!(read("x^4 + x").decompose(None), Ok(None));
}

#[test]
fn decimals_are_the_nearest_and_in_lowest_terms() {
    let mut random = Random::seeded(1);
    let ten = Rational::from(10);
    for _ in 0..2000 {
        let (scale, digits) = (random.below(80) as i32 - 40, 1 + random.below(25) as u32);
        // Powers of ten and their neighbours try the choice of the exponent.
        let near = Rational::from((random.int(3).to_integer(), rug::Integer::from(1) << 90)) + 1;
        let other = Rational::from((random.int(70).to_integer(), 1 + random.below(4000)));
        let value: Rational =
            if random.below(2) == 0 { near } else { other } * ten.clone().pow(scale);
        let unit =
            (-100..100).map(|k| ten.clone().pow(k)).rfind(|unit| value.cmp_abs(unit).is_ge());
        let Some(unit) = unit.map(|lead| lead / ten.clone().pow(digits - 1)) else { continue };
        let (above, below) = (value.numer().clone() * 30, value.denom().clone() * 30);
        let found = Decimal::of_quotient(&above, &below, digits).unwrap();
        assert_eq!(found, Decimal::rounded(&value, digits));
        assert_eq!(found.to_rational(), (value / &unit).round() * unit);
    }
}
