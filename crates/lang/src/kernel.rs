//! Kernels: whatever stands as a variable of the polynomial core, such as `x`, `f(x)` or `sqrt(5)`.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::ops::Index;
use std::rc::Rc;

use marden_poly::tower::Relation;
use marden_poly::{Poly, RationalFunction, Var, limit};

use crate::error::{Result, bail};
use crate::form::Form;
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
    /// A root of the given order.
    Root(Value, u32, Branch),
    /// A base raised to an exponent that is not a number.
    Exponential(Value, Value),
}

impl Kernel {
    pub fn operands(&self) -> Vec<&Value> {
        match self {
            Kernel::Name(_) => Vec::new(),
            Kernel::Call(_, arguments) => arguments.iter().collect(),
            Kernel::Root(base, ..) => vec![base],
            Kernel::Exponential(base, exponent) => vec![base, exponent],
        }
    }
}

/// Which root a [`Kernel::Root`] is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Branch {
    /// The real one for an odd order and a real radicand, and otherwise the principal one.
    Principal,
    /// The radicand is an exponential, whose exponent is divided. `e^(i*t/2)` is not `sqrt(e^(i*t))`.
    OfExponent,
}

pub(crate) struct Entry {
    pub kernel: Kernel,
    /// The kernel alone, as a value.
    pub value: Value,
    pub relation: Option<Relation>,
    /// Whether it is a `real_root`, whose operands are never evaluated again.
    pub is_real_root: bool,
    /// Whether it stands for a number, once that has been asked.
    pub is_constant: OnceCell<bool>,
    /// Whether it is a root that came of combining an odd one with an even one, which is right only
    /// where the radicand is not negative.
    pub assumes_positive: Cell<bool>,
    pub settled: Stamp,
    /// What it last evaluated to, and the session's revision at that time.
    pub evaluated: RefCell<Option<(u64, Value)>>,
    depth: u32,
    /// Its canonical form, once it has been sorted.
    pub sort_key: OnceCell<Form>,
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
            bail!(Limit, "the nesting of a value passes the limit of {MAX_DEPTH} levels");
        }
        Ok(self.insert(kernel, depth))
    }

    /// The kernel of a name.
    pub fn named(&mut self, symbol: Symbol) -> Var {
        let kernel = Kernel::Name(symbol);
        self.find(&kernel).unwrap_or_else(|| self.insert(kernel, 0))
    }

    pub fn mark_as_real_root(&mut self, kernel: Var) {
        self.entries[kernel.0 as usize].is_real_root = true;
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
            is_real_root: false,
            is_constant: OnceCell::new(),
            assumes_positive: Cell::new(false),
            settled,
            evaluated,
            depth,
            sort_key,
        });
        variable
    }

    /// Records that a power of the kernel equals something in older ones.
    pub fn relate(&mut self, kernel: Var, degree: u32, equals: RationalFunction) {
        self.entries[kernel.0 as usize].relation =
            Some(Relation::of_radical(kernel, degree, equals));
    }

    /// Records that a polynomial in the kernel is zero.
    pub fn relate_as_root(&mut self, kernel: Var, polynomial: &Poly) -> Result<()> {
        self.entries[kernel.0 as usize].relation = Some(Relation::of_root(kernel, polynomial)?);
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
                    if found.insert(kernel) && !self[kernel].is_real_root {
                        pending.extend(self[kernel].kernel.operands());
                    }
                }
            }
        }
        Ok(found.into_iter().rev().collect())
    }
}
