//! The crate as a program with no other dependency uses it.

use marden_roots::rug::Rational;
use marden_roots::{Complex, Polynomial};
use num_traits::{One, Zero};

#[test]
fn a_polynomial_is_written_from_its_highest_power() {
    let coefficients =
        [(1, 0), (0, -3), (0, 0), (-2, 5), (0, 1), (-1, 0)].map(|(re, im)| Complex::new(re, im));
    assert_eq!(
        Polynomial::new(coefficients.into()).unwrap().to_string(),
        "-z^5 + i*z^4 - (2 - 5*i)*z^3 - 3*i*z + 1"
    );
}

#[test]
fn complex_rationals_are_a_field() {
    let (a, b) = (Complex::<Rational>::new(1, 2), Complex::<Rational>::new(3, -4));
    assert_eq!((a.clone() / b.clone()).to_string(), "-1/5 + 2/5*i");
    assert!((a.clone() / b.clone() * b - a.clone()).is_zero() && (a.clone() / a).is_one());
}
