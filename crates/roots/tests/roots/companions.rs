//! Paszkowski, Schwarz, Keizur and Stalley, tied to each other and to the counts.

use marden_poly::{Poly, RationalFunction, Univariate, Var};
use marden_roots::keizur::{self, Solution};
use marden_roots::stalley::{ExponentialTerm, PowerTerm, reduce_exponentials, reduce_powers};
use marden_roots::{
    Complex, Decimal, Error, Homography, Polynomial, Region, Ring, count, horner, roots,
};
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::descending;
use crate::known::{Draw, Number, from_roots};

#[test]
fn paszkowski_s_first_example() {
    let image =
        Homography::paszkowski().transform(&[-4, -4, -1, 0, 4, 4, 1].map(Integer::from)).unwrap();
    assert_eq!(image, [0, 8, -48, 80, -48, 72, 0]);
}

#[test]
fn the_two_stages_give_the_defining_sum() {
    let mut draw = Draw::seeded(40);
    for case in 0..200 {
        let [a1, a0, b1, b0, x] =
            std::array::from_fn(|k| if case % 5 == k { Complex::real(0) } else { draw.number() });
        let Ok(map) = Homography::new(a1.clone(), a0.clone(), b1.clone(), b0.clone()) else {
            continue;
        };
        let p: Vec<Number> = (0..case % 8).map(|_| draw.number()).collect();
        let above = horner::simple(&[a0, b0.opposite()], &x).unwrap();
        let below = horner::simple(&[a1.opposite(), b1], &x).unwrap();
        let mut sum = Complex::real(0);
        for (k, coefficient) in p.iter().enumerate() {
            let term = (1..p.len()).fold(coefficient.clone(), |term, j| {
                term.times(if j <= k { &above } else { &below }).unwrap()
            });
            sum.increase(&term).unwrap();
        }
        assert_eq!(horner::simple(&map.transform(&p).unwrap(), &x).unwrap(), sum);
    }
}

#[test]
fn shifts_and_images_move_the_counts_with_them() {
    let mut draw = Draw::seeded(41);
    for degree in 1..40 {
        let (p, shift) = (draw.dense(degree, 5, degree % 2 == 0), draw.between(-2, 2));
        let shifted =
            Polynomial::new(horner::complete(p.coefficients(), &Complex::real(shift)).unwrap())
                .unwrap();
        let on_left = count(&shifted, &Region::left_half_plane()).unwrap();
        assert_eq!(on_left, count(&p, &Region::half_plane(&shift.into())).unwrap());
        let image =
            Polynomial::new(Homography::paszkowski().transform(shifted.coefficients()).unwrap())
                .unwrap();
        assert_eq!(count(&image, &Region::unit_disk()).unwrap().inside, on_left.inside);
    }
}

#[test]
fn the_horner_schemes_and_keizur_s_split_agree() {
    let mut draw = Draw::seeded(42);
    for case in 0..100 {
        let f: Vec<Rational> = (0..case % 9).map(|_| draw.rational()).collect();
        let complex: Vec<Number> = f.iter().map(Complex::real).collect();
        let z = draw.number();
        let value = horner::simple(&complex, &z).unwrap();
        assert_eq!(horner::double_row(&f, &z).unwrap(), value);
        assert_eq!(horner::deflate(&complex, &z).unwrap().1, value);
        // At y = h + i*sqrt(q), the remainder P*(y - h) + R is the value.
        let [p, r] = keizur::split(&f, &z.re)
            .unwrap()
            .map(|part| horner::simple(&part, &z.im.clone().square()).unwrap());
        assert_eq!(Complex::new(r, p * &z.im), value);
    }
}

#[test]
fn the_eliminant_vanishes_at_the_means_of_pairs_of_roots() {
    let mut draw = Draw::seeded(43);
    for degree in 2..8 {
        let zeros: Vec<Rational> = (0..degree).map(|_| draw.rational()).collect();
        let f = from_roots(&zeros.iter().map(Complex::real).collect::<Vec<_>>());
        let f: Vec<Poly> = f.coefficients().iter().map(|c| Poly::constant(&c.re)).collect();
        let eliminant =
            Univariate::from_poly(&keizur::eliminant(&f, Var(0), Var(1)).unwrap(), Var(0)).unwrap();
        let means: Vec<Number> = (0..degree)
            .flat_map(|j| (0..j).map(move |k| (j, k)))
            .map(|(j, k)| Complex::real((zeros[j].clone() + &zeros[k]) / 2))
            .collect();
        assert_eq!(eliminant.primitive_part(), from_roots(&means).parts().re.primitive_part());
    }
}

#[test]
fn keizur_s_root_is_one_of_the_roots() {
    let mut draw = Draw::seeded(44);
    let mut polynomials: Vec<Polynomial> =
        (0..40).map(|case| draw.dense(1 + case % 8, 3, case % 4 > 0)).collect();
    polynomials.extend(
        [
            &[1, 0, 0, 0, 1][..],
            &[1, 0, 3, 0, 1],
            &[1, 0, 9, 0, 14, 0, 1],
            &[1, 0, 0, 0, 0, 1, 0, 0, 2],
            &[1, 0, 2],
        ]
        .map(descending),
    );
    for f in polynomials {
        let z = match keizur::complex_root(&f, 25).unwrap() {
            Solution::Exact(z) => z,
            Solution::Approximate(z) => z.map(Decimal::to_rational),
        };
        let is_close = |root: &Complex<Decimal>| {
            let distance = Complex::<Rational>::new(
                root.re.to_rational() - &z.re,
                root.im.to_rational() - &z.im,
            )
            .norm()
            .unwrap();
            distance * Integer::from(100).pow(25) <= z.norm().unwrap()
        };
        assert!(roots(&f, 40).unwrap().iter().any(|root| is_close(&root.value)), "{f:?}");
    }
    assert_eq!(keizur::complex_root(&descending(&[5]), 12), Err(Error::ConstantPolynomial));
    let lower = Complex::new((1, 3), (-2, 7));
    assert_eq!(
        keizur::complex_root(&from_roots(std::slice::from_ref(&lower)), 12),
        Ok(Solution::Exact(lower))
    );
}

#[test]
fn stalley_s_substitution_scales_every_term_alike() {
    let mut draw = Draw::seeded(45);
    for case in 0..100 {
        let mut term = |_| PowerTerm {
            degree: draw.between(0, 4).into(),
            exponents: (0..4).map(|_| draw.between(-1, 2).into()).collect(),
        };
        let terms: Vec<PowerTerm> = (0..2 + case % 5).map(&mut term).collect();
        let reduction = reduce_powers(&terms).unwrap();
        assert!(reduction.kept.len() < terms.len());
        let quotient = |term: &PowerTerm, i: usize| {
            let from_parameters: Rational = reduction
                .kept
                .iter()
                .zip(&reduction.parameters)
                .map(|(&kept, u)| term.exponents[kept].clone() * &u[i])
                .sum();
            &term.exponents[i] - from_parameters - term.degree.clone() * &reduction.scale[i]
        };
        assert!(
            (0..4).all(|i| terms.iter().all(|term| quotient(term, i) == quotient(&terms[0], i))),
            "{terms:?}"
        );
    }
}

#[test]
fn an_exponential_equation_is_reduced_when_condition_13_holds() {
    let terms = |bases: [[i32; 2]; 3]| {
        let term = |(degree, bases): (i32, [i32; 2])| ExponentialTerm {
            degree: degree.into(),
            bases: bases.map(|base| RationalFunction::from(Rational::from(base))).into(),
        };
        (0..).zip(bases).map(term).collect::<Vec<_>>()
    };
    // The first base over the square of the second is 5 * 3^e.
    let reduction = reduce_exponentials(&terms([[5, 1], [60, 2], [2205, 7]])).unwrap();
    assert_eq!(reduction.parameters, [[2, 1]]);
    assert_eq!(reduction.scale, [vec![(Poly::constant(3), Rational::from(1))], vec![]]);
    assert_eq!(reduce_exponentials(&terms([[5, 1], [60, 2], [11, 7]])), Err(Error::NotReducible));
    assert_eq!(
        reduce_exponentials(&terms([[5, 1], [60, -2], [11, 7]])),
        Err(Error::BaseNotPositive)
    );
}
