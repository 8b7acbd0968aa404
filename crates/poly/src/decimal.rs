//! Exact decimal numbers.

use std::borrow::Cow;
use std::f64::consts::LOG10_2;
use std::fmt;

use rug::ops::Pow;
use rug::{Float, Integer, Rational};

/// `mantissa * 10^exponent`, exactly.
///
/// It prints without an exponent unless that would take a long run of zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Not a multiple of ten, unless it is zero.
    mantissa: Integer,
    exponent: i64,
}

/// The longest run of padding zeros that is written out.
const MOST_ZEROS: i64 = 20;

fn power_of_ten(exponent: i64) -> Integer {
    Integer::u_pow_u(10, exponent.unsigned_abs() as u32).into()
}

/// A numerator and a positive denominator, which need not be coprime.
type Quotient<'a> = [&'a Integer; 2];

/// The quotient in units of a power of ten.
fn in_units([above, below]: Quotient, exponent: i64) -> [Cow<Integer>; 2] {
    if exponent < 0 {
        [Cow::Owned(power_of_ten(exponent) * above), Cow::Borrowed(below)]
    } else {
        [Cow::Borrowed(above), Cow::Owned(power_of_ten(exponent) * below)]
    }
}

/// The exponent of the leading digit of a non-zero number.
fn magnitude(value: Quotient) -> i64 {
    /// Doubles give the logarithm of any integers far more closely than this.
    const DOUBT: f64 = 1e-4;
    let [(above, high), (below, low)] = value.map(Integer::to_f64_exp);
    let logarithm = (above / below).abs().log10() + (f64::from(high) - f64::from(low)) * LOG10_2;
    let (lowest, highest) =
        ((logarithm - DOUBT).floor() as i64, (logarithm + DOUBT).floor() as i64);
    let reaches = || {
        let [above, below] = in_units(value, highest);
        above.cmp_abs(&below).is_ge()
    };
    if lowest == highest || reaches() { highest } else { lowest }
}

impl Decimal {
    /// Rounds `value` to the decimal place that is `digits` below the leading digit of `size`. The
    /// error is at most half of `|size| * 10^-digits`.
    pub fn rounded_beside(value: &Rational, size: &Rational, digits: u32) -> Self {
        Self::of_quotient_beside(
            [value.numer(), value.denom()],
            [size.numer(), size.denom()],
            digits,
        )
    }

    fn of_quotient_beside(value: Quotient, size: Quotient, digits: u32) -> Self {
        if size[0].is_zero() {
            return Self::default();
        }
        let exponent = magnitude(size) - i64::from(digits);
        let [above, below] = in_units(value, exponent);
        Self::new(<(Integer, Integer)>::from(above.div_rem_round_ref(&below)).0, exponent)
    }

    /// [`Decimal::rounded`] for a quotient that need not be in lowest terms, which saves a gcd.
    /// `None` unless the denominator is positive.
    pub fn of_quotient(numerator: &Integer, denominator: &Integer, digits: u32) -> Option<Self> {
        let value = [numerator, denominator];
        (*denominator > 0).then(|| Self::of_quotient_beside(value, value, digits.saturating_sub(1)))
    }

    /// The nearest decimal with at most `digits` significant digits, and at least one.
    pub fn rounded(value: &Rational, digits: u32) -> Self {
        Self::rounded_beside(value, value, digits.saturating_sub(1))
    }

    /// The decimal of fewest digits that gives `value` when it is rounded to a float of so many `bits`.
    /// `value` must be such a float.
    pub fn shortest(value: &Rational, bits: u32) -> Self {
        // This many digits tell any two such floats apart, and more digits are never worse.
        let (mut too_few, mut enough) = (0, (f64::from(bits) * LOG10_2) as u32 + 2);
        while enough - too_few > 1 {
            let digits = too_few.midpoint(enough);
            let is_enough =
                Float::with_val(bits.max(1), Self::rounded(value, digits).to_rational()) == *value;
            *(if is_enough { &mut enough } else { &mut too_few }) = digits;
        }
        Self::rounded(value, enough)
    }

    /// The same number, if its decimal expansion ends.
    pub fn exact(value: &Rational) -> Option<Self> {
        let twos = value.denom().find_one(0)?;
        let (rest, fives) = Integer::from(value.denom() >> twos).remove_factor(&5.into());
        let places = twos.max(fives);
        (rest == 1).then(|| {
            Self::new(
                Integer::from(10).pow(places) * value.numer() / value.denom(),
                -i64::from(places),
            )
        })
    }

    fn new(mantissa: Integer, exponent: i64) -> Self {
        if mantissa.is_zero() {
            return Self::default();
        }
        let (mantissa, zeros) = if mantissa.is_divisible_u(10) {
            mantissa.remove_factor(&10.into())
        } else {
            (mantissa, 0)
        };
        Self { mantissa, exponent: exponent + i64::from(zeros) }
    }

    /// Every digit and no exponent, as in `-0.0015`. A whole number has no point.
    pub fn positional(&self) -> String {
        let (sign, digits) = self.sign_and_digits();
        let (whole, zeros) =
            (digits.len() as i64 + self.exponent, |count: i64| "0".repeat(count as usize));
        if self.exponent >= 0 {
            format!("{sign}{digits}{}", zeros(self.exponent))
        } else if whole > 0 {
            format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..])
        } else {
            format!("{sign}0.{}{digits}", zeros(-whole))
        }
    }

    /// The digits with a point after the first, as in `-1.5` or `2.0`, and the exponent that goes with them.
    pub fn scientific(&self) -> (String, i64) {
        let (sign, digits) = self.sign_and_digits();
        let fraction = if digits.len() > 1 { &digits[1..] } else { "0" };
        (format!("{sign}{}.{fraction}", &digits[..1]), digits.len() as i64 + self.exponent - 1)
    }

    fn sign_and_digits(&self) -> (&'static str, String) {
        (if self.mantissa < 0 { "-" } else { "" }, self.mantissa.as_abs().to_string())
    }

    /// The digits, with the sign and without trailing zeros.
    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    /// The power of ten that the mantissa is multiplied by.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The same number as a fraction.
    pub fn to_rational(&self) -> Rational {
        let Some(twos) = self.mantissa.find_one(0).filter(|_| self.exponent < 0) else {
            return (power_of_ten(self.exponent) * &self.mantissa).into();
        };
        // Only twos and fives can cancel, so no gcd is needed.
        let places = self.exponent.unsigned_abs() as u32;
        let (twos, mut fives) = (twos.min(places), 0);
        let mut above = Integer::from(&self.mantissa >> twos);
        if above.is_divisible_u(5) {
            fives = above.remove_factor_mut(&5.into());
            above *= Integer::from(Integer::u_pow_u(5, fives.saturating_sub(places)));
        }
        let below = Integer::from(Integer::u_pow_u(5, places.saturating_sub(fives)));
        crate::int::coprime_fraction(above, below << (places - twos))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.scientific() {
            (digits, first) if self.exponent > MOST_ZEROS || first + 1 < -MOST_ZEROS => {
                out.pad(&format!("{digits}e{first}"))
            }
            _ => out.pad(&self.positional()),
        }
    }
}
