//! Input whose coefficients are multiples of the primes that the modular methods try first.

use rug::Integer;

use super::{poly, product};
use crate::ring::{large_primes, smooth_primes};
use crate::{NumberField, Poly, Var, matrix};

/// Each text as a polynomial, with the product of many first primes in place of `z`.
fn spoilt<const N: usize>(texts: [&str; N]) -> [Poly; N] {
    let primes = large_primes().take(40).chain(smooth_primes());
    let multiple =
        Poly::constant(primes.map(|field| Integer::from(field.prime())).product::<Integer>());
    texts.map(|text| poly(text).substitute(&[(Var(25), multiple.clone())]).unwrap())
}

#[test]
fn factoring_gets_past_them() {
    for factors in [
        spoilt(["a*b + z*a + 1", "a*b + z*b + 2"]),
        spoilt(["z*a*b*c + a + 1", "z*a^2*c + b + 2"]),
        spoilt(["a + b + c", "a + b + z*c + c + z"]),
        spoilt(["a^2 + z", "a^2 + z*a + 2*z"]),
    ] {
        let found = product(&factors).factor().unwrap().factors;
        assert!(found.len() == 2 && found.iter().all(|(factor, _)| factors.contains(factor)));
    }
}

#[test]
fn gcds_get_past_them() {
    for [common, left, right] in [
        spoilt(["a*b + z*a + 1", "a + b + 1", "a + b + z + 1"]),
        spoilt(["z*a^9*b^7*c^8 + z*a*c^5 + b^3 + 1", "a^7*c + b", "a^7*c + b + z"]),
        spoilt(["z*a^2 + 1", "a + 1", "a + z + 1"]),
    ] {
        let (a, b) = (product([&common, &left]), product([&common, &right]));
        assert_eq!(a.gcd(&b).unwrap(), common);
    }
    let field = NumberField::new(poly("b^2 - 3"), Var(1)).unwrap();
    let [common, left, right] = spoilt(["z*a + b", "a + b", "a + b + z"]);
    let found = field.gcd(&product([&common, &left]), &product([&common, &right]), Var(0));
    assert_eq!(found.unwrap().gcd, common);
}

#[test]
fn elimination_gets_past_them() {
    let [f, g, resultant] = spoilt(["z*a + b", "z*a^2 + c", "z^2*c + z*b^2"]);
    assert_eq!(f.resultant(&g, Var(0)).unwrap(), resultant);
    let [a, b, c, d, determinant] = spoilt(["z*a", "z", "z*b", "1", "z*a - z^2*b"]);
    assert_eq!(matrix::determinant(&[vec![a, b], vec![c, d]]).unwrap(), determinant);
}
