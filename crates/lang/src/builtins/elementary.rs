//! Square roots, exponentials, logarithms and trigonometric functions.
//!
//! To the polynomial core their values are kernels. They know their symmetries, some special
//! values and their derivatives, and under `on rounded` they evaluate.

use marden_poly::RationalFunction;
use rug::{Float, Rational};

use super::numbers::mapped;
use super::{Builtin, signature};
use crate::Session;
use crate::error::{Error, Result};
use crate::kernel::E;
use crate::switches::Switch;
use crate::value::{Notation, Value};

macro_rules! elementary {
    ($signature:expr, $summary:literal, $example:literal, $name:literal) => {
        mapped!($signature, $summary, $example, |session, x| apply(session, $name, x))
    };
}

pub(super) const FUNCTIONS: &[Builtin] = &[
    mapped!(
        signature!(sqrt(x)),
        "The square root, with square factors taken out.",
        "sqrt 20; sqrt(-4);",
        |session, x| session.power(x, &half())
    ),
    mapped!(signature!(exp(x)), "`e^x`.", "exp(2*x)*exp(-x);", exp),
    mapped!(signature!(log(x)), "The natural logarithm.", "df(log(x^2 + 1), x);", |session, x| {
        session.logarithm(x)
    }),
    mapped!(signature!(log10(x)), "The logarithm to base 10.", "log10 1000;", |session, x| {
        logarithm_to_base(session, x, &Value::Int(10))
    }),
    Builtin {
        signature: signature!(logb(x, base)),
        summary: "The logarithm to any base.",
        example: "logb(1/8, 2);",
        run: |session, arguments| logarithm_to_base(session, &arguments[0], &arguments[1]),
    },
    elementary!(signature!(sin(x)), "The sine.", "sin(pi/3);", "sin"),
    elementary!(signature!(cos(x)), "The cosine.", "cos(-x);", "cos"),
    elementary!(signature!(tan(x)), "The tangent.", "df(tan x, x);", "tan"),
    elementary!(signature!(cot(x)), "The cotangent.", "cot(pi/4);", "cot"),
    elementary!(signature!(sec(x)), "The secant.", "sec(pi/3);", "sec"),
    elementary!(signature!(csc(x)), "The cosecant.", "csc(pi/6);", "csc"),
    elementary!(signature!(asin(x)), "The inverse sine.", "asin(1/2);", "asin"),
    elementary!(signature!(acos(x)), "The inverse cosine.", "acos 0;", "acos"),
    elementary!(signature!(atan(x)), "The inverse tangent.", "on rounded$ 4*atan 1;", "atan"),
    elementary!(signature!(sinh(x)), "The hyperbolic sine.", "df(sinh x, x);", "sinh"),
    elementary!(signature!(cosh(x)), "The hyperbolic cosine.", "cosh 0;", "cosh"),
    elementary!(signature!(tanh(x)), "The hyperbolic tangent.", "tanh(-x);", "tanh"),
    elementary!(signature!(asinh(x)), "The inverse hyperbolic sine.", "df(asinh x, x);", "asinh"),
    elementary!(signature!(acosh(x)), "The inverse hyperbolic cosine.", "acosh 1;", "acosh"),
    elementary!(
        signature!(atanh(x)),
        "The inverse hyperbolic tangent.",
        "df(atanh x, x);",
        "atanh"
    ),
];

/// An elementary function: its name, the factor that negating its argument gives (0 if there is
/// none), its value on floats, its derivative, and its complex value in terms of `exp` and `log`.
struct Known(&'static str, i64, fn(Float) -> Float, &'static str, &'static str);

const KNOWN: &[Known] = &[
    Known("log", 0, Float::ln, "1/x", ""),
    Known("sin", -1, Float::sin, "cos x", "(exp(i*x) - exp(-i*x))/(2*i)"),
    Known("cos", 1, Float::cos, "-sin x", "(exp(i*x) + exp(-i*x))/2"),
    Known("tan", -1, Float::tan, "1 + tan(x)^2", "sin x/cos x"),
    Known("cot", -1, Float::cot, "-1 - cot(x)^2", "cos x/sin x"),
    Known("sec", 1, Float::sec, "sec x*tan x", "1/cos x"),
    Known("csc", -1, Float::csc, "-csc x*cot x", "1/sin x"),
    Known("asin", -1, Float::asin, "1/(1 - x^2)^(1/2)", "-i*log(i*x + sqrt(1 - x^2))"),
    Known("acos", 0, Float::acos, "-1/(1 - x^2)^(1/2)", "-i*log(x + i*sqrt(1 - x^2))"),
    Known("atan", -1, Float::atan, "1/(1 + x^2)", "i*(log(1 - i*x) - log(1 + i*x))/2"),
    Known("sinh", -1, Float::sinh, "cosh x", "-i*sin(i*x)"),
    Known("cosh", 1, Float::cosh, "sinh x", "cos(i*x)"),
    Known("tanh", -1, Float::tanh, "1 - tanh(x)^2", "sinh x/cosh x"),
    Known("asinh", -1, Float::asinh, "1/(x^2 + 1)^(1/2)", "log(x + sqrt(x^2 + 1))"),
    Known("acosh", 0, Float::acosh, "1/(x^2 - 1)^(1/2)", "log(x + sqrt(x + 1)*sqrt(x - 1))"),
    Known("atanh", -1, Float::atanh, "1/(1 - x^2)", "(log(1 + x) - log(1 - x))/2"),
];

fn half() -> Value {
    Rational::from((1, 2)).into()
}

fn exp(session: &mut Session, exponent: &Value) -> Result<Value> {
    match exponent.as_rational().filter(|_| session.settings[Switch::Rounded]) {
        Some(number) if number.is_zero() => Ok(Value::Int(1)),
        Some(number) => session.inexact(session.rounded(&session.on_float(&number, Float::exp)?)?),
        None if session.settings[Switch::Rounded] => {
            let e = session.rounded_constant(&session.kernel_value(E))?;
            session.power(&e, exponent)
        }
        None => session.power(&session.kernel_value(E), exponent),
    }
}

fn known(name: &str) -> Option<&'static Known> {
    KNOWN.iter().find(|known| known.0 == name)
}

/// `None` if the argument is not a number, or if it or the value is complex under `off complex`.
fn rounded_value(
    session: &mut Session,
    function: &Known,
    argument: &Value,
) -> Result<Option<Value>> {
    let &Known(name, _, on_floats, _, on_complex) = function;
    let Some((real, imaginary)) = session.as_gaussian(argument)? else { return Ok(None) };
    if imaginary.is_zero() {
        let value = session.on_float(&real, on_floats)?;
        // At a multiple of `pi`, a sine is only the rounding error of its argument.
        let is_periodic = matches!(name, "sin" | "cos" | "tan" | "cot")
            && argument.notation() == Notation::Rounded;
        if is_periodic
            && real.cmp_abs(&1000.into()).is_lt()
            && value
                .to_rational()
                .is_some_and(|value| session.without_noise(value, &real).is_zero())
        {
            return Ok(Some(Value::Int(0)));
        }
        // Each function has a rational value at one rational point at most, and that point is 0 or 1.
        match (real.is_zero() || real == 1) && value.is_integer() {
            true => return Ok(value.to_integer().map(Value::from)),
            false if value.is_nan() => {}
            false if value.is_zero() => return Ok(Some(Value::Int(0))),
            false => return session.inexact(session.rounded(&value)?).map(Some),
        }
    }
    match name {
        _ if !session.settings[Switch::Complex] => Ok(None),
        "log" => session.rounded_logarithm(&real, &imaginary).map(Some),
        _ => session
            .with_more_digits(&real, &imaginary, |session| {
                session.formula(on_complex, &[("x", argument)])
            })
            .map(Some),
    }
}

fn apply(session: &mut Session, name: &str, argument: &Value) -> Result<Value> {
    let fraction = session.scalar(argument)?;
    if let Some(function) = known(name).filter(|_| session.settings[Switch::Rounded])
        && let Some(value) = rounded_value(session, function, argument)?
    {
        return Ok(value);
    }
    let parity = known(name).map_or(0, |known| known.1);
    if parity != 0 && session.is_written_negative(&fraction)? {
        let mirrored = apply(session, name, &(-&*fraction).into())?;
        return session.multiply(&Value::Int(parity), &mirrored);
    }
    if let Some((inverse, inner)) = session.as_call(argument)
        && inverse.strip_prefix('a') == Some(name)
    {
        return Ok(inner[0].clone());
    }
    special_value(session, name, argument, &fraction)?
        .map_or_else(|| session.inert(name, std::slice::from_ref(argument)), Ok)
}

/// The sine of `twelfths * pi/12`, where that is a multiple of 30 or 45 degrees.
fn sine(session: &mut Session, twelfths: u32) -> Result<Option<Value>> {
    let folded = (twelfths % 12).min(12 - twelfths % 12);
    let Some(square) = [0, 2, 3, 4, 6].iter().position(|&angle| angle == folded) else {
        return Ok(None);
    };
    let root = session.power(&square.into(), &half())?;
    session.divide(&root, &Value::Int(if twelfths % 24 < 12 { 2 } else { -2 })).map(Some)
}

fn special_value(
    session: &mut Session,
    name: &str,
    argument: &Value,
    fraction: &RationalFunction,
) -> Result<Option<Value>> {
    let pi = session.name("pi");
    let twelfth = session.scalar(&pi)?.div(&Rational::from(12).into())?;
    match name {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => {
            let Some(twelfths) = fraction.div(&twelfth)?.to_rational().filter(Rational::is_integer)
            else {
                return shifted(session, name, fraction, &pi);
            };
            let twelfths = twelfths.numer().mod_u(24);
            let (Some(sin), Some(cos)) = (sine(session, twelfths)?, sine(session, twelfths + 6)?)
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
            session.divide(&above, &below).map(Some)
        }
        "asin" | "acos" | "atan" if session.is_real_constant(argument)? => {
            for twelfths in [0, 2, 3, 4, 6, 8, 9, 10, 12]
                .into_iter()
                .filter(|&angle| angle < 6 + u32::from(name == "asin") || name == "acos")
            {
                let angle = Value::from(twelfth.mul(&Rational::from(twelfths).into())?);
                let value = apply(session, &name[1..], &angle)?;
                if session.equal(&value, argument)? {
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
    session: &mut Session,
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
    let value = apply(session, if turn % 2 == 0 { "sin" } else { "cos" }, &rest.into())?;
    if turn < 2 { Ok(Some(value)) } else { session.negate(&value).map(Some) }
}

fn logarithm_to_base(session: &mut Session, argument: &Value, base: &Value) -> Result<Value> {
    if let (Some(number), Some(base)) =
        (argument.as_rational(), base.as_integer().filter(|base| *base > 1))
    {
        let [above, below] =
            [number.numer(), number.denom()].map(|part| part.clone().remove_factor(&base));
        if above.0 == 1 && below.0 == 1 {
            return Ok(Value::Int(i64::from(above.1) - i64::from(below.1)));
        }
    }
    let (above, below) = (session.logarithm(argument)?, session.logarithm(base)?);
    session.divide(&above, &below)
}

impl Session {
    pub(crate) fn logarithm(&mut self, argument: &Value) -> Result<Value> {
        if self.vanishes(argument)? {
            return Err(Error::new("the logarithm of zero has no value"));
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
            _ => apply(self, "log", argument),
        }
    }

    /// The derivative of an elementary function at `argument`.
    pub(crate) fn elementary_derivative(
        &mut self,
        name: &str,
        argument: &Value,
    ) -> Result<Option<Value>> {
        match known(name) {
            Some(Known(.., derivative, _)) => {
                self.formula(derivative, &[("x", argument)]).map(Some)
            }
            None if name == "abs" => self.formula("abs(x)/x", &[("x", argument)]).map(Some),
            None => Ok(None),
        }
    }
}
