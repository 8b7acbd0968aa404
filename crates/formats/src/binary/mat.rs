//! MATLAB's `.mat` of level 5, which versions 6 and 7 write: tagged elements, some compressed.

use std::collections::HashMap;

use marden_roots::Complex;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use rug::Rational;

use super::{Array, Bytes, Class, MOST_UNPACKED, Scalar, damaged, flat_shape, too_large};
use crate::{Fault, Result};

pub(super) const MARK: &[u8] = b"MATLAB ";

/// The types of elements.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;

/// The classes of arrays.
const CELL: usize = 1;
const STRUCT: usize = 2;
const SPARSE: usize = 5;
const NUMERIC: std::ops::RangeInclusive<usize> = 6..=15;
const OBJECT: usize = 17;

const COMPLEX_FLAG: usize = 0x800;

/// Structures within structures are opened to this depth.
const DEEPEST: usize = 8;

struct Element<'a> {
    kind: usize,
    data: Bytes<'a>,
}

impl<'a> Element<'a> {
    fn read(bytes: &mut Bytes<'a>) -> Result<Self> {
        let first = bytes.number(4)?;
        // Up to four bytes of data share eight with their tag.
        let (kind, size, unit) = if first >> 16 != 0 {
            (first & 0xffff, first >> 16, 4)
        } else {
            (first, bytes.number(4)?, 8)
        };
        let data = Bytes { rest: bytes.take(size)?, is_big_endian: bytes.is_big_endian };
        if kind != COMPRESSED {
            bytes.take((size.next_multiple_of(unit) - size).min(bytes.rest.len()))?;
        }
        Ok(Self { kind, data })
    }

    fn words(mut self) -> Result<Vec<usize>> {
        (0..self.data.rest.len() / 4).map(|_| self.data.number(4)).collect()
    }

    /// How its numbers are stored, and their bytes.
    fn numbers(self) -> Result<(Scalar, Vec<u8>)> {
        let (class, width) = match self.kind {
            1 => (Class::Signed, 1),
            2 => (Class::Unsigned, 1),
            3 => (Class::Signed, 2),
            4 => (Class::Unsigned, 2),
            5 => (Class::Signed, 4),
            6 => (Class::Unsigned, 4),
            7 => (Class::Float, 4),
            9 => (Class::Float, 8),
            12 => (Class::Signed, 8),
            13 => (Class::Unsigned, 8),
            _ => return Err(damaged("an array has numbers of an unknown type")),
        };
        Ok((
            Scalar { class, width, is_big_endian: self.data.is_big_endian },
            self.data.rest.to_vec(),
        ))
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).into_owned()
}

pub(super) fn arrays(file: &[u8]) -> Result<Vec<Array>> {
    let mut bytes = Bytes::little_endian(file);
    match bytes.take(128)?[124..] {
        [0, 1, b'I', b'M'] => {}
        [1, 0, b'M', b'I'] => bytes.is_big_endian = true,
        _ => {
            return Err(Fault::of_file(
                "this kind of MAT-file, such as version 7.3, is not read; save it with -v7",
            ));
        }
    }
    let (mut arrays, mut room) = (Vec::new(), MOST_UNPACKED);
    while !bytes.rest.is_empty() {
        let element = Element::read(&mut bytes)?;
        if element.kind != COMPRESSED {
            add(&mut arrays, element, None, 0)?;
            continue;
        }
        let unpacked =
            decompress_to_vec_zlib_with_limit(element.data.rest, room).map_err(|error| {
                if error.status == TINFLStatus::HasMoreOutput {
                    too_large()
                } else {
                    damaged("a variable does not unpack")
                }
            })?;
        room = room.saturating_sub(unpacked.len());
        add(&mut arrays, Element::read(&mut Bytes { rest: &unpacked, ..element.data })?, None, 0)?;
    }
    // The store of MATLAB's objects has no name.
    arrays.retain(|array| !array.name.is_empty());
    Ok(arrays)
}

/// Adds the array of an element, or those of its fields. A field or a cell has no name of its own.
fn add(
    arrays: &mut Vec<Array>,
    element: Element<'_>,
    name: Option<String>,
    depth: usize,
) -> Result<()> {
    crate::poll()?;
    let Element { kind, data: mut bytes } = element;
    if kind != MATRIX {
        return Err(damaged("a variable is not an array"));
    }
    if bytes.rest.is_empty() {
        return Ok(());
    }
    let mut next = || Element::read(&mut bytes);
    let flags = next()?.data.number(4)?;
    let lengths = if flags & 0xff == OBJECT { Vec::new() } else { next()?.words()? };
    let own_name = text(next()?.data.rest);
    let name = name.unwrap_or(own_name);
    match (flags & 0xff, flat_shape(&lengths)) {
        (CELL, Some([1, 1])) if depth < DEEPEST => add(arrays, next()?, Some(name), depth + 1)?,
        (STRUCT, Some([1, 1])) if depth < DEEPEST => {
            let width = next()?.data.number(4)?.max(1);
            for field in next()?.data.rest.chunks(width) {
                add(arrays, next()?, Some(text(field)), depth + 1)?;
            }
        }
        (class, Some(shape)) if class == SPARSE || NUMERIC.contains(&class) => {
            arrays.push(numeric(name, shape, flags, &mut bytes)?)
        }
        _ => arrays.push(Array::unreadable(
            name,
            "is not a list or a table of numbers; of a model, save what `tfdata` or `ssdata` gives",
        )),
    }
    Ok(())
}

fn numeric(
    name: String,
    shape @ [rows, columns]: [usize; 2],
    flags: usize,
    bytes: &mut Bytes<'_>,
) -> Result<Array> {
    let places = (flags & 0xff == SPARSE).then(|| sparse_places(shape, bytes)).transpose()?;
    let mut part = || {
        let (scalar, data) = Element::read(bytes)?.numbers()?;
        let count = data.len() / scalar.width;
        if places
            .as_ref()
            .map_or(Some(count) == rows.checked_mul(columns), |places| count >= places.len())
        {
            Ok((scalar, data))
        } else {
            Err(damaged("an array has not as many numbers as it declares"))
        }
    };
    let (re, im) = (part()?, (flags & COMPLEX_FLAG != 0).then(part).transpose()?);
    Ok(Array::new(name, shape, move |row, column| {
        let index = places
            .as_ref()
            .map_or(Some(column * rows + row), |places| places.get(&(row, column)).copied());
        let value = |part: Option<&(Scalar, Vec<u8>)>| {
            part.zip(index)
                .map_or(Some(Rational::new()), |((scalar, data), index)| scalar.at(data, index))
        };
        Complex { re: value(Some(&re)), im: value(im.as_ref()) }
    }))
}

/// The index of the number at each row and column that has one.
fn sparse_places(
    [rows, columns]: [usize; 2],
    bytes: &mut Bytes<'_>,
) -> Result<HashMap<(usize, usize), usize>> {
    let (row_of, starts) = (Element::read(bytes)?.words()?, Element::read(bytes)?.words()?);
    let is_sound = starts.len() == columns + 1
        && starts[0] == 0
        && starts.is_sorted()
        && row_of.get(..starts[columns]).is_some_and(|used| used.iter().all(|&row| row < rows));
    if !is_sound {
        return Err(damaged("a sparse array's indices are wrong"));
    }
    let column =
        |(column, ends): (usize, &[usize])| (ends[0]..ends[1]).map(move |index| (column, index));
    Ok(starts
        .windows(2)
        .enumerate()
        .flat_map(column)
        .map(|(column, index)| ((row_of[index], column), index))
        .collect())
}
