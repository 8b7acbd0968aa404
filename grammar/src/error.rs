//! Syntax errors, in the user's words.

use pest::error::{ErrorVariant, InputLocation};

use crate::extent::{MAX_NESTING, innermost_open};
use crate::reader::Rule;
use crate::token::{Comments, TokenKind, tokens};
use crate::tree::Span;

/// Text that is not a statement.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What was expected, and what was found.
    pub message: String,
    /// The place.
    pub span: Span,
    /// A likely cure.
    pub help: Option<String>,
    /// The bracket or block that is open there.
    pub opener: Option<Span>,
}

impl SyntaxError {
    pub(crate) fn new(message: impl Into<String>, span: Span) -> Self {
        SyntaxError { message: message.into(), span, help: None, opener: None }
    }

    pub(crate) fn too_deep(span: Span) -> Self {
        SyntaxError::new(format!("the nesting passes the limit of {MAX_NESTING} levels"), span)
    }

    pub(crate) fn with_help(self, help: &str) -> Self {
        SyntaxError { help: Some(help.to_owned()), ..self }
    }

    /// `text` is the statement, which starts at `offset`.
    pub(crate) fn from_pest(error: &pest::error::Error<Rule>, text: &str, offset: usize) -> Self {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let expected = match &error.variant {
            ErrorVariant::ParsingError { positives, .. } => expectation(positives),
            ErrorVariant::CustomError { message } => message.clone(),
        };
        let token =
            tokens(&text[at..], Comments::Line).find(|token| token.kind != TokenKind::Comment);
        let last = text.trim_end().len();
        let range =
            token.as_ref().map_or(last..last, |token| at + token.range.start..at + token.range.end);
        let word = &text[range.clone()];
        let message = match token.map(|token| token.kind) {
            Some(TokenKind::Unclosed) if word.starts_with('"') => {
                "this string has no closing `\"`".to_owned()
            }
            None => format!("expected {expected}, but the input ends here"),
            Some(TokenKind::Text) => format!("expected {expected}, but found a string"),
            Some(_) => {
                let shown: String = word.chars().take(30).flat_map(printable).collect();
                format!("expected {expected}, but found `{shown}`")
            }
        };
        let closes = word.is_empty()
            || [";", "$", ")", "}", ">>"].contains(&word)
            || word.eq_ignore_ascii_case("end");
        let opener = innermost_open(&text[..at])
            .filter(|_| closes && !expected.starts_with("an expression"));
        SyntaxError {
            message,
            span: Span::new(offset + range.start, offset + range.end),
            help: help(text, word, &text[..range.start]).map(str::to_owned),
            opener: opener.map(|opener| Span::new(offset + opener.start, offset + opener.end)),
        }
    }

    /// Adds a hint if the place would lie in a comment, were `%` to run to the next `;`.
    pub(crate) fn suspecting_legacy_comment(self, text: &str, from: usize) -> Self {
        let before = &text[from..(self.span.start as usize).max(from)];
        let continues = tokens(before, Comments::Legacy).last().is_some_and(|token| {
            let comment = &before[token.range];
            // Prose has no assignments, and fails to parse within a line or two.
            let is_prose =
                comment.lines().skip(1).filter(|line| !line.trim_start().starts_with('%')).count()
                    <= 2
                    && !comment.contains(":=");
            comment.starts_with('%') && !comment.ends_with(';') && is_prose
        });
        if continues && self.help.is_none() {
            self.with_help(
                "if the `%` comment above runs on to the next `;`, use --legacy-comments",
            )
        } else {
            self
        }
    }
}

fn printable(character: char) -> Vec<char> {
    if character.is_control() { character.escape_default().collect() } else { vec![character] }
}

fn help(statement: &str, found: &str, before: &str) -> Option<&'static str> {
    let first =
        tokens(statement, Comments::Line).next().map(|token| statement[token.range].to_lowercase());
    Some(match found {
        _ if matches!(first.as_deref(), Some("symbolic" | "lisp")) => "Lisp mode is outside marden",
        "[" | "]" => "a list is written `{a, b}`, and an element of an array `a(1)`",
        "=" if before.ends_with('=') => "`=` compares, and `:=` assigns",
        ">" if before.ends_with('<') => "`neq` means not equal",
        "#" => "a comment starts with `%`",
        "/" if statement[before.len()..].starts_with("//") => {
            "a comment starts with `%`; the `//` of rules is outside marden"
        }
        "&" | "|" => "conditions are joined with `and` and `or`",
        "“" | "”" => "a string stands between plain quotes, `\"`",
        _ if found.eq_ignore_ascii_case("else") => "no `;` stands before `else`",
        _ if found.eq_ignore_ascii_case("procedure") => {
            "a procedure is defined at the top level, after a `;`"
        }
        _ => return None,
    })
}

/// What the rules that could have matched mean to a user.
fn expectation(rules: &[Rule]) -> String {
    let has = |wanted: &[Rule]| rules.iter().any(|rule| wanted.contains(rule));
    // After an operand another may follow, but an operator is what the user left out.
    let after_operand = has(&[Rule::times]);
    if !after_operand
        && has(&[
            Rule::number,
            Rule::expression,
            Rule::body,
            Rule::step,
            Rule::one_rule,
            Rule::rules,
        ])
    {
        return "an expression".to_owned();
    }
    let words = [
        (Rule::close_bracket, "`)`"),
        (Rule::close_brace, "`}`"),
        (Rule::close_group, "`>>`"),
        (Rule::end_, "`end`"),
        (Rule::then_, "`then`"),
        (Rule::do_, "`do`"),
        (Rule::action, "`do`, `sum`, `product`, `collect`, `join`"),
        (Rule::colon, "`:`"),
        (Rule::step_, "`step`"),
        (Rule::until_, "`until`"),
        (Rule::in_, "`in`"),
        (Rule::on_, "`on`"),
        (Rule::such_that, "`such that`"),
        (Rule::comma, "`,`"),
        (Rule::terminator, "`;`"),
    ];
    let mut found: Vec<_> =
        words.iter().filter(|(rule, _)| rules.contains(rule)).map(|(_, word)| *word).collect();
    if after_operand {
        found.push("an operator");
    } else {
        let others = [
            (Rule::name, "a name"),
            (Rule::local, "a name"),
            (Rule::assign, "`:=`"),
            (Rule::command_start, "`let`"),
        ];
        found.extend(others.iter().filter(|(rule, _)| rules.contains(rule)).map(|(_, word)| *word));
    }
    match found.split_last() {
        None => "a statement".to_owned(),
        Some((only, [])) => (*only).to_owned(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}
