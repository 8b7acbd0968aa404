//! The built-in functions. Each is declared once, as a [`Builtin`]: the check of its arguments,
//! `help`, completion and the reference page all come from that.

mod decompose;
mod eigen;
mod elementary;
mod fractions;
mod lists;
mod matrices;
mod numbers;
pub(crate) mod outside;
mod polynomials;
mod predicates;
mod roots;
mod solve;
mod structure;
mod system;

use crate::Session;
use crate::error::{Error, Result};
use crate::symbol::{Function, Symbols};
use crate::value::Value;

pub use roots::{CountReport, CountRequest, Subject};
pub(crate) use system::State;

/// The chapters of the reference, each with its functions.
pub(crate) fn chapters() -> impl Iterator<Item = (&'static str, &'static [Builtin])> {
    let own = [
        ("Polynomials", polynomials::FUNCTIONS),
        ("Division and factors", fractions::FUNCTIONS),
        ("Equations", solve::FUNCTIONS),
        ("Numbers", numbers::FUNCTIONS),
        ("Elementary functions", elementary::FUNCTIONS),
        ("Lists", lists::FUNCTIONS),
        ("Matrices", matrices::FUNCTIONS),
        ("Predicates", predicates::FUNCTIONS),
        ("Parts of expressions", structure::FUNCTIONS),
        ("The session", system::FUNCTIONS),
    ];
    roots::CHAPTERS.iter().copied().chain(own)
}

pub(crate) struct Builtin {
    /// As in `roots(p[, x[, digits]])`. Each `[` starts an optional group, and `...` allows more.
    pub signature: &'static str,
    /// What it gives, in a sentence or two.
    pub summary: &'static str,
    /// Statements that show it at work. `help` and the reference run them.
    pub example: &'static str,
    /// It gets as many arguments as the signature allows.
    pub run: fn(&mut Session, &[Value]) -> Result<Value>,
}

/// The numbers of arguments that a signature allows: bit `n` for `n`, the last bit for more.
#[derive(Clone, Copy)]
pub(crate) struct Arity(u32);

impl Arity {
    #[inline]
    pub fn allows(self, count: usize) -> bool {
        self.0 >> count.min(u32::BITS as usize - 1) & 1 == 1
    }
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    fn parameter_text(&self) -> &'static str {
        self.signature[self.name().len()..].trim_matches(['(', ')'])
    }

    fn arity(&self) -> Arity {
        let (mut allowed, mut count) = (0, 0);
        for group in self.parameter_text().split('[') {
            // A parameter may be written as a list, `{a, from, to}`.
            let outside_braces: String =
                group.split(['{', '}']).step_by(2).collect::<Vec<_>>().join("list");
            count += outside_braces
                .split([',', ' ', ']'])
                .filter(|word| !matches!(*word, "" | "..."))
                .count();
            allowed |= if group.contains("...") { u32::MAX << count } else { 1 << count };
        }
        Arity(allowed)
    }

    /// Whether an argument is a count, an index or a modulus, which `on modular` leaves alone.
    pub fn counts_at(&self, index: usize) -> bool {
        let parameter = self
            .parameter_text()
            .split([',', ' ', '[', ']'])
            .filter(|word| !word.is_empty())
            .nth(index);
        matches!(parameter, Some("n" | "k" | "row" | "column" | "modulus" | "digits"))
    }

    #[cold]
    pub fn wrong_count(&self, count: usize) -> Error {
        wrong_count(self.signature, count)
    }
}

pub(crate) fn wrong_count(signature: &str, count: usize) -> Error {
    Error::new(format!(
        "expected {signature}, but found {count} argument{}",
        if count == 1 { "" } else { "s" }
    ))
}

/// Whether it is a function such as `sin`, which `operator` leaves as it is.
pub(crate) fn is_elementary(builtin: &Builtin) -> bool {
    elementary::FUNCTIONS.iter().any(|elementary| elementary.signature == builtin.signature)
}

pub(crate) fn install(symbols: &mut Symbols) {
    for builtin in chapters().flat_map(|(_, functions)| functions) {
        let (symbol, arity) = (symbols.intern(builtin.name()), builtin.arity());
        debug_assert!(symbols[symbol].builtin.is_none(), "{} is declared twice", builtin.name());
        symbols[symbol].builtin = Some((builtin, arity));
        symbols[symbol].function = Function::Builtin(builtin, arity);
    }
    for name in ["arbcomplex", "arbint", "arbreal"] {
        let symbol = symbols.intern(name);
        symbols[symbol].function = Function::Operator;
    }
}
