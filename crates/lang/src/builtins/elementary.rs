//! Square roots, exponentials, logarithms and trigonometric functions.
//!
//! To the polynomial core their values are kernels. They know their symmetries, some special
//! values and their derivatives, and under `on rounded` they evaluate.

use marden_poly::RationalFunction;
use rug::{Float, Rational};

use super::Builtin;
use super::numbers::mapped;
use crate::Session;
use crate::error::{Error, Result, bail};
use crate::kernel::E;
use crate::switches::Switch;
use crate::value::Value;

macro_rules! elementary {
    ($signature:literal, $summary:literal, $example:literal, $name:literal) => {
        mapped!($signature, $summary, $example, |session, x| apply(session, $name, x))
    };
}

pub(super) const FUNCTIONS: &[Builtin] = &[
    mapped!(
        "sqrt(x)",
        "The square root, with square factors taken out.",
        "sqrt 20; sqrt(-4);",
        |session, x| session.power(x, &half())
    ),
    mapped!("exp(x)", "`e^x`.", "exp(2*x)*exp(-x);", exp),
    mapped!("log(x)", "The natural logarithm.", "df(log(x^2 + 1), x);", |session, x| session
        .logarithm(x)),
    mapped!("log10(x)", "The logarithm to base 10.", "log10 1000;", |session, x| {
        logarithm_to_base(session, x, &Value::Int(10))
    }),
    Builtin {
        signature: "logb(x, base)",
        summary: "The logarithm to any base.",
        example: "logb(1/8, 2);",
        run: |session, arguments| logarithm_to_base(session, &arguments[0], &arguments[1]),
    },
    elementary!("sin(x)", "The sine.", "sin(pi/3);", "sin"),
    elementary!("cos(x)", "The cosine.", "cos(-x);", "cos"),
    elementary!("tan(x)", "The tangent.", "df(tan x, x);", "tan"),
    elementary!("cot(x)", "The cotangent.", "cot(pi/4);", "cot"),
    elementary!("sec(x)", "The secant.", "sec(pi/3);", "sec"),
    elementary!("csc(x)", "The cosecant.", "csc(pi/6);", "csc"),
    elementary!("asin(x)", "The inverse sine.", "asin(1/2);", "asin"),
    elementary!("acos(x)", "The inverse cosine.", "acos 0;", "acos"),
    elementary!("atan(x)", "The inverse tangent.", "on rounded$ 4*atan 1;", "atan"),
    elementary!("sinh(x)", "The hyperbolic sine.", "df(sinh x, x);", "sinh"),
    elementary!("cosh(x)", "The hyperbolic cosine.", "cosh 0;", "cosh"),
    elementary!("tanh(x)", "The hyperbolic tangent.", "tanh(-x);", "tanh"),
    elementary!("asinh(x)", "The inverse hyperbolic sine.", "df(asinh x, x);", "asinh"),
    elementary!("acosh(x)", "The inverse hyperbolic cosine.", "acosh 1;", "acosh"),
    elementary!("atanh(x)", "The inverse hyperbolic tangent.", "df(atanh x, x);", "atanh"),
];

struct Known {
    name: &'static str,
    /// The factor that negating the argument gives, or 0 if there is none.
    parity: i64,
    on_floats: fn(Float) -> Float,
    /// Its derivative, in the language.
    derivative: &'static str,
}

const KNOWN: &[Known] = &[
    Known { name: "log", parity: 0, on_floats: Float::ln, derivative: "1/x" },
    Known { name: "sin", parity: -1, on_floats: Float::sin, derivative: "cos x" },
    Known { name: "cos", parity: 1, on_floats: Float::cos, derivative: "-sin x" },
    Known { name: "tan", parity: -1, on_floats: Float::tan, derivative: "1 + tan(x)^2" },
    Known { name: "cot", parity: -1, on_floats: Float::cot, derivative: "-1 - cot(x)^2" },
    Known { name: "sec", parity: 1, on_floats: Float::sec, derivative: "sec x*tan x" },
    Known { name: "csc", parity: -1, on_floats: Float::csc, derivative: "-csc x*cot x" },
    Known { name: "asin", parity: -1, on_floats: Float::asin, derivative: "1/(1 - x^2)^(1/2)" },
    Known { name: "acos", parity: 0, on_floats: Float::acos, derivative: "-1/(1 - x^2)^(1/2)" },
    Known { name: "atan", parity: -1, on_floats: Float::atan, derivative: "1/(1 + x^2)" },
    Known { name: "sinh", parity: -1, on_floats: Float::sinh, derivative: "cosh x" },
    Known { name: "cosh", parity: 1, on_floats: Float::cosh, derivative: "sinh x" },
    Known { name: "tanh", parity: -1, on_floats: Float::tanh, derivative: "1 - tanh(x)^2" },
    Known { name: "asinh", parity: -1, on_floats: Float::asinh, derivative: "1/(x^2 + 1)^(1/2)" },
    Known { name: "acosh", parity: 0, on_floats: Float::acosh, derivative: "1/(x^2 - 1)^(1/2)" },
    Known { name: "atanh", parity: -1, on_floats: Float::atanh, derivative: "1/(1 - x^2)" },
];

fn half() -> Value {
    Rational::from((1, 2)).into()
}

fn exp(session: &mut Session, exponent: &Value) -> Result<Value> {
    match exponent.as_rational().filter(|_| session.settings[Switch::Rounded]) {
        Some(number) => session.rounded(&session.on_float(&number, Float::exp)?),
        None => session.current(&session.kernel_value(E)).and_then(|e| session.power(&e, exponent)),
    }
}

fn apply(session: &mut Session, name: &str, argument: &Value) -> Result<Value> {
    let Some(known) = KNOWN.iter().find(|known| known.name == name) else {
        return session.inert(name, std::slice::from_ref(argument));
    };
    let fraction = session.scalar(argument)?;
    if let Some(number) = argument.as_rational().filter(|_| session.settings[Switch::Rounded]) {
        let value = session.on_float(&number, known.on_floats)?;
        if !value.is_finite() {
            bail!("{name} has no real value at {}", session.quoted(argument));
        }
        // At a multiple of `pi`, a sine is only the rounding error of its argument.
        let is_noise = matches!(name, "sin" | "cos" | "tan" | "cot")
            && value
                .to_rational()
                .is_some_and(|value| session.without_noise(value, &number).is_zero());
        return if is_noise && argument.notation() != crate::value::Notation::Exact {
            Ok(Value::Int(0))
        } else {
            session.rounded(&value)
        };
    }
    if known.parity != 0 && session.is_written_negative(&fraction)? {
        let mirrored = apply(session, name, &(-&*fraction).into())?;
        return session.multiply(&Value::Int(known.parity), &mirrored);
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
        if argument.is_zero() {
            return Err(Error::new("the logarithm of zero has no value"));
        }
        match self.as_power(&*self.scalar(argument)?)? {
            Some((base, exponent)) if base.as_kernel() == Some(E) => Ok(exponent),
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
        match KNOWN.iter().find(|known| known.name == name) {
            Some(known) => self.formula_at(known.derivative, argument).map(Some),
            None if name == "abs" => self.formula_at("abs(x)/x", argument).map(Some),
            None => Ok(None),
        }
    }
}
