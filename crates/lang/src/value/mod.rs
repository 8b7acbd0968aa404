//! The values of the language. All but word-sized integers are shared, so a copy is cheap.

mod condition;
mod list;
mod matrix;
mod number;

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use marden_poly::{Int, Poly, RationalFunction, Var};
use rug::{Integer, Rational};

use crate::code::Rule;
use crate::error::{Result, bail};

pub(crate) use condition::{Condition, Connective};
pub(crate) use list::List;
pub(crate) use matrix::Matrix;
pub(crate) use number::read_number;

/// The deepest nesting of lists, equations and kernels in one value.
pub(crate) const MAX_DEPTH: u32 = 10_000;

/// A scalar has one form: the first of `Int`, `Number` and `Fraction` that can hold it, with its
/// notation and the mark of lost digits.
#[derive(Clone, Default)]
pub(crate) enum Value {
    /// What a statement without a value gives. It is false, and 0 in arithmetic.
    #[default]
    Nothing,
    /// What a predicate gives when it holds.
    True,
    Int(i64),
    Number(Rc<Number>),
    Fraction(Rc<Fraction>),
    List(List),
    Equation(Rc<Equation>),
    Matrix(Rc<Matrix>),
    Text(Rc<String>),
    Rule(Rc<Rule>),
    Condition(Rc<Condition>),
}

/// How the coefficients of a scalar are written. It has no bearing on equality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Exact,
    /// Decimals in full. Arithmetic on them gives plain fractions.
    Decimal,
    /// The result of work under `on rounded`, whose last digits may be noise.
    Rounded,
}

pub(crate) struct Number {
    pub value: Rational,
    pub notation: Notation,
    has_lost_digits: bool,
}

/// A rational function of at least one kernel.
pub(crate) struct Fraction {
    pub value: RationalFunction,
    pub notation: Notation,
    pub settled: Stamp,
    has_lost_digits: bool,
}

pub(crate) struct Equation {
    pub left: Value,
    pub right: Value,
    depth: u32,
    has_lost_digits: bool,
}

/// The session's era in which evaluating something again was last found to change nothing.
pub(crate) type Stamp = Cell<u64>;

impl Value {
    pub fn number(value: Rational, notation: Notation) -> Value {
        match value.numer().to_i64() {
            Some(word)
                if value.is_integer()
                    && (notation != Notation::Rounded || word.unsigned_abs() <= 1) =>
            {
                Value::Int(word)
            }
            _ => Value::Number(Rc::new(Number { value, notation, has_lost_digits: false })),
        }
    }

    /// Wraps a rational function as it stands. The algebra's `normal` also
    /// applies `i^2 = -1`, the switches and the user's rules.
    pub fn fraction(value: RationalFunction, notation: Notation) -> Value {
        match (value.numerator().as_constant(), value.denominator().as_constant()) {
            (Some(whole), Some(denominator))
                if denominator.is_one() && notation == Notation::Exact =>
            {
                whole.into()
            }
            (Some(_), Some(_)) => Value::number(value.to_rational().unwrap_or_default(), notation),
            _ => Value::Fraction(Rc::new(Fraction {
                value,
                notation,
                settled: Stamp::default(),
                has_lost_digits: false,
            })),
        }
    }

    pub fn equation(left: Value, right: Value) -> Value {
        let depth = left.depth().max(right.depth()) + 1;
        let has_lost_digits = left.has_lost_digits() || right.has_lost_digits();
        Value::Equation(Rc::new(Equation {
            left: left.or_zero(),
            right: right.or_zero(),
            depth,
            has_lost_digits,
        }))
    }

    pub fn list(elements: impl IntoIterator<Item = Value>) -> Value {
        Value::List(elements.into_iter().collect())
    }

    #[inline]
    pub fn or_zero(self) -> Value {
        if matches!(self, Value::Nothing) { Value::Int(0) } else { self }
    }

    /// The same value in the plain notation.
    pub fn exact(&self) -> Value {
        match self {
            Value::Number(number)
                if number.notation != Notation::Exact || number.has_lost_digits =>
            {
                number.value.clone().into()
            }
            _ => self.clone().or_zero(),
        }
    }

    /// Whether rounding has changed it, or something that it was made from.
    pub fn has_lost_digits(&self) -> bool {
        match self {
            Value::Number(number) => number.has_lost_digits,
            Value::Fraction(fraction) => fraction.has_lost_digits,
            Value::List(list) => list.has_lost_digits(),
            Value::Equation(equation) => equation.has_lost_digits,
            Value::Condition(condition) => condition.operands.has_lost_digits(),
            Value::Matrix(matrix) => matrix.entries().iter().any(Value::has_lost_digits),
            _ => false,
        }
    }

    /// The same value, marked as changed by rounding. Zero cannot bear the mark.
    pub fn with_lost_digits(self) -> Result<Value> {
        marden_poly::limit::poll()?;
        let (notation, has_lost_digits) = (self.notation(), true);
        let marked = |value: &Value| value.clone().with_lost_digits();
        let marked_unless_whole = |value: &Value| {
            if let Value::Int(_) = value { Ok(value.clone()) } else { marked(value) }
        };
        Ok(match self {
            _ if self.is_zero() || self.is_scalar() && self.has_lost_digits() => self,
            Value::Int(word) => {
                Value::Number(Rc::new(Number { value: word.into(), notation, has_lost_digits }))
            }
            Value::Number(number) => Value::Number(Rc::new(Number {
                value: number.value.clone(),
                notation,
                has_lost_digits,
            })),
            Value::Fraction(fraction) => {
                let value = Rc::try_unwrap(fraction)
                    .map_or_else(|shared| shared.value.clone(), |own| own.value);
                Value::Fraction(Rc::new(Fraction {
                    value,
                    notation,
                    settled: Stamp::default(),
                    has_lost_digits,
                }))
            }
            Value::List(list) => {
                Value::List(list.iter().map(marked_unless_whole).collect::<Result<_>>()?)
            }
            Value::Equation(equation) => {
                Value::equation(equation.left.clone(), marked(&equation.right)?)
            }
            Value::Matrix(matrix) => matrix.map(marked)?.into(),
            other => other,
        })
    }

    /// Zero and nothing are false, and all else is true.
    #[inline]
    pub fn is_true(&self) -> bool {
        !matches!(self, Value::Nothing | Value::Int(0))
    }

    pub fn is_zero(&self) -> bool {
        !self.is_true()
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Value::Nothing | Value::Int(_) | Value::Number(_))
    }

    pub fn is_scalar(&self) -> bool {
        self.is_number() || matches!(self, Value::Fraction(_))
    }

    pub fn notation(&self) -> Notation {
        match self {
            Value::Number(number) => number.notation,
            Value::Fraction(fraction) => fraction.notation,
            _ => Notation::Exact,
        }
    }

    pub fn as_rational(&self) -> Option<Cow<'_, Rational>> {
        match self {
            Value::Nothing => Some(Cow::Owned(Rational::new())),
            Value::Int(word) => Some(Cow::Owned((*word).into())),
            Value::Number(number) => Some(Cow::Borrowed(&number.value)),
            _ => None,
        }
    }

    /// The order of two numbers.
    #[inline]
    pub fn cmp_numbers(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
            (Value::Int(a), Value::Number(b)) => a.partial_cmp(&b.value),
            (Value::Number(a), Value::Int(b)) => a.value.partial_cmp(b),
            _ => Some(self.as_rational()?.cmp(&other.as_rational()?)),
        }
    }

    pub fn as_integer(&self) -> Option<Integer> {
        if let Value::Int(word) = self {
            return Some((*word).into());
        }
        self.as_rational()
            .filter(|rational| rational.is_integer())
            .map(|rational| rational.numer().clone())
    }

    pub fn as_word(&self) -> Option<i64> {
        match self {
            Value::Int(word) => Some(*word),
            _ => self.as_integer()?.to_i64(),
        }
    }

    /// Any scalar, as a rational function.
    pub fn as_fraction(&self) -> Option<Cow<'_, RationalFunction>> {
        match self {
            Value::Fraction(fraction) => Some(Cow::Borrowed(&fraction.value)),
            Value::Int(word) => Some(Cow::Owned(Poly::constant(*word).into())),
            _ => self
                .as_rational()
                .map(|rational| Cow::Owned(RationalFunction::from(rational.into_owned()))),
        }
    }

    /// The kernel, if the value is just that.
    pub fn as_kernel(&self) -> Option<Var> {
        match self {
            Value::Fraction(fraction) if fraction.value.denominator().is_one() => {
                fraction.value.numerator().as_variable()
            }
            _ => None,
        }
    }

    /// The values directly inside a list, an equation, a matrix or a condition.
    pub fn elements(&self) -> Vec<&Value> {
        match self {
            Value::List(list) => list.iter().collect(),
            Value::Equation(equation) => vec![&equation.left, &equation.right],
            Value::Matrix(matrix) => matrix.entries().iter().collect(),
            Value::Condition(condition) => condition.operands.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// How deeply lists and equations nest in it.
    pub fn depth(&self) -> u32 {
        match self {
            Value::List(list) => list.depth(),
            Value::Equation(equation) => equation.depth,
            Value::Condition(condition) => condition.operands.depth(),
            _ => 0,
        }
    }

    /// The value, unless it nests so deeply that walking it could exhaust the stack.
    #[inline]
    pub fn within_depth(self) -> Result<Value> {
        if self.depth() > MAX_DEPTH {
            bail!(Limit, "the nesting of a value passes the limit of {MAX_DEPTH} levels");
        }
        Ok(self)
    }
}

/// The kernels that occur in a rational function, ascending.
pub(crate) fn kernels_of(fraction: &RationalFunction) -> Vec<Var> {
    let mut kernels = fraction.numerator().variables();
    kernels.extend(fraction.denominator().variables());
    kernels.sort_unstable();
    kernels.dedup();
    kernels
}

/// At least the kernels that occur, perhaps twice, found without reading a term.
pub(crate) fn possible_kernels(fraction: &RationalFunction) -> impl Iterator<Item = Var> {
    fraction
        .numerator()
        .possible_variables()
        .iter()
        .chain(fraction.denominator().possible_variables())
        .copied()
}

pub(crate) fn contains(fraction: &RationalFunction, kernel: Var) -> bool {
    fraction.numerator().contains(kernel) || fraction.denominator().contains(kernel)
}

impl From<bool> for Value {
    fn from(holds: bool) -> Value {
        if holds { Value::True } else { Value::Nothing }
    }
}

impl From<i64> for Value {
    fn from(word: i64) -> Value {
        Value::Int(word)
    }
}

impl From<u32> for Value {
    fn from(word: u32) -> Value {
        Value::Int(word.into())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Value {
        i64::try_from(count).map_or_else(|_| Integer::from(count).into(), Value::Int)
    }
}

impl From<&Int> for Value {
    fn from(integer: &Int) -> Value {
        integer.to_i64().map_or_else(|| integer.to_integer().into(), Value::Int)
    }
}

impl From<Integer> for Value {
    fn from(integer: Integer) -> Value {
        integer.to_i64().map_or_else(|| Rational::from(integer).into(), Value::Int)
    }
}

impl From<Rational> for Value {
    fn from(rational: Rational) -> Value {
        Value::number(rational, Notation::Exact)
    }
}

impl From<Poly> for Value {
    fn from(poly: Poly) -> Value {
        RationalFunction::from(poly).into()
    }
}

impl From<RationalFunction> for Value {
    fn from(fraction: RationalFunction) -> Value {
        Value::fraction(fraction, Notation::Exact)
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Value::Matrix(Rc::new(matrix))
    }
}

/// Equality of form. The algebra's `equal` is the language's `=`.
impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::True, Value::True) => true,
            (Value::Fraction(a), Value::Fraction(b)) => Rc::ptr_eq(a, b) || a.value == b.value,
            (Value::List(a), Value::List(b)) => {
                a.len() == b.len() && (a.is_same(b) || a.iter().eq(b.iter()))
            }
            (Value::Equation(a), Value::Equation(b)) => a.left == b.left && a.right == b.right,
            (Value::Matrix(a), Value::Matrix(b)) => {
                a.shape() == b.shape() && a.entries() == b.entries()
            }
            (Value::Condition(a), Value::Condition(b)) => {
                a.connective == b.connective && a.operands.iter().eq(b.operands.iter())
            }
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Rule(a), Value::Rule(b)) => {
                a.code.form == b.code.form && a.captured == b.captured
            }
            _ => self.is_number() && self.as_rational() == other.as_rational(),
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Value::Fraction(fraction) => fraction.value.hash(state),
            Value::Text(text) => text.hash(state),
            Value::Number(number) if self.as_word().is_none() => number.value.hash(state),
            // Only the top level is read: shared lists can hold exponentially many leaves.
            _ if !self.is_number() => self
                .elements()
                .iter()
                .filter(|element| element.is_scalar())
                .for_each(|element| element.hash(state)),
            _ => self.as_word().hash(state),
        }
    }
}
