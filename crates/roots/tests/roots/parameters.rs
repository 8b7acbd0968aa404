//! Tables, conditions and factors against plain counts and expanded constants.

use marden_poly::{Poly, Univariate, Var};
use marden_roots::parameters::{
    Span, Table, root_count_table, schur_factors, stability_conditions,
};
use marden_roots::{
    Complex, Counts, Decimal, Polynomial, RealAlgebraic, Region, Ring, count, horner, roots, schur,
};
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::known::Draw;

type Family = Vec<Complex<Univariate>>;

fn regions() -> Vec<Region> {
    let homographic = |coefficients: [(i32, i32); 4]| {
        Region::homographic(coefficients.map(|(re, im)| Complex::new(re, im))).unwrap()
    };
    vec![
        Region::unit_disk(),
        Region::left_half_plane(),
        Region::half_plane(&Rational::from((1, 2))),
        Region::disk(Complex::real(-1), 2.into()).unwrap(),
        Region::disk(Complex::new(0, 1), 2.into()).unwrap(),
        homographic([(0, 0), (1, 0), (2, 0), (0, 0)]),
        homographic([(1, 0), (-1, 0), (1, 0), (1, 0)]),
    ]
}

fn value(polynomial: &Univariate, at: &Rational) -> Rational {
    horner::simple(&polynomial.coefficients().iter().map(Rational::from).collect::<Vec<_>>(), at)
        .unwrap()
}

fn member(family: &Family, at: &Rational) -> Option<Polynomial> {
    Polynomial::from_rationals(family.iter().map(|c| c.map(|part| value(part, at))).collect()).ok()
}

fn convolve(a: &Family, b: &Family) -> Family {
    let mut product = vec![Complex::default(); a.len() + b.len() - 1];
    for (j, x) in a.iter().enumerate() {
        for (k, y) in b.iter().enumerate() {
            Ring::add_product(&mut product[j + k], x, y).unwrap();
        }
    }
    product
}

/// A family of one of the hard kinds: plain, complex, self-reciprocal, with a repeated factor,
/// vanishing somewhere, or touching the boundary because the parameter enters by a square.
fn family(draw: &mut Draw, case: usize) -> Family {
    let mut in_y = |length: usize| (0..length).map(|_| draw.between(-2, 2)).collect::<Univariate>();
    let mut plain = |degree: usize, length: usize| {
        (0..=degree).map(|_| Complex::real(in_y(length))).collect::<Family>()
    };
    let (p, q) = (plain(1 + case % 4, 2 + case % 2), plain(1 + case % 4, 2));
    match case % 6 {
        0 => p,
        1 => p.into_iter().zip(q).map(|(re, im)| Complex { re: re.re, im: im.re }).collect(),
        2 => p.iter().chain(p.iter().rev().skip(case / 6 % 2)).cloned().collect(),
        3 => convolve(&convolve(&q, &q), &p),
        4 => convolve(&p, &plain(0, 3)),
        _ => {
            let square = Univariate::from_iter([-2, 0, 1]).pow(1 + case as u32 / 6 % 2).unwrap();
            let composed = |c: &Complex<Univariate>| {
                &square.scale(c.re.coefficient(1)) + &Univariate::from_iter([c.re.coefficient(0)])
            };
            q.iter().map(|c| Complex::real(composed(c))).collect()
        }
    }
}

/// The counts at an irrational point, from the roots at a very close rational one.
fn counts_near(family: &Family, point: &RealAlgebraic, region: &Region) -> Option<Counts> {
    let vanishes = |c: &Complex<Univariate>| {
        point.sign_of(&c.re).unwrap().is_eq() && point.sign_of(&c.im).unwrap().is_eq()
    };
    let degree = family.iter().rposition(|c| !vanishes(c))?;
    let nearby =
        member(&family[..=degree].to_vec(), &point.to_decimal(300).unwrap().to_rational())?;
    let step = Rational::from((1, Integer::from(10).pow(15)));
    let mut counts = Counts::default();
    for root in roots(&nearby, 40).unwrap() {
        let z = root.value.map(Decimal::to_rational);
        let sides = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(re, im)| {
            region
                .side(&Complex::new(step.clone() * re + &z.re, step.clone() * im + &z.im))
                .unwrap()
        });
        let is = |side| usize::from(sides == [side; 4]);
        let (inside, outside) = (is(marden_roots::Side::Inside), is(marden_roots::Side::Outside));
        counts = counts + Counts { inside, on: 1 - inside - outside, outside } * root.multiplicity;
    }
    Some(counts)
}

fn table(family: &Family, region: &Region) -> Table {
    root_count_table(family, &Univariate::one(), region).unwrap()
}

#[test]
fn tables_agree_with_counts_between_and_at_their_points() {
    let (mut draw, regions) = (Draw::seeded(50), regions());
    for case in 0..420 {
        let (family, region) = (family(&mut draw, case), &regions[case % regions.len()]);
        let table = table(&family, region);
        let direct = |at: &Rational| member(&family, at).map(|p| count(&p, region).unwrap());
        for at in (0..12).map(|_| draw.rational()) {
            assert_eq!(table.at(&at).unwrap(), direct(&at), "case {case} at {at}");
        }
        for rows in table.rows().windows(3).step_by(2) {
            let Span::At(point) = rows[1].span else { panic!("intervals and points alternate") };
            let expected =
                point.as_rational().map_or_else(|| counts_near(&family, point, region), direct);
            assert_eq!(rows[1].counts, expected, "case {case} at {point:?}");
            assert!(rows[0].counts != expected || rows[2].counts != expected);
        }
    }
}

#[test]
fn a_touch_at_an_irrational_point_is_found() {
    // The roots of x^2 + x + 1 + (y^2 - 2)^2 reach the circle at y = ±√2 and turn back.
    let family = [&[5, 0, -4, 0, 1][..], &[1], &[1]]
        .map(|c| Complex::real(c.iter().copied().collect::<Univariate>()))
        .to_vec();
    let on: Vec<usize> = table(&family, &Region::unit_disk())
        .rows()
        .iter()
        .map(|row| row.counts.unwrap().on)
        .collect();
    assert_eq!(on, [0, 2, 0, 2, 0]);
}

#[test]
fn one_root_of_a_real_factor_may_stay_on_the_boundary() {
    // Of the roots y + i and y - i, the first is always on the line Im z = 1.
    let family = [&[1, 0, 1][..], &[0, -2], &[1]]
        .map(|c| Complex::real(c.iter().copied().collect::<Univariate>()))
        .to_vec();
    let below =
        Region::homographic([(1, 0), (0, 0), (1, 0), (0, -2)].map(|(re, im)| Complex::new(re, im)))
            .unwrap();
    let counts: Vec<_> = table(&family, &below).rows().iter().map(|row| row.counts).collect();
    assert_eq!(counts, [Some(Counts { inside: 1, on: 1, outside: 0 })]);
}

#[test]
fn a_pole_of_a_coefficient_is_undefined() {
    let family = [[1, 0], [-3, 1]].map(|c| Complex::real(Univariate::from_iter(c)));
    let table =
        root_count_table(&family, &Univariate::from_iter([-3, 1]), &Region::unit_disk()).unwrap();
    assert_eq!(
        [3, 5].map(|y| table.at(&y.into()).unwrap().map(|counts| counts.inside)),
        [None, Some(1)]
    );
}

fn with_two_parameters(draw: &mut Draw, degree: usize, real: bool) -> Vec<Complex<Poly>> {
    let mut linear = || {
        let multiple =
            |variable| Poly::monomial(draw.between(-3, 3) / 2, [(Var(variable), 1)]).unwrap();
        let parameters = [0, 1].map(multiple);
        &(&parameters[0] + &parameters[1]) + &Poly::constant(draw.between(-2, 2))
    };
    (0..=degree)
        .map(|_| Complex { re: linear(), im: if real { Poly::zero() } else { linear() } })
        .collect()
}

fn evaluate(polynomial: &Poly, at: &[Rational]) -> Rational {
    let term = |term: marden_poly::Term<'_>| {
        term.powers()
            .map(|(variable, exponent)| at[variable.0 as usize].clone().pow(exponent))
            .product::<Rational>()
            * term.coefficient().to_integer()
    };
    polynomial.terms().map(term).sum()
}

#[track_caller]
fn holds_exactly_when_stable(
    family: &[Complex<Poly>],
    conditions: &[Poly],
    at: &[Rational],
    region: &Region,
) -> bool {
    let member = Polynomial::from_rationals(
        family.iter().map(|c| c.map(|part| evaluate(part, at))).collect(),
    );
    let Some(member) = member.ok().filter(|member| member.degree() + 1 == family.len()) else {
        return false;
    };
    let is_stable = count(&member, region).unwrap().is_stable();
    assert_eq!(
        conditions.iter().all(|condition| evaluate(condition, at) > 0),
        is_stable,
        "{family:?} at {at:?} in {region:?}"
    );
    is_stable
}

#[test]
fn conditions_agree_with_counts_on_tied_coefficients() {
    let (mut draw, regions, mut stable) = (Draw::seeded(51), regions(), 0);
    for case in 0..300 {
        let (family, region) = (
            with_two_parameters(&mut draw, 1 + case % 4, case % 5 > 0),
            &regions[case % regions.len()],
        );
        let conditions = stability_conditions(&family, region);
        if family.iter().all(Ring::vanishes) {
            assert_eq!(conditions, Err(marden_roots::Error::ZeroPolynomial));
            continue;
        }
        let conditions = conditions.unwrap();
        for _ in 0..30 {
            stable += usize::from(holds_exactly_when_stable(
                &family,
                &conditions,
                &[draw.rational(), draw.rational()],
                region,
            ));
        }
    }
    assert!(stable > 500, "{stable}");
}

fn generic(degree: u32) -> Vec<Complex<Poly>> {
    (0..=degree).map(|k| Complex::real(Poly::variable(Var(k)))).collect()
}

#[test]
fn generic_conditions_are_short_and_right_near_the_stable_set() {
    let mut draw = Draw::seeded(52);
    for degree in 1..=7 {
        for (region, most) in
            [(Region::unit_disk(), degree + 1), (Region::left_half_plane(), degree)]
        {
            let conditions = stability_conditions(&generic(degree), &region).unwrap();
            assert!(conditions.len() <= most as usize);
            for _ in 0..150 {
                // Mostly roots inside, so that one condition at a time fails.
                let mut zeros = Vec::new();
                while zeros.len() < degree as usize {
                    let z = draw.number().map(|part| Rational::from(part / 2u32));
                    let fits = z.is_real() || zeros.len() + 2 <= degree as usize;
                    if fits
                        && (region.side(&z).unwrap() == marden_roots::Side::Inside
                            || draw.between(0, 7) == 0)
                    {
                        zeros.extend((!z.is_real()).then(|| z.conjugate()).into_iter().chain([z]));
                    }
                }
                let sign = 2 * draw.between(0, 1) - 1;
                let at: Vec<Rational> = crate::known::from_roots(&zeros)
                    .coefficients()
                    .iter()
                    .map(|c| Rational::from(&c.re) * sign)
                    .collect();
                holds_exactly_when_stable(&generic(degree), &conditions, &at, &region);
            }
        }
    }
}

#[test]
fn a_product_has_the_conditions_of_its_distinct_factors() {
    let [a, b] = [0, 1].map(|k| Poly::variable(Var(k)));
    let product = |left: &Poly, right: &Poly| left.mul(right).unwrap();
    // (s + a)^2 * (s + b)
    let coefficients = [
        product(&product(&a, &a), &b),
        product(&a, &(&(&a + &b) + &b)),
        &(&a + &a) + &b,
        Poly::one(),
    ];
    let conditions =
        stability_conditions(&coefficients.map(Complex::real), &Region::left_half_plane()).unwrap();
    assert!(conditions.len() == 2 && conditions.contains(&a) && conditions.contains(&b));
}

#[test]
fn schur_factors_multiply_back_and_are_irreducible() {
    let mut draw = Draw::seeded(53);
    let tied = (0..60).map(|case| with_two_parameters(&mut draw, 1 + case % 5, case % 4 > 0));
    for family in
        tied.chain((1..=4).map(generic)).filter(|family| !family[family.len() - 1].vanishes())
    {
        let constants = schur::constants(&family).unwrap();
        let factored = schur_factors(&family).unwrap();
        assert_eq!(factored.len(), constants.len());
        for (factored, constant) in factored.iter().zip(constants) {
            let power = |(factor, exponent): &(std::sync::Arc<Poly>, Integer)| {
                Poly::pow(factor, exponent.to_u32().unwrap()).unwrap()
            };
            let content: Integer = factored
                .numbers
                .iter()
                .map(|(number, exponent)| number.clone().pow(exponent.to_u32().unwrap()))
                .product();
            let product = factored
                .factors
                .iter()
                .map(power)
                .fold(Poly::constant(content * factored.sign as i32), |all, power| {
                    all.mul(&power).unwrap()
                });
            assert_eq!(product, constant.re);
            assert!(
                constant.vanishes()
                    || factored.factors.len() == constant.re.factor().unwrap().factors.len()
            );
        }
    }
}
