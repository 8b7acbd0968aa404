//! The steps of the three methods against the tables of Gleyse's thesis.

use marden_roots::methods::marden_cohn::{self, Step};
use marden_roots::methods::schelin::{self, Obstacle};
use marden_roots::methods::{Scaling, circular};
use marden_roots::{Error, horner, schur};
use rug::{Integer, Rational};

use crate::descending;
use crate::known::Draw;

const NONIC: [i64; 10] = [
    62500000, -68750000, 70000000, -77000000, 130250000, -143275000, 67228000, -73950800, 67444090,
    -74188499,
];

fn printed<T: ToString>(numbers: &[T]) -> Vec<String> {
    numbers.iter().map(T::to_string).collect()
}

fn summary(steps: &[Step]) -> Vec<String> {
    let line = |step: &Step| match step {
        Step::Schur { constant } => constant.to_string(),
        Step::Marden { transform, .. } => format!("Marden {}", transform[0].re),
        Step::Cohn { transform, .. } => format!("Cohn {}", transform[0].re),
        other => panic!("{other:?}"),
    };
    steps.iter().map(line).collect()
}

#[test]
fn marden_and_cohn_on_the_quintic() {
    let trace = marden_cohn::trace(&descending(&[1, 0, -8, 1, -9, 1])).unwrap();
    assert_eq!(
        summary(&trace.steps),
        ["0", "Marden 3", "-432", "-344817", "110055053808", "0", "Cohn 220110107616"]
    );
}

#[test]
fn cohn_twice_on_the_self_reciprocal_octic() {
    let trace = marden_cohn::trace(&descending(&[16, 0, 136, 0, 321, 0, 136, 0, 16])).unwrap();
    assert_eq!(
        summary(&trace.steps)[..7],
        [
            "0",
            "Cohn 128",
            "-57600",
            "3317760000",
            "0",
            "Cohn 13271040000",
            "-619173642240000000000"
        ]
    );
    assert_eq!((trace.counts.inside, trace.counts.mirrored), (4, 4));
}

#[test]
fn rational_roots_are_set_aside_and_long_tables_are_reduced() {
    let trace = marden_cohn::trace(&descending(&NONIC)).unwrap();
    assert_eq!(trace.normalized.rational_roots, [(Rational::from((11, 10)), 1)]);
    assert_eq!(
        (trace.scaling, summary(&trace.steps)[0].as_str()),
        (Scaling::Thesis, "6424552759281")
    );
    assert_eq!(
        marden_cohn::trace(&Draw::seeded(20).dense(30, 99, true)).unwrap().scaling,
        Scaling::Reduced
    );
}

#[test]
fn the_circular_transformation_of_the_cubic() {
    let trace = circular::trace(&descending(&[1, 0, -8, 1, -9, 1])).unwrap();
    let transformation = trace.regular.transformation.unwrap();
    let bounds: Vec<_> = transformation.bounds.iter().map(|bound| &bound.bound).collect();
    assert_eq!(printed(&bounds), ["3/13", "27/1762", "1134/2382953"]);
    assert_eq!(
        transformation.transform[3].re.to_string(),
        "13512206261372176259/13531515207643037177"
    );
    assert_eq!(
        transformation.constants[0].denom().to_string(),
        "183101903814674787527897198089004129329"
    );
    assert_eq!(trace.self_reciprocal.unwrap().factor, descending(&[1, 0, 1]));
}

#[test]
fn a_long_constant_is_shifted_as_by_horner_s_scheme() {
    let last = circular::bounds(&descending(&[1, 0, 0, 0, 0, 0, 3, 2])).unwrap().pop().unwrap();
    assert_eq!(last.constant.degree(), Some(896));
    let shifted = horner::complete(last.constant.coefficients(), &Integer::from(1)).unwrap();
    assert!(shifted.iter().skip_while(|c| c.is_zero()).eq(last.shifted.coefficients()));
}

#[test]
fn schelin_on_the_nonic() {
    let trace = schelin::trace_scaled(&descending(&NONIC), &Rational::from((1, 62500000))).unwrap();
    assert_eq!(printed(&trace.end_ratios), ["411764410/92731821", "-79958830/13247403"]);
    assert_eq!(
        printed(&trace.start[1]),
        ["31511/31250", "-7623/156250", "255591/6250000", "5438499/62500000", "1"]
    );
    assert_eq!(trace.start_ratios[1].as_ref().unwrap().to_string(), "132948442/119701039");
    assert_eq!(trace.divisions[0].ratios[0].to_string(), "106886678043063/1276160187500000");
    assert_eq!(trace.divisions[0].singularity.to_string(), "-712479702623001/3906250000000000");
    assert!(trace.completion.is_none() && trace.counts.inside == 4);
}

#[test]
fn schelin_is_finished_where_the_thesis_gives_up() {
    for (coefficients, obstacle, inside) in [
        (&[4, 0, 17, 0, 4][..], Obstacle::RatioEqualsHalfDegree, 2),
        (&[1, 0, 1, 0, 0, 1, 1], Obstacle::SingularIterate { index: 4 }, 2),
        (&[1, 0, -8, 1, -9, 1], Obstacle::ZeroConstant { index: 4 }, 1),
    ] {
        let trace = schelin::trace(&descending(coefficients)).unwrap();
        assert_eq!((trace.completion.unwrap().obstacle, trace.counts.inside), (obstacle, inside));
    }
}

#[test]
fn the_single_steps() {
    let integers =
        |coefficients: &[i32]| coefficients.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>();
    let cubic = schur::cohn_transform(&integers(&[1, 4, 7, 4, 1])).unwrap();
    assert_eq!(cubic, [4, 12, 14, 4]);
    let gap = schur::marden_gap(&cubic).unwrap();
    assert!(gap.index == 1 && gap.direction > 0);
    assert_eq!(schur::marden_transform(&cubic, 1, &2.into()).unwrap(), [48, 136, 160, 64]);
    assert_eq!(schur::marden_gap(&integers(&[1, 3, 1])), Err(Error::SelfReciprocal));
    assert_eq!(schur::marden_gap(&integers(&[1, 3, 2])), Err(Error::NotSingular));
}
