use rug::Integer;

use super::{Shape, for_each_case, poly, product, shape};
use crate::engine::MixedRadix;
use crate::int::Batch;
use crate::random::Random;
use crate::{Error, Int, Poly, RationalFunction, Univariate, Var, divide, multiply};

/// Between them: each accumulator and its edges, one word of exponents and many, long exponents.
const SHAPES: [Shape; 14] = [
    shape(0, 0, 1, 70),
    shape(1, 40, 30, 10),
    shape(1, 9, 9, 300),
    shape(2, 6, 25, 29),
    shape(2, 5, 20, 31),
    shape(3, 4, 40, 60),
    shape(3, 3, 30, 62),
    shape(3, 3, 20, 63),
    shape(4, 2, 20, 64),
    shape(3, 1 << 29, 12, 20),
    shape(14, 15, 15, 5),
    shape(40, 7, 12, 40),
    shape(90, 3, 8, 3),
    shape(300, 2, 6, 80),
];

fn term_by_term(a: &Poly, b: &Poly) -> Poly {
    let pairs = a.terms().flat_map(|s| b.terms().map(move |t| (s, t)));
    Poly::from_terms(
        pairs.map(|(s, t)| (s.coefficient() * t.coefficient(), s.powers().chain(t.powers()))),
    )
    .unwrap()
}

/// The numbers of inner variables whose arrays are small enough for a test.
fn array_sizes(product: &Poly) -> impl Iterator<Item = usize> {
    let degrees = product.degrees();
    (1..=product.layout.slots_in_last_word())
        .filter(move |inner| MixedRadix::volume(&degrees[degrees.len() - inner..]) < 1e4)
}

fn is_compact(poly: &Poly) -> bool {
    MixedRadix::volume(&poly.degrees()) < 1e4
}

#[test]
fn words_and_rug_agree_across_the_overflow() {
    let mut random = Random::default();
    let edges = [0, 1, 31, 61, 62, 63, 64, 65, 126, 127, 128];
    let mut values: Vec<Int> =
        edges.iter().flat_map(|&bits| [random.int(bits), random.int(bits)]).collect();
    values.extend([i64::MIN, i64::MIN / 2, i64::MIN / 2 - 1, i64::MAX / 2 + 1, -1].map(Int::from));
    values.extend([i128::MIN, i128::MAX].map(Int::from));
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y) = (a.to_integer(), b.to_integer());
        assert_eq!(a + b, Integer::from(&x + &y).into());
        assert_eq!(a.clone() - b, Integer::from(&x - &y).into());
        assert_eq!(a * b, Integer::from(&x * &y).into());
        assert_eq!(-a, Integer::from(-&x).into());
        assert_eq!(a.gcd(b), Integer::from(x.gcd_ref(&y)).into());
        assert_eq!(a.cmp(b), x.cmp(&y));
        assert_eq!(
            (a.bits(), a.to_i64(), a.to_string()),
            (x.significant_bits(), x.to_i64(), x.to_string())
        );
        assert_eq!(
            a.div_exact(b),
            (y != 0 && x.is_divisible(&y)).then(|| Integer::from(&x / &y).into())
        );
    }
}

#[test]
fn integers_of_a_batch_outlive_it_and_each_other() {
    let value = |index: i128| (index - 2000) << (40 + index % 70);
    let mut batch = Batch::default();
    let made: Vec<_> = (0..9000).map(|index| (index, batch.int(value(index)))).collect();
    let (kept, others): (Vec<_>, Vec<_>) = made.into_iter().partition(|one| one.0 % 700 == 0);
    std::thread::spawn(move || drop(others)).join().unwrap();
    drop(batch);
    for (index, int) in kept {
        assert_eq!(int, Int::from(value(index)));
        assert_eq!(Integer::from(-int), -value(index));
    }
}

#[test]
fn ring_laws() {
    for_each_case(&SHAPES, 3, |shape, random| {
        let fewer = Shape { variables: shape.variables / 2, ..shape };
        let (a, b, c) =
            (random.poly(shape), random.poly(fewer), random.poly(Shape { terms: 4, ..shape }));
        assert_eq!(&(&a + &b) + &c, a.clone() + (c.clone() + b.clone()));
        assert_eq!(&(&a + &b) - &a, b);
        assert_eq!(a.mul(&b), b.mul(&a));
        assert_eq!(product([&a, &b, &c]), product([&c, &b, &a]));
        assert_eq!(a.mul(&(&b + &c)).unwrap(), product([&a, &b]) + product([&a, &c]));
        assert_eq!(Poly::sum([a.clone(), b.clone(), -&a, c.clone()]).unwrap(), &b + &c);
        assert!((&a - &a).is_zero() && (&a + &b).is_canonical());
    });
}

#[test]
fn every_method_multiplies_as_term_by_term() {
    for_each_case(&SHAPES, 4, |shape, random| {
        let (a, b) = (random.poly(shape), random.poly(shape));
        let (expected, chosen) = (term_by_term(&a, &b), a.mul(&b).unwrap());
        assert_eq!(chosen, expected);
        let dense = [multiply::Method::Kronecker, multiply::Method::Interpolation];
        let packed = dense.into_iter().filter(|_| is_compact(&chosen));
        for method in array_sizes(&chosen)
            .map(multiply::Method::Array)
            .chain([multiply::Method::Heap])
            .chain(packed)
        {
            assert_eq!(a.mul_by(&b, |_| method).unwrap(), expected, "{method:?}");
        }
    });
}

#[test]
fn homogeneous_products_get_their_last_variable_back() {
    let (a, b) =
        (poly("a + 2*b - c + 3*d").pow(5).unwrap(), poly("a*b - c^2 + 5*a*c").pow(8).unwrap());
    assert_eq!(a.mul(&b).unwrap(), term_by_term(&a, &b));
    assert_eq!(b.mul(&b).unwrap(), term_by_term(&b, &b));
}

#[test]
fn products_in_slices_are_whole() {
    for_each_case(
        &[shape(4, 9, 500, 40), shape(3, 6, 600, 50), shape(20, 9, 150, 70)],
        1,
        |shape, random| {
            let (a, b) = (random.poly(shape), random.poly(shape));
            let expected = term_by_term(&a, &b);
            for method in [multiply::Method::Heap, multiply::Method::Array(2)] {
                assert_eq!(a.mul_by(&b, |_| method).unwrap(), expected, "{method:?}");
            }
        },
    );
}

#[test]
fn crowded_chunks_multiply_in_blocks_and_divide_on_two_threads() {
    // Each accumulator, with runs that have gaps, and enough products in a chunk to be shared.
    let shapes = [8, 40, 62, 70].map(|bits| shape(3, 14, 7000, bits));
    for_each_case(&shapes, 1, |shape, random| {
        let (a, b) = (random.poly(shape), random.poly(Shape { degree: 9, terms: 2000, ..shape }));
        let whole = a.mul_by(&b, |_| multiply::Method::Kronecker).unwrap();
        assert_eq!(a.mul_by(&b, |_| multiply::Method::Array(2)).unwrap(), whole);
        let divided = |whole: &Poly| whole.div_exact_by(&b, None, |_| divide::Method::Array(2));
        assert_eq!(divided(&(&whole + &poly("a^11*b^11*c^11"))), Ok(None));
        assert_eq!(divided(&whole), Ok(Some(a)));
    });
}

#[test]
fn sums_in_doubles_are_exact_up_to_their_limit() {
    // 255 terms meet in one cell, so two doubles hold products of up to 87 bits.
    let lengths = [(1, 1), (20, 22), (27, 28), (43, 44), (44, 44), (45, 45), (53, 34), (54, 20)];
    let mut random = Random::default();
    for (lengths, is_extreme) in lengths.into_iter().flat_map(|own| [(own, true), (own, false)]) {
        let [a, b] = [lengths.0, lengths.1].map(|bits: u32| {
            let mut coefficient =
                || if is_extreme { Int::from((1i64 << bits) - 1) } else { random.int(bits) };
            Poly::from_terms((0..255).map(|power| (coefficient(), [(Var(0), power)]))).unwrap()
        });
        for a in [-&a, a] {
            let product = a.mul_by(&b, |_| multiply::Method::Array(1)).unwrap();
            assert_eq!(product, term_by_term(&a, &b), "{lengths:?}");
        }
    }
}

#[test]
fn every_method_divides_products_and_nothing_else() {
    for_each_case(&SHAPES[1..], 4, |shape, random| {
        let (a, b) = (random.nonzero_poly(shape), random.nonzero_poly(shape));
        let whole = product([&a, &b]);
        let spoiled = &whole + &whole.term(whole.len() / 2).primitive_part();
        assert_eq!(whole.div_exact(&b).unwrap().as_ref(), Some(&a));
        let packed = is_compact(&whole).then_some(divide::Method::Kronecker);
        for method in array_sizes(&whole).chain([0]).map(divide::Method::Array).chain(packed) {
            assert_eq!(
                whole.div_exact_by(&b, None, |_| method).unwrap().as_ref(),
                Some(&a),
                "{method:?}"
            );
            assert_eq!(spoiled.div_exact_by(&b, None, |_| method).unwrap(), None, "{method:?}");
        }
    });
    assert_eq!(poly("a").div_exact(&Poly::zero()), Err(Error::DivisionByZero));
    assert_eq!(poly("2*a + 2").div_exact(&poly("4*a + 4")), Ok(None));
    assert_eq!(poly("a + 1").div_exact(&poly("b + 1")), Ok(None));
}

#[test]
fn a_quotient_may_be_far_longer_than_its_dividend() {
    for exponent in [10, 22, 40] {
        let (whole, divisor) =
            (poly("a^30 - 1").pow(exponent).unwrap(), poly("a - 1").pow(exponent).unwrap());
        let expected = poly("a^30 - 1").cofactor(&poly("a - 1")).unwrap().pow(exponent).unwrap();
        for method in
            [divide::Method::Kronecker, divide::Method::Array(0), divide::Method::Array(1)]
        {
            assert_eq!(
                whole.div_exact_by(&divisor, None, |_| method).unwrap().as_ref(),
                Some(&expected)
            );
        }
    }
}

#[test]
fn packing_does_not_invent_a_quotient() {
    // With b^3 for a, the dividend is a multiple of the divisor.
    let (whole, divisor) = (poly("a*b + a + b^2 + b"), poly("b^2 + 1"));
    assert_eq!(whole.div_exact_by(&divisor, None, |_| divide::Method::Kronecker), Ok(None));
    assert_eq!(
        poly("a*b^2 - b").div_exact_by(&poly("b^2 - b"), None, |_| divide::Method::Kronecker),
        Ok(None)
    );
}

#[test]
fn powers_are_repeated_products() {
    for_each_case(
        &[shape(1, 30, 40, 4), shape(2, 3, 4, 70), shape(4, 2, 5, 3), shape(30, 900, 3, 9)],
        3,
        |shape, random| {
            let base = random.nonzero_poly(shape) + poly("a^31");
            for exponent in [2, 3, 7] {
                let expected = product(vec![&base; exponent as usize]);
                assert_eq!(base.pow(exponent).unwrap(), expected);
                assert_eq!(base.pow_by_squaring(exponent).unwrap(), expected);
                assert_eq!(base.pow_by_recurrence(exponent).unwrap(), expected);
                let led = poly("-3*a^901") + base.coefficient_in(Var(0), 0) + poly("b");
                assert!(led.has_lone_lead() && !poly("a^2 + a*b + 1").has_lone_lead());
                assert_eq!(
                    led.pow_by_binomials(exponent).unwrap(),
                    product(vec![&led; exponent as usize])
                );
            }
        },
    );
    let binomials = (0..=100).map(|k| Integer::from(Integer::binomial_u(100, k)));
    assert_eq!(Univariate::from_iter([1, 1]).pow(100).unwrap(), binomials.collect());
}

#[test]
fn pseudo_division_keeps_its_identity() {
    for_each_case(&[shape(1, 12, 5, 8), shape(3, 5, 6, 8)], 20, |shape, random| {
        let (a, b, x) = (
            random.poly(shape),
            random.nonzero_poly(Shape { degree: 3, ..shape }),
            Var(shape.variables - 1),
        );
        let (quotient, remainder) = a.pseudo_divide(&b, x).unwrap();
        let scale =
            b.leading_coefficient_in(x).pow((a.degree(x) + 1).saturating_sub(b.degree(x))).unwrap();
        assert_eq!(product([&scale, &a]), product([&quotient, &b]) + remainder.clone());
        assert!(remainder.is_zero() || remainder.degree(x) < b.degree(x));
    });
}

#[test]
fn substitution_is_simultaneous() {
    let swap = [(Var(0), poly("b")), (Var(1), poly("a + 1"))];
    assert_eq!(
        poly("a^2*b + 3*b^2").substitute(&swap).unwrap(),
        poly("a*b^2 + b^2 + 3*a^2 + 6*a + 3")
    );
    assert_eq!(poly("a*b + b + 2").substitute(&[(Var(0), Poly::zero())]).unwrap(), poly("b + 2"));
    assert_eq!(poly("a^2*b + c").rename(|Var(v)| Var(2 - v)).unwrap(), poly("c^2*b + a"));
    assert_eq!(poly("a^2*b - b^3 + c").rename(|Var(v)| Var(v.max(1))).unwrap(), poly("c"));
}

#[test]
fn rational_functions_keep_the_field_laws_in_lowest_terms() {
    for_each_case(
        &[shape(0, 0, 1, 6), shape(1, 3, 3, 3), shape(3, 1, 3, 3)],
        15,
        |shape, random| {
            let shared = random.nonzero_poly(shape);
            let mut fraction = || {
                RationalFunction::new(
                    random.nonzero_poly(shape),
                    product([&shared, &random.nonzero_poly(shape)]),
                )
                .unwrap()
            };
            let (a, b, c) = (fraction(), fraction(), fraction());
            let sum = a.add(&b).unwrap();
            assert!(sum.numerator().gcd(sum.denominator()).unwrap().is_one());
            assert_eq!(sum.sub(&b).unwrap(), a);
            assert_eq!(sum.mul(&c), a.mul(&c).unwrap().add(&b.mul(&c).unwrap()));
            assert_eq!(a.mul(&b).unwrap().div(&b).unwrap(), a);
            assert_eq!(a.pow(-2).unwrap().mul(&a), RationalFunction::one().div(&a));
            assert_eq!(RationalFunction::sum([a.clone(), b.clone(), c.clone(), -&a]), b.add(&c));
            let slope = |f: &RationalFunction| f.derivative(Var(0)).unwrap();
            assert_eq!(
                slope(&a.mul(&b).unwrap()),
                slope(&a).mul(&b).unwrap().add(&slope(&b).mul(&a).unwrap()).unwrap()
            );
        },
    );
}

#[test]
fn fractions_substitute() {
    let fraction = |above, below| RationalFunction::new(poly(above), poly(below)).unwrap();
    let cayley = [(Var(0), fraction("a + 1", "a - 1"))];
    let original = fraction("a^5 + b*a + 2", "a^2 - 3");
    assert_eq!(original.substitute(&cayley).unwrap().substitute(&cayley).unwrap(), original);
    assert_eq!(
        fraction("1", "a - 1").substitute(&[(Var(0), RationalFunction::one())]),
        Err(Error::DivisionByZero)
    );
}

#[test]
fn one_variable_is_divided_and_evaluated_as_several_are() {
    let (x, y) = (Var(0), poly("b"));
    for_each_case(
        &[shape(1, 9, 9, 9), shape(1, 200, 150, 70), shape(1, 300, 5, 3)],
        3,
        |shape, random| {
            let (a, b) =
                (random.poly(shape), random.poly(super::shape(1, 6, 5, 9)) + poly("3*a^7"));
            assert_eq!(a.pseudo_divide(&b, x).unwrap(), a.pseudo_divide_with(&b, x, &Ok).unwrap());
            let point = RationalFunction::new(Poly::constant(random.int(20)), poly("7")).unwrap();
            let at = |poly: Poly| {
                RationalFunction::from(poly).substitute(&[(x, point.clone())]).unwrap()
            };
            assert_eq!(at(a.mul(&y).unwrap()), at(a).mul(&y.clone().into()).unwrap());
        },
    );
}
