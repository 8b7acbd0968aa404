//! Exponentials, logarithms and trigonometric functions.
//!
//! To the polynomial core their values are kernels. They know their symmetries, some special
//! values and their derivatives, and under `on rounded` they evaluate.

use std::cmp::Ordering;

use marden_poly::RationalFunction;
use rug::{Float, Rational};

use super::{
    Arithmetic, Assumptions, Comparison, Context, Formulas, Granted, Operators, Powers, RoundedWork,
};
use crate::error::{Result, bail, fault};
use crate::kernel::E;
use crate::switches::Switch;
use crate::value::{Notation, Value};

/// An elementary function: its name, the factor that negating its argument gives (0 if there is
/// none), its value on floats, its derivative, and its complex value in terms of `exp` and `log`.
struct Known(&'static str, i64, fn(Float) -> Float, &'static str, &'static str);

/// A function of MPFR. Only its argument needs the doubled precision that it comes with.
macro_rules! on_floats {
    ($function:ident) => {
        |x: Float| Float::with_val(x.prec().min(x.prec() / 2 + SPARE_BITS), x.$function())
    };
}

/// With these, a value is seldom rounded to a whole number that it is not.
const SPARE_BITS: u32 = 80;

const KNOWN: &[Known] = &[
    Known("log", 0, on_floats!(ln_ref), "1/x", ""),
    Known("sin", -1, on_floats!(sin_ref), "cos x", "(exp(i*x) - exp(-i*x))/(2*i)"),
    Known("cos", 1, on_floats!(cos_ref), "-sin x", "(exp(i*x) + exp(-i*x))/2"),
    Known("tan", -1, on_floats!(tan_ref), "1 + tan(x)^2", "sin x/cos x"),
    Known("cot", -1, on_floats!(cot_ref), "-1 - cot(x)^2", "cos x/sin x"),
    Known("sec", 1, on_floats!(sec_ref), "sec x*tan x", "1/cos x"),
    Known("csc", -1, on_floats!(csc_ref), "-csc x*cot x", "1/sin x"),
    Known("asin", -1, on_floats!(asin_ref), "1/sqrt(1 - x^2)", "-i*log(i*x + sqrt(1 - x^2))"),
    Known("acos", 0, on_floats!(acos_ref), "-1/sqrt(1 - x^2)", "-i*log(x + i*sqrt(1 - x^2))"),
    Known("atan", -1, on_floats!(atan_ref), "1/(1 + x^2)", "i*(log(1 - i*x) - log(1 + i*x))/2"),
    Known("sinh", -1, on_floats!(sinh_ref), "cosh x", "-i*sin(i*x)"),
    Known("cosh", 1, on_floats!(cosh_ref), "sinh x", "cos(i*x)"),
    Known("tanh", -1, on_floats!(tanh_ref), "1 - tanh(x)^2", "sinh x/cosh x"),
    Known("asinh", -1, on_floats!(asinh_ref), "1/sqrt(x^2 + 1)", "log(x + sqrt(x^2 + 1))"),
    Known("acosh", 0, on_floats!(acosh_ref), "1/sqrt(x^2 - 1)", "log(x + sqrt(x + 1)*sqrt(x - 1))"),
    Known("atanh", -1, on_floats!(atanh_ref), "1/(1 - x^2)", "(log(1 + x) - log(1 - x))/2"),
    Known("erf", -1, on_floats!(erf_ref), "2*exp(-x^2)/sqrt pi", ""),
];

/// A function that others define: its name, the factor that negating its argument gives, its
/// derivative, and its definition, which a constant argument goes into.
struct Defined(&'static str, i64, &'static str, &'static str);

const DEFINED: &[Defined] = &[
    Defined("coth", -1, "1 - coth(x)^2", "1/tanh x"),
    Defined("sech", 1, "-sech x*tanh x", "1/cosh x"),
    Defined("csch", -1, "-csch x*coth x", "1/sinh x"),
    Defined("acot", 0, "-1/(1 + x^2)", "2*atan 1 - atan x"),
    Defined("asec", 0, "1/(x^2*sqrt(1 - 1/x^2))", "acos(1/x)"),
    Defined("acsc", -1, "-1/(x^2*sqrt(1 - 1/x^2))", "asin(1/x)"),
    Defined("acoth", -1, "1/(1 - x^2)", "atanh(1/x)"),
    Defined("asech", 0, "-1/(x*sqrt(1 - x^2))", "acosh(1/x)"),
    Defined("acsch", -1, "-1/(x^2*sqrt(1 + 1/x^2))", "asinh(1/x)"),
];

/// A function of the inverse of another, at `x`.
const COMPOSED: &[(&str, &str, &str)] = &[
    ("sin", "acos", "sqrt(1 - x^2)"),
    ("cos", "asin", "sqrt(1 - x^2)"),
    ("sin", "atan", "x/sqrt(1 + x^2)"),
    ("cos", "atan", "1/sqrt(1 + x^2)"),
    ("tan", "asin", "x/sqrt(1 - x^2)"),
    ("tan", "acos", "sqrt(1 - x^2)/x"),
    ("cosh", "asinh", "sqrt(1 + x^2)"),
    ("sinh", "acosh", "sqrt(x - 1)*sqrt(x + 1)"),
];

fn defined(name: &str) -> Option<&'static Defined> {
    DEFINED.iter().find(|defined| defined.0 == name)
}

fn half() -> Value {
    Rational::from((1, 2)).into()
}

fn known(name: &str) -> Option<&'static Known> {
    KNOWN.iter().find(|known| known.0 == name)
}

/// Whether it is the name of a function such as `sin`, which `operator` leaves as it is.
pub(crate) fn is_elementary(name: &str) -> bool {
    known(name).is_some() && name != "erf" || matches!(name, "sqrt" | "exp" | "log10" | "logb")
}

/// `None` if the argument is not a number, or if it or the value is complex under `off complex`.
fn rounded_value(
    context: &mut impl Context,
    function: &Known,
    argument: &Value,
) -> Result<Option<Value>> {
    let &Known(name, _, on_floats, _, on_complex) = function;
    let Some((real, imaginary)) = context.as_gaussian(argument)? else { return Ok(None) };
    if imaginary.is_zero() {
        let value = context.on_float(&real, on_floats)?;
        // At a multiple of `pi`, a sine is only the rounding error of its argument.
        let is_periodic = matches!(name, "sin" | "cos" | "tan" | "cot")
            && argument.notation() == Notation::Rounded;
        if is_periodic
            && real.cmp_abs(&1000.into()).is_lt()
            && value
                .to_rational()
                .is_some_and(|value| context.without_noise(value, &real).is_zero())
        {
            return Ok(Some(Value::Int(0)));
        }
        // Each function has a rational value at one rational point at most, and that point is 0 or 1.
        match (real.is_zero() || real == 1) && value.is_integer() {
            true => return Ok(value.to_integer().map(Value::from)),
            false if value.is_nan() => {}
            false if value.is_zero() => return Ok(Some(Value::Int(0))),
            false => return context.inexact(context.rounded(&value)?).map(Some),
        }
    }
    match name {
        _ if !context.settings[Switch::Complex] => Ok(None),
        "erf" => Ok(None),
        "log" => context.rounded_logarithm(&real, &imaginary).map(Some),
        _ => context
            .with_more_digits(&real, &imaginary, |context| {
                context.formula(on_complex, &[("x", argument)])
            })
            .map(Some),
    }
}

/// The sine of `twelfths * pi/12`, where that is a multiple of 30 or 45 degrees.
fn sine(context: &mut impl Context, twelfths: u32) -> Result<Option<Value>> {
    let folded = (twelfths % 12).min(12 - twelfths % 12);
    let Some(square) = [0, 2, 3, 4, 6].iter().position(|&angle| angle == folded) else {
        return Ok(None);
    };
    let root = context.power(&square.into(), &half())?;
    context.divide(&root, &Value::Int(if twelfths % 24 < 12 { 2 } else { -2 })).map(Some)
}

fn special_value(
    context: &mut impl Context,
    name: &str,
    argument: &Value,
    fraction: &RationalFunction,
) -> Result<Option<Value>> {
    let pi = context.name("pi");
    let twelfth = context.scalar(&pi)?.div(&Rational::from(12).into())?;
    match name {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => {
            let Some(twelfths) = fraction.div(&twelfth)?.to_rational().filter(Rational::is_integer)
            else {
                return shifted(context, name, fraction, &pi);
            };
            let twelfths = twelfths.numer().mod_u(24);
            let (Some(sin), Some(cos)) = (sine(context, twelfths)?, sine(context, twelfths + 6)?)
            else {
                return Ok(None);
            };
            let (above, below) = match name {
                "sin" => (sin, Value::Int(1)),
                "cos" => (cos, Value::Int(1)),
                "tan" => (sin, cos),
                "cot" => (cos, sin),
                "sec" => (Value::Int(1), cos),
                _ => (Value::Int(1), sin),
            };
            context.divide(&above, &below).map(Some)
        }
        "asin" | "acos" | "atan" if context.is_real_constant(argument)? => {
            for twelfths in [0, 2, 3, 4, 6, 8, 9, 10, 12]
                .into_iter()
                .filter(|&angle| angle < 6 + u32::from(name == "asin") || name == "acos")
            {
                let angle = Value::from(twelfth.mul(&Rational::from(twelfths).into())?);
                let value = context.elementary(&name[1..], &angle)?;
                if context.equal(&value, argument)? {
                    return Ok(Some(angle));
                }
            }
            Ok(None)
        }
        "cosh" if argument.is_zero() => Ok(Some(Value::Int(1))),
        "log" | "acosh" => Ok((*argument == Value::Int(1)).then_some(Value::Int(0))),
        _ => Ok(argument.is_zero().then_some(Value::Int(0))),
    }
}

/// The sine or cosine of `x + k*pi/2`, as one of `x`.
fn shifted(
    context: &mut impl Context,
    name: &str,
    angle: &RationalFunction,
    pi: &Value,
) -> Result<Option<Value>> {
    let (Some(kernel), "sin" | "cos") = (pi.as_kernel(), name) else { return Ok(None) };
    let quarters = angle
        .derivative(kernel)?
        .to_rational()
        .map(|slope| slope * 2_u32)
        .filter(|quarters| quarters.is_integer() && !quarters.is_zero());
    let Some(quarters) = quarters else { return Ok(None) };
    let rest = angle.substitute(&[(kernel, RationalFunction::zero())])?;
    let turn = (quarters.numer().mod_u(4) + u32::from(name == "cos")) % 4;
    let value = context.elementary(if turn % 2 == 0 { "sin" } else { "cos" }, &rest.into())?;
    if turn < 2 { Ok(Some(value)) } else { context.negate(&value).map(Some) }
}

/// The elementary functions.
pub(crate) trait Elementary: Context {
    fn logarithm(&mut self, argument: &Value) -> Result<Value> {
        if self.vanishes(argument)? {
            return Err(fault!(Undefined, "the logarithm of zero has no value"));
        }
        match self.as_power(&*self.scalar(argument)?)? {
            Some((base, exponent))
                if base.as_kernel() == Some(E) && self.is_constant(&exponent) =>
            {
                self.formula("x - 2*pi*i*ceiling(impart(x)/(2*pi) - 1/2)", &[("x", &exponent)])
            }
            Some((base, exponent))
                if base.as_kernel() == Some(E)
                    && self.is_real(&exponent, self.reals_for_powers())? =>
            {
                Ok(exponent)
            }
            _ if argument.as_kernel() == Some(E) => Ok(Value::Int(1)),
            _ => self.elementary("log", argument),
        }
    }

    /// The derivative of an elementary function at `argument`.
    fn elementary_derivative(&mut self, name: &str, argument: &Value) -> Result<Option<Value>> {
        match known(name) {
            Some(Known(.., derivative, _)) => {
                self.formula(derivative, &[("x", argument)]).map(Some)
            }
            None if name == "abs" => self.formula("abs(x)/x", &[("x", argument)]).map(Some),
            None => {
                defined(name).map(|defined| self.formula(defined.2, &[("x", argument)])).transpose()
            }
        }
    }

    /// The definition of a kernel that is one of the rarer functions.
    fn by_definition(&mut self, kernel: marden_poly::Var) -> Result<Option<Value>> {
        let found = self
            .as_builtin_call(kernel)
            .and_then(|(name, arguments)| Some((defined(name)?.3, arguments)));
        found.map(|(formula, arguments)| self.formula(formula, &[("x", &arguments[0])])).transpose()
    }

    /// The angle of the point `(x, y)`, above `-pi` and at most `pi`.
    fn angle_of(&mut self, y: &Value, x: &Value) -> Result<Value> {
        let formula =
            match (self.known_sign(y, Granted::Nothing)?, self.known_sign(x, Granted::Nothing)?) {
                (Some(Ordering::Equal), Some(Ordering::Equal)) => {
                    bail!(Undefined, "the origin has no angle")
                }
                (_, Some(Ordering::Greater)) => "atan(y/x)",
                (Some(Ordering::Equal), Some(_)) => "4*atan 1",
                (Some(Ordering::Greater), Some(Ordering::Less)) => "atan(y/x) + 4*atan 1",
                (Some(Ordering::Less), Some(Ordering::Less)) => "atan(y/x) - 4*atan 1",
                (Some(_), Some(_)) => "2*sign y*atan 1",
                _ => return self.inert("atan2", &[y.clone(), x.clone()]),
            };
        self.formula(formula, &[("x", x), ("y", y)])
    }

    /// The function of this name, at an argument.
    fn elementary(&mut self, name: &str, argument: &Value) -> Result<Value> {
        let fraction = self.scalar(argument)?;
        if let Some(function) = known(name).filter(|_| self.settings[Switch::Rounded])
            && let Some(value) = rounded_value(self, function, argument)?
        {
            return Ok(value);
        }
        if let Some(defined) = defined(name).filter(|_| self.is_constant(argument)) {
            return self.formula(defined.3, &[("x", argument)]);
        }
        let parity = known(name)
            .map(|known| known.1)
            .or(defined(name).map(|defined| defined.1))
            .unwrap_or(0);
        if parity != 0 && self.is_written_negative(&fraction)? {
            let mirrored = self.elementary(name, &(-&*fraction).into())?;
            return self.multiply(&Value::Int(parity), &mirrored);
        }
        if let Some((inverse, inner)) =
            argument.as_kernel().and_then(|kernel| self.as_builtin_call(kernel))
        {
            if inverse.strip_prefix('a') == Some(name) {
                return Ok(inner[0].clone());
            }
            if let Some(composed) =
                COMPOSED.iter().find(|known| (known.0, known.1) == (name, inverse))
            {
                return self.formula(composed.2, &[("x", &inner[0])]);
            }
        }
        special_value(self, name, argument, &fraction)?
            .map_or_else(|| self.inert(name, std::slice::from_ref(argument)), Ok)
    }

    fn exp(&mut self, exponent: &Value) -> Result<Value> {
        match exponent.as_rational().filter(|_| self.settings[Switch::Rounded]) {
            Some(number) if number.is_zero() => Ok(Value::Int(1)),
            Some(number) => {
                self.inexact(self.rounded(&self.on_float(&number, on_floats!(exp_ref))?)?)
            }
            None if self.settings[Switch::Rounded] => {
                let e = self.rounded_constant(&self.kernel_value(E))?;
                self.power(&e, exponent)
            }
            None => self.power(&self.kernel_value(E), exponent),
        }
    }

    fn logarithm_to_base(&mut self, argument: &Value, base: &Value) -> Result<Value> {
        if let (Some(number), Some(base)) =
            (argument.as_rational(), base.as_integer().filter(|base| *base > 1))
        {
            let [above, below] =
                [number.numer(), number.denom()].map(|part| part.clone().remove_factor(&base));
            if above.0 == 1 && below.0 == 1 {
                return Ok(Value::Int(i64::from(above.1) - i64::from(below.1)));
            }
        }
        let (above, below) = (self.logarithm(argument)?, self.logarithm(base)?);
        self.divide(&above, &below)
    }
}

impl<C: Context> Elementary for C {}
