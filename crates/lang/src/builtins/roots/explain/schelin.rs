//! The table of the thesis's part B.

use marden_roots::Polynomial;
use marden_roots::methods::schelin::{Completion, Obstacle, trace_scaled};
use rug::Rational;

use super::Page;
use crate::error::Result;

/// The table is that of `polynomial` times `scale`.
pub(super) fn write(page: &mut Page<'_>, polynomial: &Polynomial, scale: &Rational) -> Result<()> {
    let trace = trace_scaled(polynomial, scale)?;
    if let [minus, plus] = trace.unit_roots
        && minus + plus > 0
    {
        page.say(format!("The thesis allows no root at -1 or 1, so these are divided out first: {minus} at -1 and {plus} at 1."));
    }
    let s = trace.half_degree;
    page.say("Half the degree, p'(1)/p(1) and -p'(-1)/p(-1):");
    page.equals("s", s);
    page.equals("R", &trace.end_ratios[1]);
    page.equals("L", &trace.end_ratios[0]);
    series(page, s + 1, &trace.start[1]);
    series(page, s, &trace.start[0]);
    for (name, ratio) in ["l", "r"].iter().zip(&trace.start_ratios) {
        page.equals(
            format!("{name}({s})"),
            ratio.as_ref().map_or("infinite".to_owned(), Rational::to_string),
        );
    }
    page.scaling(trace.scaling);
    for division in &trace.divisions {
        let k = division.index;
        page.say(format!("Step {k}: the regularity constants, the Schelin constants and the singularity constant:"));
        page.equals(format!("q({k},1)"), &division.quotient[1]);
        page.equals(format!("q({k},0)"), &division.quotient[0]);
        page.equals(format!("l({k})"), &division.ratios[0]);
        page.equals(format!("r({k})"), &division.ratios[1]);
        page.equals(format!("q({k},2)"), &division.singularity);
        series(page, k + 1, &division.next);
    }
    page.say("The sign changes of this sequence at -1, less those at 1:");
    page.equals("Delta", trace.variation);
    if let Some(completion) = &trace.completion {
        completed(page, completion);
    }
    page.say("The numbers of roots of p, with multiplicity:");
    let row = |place: &str, count: usize| vec![format!("  {place}"), count.to_string()];
    page.text += &crate::builtins::roots::aligned(&[
        row("in the open unit disk", trace.counts.inside),
        row("on the unit circle", trace.counts.on),
    ]);
    Ok(())
}

fn series(page: &mut Page<'_>, k: usize, coefficients: &[Rational]) {
    page.say(format!(
        "The coefficients of f({k}) in the basis U{}",
        if coefficients.is_empty() { " are all zero." } else { ":" }
    ));
    coefficients
        .iter()
        .enumerate()
        .for_each(|(j, coefficient)| page.equals(format!("u({k},{j})"), coefficient));
}

fn completed(page: &mut Page<'_>, completion: &Completion) {
    let cause = match completion.obstacle {
        Obstacle::RatioEqualsHalfDegree => "R or L equals s".to_owned(),
        Obstacle::SingularIterate { index } => format!("f({index}) is singular and not constant"),
        Obstacle::ZeroConstant { index } => format!("l({index}) or r({index}) is zero"),
        _ => "the sequence is not regular".to_owned(),
    };
    let k = completion.index;
    page.say(format!("The thesis gives up here, because {cause}. A general Cauchy index finishes\nthe count: the number inside is Delta less these two."));
    page.equals(format!("index of f({k})/f({}) between -1 and 1", k + 1), completion.cauchy_index);
    page.equals("conjugate pairs on the unit circle", completion.circle_pairs);
}
