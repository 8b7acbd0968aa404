//! NumPy's and MATLAB's binary files.
//!
//! They are read here, and not by a general crate, so that every size that a file declares is
//! checked against its bytes before anything is allocated.

mod mat;
mod npy;
mod zip;

use std::rc::Rc;

use marden_poly::limit;
use marden_roots::Complex;
use rug::Rational;

use crate::meaning::{self, Rows, Variable};
use crate::names::Role;
use crate::{Fault, Kind, Options, Reading, Result, doubts};

/// The most bytes that a compressed file may hold.
const MOST_UNPACKED: usize = 1 << 28;

/// The most numbers in an array that is read.
const MOST_NUMBERS: usize = 1 << 24;

/// An exact double takes about this many bytes.
const BYTES_PER_NUMBER: f64 = 160.0;

/// A named array. One that holds something else than numbers fails only if it is needed.
struct Array {
    name: String,
    /// Rows and columns.
    shape: [usize; 2],
    load: Rc<dyn Fn() -> Result<Rows>>,
}

impl Array {
    fn unreadable(name: String, what: &str) -> Self {
        let fault = Fault::of_file(format!("`{}` {what}", crate::quote(&name)));
        Self { name, shape: [0, 0], load: Rc::new(move || Err(fault.clone())) }
    }

    /// `entry` gives the number in a row and a column.
    fn new(
        name: String,
        shape: [usize; 2],
        entry: impl Fn(usize, usize) -> Complex<Option<Rational>> + 'static,
    ) -> Self {
        let (label, [rows, columns]) = (crate::quote(&name), shape);
        if rows.saturating_mul(columns).max(rows) > MOST_NUMBERS {
            return Self::unreadable(name, &format!("is past the limit of {MOST_NUMBERS} numbers"));
        }
        let load = move || {
            limit::reserve((rows * columns) as f64 * BYTES_PER_NUMBER)
                .map_err(marden_roots::Error::from)?;
            let number = |row: usize, column: usize| {
                crate::poll()?;
                let Complex { re, im } = entry(row, column);
                let place = || {
                    Fault::of_file(format!(
                        "the number in row {}, column {} of `{label}` is not finite",
                        row + 1,
                        column + 1
                    ))
                };
                re.zip(im).map(|(re, im)| Complex { re, im }).ok_or_else(place)
            };
            (0..rows).map(|row| (0..columns).map(|column| number(row, column)).collect()).collect()
        };
        Self { name, shape, load: Rc::new(load) }
    }
}

/// How one real number is stored.
#[derive(Clone, Copy)]
struct Scalar {
    class: Class,
    /// 1, 2, 4 or 8; for a float, 4 or 8.
    width: usize,
    is_big_endian: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Float,
    Signed,
    Unsigned,
}

impl Scalar {
    /// The exact number at an index, if it is there and is finite.
    fn at(self, data: &[u8], index: usize) -> Option<Rational> {
        let bits = word(data.get(index * self.width..)?.get(..self.width)?, self.is_big_endian);
        let unused = 64 - 8 * self.width;
        match self.class {
            Class::Float if self.width == 4 => Rational::from_f32(f32::from_bits(bits as u32)),
            Class::Float => Rational::from_f64(f64::from_bits(bits)),
            Class::Signed => Some(((bits << unused) as i64 >> unused).into()),
            Class::Unsigned => Some(bits.into()),
        }
    }
}

fn word(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// What is left of a file.
struct Bytes<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Bytes<'a> {
    fn little_endian(rest: &'a [u8]) -> Self {
        Self { rest, is_big_endian: false }
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let cut_short = || {
            Fault::of_file(format!(
                "the file declares {count} more bytes where it has {}, so it is cut short or damaged",
                self.rest.len()
            ))
        };
        let (taken, rest) = self.rest.split_at_checked(count).ok_or_else(cut_short)?;
        self.rest = rest;
        Ok(taken)
    }

    fn number(&mut self, width: usize) -> Result<usize> {
        Ok(usize::try_from(word(self.take(width)?, self.is_big_endian)).unwrap_or(usize::MAX))
    }
}

fn damaged(what: &str) -> Fault {
    Fault::of_file(format!("the file is damaged: {what}"))
}

fn too_large() -> Fault {
    Fault::of_file(format!("the file unpacks to more than the limit of {} MB", MOST_UNPACKED >> 20))
}

/// The rows and the columns of an array, if all but two of its lengths are 1.
fn flat_shape(lengths: &[usize]) -> Option<[usize; 2]> {
    match (lengths, &lengths.iter().copied().filter(|&length| length != 1).collect::<Vec<_>>()[..])
    {
        (&[rows, columns], _) | (_, &[rows, columns]) => Some([rows, columns]),
        (_, &[rows]) => Some([rows, 1]),
        (_, []) => Some([1, 1]),
        _ => None,
    }
}

/// The system, if the bytes are those of a binary file.
pub(crate) fn read(bytes: &[u8], options: Options) -> Option<Result<Reading>> {
    let arrays = match bytes {
        _ if bytes.starts_with(npy::MARK) => npy::arrays(bytes),
        _ if bytes.starts_with(zip::MARK) && bytes.contains(&0) => zip::arrays(bytes),
        _ if bytes.starts_with(mat::MARK) && bytes.contains(&0) => mat::arrays(bytes),
        _ => return None,
    };
    Some(arrays.and_then(|arrays| system(&arrays, !bytes.starts_with(mat::MARK), options)))
}

/// NumPy, unlike MATLAB, tells a list from a table with one row.
fn system(arrays: &[Array], has_lists: bool, options: Options) -> Result<Reading> {
    let variable = |array: &Array| {
        let load = array.load.clone();
        Variable {
            name: array.name.clone(),
            role: Role::of(&array.name),
            line: None,
            load: Box::new(move || load()),
        }
    };
    if let Some(reading) =
        meaning::by_names(&arrays.iter().map(variable).collect::<Vec<_>>(), options)?
    {
        return Ok(reading);
    }
    let tables: Vec<&Array> = arrays
        .iter()
        .filter(|array| arrays.len() == 1 || array.shape[0] * array.shape[1] > 1)
        .collect();
    let is_unnamed = |array: &Array| array.name.starts_with("arr_") && array.shape.contains(&1);
    match tables[..] {
        [only] => {
            let rows = (only.load)()?;
            let Some(first) = rows.iter().flatten().next().cloned() else {
                return Err(Fault::of_file("the file has no coefficients"));
            };
            if options.kind.is_none() && has_lists && rows.len() == 1 && meaning::is_sections(&rows)
            {
                return meaning::as_kind(rows, Kind::Sections, options);
            }
            let reading = meaning::by_shape(rows, options)?;
            let is_guess = options.kind.is_none() && reading.is_polynomial();
            Ok(reading.with_warning(doubts::about_name(&only.name, &first).filter(|_| is_guess)))
        }
        [first, second] if is_unnamed(first) && is_unnamed(second) => {
            let rows = vec![(first.load)()?.concat(), (second.load)()?.concat()];
            if options.kind == Some(Kind::Transfer)
                || options.kind.is_none() && meaning::is_one(&rows[1][0])
            {
                return meaning::as_kind(rows, Kind::Transfer, options);
            }
            Err(Fault::of_file(
                "the file has two lists with no names; if they are a numerator and a denominator, say `--as transfer`",
            ))
        }
        [] => Err(arrays
            .iter()
            .find_map(|array| (array.load)().err())
            .unwrap_or_else(|| Fault::of_file("the file has no coefficients"))),
        _ => {
            let names: Vec<String> = tables
                .iter()
                .take(8)
                .map(|array| format!("`{}`", crate::quote(&array.name)))
                .collect();
            Err(Fault::of_file(format!(
                "the file has the arrays {}, and their names do not say which is the system; call them b and a, sos, or A, or save one alone",
                names.join(", ")
            )))
        }
    }
}
