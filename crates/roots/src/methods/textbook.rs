//! Routh's and Jury's tables as textbooks print them: unscaled, and with symbolic entries too.
//!
//! The coefficients are real and ascending, and the last is not zero. Each new entry passes through
//! the caller's `normal`, which applies any relations between the variables, and must give zero for
//! an entry that is zero.

use marden_poly::RationalFunction;

use crate::ring::small;

/// A row of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// From the left.
    pub entries: Vec<RationalFunction>,
    /// What was done about a zero.
    pub repair: Option<Repair>,
}

/// How a table goes on where its rule breaks down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// The row was zero, and is the derivative of the polynomial of the row above.
    Derivative,
    /// Its first entry alone was zero, and is a small positive number.
    Epsilon,
}

type Normal<'a, E> = &'a mut dyn FnMut(RationalFunction) -> Result<RationalFunction, E>;

/// Routh's rows, from the highest power down to the constant. `epsilon` stands in for a zero pivot.
pub fn routh<E: From<marden_poly::Error>>(
    coefficients: &[RationalFunction],
    epsilon: &RationalFunction,
    normal: Normal<E>,
) -> Result<Vec<Row>, E> {
    let (mut rows, zero) = (Vec::<Row>::new(), RationalFunction::zero());
    for power in (0..coefficients.len()).rev() {
        let mut entries = Vec::new();
        for k in 0..=power / 2 {
            entries.push(normal(match &rows[..] {
                [.., upper, lower] => {
                    let beside = lower.entries.get(k + 1).unwrap_or(&zero);
                    upper.entries[k + 1]
                        .sub(&upper.entries[0].mul(beside)?.div(&lower.entries[0])?)?
                }
                _ => coefficients[power - 2 * k].clone(),
            })?);
        }
        let mut repair = None;
        if let Some(above) = rows.last().filter(|_| entries.iter().all(RationalFunction::is_zero)) {
            (entries, repair) = (
                derivative(&above.entries[..entries.len()], power + 1, 2)?,
                Some(Repair::Derivative),
            );
        } else if entries[0].is_zero() {
            (entries[0], repair) = (epsilon.clone(), Some(Repair::Epsilon));
        }
        rows.push(Row { entries, repair });
    }
    Ok(rows)
}

/// Jury's odd rows, down to the one with three entries. The first is the coefficients from the
/// constant term, and each even row is the one above it reversed.
pub fn jury<E: From<marden_poly::Error>>(
    coefficients: &[RationalFunction],
    normal: Normal<E>,
) -> Result<Vec<Row>, E> {
    let mut rows = vec![Row {
        entries: coefficients.iter().cloned().map(&mut *normal).collect::<Result<_, E>>()?,
        repair: None,
    }];
    for degree in (3..coefficients.len()).rev() {
        let above = &rows[rows.len() - 1].entries;
        let entry = |k: usize| {
            normal(above[0].mul(&above[k])?.sub(&above[degree].mul(&above[degree - k])?)?)
        };
        let entries = (0..degree).map(entry).collect::<Result<Vec<_>, E>>()?;
        let is_zero = entries.iter().all(RationalFunction::is_zero)
            && !above.iter().all(RationalFunction::is_zero);
        rows.push(if is_zero {
            Row {
                entries: derivative(&above[..degree], degree, 1)?,
                repair: Some(Repair::Derivative),
            }
        } else {
            Row { entries, repair: None }
        });
    }
    Ok(rows)
}

/// The coefficients of the derivative, for those of the powers that fall from `highest` by `step`.
fn derivative(
    entries: &[RationalFunction],
    highest: usize,
    step: usize,
) -> marden_poly::Result<Vec<RationalFunction>> {
    entries
        .iter()
        .enumerate()
        .map(|(k, entry)| entry.mul(&small((highest - step * k) as i64)))
        .collect()
}
