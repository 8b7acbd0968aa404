//! Exact constants such as `sqrt(2)`, `cos(3/10)` and `exp(i)`, and polynomials that have them for
//! coefficients.
//!
//! A number is a [`RationalFunction`] whose variables [`Constants`] has definitions for. Any other
//! variable is a real unknown.
//!
//! ```
//! use marden_poly::{Poly, Var};
//! use marden_roots::constants::{Constants, Definition, Function};
//! use marden_roots::{Counts, Region};
//!
//! let (i, z, cosine) = (Var(0), Var(1), Var(2));
//! let mut constants = Constants::new(i);
//! constants.define(cosine, Definition::Apply(Function::Cos, Poly::one().into()))?;
//! // z^2 - 2*cos(1)*z + 1
//! let p = Poly::monomial(1, [(z, 2)])? + Poly::monomial(-2, [(z, 1), (cosine, 1)])? + Poly::one();
//! assert_eq!(constants.count(&p, z, &Region::unit_disk())?, Counts { inside: 0, on: 2, outside: 0 });
//! # Ok::<(), marden_roots::Error>(())
//! ```
//!
//! An enclosure proves that a number is not zero. To prove that it is, every function is written
//! in exponentials, logarithms and roots, and the laws of those are applied. That decides all
//! algebraic numbers. A transcendental identity that does not follow so is never guessed: it is
//! [`Error::Undecided`].

mod atoms;
mod basis;
mod conjugate;
mod count;
mod enclose;
mod euclid;
mod find;
mod interval;
mod model;
mod numbers;
mod place;
mod rank;
mod steps;
mod table;
mod zero;

use std::collections::HashMap;

use marden_poly::{Poly, RationalFunction, Var};

use self::atoms::Atom;
pub(crate) use self::model::MAX_FIELD_DEGREE;
pub use self::table::{Change, Table};
use crate::{Error, Result};

/// A number that may be zero, or a root that may be on a boundary, is enclosed with at most this
/// many bits unless it is algebraic.
pub const MAX_BITS: u32 = 1 << 16;

/// The limit for algebraic numbers, for which a proof always exists.
const MAX_ALGEBRAIC_BITS: u32 = 1 << 26;

/// Variables from this one on are made by [`Constants`] itself, and are not for its caller.
pub const FIRST_AUXILIARY: Var = Var(1 << 31);

/// The unknown of a stored polynomial.
const UNKNOWN: Var = Var(u32::MAX);

/// The generator of a number field.
const GENERATOR: Var = Var(u32::MAX - 1);

/// The variable and the parameter of a polynomial that this crate makes.
pub(crate) const VARIABLE: Var = Var(u32::MAX - 2);
pub(crate) const PARAMETER: Var = Var(u32::MAX - 3);

/// What a variable stands for, in terms of constants that are already defined.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Definition {
    /// The ratio of a circle's circumference to its diameter.
    Pi,
    /// The principal value of a function.
    Apply(Function, RationalFunction),
    /// A root of a positive order: the real one for an odd root of a negative number, and
    /// otherwise the principal one.
    Root(RationalFunction, u32),
    /// A base to an exponent: `exp(exponent * log(base))`.
    Power(RationalFunction, RationalFunction),
    /// A real root of a real polynomial.
    RealRoot {
        /// Its other variables are constants.
        polynomial: Poly,
        /// Its unknown.
        variable: Var,
        /// How many of its distinct real roots are smaller.
        rank: usize,
    },
    /// A name for a number.
    Equal(RationalFunction),
}

/// The functions of a [`Definition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each has its usual name")]
pub enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    RealPart,
    ImaginaryPart,
}

#[derive(Clone)]
struct Entry {
    definition: Definition,
    meaning: Meaning,
    /// Whether it is proved to be real.
    is_real: bool,
}

#[derive(Clone)]
enum Meaning {
    Atom(Atom),
    /// In terms of atoms.
    Expansion(RationalFunction),
}

/// The definitions of constants, and what has been found out about them.
#[derive(Clone)]
pub struct Constants {
    i: Var,
    entries: HashMap<Var, Entry>,
    next_auxiliary: Var,
    atoms: HashMap<Atom, Var>,
    named: HashMap<Definition, Var>,
    enclosures: HashMap<Var, interval::Rectangle>,
    conjugates: HashMap<Var, RationalFunction>,
    models: model::Models,
    real_roots: find::KnownRoots,
}

impl Constants {
    /// No constant but the imaginary unit, which `i` stands for.
    pub fn new(i: Var) -> Self {
        let definition = Definition::Root(integer(-1), 2);
        let entry = Entry { definition, meaning: Meaning::Atom(Atom::I), is_real: false };
        Self {
            i,
            entries: HashMap::from([(i, entry)]),
            next_auxiliary: FIRST_AUXILIARY,
            atoms: HashMap::new(),
            named: HashMap::new(),
            enclosures: HashMap::new(),
            conjugates: HashMap::new(),
            models: model::Models::default(),
            real_roots: find::KnownRoots::default(),
        }
    }

    /// Makes a new variable below [`FIRST_AUXILIARY`] stand for a constant. It fails if the
    /// definition has no value, as the logarithm of zero has none.
    pub fn define(&mut self, variable: Var, definition: Definition) -> Result<()> {
        if variable >= FIRST_AUXILIARY || self.entries.contains_key(&variable) {
            return Err(
                marden_poly::Error::InvalidArgument("a constant needs a new variable").into()
            );
        }
        let entry = self.entry_for(definition)?;
        self.entries.insert(variable, entry);
        Ok(())
    }

    /// What a variable stands for. Results may hold auxiliary variables, which this explains.
    pub fn definition(&self, variable: Var) -> Option<&Definition> {
        self.entries.get(&variable).map(|entry| &entry.definition)
    }

    fn entry_for(&mut self, definition: Definition) -> Result<Entry> {
        let expansion = self.expansion_of(&definition)?;
        self.require_non_zero(expansion.denominator())?;
        let is_real = self.is_seen_real(&expansion)?;
        Ok(Entry { definition, meaning: Meaning::Expansion(expansion), is_real })
    }

    /// An auxiliary variable for a definition.
    pub(crate) fn name(&mut self, definition: Definition) -> Result<Poly> {
        if !self.named.contains_key(&definition) {
            let entry = self.entry_for(definition.clone())?;
            let variable = self.auxiliary(entry);
            self.named.insert(definition.clone(), variable);
        }
        Ok(Poly::variable(self.named[&definition]))
    }

    fn auxiliary(&mut self, entry: Entry) -> Var {
        let variable = self.next_auxiliary;
        self.next_auxiliary.0 += 1;
        self.entries.insert(variable, entry);
        variable
    }

    fn as_atom(&self, variable: Var) -> Option<&Atom> {
        match &self.entries.get(&variable)?.meaning {
            Meaning::Atom(atom) => Some(atom),
            Meaning::Expansion(_) => None,
        }
    }

    /// The same value in atoms and unknowns.
    fn expanded(&self, value: &RationalFunction) -> Result<RationalFunction> {
        let expansion = |variable| match &self.entries.get(&variable)?.meaning {
            Meaning::Expansion(expansion) => Some((variable, expansion.clone())),
            Meaning::Atom(_) => None,
        };
        let expansions: Vec<_> = variables(value).into_iter().filter_map(expansion).collect();
        self.tidy(value.substitute(&expansions)?)
    }

    /// Fails unless every variable but those `allowed` is a constant.
    fn require_constant(&self, poly: &Poly, allowed: &[Var]) -> Result<()> {
        let is_known =
            |variable: &Var| allowed.contains(variable) != self.entries.contains_key(variable);
        if poly.variables().iter().all(is_known) { Ok(()) } else { Err(Error::NotConstant) }
    }

    fn require_non_zero(&mut self, divisor: &Poly) -> Result<()> {
        if self.is_zero(divisor)? { Err(marden_poly::Error::DivisionByZero.into()) } else { Ok(()) }
    }
}

fn integer(value: i64) -> RationalFunction {
    Poly::constant(value).into()
}

/// The variables that occur, ascending.
fn variables(value: &RationalFunction) -> Vec<Var> {
    let mut variables = [value.numerator().variables(), value.denominator().variables()].concat();
    variables.sort_unstable();
    variables.dedup();
    variables
}
