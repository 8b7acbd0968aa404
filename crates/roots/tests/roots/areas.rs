//! Sectors, rectangles and their boundaries, against known roots.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::Constants;
use marden_roots::system::{Family, System};
use marden_roots::{Area, Boundary, Complex, Counts, Polynomial, Region, Ring};
use rug::Rational;

use crate::known::{Draw, Number, from_roots, product};

pub const I: Var = Var(9);

/// The counts of points, given how far each is outside every side.
fn tally(excesses: impl Iterator<Item = Rational>) -> Counts {
    let signs: Vec<i32> = excesses.map(|excess| excess.cmp0() as i32).collect();
    let with = |sign| signs.iter().filter(|&&own| own == sign).count();
    Counts { inside: with(-1), on: with(0), outside: with(1) }
}

fn tiny(draw: &mut Draw) -> Rational {
    Rational::from(draw.between(-1, 1)) >> draw.between(10, 300) as u32
}

#[test]
fn a_rectangle_counts_roots_on_its_edges_and_corners() {
    let mut draw = Draw::seeded(1);
    for _ in 0..60 {
        let ends =
            [(); 2].map(|()| draw.rational()).map(|low| [low.clone(), low + draw.between(1, 4)]);
        let mut part = |ends: &[Rational; 2]| match draw.between(0, 3) {
            0 => draw.rational(),
            1 => ends[0].clone() + Rational::from((1, 2)),
            _ => ends[draw.between(0, 1) as usize].clone() + tiny(&mut draw),
        };
        let roots: Vec<Number> =
            (0..6).map(|_| Complex { re: part(&ends[0]), im: part(&ends[1]) }).collect();
        let beyond = |part: &Rational, [low, high]: &[Rational; 2]| {
            Rational::from(low - part).max(Rational::from(part - high))
        };
        let expected =
            tally(roots.iter().map(|z| beyond(&z.re, &ends[0]).max(beyond(&z.im, &ends[1]))));
        let (mut constants, [re, im]) =
            (Constants::new(I), ends.map(|pair| pair.map(|end| Some(end.into()))));
        let area = Area::rectangle(Complex { re, im }, &mut constants)
            .unwrap()
            .with_boundary(Boundary::Closed);
        let verdict = System::from(from_roots(&roots)).verdict(&area, &mut constants).unwrap();
        assert_eq!(
            (verdict.counts, verdict.is_stable),
            (expected, expected.outside == 0),
            "{roots:?}"
        );
    }
}

#[test]
fn a_sector_counts_pairs_on_its_edges_and_roots_at_its_corner() {
    let mut draw = Draw::seeded(2);
    for _ in 0..40 {
        let damping = Rational::from((draw.between(1, 9), 10));
        let (at_corner, mut excesses) = (draw.between(0, 2) as usize, Vec::new());
        let mut p = from_roots(&vec![Number::default(); at_corner]);
        excesses.resize(at_corner, Rational::new());
        for _ in 0..3 {
            let own = if draw.between(0, 2) == 0 {
                Rational::from((draw.between(-9, 9), 10))
            } else {
                damping.clone() + tiny(&mut draw)
            };
            let frequency = Rational::from(draw.between(1, 3));
            let pair =
                [frequency.clone().square(), own.clone() * frequency * 2u32, Rational::from(1)];
            p = product(&p, &Polynomial::from_rationals(pair.map(Complex::real).to_vec()).unwrap());
            excesses.extend([damping.clone() - &own, damping.clone() - own]);
        }
        let mut constants = Constants::new(I);
        let area = Area::sector(&damping.into(), &mut constants).unwrap();
        assert_eq!(
            System::from(p.clone()).verdict(&area, &mut constants).unwrap().counts,
            tally(excesses.into_iter()),
            "{p}"
        );
    }
}

#[test]
fn a_table_in_an_area_agrees_with_the_verdict_at_each_value() {
    let (mut draw, (x, y)) = (Draw::seeded(3), (Var(0), Var(1)));
    for round in 0..24 {
        let mut constants = Constants::new(I);
        let area = match round % 3 {
            0 => Area::sector(&Rational::from((1, 2)).into(), &mut constants).unwrap(),
            1 => Area::from(Region::left_half_plane())
                .and(Region::disk(Complex::real(0), 2.into()).unwrap().into())
                .with_boundary(Boundary::Closed),
            _ => Area::from(Region::unit_disk()).with_boundary(Boundary::Marginal),
        };
        let mut linear = || {
            Poly::constant(draw.between(-1, 2))
                + Poly::monomial(draw.between(-1, 1), [(y, 1)]).unwrap()
        };
        let mut quadratic = || {
            marden_roots::horner::simple(&[linear(), linear(), Poly::one()], &Poly::variable(x))
                .unwrap()
        };
        let family = Family::equation(&quadratic().times(&quadratic()).unwrap().into(), x).unwrap();
        let (table, set) = (
            family.table(y, &area, &mut constants).unwrap(),
            family.stable_set(y, &area, &mut constants).unwrap(),
        );
        let values = (-8..=8).map(|k| RationalFunction::from(Rational::from((k, 2))));
        for value in values.chain(table.points.clone()) {
            let verdict = family.at(y, &value).unwrap().verdict(&area, &mut constants).unwrap();
            assert_eq!(
                table.values[table.cell_of(&value, &mut constants).unwrap()],
                Some(verdict),
                "{family:?} at {value:?}"
            );
            assert_eq!(set.values[set.cell_of(&value, &mut constants).unwrap()], verdict.is_stable);
        }
    }
}
