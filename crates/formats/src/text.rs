//! Turns the bytes of a user's file into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes that are not text in any encoding that marden reads.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} is not text in UTF-8, UTF-16 or Windows-1252")]
#[non_exhaustive]
pub struct NotText {
    /// The line of the first fault, from 1.
    pub line: usize,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. A file that
/// was edited in both UTF-8 and Windows-1252 keeps the characters of each.
///
/// Every line then ends in `\n`, and a Unicode minus sign or no-break space is the plain one.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (decoded, malformed) = if encoding == WINDOWS_1252 {
        (mixed(bytes).into(), false)
    } else {
        encoding.decode_without_bom_handling(&bytes[mark_length..])
    };
    // DOS ended a file with Ctrl-Z.
    let text = plain(decoded.trim_end_matches('\u{1a}'));
    let broken = malformed.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten();
    match text.find('\0').into_iter().chain(broken).min() {
        Some(at) => Err(NotText { line: text[..at].matches('\n').count() + 1 }),
        None => Ok(text),
    }
}

/// UTF-8 where it is valid, and Windows-1252 elsewhere.
fn mixed(bytes: &[u8]) -> String {
    let chunk = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
    };
    bytes.utf8_chunks().map(chunk).collect()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // ASCII in UTF-16 has a zero in every other byte, and no other text has any.
    let zeros =
        |parity| bytes.iter().skip(parity).step_by(2).take(4096).filter(|&&byte| byte == 0).count();
    let enough = bytes.len().min(8192).div_ceil(8).max(1);
    match (zeros(0), zeros(1)) {
        (even, odd) if odd >= enough && odd > even => UTF_16LE,
        (even, _) if even >= enough => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

fn plain(text: &str) -> String {
    if text.is_ascii() && !text.contains('\r') {
        return text.to_owned();
    }
    let plain = |character| match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
        '\u{2212}' => '-',
        other => other,
    };
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").chars().map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::{NotText, decode};

    #[test]
    fn every_encoding_gives_the_same_text() {
        let typed = "% café\r\nx\u{a0}\u{2212}1;\ry;";
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("{mark}{typed}").encode_utf16().flat_map(bytes).collect()
        };
        for bytes in [
            typed.as_bytes().to_vec(),
            format!("\u{feff}{typed}").into_bytes(),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            b"% caf\xe9\r\nx\xa0-1;\ny;\x1a".to_vec(),
            b"% caf\xe9\r\nx\xa0\xe2\x88\x921;\ny;".to_vec(),
        ] {
            assert_eq!(decode(&bytes).as_deref(), Ok("% café\nx -1;\ny;"));
        }
    }

    #[test]
    fn damaged_text_is_refused() {
        assert_eq!(decode(b"\xef\xbb\xbf1;\n\xff"), Err(NotText { line: 2 }));
        assert_eq!(decode(b"\xff\xfe1\0\0\0"), Err(NotText { line: 1 }));
    }
}
