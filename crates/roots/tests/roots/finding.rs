//! Approximations to roots, and real algebraic numbers.

use marden_poly::Univariate;
use marden_roots::{Complex, Decimal, Polynomial, RealAlgebraic, Ring, Root, real_roots, roots};
use rug::float::Constant;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::descending;
use crate::known::{Draw, Number, from_roots};

fn values(roots: &[Root]) -> Vec<Number> {
    roots
        .iter()
        .flat_map(|root| {
            std::iter::repeat_n(root.value.map(Decimal::to_rational), root.multiplicity)
        })
        .collect()
}

/// Matches each true root with an approximation of its own.
#[track_caller]
fn assert_close(found: &[Root], truth: &[Number], digits: u32) {
    let mut found = values(found);
    assert_eq!(found.len(), truth.len());
    for root in truth {
        let distance = |z: &Number| {
            Complex::<Rational>::new(&z.re - &root.re, &z.im - &root.im).norm().unwrap()
        };
        let nearest = (0..found.len())
            .filter(|&k| !root.is_real() || found[k].is_real())
            .min_by_key(|&k| distance(&found[k]))
            .unwrap();
        assert!(
            distance(&found.swap_remove(nearest)) * Integer::from(100).pow(digits)
                <= root.norm().unwrap(),
            "{root:?}"
        );
    }
}

#[test]
fn known_roots_are_found_with_their_multiplicities() {
    let mut draw = Draw::seeded(30);
    for case in 0..150 {
        let (real, digits) = (case % 2 == 0, [3, 12, 15, 40, 300][case % 5]);
        let truth = draw.hard_roots(case % 13, real);
        let found = roots(&from_roots(&truth), digits).unwrap();
        assert_close(&found, &truth, digits);
        let on_axis: Vec<Number> = truth.iter().filter(|root| root.is_real()).cloned().collect();
        assert_close(&real_roots(&from_roots(&truth), digits).unwrap(), &on_axis, digits);
        let found = values(&found);
        assert!(!real || found.iter().all(|root| found.contains(&root.conjugate())));
    }
}

#[test]
fn wilkinson_s_roots_come_out_as_integers() {
    for degree in [20, 120] {
        let truth: Vec<Number> = (1..=degree).map(Complex::real).collect();
        assert_eq!(values(&roots(&from_roots(&truth), 15).unwrap()), truth);
        assert_eq!(values(&real_roots(&from_roots(&truth), 15).unwrap()), truth);
    }
}

#[test]
fn chebyshev_s_roots_are_cosines() {
    let degree = 110u32;
    let (mut before, mut last) = (Univariate::one(), Univariate::from_iter([0, 1]));
    for _ in 1..degree {
        (last, before) = (&last.mul(&Univariate::from_iter([0, 2])).unwrap() - &before, last);
    }
    let cosine = |k: u32| {
        Complex::real(
            (Float::with_val(300, Constant::Pi) * (2 * k + 1) / (2 * degree))
                .cos()
                .to_rational()
                .unwrap(),
        )
    };
    let truth: Vec<Number> = (0..degree).map(cosine).collect();
    assert_close(
        &roots(&Polynomial::from_integers(last.coefficients()).unwrap(), 50).unwrap(),
        &truth,
        50,
    );
}

#[test]
fn mignotte_s_close_pair_is_real_or_complex_as_it_should_be() {
    // x^64 ∓ 2(100x - 1)^2 has two roots at 1/100 ± 10^-66/√2, or at those times i.
    for (sign, real) in [(-1, 4), (1, 0)] {
        let polynomial = Polynomial::from_integers(
            [2, -400, 20000].map(|c| sign * c).into_iter().chain([0; 61]).chain([1]),
        )
        .unwrap();
        let found = values(&roots(&polynomial, 80).unwrap());
        assert_eq!(found.iter().filter(|root| root.is_real()).count(), real);
        assert_eq!(real_roots(&polynomial, 12).unwrap().len(), real);
        let offsets = found.iter().map(|root| {
            Complex::<Rational>::new(&root.re - Rational::from((1, 100)), &root.im).norm().unwrap()
        });
        let close: Vec<f64> =
            offsets.map(|norm| norm.to_f64() * 2e132).filter(|&scaled| scaled < 10.0).collect();
        assert!(
            close.len() == 2 && close.iter().all(|scaled| (scaled - 1.0).abs() < 1e-9),
            "{close:?}"
        );
    }
}

#[test]
fn tight_clusters_and_wild_scales_are_resolved() {
    let tiny = Rational::from((1, Integer::from(10).pow(400)));
    let mut truth: Vec<Number> =
        (0..5).map(|k| Complex::new(tiny.clone() * k + 1, tiny.clone() * (k % 2))).collect();
    truth.extend([Complex::real(&tiny), Complex::real(tiny.recip())]);
    assert_close(&roots(&from_roots(&truth), 420).unwrap(), &truth, 420);
}

#[test]
fn a_cluster_gets_the_digits_that_tell_it_apart() {
    for agreement in [20, 75, 300] {
        let tiny = Rational::from((1, Integer::from(10).pow(agreement)));
        let near = |k: i32| Complex::real(tiny.clone() * k + Rational::from((1, 3)));
        let cluster = [0, 2, 7].map(near);
        let others = [2, -5].map(Complex::real);
        for digits in [1, 6, 15] {
            let found = roots(&from_roots(&[&cluster[..], &others].concat()), digits).unwrap();
            assert_close(&found[1..4], &cluster, agreement - 2);
            assert!(values(&found).is_sorted_by(|a, b| a.re < b.re));
        }
    }
}

#[test]
fn decimals_print_exactly() {
    let first = |coefficients: &[Integer]| {
        real_roots(&Polynomial::from_integers(coefficients).unwrap(), 4).unwrap()[0]
            .value
            .re
            .to_string()
    };
    let huge = Integer::from(10).pow(30);
    assert_eq!(first(&[1.into(), 8.into()]), "-0.125");
    assert_eq!(first(&[(-1234567).into(), 1.into()]), "1234600");
    assert_eq!(first(&[(-1).into(), 300.into()]), "0.0033333");
    assert_eq!(first(&[(-25).into(), huge.clone()]), "2.5e-29");
    assert_eq!(first(&[huge, 1.into()]), "-1.0e30");
    assert_eq!(
        real_roots(&descending(&[1, 0, -2]), 20).unwrap()[1].value.re.to_string(),
        "1.4142135623730950488"
    );
}

#[test]
fn algebraic_numbers_compare_as_their_squares_do() {
    let roots_of = |coefficients: &[i64]| {
        RealAlgebraic::roots_of(&coefficients.iter().copied().collect()).unwrap()
    };
    // The second polynomial is (x^2 - 2)(x^2 - 3)(x - 1)^2.
    let mut numbers: Vec<(RealAlgebraic, i32)> =
        roots_of(&[-2, 0, 1]).into_iter().zip([-2, 2]).collect();
    numbers.extend(roots_of(&[6, -12, 1, 10, -4, -2, 1]).into_iter().zip([-3, -2, 1, 2, 3]));
    numbers
        .extend([-2, 0, 1].map(|value: i32| (Rational::from(value).into(), value * value.abs())));
    for (a, signed_square) in &numbers {
        for (b, other) in &numbers {
            assert_eq!(a.compare(b).unwrap(), signed_square.cmp(other));
        }
        assert_eq!(
            a.sign_of(&Univariate::from_iter([-2, 0, 1])).unwrap(),
            signed_square.abs().cmp(&2)
        );
    }
}

#[test]
fn signs_are_decided_very_near_a_root() {
    let mut root = RealAlgebraic::roots_of(&Univariate::from_iter([-2, 0, 1])).unwrap().remove(1);
    let scale = Integer::from(10).pow(200);
    let below = (scale.clone().square() * 2u32).sqrt();
    for (numerator, sign) in [(below.clone(), 1), (below + 1, -1)] {
        assert_eq!(
            root.sign_of(&Univariate::new(vec![-numerator, scale.clone()])).unwrap() as i32,
            sign
        );
    }
    root.refine(1000).unwrap();
    let (lower, upper) = root.bounds();
    assert!(
        lower.clone().square() < 2
            && upper.clone().square() > 2
            && Rational::from(upper - lower) << 1000u32 <= 1
    );
}

#[test]
fn a_complex_root_has_its_own_multiplicity() {
    let (i, other) = (Complex::new(0, 1), Complex::new(Rational::from((1, 3)), 2));
    let known = [(i.conjugate(), 1), (i, 2), (other.conjugate(), 4), (other, 3)];
    let all: Vec<_> = known.iter().flat_map(|(root, times)| vec![root.clone(); *times]).collect();
    let found = roots(&from_roots(&all), 10).unwrap();
    assert_eq!(found.iter().map(|root| root.multiplicity).collect::<Vec<_>>(), [1, 2, 4, 3]);
    assert_eq!(found[2].value.re, found[3].value.re);
}

#[test]
fn distinct_roots_get_distinct_decimals() {
    let gap = Rational::from((1, 10_i128.pow(35)));
    let cluster = [0, 1, 2].map(|k| Complex::real(gap.clone() * k + 1));
    let polynomial = from_roots(&[&cluster[..], &[Complex::real(Rational::from((7, 3)))]].concat());
    for found in [roots(&polynomial, 5).unwrap(), real_roots(&polynomial, 5).unwrap()] {
        let values: Vec<_> = found.iter().map(|root| root.value.re.to_rational()).collect();
        assert_eq!(values[..3], cluster.each_ref().map(|root| root.re.clone()));
        assert_eq!(found[3].value.re.to_string(), "2.33333");
    }
}
