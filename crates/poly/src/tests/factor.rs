use super::{Shape, for_each_case, poly, product, shape};
use crate::factor::univariate::factor_by;
use crate::random::Random;
use crate::ring::large_primes;
use crate::{Factorization, Int, Poly, Univariate, Var};

/// Irreducible by Eisenstein's criterion for 3, since its leading coefficient in the first
/// variable has the constant term 1 or 2 and its other coefficients are multiples of 3, unless it
/// has a content in that variable, which is taken out.
fn irreducible(shape: Shape, random: &mut Random) -> Poly {
    let (x, degree) = (Var(0), 1 + random.below(shape.degree.into()) as u32);
    let body = random.poly(shape).filter_terms(|term| (1..degree).contains(&term.degree(x)));
    let mut free_of_x = || {
        let part =
            random.poly(Shape { terms: 2, ..shape }).substitute(&[(x, Poly::one())]).unwrap();
        part.filter_terms(|term| term.powers().next().is_some())
            + Poly::constant(random.int(shape.bits) * Int::from(3) + Int::ONE)
    };
    let (lead, constant) = (free_of_x(), free_of_x());
    let top = product([&lead, &Poly::monomial(1, [(x, degree)]).unwrap()]);
    (top + (body + constant).scale(&3.into())).primitive_part_in(x).unwrap().with_positive_lead()
}

fn assert_factors(content: i64, factors: Vec<(Poly, u32)>) {
    let expected = Factorization { content: Int::from(content), factors }.merged();
    assert_eq!(expected.expand().unwrap().factor().unwrap(), expected);
}

#[test]
fn products_of_irreducibles_come_apart() {
    let shapes = [
        shape(1, 12, 8, 4),
        shape(1, 8, 8, 150),
        shape(2, 2, 3, 1),
        shape(2, 6, 12, 5),
        shape(3, 3, 6, 2),
        shape(3, 3, 8, 90),
        shape(6, 4, 8, 10),
        shape(20, 2, 4, 4),
    ];
    for_each_case(&shapes, 12, |shape, random| {
        let count = 1 + random.below(3);
        let mut factors: Vec<_> = (0..count).map(|_| (irreducible(shape, random), 1)).collect();
        factors[0].1 += random.below(3) as u32 / 2;
        let elsewhere = irreducible(Shape { terms: 2, ..shape }, random)
            .rename(|Var(v)| Var(shape.variables - v));
        factors.push((elsewhere.unwrap().with_positive_lead(), 1));
        assert_factors(-6, factors);
    });
}

#[test]
fn dense_factors_of_unequal_total_degree_come_apart() {
    // A power of a linear form, plus a prime, is irreducible by Eisenstein's criterion.
    let dense = |form, degree, prime| poly(form).pow(degree).unwrap() + Poly::constant(prime);
    let factors =
        [dense("a + b + c + 1", 7, 2), dense("a + 2*b - c", 3, 3), dense("a + b^2 + c", 4, 5)];
    assert_factors(1, factors.map(|factor| (factor, 1)).into());
}

#[test]
fn awkward_kinds() {
    let cases: [&[(&str, u32)]; 12] = [
        &[("a^1000*b^999 + a^2 + b", 1), ("c + 1", 1)],
        &[("a^300*b^200*c + a^150*b^101 + 1", 2), ("a^300*b^200*c - a^150*b^101 - 3", 1)],
        &[("a^30*b^17 - c^5", 1), ("a^30*b^17 + c^5", 1), ("a^60*b^34 + c^10", 1)],
        &[("a", 3), ("b", 1), ("b + 1", 2)],
        &[("a*c + b", 1), ("a*b - a*c + b*c", 1)],
        &[("a^2 + b^103", 1), ("a^101 + b^3", 1)],
        &[("a^2 - b", 1), ("a^2 - c", 1), ("a^2 - b*c", 1)],
        &[("a^4 + b^4", 1), ("a^2 + b^2", 5), ("a - b", 1), ("a + b", 1)],
        &[("a^2 + 2*a*b + 2*b^2", 1), ("a^2 - 2*a*b + 2*b^2", 1)],
        &[("a^2*b^2 + a*b + 1", 1), ("a*b - 1", 1)],
        &[("a^4 - 10*a^2 + 1", 1), ("a^4 + 1", 2)],
        &[("a^2*b^2*c^2 + a + b + c", 1), ("a^2*b^2*c^2 + a + b - c", 1)],
    ];
    for case in cases {
        assert_factors(1, case.iter().map(|&(factor, times)| (poly(factor), times)).collect());
    }
    assert_factors(0, Vec::new());
    assert_factors(-12, Vec::new());
}

#[test]
fn the_first_primes_may_divide_coefficients() {
    for prime in large_primes().take(9).map(|field| field.prime()) {
        let factors = [
            format!("a^2 + {prime}*a*b + b^3 + 1"),
            format!("a^3 + b^2*a + {prime}"),
            format!("a^2*b + {prime}*a^2 + b + 1"),
        ];
        assert_factors(1, factors.iter().map(|factor| (poly(factor), 1)).collect());
    }
}

/// The polynomial whose roots are all the sums of the square roots, with either sign.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(poly("a"), |so_far, prime| {
        let shifted = so_far.substitute(&[(Var(0), poly("a + b"))]).unwrap();
        shifted.resultant(&poly(&format!("b^2 - {prime}")), Var(1)).unwrap()
    })
}

#[test]
fn many_modular_factors() {
    let irreducible = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]);
    let shifted = swinnerton_dyer(&[2, 3, 5, 7]).substitute(&[(Var(0), poly("3*a + 1"))]).unwrap();
    assert_factors(1, vec![(irreducible.clone(), 1)]);
    assert_factors(1, vec![(irreducible, 1), (shifted.primitive_part(), 1), (poly("a - 7"), 1)]);
    assert_factors(1, (1..=40).map(|root| (poly(&format!("{root}*a - {root} - 1")), 1)).collect());
}

#[test]
fn a_large_lattice_gives_up_its_first_factors_early() {
    // Each of these has two factors or more modulo every prime.
    let primes = crate::ring::primes_from(3).take(85).map(|field| field.prime());
    let quartics =
        primes.map(|p| (poly(&format!("a^4 - {}*a^2 + {}", 2 * p + 4, (p - 2).pow(2))), 1));
    assert_factors(1, quartics.chain([(poly("a + 1"), 1)]).collect());
}

#[test]
fn lattice_and_subsets_agree() {
    for_each_case(&[shape(1, 5, 5, 3), shape(1, 4, 4, 80)], 15, |shape, random| {
        let whole = product(&[(); 3].map(|()| irreducible(shape, random)))
            .square_free()
            .unwrap()
            .factors
            .remove(0)
            .0;
        let [lattice, subsets] = [0, 20].map(|few| {
            let mut factors =
                factor_by(&Univariate::from_poly(&whole, Var(0)).unwrap(), few).unwrap();
            factors.sort();
            factors
        });
        assert_eq!(lattice, subsets);
    });
}

#[test]
fn binomials_agree_with_the_general_method() {
    for (degree, sign) in (1..=40).chain([105]).flat_map(|degree| [(degree, "+"), (degree, "-")]) {
        let binomial =
            Univariate::from_poly(&poly(&format!("a^{degree} {sign} 1")), Var(0)).unwrap();
        let mut known: Vec<_> =
            binomial.factor().unwrap().factors.into_iter().map(|(factor, _)| factor).collect();
        let mut general = factor_by(&binomial, 4).unwrap();
        known.sort();
        general.sort();
        assert_eq!(known, general);
    }
}

#[test]
fn square_free_parts_group_by_multiplicity() {
    let parts = [("a*b + a + b^2 + b", 1), ("a*c - a", 2), ("a^2 + b*c", 5)]
        .map(|(part, times)| (poly(part), times));
    let expected = Factorization { content: Int::from(-4), factors: parts.to_vec() };
    assert_eq!(expected.expand().unwrap().square_free().unwrap(), expected);
}

#[test]
fn cyclotomic_factors_beside_strangers() {
    let (strangers, binomial) = (
        [poly("a + 3"), poly("a^4 - a^3 - a^2 - a + 1"), poly("2*a^2 + a + 2")],
        poly("a^210 - 1"),
    );
    let mut expected = binomial.factor().unwrap().factors;
    expected.extend(strangers.iter().map(|stranger| (stranger.clone(), 1)));
    expected.sort();
    assert_eq!(product(strangers.iter().chain([&binomial])).factor().unwrap().factors, expected);
}
