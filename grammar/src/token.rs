//! A scanner that never fails. It finds where statements end, and serves editors.

use std::ops::Range;

/// The words that structure statements.
pub const KEYWORDS: &[&str] = &[
    "all",
    "and",
    "begin",
    "collect",
    "do",
    "each",
    "else",
    "end",
    "eq",
    "for",
    "forall",
    "foreach",
    "go",
    "goto",
    "if",
    "integer",
    "join",
    "neq",
    "not",
    "or",
    "procedure",
    "product",
    "repeat",
    "return",
    "scalar",
    "step",
    "such",
    "sum",
    "that",
    "then",
    "to",
    "until",
    "when",
    "where",
    "while",
];

/// The words that take a list of arguments without brackets, such as `write a, b`.
pub const COMMANDS: &[&str] = &[
    "antisymmetric",
    "array",
    "clear",
    "clearrules",
    "depend",
    "even",
    "factor",
    "in",
    "infix",
    "korder",
    "let",
    "linear",
    "listargp",
    "load",
    "load_package",
    "match",
    "matrix",
    "nodepend",
    "noncom",
    "nonzero",
    "odd",
    "off",
    "on",
    "operator",
    "order",
    "out",
    "precedence",
    "realvalued",
    "remfac",
    "saveas",
    "share",
    "shut",
    "symmetric",
    "weight",
    "write",
    "wtlevel",
];

/// How far a `%` comment runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Comments {
    /// To the end of the line.
    #[default]
    Line,
    /// To the next `;`, as in programs of the 1980s.
    Legacy,
}

/// A piece of text other than white space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Its bytes.
    pub range: Range<usize>,
}

/// The kinds of [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// A name or a keyword.
    Word,
    /// A run of digits.
    Number,
    /// A string.
    Text,
    /// A comment of any style.
    Comment,
    /// A string or comment that the text ends in.
    Unclosed,
    /// `(`, `{` or `<<`.
    Open,
    /// `)`, `}` or `>>`.
    Close,
    /// `;` or `$`.
    Terminator,
    /// Any other character.
    Symbol,
}

/// The tokens of any text.
pub fn tokens(text: &str, comments: Comments) -> impl Iterator<Item = Token> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let rest = text[position..].trim_start_matches(is_space);
        let (kind, length) = first_token(rest, comments)?;
        let start = text.len() - rest.len();
        position = start + length;
        Some(Token { kind, range: start..position })
    })
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

fn first_token(text: &str, comments: Comments) -> Option<(TokenKind, usize)> {
    let closed =
        |kind, end: Option<usize>| end.map_or((TokenKind::Unclosed, text.len()), |end| (kind, end));
    Some(match text.chars().next()? {
        '%' if comments == Comments::Legacy => {
            (TokenKind::Comment, text.find(';').map_or(text.len(), |at| at + 1))
        }
        '%' => (TokenKind::Comment, text.find(['\n', '\r']).unwrap_or(text.len())),
        '/' if text.starts_with("/*") => {
            closed(TokenKind::Comment, text[2..].find("*/").map(|at| at + 4))
        }
        '"' => closed(TokenKind::Text, text[1..].find('"').map(|at| at + 2)),
        '(' | '{' => (TokenKind::Open, 1),
        ')' | '}' => (TokenKind::Close, 1),
        '<' if text.starts_with("<<") => (TokenKind::Open, 2),
        '>' if text.starts_with(">>") => (TokenKind::Close, 2),
        ';' | '$' => (TokenKind::Terminator, 1),
        '0'..='9' => (TokenKind::Number, text.bytes().take_while(u8::is_ascii_digit).count()),
        first if first.is_alphabetic() || first == '!' => {
            let length = word_length(text);
            if text[..length].eq_ignore_ascii_case("comment") {
                closed(TokenKind::Comment, text.find([';', '$']).map(|at| at + 1))
            } else {
                (TokenKind::Word, length)
            }
        }
        other => (TokenKind::Symbol, other.len_utf8()),
    })
}

fn word_length(text: &str) -> usize {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '!' {
            characters.next();
        } else if !(character.is_alphabetic() || character.is_ascii_digit() || character == '_') {
            return at;
        }
    }
    text.len()
}
