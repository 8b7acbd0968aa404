//! A polynomial's value at a point that has relations, such as `1 + i` or `sqrt(2)`.

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::Integer;

use super::Algebra;
use crate::error::Result;
use crate::kernel::I;

impl Algebra {
    /// Reduces after each step, so that a point such as `1 + i` is never raised as a polynomial.
    pub(super) fn horner(
        &mut self,
        poly: &Poly,
        kernel: Var,
        point: &RationalFunction,
    ) -> Result<RationalFunction> {
        if let Some(value) = at_gaussian_point(poly, kernel, point)? {
            return Ok(value);
        }
        let coefficients = poly.coefficients_in(kernel);
        let mut sum = RationalFunction::from(Poly::zero());
        for (index, (exponent, coefficient)) in coefficients.iter().enumerate() {
            let mut gap = exponent - coefficients.get(index + 1).map_or(0, |next| next.0);
            let mut square = point.clone();
            sum = sum.add(&coefficient.clone().into())?;
            while gap > 0 {
                limit::poll()?;
                if gap % 2 == 1 {
                    sum = self.reduce_by_relations(sum.mul(&square)?)?;
                }
                gap /= 2;
                if gap > 0 {
                    square = self.reduce_by_relations(square.mul(&square)?)?;
                }
            }
        }
        Ok(sum)
    }
}

/// Horner's rule on pairs of integers, if the point and the coefficients are numbers with at most
/// the first power of `i`, and few coefficients are missing.
pub(crate) fn at_gaussian_point(
    poly: &Poly,
    kernel: Var,
    point: &RationalFunction,
) -> Result<Option<RationalFunction>> {
    let has_only = |poly: &Poly, other: Var| {
        poly.degree(I) < 2 && poly.variables().iter().all(|&own| own == I || own == other)
    };
    let degree = poly.degree(kernel) as usize;
    let suits = kernel != I
        && has_only(poly, kernel)
        && has_only(point.numerator(), I)
        && degree / 4 < poly.len();
    let Some(below) = point.denominator().as_constant().filter(|_| suits) else { return Ok(None) };
    if !poly.contains(I) && !point.numerator().contains(I) {
        let whole = RationalFunction::from(poly.clone());
        return Ok(Some(whole.substitute(&[(kernel, point.clone())])?));
    }
    let mut coefficients = vec![[Integer::new(), Integer::new()]; degree + 1];
    for term in poly.terms() {
        coefficients[term.degree(kernel) as usize][term.degree(I) as usize] =
            term.coefficient().to_integer();
    }
    let part =
        |power| point.numerator().coefficient_in(I, power).leading_coefficient().to_integer();
    let (a, b, below) = (part(0), part(1), below.to_integer());
    let bits = [&a, &b, &below].map(Integer::significant_bits).into_iter().max().unwrap_or(0);
    limit::reserve_integer(degree as f64 * f64::from(bits + 1))?;
    let ([mut real, mut imaginary], mut scale) =
        (coefficients.pop().unwrap_or_default(), Integer::from(1));
    for [own_real, own_imaginary] in coefficients.into_iter().rev() {
        limit::poll()?;
        scale *= &below;
        (real, imaginary) = (
            own_real * &scale + &real * &a - &imaginary * &b,
            own_imaginary * &scale + &real * &b + &imaginary * &a,
        );
    }
    let above = Poly::from_coefficients_in(I, (0..).zip([real, imaginary].map(Poly::constant)))?;
    Ok(Some(RationalFunction::new(above, Poly::constant(scale))?))
}
