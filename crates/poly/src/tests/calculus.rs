//! Series, integrals, sums and systems, each checked by undoing it.

use super::{for_each_case, poly, product, shape};
use crate::ideal::{self, Order};
use crate::series::{Free, Series, SeriesRing};
use crate::{Poly, RationalFunction, Var};

const X: Var = Var(0);

#[test]
fn an_integral_differentiates_back() {
    for_each_case(&[shape(1, 3, 3, 4), shape(2, 2, 3, 3)], 20, |shape, random| {
        let [above, a, b] = [(); 3].map(|()| random.nonzero_poly(shape));
        let integrand =
            RationalFunction::new(product([&above, &above]), product([&a, &b, &b, &b])).unwrap();
        let found = integrand.integral(X).unwrap();
        let logarithms = found
            .logarithms
            .iter()
            .map(|(c, q)| (c.mul(&q.derivative(X).into()).unwrap(), q.clone()));
        let quotients = logarithms.chain(found.remaining).map(|(p, q)| p.div(&q.into()).unwrap());
        let derivative =
            RationalFunction::sum(quotients.chain([found.rational.derivative(X).unwrap()]));
        assert_eq!(derivative.unwrap(), integrand);
    });
}

#[test]
fn a_polynomial_has_its_integral_in_lowest_terms() {
    for_each_case(&[shape(1, 30, 12, 3), shape(2, 12, 4, 3)], 20, |shape, random| {
        let whole = random.poly(shape).filter_terms(|term| term.degree(X) > 0);
        for below in ["1", "12", "6*b + 4"].map(poly) {
            let expected = RationalFunction::new(whole.clone(), below).unwrap();
            assert_eq!(expected.derivative(X).unwrap().integral(X).unwrap().rational, expected);
        }
    });
}

#[test]
fn an_antidifference_telescopes() {
    for_each_case(&[shape(2, 6, 5, 8)], 10, |shape, random| {
        let summand = RationalFunction::from(random.poly(shape));
        for ratio in ["1", "-3", "b"].map(|ratio| RationalFunction::from(poly(ratio))) {
            let sum = summand.antidifference(X, &ratio).unwrap();
            let next = sum.substitute(&[(X, poly("a + 1").into())]).unwrap();
            assert_eq!(ratio.mul(&next).unwrap().sub(&sum).unwrap(), summand);
        }
    });
}

#[test]
fn series_obey_their_identities() {
    for_each_case(&[shape(1, 1, 2, 4)], 10, |shape, random| {
        let series = Series::new(1, (0..7).map(|_| random.nonzero_poly(shape).into()).collect());
        let (one, times) =
            (RationalFunction::one, |a: &Series, b: &Series| Free.product(a, b).unwrap());
        assert_eq!(
            times(&series, &Free.inverse(&series).unwrap().unwrap()),
            Series::monomial(one(), 0, 7)
        );
        assert_eq!(
            Free.power(&series, 3).unwrap().unwrap(),
            times(&series, &times(&series, &series))
        );

        let exp = Free.exp(&series).unwrap();
        assert_eq!(exp.derivative().unwrap(), times(&exp, &series.derivative().unwrap()));
        let squares =
            Free.sine_and_cosine(&series, false).unwrap().map(|part| (one(), times(&part, &part)));
        assert_eq!(Free.combination(&squares).unwrap(), Series::monomial(one(), 0, 8));
        let halves = Free.sine_and_cosine(&series, true).unwrap().map(|part| (one(), part));
        assert_eq!(Free.combination(&halves).unwrap(), exp);
    });
}

/// The number of solutions, once each chain is seen to satisfy the equations.
fn solutions(equations: &[Poly], unknowns: &[Var]) -> Option<u32> {
    let chains = ideal::solve(equations, unknowns).unwrap()?;
    let count = |chain: &Vec<Poly>| {
        assert_eq!(chain.len(), unknowns.len());
        for equation in equations {
            let reduce =
                |rest: Poly, (link, &unknown)| rest.pseudo_remainder(link, unknown).unwrap();
            assert!(chain.iter().zip(unknowns).fold(equation.clone(), reduce).is_zero());
        }
        chain.iter().zip(unknowns).map(|(link, &unknown)| link.degree(unknown)).product::<u32>()
    };
    Some(chains.iter().map(count).sum())
}

#[test]
fn the_cyclic_systems_have_their_published_numbers_of_solutions() {
    for (size, expected) in [(3, Some(6)), (4, None), (5, Some(70))] {
        let run = |start: u32, length: u32| {
            Poly::monomial(1, (start..start + length).map(|k| (Var(k % size), 1))).unwrap()
        };
        let mut equations: Vec<Poly> = (1..size)
            .map(|length| Poly::sum((0..size).map(|start| run(start, length))).unwrap())
            .collect();
        equations.push(run(0, size) - Poly::one());
        assert_eq!(solutions(&equations, &Vec::from_iter((0..size).map(Var))), expected);
    }
}

#[test]
fn repeated_shared_and_missing_solutions() {
    let count = |equations: &[&str]| {
        solutions(&Vec::from_iter(equations.iter().map(|text| poly(text))), &[Var(0), Var(1)])
    };
    assert_eq!(count(&["a^2", "b^2", "a*b"]), Some(1));
    assert_eq!(count(&["a^2 - 2", "b^2 - 2"]), Some(4));
    assert_eq!(count(&["a^2 - c", "b^2 - 2*a*b + c"]), Some(2));
    assert_eq!(count(&["a*b - 1", "a^2*b"]), Some(0));
    assert_eq!(count(&["a*b", "a^2 - a"]), None);
}

#[test]
fn bases_in_all_orders_generate_one_ideal() {
    let unknowns = [Var(0), Var(1), Var(2)];
    for_each_case(&[shape(3, 1, 4, 3), shape(4, 1, 3, 2)], 12, |shape, random| {
        let generators: Vec<Poly> = (0..2 + random.below(2)).map(|_| random.poly(shape)).collect();
        let expected = ideal::basis(&generators, &unknowns, Order::GradedReverse).unwrap();
        for order in [Order::Lexicographic, Order::Graded] {
            let basis = ideal::basis(&generators, &unknowns, order).unwrap();
            assert!(
                generators
                    .iter()
                    .all(|g| ideal::remainder(g, &basis, &unknowns, order).unwrap().is_zero())
            );
            assert_eq!(ideal::basis(&basis, &unknowns, Order::GradedReverse).unwrap(), expected);
        }
    });
}
