//! NumPy's `.npz`: a zip archive of `.npy` files.

use std::borrow::Cow;

use super::{Array, Bytes, MOST_UNPACKED, damaged, npy, too_large};
use crate::{Fault, Result};

/// What starts a member, its entry in the directory, and the directory's end.
pub(super) const MARK: &[u8] = b"PK\x03\x04";
const ENTRY: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";

const STORED: usize = 0;
const DEFLATED: usize = 8;

pub(super) fn arrays(file: &[u8]) -> Result<Vec<Array>> {
    let from = |offset: usize, mark: &[u8]| {
        file.get(offset..)
            .and_then(|rest| rest.strip_prefix(mark))
            .map(Bytes::little_endian)
            .ok_or_else(|| damaged("its directory is wrong"))
    };
    let end = file
        .windows(END.len())
        .rposition(|window| window == END)
        .ok_or_else(|| damaged("it has no directory, so it may be cut short"))?;
    let mut end = from(end, END)?;
    end.take(6)?;
    let (count, _, mut offset) = (end.number(2)?, end.take(4)?, end.number(4)?);
    let (mut arrays, mut room) = (Vec::new(), MOST_UNPACKED);
    for _ in 0..count {
        crate::poll()?;
        let mut entry = from(offset, ENTRY)?;
        entry.take(6)?;
        let (method, _, checksum) = (entry.number(2)?, entry.take(4)?, entry.number(4)?);
        let (packed, size) = (entry.number(4)?, entry.number(4)?);
        let (name_length, others) = (entry.number(2)?, entry.number(2)? + entry.number(2)?);
        entry.take(8)?;
        let (start, name) = (entry.number(4)?, String::from_utf8_lossy(entry.take(name_length)?));
        entry.take(others)?;
        offset = file.len() - entry.rest.len();
        let Some(name) = name.strip_suffix(".npy") else {
            return Err(Fault::of_file(
                "this is a binary file of a kind that is not read; save the coefficients as text or CSV",
            ));
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
        let mut member = from(start, MARK)?;
        member.take(22)?;
        let names = member.number(2)? + member.number(2)?;
        member.take(names)?;
        let data = match (method, member.take(packed)?) {
            (STORED, data) => Cow::Borrowed(data),
            (DEFLATED, data) => miniz_oxide::inflate::decompress_to_vec_with_limit(data, size)
                .map_err(|_| damaged("a member does not unpack"))?
                .into(),
            _ => return Err(damaged("a member is packed in an unknown way")),
        };
        if data.len() != size || crc32fast::hash(&data) as usize != checksum {
            return Err(damaged("a member fails its checksum"));
        }
        arrays.push(npy::array(&mut Bytes::little_endian(&data), name.to_owned())?);
    }
    Ok(arrays)
}
