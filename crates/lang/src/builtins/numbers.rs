//! Functions of numbers. Most leave a call standing when its argument is not one.

use std::cmp::Ordering;

use marden_poly::{Poly, limit};
use rug::{Integer, Rational};

use super::{Builtin, signature};
use crate::Session;
use crate::algebra::{LONG_BITS, Reals, abandonable, is_prime};
use crate::error::{Result, bail};
use crate::kernel::I;
use crate::switches::Switch;
use crate::value::Value;

/// Declares a function of one argument that maps over lists, equations and matrices.
macro_rules! mapped {
    ($signature:expr, $summary:literal, $example:literal, $function:expr) => {
        Builtin {
            signature: $signature,
            summary: $summary,
            example: $example,
            run: |session, arguments| session.on_scalars(&arguments[0], &mut $function),
        }
    };
}
pub(super) use mapped;

pub(super) const FUNCTIONS: &[Builtin] = &[
    mapped!(
        signature!(abs(z)),
        "The absolute value.",
        "abs(1 - sqrt 2); abs(3 + 4*i); abs(-2*a);",
        |session, z| session.absolute(z)
    ),
    mapped!(signature!(sign(x)), "1, 0 or -1.", "sign(sqrt 2 - 3/2);", sign),
    mapped!(
        signature!(floor(x)),
        "The greatest integer that is at most x.",
        "floor(-7/2);",
        |session, x| { to_integer(session, x, "floor", Rational::floor) }
    ),
    mapped!(
        signature!(ceiling(x)),
        "The least integer that is at least x.",
        "ceiling(sqrt 10);",
        |session, x| to_integer(session, x, "ceiling", Rational::ceil)
    ),
    mapped!(
        signature!(round(x)),
        "The nearest integer; a half goes away from zero.",
        "round(5/2);",
        |session, x| to_integer(session, x, "round", Rational::round)
    ),
    mapped!(signature!(fix(x)), "The integer part.", "fix(-7/2);", |session, x| to_integer(
        session,
        x,
        "fix",
        Rational::trunc
    )),
    Builtin {
        signature: signature!(max()[x: Held, ...]),
        summary: "The greatest of the arguments, or of the elements of lists among them.",
        example: "max(1, {5/2, sqrt 7});",
        run: |session, arguments| extreme(session, arguments, "max", Ordering::Greater),
    },
    Builtin {
        signature: signature!(min()[x: Held, ...]),
        summary: "The least of the arguments, or of the elements of lists among them.",
        example: "min(a, 2, 3);",
        run: |session, arguments| extreme(session, arguments, "min", Ordering::Less),
    },
    mapped!(
        signature!(factorial(n: Integer)),
        "The product of the integers from 1 to n.",
        "factorial 20;",
        factorial
    ),
    Builtin {
        signature: signature!(binomial(x: Integer, k: Integer)),
        summary: "The binomial coefficient.",
        example: "binomial(10, 3); binomial(x, 2);",
        run: binomial,
    },
    Builtin {
        signature: signature!(nextprime(n: Integer)),
        summary: "The least prime above n.",
        example: "nextprime 100;",
        run: next_prime,
    },
    Builtin {
        signature: signature!(random(n: Integer)),
        summary: "An integer from 0 to n - 1. Each session draws the same sequence.",
        example: "if random 6 < 6 then yes;",
        run: |session, arguments| match session.integer(&arguments[0])? {
            bound if bound > 0 => Ok(session.state.random_below(&bound).into()),
            _ => Err(session.mismatch(&arguments[0], "a positive integer")),
        },
    },
    Builtin {
        signature: signature!(random_new_seed(n: Integer)),
        summary: "Starts the sequence of `random` that belongs to n.",
        example: "random_new_seed 7$ a := random 1000$ random_new_seed 7$ a - random 1000;",
        run: |session, arguments| {
            session.state.seed = session.integer(&arguments[0])?.to_u64_wrapping();
            Ok(Value::Nothing)
        },
    },
    mapped!(
        signature!(repart(z)),
        "The real part. A name may be complex unless it is declared `realvalued`.",
        "repart((1 + 2*i)^2);",
        |session, z| Ok(session.complex_parts(z, Reals::Declared)?.0)
    ),
    mapped!(signature!(impart(z)), "The imaginary part.", "impart(1/(1 + i));", |session, z| Ok(
        session.complex_parts(z, Reals::Declared)?.1
    )),
    mapped!(
        signature!(reimpart(z)),
        "The list of the real and imaginary parts.",
        "reimpart(a + i);",
        |session, z| Ok(Value::list(<[Value; 2]>::from(
            session.complex_parts(z, Reals::Declared)?
        )))
    ),
    mapped!(
        signature!(conj(z)),
        "The complex conjugate.",
        "realvalued a$ conj(a + 3*i);",
        conjugate
    ),
];

fn sign(session: &mut Session, value: &Value) -> Result<Value> {
    if let Some(sign) = session.sign(value)? {
        return Ok(Value::Int(sign as i64));
    }
    let fraction = session.scalar(value)?;
    let positive = if session.is_written_negative(&fraction)? {
        -&*fraction
    } else {
        fraction.clone().into_owned()
    };
    let is_negated = positive != *fraction;
    let part = |poly: &Poly| {
        poly.primitive_part()
            .scale(&(if poly.leading_coefficient().is_negative() { -1 } else { 1 }).into())
    };
    let primitive = marden_poly::RationalFunction::new(
        part(positive.numerator()),
        part(positive.denominator()),
    )?;
    let standing = session.inert("sign", &[primitive.into()])?;
    if is_negated { session.negate(&standing) } else { Ok(standing) }
}

fn to_integer(
    session: &mut Session,
    value: &Value,
    name: &str,
    round: fn(Rational) -> Rational,
) -> Result<Value> {
    if let Some(number) = value.as_rational() {
        return Ok(
            round(session.without_guard_digits(number.into_owned(), value.notation())).into()
        );
    }
    if !session.is_real_constant(value)? {
        return session.inert(name, std::slice::from_ref(value));
    }
    if session.vanishes(value)? {
        return Ok(Value::Int(0));
    }
    // The result changes only at a multiple of 1/2: find the nearest, and the side that the value is on.
    let whole_bits = session.approximate(value, 8)?.re.trunc().numer().significant_bits();
    let nearest = (session.approximate(value, whole_bits + 16)?.re * 2_u32).round() / 2_u32;
    let side =
        session.over_integers(|session| session.compare(value, &nearest.clone().into()))? as i32;
    Ok(round(nearest + Rational::from((side, 4))).into())
}

fn extreme(
    session: &mut Session,
    arguments: &[Value],
    name: &str,
    wanted: Ordering,
) -> Result<Value> {
    let (mut standing, mut best) = (Vec::new(), None::<&Value>);
    for next in super::lists::flattened(arguments)? {
        if next.is_number() || session.scalar(next).and_then(|_| session.sign(next))?.is_some() {
            if best.map_or(Ok(wanted), |best| session.compare(next, best))? == wanted {
                best = Some(next);
            }
        } else if !standing.contains(next) {
            standing.push(next.clone());
        }
    }
    standing.extend(best.cloned());
    if standing.len() < 2 {
        Ok(standing.pop().unwrap_or_default().or_zero())
    } else {
        session.inert(name, &standing)
    }
}

fn factorial(session: &mut Session, value: &Value) -> Result<Value> {
    match value.as_integer() {
        Some(count) if count < 0 => bail!("the factorial of {count} has no value"),
        Some(count) => {
            let bits = count.to_f64() * f64::from(count.significant_bits());
            limit::reserve_integer(bits)?;
            let product =
                abandonable(bits > LONG_BITS, &(session.natural(value)? as u32), |&count| {
                    Integer::from(Integer::factorial(count))
                })?;
            session.coefficient(product.into())
        }
        None => session
            .scalar(value)
            .and_then(|_| session.inert("factorial", std::slice::from_ref(value))),
    }
}

fn binomial(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let (top, Some(mut count)) = (&arguments[0], arguments[1].as_integer()) else {
        return session.inert("binomial", arguments);
    };
    if let Some(top) = top.as_integer().filter(|top| *top >= 0) {
        count = (&top - count.clone()).min(count);
    }
    if count < 0 {
        return Ok(Value::Int(0));
    }
    let count = session.natural(&count.into())?;
    if let Some(top) = top.as_integer() {
        let bits = count as f64 * f64::from(top.significant_bits());
        limit::reserve_integer(bits)?;
        return session.coefficient(
            abandonable(bits > LONG_BITS, &top, move |top| top.clone().binomial(count as u32))?
                .into(),
        );
    }
    (0..count).try_fold(Value::Int(1), |product, taken| {
        let factor = session.subtract(top, &taken.into())?;
        let product = session.multiply(&product, &factor)?;
        session.divide(&product, &(taken + 1).into())
    })
}

fn next_prime(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let mut candidate = session.integer(&arguments[0])?;
    loop {
        limit::poll()?;
        candidate += 1;
        if is_prime(&candidate)? && (candidate.is_positive() || candidate < -2) {
            return Ok(candidate.into());
        }
    }
}

fn conjugate(session: &mut Session, value: &Value) -> Result<Value> {
    let (real, imaginary) = session.complex_parts(value, Reals::Declared)?;
    let imaginary = session.scalar(&imaginary)?.mul(&Poly::variable(I).into())?;
    let keeps_notation =
        session.settings[Switch::Rounded] || value.notation() == crate::value::Notation::Decimal;
    let conjugate = session.scalar(&real)?.sub(&imaginary)?;
    if keeps_notation {
        Ok(Value::fraction(conjugate, value.notation()))
    } else {
        session.normal(conjugate)
    }
}
