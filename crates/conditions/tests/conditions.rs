//! Conditions against published answers, counts at sample points, and one method against another.

use marden_conditions::{Binder, Condition, Relation};
use marden_poly::{Names, Random, RationalFunction, Var};
use marden_roots::constants::{Constants, Definition};
use marden_roots::system::Family;
use marden_roots::{Area, Boundary, Region};
use rug::Rational;

struct Desk {
    names: Names,
    constants: Constants,
}

impl Desk {
    fn new() -> Self {
        let mut names = Names::new();
        Self { constants: Constants::new(names.variable("i")), names }
    }

    fn value(&mut self, text: &str) -> RationalFunction {
        self.names.fraction(text).unwrap()
    }

    fn compare(&mut self, text: &str, relation: Relation) -> Condition {
        Condition::compare(&self.value(text), relation).unwrap()
    }

    fn family(&mut self, text: &str) -> Family {
        Family::equation(&self.value(text), self.names.variable("s")).unwrap()
    }

    fn stable(&mut self, text: &str, area: &Area) -> Condition {
        Condition::stable(self.family(text), area.clone())
    }

    /// Each is a name, or a name and two ends.
    fn binders(&mut self, texts: &[&str]) -> Vec<Binder> {
        let binder = |text: &&str| {
            let words: Vec<&str> = text.split(' ').collect();
            let [from, to] = [1, 2].map(|k| words.get(k).map(|end| self.value(end)));
            Binder::between(self.names.variable(words[0]), from, to)
        };
        texts.iter().map(binder).collect()
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        condition.holds(&mut self.constants).unwrap()
    }

    /// The cells as `+` or `-`, with the points between them to seven digits.
    fn ranges(&mut self, condition: &Condition, name: &str) -> String {
        let cells = condition.ranges(self.names.variable(name), &mut self.constants).unwrap();
        let cell = |(k, &holds): (usize, &bool)| {
            let mark = if holds { "+" } else { "-" };
            if k % 2 == 0 {
                mark.to_owned()
            } else {
                format!(" {}:{mark} ", self.constants.to_decimal(&cells.points[k / 2], 6).unwrap())
            }
        };
        cells.values.iter().enumerate().map(cell).collect()
    }
}

fn left() -> Area {
    Region::left_half_plane().into()
}

fn disk(boundary: Boundary) -> Area {
    Area::from(Region::unit_disk()).with_boundary(boundary)
}

#[test]
fn sentences_are_decided_at_tangencies_and_with_constants() {
    let mut desk = Desk::new();
    let root = desk.names.variable("r");
    desk.constants.define(root, Definition::Root(Rational::from(2).into(), 2)).unwrap();
    for (excess, relation, expected) in [
        ("2*x*y-1", Relation::Greater, false),
        ("2*x*y-1", Relation::AtLeast, true),
        ("x+y-r", Relation::Equal, true),
        ("x+y-r", Relation::Greater, false),
    ] {
        let both = Condition::all([
            desk.compare("x^2+y^2-1", Relation::Equal),
            desk.compare(excess, relation),
        ]);
        let sentence = Condition::some(desk.binders(&["x", "y"]), both);
        assert_eq!(desk.holds(&sentence), expected, "{excess} {relation:?}");
    }
    let has_inverse = Condition::some(desk.binders(&["y"]), desk.compare("x*y-1", Relation::Equal));
    assert_eq!(desk.ranges(&has_inverse, "x"), "+ 0:- +");
}

#[test]
fn the_output_feedback_of_garloff_and_graf() {
    let mut desk = Desk::new();
    let stable = desk.stable("s^3+v*s^2+(w-5*v-13)*s+w", &left());
    let [for_v, for_w] =
        ["w", "v"].map(|bound| Condition::some(desk.binders(&[bound]), stable.clone()));
    assert_eq!(desk.ranges(&for_v, "v"), "- 1:- +");
    assert_eq!(desk.ranges(&for_w, "w"), "- 41.97367:- +");
    let witness = stable.witness(&mut desk.constants).unwrap().unwrap();
    let system =
        witness.iter().fold(desk.family("s^3+v*s^2+(w-5*v-13)*s+w"), |system, (name, value)| {
            system.at(*name, value).unwrap()
        });
    assert!(system.verdict(&left(), &mut desk.constants).unwrap().is_stable);
    let too_low = Condition::all([stable, desk.compare("w-41", Relation::Less)]);
    assert_eq!(too_low.witness(&mut desk.constants), Ok(None));
}

#[test]
fn a_single_unstable_point_is_found() {
    let mut desk = Desk::new();
    let stable = desk.stable("s^3+s^2+(1+(3*a-1)^2+(7*b-2)^2)*s+1", &left());
    let robust = Condition::every(desk.binders(&["a 0 1", "b 0 1"]), stable.clone());
    assert!(!desk.holds(&robust));
    let point: Vec<_> = (!stable)
        .witness(&mut desk.constants)
        .unwrap()
        .unwrap()
        .into_iter()
        .map(|pair| pair.1)
        .collect();
    assert_eq!(point, [desk.value("1/3"), desk.value("2/7")]);
}

#[test]
fn ackermann_s_bus_is_robustly_stable() {
    let mut desk = Desk::new();
    let bus = "s^3*(m^2*v^2*s^2+1075000*m*v*s+16630*m*v^2+269*10^9)*(s^3+50*s^2+1250*s+15630)+(607600*m*v^2*s^2+3886*10^8*v*s+4803*10^7*v^2)*(2348*s^2+10940*s+9375)";
    let robust =
        Condition::every(desk.binders(&["m 9950 32000", "v 1 20"]), desk.stable(bus, &left()));
    assert!(desk.holds(&robust));
}

#[test]
fn schemes_and_methods_keep_their_closed_ends() {
    let mut desk = Desk::new();
    // `c` is the sine of the wave number in the leapfrog scheme.
    for (boundary, expected) in
        [(Boundary::Closed, "- -1:+ + 1:+ -"), (Boundary::Marginal, "- -1:- + 1:- -")]
    {
        let leapfrog = Condition::every(
            desk.binders(&["c -1 1"]),
            desk.stable("s^2+2*i*v*c*s-1", &disk(boundary)),
        );
        assert_eq!(desk.ranges(&leapfrog, "v"), expected);
    }
    let bdf3 =
        desk.stable("s^2*(s-1)+s*(s-1)^2/2+(s-1)^3/3+r*(1+i*u)*s^3", &disk(Boundary::Closed));
    let in_wedge = Condition::every(desk.binders(&["r 0"]), bdf3);
    assert_eq!(desk.ranges(&in_wedge, "u"), "- -14.41771:+ + 14.41771:+ -");
}

fn random_polynomial(random: &mut Random, degree: usize, terms: &[&str]) -> String {
    let mut pick = |count: usize| (random.word() % count as u64) as usize;
    let lower = (0..degree).map(|power| {
        format!("+({}+({})*{})*s^{power}", pick(5), pick(3) as i32 - 1, terms[pick(terms.len())])
    });
    format!("2*s^{degree}{}", lower.collect::<String>())
}

#[test]
fn the_methods_for_a_box_agree_with_the_cells() {
    let (mut random, mut stable_boxes) = (Random::seeded(1), 0);
    for round in 0..60 {
        let (mut desk, area) = (
            Desk::new(),
            if round % 3 == 0 {
                Region::disk(marden_roots::Complex::real(0), 2.into()).unwrap().into()
            } else {
                left()
            },
        );
        let text = random_polynomial(
            &mut random,
            2 + round % 2,
            if round % 4 < 2 { &["a", "b"] } else { &["a", "a*b", "b^2"] },
        );
        let (binders, stable) = (desk.binders(&["a -1/2 1", "b 0 1"]), desk.stable(&text, &area));
        // A conjunction with itself hides the form that the quick methods look for.
        let [quick, general] = [stable.clone(), Condition::all([stable.clone(), stable])]
            .map(|body| desk.holds(&Condition::every(binders.clone(), body)));
        assert_eq!(quick, general, "{text}");
        stable_boxes += usize::from(quick);
    }
    assert!((10..50).contains(&stable_boxes), "{stable_boxes}");
}

#[test]
fn ranges_agree_with_a_table_at_sample_values_and_at_their_own_ends() {
    let mut random = Random::seeded(2);
    for round in 0..60 {
        let mut desk = Desk::new();
        let area = [left(), disk(Boundary::Open), disk(Boundary::Closed), disk(Boundary::Marginal)]
            [round % 4]
            .clone();
        let text = random_polynomial(&mut random, 2, &["a", "b", "a*b"])
            + ["", "+a*s^2", "+b*s^3"][round % 3];
        let ([a, b], family): ([Var; 2], _) =
            (["a", "b"].map(|name| desk.names.variable(name)), desk.family(&text));
        let (stable, binders) = (desk.stable(&text, &area), desk.binders(&["b -1 1"]));
        let constants = &mut desk.constants;
        let [some, every] =
            [Condition::some(binders.clone(), stable.clone()), Condition::every(binders, stable)]
                .map(|condition| condition.ranges(a, constants).unwrap());
        let grid = (-8..=8).map(|k| RationalFunction::from(Rational::from((k, 2))));
        for value in grid.chain(some.points.clone()).chain(every.points.clone()) {
            let set = family.at(a, &value).unwrap().stable_set(b, &area, constants).unwrap();
            let [from, to] =
                [-1, 1].map(|end| set.cell_of(&Rational::from(end).into(), constants).unwrap());
            let found = [&some, &every]
                .map(|cells| cells.values[cells.cell_of(&value, constants).unwrap()]);
            assert_eq!(
                found,
                [set.values[from..=to].contains(&true), !set.values[from..=to].contains(&false)],
                "{text} at {value:?}, round {round}"
            );
        }
    }
}

#[test]
fn eliminating_agrees_with_counts_at_sample_points_and_on_the_cells_boundaries() {
    let mut random = Random::seeded(3);
    for round in 0..36 {
        let mut desk = Desk::new();
        let area = [left(), disk(Boundary::Open), disk(Boundary::Closed), disk(Boundary::Marginal)]
            [round % 4]
            .clone();
        let text = random_polynomial(&mut random, 2, &["a", "b"]) + ["", "+c", "+c*s"][round % 3];
        let ([a, b, c], family) =
            (["a", "b", "c"].map(|name| desk.names.variable(name)), desk.family(&text));
        let (is_every, quantify) =
            (round % 8 < 4, if round % 8 < 4 { Condition::every } else { Condition::some });
        let condition = quantify(desk.binders(&["c 0 1"]), desk.stable(&text, &area));
        let constants = &mut desk.constants;
        let plain = Condition::from(&condition.eliminate(constants).unwrap());
        let grid = || (-3..=3).map(|k| RationalFunction::from(Rational::from(k)));
        for first in grid().chain(plain.critical_values([a, b], constants).unwrap()) {
            let line = plain.at(a, &first, constants).unwrap().ranges(b, constants).unwrap();
            for second in grid().chain(line.points.clone()) {
                let set = family
                    .at(a, &first)
                    .unwrap()
                    .at(b, &second)
                    .unwrap()
                    .stable_set(c, &area, constants)
                    .unwrap();
                let [from, to] =
                    [0, 1].map(|end| set.cell_of(&Rational::from(end).into(), constants).unwrap());
                let expected = set.values[from..=to].contains(&!is_every) != is_every;
                assert_eq!(
                    line.values[line.cell_of(&second, constants).unwrap()],
                    expected,
                    "{text} at {first:?}, {second:?}, round {round}"
                );
            }
        }
        match condition.witness(constants).unwrap() {
            Some(values) => assert!(
                values
                    .iter()
                    .fold(condition, |rest, (name, value)| rest
                        .at(*name, value, constants)
                        .unwrap())
                    .holds(constants)
                    .unwrap()
            ),
            None => assert_eq!(plain.witness(constants), Ok(None)),
        }
    }
}

#[test]
fn the_rule_for_a_quadratic_agrees_with_the_cells() {
    let mut random = Random::seeded(4);
    for round in 0..96 {
        let mut desk = Desk::new();
        let relation =
            [Relation::Less, Relation::AtMost, Relation::AtLeast, Relation::Greater][round % 4];
        let mut linear =
            || format!("({}+({})*y)", random.word() % 3, (random.word() % 3) as i32 - 1);
        let quadratic = format!("({}*x^2-{}*x-{})", linear(), linear(), linear());
        let x = desk.names.variable("x");
        let [from, to] = [round / 4 % 2, round / 8 % 2].map(|is_finite| is_finite == 1);
        let binder =
            Binder::between(x, from.then(|| desk.value("-1")), to.then(|| desk.value("2")));
        // The cube has the same signs, and too high a degree for the rule.
        let [by_rule, by_cells] = ["", "^3"].map(|power| {
            let condition = Condition::some(
                [binder.clone()],
                desk.compare(&format!("{quadratic}{power}"), relation),
            );
            desk.ranges(&condition, "y")
        });
        assert_eq!(by_rule, by_cells, "{quadratic} {relation:?} in {binder:?}");
    }
}
