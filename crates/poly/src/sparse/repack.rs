//! Moving a polynomial to another layout.

use std::borrow::Cow;

use super::{Layout, Poly, Short, Slot, Var};
use crate::Result;

impl Poly {
    /// The same polynomial with each variable replaced by another. Two may become one.
    pub fn rename(&self, mut new_name: impl FnMut(Var) -> Var) -> Result<Self> {
        let old = self.variables();
        let new: Vec<Var> = old.iter().map(|&variable| new_name(variable)).collect();
        let renamed = |variable| new[old.partition_point(|&lower| lower < variable)];
        let mut distinct = new.clone();
        distinct.sort_unstable();
        distinct.dedup();
        if distinct.len() < new.len() {
            return Self::from_terms(self.terms().map(|term| {
                (term.coefficient().clone(), term.powers().map(|(v, e)| (renamed(v), e)))
            }));
        }
        let layout = Layout::new(distinct.into(), self.max_exponent());
        let targets = self
            .layout
            .variables()
            .iter()
            .map(|variable| layout.slot_of(new[old.binary_search(variable).ok()?]));
        let monomials = self.moved_monomials(&targets.collect::<Vec<_>>(), layout.words());
        Ok(Self { layout, monomials, coefficients: self.coefficients.clone() }.sorted())
    }

    pub(crate) fn max_exponent(&self) -> u32 {
        self.degrees().into_iter().max().unwrap_or(0)
    }

    /// A layout that holds both polynomials.
    pub(crate) fn common_layout(&self, other: &Self) -> Layout {
        if self.layout == other.layout || other.layout.variables().is_empty() {
            return self.layout.clone();
        }
        Layout::new(self.layout.union(&other.layout), self.max_exponent().max(other.max_exponent()))
    }

    /// The degree in each of the ascending `variables`.
    pub(crate) fn degrees_in(&self, variables: &[Var]) -> Vec<u32> {
        let degrees = self.degrees();
        if variables == self.layout.variables() {
            return degrees;
        }
        variables.iter().map(|&v| self.layout.position(v).map_or(0, |at| degrees[at])).collect()
    }

    /// The monomials in a layout that has room for them, unless they are in it already.
    pub(crate) fn moved_to(&self, layout: &Layout) -> Option<Short<u64>> {
        (self.layout != *layout).then(|| {
            let targets = self.layout.variables().iter().map(|&variable| layout.slot_of(variable));
            self.moved_monomials(&Short::from_iter(targets), layout.words())
        })
    }

    /// The monomials in a layout that has room for them.
    pub(crate) fn monomials_in(&self, layout: &Layout) -> Cow<'_, [u64]> {
        self.moved_to(layout)
            .map_or(Cow::Borrowed(&self.monomials), |moved| moved.into_vec().into())
    }

    /// The polynomial in a layout that has room for it.
    pub(crate) fn in_layout(&self, layout: &Layout) -> Cow<'_, Self> {
        self.moved_to(layout).map_or(Cow::Borrowed(self), |monomials| {
            let coefficients = self.coefficients.clone();
            Cow::Owned(Self { layout: layout.clone(), monomials, coefficients })
        })
    }

    pub(crate) fn into_layout(mut self, layout: &Layout) -> Self {
        if let Some(monomials) = self.moved_to(layout) {
            self.monomials = monomials;
            self.layout = layout.clone();
        }
        self
    }

    /// Sends each variable's exponents to its target; one that does not occur needs none.
    fn moved_monomials(&self, targets: &[Option<Slot>], words: usize) -> Short<u64> {
        let mut moved = Short::from_elem(0, self.len() * words);
        for (old, new) in self.packed_monomials().zip(moved.chunks_exact_mut(words)) {
            for (position, exponent) in self.layout.powers(old) {
                targets[position].expect("the new layout has the variable").set(new, exponent);
            }
        }
        moved
    }
}

/// New names for the variables of some polynomials, in which a main one comes first and none is skipped.
pub(crate) struct MainFirst(Vec<Var>);

impl MainFirst {
    pub(crate) fn new(polys: &[&Poly], main: Var) -> Self {
        let mut order = crate::interpolate::bounded::variables_of(polys.iter().copied());
        order.sort_by_key(|&variable| variable != main);
        Self(order)
    }

    pub(crate) fn apply(&self, poly: &Poly) -> Result<Poly> {
        poly.rename(|variable| Var(self.0.iter().take_while(|&&v| v != variable).count() as u32))
    }

    pub(crate) fn undo(&self, poly: &Poly) -> Result<Poly> {
        poly.rename(|Var(at)| self.0[at as usize])
    }
}
