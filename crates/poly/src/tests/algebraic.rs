//! Matrices of algebraic numbers, against methods that take the generators as free.

use crate::matrix::algebraic::{self, Generator};
use crate::ring::primes_above_multiples;
use crate::{NumberField, Poly, Random, Var, matrix};

const FREE: Var = Var(9);

fn fields() -> Vec<Vec<(Var, Generator)>> {
    let radical = |radicand: i32, order| Generator::Radical(radicand.into(), order);
    let lists = [
        vec![radical(2, 2)],
        vec![radical(-7, 3), radical(1_000_003, 2)],
        vec![Generator::RootOfUnity(15)],
        vec![radical(2, 2), Generator::RootOfUnity(3)],
        vec![Generator::RootOfUnity(2), radical(5, 1), radical(3, 4)],
    ];
    lists.into_iter().map(|list| (0..).map(Var).zip(list).collect()).collect()
}

fn reduced(poly: Poly, generators: &[(Var, Generator)]) -> Poly {
    generators.iter().fold(poly, |poly, (variable, generator)| match generator {
        Generator::RootOfUnity(order) => {
            NumberField::cyclotomic(*order, *variable).unwrap().reduce(&poly).unwrap()
        }
        Generator::Radical(radicand, order) => {
            let power = Poly::monomial(1, [(*variable, *order)]).unwrap();
            poly.pseudo_remainder(&(power - Poly::constant(radicand)), *variable).unwrap()
        }
    })
}

fn random_rows(random: &mut Random, shape: [usize; 2], variables: &[Var]) -> Vec<Vec<Poly>> {
    let bits = 1 + random.below(60) as u32;
    let mut entry = |_| {
        let term = |_| {
            let powers: Vec<_> = variables
                .iter()
                .map(|&one| (one, random.below(3) as u32 * (if one == FREE { 1 } else { 4 }) / 2))
                .collect();
            (random.int(bits), powers)
        };
        Poly::from_terms(Vec::from_iter((0..8).map(term))).unwrap()
    };
    (0..shape[0]).map(|_| (0..shape[1]).map(&mut entry).collect()).collect()
}

#[test]
fn determinants_are_the_generic_ones_reduced() {
    for generators in fields() {
        for seed in 0..4 {
            let random = &mut Random::seeded(seed);
            let mut variables: Vec<_> = generators.iter().map(|known| known.0).collect();
            variables.extend((random.below(2) == 0).then_some(FREE));
            let rows = random_rows(random, [5, 5], &variables);
            let expected = reduced(matrix::determinant(&rows).unwrap(), &generators);
            assert_eq!(algebraic::determinant(&rows, &generators).unwrap(), Some(expected));
        }
    }
}

/// The form's rows must give each of the matrix's, and be as many as the rank.
#[track_caller]
fn check_echelon(rows: &[Vec<Poly>], generators: &[(Var, Generator)], rank: usize) {
    let form = algebraic::echelon(rows, generators).unwrap().unwrap();
    assert!(form.pivots.len() == rank && !reduced(form.denominator.clone(), generators).is_zero());
    for (row, &pivot) in form.rows.iter().zip(&form.pivots) {
        assert!(row[..pivot].iter().all(Poly::is_zero) && row[pivot] == form.denominator);
    }
    let weights = |row: &Vec<Poly>| form.pivots.iter().map(|&at| row[at].clone()).collect();
    let combined = matrix::product(&Vec::from_iter(rows.iter().map(weights)), &form.rows).unwrap();
    for (found, entry) in combined.iter().flatten().zip(rows.iter().flatten()) {
        assert!(reduced(found - &(entry * &form.denominator), generators).is_zero());
    }
}

#[test]
fn echelon_forms_span_matrices_of_known_rank() {
    for generators in fields() {
        for seed in 0..4 {
            let random = &mut Random::seeded(seed);
            let mut variables: Vec<_> = generators.iter().map(|known| known.0).collect();
            let rank = 1 + random.below(5) as usize;
            let left = random_rows(random, [5, rank], &variables);
            variables.extend((random.below(3) == 0).then_some(FREE));
            let rows = matrix::product(&left, &random_rows(random, [rank, 7], &variables)).unwrap();
            let row = |row: Vec<Poly>| row.into_iter().map(|a| reduced(a, &generators)).collect();
            check_echelon(&Vec::from_iter(rows.into_iter().map(row)), &generators, rank);
        }
    }
}

#[test]
fn a_pivot_that_the_first_prime_divides_is_still_found() {
    let generators = [(Var(0), Generator::RootOfUnity(4))];
    let prime = primes_above_multiples(4, &mut Random::seeded(0)).next().unwrap().prime();
    let mut rows = random_rows(&mut Random::seeded(1), [3, 4], &[Var(0)]);
    rows.iter_mut().for_each(|row| row[0] = row[0].scale(&(prime as i64).into()));
    check_echelon(&rows, &generators, 3);
}

#[test]
fn related_generators_that_change_the_rank_give_no_answer() {
    let (turn, root) = (Poly::variable(Var(0)), Poly::variable(Var(1)));
    let generators =
        [(Var(0), Generator::RootOfUnity(8)), (Var(1), Generator::Radical(2.into(), 2))];
    // It is zero for half of the choices.
    let doubtful = &(&turn + &turn.pow(7).unwrap()) - &root;
    let rows = [vec![doubtful.clone(), doubtful.clone()], vec![doubtful.clone(), -doubtful]];
    assert_eq!(algebraic::echelon(&rows, &generators).unwrap(), None);
}
