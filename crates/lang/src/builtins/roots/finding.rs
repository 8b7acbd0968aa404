//! Roots as decimals, and real roots as exact numbers.

use marden_poly::Var;
use marden_roots::{Complex, Decimal, RealAlgebraic, Root};

use super::located::{Located, X};
use crate::Session;
use crate::builtins::{Builtin, signature};
use crate::error::{Result, bail};
use crate::value::{List, Notation, Value};

const DEFAULT_DIGITS: u32 = 12;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(roots(p: System)[x][digits: Integer]),
        summary: "All the roots, as {x = ..., ...}, repeated by multiplicity. Each is an exact decimal that is proved to be within 10^-digits of its root, relatively; digits is 12 unless it is given. Distinct roots get enough digits to differ.",
        example: "roots(x^3 - 2);",
        run: all_roots,
    },
    Builtin {
        signature: signature!(real_roots(p: System)[x][digits: Integer]),
        summary: "The real roots in ascending order, as `roots` gives them.",
        example: "real_roots(x^5 - 4*x + 2, x, 30);",
        run: |session, arguments| {
            listed(session, arguments, |session, polynomial, digits| match polynomial {
                Located::Rational(polynomial) => Ok(marden_roots::real_roots(polynomial, digits)?),
                Located::WithConstants(poly) => {
                    Ok(session.defined_constants().real_roots(poly, X, digits)?)
                }
            })
        },
    },
    Builtin {
        signature: signature!(real_root(q: System, y, k: Integer)),
        summary: "The k-th distinct real root of q, ascending from 1, as an exact number. It compares exactly, and is a decimal under `on rounded`.",
        example: "r := real_root(y^2 + y - 1, y, 2);\nr^2 + r;\nif r < 5/8 then below else above;",
        run: real_root,
    },
];

type Finder = fn(&Session, &Located, u32) -> Result<Vec<Root>>;

pub(in crate::builtins) fn all_roots(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    listed(session, arguments, Session::roots)
}

fn listed(session: &mut Session, arguments: &[Value], find: Finder) -> Result<Value> {
    let (polynomial, variable) = session.located_arguments(arguments)?;
    List::reserve(polynomial.degree())?;
    let mut equations = Vec::new();
    for root in find(session, &polynomial, session.digits(arguments.get(2))?)? {
        let equation =
            Value::equation(session.kernel_value(variable), session.decimal_value(&root.value)?);
        equations.extend(std::iter::repeat_n(equation, root.multiplicity));
    }
    Ok(Value::list(equations))
}

fn real_root(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let ((polynomial, variable), position) =
        (session.located_arguments(arguments)?, session.natural(&arguments[2])?);
    let not_real =
        |session: &Session| session.mismatch(&arguments[0], "a polynomial with real coefficients");
    let rank = |session: &Session, count: usize| match position.checked_sub(1) {
        Some(rank) if rank < count => Ok(rank),
        _ => bail!(
            "there is no real root number {position}: {} has {count}, counted from 1",
            session.quoted(&arguments[0])
        ),
    };
    match polynomial {
        Located::Rational(polynomial) if !polynomial.is_real() => Err(not_real(session)),
        Located::Rational(polynomial) => {
            let roots = RealAlgebraic::roots_of_factors(&polynomial.parts().re)?;
            session.algebraic_value(&roots[rank(session, roots.len())?], variable)
        }
        Located::WithConstants(poly) => {
            let count = session.defined_constants().real_root_count(&poly, X);
            let count = count.map_err(|error| {
                if error == marden_roots::Error::NotReal { not_real(session) } else { error.into() }
            })?;
            let polynomial = session.left_minus_right(&arguments[0])?;
            session.real_root(&polynomial, variable, rank(session, count)?)
        }
    }
}

impl Session {
    pub(super) fn digits(&self, argument: Option<&Value>) -> Result<u32> {
        let Some(value) = argument else { return Ok(DEFAULT_DIGITS) };
        let digits = value.as_integer().filter(|digits| *digits > 0);
        Ok(digits
            .ok_or_else(|| self.mismatch(value, "a positive whole number of digits"))?
            .to_u32()
            .unwrap_or(u32::MAX))
    }

    pub(super) fn decimal_value(&self, number: &Complex<Decimal>) -> Result<Value> {
        self.complex_number(&number.re.to_rational(), &number.im.to_rational(), Notation::Decimal)
    }

    /// A rational number or a `real_root` in `variable`. The number's polynomial must be irreducible.
    pub(super) fn algebraic_value(
        &mut self,
        number: &RealAlgebraic,
        variable: Var,
    ) -> Result<Value> {
        if let Some(rational) = number.as_rational() {
            return Ok(rational.clone().into());
        }
        self.real_root_kernel(&number.polynomial().to_poly(variable)?, variable, number.rank())
    }
}
