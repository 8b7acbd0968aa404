//! Each margin, and each end of a range of delays, against the loop's stability on both sides of it.

use std::f64::consts::PI;

use marden_poly::{Poly, RationalFunction, Univariate, Var};
use marden_roots::constants::Constants;
use marden_roots::system::{Delayed, Loop};
use marden_roots::{Area, Complex, Error, Polynomial, Region, Ring, count};
use rug::Rational;

use crate::areas::I;
use crate::known::{Draw, Number};

const S: Var = Var(0);

/// How far to each side of an end the loop is tried, relatively.
const STEP: f64 = 1e-4;

/// Ascending coefficients.
type Term = Vec<i64>;

fn poly(term: &Term) -> Poly {
    Univariate::new(term.iter().map(|&c| c.into()).collect()).to_poly(S).unwrap()
}

fn near(value: &RationalFunction, constants: &mut Constants) -> f64 {
    constants.approximate(value, 60).unwrap().re.to_f64()
}

/// Whether `below + factor*above` is stable.
fn is_stable(above: &Term, below: &Term, factor: &Number, region: &Region) -> bool {
    let mut sum: Vec<Number> = below.iter().map(|&c| Complex::real(c)).collect();
    sum.iter_mut()
        .zip(above)
        .for_each(|(sum, &c)| sum.add_product(factor, &Complex::real(c)).unwrap());
    count(&Polynomial::from_rationals(sum).unwrap(), region).unwrap().is_stable()
}

/// Whether the sum of `terms[k] * exp(-k*delay*s)` is stable, by its argument along the axis.
fn is_stable_with_delay(terms: &[Term], delay: f64) -> bool {
    let times = |(a, b): (f64, f64), (c, d): (f64, f64)| (a * c - b * d, a * d + b * c);
    let on_axis = |w: f64| {
        let value = |term: &Term| {
            term.iter().rev().fold((0.0, 0.0), |(re, im), &c| (c as f64 - im * w, re * w))
        };
        let parts = terms.iter().zip(0..).map(|(term, k)| {
            times(
                value(term),
                ((f64::from(k) * delay * w).cos(), -(f64::from(k) * delay * w).sin()),
            )
        });
        let (re, im) = parts.fold((0.0, 0.0), |sum, part| (sum.0 + part.0, sum.1 + part.1));
        (re.hypot(im), f64::atan2(im, re))
    };
    let slope_bound = |w: f64| {
        let of_term = |(term, k): (&Term, i32)| {
            term.iter()
                .zip(0..)
                .map(|(c, j)| {
                    c.abs() as f64 * (w + 1.0).powi(j) * (f64::from(j) + f64::from(k) * delay)
                })
                .sum::<f64>()
        };
        terms.iter().zip(0..).map(of_term).sum::<f64>()
    };
    let (mut w, mut turned) = (0.0, 0.0);
    while w < 100.0 {
        // In such a step the value cannot go round zero.
        let (size, argument) = on_axis(w);
        let step = (0.9 * size / slope_bound(w)).min(1.0);
        if step < 1e-13 {
            return false;
        }
        w += step;
        turned += (on_axis(w).1 - argument + PI).rem_euclid(2.0 * PI) - PI;
    }
    (turned / (PI / 2.0) - (terms[0].len() - 1) as f64).abs() < 1.0
}

#[test]
fn a_loop_is_stable_just_within_each_margin_and_not_just_beyond_it() {
    let (mut draw, mut checked) = (Draw::seeded(1), [0; 3]);
    for round in 0..160 {
        let region = if round % 2 == 0 { Region::left_half_plane() } else { Region::unit_disk() };
        let degree = draw.between(1, 4);
        let below: Term = (0..degree)
            .map(|_| draw.between(-1, 6))
            .chain([if round % 2 == 0 { 1 } else { 7 }])
            .collect();
        let above: Term = (0..draw.between(1, degree)).map(|_| draw.between(1, 6)).collect();
        let open = RationalFunction::new(poly(&above), poly(&below)).unwrap();
        let (feedback, area, constants) =
            (Loop::new([&open]).unwrap(), Area::from(region.clone()), &mut Constants::new(I));
        if open.denominator().degree(S) < degree as u32 {
            continue;
        }
        let with = |factor: Number| is_stable(&above, &below, &factor, &region);
        if !with(Complex::real(1)) {
            assert_eq!(feedback.phase_margin(S, &area, constants), Err(Error::UnstableLoop));
            continue;
        }
        for (end, outwards) in
            feedback.gain_margin(S, &area, constants).unwrap().iter().zip([-STEP, STEP])
        {
            let with_gain = |gain: f64| with(Complex::real(Rational::from_f64(gain).unwrap()));
            match end.as_ref().map(|end| near(end, constants)) {
                Some(end) => assert!(
                    with_gain(end - outwards)
                        && with_gain(end.midpoint(1.0))
                        && !with_gain(end + outwards),
                    "{open:?}"
                ),
                None => assert!(with_gain(outwards * 1e12)),
            }
            checked[0] += 1;
        }
        let survives = |degrees: f64| {
            let half = Complex {
                re: Rational::from(1),
                im: Rational::from_f64((degrees * PI / 360.0).tan()).unwrap(),
            };
            with(half.over(&half.conjugate()).unwrap())
        };
        let phase = feedback
            .phase_margin(S, &area, constants)
            .unwrap()
            .map_or(180.0, |phase| near(&phase, constants));
        assert!((1..=10).all(|k| survives(phase * (f64::from(k) / 10.0 - STEP))), "{open:?}");
        if phase < 179.0 {
            assert!(
                !survives(phase * (1.0 + STEP)) || is_tangent(&above, &below, &region),
                "{open:?}"
            );
            checked[1] += 1;
        }
        if round % 2 == 0 {
            let terms = [below.clone(), above.clone()];
            match feedback.delay_margin(S, constants).unwrap().map(|delay| near(&delay, constants))
            {
                Some(delay) => {
                    assert!(is_stable_with_delay(&terms, delay * (1.0 - STEP)), "{open:?}");
                    assert!(
                        !is_stable_with_delay(&terms, delay * (1.0 + STEP))
                            || is_tangent(&above, &below, &region),
                        "{open:?}"
                    );
                    checked[2] += 1;
                }
                None => assert!(is_stable_with_delay(&terms, 7.0), "{open:?}"),
            }
        }
    }
    assert!(checked.iter().all(|&count| count >= 15), "{checked:?}");
}

/// Whether the gain only touches 1, so that a little less of it leaves no margin at all.
fn is_tangent(above: &Term, below: &Term, region: &Region) -> bool {
    let lowered = RationalFunction::new(
        poly(above).scale(&999_999.into()),
        poly(below).scale(&1_000_000.into()),
    )
    .unwrap();
    Loop::new([&lowered]).unwrap().phase_margin(S, &region.clone().into(), &mut Constants::new(I))
        == Ok(None)
}

/// Checks the stability at both sides of each end, and between the ends. Returns how many there are.
fn check_delays(terms: &[Term]) -> usize {
    let constants = &mut Constants::new(I);
    let delays = match Delayed::new(&terms.iter().map(poly).collect::<Vec<_>>(), S, constants)
        .unwrap()
        .stable_delays(constants)
    {
        Err(Error::EndlessDelays) => return 0,
        delays => delays.unwrap_or_else(|error| panic!("{terms:?}: {error}")),
    };
    let ends: Vec<f64> =
        delays.points.iter().map(|end| near(end, constants)).filter(|&end| end > 0.0).collect();
    for delay in ends
        .iter()
        .flat_map(|end| [end * (1.0 - STEP), end * (1.0 + STEP)])
        .chain([0.013, 0.4, 1.1, 2.9, 5.3])
    {
        let cell = delays.cell_of(&Rational::from_f64(delay).unwrap().into(), constants).unwrap();
        assert_eq!(delays.values[cell], is_stable_with_delay(terms, delay), "{terms:?} at {delay}");
    }
    ends.len()
}

#[test]
fn stability_changes_at_each_end_of_a_range_of_delays() {
    let (mut draw, mut ends) = (Draw::seeded(2), 0);
    for _ in 0..60 {
        let degree = draw.between(1, 3);
        let mut terms = vec![(0..degree).map(|_| draw.between(0, 4)).chain([1]).collect::<Term>()];
        for _ in 0..draw.between(1, 2) {
            terms.push((0..draw.between(1, degree)).map(|_| draw.between(-1, 2)).collect());
        }
        ends += check_delays(&terms);
    }
    assert!(ends >= 20, "{ends}");
}

#[test]
fn delays_with_many_switches_or_with_roots_that_cross_together() {
    // A lightly damped oscillator is stable in several windows.
    assert!(check_delays(&[vec![90, 1, 10], vec![5]]) >= 5);
    // Roots on the axis without delay, a double crossing, and crossings both ways at one frequency.
    assert_eq!(check_delays(&[vec![2, 0, 1], vec![-1]]), 1);
    assert_eq!(check_delays(&[vec![0, 0, 1], vec![0, 2], vec![1]]), 1);
    // With (s^2 + 3 - z) * (s + 2z), two roots z leave the disk at the frequency 2.
    assert_eq!(check_delays(&[vec![0, 3, 0, 1], vec![6, -1, 2], vec![-2]]), 1);
    // With (s^2 + 5 - z) * (s + 2z), one leaves it there and one enters.
    assert_eq!(check_delays(&[vec![0, 5, 0, 1], vec![10, -1, 2], vec![-2]]), 1);
}
