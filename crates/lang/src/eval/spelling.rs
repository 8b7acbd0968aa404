//! How names have been typed. They ignore case, so `M` and `m` are one mass and `I` is no inertia.
//!
//! The statements are scanned only when a root-location function asks. A name is in its input if it
//! is in the statement under way, or in a statement that defines one that is.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use marden_poly::limit;
use marden_syntax::{COMMANDS, Comments, KEYWORDS, Name, Span, TokenKind, tokens};

use crate::diagnostic::Sources;
use crate::error::Result;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    TwoCases(String, String),
    CapitalI,
    /// `e` or `E`, where it looks like a parameter.
    LetterE(String),
}

impl Doubt {
    /// A warning's message and help.
    pub fn wording(&self) -> (String, &'static str) {
        match self {
            Doubt::TwoCases(one, other) => (
                format!("`{one}` and `{other}` are the same name, since names ignore case"),
                "rename one, or make case count with `--case-sensitive` or `off lower`",
            ),
            Doubt::CapitalI => (
                "`I` is the imaginary unit, since names ignore case".to_owned(),
                "write `i` for that; for a name of your own, make case count with `--case-sensitive` or `off lower`",
            ),
            Doubt::LetterE(letter) => (
                format!(
                    "`{letter}` is the base of natural logarithms, 2.718..., and not a parameter"
                ),
                "write `exp(1)` for that, or give the parameter another name",
            ),
        }
    }
}

/// The words of one statement, in lower case.
type Words = Rc<BTreeSet<String>>;

#[derive(Default)]
pub(crate) struct Spellings {
    /// Statements that have not been scanned, each with whether it ignored case.
    pending: Vec<(Span, Comments, bool)>,
    /// The ways in which each word has been typed while case was ignored.
    ways: HashMap<String, BTreeSet<String>>,
    /// For each name, the words of the statements that define it.
    definitions: HashMap<String, Vec<Words>>,
    latest: Words,
    /// The names of the input that was last looked at, unless a statement has come since.
    reviewed: Option<Vec<Name>>,
}

/// Words of their own, for the spellings that matter only in the statement where they stand.
const CAPITAL_I: &str = "capital I";
const BARE_E: [(&str, &str); 2] = [("e", "bare e"), ("E", "bare E")];

impl Spellings {
    pub fn record(&mut self, statement: Span, comments: Comments, ignores_case: bool) {
        self.pending.push((statement, comments, ignores_case));
        self.reviewed = None;
    }

    pub fn has_seen(&self, spelling: &str) -> bool {
        self.ways.get(&spelling.to_ascii_lowercase()).is_some_and(|ways| ways.contains(spelling))
    }

    /// What is doubtful in an input that has these free `names`.
    pub fn doubts(
        &mut self,
        sources: &Sources,
        names: &[Name],
        is_reserved: impl Fn(&str) -> bool,
    ) -> Result<Vec<Doubt>> {
        if self.reviewed.replace(names.to_vec()).as_deref() == Some(names) {
            return Ok(Vec::new());
        }
        for (statement, comments, ignores_case) in std::mem::take(&mut self.pending) {
            limit::poll()?;
            self.scan(sources.text(statement), comments, ignores_case);
        }
        let mut pending: Vec<&str> = self
            .latest
            .iter()
            .map(String::as_str)
            .chain(names.iter().map(|name| &**name))
            .collect();
        let mut reached = BTreeSet::new();
        while let Some(word) = pending.pop() {
            if reached.insert(word) {
                let defining = self.definitions.get(word).into_iter().flatten();
                pending.extend(defining.flat_map(|words| words.iter().map(String::as_str)));
            }
        }
        let mut doubts = Vec::new();
        for &word in reached.iter().filter(|word| !is_reserved(word)) {
            let mut ways = self.ways.get(word).into_iter().flatten().cloned();
            doubts.extend(
                ways.next()
                    .zip(ways.next())
                    .filter(|_| word != "i")
                    .map(|(one, other)| Doubt::TwoCases(one, other)),
            );
        }
        let is_free = |name| !self.definitions.contains_key(name);
        doubts.extend((reached.contains(CAPITAL_I) && is_free("i")).then_some(Doubt::CapitalI));
        // After `a`, `b`, `c` and `d` a lone `e` is a coefficient. Among small letters `E` is a modulus.
        let has = |letter| names.iter().any(|name| &**name == letter);
        for (letter, word) in BARE_E {
            let is_doubtful = reached.contains(word) && has("e") && (letter == "E" || has("d"));
            doubts.extend(is_doubtful.then(|| Doubt::LetterE(letter.to_owned())));
        }
        Ok(doubts)
    }

    fn scan(&mut self, text: &str, comments: Comments, ignores_case: bool) {
        let mut ways = BTreeMap::<String, BTreeSet<&str>>::new();
        let (mut marks, mut defined, mut locals) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let (mut previous, mut is_declaring) = (String::new(), false);
        let has_small_letters = text.bytes().any(|byte| byte.is_ascii_lowercase());
        for token in tokens(text, comments) {
            is_declaring &= token.kind != TokenKind::Terminator;
            if token.kind != TokenKind::Word {
                continue;
            }
            let (typed, after) = (&text[token.range.clone()], text[token.range.end..].trim_start());
            let word = if ignores_case || KEYWORDS.contains(&&*typed.to_ascii_lowercase()) {
                typed.to_ascii_lowercase()
            } else {
                typed.to_owned()
            };
            if is_declaring
                || matches!(&*previous, "for" | "each" | "foreach" | "all" | "forall")
                || text[..token.range.start].ends_with('~')
            {
                locals.insert(word.clone());
            } else if matches!(&*previous, "procedure" | "let") || is_assigned(after) {
                defined.insert(word.clone());
            }
            is_declaring |= previous == "procedure"
                || matches!(&*word, "scalar" | "integer" | "real")
                    && !after.get(..9).is_some_and(|next| next.eq_ignore_ascii_case("procedure"));
            let is_base = after.starts_with('^') || after.starts_with("**");
            let is_bare = |letter: &str| {
                typed == letter && !is_base && (letter == "e" || ignores_case && has_small_letters)
            };
            marks.extend(BARE_E.iter().filter(|bare| is_bare(bare.0)).map(|bare| (bare.1, "e")));
            marks.extend((ignores_case && typed == "I").then_some((CAPITAL_I, "i")));
            if !(KEYWORDS.contains(&&*word) || COMMANDS.contains(&&*word) || typed.contains('!')) {
                ways.entry(word.clone()).or_default().insert(typed);
            }
            previous = word;
        }
        // A local is another name than the global, unless it has two spellings here.
        ways.retain(|word, ways| ways.len() > 1 || !locals.contains(word));
        let marks =
            marks.into_iter().filter(|mark| !locals.contains(mark.1)).map(|mark| mark.0.to_owned());
        self.latest = Rc::new(ways.keys().cloned().chain(marks).collect());
        for name in defined.difference(&locals) {
            let known = self.definitions.entry(name.clone()).or_default();
            if !known.contains(&self.latest) {
                known.push(self.latest.clone());
            }
        }
        for (word, typed) in ways.into_iter().filter(|_| ignores_case) {
            self.ways.entry(word).or_default().extend(typed.into_iter().map(str::to_owned));
        }
    }
}

/// Whether the text after a name makes it, or an element of it, the target of `:=`.
fn is_assigned(after: &str) -> bool {
    /// Indices are short, and a search without a bound would be quadratic in nested calls.
    const LONGEST_INDICES: usize = 200;
    let mut depth = 0;
    for (at, character) in after.char_indices().take(LONGEST_INDICES) {
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ if depth > 0 || character.is_whitespace() => {}
            _ => return after[at..].starts_with(":="),
        }
    }
    false
}
