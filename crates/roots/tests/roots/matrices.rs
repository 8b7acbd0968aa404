//! Matrices with known eigenvalues.

use marden_poly::{Poly, Var, matrix};
use marden_roots::constants::Constants;
use marden_roots::system::{Number, System};
use marden_roots::{Area, Boundary, Complex, Region, Ring};
use rug::Rational;

use crate::areas::I;
use crate::known::{Draw, counts_of};

/// A full matrix that is similar to the one with this diagonal, and with ones above it where
/// `is_chained` says so.
fn with_eigenvalues(
    draw: &mut Draw,
    eigenvalues: &[Number],
    is_chained: impl Fn(usize) -> bool,
) -> System {
    let order = eigenvalues.len();
    let entry = |i: usize, j: usize| {
        if i == j {
            eigenvalues[i].clone()
        } else {
            Complex::real(u8::from(j == i + 1 && is_chained(i)))
        }
    };
    let mut rows: Vec<Vec<Number>> =
        (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect();
    for k in 0..3 * order {
        let (to, from) = (k % order, (k + draw.between(1, order as i64 - 1) as usize) % order);
        let multiple = Complex::real(Rational::from((draw.between(0, 1) * 2 - 1, 2)));
        let added = rows[from].clone();
        rows[to]
            .iter_mut()
            .zip(&added)
            .for_each(|(entry, other)| entry.add_product(&multiple, other).unwrap());
        for row in &mut rows {
            let taken = multiple.times(&row[to]).unwrap();
            row[from].decrease(&taken).unwrap();
        }
    }
    System::matrix(rows).unwrap()
}

#[test]
fn eigenvalues_are_counted_far_from_the_boundary_and_next_to_it() {
    let mut draw = Draw::seeded(1);
    let regions = [
        Region::unit_disk(),
        Region::left_half_plane(),
        Region::half_plane(&Rational::from((-1, 7))),
        Region::disk(Complex::new(1, 1), Rational::from((13, 7))).unwrap(),
        Region::homographic([0, 1, 1, 0].map(Complex::real)).unwrap(),
    ];
    for round in 0..30_u32 {
        let mut number =
            || if round % 3 == 0 { draw.number() } else { Complex::real(draw.rational()) };
        let shift = Complex::real(Rational::from((1, 101)));
        let mut eigenvalues: Vec<Number> = (0..12).map(|_| number()).collect();
        eigenvalues.iter_mut().for_each(|z| z.increase(&shift).unwrap());
        // From well within the reach of doubles to far beyond it.
        let gap = Rational::from(draw.between(-1, 1)) >> (3 * round);
        eigenvalues[..2].clone_from_slice(&[Complex::real(gap.clone() + 1u32), Complex::real(gap)]);
        let system = with_eigenvalues(&mut draw, &eigenvalues, |i| i % 4 == 2);
        for region in &regions {
            assert_eq!(
                system.count(region).unwrap(),
                counts_of(&eigenvalues, region),
                "{eigenvalues:?} in {region:?}"
            );
        }
    }
}

#[test]
fn a_matrix_in_a_sector_agrees_with_its_polynomial() {
    let (mut draw, mut constants) = (Draw::seeded(2), Constants::new(I));
    let sector = Area::sector(&Rational::from((1, 3)).into(), &mut constants).unwrap();
    for shift in [0, 6, 9, 30] {
        let rows = (0..11).map(|i| {
            (0..11)
                .map(|j| Complex::real(draw.between(-3, 3) - if i == j { shift } else { 0 }))
                .collect()
        });
        let system = System::matrix(rows.collect()).unwrap();
        let expected =
            System::from(system.characteristic().unwrap()).verdict(&sector, &mut constants);
        assert_eq!(system.verdict(&sector, &mut constants), expected);
    }
}

#[test]
fn only_a_jordan_block_on_the_boundary_spoils_marginal_stability() {
    let (mut draw, marginal) =
        (Draw::seeded(3), Area::from(Region::unit_disk()).with_boundary(Boundary::Marginal));
    let half = Complex::real(Rational::from((1, 2)));
    let eigenvalues = [
        Complex::real(1),
        Complex::real(1),
        half.clone(),
        half,
        Complex::new(0, 1),
        Complex::new(0, 1),
    ];
    for chained in 0..5 {
        let system = with_eigenvalues(&mut draw, &eigenvalues, |i| i == chained);
        assert_eq!(
            system.verdict(&marginal, &mut Constants::new(I)).unwrap().is_stable,
            chained != 0 && chained != 4
        );
    }
}

#[test]
fn the_characteristic_polynomial_by_primes_is_the_determinant() {
    let (mut draw, x) = (Draw::seeded(4), Var(0));
    for round in 0..40 {
        // Sparse matrices break Hessenberg's process off early.
        let mut entry = || {
            Poly::constant(if draw.between(0, round % 8) == 0 {
                draw.between(-1 << 40, 1 << 40)
            } else {
                0
            })
        };
        let rows: Vec<Vec<Poly>> = (0..8).map(|_| (0..8).map(|_| entry()).collect()).collect();
        let mut shifted = rows.clone();
        (0..8).for_each(|k| shifted[k][k] = &rows[k][k] - &Poly::variable(x));
        assert_eq!(matrix::characteristic(&rows, x), matrix::determinant(&shifted));
    }
}
