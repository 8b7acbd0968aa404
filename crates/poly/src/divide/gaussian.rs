//! Pseudo-division of dense polynomials in one variable, with Gaussian integers for coefficients.

use rug::{Assign, Integer};

use crate::{Poly, Result, Var, limit};

/// The real and the imaginary part.
type Number = [Integer; 2];

/// The ascending coefficients of a reduced polynomial, if it has no third variable and few gaps.
fn dense(poly: &Poly, x: Var, i: Var) -> Option<Vec<Number>> {
    let degree = poly.degree(x) as usize;
    if degree / 4 >= poly.len() || poly.variables().iter().any(|&own| own != x && own != i) {
        return None;
    }
    let mut numbers = vec![Number::default(); degree + 1];
    for term in poly.terms() {
        numbers[term.degree(x) as usize][term.degree(i) as usize] = term.coefficient().to_integer();
    }
    Some(numbers)
}

fn sparse(numbers: Vec<Number>, x: Var, i: Var) -> Result<Poly> {
    let terms = (0..).zip(numbers).flat_map(|(exponent, parts)| {
        (0..).zip(parts).map(move |(unit, part)| (part.into(), [(x, exponent), (i, unit)]))
    });
    Poly::from_terms(terms.collect::<Vec<(crate::Int, _)>>())
}

/// In place. `spare` saves an allocation.
fn multiply([re, im]: &mut Number, [a, b]: &Number, spare: &mut Integer) {
    spare.assign(&*re * b);
    *re *= a;
    *re -= &*im * b;
    *im *= a;
    *im += &*spare;
}

/// What [`Poly::pseudo_divide`] gives for reduced polynomials, if both are dense.
pub(crate) fn pseudo_divide(a: &Poly, b: &Poly, x: Var, i: Var) -> Result<Option<(Poly, Poly)>> {
    let Some((mut rest, mut tail)) = dense(b, x, i).and_then(|b| Some((dense(a, x, i)?, b))) else {
        return Ok(None);
    };
    let lead = tail.pop().unwrap_or_default();
    let steps = rest.len().saturating_sub(tail.len());
    limit::reserve(rest.len() as f64 * steps as f64 * f64::from(b.height()) / 8.0)?;
    let (mut tops, mut spare) = (Vec::new(), Integer::new());
    let mut powers = vec![[Integer::from(1), Integer::new()]];
    for shift in (0..steps).rev() {
        limit::poll()?;
        // A coefficient catches up with the earlier steps when the divisor first reaches it.
        let mut power = powers[tops.len()].clone();
        multiply(&mut rest[shift], &power, &mut spare);
        let [re, im] = rest.pop().unwrap_or_default();
        for (own, [c, d]) in rest[shift..].iter_mut().zip(&tail) {
            multiply(own, &lead, &mut spare);
            own[0] -= &re * c;
            own[0] += &im * d;
            own[1] -= &re * d;
            own[1] -= &im * c;
        }
        multiply(&mut power, &lead, &mut spare);
        powers.push(power);
        tops.push([re, im]);
    }
    tops.reverse();
    for (top, power) in tops.iter_mut().zip(&powers) {
        limit::poll()?;
        multiply(top, power, &mut spare);
    }
    Ok(Some((sparse(tops, x, i)?, sparse(rest, x, i)?)))
}
