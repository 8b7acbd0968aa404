//! REDUCE's output: raised exponents, fraction bars and matrices, folded between terms.
//!
//! Each term is first laid out as a block. One that fits on a line is never split; one that does
//! not is written piece by piece. After `off nat` all is on one level and folds anywhere.

use marden_poly::limit;

use super::block::Block;
use crate::error::{Result, bail};
use crate::form::{Form, Head, Level, escaped};
use crate::switches::{Settings, Switch};

/// Continued lines start under an open bracket, unless it stands this far right.
const MAX_HANGING_INDENT: usize = 18;
const NESTED_INDENT: usize = 3;

/// A list with this many atoms and nodes has a line for each element.
const LONG_LIST: usize = 40;

pub(super) fn render(forms: &[Form], width: usize, settings: &Settings) -> Result<String> {
    let raised = settings[Switch::Nat];
    let style = Style {
        raised,
        bars: raised && settings[Switch::Ratpri],
        lists_terms: settings[Switch::List],
        ignores_case: settings[Switch::Lower],
    };
    let mut page = Page::new(style, width, Some(String::new()));
    for form in forms {
        if matches!(form, Form::Node(Head::Matrix, _)) && raised {
            page.indent = 0;
            page.fold();
        }
        page.hang();
        page.form(form, Level::Whole);
    }
    if !raised {
        page.line.push(Block::text("$"));
    }
    page.fold();
    if page.abandoned {
        limit::poll()?;
        bail!(Limit, "printing this needs more than the memory limit");
    }
    let mut text = page.finished.unwrap_or_default();
    if !raised || text.is_empty() {
        text.push('\n');
    }
    Ok(text)
}

#[derive(Clone, Copy)]
struct Style {
    raised: bool,
    bars: bool,
    lists_terms: bool,
    ignores_case: bool,
}

struct Page {
    style: Style,
    width: usize,
    indent: usize,
    line: Block,
    /// The lines so far. A page without them is a trial of whether something fits on one line.
    finished: Option<String>,
    /// Whether a trial has failed, or the work was interrupted.
    abandoned: bool,
}

impl Page {
    fn new(style: Style, width: usize, finished: Option<String>) -> Page {
        Page { style, width, indent: 0, line: Block::default(), finished, abandoned: false }
    }

    fn fold(&mut self) {
        let line =
            std::mem::replace(&mut self.line, Block { width: self.indent, ..Block::default() });
        self.abandoned |= self.finished.is_none() || limit::poll().is_err();
        if let Some(finished) = self.finished.as_mut().filter(|_| !line.pieces.is_empty()) {
            line.write(finished);
            finished.push_str(if self.style.raised { "\n" } else { "" });
        }
    }

    /// Continues a value under its start, if that is not far right.
    fn hang(&mut self) {
        if self.style.raised
            && self.finished.is_some()
            && self.line.width < MAX_HANGING_INDENT.min(self.width / 2)
        {
            self.indent = self.line.width;
        }
    }

    fn put(&mut self, block: Block) {
        if self.line.width + block.width > self.width {
            self.fold();
        }
        self.line.push(block);
    }

    fn word(&mut self, word: &str) {
        for (index, line) in word.split('\n').enumerate() {
            if index > 0 {
                self.line.push(Block::text(""));
                self.fold();
            }
            self.put(Block::text(line));
        }
    }

    /// A number that is longer than a line is continued after a backslash.
    fn number(&mut self, digits: &str) {
        if digits.len() + self.indent <= self.width
            || !digits[1..].bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            return self.word(digits);
        }
        let mut rest = digits;
        while !self.abandoned && rest.len() + self.line.width > self.width {
            let room = self.width.saturating_sub(self.line.width + 1);
            // The reader joins lines between two digits only.
            let end = (1..=room)
                .rev()
                .find(|&end| rest.as_bytes()[end - 1..=end].iter().all(u8::is_ascii_digit));
            if let Some(end) = end {
                self.line.push(Block::text(&format!("{}\\", &rest[..end])));
                rest = &rest[end..];
            } else if self.line.pieces.is_empty() {
                break;
            }
            if let Some(finished) = &mut self.finished {
                std::mem::replace(&mut self.line, Block { width: self.indent, ..Block::default() })
                    .write(finished);
            }
            self.fold();
        }
        self.line.push(Block::text(if self.abandoned { "" } else { rest }));
    }

    /// What `write` puts on a line of its own, if that is one line.
    fn trial(&self, style: Style, write: impl FnOnce(&mut Page)) -> Option<Block> {
        let mut page = Page::new(
            style,
            self.width.checked_sub(self.indent + 2 * usize::from(self.finished.is_none()))?,
            None,
        );
        write(&mut page);
        (!page.abandoned).then_some(page.line)
    }

    fn block(&self, form: &Form, place: Level) -> Option<Block> {
        self.trial(self.style, |page| page.form(form, place))
    }

    /// An operand with the operator before it, on one line if they fit on one.
    fn unbroken(&mut self, operator: &str, form: &Form, place: Level) {
        let write = |page: &mut Page| {
            if !operator.is_empty() {
                page.word(operator);
            }
            page.form(form, place);
        };
        match (self.style.raised && self.finished.is_some() && !self.abandoned)
            .then(|| self.trial(self.style, write))
            .flatten()
        {
            Some(block) => self.put(block),
            None => write(self),
        }
    }

    fn bracketed(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Page)) {
        self.word(open);
        let outer = self.indent;
        if self.style.raised && self.finished.is_some() {
            let hanging = if self.line.width < MAX_HANGING_INDENT {
                self.line.width
            } else {
                outer + NESTED_INDENT
            };
            self.indent = hanging.min(self.width / 2);
        }
        inside(self);
        self.word(close);
        self.indent = outer;
    }

    fn form(&mut self, form: &Form, place: Level) {
        match form {
            _ if self.abandoned => {}
            _ if form.level() <= place => {
                self.bracketed("(", ")", |page| page.form(form, Level::Whole))
            }
            Form::Number(digits) => self.number(digits),
            Form::Name(name) if !self.style.raised => {
                self.word(&escaped(name, self.style.ignores_case))
            }

            Form::Name(text) | Form::Text(text) | Form::Verbatim(text) => self.word(text),
            Form::Node(head, operands) => match self.drawn(head, operands) {
                Some(block) => self.put(block),
                None => self.node(head, operands, form.level()),
            },
        }
    }

    /// The two-dimensional picture of a node, if it has one that fits.
    fn drawn(&mut self, head: &Head, operands: &[Form]) -> Option<Block> {
        let block = match (head, operands) {
            (Head::Power, [base, exponent]) if self.style.raised => self.power(base, exponent),
            (Head::Quotient, [above, below]) if self.style.bars => self.fraction(above, below),
            (Head::Matrix, rows) if self.style.raised => self.matrix(rows),
            _ => return None,
        };
        let block = block.filter(|block| block.width + self.indent <= self.width);
        self.abandoned |= block.is_none() && self.finished.is_none();
        block
    }

    fn power(&self, base: &Form, exponent: &Form) -> Option<Block> {
        let style = Style { lists_terms: false, ..self.style };
        let mut power = self.trial(style, |page| page.form(base, Level::Power))?;
        let exponent =
            self.trial(Style { bars: false, ..style }, |page| page.form(exponent, Level::Whole))?;
        let (column, height) = (power.width, 1 - exponent.bottom);
        power.place(exponent, column, height);
        Some(power)
    }

    fn fraction(&self, above: &Form, below: &Form) -> Option<Block> {
        let (above, below) = (self.block(above, Level::Whole)?, self.block(below, Level::Whole)?);
        let width = above.width.max(below.width) + 2;
        let mut fraction = Block::text(&"-".repeat(width));
        for (height, part) in [(1 - above.bottom, above), (-1 - below.top, below)] {
            let column = (width - part.width) / 2;
            fraction.place(part, column, height);
        }
        Some(fraction)
    }

    fn matrix(&self, rows: &[Form]) -> Option<Block> {
        const GAP: usize = 2;
        let cells = |row: &Form| {
            row.operands()
                .iter()
                .map(|entry| self.block(entry, Level::Whole))
                .collect::<Option<Vec<_>>>()
        };
        let rows = rows.iter().map(cells).collect::<Option<Vec<_>>>()?;
        let column_width = |column| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell: &Block| cell.width).max()
        };
        let widths: Vec<_> = (0..).map_while(column_width).collect();
        let (mut body, mut depth) = (Block::default(), 0);
        for cells in rows {
            let (mut row, mut column) = (Block::default(), 1);
            for (cell, width) in cells.into_iter().zip(&widths) {
                let margin = (width - cell.width) / 2;
                row.place(cell, column + margin, 0);
                column += width + GAP;
            }
            let (top, height) = (row.top, row.top - row.bottom + 1);
            body.place(row, 0, -depth - top);
            depth += height + 1;
        }
        let right = 1 + widths.iter().sum::<usize>() + GAP * widths.len().saturating_sub(1);
        for height in body.bottom..=0 {
            body.place(Block::text("["), 0, height);
            body.place(Block::text("]"), right, height);
        }
        let (mut centred, lift) = (Block::default(), (1 - body.bottom) / 2);
        centred.place(body, 0, lift);
        Some(centred)
    }

    fn node(&mut self, head: &Head, operands: &[Form], level: Level) {
        match head {
            Head::Plus => self.sum(operands),
            Head::Minus => self.unbroken(" - ", &operands[0], level),
            Head::Quotient => {
                self.form(&operands[0], level);
                self.word("/");
                self.form(&operands[1], level);
            }
            Head::Times | Head::Power => {
                let operator = if *head == Head::Times { "*" } else { "**" };
                self.unbroken("", &operands[0], level);
                operands[1..].iter().for_each(|operand| self.unbroken(operator, operand, level));
            }
            Head::Infix(operator) => self.separated(operands, &Head::joint(operator), level),
            Head::Call(name) => {
                self.form(&Form::Name(name.clone()), Level::Whole);
                let outer = std::mem::replace(&mut self.style.lists_terms, false);
                self.bracketed("(", ")", |page| page.separated(operands, ",", Level::Whole));
                self.style.lists_terms = outer;
            }
            Head::List => self.bracketed("{", "}", |page| {
                page.elements(operands, weight(operands, LONG_LIST) >= LONG_LIST)
            }),
            Head::Matrix => self.bracketed("mat(", ")", |page| {
                for (index, row) in operands.iter().enumerate() {
                    if index > 0 {
                        page.word(",");
                        if page.style.raised {
                            page.fold();
                        }
                    }
                    page.bracketed("(", ")", |page| {
                        page.separated(row.operands(), ",", Level::Whole)
                    });
                }
            }),
        }
    }

    fn sum(&mut self, terms: &[Form]) {
        for (index, term) in terms.iter().enumerate() {
            if self.abandoned {
                return;
            }
            let (sign, size) = term
                .negated()
                .map_or((if index > 0 { " + " } else { "" }, term), |size| (" - ", size));
            if self.style.lists_terms && index > 0 {
                self.fold();
            }
            self.unbroken(
                if self.style.lists_terms { sign.trim() } else { sign },
                size,
                Level::Minus,
            );
        }
    }

    /// The separator ends a line, where an operator of arithmetic would start the next.
    fn separated(&mut self, operands: &[Form], separator: &str, place: Level) {
        for (index, operand) in operands.iter().enumerate() {
            if index > 0 {
                self.word(separator);
            }
            if place == Level::Assignment && index + 1 == operands.len() {
                self.hang();
            }
            // A list that is assigned starts on the line of its name.
            if matches!(operand, Form::Node(Head::List, _)) {
                self.form(operand, place)
            } else {
                self.unbroken("", operand, place)
            }
        }
    }

    fn elements(&mut self, elements: &[Form], is_long: bool) {
        for (index, element) in elements.iter().enumerate() {
            let stands_apart = self.style.raised && matches!(element, Form::Node(Head::Matrix, _));
            if index > 0 {
                self.word(",");
            }
            if stands_apart || is_long && index > 0 {
                self.fold();
            }
            self.form(element, Level::Whole);
            if stands_apart {
                self.fold();
            }
            if self.abandoned {
                return;
            }
        }
    }
}

/// One for each atom and operator and for each end of a list of operands, up to `cap`.
fn weight(forms: &[Form], cap: usize) -> usize {
    let mut total = 1;
    for form in forms {
        if total >= cap {
            break;
        }
        total +=
            1 + if let Form::Node(_, operands) = form { weight(operands, cap - total) } else { 0 };
    }
    total
}
