//! Finds the list or the table of numbers among a file's cells.

use marden_roots::Ring;
use marden_roots::system::Number;

use super::cells::Separator;
use super::lines::Body;
use super::number::{Notation, is_number, is_placeholder};
use super::{Piece, Result, brackets};

type Row<'a> = Vec<Piece<'a>>;

/// The coefficients' cells in the order of the file.
#[derive(Default)]
pub(super) struct List<'a> {
    pub(super) values: Row<'a>,
    /// Empty, unless they have cells of their own.
    pub(super) imaginary_parts: Row<'a>,
    /// The order, if the file states it.
    pub(super) ascending: Option<bool>,
}

/// A program folds a row only when a line is about this long.
const FOLDED_LINE: usize = 48;

/// R's `write` puts this many numbers on a line.
const R_COLUMNS: usize = 5;

impl List<'_> {
    /// The numbers, but for a common factor.
    pub(super) fn unscaled(&self) -> Result<Vec<Number>> {
        let notation = Notation::of(&[&self.values[..], &self.imaginary_parts].concat())?;
        let mut numbers =
            self.values.iter().map(|&cell| notation.cell(cell)).collect::<Result<Vec<_>>>()?;
        for ((number, &re), &im) in numbers.iter_mut().zip(&self.values).zip(&self.imaginary_parts)
        {
            *number = Number { re: notation.real(re)?, im: notation.real(im)? };
        }
        Ok(numbers)
    }

    pub(super) fn numbers(&self, body: &Body<'_>) -> Result<Vec<Number>> {
        let Some(scale) = body.scale else { return self.unscaled() };
        let scale = Notation::POINT.cell(scale)?;
        self.unscaled()?.iter().map(|number| Ok(number.times(&scale)?)).collect()
    }
}

/// A body's cells, without the names of its rows.
enum Cells<'a> {
    /// The file says how they make one list.
    List(List<'a>),
    Rows(Vec<Row<'a>>),
}

fn cells<'a>(body: &Body<'a>) -> Result<Cells<'a>> {
    let cells = if body.has_pairs {
        Cells::Rows(
            body.lines
                .iter()
                .map(|line| line.text.split_whitespace().map(|word| line.with(word)).collect())
                .collect(),
        )
    } else if brackets::opens_list(body.lines[0].text) {
        Cells::Rows(bracketed_rows(body)?)
    } else {
        bare_table(body)?
    };
    let count = match &cells {
        Cells::List(list) => list.values.len(),
        Cells::Rows(rows) => rows.iter().map(Vec::len).sum(),
    };
    match body.declared {
        Some((place, declared)) if declared != count => {
            Err(place.fault(format!("{declared} numbers are declared here, but {count} follow")))
        }
        _ if count == 0 => Err(body.lines[0].fault("the list has no coefficients")),
        _ => Ok(cells),
    }
}

pub(super) fn coefficients<'a>(body: &Body<'a>) -> Result<List<'a>> {
    let list = match cells(body)? {
        Cells::List(list) => list,
        Cells::Rows(rows) => listed(one_dimension(rows)?, body)?,
    };
    match list.values.iter().find(|cell| cell.text.is_empty()) {
        Some(empty) => Err(empty.fault("a cell is empty; write 0 for a coefficient that is zero")),
        None => Ok(list),
    }
}

/// The numbers, in the rows that they have. A list is one row.
pub(super) fn numbers(body: &Body<'_>) -> Result<Vec<Vec<Number>>> {
    match cells(body)? {
        Cells::List(list) => {
            let mut numbers = list.numbers(body)?;
            if list.ascending == Some(true) {
                numbers.reverse();
            }
            Ok(vec![numbers])
        }
        Cells::Rows(rows) => {
            let mut numbers = listed(rows.concat(), body)?.numbers(body)?.into_iter();
            Ok(rows.iter().map(|row| numbers.by_ref().take(row.len()).collect()).collect())
        }
    }
}

/// Cells as a list, with Octave's pairs taken apart.
fn listed<'a>(cells: Row<'a>, body: &Body<'_>) -> Result<List<'a>> {
    if !body.has_pairs {
        return Ok(List { values: cells, ..List::default() });
    }
    let mut list = List::default();
    for cell in cells {
        let pair =
            cell.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once(','));
        let (re, im) = pair
            .ok_or_else(|| cell.is("is not a pair (re,im), which the file's header announces"))?;
        list.values.push(cell.with(re));
        list.imaginary_parts.push(cell.with(im));
    }
    Ok(list)
}

/// The rows of a table that a screen showed a few columns at a time.
fn stitched<'a>(rows: &[Row<'a>], body: &Body<'a>) -> Result<Vec<Row<'a>>> {
    let part = |row: &Row<'_>| {
        row.first().map(|cell| body.column_headings.partition_point(|&heading| heading < cell.line))
    };
    let mut parts = rows.chunk_by(|a, b| part(a) == part(b));
    let mut whole = parts.next().unwrap_or_default().to_vec();
    for part in parts {
        if part.len() != whole.len() {
            return Err(
                body.lines[0].fault("the groups of columns below have different numbers of rows")
            );
        }
        whole.iter_mut().zip(part).for_each(|(row, rest)| row.extend(rest));
    }
    Ok(whole)
}

fn bracketed_rows<'a>(body: &Body<'a>) -> Result<Vec<Row<'a>>> {
    let mut rows = Vec::new();
    for pieces in brackets::rows(&body.lines, body.is_among_others)? {
        let separator = Separator::in_brackets(&pieces);
        let continued = |piece: &Piece<'a>| {
            separator.split(piece.with(piece.text.strip_suffix("...").unwrap_or(piece.text)))
        };
        let parts = pieces.iter().map(continued).collect::<Result<Vec<Row<'a>>>>()?;
        let first = pieces[0];
        // NumPy shortens a long array to three numbers, three dots and three numbers.
        if first.text.ends_with("...") && parts.iter().map(Vec::len).eq([3, 3]) {
            return Err(first.is(
                "is ambiguous: the dots may continue the line, or stand for coefficients left out",
            ));
        }
        // In MATLAB a new line starts a new row of a matrix.
        let is_table = body.is_among_others
            && parts.len() == parts[0].len()
            && body.lines[0].text.starts_with('[')
            && !body.is_list;
        let is_matrix = parts.iter().all(|part| part.len() == parts[0].len())
            && (first.text.len() < FOLDED_LINE || is_table)
            && !first.text.ends_with(',')
            && !first.text.ends_with("...");
        if is_matrix { rows.extend(parts) } else { rows.push(parts.concat()) }
    }
    Ok(rows)
}

fn bare_table<'a>(body: &Body<'a>) -> Result<Cells<'a>> {
    let separator = Separator::of(&body.lines, body.header)?;
    let mut rows =
        body.lines.iter().map(|&line| separator.split(line)).collect::<Result<Vec<Row<'a>>>>()?;
    let (last, above) = rows.split_last().expect("a body has a line");
    let continues = |line: &Piece<'_>| line.text.ends_with(',') && !line.text.ends_with(",,");
    let is_folded = body.is_folded
        || body.lines[..above.len()].iter().all(continues) && !continues(&body.lines[above.len()])
        || separator == Separator::Space
            && last.len() < R_COLUMNS
            && above.iter().all(|row| row.len() == R_COLUMNS);
    if !body.column_headings.is_empty() {
        rows = stitched(&rows, body)?;
    } else if is_folded {
        rows = vec![rows.concat()];
    }
    let header =
        body.header.map_or(Ok(Vec::new()), |header| separator.split(header)).unwrap_or_default();
    let names: Vec<String> = header
        .iter()
        .map(|name| name.text.to_lowercase())
        .filter(|name| !name.is_empty())
        .collect();
    if let (Some(header), [row], 2..) = (body.header, &body.lines[..], names.len()) {
        let mut columns = separator.columns(header).into_iter().zip(separator.columns(*row));
        if let Some((name, _)) =
            columns.find(|(name, cell)| !name.text.is_empty() && cell.text.is_empty())
        {
            return Err(row
                .with(name.text)
                .is("heads an empty cell; write 0 for a coefficient that is zero"));
        }
    }
    if has_row_names(body, &rows, &names) {
        rows.iter_mut().for_each(|row| drop(row.drain(..1)));
    }
    if rows.iter().all(|row| row.len() == 2)
        && let [.., first, second] = &names[..]
    {
        let column = |k: usize| rows.iter().map(|row| row[k]).collect::<Row<'a>>();
        let is = |name: &str, words: &[&str]| words.contains(&name.trim_end_matches(" part"));
        if is(first, &["re", "real"]) && is(second, &["im", "imag", "imaginary"]) {
            return Ok(Cells::List(List {
                values: column(0),
                imaginary_parts: column(1),
                ascending: None,
            }));
        }
        if let Some(k) =
            [first, second].iter().position(|name| is(name, &["power", "exponent", "degree"]))
        {
            return Ok(Cells::List(List {
                ascending: Some(order_of_powers(&column(k))?),
                values: column(1 - k),
                imaginary_parts: Vec::new(),
            }));
        }
    }
    let ascending =
        order_of_headings(&names).filter(|_| rows.len() == 1 && rows[0].len() == names.len());
    Ok(if ascending.is_some() {
        Cells::List(List { values: rows.concat(), imaginary_parts: Vec::new(), ascending })
    } else {
        Cells::Rows(rows)
    })
}

/// Whether headings such as `z^0, z^1` or `z^0, z^-1` ascend, if they are consecutive powers.
fn order_of_headings(names: &[String]) -> Option<bool> {
    let exponents: Vec<i32> =
        names.iter().map(|name| name.split_once('^')?.1.parse().ok()).collect::<Option<_>>()?;
    let all_rise_by = |step: i64| {
        exponents.len() > 1
            && exponents.windows(2).all(|pair| i64::from(pair[1]) - i64::from(pair[0]) == step)
    };
    [(1, true), (-1, false)]
        .into_iter()
        .find(|&(step, _)| all_rise_by(step))
        .map(|(_, ascending)| ascending)
}

/// Whether each row starts with a label, or with the row number that R and pandas write under an
/// empty column name.
fn has_row_names(body: &Body<'_>, rows: &[Row<'_>], names: &[String]) -> bool {
    if rows.iter().any(|row| row.len() < 2) {
        return false;
    }
    let counts_from = |start: usize| {
        rows.iter().zip(start..).all(|(row, number)| row[0].text == number.to_string())
    };
    let is_unnamed = |header: Piece<'_>| {
        header.text.starts_with([',', ';', '\t'])
            || header.text.starts_with("\"\"")
            || body.lines[0].text.starts_with("\"1\" ")
    };
    let is_numbered = body.header.is_some_and(is_unnamed) && names.len() + 1 == rows[0].len()
        || names.first().is_some_and(|name| name == "index");
    // One short word before a row could be a coefficient with a name.
    let shortest = if rows.len() == 1 { 3 } else { 1 };
    let is_label = |cell: Piece<'_>| {
        let is_spoilt =
            cell.text.split_whitespace().any(|word| is_number(word) || is_placeholder(word))
                || cell.text.contains(['(', '*', '^']);
        cell.text.starts_with(char::is_alphabetic)
            && cell.text.len() >= shortest
            && !is_spoilt
            && !["total", "sum"].contains(&cell.text.to_lowercase().as_str())
    };
    is_numbered && (counts_from(0) || counts_from(1)) || rows.iter().all(|row| is_label(row[0]))
}

/// Whether a column of powers ascends. It must list every power.
fn order_of_powers(powers: &[Piece<'_>]) -> Result<bool> {
    let ascending = powers[0].text == "0";
    for (k, power) in powers.iter().enumerate() {
        let expected = if ascending { k } else { powers.len() - 1 - k };
        if power.text != expected.to_string() {
            return Err(power.is(&format!("is not the power {expected}; list every power in order, with 0 for a missing coefficient")));
        }
    }
    Ok(ascending)
}

fn one_dimension(rows: Vec<Row<'_>>) -> Result<Row<'_>> {
    let Some(wide) = rows.iter().find(|row| row.len() > 1).filter(|_| rows.len() > 1) else {
        return Ok(rows.concat());
    };
    if let Some(spoilt) =
        rows.iter().flatten().rev().find(|cell| !cell.text.is_empty() && !is_number(cell.text))
    {
        return Err(spoilt.is("is not a number"));
    }
    Err(wide[0].fault(format!(
        "this is one of {} rows and has {} numbers, so it is ambiguous which are the coefficients; keep one row or one column, or say what they are with `--as`",
        rows.len(),
        wide.len()
    )))
}
