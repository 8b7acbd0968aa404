//! Rational functions in lowest terms.

mod decompose;
mod euclid;
mod integral;
mod substitute;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Neg;

use rug::Rational;

pub use self::integral::Integral;
use crate::{Error, Int, Poly, Result, Sum, Var};

/// A quotient of polynomials with no common factor, whose denominator has a positive leading
/// coefficient. A polynomial with rational coefficients is one with a constant denominator.
///
/// ```
/// use marden_poly::{Poly, RationalFunction, Var};
///
/// let x = Poly::variable(Var(0));
/// let quotient = RationalFunction::new(&x.pow(2)? - &Poly::one(), &x - &Poly::one())?;
/// assert_eq!(quotient, RationalFunction::from(&x + &Poly::one()));
/// # Ok::<(), marden_poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RationalFunction {
    numerator: Poly,
    denominator: Poly,
}

/// A gcd and the two cofactors, which are borrowed where nothing cancels.
type Cancelled<'a> = (Poly, Cow<'a, Poly>, Cow<'a, Poly>);

fn cancel<'a>(a: &'a Poly, b: &'a Poly) -> Result<Cancelled<'a>> {
    if a.is_one() || b.is_one() {
        return Ok((Poly::one(), Cow::Borrowed(a), Cow::Borrowed(b)));
    }
    if a.is_constant() || b.is_constant() {
        let gcd = a.gcd(b)?;
        if let Some(number) = gcd.as_constant() {
            return Ok((gcd.clone(), a.over(number), b.over(number)));
        }
    }
    // A quotient that users write is often exact, and trying costs less than a gcd.
    if a.len() > b.len()
        && let Some(quotient) = a.div_exact(b)?
    {
        return Ok((b.clone(), Cow::Owned(quotient), Cow::Owned(Poly::one())));
    }
    let found = a.gcd_cofactors(b)?;
    Ok((found.gcd, Cow::Owned(found.left), Cow::Owned(found.right)))
}

/// The product, without a copy where one factor is 1 and the other is owned.
fn times<'a>(a: Cow<'a, Poly>, b: &Poly) -> Result<Cow<'a, Poly>> {
    if b.is_one() { Ok(a) } else { a.mul(b).map(Cow::Owned) }
}

impl RationalFunction {
    /// The quotient, brought to lowest terms.
    pub fn new(numerator: Poly, denominator: Poly) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(match cancel(&numerator, &denominator)? {
            (gcd, ..) if gcd.is_one() => Self::coprime(numerator, denominator),
            (_, above, below) => Self::coprime(above.into_owned(), below.into_owned()),
        })
    }

    pub(crate) fn coprime(numerator: Poly, denominator: Poly) -> Self {
        if denominator.leading_coefficient().is_negative() {
            return Self { numerator: -numerator, denominator: -denominator };
        }
        Self { numerator, denominator }
    }

    /// The function 0.
    pub fn zero() -> Self {
        Poly::zero().into()
    }

    /// The function 1.
    pub fn one() -> Self {
        Poly::one().into()
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Poly, Poly) {
        (self.numerator, self.denominator)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if no variable occurs.
    pub fn to_rational(&self) -> Option<Rational> {
        let (above, below) = self.numerator.as_constant().zip(self.denominator.as_constant())?;
        Some(crate::int::coprime_fraction(above.to_integer(), below.to_integer()))
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.add_with(other, |a, b| a + b)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add_with(other, |a, b| a - b)
    }

    /// By Henrici's observation, only the gcd of the denominators can cancel afterwards.
    fn add_with(&self, other: &Self, add: fn(&Poly, &Poly) -> Poly) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(add(&self.numerator, &other.numerator), self.denominator.clone());
        }
        let (shared, own, others) = cancel(&self.denominator, &other.denominator)?;
        let left = times(Cow::Borrowed(&self.numerator), &others)?;
        let right = times(Cow::Borrowed(&other.numerator), &own)?;
        let (numerator, shared) = Self::new(add(&left, &right), shared)?.into_parts();
        Ok(Self::coprime(numerator, times(times(own, &shared)?, &others)?.into_owned()))
    }

    /// The sum of many, in time about linear in their size if they have few denominators.
    pub fn sum(addends: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut addends = addends.into_iter().filter(|addend| !addend.is_zero()).peekable();
        let first = addends.next().unwrap_or_default();
        if addends.peek().is_none() {
            return Ok(first);
        }
        let mut by_denominator = BTreeMap::<Poly, Sum>::new();
        for Self { numerator, denominator } in std::iter::once(first).chain(addends) {
            by_denominator.entry(denominator).or_default().push(numerator)?;
        }
        let mut sums = (by_denominator.into_iter())
            .map(|(denominator, numerators)| Self::new(numerators.finish()?, denominator))
            .collect::<Result<Vec<_>>>()?;
        while sums.len() > 1 {
            let add_pair =
                |pair: &[Self]| pair[1..].iter().try_fold(pair[0].clone(), |a, b| a.add(b));
            sums = sums.chunks(2).map(add_pair).collect::<Result<_>>()?;
        }
        Ok(sums.pop().unwrap_or_default())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.times_quotient(&other.numerator, &other.denominator)
    }

    /// The quotient.
    pub fn div(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Err(Error::DivisionByZero);
        }
        self.times_quotient(&other.denominator, &other.numerator)
    }

    fn times_quotient(&self, numerator: &Poly, denominator: &Poly) -> Result<Self> {
        let (_, own_above, other_below) = cancel(&self.numerator, denominator)?;
        let (_, other_above, own_below) = cancel(numerator, &self.denominator)?;
        let (above, below) = (times(own_above, &other_above)?, times(own_below, &other_below)?);
        Ok(Self::coprime(above.into_owned(), below.into_owned()))
    }

    /// A power, which may be negative.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        if exponent < 0 && self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let size = exponent.unsigned_abs();
        let power = |base: &Poly| match (u32::try_from(size), base.as_constant()) {
            (Ok(size), _) => base.pow(size),
            (_, Some(number)) if number.bits() <= 1 => base.pow(2 + (size % 2) as u32),
            (_, Some(_)) => Err(Error::IntegerLimit),
            (_, None) => Err(Error::ExponentLimit),
        };
        let (above, below) = (power(&self.numerator)?, power(&self.denominator)?);
        Ok(if exponent < 0 { Self::coprime(below, above) } else { Self::coprime(above, below) })
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: Var) -> Result<Self> {
        let (above, below) =
            (self.numerator.derivative(variable), self.denominator.derivative(variable));
        if below.is_zero() {
            return Self::new(above, self.denominator.clone());
        }
        let (_, radical, slope) = cancel(&self.denominator, &below)?;
        Self::new(
            above.mul(&radical)? - self.numerator.mul(&slope)?,
            self.denominator.mul(&radical)?,
        )
    }

    /// The same function with each variable replaced by another. Two may become one.
    pub fn rename(&self, mut new_name: impl FnMut(Var) -> Var) -> Result<Self> {
        Self::new(self.numerator.rename(&mut new_name)?, self.denominator.rename(&mut new_name)?)
    }
}

impl Default for RationalFunction {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<Poly> for RationalFunction {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: Poly::one() }
    }
}

impl From<Int> for RationalFunction {
    fn from(value: Int) -> Self {
        Poly::constant(value).into()
    }
}

impl From<Rational> for RationalFunction {
    fn from(value: Rational) -> Self {
        let (above, below) = value.into_numer_denom();
        Self { numerator: Poly::constant(above), denominator: Poly::constant(below) }
    }
}

impl Neg for RationalFunction {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &RationalFunction {
    type Output = RationalFunction;

    fn neg(self) -> RationalFunction {
        -self.clone()
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return self.numerator.fmt(out);
        }
        write!(out, "({})/({})", self.numerator, self.denominator)
    }
}

impl fmt::Debug for RationalFunction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
