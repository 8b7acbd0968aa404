//! Colours for the entry being typed.

use marden_syntax::{COMMANDS, Comments, KEYWORDS, Token, TokenKind, tokens};

pub const DIM: &str = "2";
const KEYWORD: &str = "35";
const DEFINED: &str = "36";
const TEXT: &str = "32";
const MATCHED: &str = "1;7";
const UNMATCHED: &str = "1;31";

pub fn painted(text: &str, style: &str) -> String {
    format!("\x1b[{style}m{text}\x1b[0m")
}

/// Marks keywords, defined names, strings and comments, and the bracket at the cursor with its partner.
pub fn highlighted(
    line: &str,
    cursor: Option<usize>,
    comments: Comments,
    is_defined: impl Fn(&str) -> bool,
) -> String {
    let tokens: Vec<_> = tokens(line, comments).collect();
    let partners = partners(line, &tokens);
    let touches = |index: &usize| {
        cursor.is_some_and(|cursor| {
            (tokens[*index].range.start..=tokens[*index].range.end).contains(&cursor)
        })
    };
    let marked =
        (0..tokens.len()).filter(touches).find_map(|index| Some([index, partners[index]?]));
    let (mut painted_line, mut copied) = (String::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let text = &line[token.range.clone()];
        let word = text.to_lowercase();
        let style = match token.kind {
            _ if marked.is_some_and(|pair| pair.contains(&index)) => MATCHED,
            TokenKind::Close if partners[index].is_none() => UNMATCHED,
            TokenKind::Word if KEYWORDS.contains(&&*word) || COMMANDS.contains(&&*word) => KEYWORD,
            TokenKind::Word if is_defined(&word) => DEFINED,
            TokenKind::Text | TokenKind::Unclosed => TEXT,
            TokenKind::Comment => DIM,
            _ => continue,
        };
        painted_line = painted_line + &line[copied..token.range.start] + &painted(text, style);
        copied = token.range.end;
    }
    painted_line + &line[copied..]
}

/// For each bracket, the index of the token that pairs with it.
fn partners(line: &str, tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut partners, mut open) = (vec![None; tokens.len()], Vec::new());
    let text = |index: usize| &line[tokens[index].range.clone()];
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == TokenKind::Open {
            open.push(index);
        } else if let Some(opener) = open.pop_if(|opener| {
            matches!((text(*opener), text(index)), ("(", ")") | ("{", "}") | ("<<", ">>"))
        }) {
            (partners[opener], partners[index]) = (Some(index), Some(opener));
        }
    }
    partners
}
