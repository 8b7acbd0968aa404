//! Expansion by minors, each computed once. Every product has an entry for one factor and there
//! is no division, which suits entries in many variables, as Gentleman and Johnson showed in
//! "Analysis of algorithms, a case study: determinants of matrices with polynomial entries".

use std::collections::{BTreeMap, BTreeSet};

use crate::interpolate::bounded::variables_of;
use crate::sparse::{Layout, checked_exponent};
use crate::{Poly, Result, Sum, parallel};

/// A set of columns, as bits.
type Columns = u32;

/// An entry this short multiplies a term at a time: merging the shifted copies of a minor is
/// quicker than setting up a product.
const SHORT_ENTRY: usize = 4;

/// For a square matrix of order below 32.
pub(crate) fn determinant(rows: &[Vec<Poly>]) -> Result<Poly> {
    // One layout for every minor saves repacking them.
    let highest = rows.iter().filter_map(|row| row.iter().map(Poly::max_exponent).max());
    let highest = checked_exponent(highest.map(u64::from).sum())?;
    let layout = Layout::new(variables_of(rows.iter().flatten()).into(), highest);
    let mut minors = BTreeMap::<Columns, Poly>::from([(0, Poly::one())]);
    for row in rows {
        let row: Vec<Poly> = row.iter().map(|entry| entry.clone().into_layout(&layout)).collect();
        let entries = || (0..).zip(&row).filter(|(_, entry)| !entry.is_zero());
        let widened = |&set: &Columns| {
            entries().map(move |(column, _)| set | 1 << column).filter(move |&wider| wider != set)
        };
        let sets: BTreeSet<Columns> = minors.keys().flat_map(widened).collect();
        let terms = minors.values().map(Poly::len).sum::<usize>()
            * row.iter().map(Poly::len).sum::<usize>();
        let wider = parallel::map_if_long(20.0 * terms as f64, sets, |set| {
            let mut sum = Sum::default();
            for (column, entry) in
                entries().filter(|&(column, _): &(u32, _)| set >> column & 1 == 1)
            {
                let Some(minor) = minors.get(&(set ^ 1 << column)) else { continue };
                let signed =
                    if (set >> column).count_ones() % 2 == 0 { -entry } else { entry.clone() };
                if signed.len() <= SHORT_ENTRY {
                    (0..signed.len())
                        .try_for_each(|index| sum.push(minor.times_term(&signed.term(index))?))?;
                } else {
                    sum.push(minor.mul(&signed)?)?;
                }
            }
            Ok((set, sum.finish()?))
        })?;
        minors = wider.into_iter().filter(|(_, minor)| !minor.is_zero()).collect();
    }
    Ok(minors.into_values().next().unwrap_or_default())
}
