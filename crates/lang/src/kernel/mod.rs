//! Kernels: whatever stands as a variable of the polynomial core, such as `x`, `f(x)` or `sqrt(5)`.

mod operator;
pub(crate) mod order;

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::ops::Index;
use std::rc::Rc;

use marden_poly::{Poly, RationalFunction, Univariate, Var, limit};
use rug::Rational;

use crate::Session;
use crate::error::{Result, bail};
use crate::print::Form;
use crate::symbol::Symbol;
use crate::value::{MAX_DEPTH, Stamp, Value, kernels_of, possible_kernels};

/// The letters are the first kernels, so that the core orders them as the printer does.
const fn letter(letter: u8) -> Var {
    Var((letter - b'a') as u32)
}

/// The imaginary unit.
pub(crate) const I: Var = letter(b'i');
/// The base of natural logarithms.
pub(crate) const E: Var = letter(b'e');

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Kernel {
    Name(Symbol),
    /// An operator, or a function that has no simpler value at these arguments.
    Call(Symbol, Rc<[Value]>),
    /// A root of the given order. That of a real number is real if it can be.
    Root(Value, u32),
    /// A base raised to an exponent that is not a number.
    Exponential(Value, Value),
}

impl Kernel {
    pub fn operands(&self) -> Vec<&Value> {
        match self {
            Kernel::Name(_) => Vec::new(),
            Kernel::Call(_, arguments) => arguments.iter().collect(),
            Kernel::Root(base, _) => vec![base],
            Kernel::Exponential(base, exponent) => vec![base, exponent],
        }
    }
}

/// A real algebraic number that a kernel stands for.
pub(crate) trait RealNumber {
    /// Its irreducible polynomial.
    fn polynomial(&self) -> &Univariate;

    /// The ends of an interval that holds it, at most `2^-bits` apart.
    fn enclose(&self, bits: u32) -> Result<(Rational, Rational)>;
}

/// A power of a kernel, and what it equals: `i^2 = -1`.
pub(crate) struct Relation {
    pub degree: u32,
    pub equals: RationalFunction,
}

pub(crate) struct Entry {
    pub kernel: Kernel,
    /// The kernel alone, as a value.
    pub value: Value,
    pub relation: Option<Rc<Relation>>,
    /// Set if it is a constant, whose operands are never evaluated again.
    pub number: Option<Rc<dyn RealNumber>>,
    pub settled: Stamp,
    /// What it last evaluated to, and the session's revision at that time.
    pub evaluated: RefCell<Option<(u64, Value)>>,
    depth: u32,
    sort_key: OnceCell<Form>,
}

/// Every kernel of a session. One comes after all the kernels inside it.
#[derive(Default)]
pub(crate) struct Kernels {
    entries: Vec<Entry>,
    by_kernel: HashMap<Kernel, Var>,
    /// Kernels that `korder` has put first.
    pub leading: Vec<Var>,
}

impl Index<Var> for Kernels {
    type Output = Entry;

    fn index(&self, kernel: Var) -> &Entry {
        &self.entries[kernel.0 as usize]
    }
}

impl Kernels {
    pub fn with_letters(mut symbol: impl FnMut(&str) -> Symbol) -> Kernels {
        let mut kernels = Kernels::default();
        for letter in 'a'..='z' {
            kernels.insert(Kernel::Name(symbol(&letter.to_string())), 0);
        }
        kernels.relate(I, 2, Poly::constant(-1).into());
        kernels
    }

    pub fn find(&self, kernel: &Kernel) -> Option<Var> {
        self.by_kernel.get(kernel).copied()
    }

    pub fn intern(&mut self, kernel: Kernel) -> Result<Var> {
        if let Some(known) = self.find(&kernel) {
            return Ok(known);
        }
        let mut depth = 0;
        for operand in kernel.operands() {
            depth = depth.max(self.depth_of(operand)? + 1);
        }
        if depth > MAX_DEPTH {
            bail!("the nesting of a value passes the limit of {MAX_DEPTH} levels");
        }
        Ok(self.insert(kernel, depth))
    }

    fn insert(&mut self, kernel: Kernel, depth: u32) -> Var {
        let variable = Var(self.entries.len() as u32);
        self.by_kernel.insert(kernel.clone(), variable);
        let value = Poly::variable(variable).into();
        let (settled, evaluated, sort_key) = Default::default();
        self.entries.push(Entry {
            kernel,
            value,
            relation: None,
            number: None,
            settled,
            evaluated,
            depth,
            sort_key,
        });
        variable
    }

    pub fn relate(&mut self, kernel: Var, degree: u32, equals: RationalFunction) {
        self.entries[kernel.0 as usize].relation = Some(Rc::new(Relation { degree, equals }));
    }

    /// Records that a polynomial in the kernel is zero.
    pub fn relate_as_root(&mut self, kernel: Var, polynomial: &Poly) -> Result<()> {
        let (degree, leading) =
            (polynomial.degree(kernel), polynomial.leading_coefficient_in(kernel));
        let lower = polynomial.filter_terms(|term| term.degree(kernel) < degree);
        self.relate(kernel, degree, RationalFunction::new(-lower, leading)?);
        Ok(())
    }

    /// Whether some kernel of it may have a relation. No term is read.
    pub fn may_be_related(&self, fraction: &RationalFunction) -> bool {
        possible_kernels(fraction).any(|kernel| self[kernel].relation.is_some())
    }

    fn depth_of(&self, value: &Value) -> Result<u32> {
        limit::poll()?;
        match value {
            Value::Fraction(fraction) => Ok(possible_kernels(&fraction.value)
                .map(|kernel| self[kernel].depth)
                .max()
                .unwrap_or(0)),
            _ => value
                .elements()
                .into_iter()
                .try_fold(0, |deepest, element| Ok(deepest.max(self.depth_of(element)? + 1))),
        }
    }

    /// The kernels of a value and all the kernels inside them, outermost first.
    pub fn within(&self, value: &Value) -> Result<Vec<Var>> {
        let mut found = std::collections::BTreeSet::new();
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            limit::poll()?;
            pending.extend(value.elements());
            if let Value::Fraction(fraction) = value {
                for kernel in kernels_of(&fraction.value) {
                    if found.insert(kernel) && self[kernel].number.is_none() {
                        pending.extend(self[kernel].kernel.operands());
                    }
                }
            }
        }
        Ok(found.into_iter().rev().collect())
    }
}

impl Session {
    /// The kernel of a name, whether or not the name has a value.
    pub(crate) fn name_kernel(&mut self, symbol: Symbol) -> Var {
        *self.symbols[symbol].kernel.get_or_insert_with(|| {
            let kernel = Kernel::Name(symbol);
            self.kernels.find(&kernel).unwrap_or_else(|| self.kernels.insert(kernel, 0))
        })
    }

    /// A name that stands for itself, such as `infinity`.
    pub(crate) fn name(&mut self, name: &str) -> Value {
        let symbol = self.symbols.intern(name);
        let kernel = self.name_kernel(symbol);
        self.kernel_value(kernel)
    }

    pub(crate) fn kernel_value(&self, kernel: Var) -> Value {
        self.kernels[kernel].value.clone()
    }

    /// The name, if the value is just one.
    pub(crate) fn as_symbol(&self, value: &Value) -> Option<Symbol> {
        match self.kernels[value.as_kernel()?].kernel {
            Kernel::Name(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub(crate) fn as_name(&self, value: &Value) -> Option<&str> {
        self.as_symbol(value).map(|symbol| &*self.symbols[symbol].name)
    }

    /// The function's name and the arguments, if the value is a kernel such as `disk(0, 2)`.
    pub(crate) fn as_call(&self, value: &Value) -> Option<(&str, Rc<[Value]>)> {
        match &self.kernels[value.as_kernel()?].kernel {
            Kernel::Call(symbol, arguments) => {
                Some((&self.symbols[*symbol].name, arguments.clone()))
            }
            _ => None,
        }
    }

    /// A kernel, written `name(arguments)`, for a real algebraic number of degree 2 or more.
    pub(crate) fn real_number(
        &mut self,
        name: &str,
        arguments: &[Value],
        number: Rc<dyn RealNumber>,
    ) -> Result<Value> {
        let kernel =
            self.kernels.intern(Kernel::Call(self.symbols.intern(name), arguments.into()))?;
        if self.kernels[kernel].number.is_none() {
            self.kernels.relate_as_root(kernel, &number.polynomial().to_poly(kernel)?)?;
            self.kernels.entries[kernel.0 as usize].number = Some(number);
        }
        let value = self.kernel_value(kernel);
        self.current(&value)
    }
}
