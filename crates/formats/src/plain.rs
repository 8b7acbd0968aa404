//! Text whose numbers have no names that say what they are.

use marden_roots::Polynomial;
use marden_roots::system::System;
use rug::Integer;

use crate::lines::Body;
use crate::meaning::Rows;
use crate::number::{self, is_number};
use crate::table::{self, List};
use crate::{Fault, Kind, Options, Piece, Reading, Result, brackets, doubts, meaning};

/// A list that is longer is no filter and no row of a matrix, and is not searched for doubts.
const LONGEST_DOUBTED: usize = 1 << 18;

pub(crate) fn read(text: &str, options: Options) -> Result<Reading> {
    if let Some(rows) = two_printed_lists(text).transpose()?
        && options.kind.or(meaning::shape_of(&rows)).is_some_and(|kind| kind == Kind::Transfer)
    {
        return meaning::as_kind(rows, Kind::Transfer, options);
    }
    let body = Body::find(text)?;
    let list = table::coefficients(&body);
    let located = |fault: Fault| Fault { line: fault.line.or(Some(body.lines[0].line)), ..fault };
    let reading = match (options.kind, list) {
        (None | Some(Kind::Polynomial), Ok(list)) => {
            let reading = Reading::from(System::from(polynomial(&list, options.ascending)?));
            if options.kind.is_some() {
                reading
            } else {
                reading.with_warning(doubt(text, &body, &list)?)
            }
        }
        (Some(Kind::Polynomial), Err(fault)) => return Err(fault),
        (None, Err(fault)) => {
            meaning::by_shape(table::numbers(&body).map_err(|_| fault.clone())?, options)
                .map_err(|_| fault)?
        }
        (Some(kind), Ok(list)) => {
            let numbers = list.numbers(&body)?;
            let groups = [1, 0]
                .map(|gap| doubts::grouped(&list.values, &numbers, gap))
                .into_iter()
                .find(|groups| groups.len() == 2 && kind == Kind::Transfer);
            meaning::as_kind(groups.unwrap_or(vec![numbers]), kind, options).map_err(located)?
        }
        (Some(kind), Err(_)) => {
            meaning::as_kind(table::numbers(&body)?, kind, options).map_err(located)?
        }
    };
    let title = body.doubtful_title().filter(|_| options.kind.is_none());
    Ok(reading.with_warning(title.map(|title| format!("line {} is taken for a title, though it ends in a number; `--as polynomial` says that it is one", title.line)).as_deref()))
}

/// What Python prints for `b, a`, or for SciPy's `TransferFunction`.
fn two_printed_lists(text: &str) -> Option<Result<Rows>> {
    let [start, first, between, second, end] = text.splitn(6, ['[', ']']).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let end = end.split("dt:").next().unwrap_or(end);
    let is_wrapping =
        |word: &str| ["", "np", "array"].contains(&word) || word.starts_with("TransferFunction");
    if ![start, between, end]
        .iter()
        .all(|part| part.split(|c: char| c.is_whitespace() || "(),.".contains(c)).all(is_wrapping))
    {
        return None;
    }
    let list = |inside: &str| {
        let opening = inside.as_ptr().addr() - text.as_ptr().addr() - 1;
        let lines = text[opening..][..inside.len() + 2]
            .lines()
            .zip(text[..opening].matches('\n').count() + 1..);
        Ok(table::numbers(&Body::of(lines.map(|(text, line)| Piece { line, text: text.trim() }))?)?
            .concat())
    };
    Some([first, second].into_iter().map(list).collect())
}

/// A file that states its own order is read in that order.
fn polynomial(list: &List<'_>, ascending: bool) -> Result<Polynomial> {
    fn ordered<T>(mut listed: Vec<T>, is_ascending: bool) -> Vec<T> {
        if !is_ascending {
            listed.reverse();
        }
        listed
    }
    let is_ascending = list.ascending.unwrap_or(ascending);
    if list.imaginary_parts.is_empty()
        && let Some(integers) = list
            .values
            .iter()
            .map(|cell| number::integer(cell.text))
            .collect::<Option<Vec<Integer>>>()
    {
        return Ok(Polynomial::from_integers(ordered(integers, is_ascending))?);
    }
    Ok(Polynomial::from_rationals(ordered(list.unscaled()?, is_ascending))?)
}

fn doubt(text: &str, body: &Body<'_>, list: &List<'_>) -> Result<Option<&'static str>> {
    if list.ascending.is_some() || list.values.len() > LONGEST_DOUBTED {
        return Ok(None);
    }
    let numbers = list.numbers(body)?;
    let above: Vec<&str> = text.lines().take(list.values[0].line).collect();
    let layout = || doubts::about_layout(&list.values, &numbers).filter(|_| !body.is_folded);
    Ok(doubts::about_name(&above.join(" "), &numbers[0])
        .or_else(layout)
        .or_else(|| doubts::about_list(&numbers)))
}

/// The system, if the text is nothing but a list or a table of numbers.
pub(crate) fn read_typed(text: &str, options: Options) -> Option<Result<Reading>> {
    let text = text.trim();
    let marks = [' ', '\t', '\n', ',', ';', '[', ']', '{', '}'];
    let inside = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|_| brackets::opens_list(text))
        .unwrap_or(text);
    let words: Vec<&str> = inside.split(marks).filter(|word| !word.is_empty()).collect();
    let is_bracketed = text.starts_with(['[', '{']);
    let is_list =
        words.iter().all(|word| is_number(word) || is_bracketed && ["+", "-"].contains(word))
            && (is_bracketed
                || words.len() > 1
                    && words.iter().all(|word| word.contains(|c: char| c.is_ascii_digit())));
    is_list.then(|| {
        let bracketed = if is_bracketed { text.to_owned() } else { format!("[{inside}]") };
        let rows = table::numbers(&Body::find(&bracketed)?)?;
        // Rows that are typed are a matrix whenever they can be.
        match options.kind {
            None if rows.len() > 1 && rows.iter().all(|row| row.len() == rows.len()) => {
                meaning::as_kind(rows, Kind::Matrix, options)
            }
            _ => meaning::by_shape(rows, options),
        }
    })
}
