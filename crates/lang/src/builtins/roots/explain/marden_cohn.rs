//! The table of the thesis's part A, chapter 3.

use marden_poly::Poly;
use marden_roots::methods::marden_cohn::{Step, trace};
use marden_roots::{Complex, Ring, horner};

use super::{Located, Page, X};
use crate::error::Result;
use crate::kernel::I;

pub(super) fn write(page: &mut Page<'_>, polynomial: &Located) -> Result<()> {
    match polynomial {
        Located::Rational(polynomial) => {
            let trace = trace(polynomial)?;
            page.normalized(&trace.normalized)?;
            page.scaling(trace.scaling);
            write_steps(page, &trace.steps, |page, name, coefficients| {
                page.polynomial(name, coefficients)
            })?;
            page.counts(trace.counts, Some(trace.normalized.rational_counts));
        }
        Located::WithConstants(poly) => {
            let (steps, counts) = page.evaluator.defined_constants().marden_cohn_steps(poly, X)?;
            page.say("Each iterate is divided by a positive number, which changes no sign. Without a denominator it is");
            page.located("pu", polynomial)?;
            write_steps(page, &steps, |page, name, coefficients| {
                let joined =
                    horner::simple(coefficients, &Complex::real(Poly::variable(X)))?.join(I)?;
                let joined = page.evaluator.defined_constants().trimmed(&joined, X)?;
                page.located(name, &Located::WithConstants(joined))
            })?;
            page.counts(counts, None);
        }
    }
    Ok(())
}

/// `show` writes a named polynomial.
fn write_steps<T: Ring>(
    page: &mut Page<'_>,
    steps: &[Step<T>],
    show: impl Fn(&mut Page<'_>, &str, &[Complex<T>]) -> Result<()>,
) -> Result<()> {
    let number = |value: i32| Complex::<T>::from_integer(value.into());
    // The thesis calls the n-th transform p^(n.1) if it is Marden's, and p^(n.2) if it is Cohn's.
    let (mut name, mut transforms, mut k) = ("pu".to_owned(), 0, 0);
    for step in steps {
        let (kind, of, transform) = match step {
            Step::Schur { constant } => {
                if k == 0 {
                    page.say(format!("The Schur constants of {name}:"));
                }
                k += 1;
                show(page, &format!("gamma({k})"), &[Complex::real(constant.clone())])?;
                continue;
            }
            Step::Marden { of, index, multiplier, is_mardens, transform } => {
                let mut factor = vec![number(0); index + 1];
                (factor[0], factor[*index]) = (multiplier.clone(), number(1));
                page.say(format!("Iterate {k} is not zero, so Marden's transformation applies to the one before it."));
                if !is_mardens {
                    page.text += "A real constant stands for Marden's 2b/|b|, which is not real; it gives the same count.\n";
                }
                show(page, "factor", &factor)?;
                (1, of, transform)
            }
            Step::Cohn { of, transform } => {
                page.say(format!("Iterate {k} is zero, so the one before it is self-reciprocal and Cohn's transformation applies."));
                (2, of, transform)
            }
            _ => continue,
        };
        show(page, &format!("iterate {}", k - 1), of)?;
        (transforms, k) = (transforms + 1, 0);
        name = format!("p[{transforms}.{kind}]");
        show(page, &name, transform)?;
    }
    Ok(())
}
