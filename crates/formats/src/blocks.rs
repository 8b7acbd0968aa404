//! Cuts a text into the blocks that its headings, comments, assignments and keys name.

use crate::lines::without_comment;
use crate::names::Role;
use crate::number::{is_digits, is_number, is_placeholder};
use crate::{Piece, Result, brackets};

/// A name, and the lines up to the next one.
pub(crate) struct Block<'a> {
    /// Empty for what comes before any name.
    pub(crate) label: Piece<'a>,
    pub(crate) role: Role,
    /// With their comments.
    pub(crate) lines: Vec<Piece<'a>>,
    /// The number of entries, if a C array declares it.
    pub(crate) declared: Option<usize>,
    /// Whether the name is assigned to, and does not just stand above.
    pub(crate) is_assigned: bool,
}

impl Block<'_> {
    /// Whether some line has a digit outside its comment.
    pub(crate) fn has_numbers(&self) -> bool {
        self.lines.iter().any(|line| has_digit(without_comment(line.text)))
    }
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

#[derive(Default)]
struct Cutter<'a> {
    blocks: Vec<Block<'a>>,
    /// How many brackets are open in the last block.
    depth: usize,
}

pub(crate) fn blocks(text: &str) -> Result<Vec<Block<'_>>> {
    let mut cutter = Cutter::default();
    cutter.start(Piece { line: 1, text: "" }, Role::Unknown, false);
    for (text, line) in text.lines().zip(1..) {
        crate::poll()?;
        cutter.add_line(Piece { line, text: text.trim_matches(' ') });
    }
    Ok(cutter.blocks)
}

impl<'a> Cutter<'a> {
    fn last(&mut self) -> &mut Block<'a> {
        self.blocks.last_mut().expect("there is a first block")
    }

    fn start(&mut self, label: Piece<'a>, role: Role, is_assigned: bool) {
        self.depth = 0;
        self.blocks.push(Block { label, role, lines: Vec::new(), declared: None, is_assigned });
    }

    fn add_data(&mut self, data: Piece<'a>) {
        let code = without_comment(data.text);
        self.depth = (self.depth + code.matches(['[', '{', '(']).count())
            .saturating_sub(code.matches([']', '}', ')']).count());
        if !data.text.is_empty() {
            self.last().lines.push(data);
        }
    }

    fn add_line(&mut self, line: Piece<'a>) {
        let code = without_comment(line.text);
        let comment =
            line.with(line.text[code.len()..].trim_start_matches(['#', '%', '!', '/', '*']));
        if code.trim().is_empty() {
            return self.add_comment(line, comment);
        }
        let assignments = assignments(code);
        if let Some(first) = assignments.first() {
            // What comes before the first name is the end of a list, or a declaration.
            if self.depth > 0 {
                self.add_data(line.with(&code[..first.start]));
            }
            let ends = assignments.iter().skip(1).map(|next| next.start).chain([code.len()]);
            for (assignment, end) in assignments.iter().zip(ends) {
                let heading = Role::of(code[..assignment.end].trim_end_matches([':', '=']));
                let is_heading = assignment.start == first.start
                    && code[..assignment.end].ends_with(':')
                    && !code[..assignment.end].contains(['"', '\'', '{']);
                self.start(
                    line.with(assignment.name),
                    if is_heading { heading } else { Role::of(assignment.name) },
                    true,
                );
                self.last().declared = assignment.declared;
                self.add_data(line.with(&code[assignment.end..end]));
            }
            return;
        }
        let (label, data) = labelled_row(code);
        match (Role::of(label), Role::of(comment.text)) {
            _ if self.depth > 0 => self.add_data(line),
            (Role::Unknown, role @ (Role::Numerator | Role::Denominator)) if label.is_empty() => {
                if self.last().role != role {
                    self.start(comment, role, false);
                }
                self.add_data(line);
            }
            (Role::Unknown, _) => self.add_data(line),
            (role, _) => {
                self.start(line.with(label), role, false);
                self.add_data(line.with(data));
            }
        }
    }

    fn add_comment(&mut self, line: Piece<'a>, comment: Piece<'a>) {
        if let Some(name) = comment.text.strip_prefix("name:") {
            return self.start(comment.with(name), Role::of(name), true);
        }
        let is_size =
            comment.text.split_once([':', '=']).is_some_and(|(_, value)| has_digit(value));
        match Role::of(comment.text.trim_end_matches([':', '='])) {
            // A remark between a name and its numbers does not take them over.
            role if role == Role::Unknown
                || role.is_term()
                || is_size
                || self.depth > 0
                || role == Role::Aside && !self.last().has_numbers() =>
            {
                self.last().lines.push(line)
            }
            role => self.start(comment, role, false),
        }
    }
}

/// The words with which a line starts, and the numbers after them.
fn labelled_row(code: &str) -> (&str, &str) {
    let marks = [' ', '\t', ',', ';'];
    let is_value = |word: &str| {
        let word = word.trim_matches('"');
        is_number(word)
            || is_placeholder(word) && word.len() > 1
            || word.starts_with(['-', '+', '.']) && has_digit(word)
            || word.starts_with(|c: char| c.is_ascii_digit())
    };
    let starts = std::iter::once(0).chain(code.match_indices(marks).map(|(at, _)| at + 1));
    let is_start = |&at: &usize| {
        is_value(code[at..].split(marks).next().unwrap_or(""))
            || brackets::opens_list(&code[at..]) && has_digit(&code[at..])
    };
    let (label, data) = code.split_at(starts.into_iter().find(is_start).unwrap_or(code.len()));
    (label.trim_matches(marks), data)
}

/// `name =`, `"name":`, `name <-` or `name[5] =`, as a range of a line.
struct Assignment<'a> {
    start: usize,
    end: usize,
    name: &'a str,
    declared: Option<usize>,
}

fn assignments(code: &str) -> Vec<Assignment<'_>> {
    /// No name is longer, which keeps the search on a long line linear.
    const LONGEST_NAME: usize = 200;
    let (mut found, mut is_quoted) = (Vec::<Assignment<'_>>::new(), false);
    for (at, mark) in code.match_indices(['=', ':', '<', '"']) {
        is_quoted ^= mark == "\"";
        if is_quoted || mark == "\"" || mark == "<" && !code[at..].starts_with("<-") {
            continue;
        }
        let earliest = found.last().map_or(0, |last| last.end).max(at.saturating_sub(LONGEST_NAME));
        let Some(before) = (earliest..=at).find_map(|from| code.get(from..at)) else { continue };
        let (mut head, mut sizes) = (before.trim_end(), Vec::new());
        while let Some((rest, size)) =
            head.strip_suffix([']', ')']).and_then(|head| head.rsplit_once(['[', '(']))
        {
            sizes.push(size);
            head = rest.trim_end();
        }
        let stem = head.trim_end_matches(['"', '\'']);
        let name = &stem[stem
            .trim_end_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '$'))
            .len()..];
        if !name.contains(char::is_alphabetic) || name == "dtype" {
            continue;
        }
        let (name_start, end) =
            (at - before.len() + stem.len() - name.len(), at + if mark == "<" { 2 } else { 1 });
        let start = code[..name_start].trim_end_matches(['"', '\'']).len();
        let is_array = code[end..].trim_start().chars().next().is_none_or(|next| next == '{');
        let declared = sizes
            .iter()
            .try_fold(1_usize, |all, size| all.checked_mul(size.trim().parse().ok()?))
            .filter(|_| is_array && !sizes.is_empty());
        // `a[1] = ...` is one coefficient.
        let is_entry = !is_array && matches!(sizes[..], [index] if is_digits(index));
        found.push(Assignment {
            start,
            end,
            name: if is_entry { code[name_start..at].trim_end() } else { name },
            declared,
        });
    }
    found
}
