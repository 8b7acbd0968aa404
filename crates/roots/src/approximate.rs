//! Roots as decimals with a proved accuracy.

use rug::Rational;

use crate::decimal::bits_for;
use crate::enclose::{self, Disk};
use crate::{Complex, Decimal, Polynomial, RealAlgebraic, Result};

/// A root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// An approximation.
    pub value: Complex<Decimal>,
    /// The root's exact multiplicity.
    pub multiplicity: usize,
}

/// All the roots, each proved to be within `10^-digits` of its approximation, relatively.
///
/// They are sorted by real part and then by imaginary part. A real root has the imaginary part
/// zero, and conjugate roots have conjugate approximations, whose imaginary parts are accurate to
/// `digits` digits themselves. Distinct roots that agree to that many digits are listed separately.
///
/// ```
/// use marden_roots::{Polynomial, roots};
///
/// let found = roots(&Polynomial::from_integers([-2, 0, 0, 1])?, 6)?;
/// let printed: Vec<_> = found.iter().map(|root| format!("{} {}", root.value.re, root.value.im)).collect();
/// assert_eq!(printed, ["-0.629961 -1.091124", "-0.629961 1.091124", "1.259921 0"]);
/// # Ok::<(), marden_roots::Error>(())
/// ```
pub fn roots(polynomial: &Polynomial, digits: u32) -> Result<Vec<Root>> {
    let bits = bits_for(digits)?;
    let mut roots = Vec::new();
    if let multiplicity @ 1.. = polynomial.valuation() {
        roots.push(Root { value: Complex::default(), multiplicity });
    }
    let rest = polynomial.without_zero_roots();
    let real = Polynomial::from_real(&rest.real_factor()?)?;
    let unpaired = if real.degree() < rest.degree() {
        rest.cofactor(&real)?.square_free()?
    } else {
        Vec::new()
    };
    for (factor, multiplicity) in real.square_free()?.into_iter().chain(unpaired) {
        let is_real = factor.is_real();
        for disk in enclose::disks(&factor, bits)? {
            roots.extend(
                approximations(&disk, is_real, digits)
                    .into_iter()
                    .map(|value| Root { value, multiplicity }),
            );
        }
    }
    roots.sort_by_cached_key(|root| (root.value.re.to_rational(), root.value.im.to_rational()));
    Ok(roots)
}

/// For a real polynomial, a disk above the axis gives both roots of its pair and one below gives none.
fn approximations(disk: &Disk, polynomial_is_real: bool, digits: u32) -> Vec<Complex<Decimal>> {
    let Complex { re, im } = &disk.centre;
    let size = if re.cmp_abs(im).is_ge() { re } else { im };
    let with = |im: &Rational, size_of_im: &Rational| Complex {
        re: Decimal::rounded(re, size, digits),
        im: Decimal::rounded(im, size_of_im, digits),
    };
    match (polynomial_is_real, disk.is_real) {
        (false, _) => vec![with(im, size)],
        (true, true) => vec![with(&Rational::new(), size)],
        (true, false) if *im > 0 => vec![with(im, im), with(&im.as_neg(), im)],
        (true, false) => Vec::new(),
    }
}

/// The real roots in ascending order, with the accuracy of [`roots`].
pub fn real_roots(polynomial: &Polynomial, digits: u32) -> Result<Vec<Root>> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in
        Polynomial::from_real(&polynomial.real_factor()?)?.square_free()?
    {
        for root in RealAlgebraic::roots_of_square_free(factor.parts().re)? {
            roots.push(Root {
                value: Complex { re: root.to_decimal(digits)?, im: Decimal::default() },
                multiplicity,
            });
        }
    }
    roots.sort_by_cached_key(|root| root.value.re.to_rational());
    Ok(roots)
}
