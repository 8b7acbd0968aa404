//! Enclosing each root of a square-free polynomial in a disk of its own.
//!
//! Each root has a node `b` and Weierstrass's correction `w = p(b) / (a[n] * Π(b - other nodes))`.
//! The corrections serve twice: they prove the disks (error analysis, section 9), and they are the
//! weights of the secular equation, from which better nodes are found in doubles. Only the values
//! `p(b)` take more precision, each as much as it needs.

mod evaluate;
mod point;
mod secular;
mod start;
mod wide;

use marden_poly::{limit, parallel};
use rug::{Float, Rational};

use self::evaluate::{Evaluator, LEAST_PRECISION};
use self::point::{Point, wide_to_rational};
use self::wide::Wide;
pub(crate) use self::wide::power_of_two;
use crate::{Complex, Error, Polynomial, Result};

/// A closed disk that holds exactly one root.
#[derive(Clone, Debug)]
pub(crate) struct Disk {
    pub(crate) centre: Complex<Rational>,
    /// Positive. The disk of twice this radius holds no other root.
    pub(crate) radius: Rational,
    /// For a real polynomial, whether the root is real. If it is not, the disk is off the axis.
    pub(crate) is_real: bool,
}

/// Disks for all the roots of a square-free polynomial of positive degree that does not have the
/// root zero. Each radius is at most `2^-bits` times the modulus of the centre, and for a complex
/// root of a real polynomial at most that times its imaginary part.
pub(crate) fn disks(polynomial: &Polynomial, bits: u32) -> Result<Vec<Disk>> {
    isolate(polynomial, bits, Exactness::Exact)?.ok_or(Error::NoConvergence)
}

/// [`disks`] for a polynomial of the given degree that is [near](Exactness::Nearby) `centre`, if that
/// is near enough to prove them.
pub(crate) fn disks_nearby(
    centre: Polynomial,
    degree: usize,
    is_real: bool,
    bits: u32,
) -> Result<Option<Vec<Disk>>> {
    let centre = if is_real { Polynomial::from_real(&centre.parts().re)? } else { centre };
    if centre.degree() < degree
        || centre.valuation() > 0
        || centre.gcd(&centre.derivative()?)?.degree() > 0
    {
        return Ok(None);
    }
    isolate(&centre, bits, Exactness::Nearby { is_real })
}

/// Whose roots are to be enclosed.
#[derive(Clone, Copy)]
pub(crate) enum Exactness {
    /// Those of the polynomial that is given.
    Exact,
    /// Those of one whose coefficients are within 2 of the given ones in each part.
    Nearby { is_real: bool },
}

/// A nearby leading coefficient of this length is as good as exact in doubles.
const LEADING_BITS: i64 = 72;

fn isolate(polynomial: &Polynomial, bits: u32, exactness: Exactness) -> Result<Option<Vec<Disk>>> {
    // A round gains some 50 bits of the discriminant, which has about this many.
    let rounds = 100 + polynomial.degree() * (polynomial.bits() as usize + 64) / 8;
    let points = start::approximate(polynomial)?.points;
    Isolator::new(polynomial, bits, points)?.run_for(exactness, rounds)
}

/// Angles without any symmetry: multiples of the golden angle, turned off the axes.
fn scattered_angle(index: usize) -> f64 {
    0.7 + 2.399_963_229_728_653 * index as f64
}

#[derive(Clone)]
struct Node {
    point: Point,
    /// The value at `point` and a bound on its error, until the point moves.
    value: Option<(Wide, Wide)>,
    /// The precision that the last value needed.
    precision: u32,
    weight: Wide,
    /// A bound on the error of `weight`.
    weight_error: Wide,
    /// A bound on the modulus of the true weight.
    weight_bound: Wide,
    /// At most half the distance to the nearest other node; zero if they coincide.
    reach: Wide,
}

/// What a node's weights show.
enum Standing {
    Proved(Disk),
    /// It is close enough to its root, and waits for the other nodes.
    Waiting,
    Far,
}

pub(crate) struct Isolator {
    polynomial: Evaluator,
    derivative: Evaluator,
    leading: Wide,
    is_real: bool,
    /// Whether the values must allow for errors in the coefficients.
    is_nearby: bool,
    bits: u32,
    nodes: Vec<Node>,
}

/// The relative accuracy asked of a value: nearly all that a weight can hold.
const VALUE_BITS: i64 = 50;

/// A weight this many bits below its node's reach hardly matters to the other nodes.
const ISOLATED_BITS: i64 = 36;

/// An isolated node that lacks more bits than this takes Newton's steps, which double its accuracy.
const NEWTON_BITS: f64 = 80.0;

/// Below this degree the nodes are not worth sharing between threads, unless the precision is high.
const PARALLEL_DEGREE: usize = 32;

/// The bounds on the weights' errors hold up to this degree.
const MOST_NODES: usize = 1 << 30;

impl Isolator {
    fn new(polynomial: &Polynomial, bits: u32, points: Vec<Wide>) -> Result<Self> {
        if points.len() > MOST_NODES || polynomial.bits() >= 1 << 28 {
            return Err(Error::NoConvergence);
        }
        let node = |z| Node {
            point: Point::from_wide(z),
            value: None,
            precision: LEAST_PRECISION,
            weight: Wide::ZERO,
            weight_error: Wide::ZERO,
            weight_bound: Wide::ZERO,
            reach: Wide::ZERO,
        };
        Ok(Self {
            polynomial: Evaluator::new(polynomial),
            derivative: Evaluator::new(&polynomial.derivative()?),
            leading: Wide::from_integers(&polynomial.coefficients()[polynomial.degree()]),
            is_real: polynomial.is_real(),
            is_nearby: false,
            bits,
            nodes: points.into_iter().map(node).collect(),
        })
    }

    /// An isolator for a polynomial whose roots doubles can approximate. It need not be square-free.
    pub(crate) fn if_easy(polynomial: &Polynomial, bits: u32) -> Result<Option<Self>> {
        let start = start::approximate(polynomial)?;
        start.well_conditioned.then(|| Self::new(polynomial, bits, start.points)).transpose()
    }

    /// The disks, unless they take more than `rounds` rounds or the coefficients are too rough.
    pub(crate) fn run_for(
        &mut self,
        exactness: Exactness,
        rounds: usize,
    ) -> Result<Option<Vec<Disk>>> {
        let Exactness::Nearby { is_real } = exactness else { return self.run(rounds) };
        self.is_real &= is_real;
        if self.leading.size().at_most(Wide::real(1.0).scaled(LEADING_BITS))
            || self.run(rounds)?.is_none()
        {
            return Ok(None);
        }
        self.is_nearby = true;
        self.run(1)
    }

    fn run(&mut self, rounds: usize) -> Result<Option<Vec<Disk>>> {
        let _stage = limit::stage("isolating roots");
        let everyone: Vec<usize> = (0..self.nodes.len()).collect();
        let mut active = everyone.clone();
        for _ in 0..rounds {
            for (node, &k) in self.for_each(&active, |k| self.weighed(k))?.into_iter().zip(&active)
            {
                self.nodes[k] = node;
            }
            let standings = self.for_each(&active, |k| self.standing(k))?;
            if standings.iter().all(|standing| matches!(standing, Standing::Proved(_)))
                && active == everyone
            {
                let disk = |standing| {
                    if let Standing::Proved(disk) = standing { Some(disk) } else { None }
                };
                return Ok(standings.into_iter().map(disk).collect());
            }
            // The weights of the nodes at rest go stale, so only a round with every node proves anything.
            let is_far = |standing: &Standing| matches!(standing, Standing::Far);
            if !standings.iter().any(is_far) {
                active.clone_from(&everyone);
                continue;
            }
            let unsettled = active.iter().zip(&standings).filter(|&(&k, standing)| {
                !matches!(standing, Standing::Proved(_)) || !self.is_isolated(k)
            });
            active = unsettled.map(|(&k, _)| k).collect();
            self.improve(&active)?;
        }
        Ok(None)
    }

    fn for_each<T: Send>(
        &self,
        indices: &[usize],
        work: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        if self.nodes.len() < PARALLEL_DEGREE && self.bits < 4096 {
            return indices.iter().map(|&k| work(k)).collect();
        }
        parallel::map(indices.iter().copied(), work)
    }

    /// The distances from the `k`-th node to the others, with those others.
    fn distances(&self, k: usize) -> impl Iterator<Item = (Wide, &Node)> {
        let others = self.nodes.iter().enumerate().filter(move |&(j, _)| j != k);
        others.map(move |(_, other)| (self.nodes[k].point.minus(&other.point), other))
    }

    /// The relative error of a sum or product over all the nodes.
    fn slack(&self) -> f64 {
        4.0 * f64::EPSILON * (self.nodes.len() + 4) as f64
    }

    fn is_isolated(&self, k: usize) -> bool {
        self.nodes[k].weight_bound.at_most(self.nodes[k].reach.scaled(-ISOLATED_BITS))
    }

    /// A radius that meets the goal, whether or not the root turns out to be real.
    fn tolerance(&self, node: &Node) -> Wide {
        node.reach.scaled(-i64::from(self.bits) - 4)
    }

    /// If every weight is below this, every disk is proved.
    fn close_enough(&self, node: &Node) -> Wide {
        self.tolerance(node).min(node.reach * (1.0 / (16 * self.nodes.len()) as f64))
    }

    /// The `k`-th node with its weight brought up to date.
    fn weighed(&self, k: usize) -> Result<Node> {
        limit::poll()?;
        let mut node = self.nodes[k].clone();
        let (mut product, mut nearest) = (self.leading, node.point.approximation().size());
        for (distance, _) in self.distances(k) {
            product = product * distance;
            nearest = nearest.min(distance.size());
        }
        node.reach = nearest * (0.5 - self.slack());
        if node.reach.is_zero() {
            return Ok(node);
        }
        let negligible = (self.tolerance(&node) * product.modulus()).scaled(-ISOLATED_BITS);
        let (value, error) = match node.value {
            Some((value, error)) if is_accurate(value, error, negligible) => (value, error),
            _ => self.evaluate(&mut node, negligible)?,
        };
        node.value = Some((value, error));
        let error = if self.is_nearby {
            error + self.polynomial.rounding_error(&node.point)
        } else {
            error
        };
        node.weight = value / product;
        node.weight_error =
            (error / product.modulus() * 2.0) + node.weight.modulus() * self.slack();
        node.weight_bound = (node.weight.modulus() + node.weight_error) * (1.0 + self.slack());
        Ok(node)
    }

    /// The value at a node and a bound on its error, which is small beside the value or `negligible`.
    fn evaluate(&self, node: &mut Node, negligible: Wide) -> Result<(Wide, Wide)> {
        let scale = self.polynomial.error_scale(&node.point);
        let enough_for = |error: Wide| whole_limbs(scale.log2() - error.log2() + 2.0);
        // The last pass has the precision that makes the error negligible, or an earlier one ends the loop.
        loop {
            let value = Wide::from_floats(&self.polynomial.value(&node.point, node.precision)?);
            let error = scale.scaled(-i64::from(node.precision));
            if is_accurate(value, error, negligible) {
                return Ok((value, error));
            }
            let guess = if error.at_most(value.size()) {
                enough_for(value.scaled(-2 * VALUE_BITS))?
            } else {
                2 * node.precision
            };
            node.precision = guess.min(enough_for(negligible)?).max(node.precision + 64);
        }
    }

    fn standing(&self, k: usize) -> Result<Standing> {
        limit::poll()?;
        let node = &self.nodes[k];
        if node.reach.is_zero() || !node.weight_bound.at_most(node.reach.scaled(-4)) {
            return Ok(Standing::Far);
        }
        let influence = self
            .distances(k)
            .fold(Wide::ZERO, |sum, (distance, other)| sum + other.weight_bound / distance.size());
        let influence = influence * (2.0 + 4.0 * self.slack());
        if influence.at_most(Wide::real(0.25)) {
            let radius =
                wide_to_rational(node.weight_bound * influence * 1.5 + node.weight_error * 1.125)
                    .re;
            let (point, weight) = (node.point.to_rational(), wide_to_rational(node.weight));
            let is_real = self.is_real
                && Rational::from(&*point.im.as_abs() * 3) <= wide_to_rational(node.reach).re;
            let centre: Complex<Rational> =
                Complex::new(&point.re - &weight.re, &point.im - &weight.im);
            let (re, im) = (centre.re.clone().abs(), centre.im.clone().abs());
            let size = if self.is_real && !is_real { im } else { re.max(im) };
            // In a cluster, a disk that is small beside its neighbours' distance has the digits that tell them apart.
            let is_distinct = self.is_nearby
                || radius <= wide_to_rational(node.reach).re >> self.bits.min(ISOLATED_BITS as u32);
            if is_distinct && radius <= size >> self.bits {
                return Ok(Standing::Proved(Disk { centre, radius, is_real }));
            }
        }

        Ok(if node.weight_bound.at_most(self.close_enough(node)) {
            Standing::Waiting
        } else {
            Standing::Far
        })
    }

    /// Moves the given nodes towards their roots.
    fn improve(&mut self, moving: &[usize]) -> Result<()> {
        let coincident: Vec<usize> =
            moving.iter().copied().filter(|&k| self.nodes[k].reach.is_zero()).collect();
        let points = if coincident.is_empty() {
            let offsets = secular::offsets(&self.nodes, moving)?;
            // A node that stays where it is keeps its value, which is the costly part of a round.
            let matters = |&k: &usize| {
                let (node, bound) = (&self.nodes[k], self.close_enough(&self.nodes[k]));
                !(offsets[k].size().at_most(bound) && node.weight_bound.at_most(bound))
            };
            let moved: Vec<usize> = moving.iter().copied().filter(matters).collect();
            self.for_each(&moved, |k| {
                Ok((k, self.polished(k, self.nodes[k].point.moved(offsets[k]))?))
            })?
        } else {
            coincident
                .into_iter()
                .map(|k| (k, self.nodes[k].point.nudged(scattered_angle(k))))
                .collect()
        };
        for (k, point) in points {
            (self.nodes[k].point, self.nodes[k].value) = (point, None);
        }
        Ok(())
    }

    /// Takes Newton's steps from `point` if the `k`-th node is isolated and many bits are lacking.
    fn polished(&self, k: usize, mut point: Point) -> Result<Point> {
        let node = &self.nodes[k];
        let (mut error, goal) = (node.weight_bound.log2(), self.tolerance(node).log2());
        if !self.is_isolated(k) || error - goal < NEWTON_BITS {
            return Ok(point);
        }
        let Some((value, _)) = node.value else { return Ok(point) };
        // Errors are logarithms here. The slope is about the value over the weight.
        let noise = self.polynomial.error_scale(&point).log2() - (value / node.weight).log2();
        let curvature = (self.nodes.len() as f64).log2() - node.reach.log2();
        while error > goal && noise.is_finite() {
            error = (2.0 * error + curvature).max(goal - 1.0);
            let precision = whole_limbs(noise - error + 8.0)?;
            let (z, value) = (point.to_floats(), self.polynomial.value(&point, precision)?);
            let slope = self.derivative.value(&point, precision)?;
            let norm = Float::with_val(precision, &slope.re * &slope.re + &slope.im * &slope.im);
            let re =
                Float::with_val(precision, &value.re * &slope.re + &value.im * &slope.im) / &norm;
            let im =
                Float::with_val(precision, &value.im * &slope.re - &value.re * &slope.im) / &norm;
            point =
                Point::from_floats(&Complex { re: &z.re - re, im: &z.im - im }, error as i64 - 8);
        }
        Ok(point)
    }
}

fn is_accurate(value: Wide, error: Wide, negligible: Wide) -> bool {
    error.at_most(value.size().scaled(-VALUE_BITS)) || error.at_most(negligible)
}

/// A precision of at least `bits`, within MPFR's range of exponents.
fn whole_limbs(bits: f64) -> Result<u32> {
    if bits < f64::from(1 << 29) {
        Ok((bits as u32).next_multiple_of(64).max(LEAST_PRECISION))
    } else {
        Err(Error::NoConvergence)
    }
}
