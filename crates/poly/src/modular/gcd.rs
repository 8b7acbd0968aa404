//! Greatest common divisors modulo a prime.
//!
//! As over the integers, a probe bounds the degrees, and a candidate must divide both polynomials
//! and reach its bound. The gcd or a cofactor, whichever seems shortest, is lifted by Zippel's method.

use super::{
    ATTEMPTS, Modulo, Substitution, field_size, in_prime_field, made_monic, over_field, over_prime,
};
use crate::dense::{Dense, Polynomials, empty_rows, trimmed};
use crate::engine::MixedRadix;
use crate::gcd::probe::Probe;
use crate::gcd::{content, images};
use crate::interpolate::bounded::variables_of;
use crate::interpolate::nodes::Nodes;
use crate::interpolate::point::Point;
use crate::interpolate::zippel::{self, Plane, Rows};
use crate::random::Random;
use crate::ring::ResidueRing;
use crate::sparse::MainFirst;
use crate::{Error, Poly, Result, Var, limit};

impl Modulo<'_> {
    /// The monic gcd.
    pub(super) fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        if a.is_zero() || b.is_zero() || a == b {
            return Ok(self.monic(if a.is_zero() { b } else { a }.clone()));
        }
        let [a_term, b_term] = [a, b].map(Poly::monomial_content);
        let term = a_term.gcd(&b_term)?;
        if a.len() == 1 || b.len() == 1 {
            return Ok(term);
        }
        let layout = a.common_layout(b);
        let (a, b) =
            (a.cofactor(&a_term)?.into_layout(&layout), b.cofactor(&b_term)?.into_layout(&layout));
        let mut strides = vec![0; layout.variables().len()];
        a.refine_strides(&mut strides);
        b.refine_strides(&mut strides);
        strides.iter_mut().for_each(|stride| *stride = (*stride).max(1));
        self.without_terms(&a.deflate(&strides), &b.deflate(&strides))?
            .into_layout(&layout)
            .inflate(&strides)
            .mul(&term)
    }

    /// Shortest first: the gcd of the first two nearly always divides the rest.
    pub(super) fn gcd_of_all(&self, mut polys: Vec<Poly>) -> Result<Poly> {
        polys.sort_by_key(Poly::len);
        let mut gcd = Poly::zero();
        for poly in &polys {
            limit::poll()?;
            if gcd.len() <= 1 || self.div_exact(poly, &gcd)?.is_none() {
                gcd = self.gcd(&gcd, poly)?;
            }
            if gcd.is_one() {
                break;
            }
        }
        Ok(gcd)
    }

    pub(super) fn content_in(&self, poly: &Poly, variable: Var) -> Result<Poly> {
        self.gcd_of_all(poly.coefficients_in(variable).into_iter().map(|(_, part)| part).collect())
    }

    /// For polynomials in one layout that no variable divides.
    fn without_terms(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        if variables_of([a, b]).len() == 1 {
            let substitution = Substitution::covering(a, b)?;
            return over_prime!(self.0, |field| {
                let ring = Polynomials(field);
                let gcd =
                    ring.gcd(&substitution.apply(&ring.0, a), &substitution.apply(&ring.0, b))?;
                Ok(substitution.undo(&ring.0, &gcd))
            });
        }
        for attempt in 0..ATTEMPTS {
            let (size, random) = (
                field_size(a.max_exponent().max(b.max_exponent()), attempt),
                &mut Random::seeded(attempt.into()),
            );
            if let Some(gcd) =
                over_field!(self.0, size, |field| self.attempt(&field, a, b, random)?)
            {
                return Ok(gcd);
            }
        }
        Err(Error::AttemptLimit("the gcd modulo a prime"))
    }

    fn attempt<R: ResidueRing>(
        &self,
        field: &R,
        a: &Poly,
        b: &Poly,
        random: &mut Random,
    ) -> Result<Option<Poly>> {
        let degrees = [a.degrees(), b.degrees()];
        let Some(Probe { degrees: bounds, .. }) =
            Probe::new((a, &degrees[0]), (b, &degrees[1]), field.clone(), random)?
        else {
            return Ok(None);
        };
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(Some(Poly::one()));
        }
        let absent: Vec<usize> = (0..bounds.len())
            .filter(|&at| bounds[at] == 0 && degrees.iter().any(|own| own[at] > 0))
            .collect();
        if !absent.is_empty() {
            return self.gcd_of_all(content::coefficients(a, b, &absent)).map(Some);
        }
        for ((whole, other), degrees) in [(a, b), (b, a)].into_iter().zip(&degrees) {
            if bounds == *degrees {
                return Ok(self.div_exact(other, whole)?.map(|_| self.monic(whole.clone())));
            }
        }
        let position = images::main_position(a, b, &bounds);
        let (main, left) = (a.layout.variables()[position], |own: &[u32]| {
            Vec::from_iter(own.iter().zip(&bounds).map(|(own, bound)| own - bound))
        });
        let is_shorter =
            |&side: &usize| MixedRadix::volume(&left(&degrees[side])) < MixedRadix::volume(&bounds);
        let cofactor_of =
            [0, 1].into_iter().filter(is_shorter).min_by_key(|&side| [a, b][side].len());
        let order = MainFirst::new(&[a, b], main);
        let Some(lifted) =
            lift(field, [order.apply(a)?, order.apply(b)?], bounds[position], cofactor_of, random)?
        else {
            return Ok(None);
        };
        let mut candidate = order.undo(&lifted)?;
        if let Some(side) = cofactor_of {
            let Some(multiple) = self.div_exact([a, b][side], &candidate)? else { return Ok(None) };
            candidate = self.cofactor(&multiple, &self.content_in(&multiple, main)?)?;
        }
        let work = 50.0 * a.len().min(b.len()) as f64;
        let quotients =
            crate::parallel::map_if_long(work, [a, b], |whole| self.div_exact(whole, &candidate))?;
        let (Ok([Some(left), Some(right)]), true) =
            (<[_; 2]>::try_from(quotients), candidate.degree(main) == bounds[position])
        else {
            return Ok(None);
        };
        // What is missing is free of the main variable.
        let rest = if candidate.degrees_in(a.layout.variables()) == bounds {
            Poly::one()
        } else {
            self.gcd(&left, &right)?
        };
        Ok(Some(self.monic(self.reduce(&candidate.mul(&rest)?))))
    }
}

/// The primitive part in the first variable of the gcd, which has this `degree` in it, or of one
/// side's cofactor. It is not verified.
fn lift<R: ResidueRing>(
    field: &R,
    [a, b]: [Poly; 2],
    degree: u32,
    cofactor_of: Option<usize>,
    random: &mut Random,
) -> Result<Option<Poly>> {
    let (layout, ring) = (a.common_layout(&b), Polynomials(field.clone()));
    let wholes = [a.into_layout(&layout), b.into_layout(&layout)];
    let degrees = wholes.each_ref().map(Poly::degrees);
    let highest: Vec<u32> = degrees[0].iter().zip(&degrees[1]).map(|(&a, &b)| a.max(b)).collect();
    let mut point: Vec<_> = highest.iter().map(|_| field.random_unit(random)).collect();
    point[0] = field.one();
    let problem = Images {
        ring: &ring,
        heights: degrees.each_ref().map(|own| own[0] as usize + 1),
        degree: degree as usize,
        cofactor_of,
    };
    let at = Point::new(field.clone(), &layout, &point, &highest);
    let [a, b] = wholes.each_ref().map(|whole| super::factor::in_first_variable(field, whole, &at));
    let Some(image) = problem.image([a?, b?])? else { return Ok(None) };
    let plane = |position: usize, random: &mut Random| {
        let needed = cofactor_of
            .map_or(degrees[0][position].min(degrees[1][position]), |side| degrees[side][position]);
        let nodes = Nodes::new(&ring, needed as usize + 1, random)?;
        let (interpolate, columns) = (nodes.interpolation(field), highest[position] as usize + 1);
        let powers =
            nodes.powers.iter().map(|powers| field.powers(powers[1].clone(), columns)).collect();
        let mixture = image.iter().map(|_| field.random(random)).collect();
        Ok(Brown { problem, powers, interpolate, centre: point[position].clone(), mixture })
    };
    let lifted = zippel::lift(
        field,
        &wholes.each_ref(),
        &point,
        std::slice::from_ref(&image),
        plane,
        random,
    )?;
    Ok(lifted
        .and_then(|mut lifted| in_prime_field(field, &layout, &made_monic(field, lifted.pop()?)))
        .filter(|poly| !poly.is_zero()))
}

/// What is wanted of two polynomials in the first variable.
struct Images<'a, R> {
    ring: &'a Polynomials<R>,
    /// How many coefficients each has.
    heights: [usize; 2],
    /// That of their gcd.
    degree: usize,
    cofactor_of: Option<usize>,
}

impl<R> Clone for Images<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Images<'_, R> {}

impl<R: ResidueRing> Images<'_, R> {
    /// It is monic. `None` unless the two and their gcd all have the expected degrees.
    fn image(&self, pair: [Dense<R>; 2]) -> Result<Option<Dense<R>>> {
        let pair = pair.map(trimmed);
        let gcd = self.ring.gcd(&pair[0], &pair[1])?;
        match self.cofactor_of {
            _ if pair.each_ref().map(Vec::len) != self.heights || gcd.len() != self.degree + 1 => {
                Ok(None)
            }
            Some(side) => Ok(Some(self.ring.monic(&self.ring.quotient(&pair[side], &gcd)?))),
            None => Ok(Some(gcd)),
        }
    }
}

/// Brown's interpolation in `y`. The images get a multiple of their true leading coefficient, and
/// the excess is divided out again.
struct Brown<'a, R: ResidueRing, F> {
    problem: Images<'a, R>,
    /// Of each node, as many as there are columns.
    powers: Vec<Dense<R>>,
    interpolate: F,
    centre: R::Element,
    /// Random multipliers, one for each power of the first variable.
    mixture: Dense<R>,
}

impl<R: ResidueRing, F: Fn(&[R::Element]) -> Dense<R> + Sync> Plane<R> for Brown<'_, R, F> {
    fn work(&self) -> f64 {
        let rows = self.problem.heights[0] + self.problem.heights[1];
        (self.powers.len() * rows * (self.powers[0].len() + rows + 30) * self.problem.ring.0.work())
            as f64
    }

    fn lift(
        &self,
        wholes: &[R::Element],
        known: &[Dense<R>],
        _: Option<usize>,
    ) -> Result<Option<Vec<Rows<R>>>> {
        let (ring, field) = (self.problem.ring, &self.problem.ring.0);
        let rows: Rows<R> =
            wholes.chunks_exact(self.powers[0].len()).map(|row| trimmed(row.to_vec())).collect();
        let sides = <[_; 2]>::from(rows.split_at(self.problem.heights[0]));
        let leads = sides.map(|rows| &rows[rows.len() - 1]);
        let lead = self
            .problem
            .cofactor_of
            .map_or_else(|| ring.gcd(leads[0], leads[1]), |side| Ok(leads[side].clone()))?;
        let mut values = empty_rows(self.mixture.len(), self.powers.len());
        for powers in &self.powers {
            let at_node = |row: &Dense<R>| field.dot(row.iter().zip(powers));
            let Some(image) =
                self.problem.image(sides.map(|rows| rows.iter().map(at_node).collect()))?
            else {
                return Ok(None);
            };
            let scale = at_node(&lead);
            values
                .iter_mut()
                .zip(image)
                .for_each(|(values, coefficient)| values.push(field.mul(&coefficient, &scale)));
        }
        let mixed: Vec<_> = (0..self.powers.len())
            .map(|node| field.dot(values.iter().map(|values| &values[node]).zip(&self.mixture)))
            .collect();
        let excess = ring.gcd(&lead, &(self.interpolate)(&mixed))?;
        let rows = values
            .iter()
            .map(|values| ring.quotient(&(self.interpolate)(values), &excess))
            .collect::<Result<Rows<R>>>()?;
        let (own, wanted) =
            (ring.value(&rows[rows.len() - 1], &self.centre), &known[0][known[0].len() - 1]);
        if [&own, wanted].contains(&&R::Element::default()) {
            return Ok(None);
        }
        let scale = field.mul(wanted, &field.inverse(&own));
        Ok(Some(vec![rows.iter().map(|row| ring.scale(row, &scale)).collect()]))
    }
}
