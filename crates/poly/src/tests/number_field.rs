//! Number fields, on polynomials that are built from known factors.

use super::{poly, shape};
use crate::random::Random;
use crate::{NumberField, Poly, RationalFunction, Var};

/// The letters `a` and `b`; `c` is a parameter.
const X: Var = Var(0);
const T: Var = Var(1);

fn fields() -> impl Iterator<Item = NumberField> {
    let minimal =
        ["b^2 - 2", "b^2 + 1", "b^2 - 5", "b^3 - b - 1", "b^4 - 10*b^2 + 1", "b^2 - c^3 - 1"];
    minimal.into_iter().map(|minimal| NumberField::new(poly(minimal), T).unwrap())
}

/// Of a given degree in `a`, with or without the parameter.
fn random_polynomial(
    field: &NumberField,
    degree: u32,
    variables: u32,
    random: &mut Random,
) -> Poly {
    let mut coefficient = |k| {
        let drawn = random.nonzero_poly(shape(variables, 2, 4, 20)).rename(|Var(v)| Var(v + 1));
        (k, field.reduce(&(drawn.unwrap() + Poly::constant(1 << 23))).unwrap())
    };
    Poly::from_coefficients_in(X, (0..=degree).map(&mut coefficient).collect::<Vec<_>>()).unwrap()
}

#[test]
fn an_element_times_its_inverse_is_one() {
    for (field, seed) in fields().flat_map(|field| (0..6).map(move |seed| (field.clone(), seed))) {
        let element = random_polynomial(&field, 0, 1 + seed as u32 % 2, &mut Random::seeded(seed));
        let (above, below) = field.inverse(&element).unwrap().into_parts();
        assert!(!below.contains(T));
        assert_eq!(field.mul(&above, &element).unwrap(), below);
    }
}

#[test]
fn gcds_find_a_planted_factor() {
    for (field, seed) in fields().flat_map(|field| (0..4).map(move |seed| (field.clone(), seed))) {
        let mut random = Random::seeded(seed);
        let [common, left, right] = [2, 3, 1]
            .map(|degree| random_polynomial(&field, degree, 1 + seed as u32 % 2, &mut random));
        let (a, b) = (field.mul(&common, &left).unwrap(), field.mul(&common, &right).unwrap());
        let found = field.gcd(&a, &b, X).unwrap();
        let normal = |poly| field.normalise(poly, X).unwrap();
        assert_eq!(
            [&found.gcd, &found.left, &found.right].map(normal),
            [&common, &left, &right].map(normal)
        );
        assert!(field.gcd(&left, &right, X).unwrap().gcd.is_one());
    }
}

#[test]
fn a_gcd_may_need_integers_that_the_generator_does_not_span() {
    // The golden ratio is (1 + b)/2.
    let field = NumberField::new(poly("b^2 - 5"), T).unwrap();
    let found = field.gcd(&poly("a^2 - a - 1"), &poly("a^2 - a*b + 1"), X).unwrap();
    assert_eq!(found.gcd, poly("2*a - b - 1"));
}

#[test]
fn a_cyclotomic_field_splits_its_binomial() {
    let field = NumberField::cyclotomic(12, T).unwrap();
    let factors =
        field.factor(&poly("a^12 - 1").mul(&poly("a^2 - 2").pow(3).unwrap()).unwrap(), X).unwrap();
    assert_eq!(
        factors.iter().filter(|(factor, times)| factor.degree(X) == 1 && *times == 1).count(),
        12
    );
    assert!(factors.len() == 13 && factors.contains(&(poly("a^2 - 2"), 3)));
}

#[test]
fn an_adjoined_root_satisfies_its_polynomial() {
    for field in fields() {
        for irreducible in ["3*a^2 - 7", "2*a^3 + a*b + 5", "a^2*c - b - 3", "5*a - b"].map(poly) {
            let larger = field.adjoin(&irreducible, X).unwrap();
            assert_eq!(larger.field.degree(), field.degree() * irreducible.degree(X));
            let values = [(X, larger.root.clone()), (T, larger.old_generator.clone())];
            let image = |poly: &Poly| {
                let value = RationalFunction::from(poly.clone()).substitute(&values).unwrap();
                larger.field.rationalize(&value).unwrap()
            };
            assert!(image(&irreducible).is_zero() && image(field.minimal_polynomial()).is_zero());
            assert_eq!(image(&larger.generator), Poly::variable(T).into());
        }
    }
}
