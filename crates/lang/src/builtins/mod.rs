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
mod signature;
mod solve;
mod structure;
mod system;

use crate::Session;
use crate::error::{Error, Result};
use crate::symbol::{Function, Symbols};
use crate::value::Value;

pub use roots::{CountReport, CountRequest, Subject};
pub(crate) use signature::{Convention, Kind, Parameter, Signature, signature};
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
    pub signature: Signature,
    /// What it gives, in a sentence or two.
    pub summary: &'static str,
    /// Statements that show it at work. `help` and the reference run them.
    pub example: &'static str,
    /// It gets as many arguments as the signature allows.
    pub run: fn(&mut Session, &[Value]) -> Result<Value>,
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature.name
    }
}

#[cold]
pub(crate) fn wrong_count(signature: impl std::fmt::Display, count: usize) -> Error {
    Error::new(format!(
        "expected {signature}, but found {count} argument{}",
        if count == 1 { "" } else { "s" }
    ))
}

/// Whether it is a function such as `sin`, which `operator` leaves as it is.
pub(crate) fn is_elementary(builtin: &Builtin) -> bool {
    elementary::FUNCTIONS.iter().any(|elementary| elementary.name() == builtin.name())
}

pub(crate) fn install(symbols: &mut Symbols) {
    for builtin in chapters().flat_map(|(_, functions)| functions) {
        let (symbol, convention) = (symbols.intern(builtin.name()), builtin.signature.convention());
        debug_assert!(symbols[symbol].builtin.is_none(), "{} is declared twice", builtin.name());
        symbols[symbol].builtin = Some((builtin, convention));
        symbols[symbol].function = Function::Builtin(builtin, convention);
    }
    for name in ["arbcomplex", "arbint", "arbreal"] {
        let symbol = symbols.intern(name);
        symbols[symbol].function = Function::Operator;
    }
}
