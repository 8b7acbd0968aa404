//! Hensel lifting in two variables over a finite field, in cubic time: as in Monagan, "Linear
//! Hensel lifting for Fp[x,y] and Z[x] with cubic cost", products are taken at values of `x`.

use crate::dense::{Dense, Polynomials, empty_rows, trimmed};
use crate::interpolate::nodes::Nodes;
use crate::interpolate::zippel::{Plane, Rows};
use crate::random::Random;
use crate::ring::ResidueRing;
use crate::{Result, limit};

/// What the liftings of all images of one shape share.
pub(crate) struct Bivariate<R: ResidueRing> {
    ring: Polynomials<R>,
    /// The degree in `x`.
    degree: usize,
    /// How many terms the series in `y` have.
    precision: usize,
    /// The value of `y` at which the factors are known.
    centre: R::Element,
    /// As many values of `x` as the degree.
    pub(crate) nodes: Nodes<R>,
    /// The factorials and their inverses, unless the characteristic is too small.
    factorials: Option<[Dense<R>; 2]>,
    /// Random multipliers, one for each power of `x`.
    mixture: Dense<R>,
}

impl<R: ResidueRing> Plane<R> for Bivariate<R> {
    fn work(&self) -> f64 {
        2.0 * (self.degree * self.precision * (self.degree + self.precision) * self.ring.0.work())
            as f64
    }

    /// The whole has one more factor than the `images`, and the precision is its number of columns.
    fn lift(
        &self,
        whole: &[R::Element],
        images: &[Dense<R>],
        columns: Option<usize>,
    ) -> Result<Option<Vec<Rows<R>>>> {
        let (field, ring, zero) = (&self.ring.0, &self.ring, R::Element::default());
        let rows = self.centred(whole.chunks_exact(self.precision))?;
        let at_centre: Vec<_> =
            rows.iter().map(|row| row.first().unwrap_or(&zero).clone()).collect();
        if images.iter().chain([&at_centre]).any(|image| image.last() == Some(&zero)) {
            return Ok(None);
        }
        let mut monic: Vec<_> = images.iter().map(|image| ring.monic(image)).collect();
        let (last, remainder) = ring.div_rem(&ring.monic(&at_centre), &ring.product(&monic)?)?;
        if !remainder.is_empty() || last.len() < 2 {
            return Ok(None);
        }
        monic.push(last);
        let columns = columns.or_else(|| self.columns_by_total_degree(&rows, images));
        // A monic factor is cleared by the whole's leading coefficient. One more term shows a longer one.
        let precision = columns.map_or(self.precision, |columns| {
            self.precision.min(columns + rows[self.degree].len())
        });
        let wanted = images.len() + usize::from(columns.is_none());
        let Some(series) = self.lift_monic(&rows, &monic, wanted, precision)? else {
            return Ok(None);
        };
        let length = |rows: &Rows<R>| rows.iter().map(Vec::len).max().unwrap_or(1);
        let factors = series
            .iter()
            .map(|series| self.clear_denominator(series, &rows[self.degree]))
            .collect::<Result<Vec<_>>>()?;
        // A product that agrees with the whole up to its degree, and has no higher, is the whole.
        let is_right = match columns {
            Some(columns) => factors.iter().all(|factor| length(factor) <= columns),
            None => {
                factors.iter().map(|factor| length(factor) - 1).sum::<usize>() == length(&rows) - 1
            }
        };
        if !is_right {
            return Ok(None);
        }
        let restore = |(factor, image): (&Rows<R>, &Dense<R>)| {
            let scale =
                field.mul(&image[image.len() - 1], &field.inverse(&factor[image.len() - 1][0]));
            let scaled: Rows<R> = factor.iter().map(|row| ring.scale(row, &scale)).collect();
            self.shifted(scaled.iter().map(Vec::as_slice), &field.neg(&self.centre))
        };
        factors.iter().zip(images).map(restore).collect::<Result<_>>().map(Some)
    }
}

impl<R: ResidueRing> Bivariate<R> {
    pub(crate) fn new(
        field: &R,
        degree: usize,
        precision: usize,
        centre: &R::Element,
        random: &mut Random,
    ) -> Result<Self> {
        limit::reserve(64.0 * degree as f64 * (degree + precision) as f64)?;
        let ring = Polynomials(field.clone());
        let factorials = (field.modulus() >= precision).then(|| {
            let mut both = [ring.factorials(precision), ring.factorials(precision)];
            field.invert_all(&mut both[1]);
            both
        });
        let (nodes, mixture) = (
            Nodes::new(&ring, degree, random)?,
            (0..=degree).map(|_| field.random(random)).collect(),
        );
        Ok(Self { ring, degree, precision, centre: centre.clone(), nodes, factorials, mixture })
    }

    /// A bound on the columns of the factors with these images, if it saves work. Each cofactor
    /// takes its degree in `x`, at least, from the whole's total degree.
    fn columns_by_total_degree(&self, whole: &Rows<R>, images: &[Dense<R>]) -> Option<usize> {
        let total = whole.iter().enumerate().map(|(power, row)| power + row.len()).max()?;
        let columns = total - self.degree + images.iter().map(Vec::len).max()? - 1;
        (columns + whole[self.degree].len() < self.precision).then_some(columns)
    }

    /// Each row in the distance of `y` from the centre.
    pub(crate) fn centred<'a>(
        &self,
        rows: impl Iterator<Item = &'a [R::Element]>,
    ) -> Result<Rows<R>>
    where
        R: 'a,
    {
        self.shifted(rows, &self.centre)
    }

    /// Each polynomial at `y + by`. With factorials taken in and out, that is a convolution.
    fn shifted<'a>(
        &self,
        rows: impl Iterator<Item = &'a [R::Element]>,
        by: &R::Element,
    ) -> Result<Rows<R>>
    where
        R: 'a,
    {
        let (field, ring) = (&self.ring.0, &self.ring);
        let Some([factorials, inverses]) = &self.factorials else {
            return rows.map(|row| self.shifted_by_horner(row, by)).collect();
        };
        let times = |(a, b): (&R::Element, &R::Element)| field.mul(a, b);
        let exponential: Vec<_> =
            field.powers(by.clone(), self.precision).iter().zip(inverses).map(times).collect();
        let shift = |row: &[R::Element]| {
            let mut weighted = trimmed(row.iter().zip(factorials).map(times).collect());
            weighted.reverse();
            let mut product = ring.mul_low(&weighted, &exponential, weighted.len())?;
            product.resize(weighted.len(), R::Element::default());
            Ok(product.iter().rev().zip(inverses).map(times).collect())
        };
        rows.map(shift).collect()
    }

    fn shifted_by_horner(&self, row: &[R::Element], by: &R::Element) -> Result<Dense<R>> {
        let (field, mut row) = (&self.ring.0, trimmed(row.to_vec()));
        for start in (1..row.len()).rev() {
            limit::poll()?;
            for place in start..row.len() {
                row[place - 1] = field.add(&row[place - 1], &field.mul(&row[place], by));
            }
        }
        Ok(row)
    }

    /// The factors that are monic in `x`, with power series in `y` for coefficients. The whole is
    /// [centred](Self::centred), and the `images` are all its monic factors there. All are
    /// `wanted`, or all but the last, which is then followed only at the nodes.
    pub(crate) fn lift_monic(
        &self,
        whole: &Rows<R>,
        images: &[Dense<R>],
        wanted: usize,
        precision: usize,
    ) -> Result<Option<Vec<Rows<R>>>> {
        let (field, ring, zero) = (&self.ring.0, &self.ring, R::Element::default());
        let Some(solvers) = images[..wanted]
            .iter()
            .map(|image| self.solver(image, images))
            .collect::<Result<Option<Vec<_>>>>()?
        else {
            return Ok(None);
        };
        let series = |constant| {
            let zeros = std::iter::repeat_n(zero.clone(), precision - 1);
            Vec::from_iter(std::iter::once(constant).chain(zeros))
        };
        let mut factors: Vec<Rows<R>> = images[..wanted]
            .iter()
            .map(|image| image.iter().cloned().map(series).collect())
            .collect();
        // At each node: the whole over its leading coefficient, each factor, and the product of
        // the factors up to each.
        let inverse = field.inverse(&whole[self.degree][0]);
        let scaled = |row: &Dense<R>, k: usize| {
            row.get(k).map_or(zero.clone(), |value| field.mul(value, &inverse))
        };
        let columns: Rows<R> = (0..precision)
            .map(|k| trimmed(whole.iter().map(|row| scaled(row, k)).collect()))
            .collect();
        let lead = ring.scale(&whole[self.degree], &inverse);
        let mut nodes = Vec::with_capacity(self.degree);
        for powers in &self.nodes.powers {
            limit::poll()?;
            let at_node = |poly: &Dense<R>| field.dot(poly.iter().zip(powers));
            let value: Vec<_> = columns.iter().map(at_node).collect();
            let target = if lead.len() == 1 {
                value
            } else {
                ring.series_quotient(&value, &lead, precision)?
            };
            let factors: Rows<R> = images.iter().map(at_node).map(series).collect();
            let products = factors.iter().scan(field.one(), |product, factor| {
                *product = field.mul(product, &factor[0]);
                Some(series(product.clone()))
            });
            nodes.push(Node { target, products: products.collect(), factors });
        }
        // No solver exists for an image that vanishes at a node.
        let mut inverses: Vec<_> =
            nodes.iter().map(|node| node.products[wanted - 1][0].clone()).collect();
        field.invert_all(&mut inverses);
        for order in 1..precision {
            limit::poll()?;
            let errors: Vec<_> = nodes.iter_mut().map(|node| node.error(field, order)).collect();
            let solve = |solver: &Rows<R>| {
                solver.iter().map(|row| field.dot(row.iter().zip(&errors))).collect()
            };
            let corrections: Rows<R> = solvers.iter().map(solve).collect();
            for ((node, powers), inverse) in nodes.iter_mut().zip(&self.nodes.powers).zip(&inverses)
            {
                let values = corrections.iter().map(|own| field.dot(own.iter().zip(powers)));
                let change = node.correct(field, order, values);
                if wanted < images.len() {
                    node.complete(field, order, &change, inverse);
                }
            }
            for (factor, correction) in factors.iter_mut().zip(corrections) {
                factor.iter_mut().zip(correction).for_each(|(row, value)| row[order] = value);
            }
        }
        Ok(Some(factors))
    }

    /// The matrix that takes an error's values at the nodes to the coefficients of this image's
    /// correction: the error over the other images, modulo this one.
    fn solver(&self, image: &[R::Element], images: &[Dense<R>]) -> Result<Option<Rows<R>>> {
        let (field, ring, zero) = (&self.ring.0, &self.ring, R::Element::default());
        let mut others = images.iter().filter(|other| !std::ptr::eq(other.as_slice(), image));
        let cofactor = others
            .try_fold(ring.one(), |product, other| ring.rem(&ring.mul(&product, other)?, image))?;
        let Some(inverse) = ring.inverse_modulo(&cofactor, image)? else { return Ok(None) };
        let mut scaled_master =
            ring.rem(&ring.mul(&ring.rem(&self.nodes.master, image)?, &inverse)?, image)?;
        scaled_master.resize(image.len(), zero.clone());
        let mut inverses: Vec<_> =
            self.nodes.powers.iter().map(|powers| field.dot(image.iter().zip(powers))).collect();
        if inverses.contains(&zero) {
            return Ok(None);
        }
        field.invert_all(&mut inverses);
        // A node's Lagrange polynomial is the master over `x - node`. Modulo the image, that
        // division is exact once the right multiple of the image is taken off.
        let mut matrix = empty_rows(image.len() - 1, self.degree);
        for ((powers, inverse), weight) in
            self.nodes.powers.iter().zip(inverses).zip(&self.nodes.weights)
        {
            let multiple =
                field.neg(&field.mul(&field.dot(scaled_master.iter().zip(powers)), &inverse));
            let (multiple, mut carried) = (field.mul(&multiple, weight), zero.clone());
            for (row, (own, other)) in
                matrix.iter_mut().zip(scaled_master[1..].iter().zip(&image[1..])).rev()
            {
                carried = field.dot([(&carried, &powers[1]), (own, weight), (other, &multiple)]);
                row.push(carried.clone());
            }
        }
        Ok(Some(matrix))
    }

    /// The primitive polynomial that is a multiple of a monic factor's series.
    fn clear_denominator(&self, series: &Rows<R>, lead: &[R::Element]) -> Result<Rows<R>> {
        let (ring, precision) = (&self.ring, series[0].len());
        let mix =
            |order| ring.0.dot(series.iter().map(|row: &Dense<R>| &row[order]).zip(&self.mixture));
        let mixed: Vec<_> = (0..precision).map(mix).collect();
        // The whole's leading coefficient clears it, and a random mixture shows by how much too much.
        let excess = ring.gcd(lead, &ring.mul_low(&mixed, lead, precision)?)?;
        let own_lead = ring.quotient(lead, &excess)?;
        series.iter().map(|row| ring.mul_low(&own_lead, row, precision)).collect()
    }
}

/// Power series in `y`, at one value of `x`.
struct Node<E> {
    target: Vec<E>,
    factors: Vec<Vec<E>>,
    products: Vec<Vec<E>>,
}

impl<E: Clone + Default> Node<E> {
    /// Extends the products to `y^order` as if the factors had no such term, and says what is missing.
    fn error(&mut self, field: &impl ResidueRing<Element = E>, order: usize) -> E {
        for index in 1..self.factors.len() {
            let earlier = &self.products[index - 1][1..=order];
            self.products[index][order] =
                field.dot(earlier.iter().zip(self.factors[index][..order].iter().rev()));
        }
        field.sub(&self.target[order], &self.products[self.factors.len() - 1][order])
    }

    /// Gives the first factors their coefficients of `y^order`, and says what their product gains.
    fn correct(
        &mut self,
        field: &impl ResidueRing<Element = E>,
        order: usize,
        coefficients: impl Iterator<Item = E>,
    ) -> E {
        let (mut change, mut constant) = (E::default(), field.one());
        for ((factor, product), coefficient) in
            self.factors.iter_mut().zip(&mut self.products).zip(coefficients)
        {
            change = field.dot([(&change, &factor[0]), (&constant, &coefficient)]);
            factor[order] = coefficient;
            product[order] = field.add(&product[order], &change);
            constant.clone_from(&product[0]);
        }
        change
    }

    /// Gives the last factor the coefficient that leaves nothing missing, after the product of the
    /// others, whose constant term has this `inverse`, has gained `change`.
    fn complete(
        &mut self,
        field: &impl ResidueRing<Element = E>,
        order: usize,
        change: &E,
        inverse: &E,
    ) {
        let last = self.factors.len() - 1;
        let reached =
            field.add(&self.products[last][order], &field.mul(change, &self.factors[last][0]));
        self.factors[last][order] = field.mul(&field.sub(&self.target[order], &reached), inverse);
    }
}
