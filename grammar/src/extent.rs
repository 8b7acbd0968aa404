//! Where a statement ends and how deeply it nests, found before the recursive parser sees it.

use std::ops::Range;

use crate::token::{COMMANDS, Comments, TokenKind, tokens};

/// The deepest nesting of brackets, statements and operators in one statement.
pub const MAX_NESTING: usize = 10_000;

/// Whether a text, as typed so far, can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// Every statement has its terminator.
    Complete,
    /// Only the last `;` is missing.
    Unterminated,
    /// A bracket, block, string or procedure is still open.
    Open,
}

/// Says whether more must be typed before `text` can be run.
pub fn completeness(mut text: &str, comments: Comments) -> Completeness {
    while let Some(extent) = Extent::of(text, comments) {
        if extent.completeness != Completeness::Complete {
            return extent.completeness;
        }
        text = &text[extent.range.end..];
    }
    Completeness::Complete
}

/// The first statement of a text.
pub(crate) struct Extent {
    pub range: Range<usize>,
    pub completeness: Completeness,
    pub tokens: usize,
    /// The token at which the nesting passes the limit.
    pub too_deep: Option<Range<usize>>,
}

impl Extent {
    /// `None` if the text holds only comments.
    pub fn of(text: &str, comments: Comments) -> Option<Extent> {
        let mut tokens =
            tokens(text, comments).filter(|token| token.kind != TokenKind::Comment).peekable();
        let start = tokens.peek()?.range.start;
        let mut nesting = Nesting::default();
        let (mut in_heading, mut in_procedure, mut unclosed) = (false, false, false);
        let (mut too_deep, mut count) = (None, 0);
        for (index, token) in tokens.enumerate() {
            count += 1;
            let word = &text[token.range.clone()];
            if token.kind == TokenKind::Terminator {
                nesting.terminate();
                if nesting.open.is_empty() && !std::mem::take(&mut in_heading) {
                    let range = start..token.range.end;
                    return Some(Extent {
                        range,
                        completeness: Completeness::Complete,
                        tokens: count,
                        too_deep,
                    });
                }
                continue;
            }
            if index < 2 && is_one_of(word, &["procedure", "matrixproc", "listproc"]) {
                in_heading = true;
            }
            in_procedure = in_heading;
            unclosed = token.kind == TokenKind::Unclosed;
            nesting.read(token.kind, word, token.range.start);
            if nesting.depth > MAX_NESTING {
                too_deep.get_or_insert(token.range);
            }
        }
        let open = unclosed || in_procedure || !nesting.open.is_empty();
        let completeness = if open { Completeness::Open } else { Completeness::Unterminated };
        Some(Extent { range: start..text.len(), completeness, tokens: count, too_deep })
    }
}

/// The innermost bracket or block that is open at the end of `text`.
pub(crate) fn innermost_open(text: &str) -> Option<Range<usize>> {
    let mut nesting = Nesting::default();
    for token in tokens(text, Comments::Line) {
        nesting.read(token.kind, &text[token.range.clone()], token.range.start);
    }
    nesting.open.pop().map(|level| level.opener)
}

struct Level {
    opener: Range<usize>,
    /// Whether it holds statements, as `<<` and `begin` do.
    is_block: bool,
    /// The depth and the floor outside it.
    outside: (usize, usize),
}

/// An upper bound on the parser's recursion. A statement such as `if` nests without a bracket.
#[derive(Default)]
struct Nesting {
    open: Vec<Level>,
    depth: usize,
    /// The depth to which a comma returns: a command's arguments go on past it.
    floor: usize,
}

impl Nesting {
    fn read(&mut self, kind: TokenKind, word: &str, start: usize) {
        match kind {
            TokenKind::Open => self.enter(start..start + word.len(), word == "<<"),
            TokenKind::Close => self.leave(word == ">>"),
            TokenKind::Symbol if word == "," => self.depth = self.floor,
            TokenKind::Word if word.as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic) => {
                if word.eq_ignore_ascii_case("begin") {
                    self.enter(start..start + word.len(), true);
                } else if word.eq_ignore_ascii_case("end") {
                    self.leave(true);
                } else if is_one_of(word, &["if", "for", "foreach", "while", "repeat", "return"]) {
                    self.depth += 1;
                } else if is_one_of(word, &["forall", "all", "where"]) || is_one_of(word, COMMANDS)
                {
                    self.depth += 1;
                    self.floor = self.depth;
                }
            }
            _ => {}
        }
    }

    fn enter(&mut self, opener: Range<usize>, is_block: bool) {
        self.open.push(Level { opener, is_block, outside: (self.depth, self.floor) });
        self.depth += 1;
        self.floor = self.depth;
    }

    fn leave(&mut self, is_block: bool) {
        if is_block {
            self.terminate();
        }
        if let Some(level) = self.open.pop_if(|level| level.is_block == is_block) {
            (self.depth, self.floor) = level.outside;
        }
    }

    /// A terminator inside brackets is an error, and the statement ends there all the same.
    fn terminate(&mut self) {
        while self.open.pop_if(|level| !level.is_block).is_some() {}
        self.depth = self.open.last().map_or(0, |level| level.outside.0 + 1);
        self.floor = self.depth;
    }
}

fn is_one_of(word: &str, choices: &[&str]) -> bool {
    choices.iter().any(|choice| word.eq_ignore_ascii_case(choice))
}
