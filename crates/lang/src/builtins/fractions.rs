//! Division, gcds, resultants and factors.

use marden_poly::{Poly, RationalFunction, Var};
use rug::Integer;
use rug::ops::RemRounding;

use super::{Builtin, signature};
use crate::Session;
use crate::algebra::{Factors, LONG_BITS, abandonable, residue_modulo};
use crate::error::{Result, bail};
use crate::switches::Switch;
use crate::value::{List, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(factorize(p)[array: Integer]["0": Integer]),
        summary: "`{{factor, multiplicity}, ...}`, whose product is p: over the integers, the Gaussian integers under `on complex`, or modulo a prime under `on modular`. With an array, stores the number at index 0 and the factors from 1, and counts them.",
        example: "factorize(2*x^5 - 2*x^3);",
        run: factorize,
    },
    Builtin {
        signature: signature!(square_free(p)),
        summary: "A factor list in which each factor is the product of those with one multiplicity.",
        example: "square_free((x^2 - 1)*(x + 2)^2);",
        run: square_free,
    },
    Builtin {
        signature: signature!(gcd(p, q, ...)),
        summary: "The greatest common divisor.",
        example: "gcd(x^2 - 1, x^2 + 2*x + 1);",
        run: |session, arguments| fold(session, arguments, gcd),
    },
    Builtin {
        signature: signature!(lcm(p, q, ...)),
        summary: "The least common multiple.",
        example: "lcm(x^2 - 1, 2*x + 2);",
        run: |session, arguments| fold(session, arguments, lcm),
    },
    Builtin {
        signature: signature!(divide(p, q)[x]),
        summary: "`{quotient, remainder}`. With integer coefficients the division stops where leading coefficients do not divide; `on rational` carries it through.",
        example: "divide(x^3 + 2*x + 1, x - 1);",
        run: |session, arguments| division(session, arguments, long_division, Wanted::Both),
    },
    Builtin {
        signature: signature!(poly_quotient(p, q)[x]),
        summary: "The quotient of `divide`.",
        example: "poly_quotient(x^3 + 2*x + 1, x - 1);",
        run: |session, arguments| division(session, arguments, long_division, Wanted::Quotient),
    },
    Builtin {
        signature: signature!(remainder(p, q)[x]),
        summary: "The remainder of `divide`. That of an integer by a positive one is not negative.",
        example: "remainder(x^3 + 2*x + 1, x - 1);",
        run: remainder,
    },
    Builtin {
        signature: signature!(mod(p, q)[x]),
        summary: "`remainder`, also written between its arguments.",
        example: "-7 mod 3;",
        run: remainder,
    },
    Builtin {
        signature: signature!(pseudo_divide(p, q)[x]),
        summary: "`{quotient, remainder}` of p times the power of q's leading coefficient that avoids fractions.",
        example: "pseudo_divide(a*x^2 + b, c*x + 1, x);",
        run: |session, arguments| division(session, arguments, pseudo_division, Wanted::Both),
    },
    Builtin {
        signature: signature!(pseudo_quotient(p, q)[x]),
        summary: "The quotient of `pseudo_divide`.",
        example: "pseudo_quotient(x^3 + 1, 2*x + 1, x);",
        run: |session, arguments| division(session, arguments, pseudo_division, Wanted::Quotient),
    },
    Builtin {
        signature: signature!(pseudo_remainder(p, q)[x]),
        summary: "The remainder of `pseudo_divide`.",
        example: "pseudo_remainder(x^3 + 1, 2*x + 1, x);",
        run: |session, arguments| division(session, arguments, pseudo_division, Wanted::Remainder),
    },
    Builtin {
        signature: signature!(resultant(p, q, x)),
        summary: "The determinant of Sylvester's matrix, which is zero when p and q share a root.",
        example: "resultant(x^2 + a, x^3 + b, x);",
        run: resultant,
    },
    Builtin {
        signature: signature!(discriminant(p, x)),
        summary: "The discriminant, which is zero when p has a multiple root.",
        example: "discriminant(a*x^2 + b*x + c, x);",
        run: discriminant,
    },
    Builtin {
        signature: signature!(pf(f, x)),
        summary: "The list of partial fractions: the polynomial part, then a fraction for each power of each factor of the denominator.",
        example: "pf(2/((x + 1)^2*(x + 2)), x);",
        run: partial_fractions,
    },
];

fn factorize(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    if let Value::List(_) = &arguments[0] {
        return session.on_scalars(&arguments[0], &mut |session, each| {
            factorize(session, std::slice::from_ref(each))
        });
    }
    let polynomial = session.coefficient(arguments[0].clone())?;
    let found = session.factors(&*session.polynomial(&polynomial)?)?;
    // A number as the second argument is REDUCE's hint of a prime to work with.
    let array = arguments.get(1).filter(|second| !second.is_number());
    if array.is_none() && !session.settings[Switch::Nopowers] {
        return session.factor_list(found);
    }
    let mut flat = vec![Value::from(found.unit)];
    for (factor, multiplicity) in found.factors {
        let count = multiplicity.to_usize().unwrap_or(usize::MAX);
        List::reserve(count)?;
        flat.extend(std::iter::repeat_n(Value::from(factor), count));
    }
    let count = flat.len() - 1;
    match array {
        Some(array) => session.fill_array(array, flat).map(|()| count.into()),
        None => Ok(Value::list(
            flat.into_iter().filter(|factor| count == 0 || *factor != Value::Int(1)),
        )),
    }
}

fn square_free(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let polynomial = session.polynomial(&arguments[0])?;
    let mut found = if session.modulus.is_some()
        || session.settings[Switch::Complex]
        || polynomial.to_rational().is_some()
    {
        session.factors(&polynomial)?
    } else {
        let found = polynomial.numerator().square_free()?;
        let unit =
            RationalFunction::new(Poly::constant(found.content), polynomial.denominator().clone())?;
        session.arranged(Factors {
            unit,
            factors: found
                .factors
                .into_iter()
                .map(|(factor, multiplicity)| (factor, multiplicity.into()))
                .collect(),
        })?
    };
    found.factors.sort_by(|a, b| a.1.cmp(&b.1));
    let mut merged = Vec::new();
    for run in found.factors.chunk_by(|a, b| a.1 == b.1) {
        let product =
            run.iter().try_fold(Poly::one(), |product, (factor, _)| product.mul(factor))?;
        let product = if run.len() > 1 { session.normal(product)? } else { product.into() };
        merged.push((session.scalar(&product)?.numerator().clone(), run[0].1.clone()));
    }
    session.factor_list(Factors { unit: found.unit, factors: merged })
}

fn fold(
    session: &mut Session,
    arguments: &[Value],
    pair: fn(&mut Session, &Value, &Value) -> Result<Value>,
) -> Result<Value> {
    arguments[1..].iter().try_fold(arguments[0].clone(), |known, next| pair(session, &known, next))
}

/// With fractions among the coefficients, it is the gcd of the numerators.
fn gcd(session: &mut Session, a: &Value, b: &Value) -> Result<Value> {
    if let (Some(a), Some(b), None) = (a.as_integer(), b.as_integer(), &session.modulus) {
        let is_long = f64::from(a.significant_bits().min(b.significant_bits())) > LONG_BITS;
        return Ok(abandonable(is_long, &(a, b), |(a, b)| Integer::from(a.gcd_ref(b)))?.into());
    }
    let common =
        session.gcd(session.polynomial(a)?.numerator(), session.polynomial(b)?.numerator())?;
    if (session.settings[Switch::Rational] || session.settings[Switch::Rounded])
        && !common.is_zero()
    {
        let leading = Poly::constant(session.leading_number(&common)?);
        return session.normal(RationalFunction::new(common, leading)?);
    }
    Ok(common.into())
}

fn lcm(session: &mut Session, a: &Value, b: &Value) -> Result<Value> {
    let common = gcd(session, a, b)?;
    if common.is_zero() {
        return Ok(common);
    }
    let (a, b) = (
        Value::from(session.polynomial(a)?.numerator().clone()),
        Value::from(session.polynomial(b)?.numerator().clone()),
    );
    let cofactor = session.divide(&a, &common)?;
    let multiple = session.multiply(&cofactor, &b)?;
    if session.is_written_negative(&*session.scalar(&multiple)?)? {
        session.negate(&multiple)
    } else {
        Ok(multiple)
    }
}

#[derive(Clone, Copy)]
enum Wanted {
    Quotient,
    Remainder,
    Both,
}

type Division = fn(&mut Session, &Value, &Value, Option<Var>) -> Result<(Value, Value)>;

fn division(
    session: &mut Session,
    arguments: &[Value],
    divide: Division,
    wanted: Wanted,
) -> Result<Value> {
    let variable = arguments.get(2).map(|variable| session.variable(variable)).transpose()?;
    session.on_scalars(&arguments[0], &mut |session, dividend| {
        let (quotient, remainder) = divide(session, dividend, &arguments[1], variable)?;
        Ok(match wanted {
            Wanted::Quotient => quotient,
            Wanted::Remainder => remainder,
            Wanted::Both => Value::list([quotient, remainder]),
        })
    })
}

fn long_division(
    session: &mut Session,
    dividend: &Value,
    divisor: &Value,
    variable: Option<Var>,
) -> Result<(Value, Value)> {
    session.long_divide(dividend, divisor, variable)
}

fn remainder(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    if let [Value::Int(dividend), Value::Int(divisor @ 1..)] = arguments {
        return Ok(Value::Int(dividend.rem_euclid(*divisor)));
    }
    match (arguments[0].as_integer(), arguments[1].as_integer()) {
        (Some(dividend), Some(divisor)) if divisor > 0 => Ok(dividend.rem_euc(divisor).into()),
        _ => division(session, arguments, long_division, Wanted::Remainder),
    }
}

fn power(poly: &Poly, exponent: u32) -> Result<Poly> {
    Ok(if poly.is_one() { Poly::one() } else { poly.pow(exponent)? })
}

fn pseudo_division(
    session: &mut Session,
    dividend: &Value,
    divisor: &Value,
    variable: Option<Var>,
) -> Result<(Value, Value)> {
    let main = |value| session.main_kernel(session.polynomial(value)?.numerator());
    let variable = match variable {
        Some(variable) => variable,
        None => main(dividend)?.or(main(divisor)?).unwrap_or(crate::kernel::E),
    };
    let (top, bottom) =
        (session.polynomial_in(dividend, variable)?, session.polynomial_in(divisor, variable)?);
    if bottom.is_zero() {
        return Err(marden_poly::Error::DivisionByZero.into());
    }
    let Some(excess) =
        top.numerator().degree(variable).checked_sub(bottom.numerator().degree(variable))
    else {
        return Ok((Value::Int(0), dividend.clone()));
    };
    let (quotient, remainder) = top.numerator().pseudo_divide(bottom.numerator(), variable)?;
    let scale = power(bottom.denominator(), excess)?.mul(top.denominator())?;
    let remainder = RationalFunction::new(remainder, scale.mul(bottom.denominator())?)?;
    Ok((session.normal(RationalFunction::new(quotient, scale)?)?, session.normal(remainder)?))
}

fn resultant(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let variable = session.variable(&arguments[2])?;
    let (p, q) = (
        session.polynomial_in(&arguments[0], variable)?,
        session.polynomial_in(&arguments[1], variable)?,
    );
    session.warn_of_hidden_variable(&arguments[..2], variable)?;
    let scale = power(p.denominator(), q.numerator().degree(variable))?
        .mul(&power(q.denominator(), p.numerator().degree(variable))?)?;
    session.normal(RationalFunction::new(p.numerator().resultant(q.numerator(), variable)?, scale)?)
}

fn discriminant(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let variable = session.variable(&arguments[1])?;
    let p = session.polynomial_in(&arguments[0], variable)?;
    session.warn_of_hidden_variable(&arguments[..1], variable)?;
    let Some(excess) = p.numerator().degree(variable).checked_sub(1) else {
        bail!("a discriminant needs degree 1 or more in {}", session.quoted(&arguments[1]));
    };
    session.normal(RationalFunction::new(
        p.numerator().discriminant(variable)?,
        power(p.denominator(), 2 * excess)?,
    )?)
}

/// For each factor `q` of the denominator, takes off `a/q^m` with `a = f*q^m` modulo `q`, for
/// falling `m`. What remains at the end is a polynomial.
fn partial_fractions(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let variable = session.variable(&arguments[1])?;
    let mut rest = session.scalar(&arguments[0])?.into_owned();
    if session.modulus.is_some()
        || session.kernels.may_be_related(&rest.denominator().clone().into())
    {
        bail!("`pf` needs a denominator with rational coefficients, or ones that are free names");
    }
    let found = rest
        .denominator()
        .factor()?
        .factors
        .into_iter()
        .map(|(factor, multiplicity)| (factor, Integer::from(multiplicity)));
    let factors = session
        .arranged(Factors { unit: RationalFunction::one(), factors: found.collect() })?
        .factors;
    // Factors that look coprime and square-free may not be, where constants hide a zero.
    let radical = factors.iter().try_fold(Poly::one(), |all, next| all.mul(&next.0))?;
    if session.may_hide_zero(&radical)
        && (session.hides_leading_zero(&radical, variable)?
            || radical.contains(variable)
                && session.poly_vanishes(&radical.discriminant(variable)?)?)
    {
        bail!(
            "`pf` cannot split this denominator, whose constants hide a repeated or missing root"
        );
    }
    let mut fractions = Vec::new();
    for (factor, multiplicity) in
        factors.into_iter().filter(|(factor, _)| factor.contains(variable))
    {
        let start = fractions.len();
        for exponent in (1..=multiplicity.to_u32().unwrap_or(1)).rev() {
            let power = RationalFunction::from(factor.pow(exponent)?);
            let Some(numerator) = residue_modulo(&rest.mul(&power)?, &factor, variable)? else {
                continue;
            };
            let fraction = numerator.div(&power)?;
            rest = rest.sub(&fraction)?;
            fractions.insert(start, fraction);
        }
    }
    let parts = std::iter::once(rest).chain(fractions).filter(|part| !part.is_zero());
    Ok(Value::List(parts.map(|part| session.normal(part)).collect::<Result<_>>()?))
}
