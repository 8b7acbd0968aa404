//! Elimination on rational numbers that touches only the entries that are not zero.

use std::collections::BTreeMap;

use marden_poly::limit;
use rug::Rational;

use super::Echelon;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::value::{Notation, Value};

/// Below this many rows, the methods for full matrices take no time.
const LONG_ORDER: usize = 60;
/// With more entries in the average row, the zeros soon fill in.
const ENTRIES_PER_ROW: usize = 8;

/// By column.
type Row = BTreeMap<usize, Rational>;

/// What may still be spent, in operations on short numbers.
struct Budget(usize);

impl Budget {
    /// Clears an entry with the row whose leading 1, which it does not hold, is in that column.
    fn clear(&mut self, row: &mut Row, column: usize, pivot_row: &Row) -> Option<()> {
        let multiple = row.remove(&column).unwrap_or_default();
        for (&at, other) in pivot_row {
            let entry = row.entry(at).or_default();
            *entry -= Rational::from(&multiple * other);
            let words = entry.numer().as_limbs().len() + entry.denom().as_limbs().len();
            self.0 = self.0.checked_sub(words)?;
            if entry.is_zero() {
                row.remove(&at);
            }
        }
        Some(())
    }
}

impl Algebra {
    /// `None` unless the entries are rational and nearly all zero, and stay few and short enough to
    /// cost less than reading a full matrix does.
    pub(super) fn sparse_echelon(&self, rows: &[Vec<Value>]) -> Result<Option<Echelon>> {
        let count = || rows.iter().flatten().filter(|entry| !entry.is_zero()).count();
        if rows.len() < LONG_ORDER || count() > ENTRIES_PER_ROW * rows.len() {
            return Ok(None);
        }
        let columns = rows[0].len();
        let (mut budget, mut leading) =
            (Budget(2 * rows.len() * columns), BTreeMap::<_, Row>::new());
        for row in rows {
            limit::poll()?;
            let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            let numbers = entries.map(|(at, entry)| Some((at, entry.as_rational()?.into_owned())));
            let Some(mut row) = numbers.collect::<Option<Row>>() else { return Ok(None) };
            while let Some((&first, pivot_row)) =
                row.keys().next().and_then(|at| leading.get_key_value(at))
            {
                let Some(()) = budget.clear(&mut row, first, pivot_row) else { return Ok(None) };
            }
            if let Some((column, pivot)) = row.pop_first() {
                row.values_mut().for_each(|entry| *entry /= &pivot);
                leading.insert(column, row);
            }
        }
        let mut reduced = BTreeMap::<_, Row>::new();
        while let Some((pivot, mut row)) = leading.pop_last() {
            limit::poll()?;
            for at in Vec::from_iter(row.keys().copied().filter(|at| reduced.contains_key(at))) {
                let Some(()) = budget.clear(&mut row, at, &reduced[&at]) else { return Ok(None) };
            }
            reduced.insert(pivot, row);
        }
        let mut form = Echelon { rows: Vec::new(), pivots: reduced.keys().copied().collect() };
        for (pivot, row) in reduced {
            let mut full = vec![Value::Int(0); columns];
            full[pivot] = Value::Int(1);
            for (at, entry) in row {
                full[at] = self.normal_number(entry, Notation::Exact)?;
            }
            form.rows.push(full);
        }
        Ok(Some(form))
    }
}
