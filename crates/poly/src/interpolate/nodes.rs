//! Random points of a field, at which many polynomials in one variable are evaluated.

use std::collections::BTreeSet;

use crate::dense::{Dense, Polynomials, empty_rows, trimmed};
use crate::random::Random;
use crate::ring::ResidueRing;
use crate::{Result, limit};

pub(crate) struct Nodes<R: ResidueRing> {
    /// For each node, its first powers.
    pub(crate) powers: Vec<Dense<R>>,
    /// The polynomial that vanishes at the nodes.
    pub(crate) master: Dense<R>,
    /// The inverse of its derivative at each node.
    pub(crate) weights: Dense<R>,
}

impl<R: ResidueRing> Nodes<R> {
    /// So many distinct nodes, which the field must have, for polynomials of up to that degree.
    pub(crate) fn new(ring: &Polynomials<R>, count: usize, random: &mut Random) -> Result<Self> {
        limit::reserve(64.0 * (count as f64).powi(2))?;
        let (field, mut nodes) = (&ring.0, BTreeSet::new());
        while nodes.len() < count {
            limit::poll()?;
            nodes.insert(field.random(random));
        }
        let nodes = Vec::from_iter(nodes);
        let master = ring.with_roots(&nodes)?;
        let (powers, slope): (Vec<_>, _) = (
            nodes.into_iter().map(|node| field.powers(node, count + 1)).collect(),
            ring.derivative(&master),
        );
        let mut weights: Vec<_> =
            powers.iter().map(|powers| field.dot(powers.iter().zip(&slope))).collect();
        field.invert_all(&mut weights);
        Ok(Self { powers, master, weights })
    }

    /// Lagrange's interpolation: from values at the nodes to the polynomial that has them.
    pub(crate) fn interpolation(
        &self,
        field: &R,
    ) -> impl Fn(&[R::Element]) -> Dense<R> + Sync + use<R> {
        let mut matrix = empty_rows(self.powers.len(), self.powers.len());
        for (powers, weight) in self.powers.iter().zip(&self.weights) {
            let mut carried = R::Element::default();
            for (row, above) in matrix.iter_mut().zip(&self.master[1..]).rev() {
                carried = field.dot([(&carried, &powers[1]), (above, weight)]);
                row.push(carried.clone());
            }
        }
        let field = field.clone();
        move |values| trimmed(matrix.iter().map(|row| field.dot(row.iter().zip(values))).collect())
    }
}
