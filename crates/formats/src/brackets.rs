//! Lists in brackets: MATLAB's `[1 2; 3 4]`, NumPy's `array([...])` and R's `c(...)`.

use super::{Piece, Result};

/// Calls whose first argument is the list of coefficients, in the order of the file.
const CONSTRUCTORS: [&str; 7] = ["array", "asarray", "matrix", "poly1d", "tensor", "c", ""];

/// The text from the list's first bracket on, if `line` starts with a list.
fn from_bracket(line: &str) -> Option<&str> {
    if line.starts_with(['[', '{']) {
        return Some(line);
    }
    let (name, rest) = line.split_once('(')?;
    let is_one_number =
        name.is_empty() && rest.split_once(')').is_some_and(|(inside, _)| !inside.contains(','));
    let is_constructor =
        CONSTRUCTORS.contains(&name.rsplit('.').next().unwrap_or(name)) && !is_one_number;
    is_constructor.then(|| if rest.starts_with('[') { rest } else { &line[name.len()..] })
}

pub(super) fn opens_list(line: &str) -> bool {
    from_bracket(line).is_some()
}

/// The rows of a list in brackets, each as its pieces of lines. A row ends at a semicolon or an
/// inner bracket, and not at the end of a line.
pub(super) fn rows<'a>(lines: &[Piece<'a>], is_among_others: bool) -> Result<Vec<Vec<Piece<'a>>>> {
    let mut rows = vec![Vec::new()];
    let mut closers = Vec::new();
    for (k, &line) in lines.iter().enumerate() {
        let text = if k == 0 { from_bracket(line.text).unwrap_or(line.text) } else { line.text };
        let mut start = 0;
        for (at, mark) in text.match_indices(['[', ']', '{', '}', '(', ')', ';']) {
            // Inner round brackets belong to a number, as in (1+2j).
            let is_structure = !matches!(mark, "(" | ")")
                || closers.is_empty()
                || (mark == ")" && closers == [")"]);
            match mark {
                "[" => closers.push("]"),
                "{" => closers.push("}"),
                "(" => closers.push(")"),
                ";" => {}
                _ if closers.pop() == Some(mark) => {}
                _ => return Err(line.fault(format!("`{mark}` closes no bracket"))),
            }
            if is_structure {
                add(&mut rows, line.with(&text[start..at]));
                rows.push(Vec::new());
                start = at + 1;
            }
            if closers.is_empty() {
                let is_complex = rows.iter().flatten().any(|piece| piece.text.contains(['i', 'j']));
                check_tail(
                    std::iter::once(line.with(&text[start..]))
                        .chain(lines[k + 1..].iter().copied()),
                    is_complex,
                    is_among_others,
                )?;
                rows.retain(|row| !row.is_empty());
                return Ok(rows);
            }
        }
        add(&mut rows, line.with(&text[start..]));
    }
    Err(lines[0].fault("the bracket that opens here is never closed, so the file may be cut short"))
}

fn add<'a>(rows: &mut [Vec<Piece<'a>>], piece: Piece<'a>) {
    if let Some(row) = rows.last_mut().filter(|_| !matches!(piece.text, "" | ",")) {
        row.push(piece);
    }
}

/// After the list come only the end of its call, a transposition and a semicolon. Among other
/// lists, so may the marks of JSON and the next statements.
fn check_tail<'a>(
    tail: impl Iterator<Item = Piece<'a>>,
    is_complex: bool,
    is_among_others: bool,
) -> Result<()> {
    for (k, piece) in tail.enumerate() {
        let text = piece.text.trim_start_matches([',', ' ']);
        if text.starts_with('\'') && is_complex {
            return Err(piece.is("conjugates complex numbers in MATLAB; write .' or leave it out"));
        }
        let is_harmless = text.starts_with("dtype=")
            || text.chars().all(|c| matches!(c, ')' | ';' | '.' | '\'' | ' '));
        if !(is_harmless || is_among_others && ends_statement(text, k == 0)) {
            return Err(piece.is("follows the list of coefficients; a file holds one polynomial"));
        }
    }
    Ok(())
}

/// Whether text after a list, on its line or a later one, leaves the list's value alone.
fn ends_statement(text: &str, is_on_same_line: bool) -> bool {
    if !is_on_same_line {
        return !text.starts_with(|c: char| c.is_ascii_digit() || "+-.*/[".contains(c));
    }
    match text.split_once(';') {
        Some((rest, _)) => rest.chars().all(|c| ").' ".contains(c)),
        None => text.chars().all(|c| "])},{ ".contains(c)),
    }
}
