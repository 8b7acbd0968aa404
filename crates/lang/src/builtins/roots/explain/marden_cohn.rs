//! The table of the thesis's part A, chapter 3.

use marden_roots::Polynomial;
use marden_roots::methods::marden_cohn::{Step, trace};

use super::Page;
use crate::error::Result;

pub(super) fn write(page: &mut Page<'_>, polynomial: &Polynomial) -> Result<()> {
    let trace = trace(polynomial)?;
    page.normalized(&trace.normalized)?;
    page.scaling(trace.scaling);
    // The thesis calls the n-th transform p^(n.1) if it is Marden's, and p^(n.2) if it is Cohn's.
    let (mut name, mut transforms, mut k) = ("pu".to_owned(), 0, 0);
    for step in &trace.steps {
        let (kind, of, transform) = match step {
            Step::Schur { constant } => {
                if k == 0 {
                    page.say(format!("The Schur constants of {name}:"));
                }
                k += 1;
                page.equals(format!("gamma({k})"), constant);
                continue;
            }
            Step::Marden { of, index, multiplier, is_mardens, transform } => {
                let mut factor = vec![marden_roots::Complex::default(); index + 1];
                (factor[0], factor[*index]) = (multiplier.clone(), marden_roots::Complex::real(1));
                page.say(format!("Iterate {k} is not zero, so Marden's transformation applies to the one before it."));
                if !is_mardens {
                    page.text += "A real constant stands for Marden's 2b/|b|, which is not real; it gives the same count.\n";
                }
                page.polynomial("factor", &factor)?;
                (1, of, transform)
            }
            Step::Cohn { of, transform } => {
                page.say(format!("Iterate {k} is zero, so the one before it is self-reciprocal and Cohn's transformation applies."));
                (2, of, transform)
            }
            _ => continue,
        };
        page.polynomial(format!("iterate {}", k - 1), of)?;
        (transforms, k) = (transforms + 1, 0);
        name = format!("p[{transforms}.{kind}]");
        page.polynomial(&name, transform)?;
    }
    page.counts(trace.counts, trace.normalized.rational_counts);
    Ok(())
}
