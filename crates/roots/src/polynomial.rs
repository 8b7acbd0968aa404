//! The polynomials whose roots are located.

use std::fmt;

use marden_poly::{NumberField, Poly, Univariate, Var, limit};
use rug::{Integer, Rational};

use crate::complex::clear_denominators;
use crate::ring::{small, trim};
use crate::{Complex, Error, Result, Ring, schur};

/// The variable and the imaginary unit, where the core does the work.
const X: Var = Var(0);
const I: Var = Var(1);

fn gaussian_rationals() -> Result<NumberField> {
    Ok(NumberField::cyclotomic(4, I)?)
}

/// A non-zero polynomial in one variable with Gaussian-integer coefficients.
///
/// Roots do not change under scaling, so this also stands for polynomials with rational and
/// Gaussian-rational coefficients. Every constructor takes the constant term first, and fails with
/// [`Error::ZeroPolynomial`] when all the coefficients are zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// Ascending; the last is not zero.
    coefficients: Vec<Complex<Integer>>,
}

impl Polynomial {
    /// From Gaussian integers.
    pub fn new(mut coefficients: Vec<Complex<Integer>>) -> Result<Self> {
        trim(&mut coefficients);
        if coefficients.is_empty() {
            return Err(Error::ZeroPolynomial);
        }
        Ok(Self { coefficients })
    }

    /// From integers.
    pub fn from_integers<C: Into<Integer>>(
        coefficients: impl IntoIterator<Item = C>,
    ) -> Result<Self> {
        Self::new(coefficients.into_iter().map(Complex::real).collect())
    }

    /// From Gaussian rationals, which are multiplied by their common denominator.
    pub fn from_rationals(coefficients: Vec<Complex<Rational>>) -> Result<Self> {
        Self::new(clear_denominators(coefficients)?)
    }

    /// From the real and imaginary parts.
    pub fn from_parts(parts: &Complex<Univariate>) -> Result<Self> {
        let parts = parts.map(|part| part.coefficients().to_vec());
        let length = parts.re.len().max(parts.im.len());
        let at = |k| parts.map(|part| part.get(k).cloned().unwrap_or_default());
        Self::new((0..length).map(at).collect())
    }

    pub(crate) fn from_real(polynomial: &Univariate) -> Result<Self> {
        Self::from_integers(polynomial.coefficients())
    }

    /// The coefficients, constant term first. The last is not zero.
    pub fn coefficients(&self) -> &[Complex<Integer>] {
        &self.coefficients
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(Complex::is_real)
    }

    /// The real and imaginary parts.
    pub fn parts(&self) -> Complex<Univariate> {
        let part = |k: usize| {
            Univariate::new(self.coefficients.iter().map(|c| c.parts()[k].clone()).collect())
        };
        Complex { re: part(0), im: part(1) }
    }

    /// The length in bits of the longest real or imaginary part of a coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.coefficients.iter().map(Complex::bits).max().unwrap_or(0)
    }

    /// The multiplicity of zero as a root.
    pub(crate) fn valuation(&self) -> usize {
        self.coefficients.iter().take_while(|c| c.vanishes()).count()
    }

    /// The polynomial without its roots at zero.
    pub(crate) fn without_zero_roots(&self) -> Self {
        Self { coefficients: self.coefficients[self.valuation()..].to_vec() }
    }

    pub(crate) fn primitive_part(mut self) -> Result<Self> {
        remove_content(&mut self.coefficients)?;
        Ok(self)
    }

    /// The polynomial whose roots are the conjugates.
    pub(crate) fn conjugate(&self) -> Self {
        Self { coefficients: self.coefficients.iter().map(Ring::conjugate).collect() }
    }

    /// The reciprocal at the amplitude of the degree.
    pub(crate) fn reciprocal(&self) -> Result<Self> {
        Self::new(schur::reciprocal(&self.coefficients))
    }

    pub(crate) fn is_self_reciprocal(&self) -> Result<bool> {
        let (first, last) = (self.coefficients[0].conjugate(), &self.coefficients[self.degree()]);
        for (low, high) in self.coefficients.iter().zip(self.coefficients.iter().rev()) {
            if first.times(low)? != last.times(&high.conjugate())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fails for a constant.
    pub(crate) fn derivative(&self) -> Result<Self> {
        Self::new(schur::derivative(&self.coefficients)?)
    }

    /// A greatest common divisor over the Gaussian rationals.
    pub(crate) fn gcd(&self, other: &Self) -> Result<Self> {
        if self.is_real() && other.is_real() {
            return Self::from_real(&self.parts().re.gcd(&other.parts().re)?)?.primitive_part();
        }
        Self::from_poly(&gaussian_rationals()?.gcd(&self.to_poly()?, &other.to_poly()?, X)?.gcd)
    }

    fn to_poly(&self) -> Result<Poly> {
        self.in_variables(X, I)
    }

    fn from_poly(poly: &Poly) -> Result<Self> {
        Self::of_variables(poly, X, I)
    }

    /// The core's form in `x`, with `i` for the imaginary unit.
    pub(crate) fn in_variables(&self, x: Var, i: Var) -> Result<Poly> {
        self.parts().try_map(|part| part.to_poly(x))?.join(i)
    }

    /// The primitive part of a polynomial in `x` and the imaginary unit `i`.
    pub(crate) fn of_variables(poly: &Poly, x: Var, i: Var) -> Result<Self> {
        Self::from_parts(&Complex::split(poly, i)?.try_map(|part| univariate(part, x))?)?
            .primitive_part()
    }

    pub(crate) fn product(factors: &[Self]) -> Result<Self> {
        match factors {
            [] => Self::from_integers([1]),
            [only] => Ok(only.clone()),
            _ => {
                let (low, high) = factors.split_at(factors.len() / 2);
                Self::from_parts(&Self::product(low)?.parts().times(&Self::product(high)?.parts())?)
            }
        }
    }

    /// The quotient over the Gaussian rationals, up to a constant factor, if there is no remainder.
    pub(crate) fn quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        let (mut dividend, divisor) = (self.parts(), divisor.parts());
        let real_divisor = if divisor.is_real() {
            divisor.re.primitive_part()
        } else {
            dividend = dividend.times(&divisor.conjugate())?;
            divisor.norm()?.primitive_part()
        };
        let Complex { re, im } = dividend.try_map(|part| part.div_exact(&real_divisor))?;
        re.zip(im)
            .map(|(re, im)| Self::from_parts(&Complex { re, im })?.primitive_part())
            .transpose()
    }

    /// The [`quotient`](Self::quotient) by a known factor.
    pub(crate) fn cofactor(&self, factor: &Self) -> Result<Self> {
        Ok(self.quotient(factor)?.expect("the divisor is a factor"))
    }

    /// Coprime square-free factors of positive degree, with their multiplicities.
    pub(crate) fn square_free(&self) -> Result<Vec<(Self, usize)>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        if self.is_real() {
            let factors = self.parts().re.square_free()?.factors;
            return factors
                .iter()
                .map(|(factor, times)| Ok((Self::from_real(factor)?, *times as usize)))
                .collect();
        }
        let factors = gaussian_rationals()?.square_free(&self.to_poly()?, X)?;
        factors
            .iter()
            .map(|(factor, times)| Ok((Self::from_poly(factor)?, *times as usize)))
            .collect()
    }

    /// The largest factor with real coefficients: it holds the real roots and the conjugate pairs.
    pub(crate) fn real_factor(&self) -> Result<Univariate> {
        let parts = self.parts();
        Ok(if parts.is_real() { parts.re } else { parts.re.gcd(&parts.im)? })
    }

    /// Divides out the root `root`, which is 1 or -1, and returns its multiplicity.
    pub(crate) fn remove_unit_root(&mut self, root: i64) -> Result<usize> {
        let (root, mut multiplicity) = (small(root), 0);
        while crate::horner::simple(&self.coefficients, &root)?.vanishes() {
            self.coefficients = crate::horner::deflate(&self.coefficients, &root)?.0;
            multiplicity += 1;
        }
        Ok(multiplicity)
    }
}

/// Writes it in `z`, as in `z^2 - 3*i*z + 1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.vanishes());
        for (place, (power, coefficient)) in terms.enumerate() {
            let is_negative =
                if coefficient.re == 0 { coefficient.im < 0 } else { coefficient.re < 0 };
            let size =
                if is_negative { coefficient.clone().opposite() } else { coefficient.clone() };
            out.write_str(
                [["", "-"], [" + ", " - "]][usize::from(place > 0)][usize::from(is_negative)],
            )?;
            match (size.re != 0 && size.im != 0, power) {
                (true, _) => write!(out, "({size})")?,
                (_, 1..) if size == small(1) => {}
                _ => write!(out, "{size}")?,
            }
            let times = if size == small(1) { "" } else { "*" };
            match power {
                0 => {}
                1 => write!(out, "{times}z")?,
                _ => write!(out, "{times}z^{power}")?,
            }
        }
        Ok(())
    }
}

/// Divides Gaussian integers by the greatest positive integer that divides them all.
pub(crate) fn remove_content(coefficients: &mut [Complex<Integer>]) -> Result<()> {
    let mut content = Integer::new();
    for part in coefficients.iter().flat_map(Complex::parts).filter(|part| !part.is_zero()) {
        if !part.is_divisible(&content) {
            limit::poll()?;
            content.gcd_mut(part);
        }
        if content == 1 {
            return Ok(());
        }
    }
    for part in coefficients.iter_mut().flat_map(Complex::parts_mut).filter(|part| !part.is_zero())
    {
        part.div_exact_mut(&content);
    }
    Ok(())
}

/// The dense form of a polynomial that has no variable but `variable`.
pub(crate) fn univariate(polynomial: &Poly, variable: Var) -> Result<Univariate> {
    Ok(Univariate::from_poly(polynomial, variable)?)
}
