//! Every cell of the free variables' space, with its signs and its truth.

use std::cmp::Ordering;
use std::collections::HashMap;

use marden_poly::{Poly, Var};

pub(crate) struct Census {
    pub(crate) variables: Vec<Var>,
    /// The factors at the free variables' levels.
    pub(crate) polys: Vec<Poly>,
    pub(crate) leaves: Vec<Leaf>,
}

pub(crate) struct Leaf {
    /// The cell's index in its stack, at each level.
    pub(super) path: Vec<usize>,
    pub(crate) signs: Vec<Ordering>,
    pub(crate) truth: bool,
}

impl Census {
    /// If a true cell has the signs of a false one, polynomials that help to tell such cells apart. By
    /// Thom's lemma, enough derivatives of those that vanish between them will.
    pub(crate) fn separators(&self) -> Option<Vec<Poly>> {
        let mut first_with = HashMap::new();
        let mut pairs = self
            .leaves
            .iter()
            .enumerate()
            .map(|(k, leaf)| (*first_with.entry(&leaf.signs).or_insert(k), k));
        let (from, to) = pairs.find(|&(a, b)| self.leaves[a].truth != self.leaves[b].truth)?;
        let level = self.leaves[from]
            .path
            .iter()
            .zip(&self.leaves[to].path)
            .take_while(|(a, b)| a == b)
            .count();
        let (y, later) = (self.variables[level], &self.variables[level + 1..]);
        let is_between = |&(index, poly): &(usize, &Poly)| {
            poly.contains(y)
                && !later.iter().any(|&variable| poly.contains(variable))
                && self.leaves[from..=to].iter().any(|leaf| leaf.signs[index].is_eq())
        };
        let mut derivatives = Vec::new();
        for (index, poly) in self.polys.iter().enumerate().filter(is_between) {
            // One that is zero on the whole stack cuts it through its derivatives in the earlier variables.
            let vanishes = self.leaves[from..=to].iter().all(|leaf| leaf.signs[index].is_eq());
            derivatives.extend(
                self.variables[if vanishes { 0 } else { level }..=level]
                    .iter()
                    .map(|&variable| poly.derivative(variable)),
            );
        }
        Some(derivatives)
    }
}
