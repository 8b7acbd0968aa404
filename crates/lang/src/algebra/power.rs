//! Powers with integer, fractional and symbolic exponents.

use marden_poly::limit::abandonable;
use marden_poly::{Poly, RationalFunction, limit};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Arithmetic, Context, LONG_BITS, Normalizing, Radicals, RoundedWork, Signs};
use crate::error::{Result, bail};
use crate::kernel::{Branch, E, I, Kernel};
use crate::switches::Switch;
use crate::value::{Matrix, Notation, Value};

/// The most terms in an entry, and the most bits in a coefficient.
struct Size {
    terms: f64,
    bits: f64,
}

impl Size {
    fn of(value: &Value) -> Size {
        let entries = if value.is_scalar() { vec![value] } else { value.elements() };
        let mut size = Size { terms: 0.0, bits: 0.0 };
        for entry in entries.into_iter().filter_map(Value::as_fraction) {
            for poly in [entry.numerator(), entry.denominator()] {
                size.terms = size.terms.max(poly.len() as f64);
                size.bits = poly
                    .terms()
                    .map(|term| term.coefficient().bits().into())
                    .fold(size.bits, f64::max);
            }
        }
        size
    }

    /// Refuses a power whose size doubles with each squaring and would pass a limit.
    fn reserve_growth(&self, before: &Size, squarings_left: u32) -> Result<()> {
        /// A smaller size may still be filling out, as the powers of a sum of radicals do.
        const SETTLED: f64 = 1024.0;
        let final_size = |now: f64, before: f64| {
            if now >= SETTLED && now >= 1.9 * before {
                now * f64::from(squarings_left).exp2()
            } else {
                now
            }
        };
        let bits = final_size(self.bits, before.bits);
        limit::reserve_integer(bits)?;
        // Only coefficients that double show that the terms are not filling a finite basis.
        let terms = if self.bits >= 1.9 * before.bits {
            final_size(self.terms, before.terms)
        } else {
            self.terms
        };
        Ok(limit::reserve(terms * (8.0 + bits / 16.0))?)
    }
}

/// Powers with any exponent.
pub(crate) trait Powers: Context {
    fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value> {
        if let (Value::Int(base), Value::Int(exponent @ 1..64), None) =
            (base, exponent, &self.modulus)
            && let Some(power) = base.checked_pow(*exponent as u32)
        {
            return Ok(Value::Int(power));
        }
        self.tracking(&[base, exponent], |context| power_in_general(context, base, exponent))
    }

    fn rational_power(&mut self, base: &Value, exponent: &Rational) -> Result<Value> {
        if exponent.is_integer() {
            return integer_power(self, base, exponent.numer());
        }
        let root = self.root(base, order_of(exponent)?, Signs::Kept)?;
        integer_power(self, &root, exponent.numer())
    }
}

impl<C: Context> Powers for C {}

fn power_in_general(context: &mut impl Context, base: &Value, exponent: &Value) -> Result<Value> {
    if let Value::Equation(equation) = base {
        return Ok(Value::equation(
            context.power(&equation.left, exponent)?,
            context.power(&equation.right, exponent)?,
        ));
    }
    if context.settings[Switch::Rounded]
        && let Some(rounded) = context.rounded_power(base, exponent)?
    {
        return Ok(rounded);
    }
    match exponent.as_rational() {
        Some(exponent) => context.rational_power(base, &exponent),
        None => symbolic_power(context, base, &*context.scalar(exponent)?),
    }
}

fn integer_power(context: &mut impl Context, base: &Value, exponent: &Integer) -> Result<Value> {
    if let Value::Matrix(matrix) = base {
        let identity = Matrix::identity(matrix.size()?)?.into();
        return repeated_squaring(context, base, exponent, identity);
    }
    if let Some(number) = base.as_rational() {
        return number_power(context, &number, exponent);
    }
    if *exponent <= 0 && context.vanishes(base)? {
        return number_power(context, &Rational::new(), exponent);
    }
    let fraction = context.scalar(base)?;
    let may_shrink = context.kernels.may_be_related(&fraction)
        || context.has_term_rules()
        || context.modulus.is_some();
    if context.has_term_rules() && !context.rules_commute_with_products() {
        let power = |context: &mut _| integer_power(context, base, exponent);
        return if *exponent > 2 {
            context.with_truncations_first(power)
        } else {
            context.with_rules_last(power)
        };
    }
    if may_shrink && *exponent != 0 {
        return repeated_squaring(context, base, exponent, Value::Int(1));
    }
    let power = fraction.pow(exponent.to_i64().ok_or(marden_poly::Error::ExponentLimit)?)?;
    context.normal_as(power, context.notation_after(&[base]))
}

fn number_power(context: &mut impl Context, base: &Rational, exponent: &Integer) -> Result<Value> {
    if base.is_zero() && *exponent <= 0 {
        bail!(Undefined, "zero to the power {exponent} has no value");
    }
    if context.modulus.is_some() {
        return repeated_squaring(context, &base.clone().into(), exponent, Value::Int(1));
    }
    if base.is_integer() && base.numer().significant_bits() <= 1 {
        return Ok(if exponent.is_even() { base.clone().abs() } else { base.clone() }.into());
    }
    let logarithm = |integer: &Integer| {
        let (mantissa, scale) = integer.to_f64_exp();
        mantissa.abs().log2() + f64::from(scale)
    };
    let bits = (logarithm(base.numer()) + logarithm(base.denom())) * exponent.to_f64().abs();
    limit::reserve_integer(bits)?;
    let exponent = exponent.to_i32().ok_or(marden_poly::Error::IntegerLimit)?;
    context.normal_number(
        abandonable(bits > LONG_BITS, base, move |base| base.pow(exponent).into())?,
        Notation::Exact,
    )
}

/// Simplifies after each product, which keeps `(1 + i)^n` and truncated series small.
fn repeated_squaring(
    context: &mut impl Context,
    base: &Value,
    exponent: &Integer,
    mut power: Value,
) -> Result<Value> {
    let magnitude = exponent.as_abs();
    let keeps_growing = !context.has_term_rules()
        && context.modulus.is_none()
        && !context.settings[Switch::Rounded];
    for bit in (0..magnitude.significant_bits()).rev() {
        let before = keeps_growing.then(|| Size::of(&power));
        power = context.multiply(&power, &power)?;
        if let Some(before) = before {
            Size::of(&power).reserve_growth(&before, bit)?;
        }
        if magnitude.get_bit(bit) {
            power = context.multiply(&power, base)?;
        }
    }
    if *exponent < 0 { context.divide(&Value::Int(1), &power) } else { Ok(power) }
}

/// `b^(2x + y + 1)` is `(b^x)^2 * b^y * b`, with a kernel for each monomial of the exponent.
fn symbolic_power(
    context: &mut impl Context,
    base: &Value,
    exponent: &RationalFunction,
) -> Result<Value> {
    let base = Value::from(context.scalar(base)?.into_owned());
    if context.vanishes(&base)? {
        let exponent = Value::from(exponent.clone());
        if context.is_constant(&exponent)
            && context.sign(&exponent)? != Some(std::cmp::Ordering::Greater)
        {
            bail!(Undefined, ["zero to the power ", &exponent, " has no value"]);
        }
        return Ok(Value::Int(0));
    }
    if base == Value::Int(1) {
        return Ok(base);
    }
    let content = exponent.denominator().content();
    let divisor = exponent.denominator().primitive_part();
    let mut product = Value::Int(1);
    for term in exponent.numerator().terms() {
        let multiple = Rational::from((term.coefficient().to_integer(), content.to_integer()));
        let monomial =
            Value::from(RationalFunction::new(Poly::monomial(1, term.powers())?, divisor.clone())?);
        let factor = exponential(context, &base, &monomial, &multiple)?;
        product = context.multiply(&product, &factor)?;
    }
    Ok(product)
}

/// `base^(monomial * multiple)`.
fn exponential(
    context: &mut impl Context,
    base: &Value,
    monomial: &Value,
    multiple: &Rational,
) -> Result<Value> {
    if monomial.is_number() {
        return context.rational_power(base, multiple);
    }
    let reals = context.reals_for_powers();
    if base.as_kernel() == Some(E) {
        // An odd root of a negative number is real, and this power of it is not.
        if let Some(("log", argument)) = context.as_call(monomial)
            && (multiple.is_integer()
                || multiple.denom().is_even()
                || !context.settings[Switch::Precise]
                || context.is_never_negative(&argument[0], reals)?)
        {
            return context.rational_power(&argument[0], multiple);
        }
        let (i, pi) = (context.kernel_value(I), context.name("pi"));
        if *multiple.denom() <= 2 && context.multiply(&i, &pi)? == *monomial {
            return context.rational_power(&i, &Rational::from(multiple * 2));
        }
    }
    if let Some(Kernel::Exponential(inner, exponent)) =
        base.as_kernel().map(|kernel| context.kernels[kernel].kernel.clone())
        && context.is_never_negative(base, reals)?
    {
        let product = context.multiply(&exponent, monomial)?;
        let exponent = context.multiply(&product, &multiple.clone().into())?;
        return context.power(&inner, &exponent);
    }
    if let Some(number) = base.as_rational().filter(|number| !number.is_integer()) {
        let mut part = |part: &Integer| match part.to_i8() {
            Some(1) => Ok(Value::Int(1)),
            _ => exponential(context, &part.clone().into(), monomial, multiple),
        };
        let (numerator, denominator) = (part(number.numer())?, part(number.denom())?);
        return context.divide(&numerator, &denominator);
    }
    // A power of a name or of a positive number shares its kernel with its roots.
    let splits = multiple.is_integer()
        || base.as_kernel().is_some_and(|kernel| kernel != I)
        || base.as_rational().is_some_and(|base| *base > 0);
    let (exponent, multiple) = match splits {
        true => (monomial.clone(), multiple.clone()),
        false => (
            context.divide(monomial, &multiple.denom().clone().into())?.exact(),
            multiple.numer().into(),
        ),
    };
    let mut kernel = context.kernels.intern(Kernel::Exponential(base.clone(), exponent))?;
    if !multiple.is_integer() {
        let exponential = context.kernel_value(kernel);
        kernel = context.intern_root(&exponential, order_of(&multiple)?, Branch::OfExponent)?;
    }
    integer_power(context, &context.kernel_value(kernel), multiple.numer())
}

/// The order of the root that a power takes.
fn order_of(exponent: &Rational) -> Result<u32> {
    let order = exponent.denom().to_u32().filter(|&order| order <= limit::MAX_EXPONENT);
    Ok(order.ok_or(marden_poly::Error::ExponentLimit)?)
}
