//! A matrix at every choice of values for its variables, and its minors from their values there.

use std::collections::HashMap;

use rug::Integer;

use super::Generator;
use super::axis::{Axis, lagrange_basis};
use crate::interpolate::bounded::variables_of;
use crate::matrix::integer::{hadamard_bits, transposed};
use crate::random::Random;
use crate::ring::{ChineseRemainder, Field, primes_above_multiples};
use crate::{Int, Poly, Result, Sum, Var, limit, parallel};

/// Interpolation is quadratic in the length of an axis.
const LONGEST_AXIS: usize = 512;
/// Primes that have all the conjugates are about as rare as the conjugates are many.
const MOST_CONJUGATES: f64 = 4096.0;
const MOST_POINTS: f64 = 65536.0;
/// Enough primes are 1 modulo any number up to this.
const LONGEST_PERIOD: u64 = 1 << 16;
/// No power of a radical up to this is long.
const HIGHEST_POWER: u32 = 1 << 16;

/// Points and monomials are numbered alike, with the first axis running fastest.
pub(super) struct Grid<'a> {
    rows: &'a [Vec<Poly>],
    axes: Vec<Axis>,
    period: u64,
    /// The exponents of those that occur.
    monomials: Vec<Vec<u32>>,
    /// For each term of each entry, its place among the monomials.
    places: Vec<Vec<usize>>,
}

impl<'a> Grid<'a> {
    /// `None` if it would be too large, or have more points than a minor can have terms.
    pub(super) fn new(
        rows: &'a [Vec<Poly>],
        generators: &[(Var, Generator)],
    ) -> Result<Option<Self>> {
        let (mut axes, entries) = (Vec::new(), || rows.iter().flatten());
        for variable in variables_of(entries()) {
            let highest = |row: &Vec<Poly>| row.iter().map(|entry| entry.degree(variable)).max();
            let degree: usize = rows.iter().filter_map(highest).map(|one| one as usize).sum();
            axes.push(match generators.iter().find(|known| known.0 == variable) {
                None => Axis::free(variable, degree),
                Some((_, generator)) if u64::from(generator.order()) <= LONGEST_PERIOD => {
                    Axis::of(variable, generator)?
                }
                Some(_) => return Ok(None),
            });
        }
        let count = |axis: &Axis| axis.length as f64;
        let points: f64 = axes.iter().map(count).product();
        let terms = |row: &Vec<Poly>| row.iter().map(Poly::len).sum::<usize>().max(1) as f64;
        let period = axes.iter().fold(Integer::from(2), |common, axis| common.lcm_u(axis.period()));
        let is_suited = entries().next().is_some()
            && axes.iter().all(|axis| axis.length <= LONGEST_AXIS)
            && axes.iter().filter(|axis| axis.equation().is_some()).map(count).product::<f64>()
                <= MOST_CONJUGATES
            && points <= MOST_POINTS.min(rows.iter().map(terms).product())
            && entries().all(|entry| entry.max_exponent() <= HIGHEST_POWER)
            && !crate::matrix::modular::has_long_entries(rows);
        let Some(period) = period.to_u64().filter(|&period| is_suited && period <= LONGEST_PERIOD)
        else {
            return Ok(None);
        };
        let (mut monomials, mut known) = (Vec::new(), HashMap::new());
        let mut place_of = |term: crate::Term| {
            let exponents: Vec<u32> = axes.iter().map(|axis| term.degree(axis.variable)).collect();
            *known.entry(exponents).or_insert_with_key(|exponents| {
                monomials.push(exponents.clone());
                monomials.len() - 1
            })
        };
        let places = entries().map(|entry| entry.terms().map(&mut place_of).collect()).collect();
        Ok(Some(Self { rows, axes, period, monomials, places }))
    }

    pub(super) fn len(&self) -> usize {
        self.axes.iter().map(|axis| axis.length).product()
    }

    pub(super) fn has_free_variables(&self) -> bool {
        self.axes.iter().any(|axis| axis.equation().is_none())
    }

    /// A point's node or a monomial's exponent on each axis.
    fn digits(&self, mut number: usize) -> impl Iterator<Item = (&Axis, usize)> {
        self.axes.iter().map(move |axis| {
            let digit = number % axis.length;
            number /= axis.length;
            (axis, digit)
        })
    }

    fn term(&self, coefficient: Int, number: usize) -> Result<Poly> {
        Poly::monomial(coefficient, self.digits(number).map(|(axis, k)| (axis.variable, k as u32)))
    }

    /// The polynomial with these coefficients.
    pub(super) fn element(&self, coordinates: impl Iterator<Item = Int>) -> Result<Poly> {
        let mut sum = Sum::default();
        for (number, coefficient) in coordinates.enumerate().filter(|one| !one.1.is_zero()) {
            sum.push(self.term(coefficient, number)?)?;
        }
        sum.finish()
    }

    /// The coefficients of a reduced polynomial.
    pub(super) fn coordinates(&self, element: &Poly) -> Vec<Integer> {
        let mut coordinates = vec![Integer::new(); self.len()];
        for term in element.terms() {
            let number = (self.axes.iter().rev())
                .fold(0, |number, axis| number * axis.length + term.degree(axis.variable) as usize);
            coordinates[number] = term.coefficient().to_integer();
        }
        coordinates
    }

    /// A reduced polynomial times each monomial, reduced.
    pub(super) fn multiples(&self, element: &Poly) -> Result<Vec<Poly>> {
        let mut multiples = vec![element.clone()];
        for (axis, equation) in self.axes.iter().filter_map(|axis| Some((axis, axis.equation()?))) {
            for earlier in 0..multiples.len() * (axis.length - 1) {
                let product = multiples[earlier].mul(&Poly::variable(axis.variable))?;
                multiples.push(product.pseudo_remainder(equation, axis.variable)?);
            }
        }
        Ok(multiples)
    }

    /// Each entry's terms, with the places of their monomials.
    fn terms(&self) -> impl Iterator<Item = impl Iterator<Item = (&Int, usize)>> {
        let entries = self.rows.iter().flatten().zip(&self.places);
        entries.map(|(entry, places)| {
            entry.terms().map(|term| term.coefficient()).zip(places.iter().copied())
        })
    }

    /// A bound on the coefficients of the reduced minors of every order.
    fn minor_bits(&self) -> Result<u64> {
        let size = |exponents: &Vec<u32>| -> Integer {
            self.axes.iter().zip(exponents).map(|(axis, &k)| axis.size_of_power(k)).product()
        };
        let of_monomials: Vec<Integer> = self.monomials.iter().map(size).collect();
        let sizes: Vec<Integer> = (self.terms())
            .map(|terms| terms.map(|(c, place)| c.to_integer().abs() * &of_monomials[place]).sum())
            .collect();
        let rows: Vec<_> = sizes.chunks(self.rows[0].len()).map(<[_]>::to_vec).collect();
        // A smaller minor may leave out a line of zeros.
        let bound = |mut lines: Vec<Vec<Integer>>| {
            lines.retain(|line| line.iter().any(|size| !size.is_zero()));
            hadamard_bits(&lines)
        };
        let excess = self.axes.iter().map(Axis::excess_bits).sum::<Result<u32>>()?;
        Ok(bound(transposed(&rows)).min(bound(rows)) + u64::from(excess))
    }

    /// From the entries at a point, row after row, `at_point` gives a shape and some minors.
    /// If the shape is the same at all points, here it is, with those minors as polynomials.
    pub(super) fn interpolate<S: PartialEq + Send>(
        &self,
        attempt: u64,
        at_point: impl Fn(Field, Vec<u64>) -> Result<(S, Vec<u64>)> + Sync,
    ) -> Result<Option<(S, Vec<Poly>)>> {
        let (bits, mut random) = (self.minor_bits()? + 1, Random::seeded(attempt));
        let (mut combined, mut common_shape) = (ChineseRemainder::new(), None);
        let splits = |&field: &Field| self.axes.iter().all(|axis| axis.splits(field));
        let mut primes = primes_above_multiples(self.period, &mut random).filter(splits);
        while u64::from(combined.bits()) <= bits {
            limit::poll()?;
            let Some(field) = primes.next() else { return Ok(None) };
            let nodes = self.axes.iter().map(|axis| axis.nodes(field, &mut random));
            let Some(nodes) = nodes.collect::<Result<Option<Vec<_>>>>()? else { continue };
            let mut values = Vec::new();
            for (shape, minors) in self.at_all_points(field, &nodes, &at_point)? {
                if common_shape.as_ref().is_some_and(|common| *common != shape) {
                    return Ok(None);
                }
                common_shape = Some(shape);
                values.push(minors);
            }
            combined.add(field, &coefficients(field, &nodes, values)?.concat())?;
        }
        let count = combined.values().len() / self.len();
        let work = 300.0 * combined.values().len() as f64;
        let minors = parallel::map_if_long(work, 0..count, |first| {
            self.element(combined.values()[first..].iter().step_by(count).cloned())
        })?;
        Ok(common_shape.map(|shape| (shape, minors)))
    }

    fn at_all_points<T: Send>(
        &self,
        field: Field,
        nodes: &[Vec<u64>],
        at_point: &(impl Fn(Field, Vec<u64>) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let entries: Vec<Vec<_>> = (self.terms())
            .map(|terms| terms.map(|(c, place)| (field.residue(c), place)).collect())
            .collect();
        let work = (self.len() * entries.len() * (10 + self.rows.len())) as f64;
        parallel::map_if_long(work, 0..self.len(), |point| {
            let value = |exponents: &Vec<u32>| {
                let factors = self.digits(point).zip(nodes).zip(exponents);
                factors.fold(1, |product, (((_, at), nodes), &exponent)| {
                    field.product(product, field.power(nodes[at], exponent.into()))
                })
            };
            let monomials: Vec<u64> = self.monomials.iter().map(value).collect();
            let entry = |terms: &Vec<(u64, usize)>| {
                terms
                    .iter()
                    .fold(0, |sum, &(c, at)| field.sum(sum, field.product(c, monomials[at])))
            };
            at_point(field, entries.iter().map(entry).collect())
        })
    }
}

/// From the values of some polynomials at each point, their coefficients of each monomial.
fn coefficients(
    field: Field,
    nodes: &[Vec<u64>],
    mut values: Vec<Vec<u64>>,
) -> Result<Vec<Vec<u64>>> {
    let mut stride = 1;
    for nodes in nodes {
        let basis = lagrange_basis(field, nodes)?;
        let work = (values.len() * values[0].len() * nodes.len()) as f64;
        values = parallel::map_if_long(work, 0..values.len(), |number| {
            let exponent = number / stride % nodes.len();
            let line = values[number - exponent * stride..].iter().step_by(stride);
            let mut sums = vec![0; values[0].len()];
            for (polynomial, row) in basis.iter().zip(line) {
                let weight = field.multiplier(polynomial[exponent]);
                for (sum, &value) in sums.iter_mut().zip(row) {
                    *sum = field.sum(*sum, field.times(value, weight));
                }
            }
            limit::poll().map(|()| sums)
        })?;
        stride *= nodes.len();
    }
    Ok(values)
}
