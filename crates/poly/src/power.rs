//! Powers of a polynomial.

use rug::{Assign, Integer};

use crate::engine::{MixedRadix, merge};
use crate::limit::{self, Pacer};
use crate::sparse::{Layout, checked_exponent};
use crate::{Int, Poly, Result};

/// The recurrence costs about as much as this many multiplications by the base. In `d`
/// dimensions, all the multiplications up to a power `k` cost `k / (d + 1)` times the last.
const RECURRENCE_COST: usize = 6;

/// A dense base with this many terms gains more from fast squaring than from being short.
const SQUARING_TERMS: usize = 24;

impl Poly {
    /// A power. One that is far past the memory limit is refused at once.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        match exponent {
            0 => return Ok(Self::one()),
            1 => return Ok(self.clone()),
            _ if self.is_zero() => return Ok(Self::zero()),
            _ => {}
        }
        let degrees = self.degrees();
        let highest = degrees.iter().copied().max().unwrap_or(0);
        let highest = checked_exponent(u64::from(highest) * u64::from(exponent))?;
        if self.len() == 1 {
            let layout = Layout::new(self.layout.union(&self.layout), highest);
            let monomial = layout.pack(degrees.iter().map(|degree| degree * exponent));
            return Ok(Self::single(layout, monomial, self.leading_coefficient().pow(exponent)?));
        }
        self.refuse_large_power(exponent)?;
        let dense = 3.0 * self.len() as f64 >= MixedRadix::volume(&degrees);
        if dense && self.len() >= SQUARING_TERMS {
            self.pow_by_squaring(exponent)
        } else if self.len() > 2
            && exponent > 3
            && self.has_lone_lead()
            && self.variables().len() > 1
        {
            self.pow_by_binomials(exponent)
        } else if exponent as usize >= RECURRENCE_COST * (self.dimension_at_least() + 1) {
            self.pow_by_recurrence(exponent)
        } else {
            (2..exponent).try_fold(self.mul(self)?, |power, _| power.mul(self))
        }
    }

    /// Whether the first variable occurs in the first term alone.
    pub(crate) fn has_lone_lead(&self) -> bool {
        let first = self.layout.powers(self.packed(0)).next();
        self.len() > 1
            && first
                .is_some_and(|(position, _)| self.layout.slot(position).get(self.packed(1)) == 0)
    }

    /// The binomial theorem, for a [lone lead](Self::has_lone_lead). The parts then have different
    /// powers of the first variable, so they follow one another and nothing is added.
    pub(crate) fn pow_by_binomials(&self, exponent: u32) -> Result<Self> {
        let highest = checked_exponent(u64::from(self.max_exponent()) * u64::from(exponent))?;
        let layout = Layout::new(self.layout.union(&self.layout), highest);
        let mut rest = self.in_layout(&layout).into_owned();
        let lead: Vec<u64> = rest.monomials.drain(..layout.words()).collect();
        let lead_coefficient = rest.coefficients.remove(0);

        let (mut power, mut rest_power) = (Self::empty(layout.clone()), Self::one());
        let mut scale = lead_coefficient.pow(exponent)?;
        for left in (0..=exponent).rev() {
            let shift: Vec<_> = lead.iter().map(|word| word * u64::from(left)).collect();
            let term = Self::single(layout.clone(), shift, scale.clone());
            let mut part = rest_power.times_term(&term)?;
            limit::reserve((power.len() + part.len()) as f64 * part.bytes_per_term())?;
            power.monomials.append(&mut part.monomials);
            power.coefficients.append(&mut part.coefficients);
            if left > 0 {
                rest_power = rest_power.mul(&rest)?;
                scale = (scale * Int::from(left))
                    .over(&(Int::from(exponent - left + 1) * &lead_coefficient));
            }
        }
        Ok(power)
    }

    pub(crate) fn pow_by_squaring(&self, exponent: u32) -> Result<Self> {
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power, bit| {
            let square = power.mul(&power)?;
            if exponent >> bit & 1 == 1 { square.mul(self) } else { Ok(square) }
        })
    }

    /// Monagan and Pearce, "Sparse polynomial powering using heaps". For a derivation `D` that
    /// multiplies each monomial by a weight, `g = f^k` satisfies `f Dg = k g Df`, which gives
    /// each term of `g` from the ones above it.
    pub(crate) fn pow_by_recurrence(&self, exponent: u32) -> Result<Self> {
        let degrees = self.degrees();
        let highest = u64::from(self.max_exponent()) * (u64::from(exponent) + 1);
        let Ok(highest) = checked_exponent(highest) else { return self.pow_by_squaring(exponent) };
        let layout = Layout::new(self.layout.union(&self.layout), highest);
        let (base, words) = (self.in_layout(&layout), layout.words());
        // These weights make the base's leading term strictly its heaviest.
        let weight = |monomial: &[u64]| {
            layout.slots().zip(&degrees).fold(Int::ZERO, |weight, (field, &degree)| {
                weight * Int::from(degree + 1) + Int::from(field.get(monomial))
            })
        };
        let scaled_weights: Vec<Int> = base
            .packed_monomials()
            .map(|monomial| weight(monomial) * Int::from(exponent))
            .collect();
        let (lead, lead_coefficient) = (base.packed(0), base.leading_coefficient());

        let mut monomial: Vec<u64> = lead.iter().map(|word| word * u64::from(exponent)).collect();
        let mut power =
            Self::single(layout.clone(), monomial.clone(), lead_coefficient.pow(exponent)?);
        let mut weights = vec![scaled_weights[0].clone()];
        let mut products = merge(words, &base.monomials[words..], &monomial, None);
        let (bottom, mut pairs, mut pacer) = (vec![0; words], Vec::new(), Pacer::default());
        let mut sum = Integer::new();
        while products.pop(&bottom, &mut monomial, &mut pairs) {
            for &(row, column) in &pairs {
                let (row, column) = (row as usize + 1, column as usize);
                let multiplier =
                    (&scaled_weights[row] - &weights[column]) * &base.coefficients[row];
                multiplier
                    .with_integer(|a| power.coefficients[column].with_integer(|b| sum += a * b));
                pacer.advance(64 + sum.as_limbs().len() * multiplier.bits() as usize)?;
            }
            if !sum.is_zero() {
                monomial.iter_mut().zip(lead).for_each(|(word, lead)| *word -= lead);
                let own_weight = weight(&monomial);
                power.make_room(8)?;
                let divisor = (&own_weight - &scaled_weights[0]) * lead_coefficient;
                divisor.with_integer(|divisor| sum.div_exact_mut(divisor));
                power.push(&monomial, Int::from(&sum));
                sum.assign(0);
                weights.push(own_weight);
                products.push_column(&monomial);
            }
        }
        Ok(power)
    }

    /// Short of cancellation, a power of terms that span `d` dimensions has at least
    /// `binomial(exponent + d, d)` terms, and their mean length is half that of the longest or more.
    fn refuse_large_power(&self, exponent: u32) -> Result<()> {
        let exponent = f64::from(exponent);
        let squares = self.coefficients.iter().fold(Int::ZERO, |sum, c| sum + c * c);
        let bits = exponent * squares.log2() / 2.0;
        limit::reserve_integer(bits)?;
        let terms: f64 =
            (1..=self.dimension_at_least()).map(|d| 1.0 + exponent / d as f64).product();
        limit::reserve(terms * (self.bytes_per_term() + bits / 16.0))
    }

    /// A lower bound on the dimension that the exponents span: differences of neighbouring
    /// terms that start in different variables are independent.
    fn dimension_at_least(&self) -> usize {
        let mut starts = vec![false; self.layout.variables().len()];
        for (a, b) in self.packed_monomials().zip(self.packed_monomials().skip(1)) {
            let changes: Vec<u64> = a.iter().zip(b).map(|(a, b)| a ^ b).collect();
            self.layout.powers(&changes).take(1).for_each(|(position, _)| starts[position] = true);
        }
        starts.into_iter().filter(|&start| start).count()
    }
}
