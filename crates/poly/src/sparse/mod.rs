//! Sparse polynomials over the integers: the representation, and the operations that take time
//! about linear in it.

mod add;
mod compare;
mod deflate;
mod homogeneous;
mod layout;
mod parts;
mod repack;
mod substitute;
mod terms;

use std::fmt;

use smallvec::{SmallVec, smallvec};

pub use add::Sum;
pub(crate) use layout::{Layout, Slot, checked_exponent, divides};
pub(crate) use repack::MainFirst;
pub(crate) use substitute::Replacement;
pub use terms::Term;

use crate::{Int, Result, int, limit};

/// A variable. Its name, if it has one, is the caller's business.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// A polynomial with integer coefficients in any number of variables.
///
/// Terms descend in lexicographic order, with the lowest [`Var`] the most significant. Any two
/// polynomials can be combined, whatever their variables.
///
/// ```
/// use marden_poly::{Poly, Var};
///
/// let (x, y) = (Poly::variable(Var(0)), Poly::variable(Var(1)));
/// let product = (&x + &y).mul(&(&x - &y))?;
/// assert_eq!(product.to_string(), "x0^2 - x1^2");
/// assert_eq!(product.div_exact(&(&x + &y))?, Some(&x - &y));
/// # Ok::<(), marden_poly::Error>(())
/// ```
// Monomials strictly descend and no coefficient is zero. The layout may name variables that do
// not occur, so equal polynomials need not have equal words.
pub struct Poly {
    pub(crate) layout: Layout,
    pub(crate) monomials: Short<u64>,
    pub(crate) coefficients: Short<Int>,
}

/// Numbers, variables and denominators have a term or two, which fit in place of a pointer.
pub(crate) type Short<T> = SmallVec<[T; 2]>;

impl Poly {
    /// The polynomial 0.
    pub fn zero() -> Self {
        Self::empty(Layout::constant())
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::constant(1)
    }

    /// An integer, as a polynomial.
    pub fn constant(value: impl Into<Int>) -> Self {
        Self::single(Layout::constant(), &[0][..], value.into())
    }

    /// A variable, as a polynomial.
    pub fn variable(variable: Var) -> Self {
        Self::single(Layout::new([variable].into(), 1), &[1][..], Int::ONE)
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "`is_zero` is the word for that")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Int::is_one)
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<&Int> {
        (self.len() <= 1 && self.monomials.iter().all(|&word| word == 0))
            .then(|| self.leading_coefficient())
    }

    /// The variable, if the polynomial is just that.
    pub fn as_variable(&self) -> Option<Var> {
        let term =
            self.terms().next().filter(|term| self.len() == 1 && term.coefficient().is_one());
        let mut powers = term?.powers();
        match (powers.next(), powers.next()) {
            (Some((variable, 1)), None) => Some(variable),
            _ => None,
        }
    }

    /// The coefficient of the first term, or 0 if there is none.
    pub fn leading_coefficient(&self) -> &Int {
        static ZERO: Int = Int::ZERO;
        self.coefficients.first().unwrap_or(&ZERO)
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.as_constant().is_some()
    }

    /// The length in bits of the longest coefficient.
    pub(crate) fn height(&self) -> u32 {
        int::height(&self.coefficients)
    }

    pub(crate) fn empty(layout: Layout) -> Self {
        Self { layout, monomials: Short::new(), coefficients: Short::new() }
    }

    pub(crate) fn with_capacity(layout: Layout, terms: usize) -> Self {
        let monomials = Short::with_capacity(terms * layout.words());
        Self { layout, monomials, coefficients: Short::with_capacity(terms) }
    }

    pub(crate) fn single(
        layout: Layout,
        monomial: impl Into<Short<u64>>,
        coefficient: Int,
    ) -> Self {
        if coefficient.is_zero() {
            return Self::zero();
        }
        Self { layout, monomials: monomial.into(), coefficients: smallvec![coefficient] }
    }

    #[inline]
    pub(crate) fn packed(&self, index: usize) -> &[u64] {
        let words = self.layout.words();
        &self.monomials[index * words..][..words]
    }

    #[inline]
    pub(crate) fn packed_monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    #[inline]
    pub(crate) fn packed_terms(
        &self,
    ) -> std::iter::Zip<std::slice::ChunksExact<'_, u64>, std::slice::Iter<'_, Int>> {
        self.packed_monomials().zip(&self.coefficients)
    }

    /// Appends a term, unless it is zero. Terms out of order need a [`Poly::sorted`] afterwards.
    #[inline(always)]
    pub(crate) fn push(&mut self, monomial: &[u64], coefficient: Int) {
        if coefficient.is_zero() {
            return;
        }
        match *monomial {
            [word] => self.monomials.push(word),
            [high, low] => {
                self.monomials.push(high);
                self.monomials.push(low);
            }
            _ => self.monomials.extend(monomial.iter().copied()),
        }
        self.coefficients.push(coefficient);
    }

    /// Makes room for `terms` more, if the memory limit allows.
    #[inline]
    pub(crate) fn make_room(&mut self, terms: usize) -> Result<()> {
        if self.coefficients.capacity() - self.len() >= terms {
            return Ok(());
        }
        let extra = terms.max(self.len() / 2);
        limit::reserve(extra as f64 * self.bytes_per_term())?;
        self.coefficients.reserve_exact(extra);
        self.monomials.reserve_exact(extra * self.layout.words());
        Ok(())
    }

    /// Not counting the limbs of a long coefficient.
    pub(crate) fn bytes_per_term(&self) -> f64 {
        8.0 * (self.layout.words() + 1) as f64
    }

    /// Whether the representation's invariant holds.
    pub(crate) fn is_canonical(&self) -> bool {
        let guards = self.layout.guards();
        self.monomials.len() == self.len() * self.layout.words()
            && self.monomials.iter().all(|word| word & guards == 0)
            && self.packed_monomials().is_sorted_by(|a, b| a > b)
            && !self.coefficients.iter().any(Int::is_zero)
    }
}

impl Clone for Poly {
    /// The derived one would copy word by word.
    fn clone(&self) -> Self {
        let coefficients = match self.coefficients.spilled() {
            true => self.coefficients.to_vec().into(),
            false => self.coefficients.clone(),
        };
        Self {
            layout: self.layout.clone(),
            monomials: Short::from_slice(&self.monomials),
            coefficients,
        }
    }
}

impl Default for Poly {
    fn default() -> Self {
        Self::zero()
    }
}

/// Writes `Var(3)` as `x3`. [`Names`](crate::Names) gives variables other names.
impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::Names::new().display(self).fmt(out)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
