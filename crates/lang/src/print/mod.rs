//! Output. A value is first arranged as a [`Form`], which one of three printers then writes.

mod arrange;
mod block;
mod decimal;
mod form;
mod latex;
mod linear;
mod page;
mod product;
mod shorten;
mod terms;
mod written;

use marden_poly::Var;

use crate::code::Node;
use crate::error::Result;
use crate::switches::Switch;
use crate::value::Value;
use crate::{Format, Session};

pub(crate) use form::{Form, Head};

const DEFAULT_LINE_LENGTH: usize = 80;

/// A value in a message is cut off after this many characters.
const QUOTED_LENGTH: usize = 60;

/// What `order` and `factor` have declared.
#[derive(Default)]
pub(crate) struct Layout {
    pub order: Vec<Var>,
    pub factored: Vec<Var>,
}

impl Session {
    pub(crate) fn line_length(&self) -> usize {
        let screen = self.host.width().filter(|_| !self.files.is_redirected());
        self.settings.line_length.or(screen).unwrap_or(DEFAULT_LINE_LENGTH)
    }

    /// A value on one line, as `--format linear` writes it.
    pub(crate) fn linear(&self, value: &Value) -> Result<String> {
        linear::render(&[self.form(value)?], &self.settings)
    }

    /// A value for a message: in backquotes, and cut off if it is long.
    pub(crate) fn quoted(&self, value: &Value) -> String {
        let form = self.abridged(value, &mut (QUOTED_LENGTH / 2));
        let text = form
            .and_then(|form| linear::render(&[form], &self.settings))
            .unwrap_or_else(|_| "...".to_owned());
        match text.char_indices().nth(QUOTED_LENGTH) {
            Some((end, _)) => format!("`{}...`", &text[..end]),
            None => format!("`{text}`"),
        }
    }

    /// Prints lines of plain text as one piece of output. In LaTeX they are comments.
    pub(crate) fn print_paragraph(&mut self, text: &str) -> Result<()> {
        let text = text.trim_end_matches('\n');
        self.print(&match self.options.format {
            Format::Nat => format!("{text}\n\n"),
            Format::Linear => format!("{text}\n"),
            Format::Latex => text.lines().map(|line| format!("% {line}\n")).collect(),
        })
    }

    fn print_forms(&mut self, forms: &[Form]) -> Result<()> {
        let text = match self.options.format {
            Format::Nat => page::render(forms, self.line_length(), &self.settings)?,
            Format::Linear => linear::render(forms, &self.settings)? + "\n",
            Format::Latex => latex::render(forms)? + "\n",
        };
        self.print(&text)
    }

    /// Prints a value as a statement's result.
    pub(crate) fn show(&mut self, value: &Value) -> Result<()> {
        self.show_result(Vec::new(), value)
    }

    pub(crate) fn show_result(&mut self, targets: Vec<Form>, value: &Value) -> Result<()> {
        if self.settings[Switch::Nero] && value.is_zero() {
            return Ok(());
        }
        if let Some(table) = self.table_of(value).filter(|_| targets.is_empty()) {
            return self.print_paragraph(table);
        }
        if !self.options.shortened || self.files.is_redirected() {
            return self.print_forms(&[assigned(targets, self.form(value)?)]);
        }
        let (form, is_cut) = self.on_screen(value)?;
        let form = assigned(targets, form);
        self.print_forms(&[form])?;
        if is_cut { self.print_paragraph("Shortened: `write ws;` shows it all.") } else { Ok(()) }
    }

    fn table_of<'a>(&self, value: &'a Value) -> Option<&'a str> {
        match value {
            Value::List(list)
                if self.options.format == Format::Nat && self.settings[Switch::Nat] =>
            {
                list.table()
            }
            _ => None,
        }
    }

    pub(crate) fn write(&mut self, items: &[Node]) -> Result<()> {
        let mut forms = Vec::new();
        for item in items {
            match self.eval_shown(item)? {
                (targets, Value::Text(text)) if targets.is_empty() => {
                    forms.push(Form::Verbatim(text.as_str().into()))
                }
                (_, value) if self.settings[Switch::Nero] && value.is_zero() => {}
                (targets, value)
                    if targets.is_empty()
                        && items.len() == 1
                        && self.table_of(&value).is_some() =>
                {
                    return self.show(&value);
                }
                (targets, value) => forms.push(assigned(targets, self.form(&value)?)),
            }
        }
        if forms.is_empty() && !items.is_empty() { Ok(()) } else { self.print_forms(&forms) }
    }
}

fn assigned(mut targets: Vec<Form>, value: Form) -> Form {
    if targets.is_empty() {
        return value;
    }
    targets.push(value);
    Form::node(Head::Infix(":="), targets)
}
