//! Text in which the numbers have names: a numerator and a denominator, sections, or a state matrix.

use std::collections::BTreeMap;

use marden_roots::Complex;
use marden_roots::system::Number;

use crate::blocks::{Block, blocks};
use crate::cells::Separator;
use crate::lines::{Body, without_comment};
use crate::meaning::{self, Rows, Variable};
use crate::names::Role;
use crate::number::{Notation, is_number, is_placeholder};
use crate::{Fault, Kind, Options, Piece, Reading, Result, table};

/// The system, if the text's names say what it is.
pub(crate) fn read(text: &str, options: Options) -> Result<Option<Reading>> {
    let variables = match columns(text)? {
        Some(columns) => columns,
        None => named_blocks(blocks(text)?, options)?,
    };
    let has = |is_role: fn(Role) -> bool| {
        variables.iter().any(|variable| variable.role.is_term() && is_role(variable.role))
    };
    if has(Role::is_above)
        && has(Role::is_below)
        && options.kind.is_none_or(|kind| matches!(kind, Kind::Sections | Kind::Transfer))
    {
        return by_terms(&variables).map(Some);
    }
    if let Some(change) =
        variables.iter().find(|variable| matches!(variable.role, Role::DenominatorTerm(_)))
        && variables.iter().any(|variable| variable.role == Role::Denominator)
    {
        return Err(Fault {
            line: change.line,
            cause: format!(
                "`{}` may change the denominator; give that as one list",
                crate::quote(&change.name)
            ),
        });
    }
    // Single numbers called a, b and c are those of a quadratic.
    let mut parts = variables
        .iter()
        .filter(|variable| matches!(variable.role, Role::Numerator | Role::Denominator));
    let is_letter = |variable: &Variable<'_>| {
        variable.name.len() == 1 && (variable.load)().is_ok_and(|rows| rows.concat().len() == 1)
    };
    if options.kind.is_none() && parts.clone().count() == 2 && parts.all(is_letter) {
        return Ok(None);
    }
    meaning::by_names(&variables, options)
}

/// The variables of the blocks, unless they can only be one polynomial.
fn named_blocks(mut blocks: Vec<Block<'_>>, options: Options) -> Result<Vec<Variable<'_>>> {
    // A heading may stand above an assignment, or be only a remark.
    blocks.retain(|block| {
        block.has_numbers()
            || block.is_assigned
                && block
                    .lines
                    .iter()
                    .any(|line| !matches!(without_comment(line.text).trim(), "" | "{"))
    });
    let has = |is_role: &dyn Fn(Role) -> bool| blocks.iter().any(|block| is_role(block.role));
    let is_system = has(&Role::is_above) && has(&Role::is_below)
        || has(&|role| matches!(role, Role::Sections | Role::Weights))
        || has(&|role| role == Role::Zeros) && has(&|role| role == Role::Poles);
    let is_state = |block: &Block<'_>| {
        block.label.text == "A"
            && numbers(block).is_ok_and(|rows| rows.len() > 1 && rows[0].len() > 1)
    };
    let is_named = blocks.iter().any(|block| {
        block.role == Role::Denominator
            && (is_state(block) || blocks.len() > 1 && options.kind.is_some())
    });
    if !is_system && !is_named {
        return Ok(Vec::new());
    }
    for block in &blocks {
        // Such numbers may be the rest of the list before.
        if let [first, .., last] = block.lines[..]
            && (block.is_assigned && block.role == Role::Unknown || block.role.is_term())
            && first.line == block.label.line
            && is_number(last.text)
            && !first.text.contains(['[', '{', '('])
        {
            return Err(last.is("is a number with no name"));
        }
    }
    Ok(blocks
        .into_iter()
        .map(|block| Variable {
            name: block.label.text.to_owned(),
            role: block.role,
            line: Some(block.label.line),
            load: Box::new(move || numbers(&block)),
        })
        .collect())
}

fn numbers(block: &Block<'_>) -> Result<Rows> {
    let mut lines = block.lines.clone();
    let is_data = |line: &Piece<'_>| !without_comment(line.text).trim().is_empty();
    if block.role.is_term() && lines.first().is_some_and(|first| first.line == block.label.line) {
        lines.truncate(1);
        lines[0].text = lines[0].text.trim_end_matches([',', ';', '}', ']', '{', ' ']);
    }
    // Words below an empty line are the next block's title.
    while let [.., before, last] = lines[..]
        && (!is_data(&last)
            || last.line > before.line + 1
                && !last.text.contains(|c: char| c.is_ascii_digit() || "]})".contains(c))
                && !is_placeholder(last.text))
    {
        lines.pop();
    }
    // YAML puts a dash before each entry of a list.
    if lines.iter().filter(|line| is_data(line)).all(|line| line.text.starts_with("- ")) {
        lines.iter_mut().for_each(|line| line.text = line.text.trim_start_matches("- "));
    }
    if let Some(first) = lines.iter().find(|line| is_data(line) && line.line == block.label.line)
        && first.text.starts_with(char::is_alphabetic)
        && !crate::brackets::opens_list(first.text)
    {
        return Err(first.is("is not a list of numbers"));
    }
    let mut body = Body::of(lines.into_iter())
        .map_err(|fault| Fault { line: fault.line.or(Some(block.label.line)), ..fault })?;
    (body.is_among_others, body.is_list) = (true, block.label.text != "A");
    body.declared = body.declared.or(block.declared.map(|count| (block.label, count)));
    table::numbers(&body)
}

/// The columns of a table whose heading names a numerator and a denominator, or their terms.
fn columns(text: &str) -> Result<Option<Vec<Variable<'_>>>> {
    let mut lines =
        text.lines().zip(1..).map(|(text, line)| Piece { line, text: text.trim_matches(' ') });
    let (mut header, mut body) = (None, Vec::new());
    for line in lines.by_ref() {
        let code = without_comment(line.text);
        if names_of(line).is_some() {
            header = Some(line);
        } else if header.is_some()
            && !code.trim_matches([',', ';', '"', ' ', '\t']).is_empty()
            && !code.starts_with("```")
        {
            body.push(line.with_spaces(code));
            break;
        }
    }
    let Some((header, names)) = header.and_then(|header| Some((header, names_of(header)?))) else {
        return Ok(None);
    };
    // The names may be a remark above blocks that have names of their own.
    if body.first().is_none_or(|first| {
        first.text.contains(['=', ':', '[', '{'])
            || Role::of(first.text.split([' ', ',', ';', '\t']).next().unwrap_or(""))
                != Role::Unknown
    }) {
        return Ok(None);
    }
    let data = |line: Piece<'_>| {
        Some(without_comment(line.text))
            .filter(|code| {
                !code.trim_matches([',', ';', '"', ' ', '\t']).is_empty()
                    && !code.starts_with("```")
            })
            .map(str::len)
    };
    body.extend(lines.filter_map(|line| Some(line.with_spaces(&line.text[..data(line)?]))));
    let separator = Separator::of(&body, Some(header))?;
    let mut rows =
        body.iter().map(|&line| separator.all_cells(line)).collect::<Result<Vec<_>>>()?;
    let named = names.iter().filter(|name| !name.text.is_empty()).count();
    let is_remark = without_comment(header.text).is_empty();
    let is_by_rows =
        rows.len() == named && rows.iter().all(|row| row.len() > names.len() + 1) && is_remark;
    let columns: Vec<Vec<Piece<'_>>> = if is_by_rows {
        rows
    } else if is_remark && rows.iter().all(|row| row.len() == 1) {
        return Ok(None);
    } else {
        // R and pandas may write no name above the numbers of the rows.
        let is_numbered = |first: usize| {
            rows.iter()
                .zip(first..)
                .all(|(row, k)| row.len() == names.len() + 1 && row[0].text == k.to_string())
        };
        if is_numbered(0) || is_numbered(1) {
            rows.iter_mut().for_each(|row| drop(row.drain(..1)));
        }
        let fits = |row: &[Piece<'_>]| {
            row.len() >= names.len() && row[names.len()..].iter().all(|cell| cell.text.is_empty())
        };
        if let Some((_, line)) = rows.iter().zip(&body).find(|(row, _)| !fits(row)) {
            return Err(line.is(&format!(
                "has not one cell for each of the {} names on line {}",
                names.len(),
                header.line
            )));
        }
        (0..names.len()).map(|k| rows.iter().map(|row| row[k]).collect()).collect()
    };
    let notation = Notation::of(&columns.concat())?;
    let variable = |(name, mut cells): (Piece<'_>, Vec<_>)| {
        let role = Role::of(name.text);
        // The shorter of two lists ends in empty cells.
        while !role.is_term() && cells.pop_if(|cell: &mut Piece<'_>| cell.text.is_empty()).is_some()
        {
        }
        Variable {
            name: name.text.to_owned(),
            role,
            line: Some(name.line),
            load: Box::new(move || {
                Ok(vec![cells.iter().map(|&cell| notation.cell(cell)).collect::<Result<_>>()?])
            }),
        }
    };
    Ok(Some(names.into_iter().zip(columns).map(variable).collect()))
}

/// The cells of a line, if they are names among which are a numerator's and a denominator's.
fn names_of(line: Piece<'_>) -> Option<Vec<Piece<'_>>> {
    let text = line.text.trim_start_matches(['#', '%', '/', ' ']);
    if !text.contains(['b', 'B', 'n', 'N']) || text.contains(['=', ':', '{']) {
        return None;
    }
    let separator = [';', ',', '\t']
        .into_iter()
        .find(|&mark| text.trim_end_matches(mark).contains(mark))
        .map_or(Separator::Space, Separator::Mark);
    let mut names = separator.all_cells(line.with_spaces(text)).ok()?;
    while names.pop_if(|name| name.text.is_empty()).is_some() {}
    let roles: Vec<Role> = names.iter().map(|name| Role::of(name.text)).collect();
    let known = roles.iter().filter(|role| role.is_above() || role.is_below()).count();
    let is_sentence = separator == Separator::Space && names.len() > known + 1
        || names.iter().any(|name| ["and", "then"].contains(&name.text));
    (roles.iter().any(|role| role.is_above())
        && roles.iter().any(|role| role.is_below())
        && !is_sentence
        && !names.iter().any(|name| is_number(name.text)))
    .then_some(names)
}

/// The sections, or the one transfer function, whose coefficients have names such as `b0` and `a2`.
fn by_terms(variables: &[Variable<'_>]) -> Result<Reading> {
    let (mut above, mut below) =
        (BTreeMap::<usize, Vec<Number>>::new(), BTreeMap::<usize, Vec<Number>>::new());
    let mut line = None;
    for variable in variables {
        let (terms, index) = match variable.role {
            Role::NumeratorTerm(index) => (&mut above, index),
            Role::DenominatorTerm(index) => (&mut below, index),
            _ => continue,
        };
        terms.entry(index).or_default().extend((variable.load)()?.concat());
        line = variable.line;
    }
    let refusal = |cause: &str| Err(Fault { line, cause: cause.to_owned() });
    let first = below.keys().next().copied().unwrap_or(0);
    let count = below[&first].len();
    if first > 1
        || !below.keys().copied().eq(first..first + below.len())
        || above.values().chain(below.values()).any(|values| values.len() != count)
    {
        return refusal(
            "some of the coefficients a0, a1, a2, ... and b0, b1, b2, ... are missing or repeated",
        );
    }
    let is_implied = match (above.contains_key(&0), first) {
        (true, first) => first == 1,
        // MATLAB counts from 1.
        (false, 1) if below[&1].iter().all(meaning::is_one) => false,
        _ => {
            return refusal(
                "there is no b0, so the b's may be the denominator; name the denominator a0, a1, a2",
            );
        }
    };
    let row = |k: usize| {
        is_implied
            .then(|| Complex::real(1))
            .into_iter()
            .chain(below.values().map(|values| values[k].clone()))
            .collect()
    };
    let reading = meaning::cascade((0..count).map(row).collect(), Options::default())?;
    Ok(reading.warning_if(is_implied, "there is no a0, so the denominator is taken as 1 + a1/z + a2/z^2; some libraries store a1 and a2 with the opposite signs"))
}
