//! NumPy's `.npy`: a header that is a Python dictionary, and then the numbers.

use marden_roots::Complex;
use rug::Rational;

use super::{Array, Bytes, Class, Scalar, damaged, flat_shape};
use crate::{Fault, Result};

pub(super) const MARK: &[u8] = b"\x93NUMPY";

/// Several arrays may have been saved to one open file.
pub(super) fn arrays(bytes: &[u8]) -> Result<Vec<Array>> {
    let (mut bytes, mut arrays) = (Bytes::little_endian(bytes), Vec::new());
    while !bytes.rest.is_empty() {
        arrays.push(array(&mut bytes, format!("arr_{}", arrays.len()))?);
    }
    Ok(arrays)
}

/// Reads one array. One that is not of plain numbers takes all that is left.
pub(super) fn array(bytes: &mut Bytes<'_>, name: String) -> Result<Array> {
    if !bytes.rest.starts_with(MARK) {
        return Err(damaged("it has more bytes than its header declares"));
    }
    let version = bytes.take(MARK.len() + 2)?[MARK.len()];
    let length = bytes.number(if version == 1 { 2 } else { 4 })?;
    let header = String::from_utf8_lossy(bytes.take(length)?);
    let value = |key: &str| {
        header
            .split_once(&format!("'{key}':"))
            .map(|(_, rest)| rest.trim_start())
            .ok_or_else(|| damaged(&format!("its header has no `{key}`")))
    };
    let is_by_columns = value("fortran_order")?.starts_with("True");
    let lengths = value("shape")?.strip_prefix('(').and_then(|rest| {
        let lengths =
            rest.split_once(')')?.0.split(',').map(|length| length.trim().trim_end_matches('L'));
        lengths
            .filter(|length| !length.is_empty())
            .map(|length| length.parse().ok())
            .collect::<Option<Vec<usize>>>()
    });
    let lengths = lengths.ok_or_else(|| damaged("its header has no shape"))?;
    let description = value("descr")?
        .strip_prefix('\'')
        .and_then(|rest| rest.split('\'').next())
        .unwrap_or("of records");
    let Some((scalar, parts)) = scalar(description) else {
        bytes.rest = &[];
        return Ok(Array::unreadable(
            name,
            &format!(
                "has the type {}; save it as float64 or complex128",
                crate::quote(description)
            ),
        ));
    };
    let size =
        lengths.iter().try_fold(parts * scalar.width, |size, &length| size.checked_mul(length));
    let data = bytes
        .take(
            size.ok_or_else(|| Fault::of_file("the file declares more numbers than any can hold"))?,
        )?
        .to_vec();
    let Some(shape @ [rows, columns]) = flat_shape(&lengths) else {
        return Ok(Array::unreadable(
            name,
            &format!("has {} dimensions; save one list or one table", lengths.len()),
        ));
    };
    Ok(Array::new(name, shape, move |row, column| {
        let index =
            parts * if is_by_columns { column * rows + row } else { row * columns + column };
        Complex {
            re: scalar.at(&data, index),
            im: if parts == 2 { scalar.at(&data, index + 1) } else { Some(Rational::new()) },
        }
    }))
}

/// How a type such as `<f8` is stored, and in how many parts.
fn scalar(description: &str) -> Option<(Scalar, usize)> {
    let (order, kind) = description.split_at_checked(1)?;
    let (class, width, parts) = match kind
        .split_at_checked(1)
        .and_then(|(letter, size)| Some((letter, size.parse::<usize>().ok()?)))?
    {
        ("f", size @ (4 | 8)) => (Class::Float, size, 1),
        ("c", size @ (8 | 16)) => (Class::Float, size / 2, 2),
        ("i", size @ (1 | 2 | 4 | 8)) => (Class::Signed, size, 1),
        ("u" | "b", size @ (1 | 2 | 4 | 8)) => (Class::Unsigned, size, 1),
        _ => return None,
    };
    ["<", ">", "|"]
        .contains(&order)
        .then_some((Scalar { class, width, is_big_endian: order == ">" }, parts))
}
