//! Quadratic Hensel lifting on a tree of factors, as in von zur Gathen and Gerhard, "Modern
//! Computer Algebra", section 15.5.

use rug::Integer;
use rug::ops::Pow;

use crate::dense::Polynomials;
use crate::ring::{BigRing, Field, ResidueRing};
use crate::{Result, Univariate, limit, parallel};

type Coefficients = Vec<Integer>;

/// A monic product of factors, and if there are several, their two halves.
struct Node {
    product: Coefficients,
    halves: Option<Box<Halves>>,
}

struct Halves {
    nodes: [Node; 2],
    /// The inverse of each half's fellow modulo that half. They are lifted one step behind the
    /// factors, since the last step does not need them.
    inverses: [Coefficients; 2],
}

/// A polynomial's monic factors modulo a power of a prime.
pub(super) struct Lifting<'a> {
    poly: &'a Univariate,
    prime: u64,
    root: Node,
    exponent: u32,
}

impl<'a> Lifting<'a> {
    pub(super) fn new(
        poly: &'a Univariate,
        field: Field,
        mut factors: Vec<Vec<u64>>,
    ) -> Result<Self> {
        factors.sort_by_key(Vec::len);
        let (root, _) = Node::new(&Polynomials(field), &factors)?;
        Ok(Self { poly, prime: field.prime(), root, exponent: 1 })
    }

    pub(super) fn prime_power(&self, exponent: u32) -> Integer {
        Integer::from(self.prime).pow(exponent)
    }

    /// The least exponent, or a little more, whose power of the prime passes `2^bits`.
    pub(super) fn exponent_for(&self, bits: u64) -> u32 {
        /// The prime's logarithm is taken, rounded down, to this many parts of a bit.
        const PARTS: u32 = 16;
        let logarithm = self.prime_power(PARTS).significant_bits() - 1;
        u32::try_from(bits * u64::from(PARTS) / u64::from(logarithm) + 1).unwrap_or(u32::MAX)
    }

    pub(super) fn exponent(&self) -> u32 {
        self.exponent
    }

    /// The polynomials modulo the power reached.
    pub(super) fn ring(&self) -> Polynomials<BigRing> {
        self.ring_at(self.exponent)
    }

    fn ring_at(&self, exponent: u32) -> Polynomials<BigRing> {
        Polynomials(BigRing::new(self.prime_power(exponent)))
    }

    pub(super) fn factors(&self) -> Vec<&[Integer]> {
        let (mut factors, mut nodes) = (Vec::new(), vec![&self.root]);
        while let Some(node) = nodes.pop() {
            match &node.halves {
                Some(halves) => nodes.extend(&halves.nodes),
                None => factors.push(&node.product[..]),
            }
        }
        factors
    }

    /// Lifts until the modulus is at least this power of the prime.
    pub(super) fn lift_to(&mut self, exponent: u32) -> Result<()> {
        if exponent <= self.exponent {
            return Ok(());
        }
        limit::reserve_integer(f64::from(exponent) * f64::from(self.prime.ilog2() + 1))?;
        self.lift_to(exponent.div_ceil(2))?;
        self.lift_inverses()?;
        let (full, known) = (self.ring_at(exponent), self.prime_power(self.exponent));
        self.root.product = full.monic(&full.reduce(self.poly.coefficients()));
        let gain = self.prime_power(exponent - self.exponent);
        match word_ring(&gain) {
            Some(new) => self.root.lift_halves(&Step { full, known, new }),
            None => {
                self.root.lift_halves(&Step { full, known, new: Polynomials(BigRing::new(gain)) })
            }
        }?;
        self.exponent = exponent;
        Ok(())
    }

    fn lift_inverses(&mut self) -> Result<()> {
        match word_ring(&self.prime_power(self.exponent)) {
            _ if self.exponent == 1 => Ok(()),
            Some(ring) => self.root.lift_inverses(&ring),
            None => self.root.lift_inverses(&self.ring()),
        }
    }
}

/// A field's words serve any short modulus, as long as only units are inverted. The longest are
/// left out, since a product would take them for primes with roots of unity.
fn word_ring(modulus: &Integer) -> Option<Polynomials<Field>> {
    let word = modulus.to_u64().filter(|word| word >> (Field::BITS - 1) == 0)?;
    Some(Polynomials(Field::new(word)))
}

/// From factors modulo `known` to factors modulo `known` times the modulus of `new`.
struct Step<R> {
    full: Polynomials<BigRing>,
    known: Integer,
    new: Polynomials<R>,
}

impl Node {
    /// The tree, and its product modulo the prime. The factors ascend in degree.
    fn new(ring: &Polynomials<Field>, factors: &[Vec<u64>]) -> Result<(Self, Vec<u64>)> {
        let lift = |poly: &[u64]| ring.lift(poly).into_coefficients();
        if let [only] = factors {
            return Ok((Self { product: lift(only), halves: None }, only.clone()));
        }
        let (total, mut sum) = (factors.iter().map(Vec::len).sum::<usize>(), 0);
        let within_half = factors.iter().take_while(|factor| {
            sum += factor.len();
            2 * sum <= total
        });
        let (left, right) = factors.split_at(within_half.count().max(1));
        let ((left, a), (right, b)) = (Self::new(ring, left)?, Self::new(ring, right)?);
        let inverse = |fellow, half| {
            Ok(lift(&ring.inverse_modulo(fellow, half)?.expect("factors are coprime")))
        };
        let halves =
            Halves { nodes: [left, right], inverses: [inverse(&b, &a)?, inverse(&a, &b)?] };
        let product = ring.mul(&a, &b)?;
        Ok((Self { product: lift(&product), halves: Some(Box::new(halves)) }, product))
    }

    /// The nanoseconds of a step at this node, roughly.
    fn work(&self, ring: &Polynomials<impl ResidueRing>) -> f64 {
        100.0 * self.product.len() as f64 * ring.0.work() as f64
    }

    /// Given the lifted product, corrects each half by the error over its fellow.
    fn lift_halves(&mut self, step: &Step<impl ResidueRing>) -> Result<()> {
        let work = self.work(&step.full);
        let Some(Halves { nodes, inverses }) = self.halves.as_deref_mut() else { return Ok(()) };
        let Step { full, known, new } = step;
        let mut error = full.sub(&self.product, &full.mul(&nodes[0].product, &nodes[1].product)?);
        error.iter_mut().for_each(|coefficient| coefficient.div_exact_mut(known));
        let error = new.reduce(&error);
        parallel::map_if_long(work, nodes.iter_mut().zip(inverses), |(node, inverse)| {
            let half = new.reduce(&node.product);
            let correction =
                new.rem(&new.mul(&new.rem(&error, &half)?, &new.reduce(inverse))?, &half)?;
            node.product
                .iter_mut()
                .zip(&correction)
                .for_each(|(own, change)| *own += new.0.lift(change) * known);
            node.lift_halves(step)
        })?;
        Ok(())
    }

    /// One step of Newton's iteration for each inverse.
    fn lift_inverses(&mut self, ring: &Polynomials<impl ResidueRing>) -> Result<()> {
        let work = self.work(ring);
        let Some(Halves { nodes, inverses }) = self.halves.as_deref_mut() else { return Ok(()) };
        let halves = nodes.each_ref().map(|node| ring.reduce(&node.product));
        let old = inverses.each_ref().map(|inverse| ring.reduce(inverse));
        // The two inverses are Bézout coefficients, so both share one error.
        let sum = ring.add(&ring.mul(&old[0], &halves[1])?, &ring.mul(&old[1], &halves[0])?);
        let error = ring.sub(&ring.one(), &sum);
        let sides = nodes.iter_mut().zip(inverses).zip(halves.iter().zip(&old));
        parallel::map_if_long(work, sides, |((node, inverse), (half, old))| {
            let change = ring.mul(&ring.rem(&error, half)?, old)?;
            *inverse = ring.lift(&ring.add(old, &ring.rem(&change, half)?)).into_coefficients();
            node.lift_inverses(ring)
        })?;
        Ok(())
    }
}
