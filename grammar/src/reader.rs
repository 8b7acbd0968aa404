//! Reads a text statement by statement.

use std::borrow::Cow;

use pest::Parser;

use crate::build::Builder;
use crate::error::SyntaxError;
use crate::extent::Extent;
use crate::precedence::Infixes;
use crate::token::{Comments, TokenKind, tokens};
use crate::tree::{Expr, Kind, Span};

pub(crate) use generated::{Grammar, Rule};

#[allow(missing_docs)]
mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "marden.pest"]
    pub struct Grammar;
}

/// The parser's pairs and the tree together, for a statement of names, numbers and operators.
const BYTES_PER_TOKEN: usize = 160;

/// A statement at the top level of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub expression: Expr,
    /// Whether its value is to be shown: false after `$`.
    pub printed: bool,
    /// Its text, terminator included.
    pub span: Span,
}

/// A position in a text of statements. After an error it goes on with the next statement.
pub struct Reader<'a> {
    text: Cow<'a, str>,
    position: usize,
    comments: Comments,
    fits: fn(usize) -> bool,
}

impl<'a> Reader<'a> {
    /// A reader at the start of `text`.
    pub fn new(text: &'a str, comments: Comments) -> Self {
        let text = match comments {
            Comments::Line => Cow::Borrowed(text),
            Comments::Legacy => Cow::Owned(without_legacy_comments(text)),
        };
        Reader { text, position: 0, comments, fits: |_| true }
    }

    /// Refuses a statement if `fits` is false for the bytes that parsing it may take.
    #[must_use]
    pub fn with_memory_check(self, fits: fn(usize) -> bool) -> Self {
        Reader { fits, ..self }
    }

    /// The offset of the first byte that has not been read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The next statement, or `None` at the end. The last terminator may be left out.
    ///
    /// Parsing recurses once for each level of nesting: [`MAX_NESTING`](crate::MAX_NESTING)
    /// levels need a stack of about 100 MB.
    pub fn read(&mut self, infixes: &Infixes) -> Option<Result<Statement, SyntaxError>> {
        self.read_with_case(infixes, &|_| true)
    }

    /// Like [`read`](Self::read), but a name keeps its capitals unless `ignores_case` holds of it in
    /// lower case. Keywords ignore case either way.
    pub fn read_with_case(
        &mut self,
        infixes: &Infixes,
        ignores_case: &dyn Fn(&str) -> bool,
    ) -> Option<Result<Statement, SyntaxError>> {
        let offset = self.position;
        let extent = Extent::of(&self.text[offset..], Comments::Line)?;
        let (start, end) = (offset + extent.range.start, offset + extent.range.end);
        self.position = end;
        if u32::try_from(end).is_err() {
            self.position = self.text.len();
            return Some(Err(SyntaxError::new(
                "a script has a size limit of 4 GB",
                Span::default(),
            )));
        }
        if let Some(token) = extent.too_deep {
            return Some(Err(SyntaxError::too_deep(Span::new(
                offset + token.start,
                offset + token.end,
            ))));
        }
        if !(self.fits)(extent.tokens.saturating_mul(BYTES_PER_TOKEN)) {
            return Some(Err(SyntaxError::new(
                "this statement is too long for the memory limit",
                Span::new(start, end),
            )));
        }
        let statement =
            self.parse(Span::new(start, end), Builder::new(start, infixes, ignores_case));
        Some(statement.map_err(|error| match self.comments {
            Comments::Line => error.suspecting_legacy_comment(&self.text, offset),
            Comments::Legacy => error,
        }))
    }

    fn parse(&self, span: Span, mut builder: Builder) -> Result<Statement, SyntaxError> {
        let text = &self.text[span.range()];
        let offset = span.start as usize;
        let pairs = Grammar::parse(Rule::top, text)
            .map_err(|error| SyntaxError::from_pest(&error, text, offset))?;
        let mut statement =
            Statement { expression: Expr { kind: Kind::Empty, span }, printed: true, span };
        for pair in pairs {
            match pair.as_rule() {
                Rule::terminator => statement.printed = pair.as_str() == ";",
                Rule::EOI => {}
                _ => statement.expression = builder.build(pair)?,
            }
        }
        Ok(statement)
    }
}

/// The text with spaces for its comments, byte for byte, so that spans still hold.
fn without_legacy_comments(text: &str) -> String {
    let mut blanked = String::with_capacity(text.len());
    for token in tokens(text, Comments::Legacy).filter(|token| token.kind == TokenKind::Comment) {
        blanked.push_str(&text[blanked.len()..token.range.start]);
        blanked.extend(std::iter::repeat_n(' ', token.range.len()));
    }
    blanked.push_str(&text[blanked.len()..]);
    blanked
}
