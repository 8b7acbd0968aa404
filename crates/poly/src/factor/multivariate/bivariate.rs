//! Hensel lifting in two variables modulo a prime, in cubic time: as in Monagan, "Linear Hensel
//! lifting for Fp[x,y] and Z[x] with cubic cost", products are taken at values of `x`.

use crate::dense::{Polynomials, trimmed};
use crate::random::Random;
use crate::ring::{Field, ResidueRing};
use crate::{Result, limit};

/// For each power of `x`, its coefficient, a polynomial in `y`.
type Rows = Vec<Vec<u64>>;

/// What the liftings of all images of one shape share.
pub(super) struct Bivariate {
    field: Field,
    /// The degree in `x`.
    degree: usize,
    /// One more than the degree in `y`.
    precision: usize,
    /// The value of `y` at which the factors are known.
    centre: u64,
    /// For each of `degree` values of `x`, its powers up to `degree`.
    node_powers: Vec<Vec<u64>>,
    /// The polynomial that vanishes at the nodes.
    master: Vec<u64>,
    /// The inverse of its derivative at each node.
    weights: Vec<u64>,
    factorials: Vec<u64>,
    inverse_factorials: Vec<u64>,
    /// Random multipliers, one for each power of `x`.
    mixture: Vec<u64>,
}

impl Bivariate {
    pub(super) fn new(
        field: Field,
        degree: usize,
        precision: usize,
        centre: u64,
        random: &mut Random,
    ) -> Result<Self> {
        limit::reserve(64.0 * degree as f64 * (degree + precision) as f64)?;
        let (ring, start) = (Polynomials(field), field.random(random));
        let nodes: Vec<u64> = (0..degree as u64).map(|step| field.sum(start, step)).collect();
        let node_powers: Vec<_> =
            nodes.iter().map(|&node| field.powers(node, degree + 1)).collect();
        let master = ring.with_roots(&nodes)?;
        let slope = ring.derivative(&master);
        let mut weights: Vec<u64> =
            node_powers.iter().map(|powers| field.dot(powers.iter().zip(&slope))).collect();
        field.invert_all(&mut weights);
        let factorials = field.factorials(precision);
        let mut inverse_factorials = factorials.clone();
        field.invert_all(&mut inverse_factorials);
        let mixture = (0..=degree).map(|_| field.random(random)).collect();
        Ok(Self {
            field,
            degree,
            precision,
            centre,
            node_powers,
            master,
            weights,
            factorials,
            inverse_factorials,
            mixture,
        })
    }

    /// The nanoseconds of one lifting, roughly.
    pub(super) fn work(&self) -> f64 {
        2.0 * (self.degree * self.precision * (self.degree + self.precision)) as f64
    }

    /// The factors of `whole` that equal the `images` at the centre. `whole` has `precision`
    /// coefficients for each power of `x`, and one more factor than those. `None` if there are no
    /// such factors, or the point is a bad one.
    pub(super) fn lift(&self, whole: &[u64], images: &[Vec<u64>]) -> Result<Option<Vec<Rows>>> {
        let (field, ring) = (self.field, Polynomials(self.field));
        let rows = self.shifted(whole.chunks_exact(self.precision), self.centre)?;
        let at_centre: Vec<u64> =
            rows.iter().map(|row| row.first().copied().unwrap_or(0)).collect();
        if images.iter().chain([&at_centre]).any(|image| image.last() == Some(&0)) {
            return Ok(None);
        }
        let mut monic: Vec<Vec<u64>> = images.iter().map(|image| ring.monic(image)).collect();
        let (last, remainder) = ring.div_rem(&ring.monic(&at_centre), &ring.product(&monic)?)?;
        if !remainder.is_empty() || last.len() < 2 {
            return Ok(None);
        }
        monic.push(last);
        let Some(series) = self.lift_monic(&rows, &monic)? else { return Ok(None) };

        let degree_in_y = |rows: &Rows| rows.iter().map(Vec::len).max().unwrap_or(1) - 1;
        let lead = &rows[self.degree];
        let factors = series
            .iter()
            .map(|series| self.clear_denominator(series, lead))
            .collect::<Result<Vec<_>>>()?;
        // A product that agrees with the whole up to its degree, and has no higher, is the whole.
        if factors.iter().map(degree_in_y).sum::<usize>() != degree_in_y(&rows) {
            return Ok(None);
        }
        let restore = |(factor, image): (&Rows, &Vec<u64>)| {
            let scale =
                field.product(image[image.len() - 1], field.inverse(&factor[image.len() - 1][0]));
            let scaled: Rows = factor.iter().map(|row| ring.scale(row, &scale)).collect();
            self.shifted(scaled.iter().map(Vec::as_slice), field.neg(&self.centre))
        };
        factors.iter().zip(images).map(restore).collect::<Result<_>>().map(Some)
    }

    /// Each polynomial at `y + by`. With factorials taken in and out, that is a convolution.
    fn shifted<'a>(&self, rows: impl Iterator<Item = &'a [u64]>, by: u64) -> Result<Rows> {
        let (field, ring) = (self.field, Polynomials(self.field));
        let times = |(&a, &b): (&u64, &u64)| field.product(a, b);
        let exponential: Vec<u64> = field
            .powers(by, self.precision)
            .iter()
            .zip(&self.inverse_factorials)
            .map(times)
            .collect();
        let shift = |row: &[u64]| {
            let mut weighted = trimmed(row.iter().zip(&self.factorials).map(times).collect());
            weighted.reverse();
            let mut product = ring.mul_low(&weighted, &exponential, weighted.len())?;
            product.resize(weighted.len(), 0);
            Ok(product.iter().rev().zip(&self.inverse_factorials).map(times).collect())
        };
        rows.map(shift).collect()
    }

    /// The factors that are monic in `x`, with power series in `y` for coefficients.
    fn lift_monic(&self, whole: &Rows, images: &[Vec<u64>]) -> Result<Option<Vec<Rows>>> {
        let (field, ring, precision) = (self.field, Polynomials(self.field), self.precision);
        let Some(solvers) = images
            .iter()
            .map(|image| self.solver(image, images))
            .collect::<Result<Option<Vec<_>>>>()?
        else {
            return Ok(None);
        };
        let series = |constant| [vec![constant], vec![0; precision - 1]].concat();
        let mut factors: Vec<Rows> =
            images.iter().map(|image| image.iter().copied().map(series).collect()).collect();

        // At each node: the whole over its leading coefficient, each factor, and the product of
        // the factors up to each.
        let columns: Rows = (0..precision)
            .map(|k| whole.iter().map(|row| row.get(k).copied().unwrap_or(0)).collect())
            .collect();
        let mut nodes = Vec::with_capacity(self.degree);
        for powers in &self.node_powers {
            limit::poll()?;
            let at_node = |poly: &Vec<u64>| field.dot(poly.iter().zip(powers));
            let value: Vec<u64> = columns.iter().map(at_node).collect();
            let target = ring.series_quotient(&value, &whole[self.degree], precision)?;
            let factors: Rows = images.iter().map(at_node).map(series).collect();
            let products = factors.iter().scan(1, |product, factor| {
                *product = field.product(*product, factor[0]);
                Some(series(*product))
            });
            nodes.push(Node { target, products: products.collect(), factors });
        }

        for order in 1..precision {
            limit::poll()?;
            let errors: Vec<u64> = nodes.iter_mut().map(|node| node.error(field, order)).collect();
            let solve = |solver: &Rows| {
                solver.iter().map(|row| field.dot(row.iter().zip(&errors))).collect()
            };
            let corrections: Rows = solvers.iter().map(solve).collect();
            for (node, powers) in nodes.iter_mut().zip(&self.node_powers) {
                node.correct(
                    field,
                    order,
                    corrections.iter().map(|correction| field.dot(correction.iter().zip(powers))),
                );
            }
            for (factor, correction) in factors.iter_mut().zip(corrections) {
                factor.iter_mut().zip(correction).for_each(|(row, value)| row[order] = value);
            }
        }
        Ok(Some(factors))
    }

    /// The matrix that takes an error's values at the nodes to the coefficients of this image's
    /// correction: the error over the other images, modulo this one.
    fn solver(&self, image: &[u64], images: &[Vec<u64>]) -> Result<Option<Rows>> {
        let (field, ring) = (self.field, Polynomials(self.field));
        let mut others = images.iter().filter(|other| !std::ptr::eq(other.as_slice(), image));
        let cofactor = others
            .try_fold(ring.one(), |product, other| ring.rem(&ring.mul(&product, other)?, image))?;
        let Some(inverse) = ring.inverse_modulo(&cofactor, image)? else { return Ok(None) };
        let mut scaled_master =
            ring.rem(&ring.mul(&ring.rem(&self.master, image)?, &inverse)?, image)?;
        scaled_master.resize(image.len(), 0);
        let mut inverses: Vec<u64> =
            self.node_powers.iter().map(|powers| field.dot(image.iter().zip(powers))).collect();
        if inverses.contains(&0) {
            return Ok(None);
        }
        field.invert_all(&mut inverses);

        // A node's Lagrange polynomial is the master over `x - node`. Modulo the image, that
        // division is exact once the right multiple of the image is taken off.
        let mut matrix = vec![Vec::with_capacity(self.degree); image.len() - 1];
        for ((powers, inverse), weight) in self.node_powers.iter().zip(inverses).zip(&self.weights)
        {
            let multiple =
                field.neg(&field.product(field.dot(scaled_master.iter().zip(powers)), inverse));
            let (multiple, mut carried) = (field.product(multiple, *weight), 0);
            for (row, (own, other)) in
                matrix.iter_mut().zip(scaled_master[1..].iter().zip(&image[1..])).rev()
            {
                carried = field.dot([(&carried, &powers[1]), (own, weight), (other, &multiple)]);
                row.push(carried);
            }
        }
        Ok(Some(matrix))
    }

    /// The primitive polynomial that is a multiple of a monic factor's series.
    fn clear_denominator(&self, series: &Rows, lead: &[u64]) -> Result<Rows> {
        let ring = Polynomials(self.field);
        let mix = |order| self.field.dot(series.iter().map(|row| &row[order]).zip(&self.mixture));
        let mixed: Vec<u64> = (0..self.precision).map(mix).collect();
        // The whole's leading coefficient clears it, and a random mixture shows by how much too much.
        let excess = ring.gcd(lead, &ring.mul_low(&mixed, lead, self.precision)?)?;
        let own_lead = ring.quotient(lead, &excess)?;
        series.iter().map(|row| ring.mul_low(&own_lead, row, self.precision)).collect()
    }
}

/// Power series in `y`, at one value of `x`.
struct Node {
    target: Vec<u64>,
    factors: Rows,
    products: Rows,
}

impl Node {
    /// Extends the products to `y^order` as if the factors had no such term, and says what is missing.
    fn error(&mut self, field: Field, order: usize) -> u64 {
        for index in 1..self.factors.len() {
            let earlier = &self.products[index - 1][1..=order];
            self.products[index][order] =
                field.dot(earlier.iter().zip(self.factors[index][..order].iter().rev()));
        }
        field.difference(self.target[order], self.products[self.factors.len() - 1][order])
    }

    /// Gives each factor its coefficient of `y^order`.
    fn correct(&mut self, field: Field, order: usize, coefficients: impl Iterator<Item = u64>) {
        let (mut change, mut constant) = (0, 1);
        for ((factor, product), coefficient) in
            self.factors.iter_mut().zip(&mut self.products).zip(coefficients)
        {
            factor[order] = coefficient;
            change = field.dot([(&change, &factor[0]), (&constant, &coefficient)]);
            product[order] = field.sum(product[order], change);
            constant = product[0];
        }
    }
}
