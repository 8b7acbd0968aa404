//! Counts in regions.

use marden_poly::limit::Limits;
use marden_poly::{Univariate, parallel};
use marden_roots::methods::{circular, marden_cohn, schelin};
use marden_roots::{Complex, Counts, Error, Polynomial, Region, Ring, count, roots, stathme};
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::descending;
use crate::known::{Draw, Number, counts_of, from_roots, product};

fn in_disk(polynomial: &Polynomial) -> Counts {
    count(polynomial, &Region::unit_disk()).unwrap()
}

#[track_caller]
fn assert_exact_methods_give(expected: Counts, polynomial: &Polynomial) {
    let expected_pair = (expected.inside, expected.on);
    let by_marden = marden_cohn::count(polynomial).unwrap();
    assert_eq!((by_marden.inside, by_marden.on), expected_pair, "{polynomial:?}");
    assert_eq!(marden_cohn::trace(polynomial).unwrap().counts, by_marden, "{polynomial:?}");
    if polynomial.degree() <= 5 {
        assert_eq!(circular::count(polynomial).unwrap(), by_marden, "{polynomial:?}");
    }
    if polynomial.is_real() {
        assert_eq!(schelin::count(polynomial).unwrap(), expected, "{polynomial:?}");
        assert_eq!(schelin::trace(polynomial).unwrap().counts, expected, "{polynomial:?}");
    }
}

#[test]
fn every_method_counts_known_roots() {
    let mut draw = Draw::seeded(10);
    for case in 0..300 {
        let roots = draw.hard_roots(case % 11, case % 3 > 0);
        let (polynomial, expected) = (from_roots(&roots), counts_of(&roots, &Region::unit_disk()));
        assert_eq!(in_disk(&polynomial), expected, "{roots:?}");
        assert_exact_methods_give(expected, &polynomial);
    }
}

#[test]
fn the_methods_agree_where_schur_constants_are_often_zero() {
    let mut draw = Draw::seeded(11);
    for case in 0..1500 {
        let polynomial = draw.dense(1 + case % 24, 1 + case as i64 % 2, case % 5 > 0);
        assert_exact_methods_give(in_disk(&polynomial), &polynomial);
    }
}

#[test]
fn mirror_pairs_are_counted_by_their_smaller_multiplicity() {
    let [half, two, third] = [(1, 2), (2, 1), (1, 3)].map(|root| Complex::new(0, root));
    let counts =
        marden_cohn::count(&from_roots(&[half.clone(), half, two, third, Complex::real(1)]))
            .unwrap();
    assert_eq!((counts.inside, counts.on, counts.mirrored), (3, 1, 1));
}

/// A random region, and the map that takes the unit disk onto it.
fn region(draw: &mut Draw) -> Option<(Region, impl Fn(&Number) -> Option<Number> + use<>)> {
    let [mut a1, a0, mut b1, b0] = std::array::from_fn(|_| draw.number());
    match draw.between(0, 2) {
        0 => b1 = a1.clone(),
        1 => (a1, b1) = (Complex::real(1), Complex::real(0)),
        _ => {}
    }
    let region = Region::homographic([a1.clone(), a0.clone(), b1.clone(), b0.clone()]).ok()?;
    let preimage = move |w: &Number| {
        let (mut above, mut below) = (a0.clone(), b1.times(w).unwrap());
        above.decrease(&b0.times(w).unwrap()).unwrap();
        below.decrease(&a1).unwrap();
        (!below.vanishes()).then(|| above.over(&below).unwrap())
    };
    Some((region, preimage))
}

#[test]
fn known_roots_are_counted_in_any_region() {
    let mut draw = Draw::seeded(12);
    for case in 0..200 {
        let Some((region, preimage)) = region(&mut draw) else { continue };
        let images: Vec<Number> = draw
            .hard_roots(case % 9, false)
            .into_iter()
            .filter(|w| preimage(w).is_some())
            .collect();
        let roots: Vec<Number> = images.iter().filter_map(&preimage).collect();
        assert_eq!(
            count(&from_roots(&roots), &region).unwrap(),
            counts_of(&images, &Region::unit_disk()),
            "{region:?} {roots:?}"
        );
    }
}

#[test]
fn roots_sent_to_infinity_are_outside() {
    let counts = count(&descending(&[1, -1, -1, 1]), &Region::left_half_plane()).unwrap();
    assert_eq!(counts, Counts { inside: 1, on: 0, outside: 2 });
}

#[test]
fn hard_roots_are_counted_beside_many_easy_ones() {
    let mut draw = Draw::seeded(13);
    let half_plane = Region::half_plane(&Rational::from((-1, 2)));
    let off_centre = Region::disk(Complex::new(1, 1), 1.into()).unwrap();
    let centred = Region::disk(Complex::real(0), Rational::from((3, 2))).unwrap();
    for (case, region) in
        [Region::unit_disk(), Region::left_half_plane(), half_plane, off_centre, centred]
            .iter()
            .cycle()
            .take(30)
            .enumerate()
    {
        let (easy, mut hard) =
            (draw.dense(70 + case, 1000, case % 2 == 0), draw.hard_roots(3, case % 2 == 0));
        hard.extend(
            [
                Complex::new(0, 1),
                Complex::new(0, -1),
                Complex::real((-1, 2)),
                Complex::real((3, 2)),
            ]
            .into_iter()
            .take(case % 7),
        );
        let located: Vec<Number> = roots(&easy, 30)
            .unwrap()
            .iter()
            .map(|root| root.value.map(|part| part.to_rational()))
            .collect();
        let expected = counts_of(&located, region) + counts_of(&hard, region);
        assert_eq!(
            count(&product(&easy, &from_roots(&hard)), region).unwrap(),
            expected,
            "case {case}"
        );
    }
}

#[test]
fn a_root_very_near_the_circle_is_placed_at_high_degree() {
    let easy = Draw::seeded(14).dense(9000, 1 << 31, true);
    let scale = Integer::from(10).pow(25);
    for (excess, inside) in [(1, 0), (-1, 2)] {
        let pair =
            Polynomial::from_integers([scale.clone() + excess, scale.clone(), scale.clone()])
                .unwrap();
        assert_eq!(
            in_disk(&product(&easy, &pair)),
            in_disk(&easy) + Counts { inside, on: 0, outside: 2 - inside }
        );
    }
}

#[test]
fn self_reciprocal_polynomials_agree_with_the_exact_method() {
    let mut draw = Draw::seeded(15);
    for case in 0..40 {
        let half = draw.dense(12 + case, 1000, case % 2 == 0).coefficients().to_vec();
        let sign = Complex::real(if case % 3 == 0 { -1 } else { 1 });
        let middle = std::iter::repeat_n(Complex::real(0), case % 4);
        let whole = half
            .iter()
            .cloned()
            .chain(middle)
            .chain(half.iter().rev().map(|c| c.conjugate().times(&sign).unwrap()));
        let once = Polynomial::new(whole.collect()).unwrap();
        let exact = marden_cohn::count(&once).unwrap();
        assert_eq!(
            in_disk(&once),
            Counts { inside: exact.inside, on: exact.on, outside: exact.inside }
        );
        assert_eq!(in_disk(&product(&once, &once)), in_disk(&once) * 2);
    }
}

#[test]
fn roots_of_unity_at_the_ends_of_arcs_are_counted() {
    let geometric = Polynomial::from_integers(vec![1; 4096]).unwrap();
    assert_eq!(in_disk(&geometric), Counts { inside: 0, on: 4095, outside: 0 });
    let binomial = Univariate::from_iter([1, 1]).pow(300).unwrap();
    assert_eq!(in_disk(&Polynomial::from_integers(binomial.coefficients()).unwrap()).on, 300);
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let mut draw = Draw::seeded(16);
    let (long, short) = (draw.dense(20_000, 1 << 31, false), draw.dense(300, 1 << 31, true));
    let results = [1, 0].map(|threads| {
        parallel::set_threads(threads);
        (in_disk(&long), roots(&short, 40).unwrap())
    });
    assert_eq!(results[0], results[1]);
}

#[test]
fn an_interrupt_stops_a_count() {
    let (limits, polynomial) = (Limits::new(), Draw::seeded(17).dense(5000, 100, true));
    limits.interrupt();
    let stopped = limits.enforce(|| count(&polynomial, &Region::unit_disk()));
    assert_eq!(stopped, Err(marden_poly::Error::Interrupted.into()));
}

#[test]
fn stathme_cancels_a_complex_pole() {
    let poles = from_roots(&[Complex::new(0, 1), Complex::real(-1)]);
    assert_eq!(stathme(&descending(&[1, 0, 1]), &poles, &Region::left_half_plane()), Ok(1));
}

#[test]
fn wrong_arguments_are_named() {
    assert_eq!(Polynomial::from_integers([0, 0]), Err(Error::ZeroPolynomial));
    assert_eq!(Region::disk(Complex::real(0), 0.into()).unwrap_err(), Error::RadiusNotPositive);
    assert_eq!(
        Region::homographic([1, 2, 2, 4].map(Complex::real)).unwrap_err(),
        Error::SingularHomography
    );
    assert_eq!(schelin::count(&from_roots(&[Complex::new(0, 1)])), Err(Error::NotReal));
    let singular = Polynomial::from_integers([1, 3].into_iter().chain([0; 28]).chain([1])).unwrap();
    assert_eq!(circular::count(&singular), Err(Error::CircularLimit { degree: 30 }));
    let left = Region::left_half_plane();
    assert_eq!(
        stathme(&descending(&[1, 0, 1]), &descending(&[1, 1]), &left),
        Err(Error::NotProper)
    );
    assert_eq!(stathme(&descending(&[1]), &descending(&[1, 0]), &left), Err(Error::NotStable));
}
