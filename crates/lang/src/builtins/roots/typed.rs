//! A system as an engineer types it on a command line.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::Area;
use marden_roots::system::Subject;
use marden_syntax::{Expr, Kind, Operator};

use super::coefficients;
use crate::algebra::Normalizing;
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::kernel::Kernel;
use crate::value::Value;

const SUPERSCRIPTS: [(char, char); 12] = [
    ('⁰', '0'),
    ('¹', '1'),
    ('²', '2'),
    ('³', '3'),
    ('⁴', '4'),
    ('⁵', '5'),
    ('⁶', '6'),
    ('⁷', '7'),
    ('⁸', '8'),
    ('⁹', '9'),
    ('⁻', '-'),
    ('⁺', '+'),
];

/// Among several names, the first of these is the variable.
const USUAL_VARIABLES: [&str; 3] = ["x", "z", "s"];

pub(super) struct Typed {
    /// What a root-location function takes.
    pub system: Value,
    pub variable: Var,
    pub subject: Subject,
}

/// The system that `text` means. Only in a centred `area` is a sum of powers of `1/z` a polynomial.
pub(super) fn read(evaluator: &mut Evaluator, text: &str, area: &Area) -> Result<Typed> {
    let (expression, offset) = evaluator.read_expression("the polynomial", &in_language(text))?;
    if !has_division(&expression) || matches!(expression.kind, Kind::Binary(Operator::Equal, _)) {
        let mut system = evaluator.evaluate_expression(&expression, offset)?;
        let variable = variable(evaluator, &system)?;
        let is_loop = matches!(&expression.kind, Kind::Call(function, _) if matches!(&function.kind, Kind::Name(name) if &**name == "closed_loop"));
        if let Value::List(list) = &system {
            system = listed(evaluator, &list.iter().cloned().collect::<Vec<_>>(), variable)?;
        }
        let subject = match &system {
            Value::Matrix(_) => Subject::Eigenvalues,
            _ if is_loop => Subject::Poles,
            _ => Subject::Roots,
        };
        return Ok(Typed { system, variable, subject });
    }
    let Quotient { above, below } = Quotient::of(evaluator, &expression, offset)?;
    let (above, below) = (evaluator.normal(above)?, evaluator.normal(below)?);
    let variable = variable(evaluator, &Value::list([above, below.clone()]))?;
    let poles = evaluator.scalar(&below)?.numerator().clone();
    let is_power = poles.coefficients_in(variable).len() == 1
        && area.is_centred()?
        && !is_quotient(&expression);
    if poles.contains(variable) && !is_power {
        return Ok(Typed { system: below, variable, subject: Subject::Poles });
    }
    Ok(Typed {
        system: evaluator.evaluate_expression(&expression, offset)?,
        variable,
        subject: Subject::Roots,
    })
}

/// The polynomial with the given coefficients, from the highest power.
fn listed(evaluator: &mut Evaluator, coefficients: &[Value], variable: Var) -> Result<Value> {
    let mut terms = Vec::new();
    for (coefficient, power) in coefficients.iter().rev().zip(0..) {
        if !evaluator.is_constant(coefficient) {
            bail!(Argument, "the coefficient {} is not a number", evaluator.quoted(coefficient));
        }
        terms.push(
            evaluator.scalar(coefficient)?.mul(&Poly::monomial(1, [(variable, power)])?.into())?,
        );
    }
    evaluator.normal(RationalFunction::sum(terms)?)
}

/// The only free name, or the likeliest of several, so that an error speaks of what was typed.
fn variable(evaluator: &mut Evaluator, value: &Value) -> Result<Var> {
    let mut names = Vec::from_iter(evaluator.kernels.within(value)?);
    if matches!(value, Value::Matrix(_)) {
        let unused = USUAL_VARIABLES
            .iter()
            .chain(&["lambda"])
            .filter_map(|name| evaluator.name(name).as_kernel())
            .find(|name| !names.contains(name));
        return unused.map_or_else(|| coefficients::variable_or_x(evaluator, None), Ok);
    }
    names.retain(|&kernel| {
        matches!(evaluator.kernels[kernel].kernel, Kernel::Name(_))
            && !evaluator.is_constant_kernel(kernel)
    });
    let usual = USUAL_VARIABLES
        .iter()
        .filter_map(|name| evaluator.name(name).as_kernel())
        .find(|name| names.contains(name));
    match usual.or(names.first().copied()) {
        Some(name) => Ok(name),
        None if matches!(value, Value::List(_)) => coefficients::variable_or_x(evaluator, None),
        None => coefficients::variable_of(evaluator, value, None),
    }
}

fn has_name(expression: &Expr) -> bool {
    match &expression.kind {
        Kind::Name(name) => !["i", "pi"].contains(&&**name),
        Kind::Call(_, arguments) => arguments.iter().any(has_name),
        _ => expression.children().into_iter().any(has_name),
    }
}

/// Whether it divides by something with a name in it, outside any call.
fn has_division(expression: &Expr) -> bool {
    match &expression.kind {
        Kind::Reciprocal(divisor) => has_name(divisor),
        Kind::Binary(Operator::Power, sides) => {
            has_division(&sides[0])
                || matches!(sides[1].kind, Kind::Negate(_)) && has_name(&sides[0])
        }
        Kind::Sum(_) | Kind::Product(_) | Kind::Negate(_) => {
            expression.children().into_iter().any(has_division)
        }
        _ => false,
    }
}

/// Whether it is written as one thing over another.
fn is_quotient(expression: &Expr) -> bool {
    match &expression.kind {
        Kind::Reciprocal(divisor) => has_name(divisor),
        Kind::Product(_) | Kind::Negate(_) => expression.children().into_iter().any(is_quotient),
        _ => false,
    }
}

/// A quotient in which no zero has cancelled a pole.
struct Quotient {
    above: Poly,
    below: Poly,
}

impl Quotient {
    fn of(evaluator: &mut Evaluator, expression: &Expr, offset: u32) -> Result<Self> {
        let one = || Self { above: Poly::one(), below: Poly::one() };
        let mut of = |part: &Expr| Self::of(evaluator, part, offset);
        match &expression.kind {
            _ if !has_division(expression) => {}
            Kind::Negate(operand) => {
                return of(operand).map(|Self { above, below }| Self { above: -above, below });
            }
            Kind::Sum(terms) => {
                return terms
                    .iter()
                    .try_fold(Self { above: Poly::zero(), ..one() }, |sum, term| {
                        sum.plus(&of(term)?)
                    });
            }
            Kind::Product(factors) => {
                let (mut dividend, mut divisor) = (one(), one());
                for factor in factors {
                    match &factor.kind {
                        Kind::Reciprocal(part) => divisor = divisor.times(&of(part)?)?,
                        _ => dividend = dividend.times(&of(factor)?)?,
                    }
                }
                evaluator.require_divisor(&divisor.above.clone().into())?;
                return dividend.over(&divisor);
            }
            Kind::Binary(Operator::Power, sides) => {
                let (base, exponent) =
                    (of(&sides[0])?, evaluator.evaluate_expression(&sides[1], offset)?);
                if let Some(exponent) = exponent.as_integer().and_then(|exponent| exponent.to_i32())
                {
                    let power = Self {
                        above: base.above.pow(exponent.unsigned_abs())?,
                        below: base.below.pow(exponent.unsigned_abs())?,
                    };
                    if exponent >= 0 {
                        return Ok(power);
                    }
                    evaluator.require_divisor(&base.above.into())?;
                    return one().over(&power);
                }
            }
            _ => {}
        }
        let value = evaluator.evaluate_expression(expression, offset)?;
        let (above, below) = evaluator.scalar(&value)?.into_owned().into_parts();
        Ok(Self { above, below })
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        let shared = self.below.gcd_cofactors(&other.below)?;
        Ok(Self {
            above: self.above.mul(&shared.right)? + other.above.mul(&shared.left)?,
            below: self.below.mul(&shared.right)?,
        })
    }

    fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self { above: self.above.mul(&other.above)?, below: self.below.mul(&other.below)? })
    }

    /// A denominator that the two share, as in `g/(1 + g)` or in powers of `1/z`, is only notation.
    fn over(&self, divisor: &Self) -> Result<Self> {
        let shared = self.below.gcd_cofactors(&divisor.below)?;
        Ok(Self { above: self.above.mul(&shared.right)?, below: divisor.above.mul(&shared.left)? })
    }
}

/// The same text in the language's notation.
fn in_language(text: &str) -> String {
    let text = with_plain_signs(without_name(text.trim()));
    let text = in_square_brackets(&text).unwrap_or(text);
    let words = words(&text);
    let is_called =
        |k: usize| words.get(k + 1).is_some_and(|next| next.trim_start().starts_with('('));
    let is_j = |word: &str| word.eq_ignore_ascii_case("j");
    let is_variable = |k: usize| {
        is_name(words[k])
            && !is_j(words[k])
            && !["i", "e", "pi"].contains(&words[k])
            && (words[k].len() == 1 || !is_called(k))
    };
    let has_unit_j =
        text.starts_with('{') || text.starts_with("mat(") || (0..words.len()).any(is_variable);
    let mut written = String::new();
    for (k, &word) in words.iter().enumerate() {
        let before = written.trim_end();
        let follows_letter = k > 0 && words[k - 1].chars().count() == 1 && is_name(words[k - 1])
            || k > 1 && words[k - 1] == " " && words[k - 2].len() == 1 && is_name(words[k - 2]);
        let follows_number = words[..k]
            .iter()
            .rfind(|word| **word != " ")
            .is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        if before.ends_with(')') && (word == "(" || is_name(word))
            || word == "(" && (follows_letter || follows_number)
        {
            written.push('*');
        }
        written += if has_unit_j && is_j(word) { "i" } else { word };
    }
    written
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
}

/// Names, runs of digits, and single other characters.
fn words(text: &str) -> Vec<&str> {
    let (mut rest, mut words) = (text, Vec::new());
    while let Some(first) = rest.chars().next() {
        let continues = |c: char| {
            if first.is_alphabetic() {
                c.is_alphanumeric() || c == '_'
            } else {
                first.is_ascii_digit() && c.is_ascii_digit()
            }
        };
        let (word, after) =
            rest.split_at(rest.find(|c| !continues(c)).unwrap_or(rest.len()).max(first.len_utf8()));
        words.push(word);
        rest = after;
    }
    words
}

/// The text after a heading such as `H(z) =`.
fn without_name(text: &str) -> &str {
    let Some((left, right)) = text.split_once('=') else { return text };
    match words(left.trim())[..] {
        [name, "(", variable, ")"]
            if name.len() == 1
                && is_name(name)
                && is_name(variable)
                && !name.eq_ignore_ascii_case(variable) =>
        {
            right.trim()
        }
        _ => text,
    }
}

/// With `^` for superscripts, and `*` for the dot and the cross.
fn with_plain_signs(text: &str) -> String {
    let (mut plain, mut is_raised) = (String::new(), false);
    for character in text.chars() {
        let lowered = SUPERSCRIPTS.iter().find(|known| known.0 == character).map(|known| known.1);
        match (std::mem::replace(&mut is_raised, lowered.is_some()), lowered) {
            (false, Some(_)) => plain.push('^'),
            (true, None) if character.is_alphanumeric() => plain.push('*'),
            _ => {}
        }
        plain.push(lowered.unwrap_or(if "·×⋅∗".contains(character) {
            '*'
        } else {
            character
        }));
    }
    plain
}

/// A list or a matrix, for MATLAB's `[1, -sqrt(2), 1]` or `[0, 1; -pi, 0]`.
fn in_square_brackets(text: &str) -> Option<String> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    let row = |row: &str| {
        let cells: Vec<&str> = row.split_whitespace().collect();
        // With spaces inside a cell, only commas can say where it ends.
        let is_spaced = !row.contains(',')
            && !cells.iter().any(|cell| cell.ends_with(['+', '-', '*', '/', '^']));
        if is_spaced { Some(cells.join(", ")) } else { row.contains(',').then(|| row.to_owned()) }
    };
    Some(match &inside.split(';').map(row).collect::<Option<Vec<_>>>()?[..] {
        [only] => format!("{{{only}}}"),
        rows => format!("mat(({}))", rows.join("), (")),
    })
}
