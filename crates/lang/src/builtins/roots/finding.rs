//! Roots as decimals, and real roots as exact numbers.

use std::cell::RefCell;
use std::rc::Rc;

use marden_poly::{Univariate, Var};
use marden_roots::{Complex, Decimal, Polynomial, RealAlgebraic, Root};
use rug::Rational;

use crate::Session;
use crate::builtins::Builtin;
use crate::error::{Result, bail};
use crate::kernel::RealNumber;
use crate::value::{List, Notation, Value};

const DEFAULT_DIGITS: u32 = 12;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: "roots(p[, x[, digits]])",
        summary: "All the roots, as {x = ..., ...}, repeated by multiplicity. Each is an exact decimal that is proved to be within 10^-digits of its root, relatively; digits is 12 unless it is given.",
        example: "roots(x^3 - 2);",
        run: |session, arguments| listed(session, arguments, marden_roots::roots),
    },
    Builtin {
        signature: "real_roots(p[, x[, digits]])",
        summary: "The real roots in ascending order, as `roots` gives them.",
        example: "real_roots(x^5 - 4*x + 2, x, 30);",
        run: |session, arguments| listed(session, arguments, marden_roots::real_roots),
    },
    Builtin {
        signature: "real_root(q, y, k)",
        summary: "The k-th distinct real root of q, ascending from 1, as an exact number. It compares exactly, and is a decimal under `on rounded`.",
        example: "r := real_root(y^2 + y - 1, y, 2);\nr^2 + r;\nif r < 5/8 then below else above;",
        run: real_root,
    },
];

type Finder = fn(&Polynomial, u32) -> marden_roots::Result<Vec<Root>>;

fn listed(session: &mut Session, arguments: &[Value], find: Finder) -> Result<Value> {
    let (polynomial, variable) = session.numeric_arguments(arguments)?;
    List::reserve(polynomial.degree())?;
    let mut equations = Vec::new();
    for root in find(&polynomial, session.digits(arguments.get(2))?)? {
        let equation =
            Value::equation(session.kernel_value(variable), session.decimal_value(&root.value)?);
        equations.extend(std::iter::repeat_n(equation, root.multiplicity));
    }
    Ok(Value::list(equations))
}

fn real_root(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let ((polynomial, variable), position) =
        (session.numeric_arguments(arguments)?, session.natural(&arguments[2])?);
    if !polynomial.is_real() {
        return Err(session.mismatch(&arguments[0], "a polynomial with real coefficients"));
    }
    let roots = RealAlgebraic::roots_of_factors(&polynomial.parts().re)?;
    match position.checked_sub(1).and_then(|index| roots.get(index)) {
        Some(root) => session.algebraic_value(root, variable),
        None => bail!(
            "there is no real root number {position}: {} has {}, counted from 1",
            session.quoted(&arguments[0]),
            roots.len()
        ),
    }
}

/// A number behind a `real_root` kernel. It keeps the narrowest bounds found so far.
struct Kept {
    polynomial: Univariate,
    number: RefCell<RealAlgebraic>,
}

impl RealNumber for Kept {
    fn polynomial(&self) -> &Univariate {
        &self.polynomial
    }

    fn enclose(&self, bits: u32) -> Result<(Rational, Rational)> {
        let mut number = self.number.borrow_mut();
        number.refine(bits)?;
        let (lower, upper) = number.bounds();
        Ok((lower.clone(), upper.clone()))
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
        let arguments = self.real_root_arguments(number, variable)?;
        let kept =
            Kept { polynomial: number.polynomial().clone(), number: RefCell::new(number.clone()) };
        self.real_number("real_root", &arguments, Rc::new(kept))
    }

    pub(super) fn real_root_arguments(
        &self,
        number: &RealAlgebraic,
        variable: Var,
    ) -> Result<[Value; 3]> {
        Ok([
            number.polynomial().to_poly(variable)?.into(),
            self.kernel_value(variable),
            (number.rank() + 1).into(),
        ])
    }
}
