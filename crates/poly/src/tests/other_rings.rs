use rug::Integer;

use super::{for_each_case, poly, product, shape};
use crate::{Poly, Var, gaussian, modular};

#[test]
fn irreducibles_modulo_a_prime_are_as_many_as_gauss_counts() {
    // x^(p^n) - x is the product of the irreducible polynomials whose degree divides n.
    for (prime, power, counts) in
        [(2, 256, &[2, 1, 0, 3, 0, 0, 0, 30][..]), (3, 243, &[3, 0, 0, 0, 48]), (7, 49, &[7, 21])]
    {
        let found = modular::factor(&poly(&format!("a^{power} - a")), &prime.into()).unwrap();
        let of_degree = |degree| {
            found.factors.iter().filter(|(factor, _)| factor.degree(Var(0)) == degree).count()
        };
        assert_eq!((1..=counts.len() as u32).map(of_degree).collect::<Vec<_>>(), counts);
    }
}

#[test]
fn modular_factors_multiply_back_and_divide() {
    let primes = [2.into(), 3.into(), 101.into(), (Integer::from(1) << 89) - 1];
    for_each_case(&[shape(1, 9, 6, 7), shape(2, 2, 3, 7)], 12, |shape, random| {
        let prime: &Integer = &primes[random.below(4) as usize];
        let (a, b) = (random.poly(shape), random.poly(shape));
        let whole = modular::reduce(&product([&a, &b, &b]), prime).unwrap();
        let found = modular::factor(&whole, prime).unwrap();
        assert_eq!(modular::reduce(&found.expand().unwrap(), prime).unwrap(), whole);
        if !whole.is_zero() {
            let count = |poly| {
                modular::factor(poly, prime)
                    .unwrap()
                    .factors
                    .iter()
                    .map(|(_, times)| times)
                    .sum::<u32>()
            };
            assert_eq!(count(&whole), count(&a) + 2 * count(&b));
            let gcd =
                modular::gcd(&whole, &product([&b, &(&a + &Poly::one()), &b]), prime).unwrap();
            assert_eq!(gcd, modular::gcd(&product([&b, &b]), &Poly::zero(), prime).unwrap());
        }
    });
    assert!(modular::gcd(&poly("a"), &poly("a"), &6.into()).is_err());
}

const I: Var = Var(8);

#[test]
fn gaussian_factors() {
    let cases: [(&str, &str, &[&str]); 5] = [
        ("a^4 + 4", "1", &["a + 1 + i", "a + 1 - i", "a - 1 + i", "a - 1 - i"]),
        ("a^4 + 1", "1", &["a^2 + i", "a^2 - i"]),
        ("a^2 + 2", "1", &["a^2 + 2"]),
        ("3*a^2 + 3*b^2*c^2", "3", &["a + i*b*c", "a - i*b*c"]),
        ("2*i*a^2 + 2*a", "2*i", &["a", "a - i"]),
    ];
    for (whole, content, factors) in cases {
        let mut expected: Vec<_> = factors.iter().map(|factor| (poly(factor), 1)).collect();
        expected.sort();
        let found = gaussian::factor(&poly(whole), I).unwrap();
        assert_eq!((found.content, found.factors), (poly(content), expected));
    }
}

#[test]
fn planted_gaussian_gcds() {
    for_each_case(
        &[shape(0, 0, 1, 9), shape(1, 3, 3, 4), shape(2, 1, 3, 3)],
        12,
        |shape, random| {
            let mut complex =
                || random.nonzero_poly(shape) + product([&random.poly(shape), &poly("i")]);
            let (common, u, v) = (complex(), complex(), complex());
            let (a, b) =
                (product([&common, &u]), product([&common, &(product([&u, &v]) + Poly::one())]));
            assert_eq!(gaussian::gcd(&a, &b, I), gaussian::gcd(&common, &Poly::zero(), I));
            assert_eq!(gaussian::div_exact(&a, &common, I).unwrap(), Some(u));
        },
    );
}
