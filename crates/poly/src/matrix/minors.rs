//! Expansion by minors, each computed once. Every product has an entry for one factor and there
//! is no division, which suits entries in many variables, as Gentleman and Johnson showed in
//! "Analysis of algorithms, a case study: determinants of matrices with polynomial entries".

use std::collections::{BTreeMap, BTreeSet};

use crate::{Poly, Result, parallel};

/// A set of columns, as bits.
type Columns = u32;

/// For a square matrix of order below 32.
pub(crate) fn determinant(rows: &[Vec<Poly>]) -> Result<Poly> {
    let mut minors = BTreeMap::<Columns, Poly>::from([(0, Poly::one())]);
    for row in rows {
        let entries = || (0..).zip(row).filter(|(_, entry)| !entry.is_zero());
        let widened = |&set: &Columns| {
            entries().map(move |(column, _)| set | 1 << column).filter(move |&wider| wider != set)
        };
        let sets: BTreeSet<Columns> = minors.keys().flat_map(widened).collect();
        let terms = minors.values().map(Poly::len).sum::<usize>()
            * row.iter().map(Poly::len).sum::<usize>();
        let wider = parallel::map_if_long(20.0 * terms as f64, sets, |set| {
            let mut products = Vec::new();
            for (column, entry) in
                entries().filter(|&(column, _): &(u32, _)| set >> column & 1 == 1)
            {
                if let Some(minor) = minors.get(&(set ^ 1 << column)) {
                    let odd = (set >> column).count_ones() % 2 == 0;
                    products.push(if odd { minor.mul(&-entry) } else { minor.mul(entry) }?);
                }
            }
            Ok((set, Poly::sum(products)?))
        })?;
        minors = wider.into_iter().filter(|(_, minor)| !minor.is_zero()).collect();
    }
    Ok(minors.into_values().next().unwrap_or_default())
}
