//! Root counts as a function of one real parameter.

use marden_poly::{Poly, Univariate, Var, gaussian, limit};
use rug::Rational;

use super::crossing::Irreducible;
use crate::polynomial::univariate;
use crate::{Complex, Counts, RealAlgebraic, Region, Result, horner};

/// The counts for every real value of a parameter.
///
/// They are constant between finitely many points, and `None` where the polynomial vanishes or is
/// not defined. A point is kept only if its counts differ from those on at least one side. Its
/// polynomial is irreducible and primitive, with a positive leading coefficient.
#[derive(Clone, Debug)]
pub struct Table {
    /// The counts below the first point.
    pub(super) first: Option<Counts>,
    /// Ascending.
    pub(super) changes: Vec<Change>,
}

#[derive(Clone, Debug)]
pub(super) struct Change {
    pub(super) point: RealAlgebraic,
    pub(super) at: Option<Counts>,
    pub(super) after: Option<Counts>,
}

/// The values of the parameter that one [`Row`] is about.
#[derive(Clone, Copy, Debug)]
pub enum Span<'a> {
    /// An open interval. A missing end is infinite.
    Between(Option<&'a RealAlgebraic>, Option<&'a RealAlgebraic>),
    /// One value.
    At(&'a RealAlgebraic),
}

/// One row of a [`Table`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Row<'a> {
    /// The values of the parameter.
    pub span: Span<'a>,
    /// The counts there. Where the degree drops they add up to the lower degree.
    pub counts: Option<Counts>,
}

impl Table {
    /// The rows in ascending order. Intervals and points alternate.
    pub fn rows(&self) -> Vec<Row<'_>> {
        let point = |k: usize| self.changes.get(k).map(|change| &change.point);
        let mut rows = vec![Row { span: Span::Between(None, point(0)), counts: self.first }];
        for (k, change) in self.changes.iter().enumerate() {
            rows.push(Row { span: Span::At(&change.point), counts: change.at });
            rows.push(Row { span: Span::Between(point(k), point(k + 1)), counts: change.after });
        }
        rows
    }

    /// The counts at one value of the parameter.
    pub fn at(&self, value: &Rational) -> Result<Option<Counts>> {
        let (value, mut counts) = (RealAlgebraic::from(value.clone()), self.first);
        for change in &self.changes {
            match change.point.compare(&value)? {
                std::cmp::Ordering::Less => counts = change.after,
                std::cmp::Ordering::Equal => return Ok(change.at),
                std::cmp::Ordering::Greater => break,
            }
        }
        Ok(counts)
    }

    /// The table of a factor without roots, which is not defined where `polynomial` is zero.
    fn undefined_at(polynomial: &Univariate) -> Result<Self> {
        let first = Some(Counts::default());
        let change = |point| Change { point, at: None, after: first };
        Ok(Self {
            first,
            changes: RealAlgebraic::roots_of_factors(polynomial)?.into_iter().map(change).collect(),
        })
    }

    /// The table of this polynomial times a power of another.
    fn times(self, other: Self, exponent: usize) -> Result<Self> {
        let sum = |mine: Option<Counts>, theirs: Option<Counts>| Some(mine? + theirs? * exponent);
        let mut current = [self.first, other.first];
        let mut queues =
            [self.changes, other.changes].map(|changes| changes.into_iter().peekable());
        let mut product = Self { first: sum(current[0], current[1]), changes: Vec::new() };
        loop {
            let [mine, theirs] = &mut queues;
            let is_next = match (mine.peek_mut(), theirs.peek_mut()) {
                (Some(a), Some(b)) => {
                    a.point.separate(&mut b.point).map(|order| [order.is_le(), order.is_ge()])?
                }
                (a, b) => [a.is_some(), b.is_some()],
            };
            let (before, mut at, mut point) = (sum(current[0], current[1]), current, None);
            for side in 0..2 {
                if let Some(change) = queues[side].next_if(|_| is_next[side]) {
                    (point, at[side], current[side]) =
                        (Some(change.point), change.at, change.after);
                }
            }
            let Some(point) = point else { return Ok(product) };
            let (at, after) = (sum(at[0], at[1]), sum(current[0], current[1]));
            if at != before || at != after {
                product.changes.push(Change { point, at, after });
            }
        }
    }
}

/// The counts in `region`, for every real value of the parameter, of the polynomial with the given
/// ascending coefficients divided by `denominator`.
///
/// ```
/// use marden_poly::Univariate;
/// use marden_roots::{Complex, Region, parameters::{Span, root_count_table}};
///
/// let in_y = |c: &[i32]| Univariate::new(c.iter().map(|&c| c.into()).collect());
/// // s^3 + 6s^2 + 11s + 6 + y is stable for -6 < y < 60.
/// let p = [in_y(&[6, 1]), in_y(&[11]), in_y(&[6]), in_y(&[1])].map(Complex::real);
/// let table = root_count_table(&p, &in_y(&[1]), &Region::left_half_plane())?;
/// let row = table.rows()[2];
/// assert!(row.counts.unwrap().is_stable());
/// let Span::Between(Some(from), Some(to)) = row.span else { panic!() };
/// assert_eq!([from.as_rational().unwrap(), to.as_rational().unwrap()], [&-6, &60]);
/// # Ok::<(), marden_roots::Error>(())
/// ```
pub fn root_count_table(
    coefficients: &[Complex<Univariate>],
    denominator: &Univariate,
    region: &Region,
) -> Result<Table> {
    let _stage = limit::stage("table of root counts");
    let (x, y, i) = (Var(0), Var(1), Var(2));
    if denominator.is_zero() {
        return Err(marden_poly::Error::DivisionByZero.into());
    }
    let joined = coefficients
        .iter()
        .map(|c| c.try_map(|part| part.to_poly(y))?.join(i))
        .collect::<Result<Vec<Poly>>>()?;
    let polynomial = horner::simple(&joined, &Poly::variable(x))?;
    if polynomial.is_zero() {
        return Ok(Table { first: None, changes: Vec::new() });
    }
    // A real factor may split over the Gaussian rationals, with only one half on a boundary that is
    // not symmetric about the real axis.
    let is_real = coefficients.iter().all(Complex::is_real)
        && region.symmetric_map()?.coefficients().into_iter().all(Complex::is_real);
    let factors = if is_real {
        polynomial.factor()?.factors
    } else {
        gaussian::factor(&polynomial, i)?.factors
    };
    let mut table = Table::undefined_at(denominator)?;
    for (factor, exponent) in factors {
        let in_y = |c: &Poly| Complex::split(c, i)?.try_map(|part| univariate(part, y));
        let factor =
            factor.dense_coefficients_in(x)?.iter().map(in_y).collect::<Result<Vec<_>>>()?;
        let own = match &factor[..] {
            [content] => Table::undefined_at(&content.re.gcd(&content.im)?)?,
            _ => Irreducible::new(&factor, region)?.table()?,
        };
        table = table.times(own, exponent as usize)?;
    }
    Ok(table)
}
