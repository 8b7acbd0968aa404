//! Which system some tables of numbers are, by their names or else by their shape.

use marden_roots::system::{Number, System};
use marden_roots::{Complex, Polynomial, Ring};

use crate::names::Role;
use crate::{Fault, Kind, Options, Reading, Result};

pub(crate) type Rows = Vec<Vec<Number>>;

/// A named table. Its numbers are read only if they matter.
pub(crate) struct Variable<'a> {
    pub(crate) name: String,
    pub(crate) role: Role,
    pub(crate) line: Option<usize>,
    pub(crate) load: Box<dyn Fn() -> Result<Rows> + 'a>,
}

impl Variable<'_> {
    fn fault(&self, what: &str) -> Fault {
        Fault { line: self.line, cause: format!("`{}` {what}", crate::quote(&self.name)) }
    }

    fn rows(&self) -> Result<Rows> {
        let rows = (self.load)()?;
        if rows.iter().all(Vec::is_empty) { Err(self.fault("has no numbers")) } else { Ok(rows) }
    }

    /// Gives a fault that has no line this variable's.
    fn located<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|fault| Fault { line: fault.line.or(self.line), ..fault })
    }
}

pub(crate) fn is_one(number: &Number) -> bool {
    number.re == 1 && number.is_real()
}

fn is_vector(rows: &Rows) -> bool {
    rows.len() == 1 || rows.iter().all(|row| row.len() == 1)
}

fn is_square(rows: &[Vec<Number>]) -> bool {
    rows.iter().all(|row| row.len() == rows.len())
}

pub(crate) fn is_sections(rows: &[Vec<Number>]) -> bool {
    rows.iter().all(|row| row.len() == 6 && is_one(&row[3]))
}

/// The polynomial whose coefficients are listed in the order that the options give.
fn polynomial(mut listed: Vec<Number>, options: Options) -> marden_roots::Result<Polynomial> {
    if !options.ascending {
        listed.reverse();
    }
    Polynomial::from_rationals(listed)
}

pub(crate) fn cascade(denominators: Rows, options: Options) -> Result<Reading> {
    let denominators = denominators.into_iter().map(|row| polynomial(row, options));
    Ok(System::cascade(denominators.collect::<marden_roots::Result<_>>().map_err(in_denominator)?)
        .into())
}

fn in_denominator(error: marden_roots::Error) -> Fault {
    match error {
        marden_roots::Error::ZeroPolynomial => Fault::of_file("a denominator is zero"),
        other => other.into(),
    }
}

/// The system of some named variables, if their names say what it is.
pub(crate) fn by_names(variables: &[Variable<'_>], options: Options) -> Result<Option<Reading>> {
    let has = |role: Role| variables.iter().any(|variable| variable.role == role);
    let only = |role: Role| {
        let mut all = variables.iter().filter(|variable| variable.role == role);
        match (all.next(), all.next()) {
            (Some(first), Some(second)) => Err(second.fault(&format!(
                "follows `{}`, so the file has two systems; keep one, or say `--as sections` if they are in series",
                crate::quote(&first.name)
            ))),
            (first, _) => Ok(first),
        }
    };
    let allows = |kind: Kind| options.kind.is_none_or(|asked| asked == kind);
    if allows(Kind::Sections)
        && let Some(sections) = only(Role::Sections)?
    {
        let reading = sections.located(as_kind(sections.rows()?, Kind::Sections, options))?;
        let is_doubtful = options.kind.is_none() && has(Role::Denominator);
        return Ok(Some(reading.warning_if(is_doubtful, "the file has sections and a denominator too, and the sections are counted; `--as transfer` takes the other")));
    }
    if allows(Kind::Autoregressive)
        && let Some(weights) = only(Role::Weights)?
    {
        return weights.located(as_kind(weights.rows()?, Kind::Autoregressive, options)).map(Some);
    }
    let denominators: Vec<_> =
        variables.iter().filter(|variable| variable.role == Role::Denominator).collect();
    if options.kind == Some(Kind::Sections) && denominators.len() > 1 {
        return cascade(
            denominators.iter().map(|a| Ok(a.rows()?.concat())).collect::<Result<_>>()?,
            options,
        )
        .map(Some);
    }
    if let Some(a) = only(Role::Denominator)? {
        let numerator = only(Role::Numerator)?.map(Variable::rows).transpose()?;
        let rows = a.rows()?;
        let is_state = is_square(&rows)
            && (has(Role::Output)
                && numerator.as_ref().is_some_and(|b| rows.len() > 1 || b.len() == 1)
                || rows.len() > 1 && !rows.iter().all(|row| is_one(&row[0])));
        if options.kind.map_or(is_state, |kind| kind == Kind::Matrix) {
            if let Some(descriptor) = only(Role::Descriptor)?
                .filter(|e| e.rows().is_ok_and(|e| e.len() == rows.len() && is_square(&e)))
            {
                return Err(
                    descriptor.fault("makes this a descriptor system; save the matrix E\\A alone")
                );
            }
            return a.located(as_kind(rows, Kind::Matrix, options)).map(Some);
        }
        let is_transfer = allows(Kind::Transfer) || allows(Kind::Sections);
        return match numerator {
            _ if is_vector(&rows) && options.kind == Some(Kind::Transfer) => {
                a.located(cascade(vec![rows.concat()], options)).map(Some)
            }
            Some(_) if is_transfer && is_vector(&rows) => {
                a.located(cascade(vec![rows.concat()], options)).map(Some)
            }
            Some(b) if is_transfer && b.len() == rows.len() => {
                let is_doubtful = is_square(&rows) && options.kind.is_none();
                Ok(Some(a.located(cascade(rows, options))?.warning_if(is_doubtful, "each row of the denominator is taken for a section; if it is a state matrix, say `--as matrix`")))
            }
            Some(_) if is_transfer => Err(a.fault(
                "is neither one list, nor a row for each row of the numerator, nor a square matrix",
            )),
            _ => a.located(by_shape(rows, options)).map(Some),
        };
    }
    match only(Role::Poles)?.filter(|_| has(Role::Zeros) && allows(Kind::Transfer)) {
        Some(poles) => {
            let factor = |pole: Number| vec![Complex::real(1), pole.opposite()];
            cascade(poles.rows()?.concat().into_iter().map(factor).collect(), Options::default())
                .map(Some)
        }
        None => Ok(None),
    }
}

/// The system of a table that has no name.
pub(crate) fn by_shape(rows: Rows, options: Options) -> Result<Reading> {
    if let Some(kind) = options.kind {
        return as_kind(rows, kind, options);
    }
    if is_vector(&rows) {
        let doubt = crate::doubts::about_list(&rows.concat());
        return Ok(as_kind(rows, Kind::Polynomial, options)?.with_warning(doubt));
    }
    // pandas heads the columns of an array with their numbers.
    let is_numbered = rows[0].iter().zip(0..).all(|(cell, k)| *cell == Complex::real(k));
    let is_whole = rows.iter().flatten().all(|cell| cell.re.is_integer() && cell.im.is_integer());
    match (shape_of(&rows), is_numbered.then(|| shape_of(&rows[1..])).flatten()) {
        (all, Some(kind)) if all.is_none() || !is_whole => {
            let reading = as_kind(rows[1..].to_vec(), kind, options)?;
            Ok(reading.warning_if(all.is_some(), "the first row is taken for the numbers of the columns; if it is a row of a matrix, say `--as matrix`"))
        }
        (Some(kind), _) => {
            let counts_rows =
                |first: i32| rows.iter().zip(first..).all(|(row, k)| row[0] == Complex::real(k));
            let doubt = match kind {
                Kind::Matrix if !is_whole && (counts_rows(0) || counts_rows(1)) => Some(
                    "the table is taken for a matrix, though its first column may only number the rows; `--as matrix` says that it is one",
                ),
                Kind::Sections if is_square(&rows) => Some(
                    "the table is taken for six sections; if it is a matrix, say `--as matrix`",
                ),
                Kind::Transfer if is_square(&rows) => Some(
                    "the rows are taken for a numerator and a denominator; if they are a matrix, say `--as matrix`",
                ),
                _ => None,
            };
            Ok(as_kind(rows, kind, options)?.with_warning(doubt))
        }
        (None, _) => Err(Fault::of_file(format!(
            "the table has {} rows of {} numbers, so it is ambiguous what it holds; keep one row or one column, or say it with `--as`",
            rows.len(),
            rows[0].len()
        ))),
    }
}

pub(crate) fn shape_of(rows: &[Vec<Number>]) -> Option<Kind> {
    match rows {
        [] | [_] => None,
        _ if is_sections(rows) => Some(Kind::Sections),
        [_, second] if second.first().is_some_and(is_one) => Some(Kind::Transfer),
        [_, _, _, ..] if is_square(rows) => Some(Kind::Matrix),
        _ => None,
    }
}

/// A table as the kind of system that it is known to be.
pub(crate) fn as_kind(mut rows: Rows, kind: Kind, options: Options) -> Result<Reading> {
    let count = rows.iter().map(Vec::len).sum::<usize>();
    let refusal = |needs: &str| {
        Err(Fault::of_file(format!(
            "{needs}, but these are {count} numbers in {} rows",
            rows.len()
        )))
    };
    let all_have = |width: usize| rows.iter().all(|row| row.len() == width);
    let cut =
        |width: usize| -> Rows { rows.concat().chunks(width).map(<[Number]>::to_vec).collect() };
    match kind {
        _ if count == 0 => Err(Fault::of_file("the file has no coefficients")),
        Kind::Polynomial if is_vector(&rows) => {
            Ok(System::from(polynomial(rows.concat(), options)?).into())
        }
        Kind::Polynomial => refusal("a polynomial needs one row or one column"),
        Kind::Autoregressive if is_vector(&rows) => Reading::autoregressive([rows.concat()]),
        Kind::Autoregressive => refusal("autoregressive weights need one row or one column"),
        Kind::Matrix if is_square(&rows) => Ok(System::matrix(rows)?.into()),
        // Whether it is listed by rows or by columns does not change the eigenvalues.
        Kind::Matrix if is_vector(&rows) && count.isqrt().pow(2) == count => {
            Ok(System::matrix(cut(count.isqrt()))?.into())
        }
        Kind::Matrix => refusal("a matrix must be square"),
        Kind::Sections if all_have(6) || is_vector(&rows) && count % 6 == 0 => {
            let sections = cut(6).into_iter().filter_map(|row| <[Number; 6]>::try_from(row).ok());
            System::sections(sections).map(Reading::from).map_err(in_denominator)
        }
        Kind::Sections => refusal("each section needs the six numbers b0, b1, b2, a0, a1, a2"),
        Kind::Transfer if rows.len() == 2 && !all_have(1) => cascade(rows.split_off(1), options),
        Kind::Transfer if all_have(2) && rows.len() > 2 => {
            cascade(vec![rows.into_iter().filter_map(|mut row| row.pop()).collect()], options)
        }
        Kind::Transfer
            if is_vector(&rows) && count % 2 == 0 && is_one(&rows.concat()[count / 2]) =>
        {
            cascade(cut(count / 2).split_off(1), options)
        }
        Kind::Transfer => refusal(
            "a transfer function needs two rows, two columns or two blocks, with the denominator second",
        ),
    }
}
