//! Names, and all that is attached to them globally.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use marden_poly::Var;
use marden_syntax::Name;

use crate::builtins::{Builtin, Convention};
use crate::code::Procedure;
use crate::value::Value;

/// A name, as an index into [`Symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(u32);

/// A name has a value and a function, each independent of the other.
#[derive(Default)]
pub(crate) struct Global {
    pub name: Name,
    pub value: Option<Value>,
    /// The value as last evaluated again, and the session's revision at that time.
    pub evaluated: Option<(u64, Value)>,
    /// Whether its value is under evaluation, so that a circular definition is caught.
    pub busy: bool,
    /// Its kernel, once the name has stood for itself in some value.
    pub kernel: Option<Var>,
    /// Whether a `for` loop sets the global, as `share` asks.
    pub shared: bool,
    pub real: bool,
    pub depends_on: Vec<Var>,
    pub function: Function,
    /// The built-in function of this name, even if the user's own has replaced it.
    pub builtin: Option<(&'static Builtin, Convention)>,
    pub properties: Properties,
    /// Values assigned at particular arguments, as by `f(1) := 7`.
    pub table: HashMap<Rc<[Value]>, Value>,
}

#[derive(Default)]
pub(crate) enum Function {
    #[default]
    Unknown,
    Builtin(&'static Builtin, Convention),
    Procedure(Rc<Procedure>),
    Operator,
    Array(Array),
    /// A matrix that was declared without a size.
    Matrix,
}

/// What has been declared of an operator.
#[derive(Clone, Copy, Default)]
pub(crate) struct Properties {
    pub parity: Option<Symmetry>,
    pub exchange: Option<Symmetry>,
    pub linear: bool,
    pub nonzero: bool,
    pub takes_lists: bool,
}

/// What a change of an operator's arguments does to its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Symmetry {
    Keeps,
    Negates,
}

pub(crate) struct Array {
    /// The length along each axis, one more than the declared bound.
    pub lengths: Vec<usize>,
    pub elements: Vec<Value>,
}

#[derive(Default)]
pub(crate) struct Symbols {
    globals: Vec<Global>,
    by_name: HashMap<Name, Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let (symbol, name) = (Symbol(self.globals.len() as u32), Name::from(name));
            self.globals.push(Global { name: name.clone(), ..Global::default() });
            self.by_name.insert(name, symbol);
            symbol
        })
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    /// Whether a name in lower case is one of the language's own, which always ignore case.
    pub fn is_reserved(&self, name: &str) -> bool {
        const WORDS: &[&str] = &[
            "algebraic",
            "arbcomplex",
            "arbint",
            "arbreal",
            "bye",
            "circular",
            "infinity",
            "left_half_plane",
            "lisp",
            "marden_cohn",
            "nil",
            "null",
            "outside_unit_disk",
            "pi",
            "quit",
            "showtime",
            "sturm_schelin",
            "symbolic",
            "unit_disk",
        ];
        WORDS.contains(&name)
            || self.find(name).is_some_and(|symbol| self[symbol].builtin.is_some())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Global> {
        self.globals.iter()
    }
}

impl Index<Symbol> for Symbols {
    type Output = Global;

    fn index(&self, symbol: Symbol) -> &Global {
        &self.globals[symbol.0 as usize]
    }
}

impl IndexMut<Symbol> for Symbols {
    fn index_mut(&mut self, symbol: Symbol) -> &mut Global {
        &mut self.globals[symbol.0 as usize]
    }
}

/// The nearest of `names` to a misspelt one, if any is near.
pub(crate) fn nearest<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.chars().count() / 3).min(4);
    let near = names.filter(|other| other.len().abs_diff(name.len()) <= allowed);
    let (distance, nearest) = near.map(|other| (strsim::osa_distance(name, other), other)).min()?;
    (distance <= allowed).then_some(nearest)
}
