//! Finds the lines that hold the coefficients, below any title and without comments.

use std::borrow::Cow;

use super::number::{is_digits, is_number, is_placeholder};
use super::{Fault, Piece, Result};

/// Drops terminal colour codes and zero-width characters, and makes dashes and full-width
/// characters the plain ones.
pub(super) fn without_invisibles(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('\u{1b}') {
        return text.into();
    }
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\u{1b}' if characters.as_str().starts_with('[') => {
                characters.find(|c| c.is_ascii_alphabetic() || *c == '\n');
            }
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            '\u{2010}'..='\u{2013}' => plain.push('-'),
            '“' | '”' => plain.push('"'),
            '！'..='～' => {
                plain.extend(char::from_u32(character as u32 - '！' as u32 + '!' as u32))
            }
            other => plain.push(other),
        }
    }
    plain.into()
}

/// Blanks out C's comments, and keeps the lines' numbers. One that is alone on its line may be a
/// heading, and stays a comment.
pub(super) fn without_block_comments(text: &str) -> Result<Cow<'_, str>> {
    if !text.contains("/*") {
        return Ok(text.into());
    }
    let (mut plain, mut opened) = (String::new(), None);
    for (mut rest, line) in text.lines().zip(1..) {
        if let Some(heading) = rest
            .trim()
            .strip_prefix("/*")
            .and_then(|rest| rest.strip_suffix("*/"))
            .filter(|inside| opened.is_none() && !inside.contains("*/"))
        {
            plain += &format!("// {heading}\n");
            continue;
        }
        loop {
            if opened.is_some() {
                let Some((_, after)) = rest.split_once("*/") else { break };
                (rest, opened) = (after, None);
            }
            let Some((before, after)) = rest
                .split_once("/*")
                .filter(|(before, _)| without_comment(before).len() == before.len())
            else {
                plain += rest;
                break;
            };
            plain += before;
            plain.push(' ');
            (rest, opened) = (after, Some(line));
        }
        plain.push('\n');
    }
    opened.map_or(Ok(plain.into()), |line| {
        Err(Fault { line: Some(line), cause: "the comment that opens here is never closed".into() })
    })
}

/// The part of a file that holds the coefficients.
#[derive(Default)]
pub(super) struct Body<'a> {
    /// The last line above them that is not a comment.
    pub(super) header: Option<Piece<'a>>,
    /// Not empty, and none is blank.
    pub(super) lines: Vec<Piece<'a>>,
    /// Whether the file says that its lines are one row, folded to fit a screen.
    pub(super) is_folded: bool,
    /// Whether Octave's header announces complex numbers, which it writes as `(re,im)`.
    pub(super) has_pairs: bool,
    /// The numbers of the lines that head a screen's next columns.
    pub(super) column_headings: Vec<usize>,
    /// MATLAB's common scale factor.
    pub(super) scale: Option<Piece<'a>>,
    /// The number of entries, and where the file declares it.
    pub(super) declared: Option<(Piece<'a>, usize)>,
    /// Whether the file goes on with other variables.
    pub(super) is_among_others: bool,
    /// Whether its name says that it is no matrix.
    pub(super) is_list: bool,
}

impl<'a> Body<'a> {
    pub(super) fn find(text: &'a str) -> Result<Self> {
        Self::of(
            text.lines().zip(1..).map(|(text, line)| Piece { line, text: text.trim_matches(' ') }),
        )
    }

    pub(super) fn of(lines: impl Iterator<Item = Piece<'a>>) -> Result<Self> {
        let mut body = Self::default();
        for line in lines {
            body.add(line)?;
        }
        let start = (0..body.lines.len()).find(|&k| starts_data(&body.lines[k..]));
        let start = start.ok_or_else(|| match body.lines.last() {
            Some(last) => {
                last.is("is not a list of numbers, and the file has no other coefficients")
            }
            None => Fault { line: None, cause: "the file has no coefficients".into() },
        })?;
        let start = start - labelled_alike(&body.lines[..start], body.lines[start].text);
        let is_column =
            body.lines[start..].iter().all(|line| !line.text.contains([' ', '\t', '[']));
        for (title, next) in body.lines[..start].iter().zip(&body.lines[1..]) {
            if is_spoilt_number(
                title.text,
                is_column && next.line == title.line + 1 && next.line == body.lines[start].line,
            ) {
                return Err(title.is(
                    "may be a coefficient, but is not a number; start a title or a comment with #",
                ));
            }
        }
        body.header = body.lines.drain(..start).next_back();
        body.lines[0].text = without_name(body.lines[0].text);
        Ok(body)
    }

    /// A title that stands directly above a column, and ends in a number with a decimal point.
    pub(super) fn doubtful_title(&self) -> Option<Piece<'a>> {
        let is_column = self.lines.len() > 1 && self.lines.iter().all(|line| is_number(line.text));
        let ends_in_number = |title: &Piece<'_>| {
            words(title.text).last().is_some_and(|last| last.contains('.') && is_number(last))
        };
        self.header.filter(|title| {
            title.line + 1 == self.lines[0].line && ends_in_number(title) && is_column
        })
    }

    fn add(&mut self, mut line: Piece<'a>) -> Result<()> {
        if is_digits(line.text.strip_prefix('-').unwrap_or(line.text)) {
            self.lines.push(line);
            return Ok(());
        }
        if let Some(kind) = line.text.strip_prefix("# type:") {
            self.has_pairs = kind.contains("complex");
            if !kind.ends_with("matrix") && !kind.ends_with("scalar")
                || ["sparse", "diagonal", "permutation"].iter().any(|form| kind.contains(form))
            {
                return Err(
                    line.is("is not a plain vector or matrix; save the numbers with full(p)")
                );
            }
        }
        if line.text.starts_with("%%MatrixMarket") {
            return Err(line.is(
                "starts a format that is not read; save the matrix as a table, or as .npy or .mat",
            ));
        }
        for (key, is_first) in [("# rows:", true), ("# columns:", false)] {
            if let Some(length) =
                line.text.strip_prefix(key).and_then(|length| length.trim().parse::<usize>().ok())
            {
                self.declared = if is_first {
                    Some((line, length))
                } else {
                    self.declared.map(|(place, rows)| (place, rows.saturating_mul(length)))
                };
            }
        }
        line.text = without_comment(line.text).trim_matches(' ');
        if let Some(rest) = after_r_index(line.text) {
            (line.text, self.is_folded) = (rest, true);
        }
        // R starts each row of a matrix with `[2,]`.
        if let Some((_, rest)) = line
            .text
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(",]"))
            .filter(|(index, _)| is_digits(index))
        {
            line.text = rest.trim_start();
        }
        let words: Vec<&str> = line.text.split_whitespace().take(5).collect();
        match words[..] {
            [first, ..] if first.starts_with("[,") && first.ends_with(']') => {
                self.column_headings.push(line.line)
            }
            ["Columns", first, "through" | "and", _] | ["Column", first]
                if is_digits(first.trim_end_matches(':')) =>
            {
                self.is_folded = true;
                self.column_headings.push(line.line);
            }
            [factor, "*"] if is_number(factor) => self.scale = Some(line.with(factor)),
            [fence, ..] if fence.starts_with("```") => {}
            // A writer of CSV puts this for the empty row below a title.
            ["\"\""]
                if self.lines.last().is_some_and(|title| {
                    title.text.contains(' ') && title.text.starts_with(char::is_alphabetic)
                }) => {}
            _ if line.text.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';')) => {}
            _ => self.lines.push(line),
        }
        Ok(())
    }
}

pub(super) fn without_comment(line: &str) -> &str {
    // A spreadsheet's `#REF!` or `#N/A`, and the percent sign of `5%`, are not comments.
    let is_error_value = |rest: &str| {
        let name = rest[1..].split([',', ';', '\t', '"', ' ']).next().unwrap_or("");
        let is_upper_case =
            name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase);
        is_upper_case
            && (name.ends_with(['!', '?']) || name.starts_with("N/") || matches!(name, "NV" | "NA"))
    };
    let starts_comment = |&(at, mark): &(usize, &str)| {
        let (before, rest) = line.split_at(at);
        let stands_apart = before.is_empty() || before.ends_with([' ', '\t', ';', ']']);
        match mark {
            "#" => !is_error_value(rest),
            "/" => stands_apart && rest.starts_with("//"),
            "%" => {
                stands_apart
                    && (rest.contains(char::is_alphabetic)
                        || !before.trim_end().ends_with(|c: char| c.is_ascii_digit()))
            }
            _ => stands_apart,
        }
    };
    line.match_indices(['#', '%', '!', '/'])
        .find(starts_comment)
        .map_or(line, |(at, _)| &line[..at])
}

/// What follows the `[7]` with which R starts each line of a vector.
fn after_r_index(line: &str) -> Option<&str> {
    let (index, rest) = line.strip_prefix('[')?.split_once("] ")?;
    (is_digits(index) && !rest.contains(['[', ']'])).then_some(rest.trim_start())
}

/// A line without the `a =`, `a <-` or `denominator:` before its values.
fn without_name(line: &str) -> &str {
    let is_name =
        |name: &str| name.starts_with(char::is_alphabetic) && !name.contains([',', ';', '\t', '[']);
    let after = |mark: &str| {
        line.split_once(mark).filter(|(name, _)| is_name(name)).map(|(_, rest)| rest.trim_start())
    };
    after("<-").or_else(|| after("=")).or_else(|| after(":")).unwrap_or(line)
}

fn words(line: &str) -> Vec<&str> {
    line.split([' ', '\t', ',', ';', '"', '\'', '=', ':', '[', ']', '(', ')', '{', '}'])
        .filter(|word| !word.is_empty())
        .collect()
}

/// How many of the lines `above` a row such as `a2,0.5` are rows of the same table, whatever is
/// wrong with their values. They must not pass for its title.
fn labelled_alike(above: &[Piece<'_>], row: &str) -> usize {
    let [label, _, ..] = words(row)[..] else { return 0 };
    let stem = |label: &str| label.replace(|c: char| c.is_ascii_digit(), "");
    let is_alike = |line: &&Piece<'_>| match words(line.text)[..] {
        [first, ..] if stem(first) == stem(label) && first != label && first != stem(first) => true,
        [_, ref values @ ..] => {
            words(row).len() == 2
                && values.iter().any(|word| {
                    word.trim_start_matches(['-', '+', '.'])
                        .starts_with(|c: char| c.is_ascii_digit())
                })
        }
        [] => false,
    };
    let is_labelled = label.starts_with(char::is_alphabetic)
        && !is_number(label)
        && without_name(row) == row
        && !super::brackets::opens_list(row);
    if is_labelled { above.iter().rev().take_while(is_alike).count() } else { 0 }
}

/// Whether a line that reads as a title is a number with a stray character, or with a remark after it.
fn is_spoilt_number(title: &str, is_above_column: bool) -> bool {
    match words(title)[..] {
        [word] => {
            let letters = word.chars().filter(char::is_ascii_alphabetic).count();
            let has_fraction = word
                .split_once('.')
                .is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
            word.contains(|c: char| c.is_ascii_digit())
                && (letters == 0 && word != "0"
                    || letters == 1 && has_fraction
                    || !word.is_ascii()
                        && is_number(word.trim_start_matches(|c: char| !c.is_ascii())))
        }
        [first, ..] => is_above_column && is_number(first) && !title.starts_with([',', ';', '\t']),
        [] => false,
    }
}

/// Words that make a title of a line such as `Filter 2`, which could otherwise be a spoilt value.
const TITLE_WORDS: [&str; 16] = [
    "filter",
    "order",
    "degree",
    "n",
    "table",
    "sheet",
    "model",
    "polynomial",
    "system",
    "example",
    "case",
    "test",
    "run",
    "ar",
    "ma",
    "length",
];

/// Whether the first of `lines` holds coefficients, or is meant to.
fn starts_data(lines: &[Piece<'_>]) -> bool {
    let line = lines[0].text;
    let values = without_name(line);
    let is_value = |word: &str| is_number(word) || is_placeholder(word);
    if super::brackets::opens_list(values)
        && words(values).iter().rev().take(2).all(|word| {
            !word.ends_with(char::is_alphabetic)
                || is_value(word)
                || *word == "dtype"
                || values.ends_with(['[', '('])
        })
    {
        return true;
    }
    // This is the header that pandas writes above an array and its index.
    let is_numbered = line.strip_prefix(',').is_some_and(|names| {
        names.split(',').zip(0..).all(|(name, k): (_, usize)| name == k.to_string())
    });
    if line == ",0" || is_numbered && lines.get(1).is_some_and(|next| next.text.starts_with("0,")) {
        return false;
    }
    let is_named_value = |line: &str| matches!(words(line)[..], [name, value] if !is_value(name) && name.starts_with(char::is_alphabetic) && is_value(value));
    if is_named_value(line) {
        let Some(next) = lines.get(1) else { return true };
        let is_above_column =
            next.line == lines[0].line + 1 && is_number(next.text.trim_matches([',', ';', '"']));
        let is_title = TITLE_WORDS.contains(&words(line)[0].to_lowercase().as_str());
        return !is_title
            && (is_above_column || lines.iter().all(|line| is_named_value(line.text)));
    }
    let all = words(line);
    let is_word = |word: &&&str| word.chars().filter(|c| c.is_alphabetic()).count() >= 3;
    let starts_as_number = all.first().is_none_or(|word| {
        word.trim_start_matches(['+', '-', '.', '~', '<', '>', '$', '€', '£'])
            .starts_with(|c: char| c.is_ascii_digit())
    });
    2 * all.iter().filter(|word| is_number(word)).count() > all.len()
        || !all.is_empty() && all.iter().all(|word| is_value(word))
        || starts_as_number && all.iter().filter(is_word).count() < 2
}
