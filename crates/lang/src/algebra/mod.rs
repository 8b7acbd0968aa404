//! Mathematics on values: what the operators and built-in functions share.
//!
//! What needs only the kernels and the domain is a method of [`Algebra`]. What makes a new value may
//! set off a user's rule, so it is in a trait that every [`Context`] has, such as [`Arithmetic`].

mod arithmetic;
mod assumed;
mod asymptotic;
mod complex;
mod constants;
mod convert;
mod dependence;
mod derivative;
mod division;
mod elementary;
mod factor;
mod formula;
mod horner;
mod integral;
mod kernels;
mod linear;
mod normal;
mod operator;
mod order;
mod power;
mod radical;
mod real;
mod relations;
mod rounded;
mod sign;
mod structure;
mod substitute;
mod summation;
mod trigonometric;

use std::cell::RefCell;
use std::ops::DerefMut;

use marden_roots::constants::Constants;
use rug::Integer;

use crate::error::Result;
use crate::guard::Guard;
use crate::kernel::{I, Kernels};
use crate::switches::Settings;
use crate::symbol::{Symbol, Symbols};
use crate::value::Value;

pub(crate) use arithmetic::{Arithmetic, Product, Total};
pub(crate) use assumed::{Assumptions, Granted};
pub(crate) use asymptotic::{Limit, Limits, Taylor, Truncation};
pub(crate) use complex::AbsoluteValues;
pub(crate) use constants::{ConstantValues, SPARE_VARIABLES};
pub(crate) use dependence::{Binding, Slopes};
pub(crate) use derivative::Derivatives;
pub(crate) use division::Division;
pub(crate) use elementary::{Elementary, is_elementary};
pub(crate) use factor::Factors;
pub(crate) use formula::Formulas;
pub(crate) use horner::at_gaussian_point;
pub(crate) use integral::Integrals;
pub(crate) use linear::LinearAlgebra;
pub(crate) use normal::Normalizing;
pub(crate) use operator::Operators;
pub(crate) use order::{Ranking, monomial_order};
pub(crate) use power::Powers;
pub(crate) use radical::{Radicals, Signs};
pub(crate) use real::{ComplexParts, Reals};
pub(crate) use rounded::RoundedWork;
pub(crate) use sign::Comparison;
pub(crate) use structure::{Monomial, form_of, integer_form, sorted_terms};
pub(crate) use substitute::Substitution;
pub(crate) use summation::Summation;
pub(crate) use trigonometric::{Directives, Family, Functions, Shape, Trigonometry};

/// A product, gcd or conversion of integers this long takes a noticeable time.
pub(crate) const LONG_BITS: f64 = (1 << 21) as f64;

/// The kernels, and the domain in which they are computed with.
pub(crate) struct Algebra {
    pub symbols: Symbols,
    pub kernels: Kernels,
    pub settings: Settings,
    /// The modulus, while `on modular` holds.
    pub modulus: Option<Integer>,
    /// While a function such as `taylor` works over the rationals, the modulus that awaits its result.
    pub final_modulus: Option<Integer>,
    pub rounding: rounded::Rounding,
    pub guard: Guard,
    /// The kernels that stand for numbers, as far as they have been needed.
    constants: RefCell<Constants>,
    unreduced: derivative::Unreduced,
}

impl Algebra {
    pub fn new() -> Algebra {
        let mut symbols = Symbols::default();
        Algebra {
            kernels: Kernels::with_letters(|letter| symbols.intern(letter)),
            symbols,
            settings: Settings::default(),
            modulus: None,
            final_modulus: None,
            rounding: rounded::Rounding::default(),
            guard: Guard::new(),
            constants: Constants::new(I).into(),
            unreduced: derivative::Unreduced::default(),
        }
    }
}

/// An [`Algebra`] with the user's rules and functions around it: the one way upward from this floor.
pub(crate) trait Context: DerefMut<Target = Algebra> + Sized {
    /// Whether some rule for products and powers is in force.
    fn has_term_rules(&self) -> bool;

    /// Whether it makes no difference at which step of a product those rules apply.
    fn rules_commute_with_products(&self) -> bool;

    /// Applies those rules until none applies.
    fn apply_term_rules(&mut self, value: Value) -> Result<Value>;

    /// Does arithmetic first and applies those rules after it, so that `x^~n` sees all of `x^5`.
    fn with_rules_last(
        &mut self,
        arithmetic: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value>;

    /// As [`Context::with_rules_last`], but rules such as `x^3 = 0` apply at each step.
    fn with_truncations_first(
        &mut self,
        arithmetic: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value>;

    /// The truth of a condition.
    fn decide(&mut self, condition: &Value) -> Result<bool>;

    /// Whether some assignment or rule is for calls of this operator.
    fn has_users_values(&self, operator: Symbol) -> bool;

    /// What an assignment or a rule makes of a call.
    fn users_value(&mut self, operator: Symbol, arguments: &[Value]) -> Result<Option<Value>>;

    /// Calls the function of a kernel. It may since have been cleared or defined anew.
    fn call_again(&mut self, function: Symbol, arguments: &[Value]) -> Result<Value>;
}
