//! Puts values into the words of an error.

use super::{Printer, linear};
use crate::diagnostic::{Diagnostic, Sources};
use crate::error::{Error, Words};
use crate::value::Value;

/// A value in a message is cut off after this many characters.
const QUOTED_LENGTH: usize = 60;

impl Printer<'_> {
    /// A value for a message: in backquotes, and cut off if it is long.
    pub fn quoted(&self, value: &Value) -> String {
        let form = self.abridged(value, &mut (QUOTED_LENGTH / 2));
        let text = form
            .and_then(|form| linear::render(&[form], &self.algebra.settings))
            .unwrap_or_else(|_| "...".to_owned());
        match text.char_indices().nth(QUOTED_LENGTH) {
            Some((end, _)) => format!("`{}...`", &text[..end]),
            None => format!("`{text}`"),
        }
    }

    /// A value with its kind, for a message.
    pub fn described(&self, value: &Value) -> String {
        let kind = match value {
            Value::Nothing => return "no value".to_owned(),
            Value::True => "the truth value ",
            Value::List(_) => "the list ",
            Value::Equation(_) => "the equation ",
            Value::Matrix(_) => "the matrix ",
            Value::Text(_) => "the string ",
            Value::Rule(_) => "the rule ",
            Value::Condition(_) => "the condition ",
            _ => "",
        };
        format!("{kind}{}", self.quoted(value))
    }

    fn sentence(&self, message: &[Words]) -> String {
        let text = |words: &Words| match words {
            Words::Text(text) => text.clone(),
            Words::Quoted(value) => self.quoted(value),
            Words::Described(value) => self.described(value),
        };
        message.iter().map(text).collect()
    }

    /// An error as the user sees it, but for its place.
    pub fn diagnostic(&self, error: Error) -> Diagnostic {
        Sources::default().describe(self.worded(error), &self.algebra.symbols)
    }

    /// The same error, with its values written as the switches now say.
    pub fn worded(&self, error: Error) -> Error {
        error.amend(|fault| fault.message = vec![self.sentence(&fault.message).into()])
    }
}
