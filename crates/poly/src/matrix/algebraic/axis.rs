//! The values that one variable takes modulo a prime.

use rug::Integer;
use rug::ops::Pow;

use super::Generator;
use crate::dense::Polynomials;
use crate::factor::cyclotomic;
use crate::random::Random;
use crate::ring::{Field, ResidueRing};
use crate::{Error, Poly, Result, Var};

pub(super) struct Axis {
    pub(super) variable: Var,
    /// Results have lower degrees than this, and the variable takes this many values.
    pub(super) length: usize,
    /// What the variable stands for, and its equation, unless it is free.
    generator: Option<(Generator, Poly)>,
}

impl Axis {
    pub(super) fn free(variable: Var, degree: usize) -> Self {
        Self { variable, length: degree.saturating_add(1), generator: None }
    }

    pub(super) fn of(variable: Var, generator: &Generator) -> Result<Self> {
        let equation = match generator {
            Generator::RootOfUnity(order @ 1..) => cyclotomic((*order).into(), variable)?,
            Generator::Radical(radicand, order @ 1..) if !radicand.is_zero() => {
                Poly::monomial(1, [(variable, *order)])? - Poly::constant(radicand)
            }
            _ => {
                return Err(Error::InvalidArgument("a generator has no order or radicand of zero"));
            }
        };
        let length = equation.degree(variable) as usize;
        Ok(Self { variable, length, generator: Some((generator.clone(), equation)) })
    }

    pub(super) fn equation(&self) -> Option<&Poly> {
        self.generator.as_ref().map(|(_, equation)| equation)
    }

    /// A prime that has the conjugates is 1 modulo this.
    pub(super) fn period(&self) -> u32 {
        self.generator.as_ref().map_or(1, |(generator, _)| generator.order())
    }

    /// A bound on a power of any conjugate. Free variables count as on the unit circle.
    pub(super) fn size_of_power(&self, exponent: u32) -> Integer {
        match &self.generator {
            Some((Generator::Radical(radicand, order), _)) if exponent > 0 => {
                let (root, rest) =
                    radicand.clone().abs().pow(exponent).root_rem(Integer::new(), *order);
                root + u32::from(!rest.is_zero())
            }
            _ => 1.into(),
        }
    }

    /// How much longer a reduced coefficient can be than every value at such points.
    ///
    /// Modulo a binomial it is no longer, being a mean of values. Going on from `t^n - 1` to its
    /// factor `f`, with cofactor `g`, the quotient is the top of a product by `g`.
    pub(super) fn excess_bits(&self) -> Result<u32> {
        let Some((Generator::RootOfUnity(order), f)) = &self.generator else { return Ok(0) };
        let g = (Poly::monomial(1, [(self.variable, *order)])? - Poly::one()).cofactor(f)?;
        let length = |poly: &Poly| -> Integer {
            poly.terms().map(|term| term.coefficient().to_integer().abs()).sum()
        };
        Ok(((length(f) * length(&g) + 1_u32) * order).significant_bits())
    }

    /// Whether a prime that is 1 modulo the period has the conjugates.
    pub(super) fn splits(&self, field: Field) -> bool {
        let Some((Generator::Radical(radicand, order), _)) = &self.generator else { return true };
        field.power(field.element(radicand), (field.prime() - 1) / u64::from(*order)) == 1
    }

    /// The conjugates modulo such a prime, or distinct values from a random one on.
    pub(super) fn nodes(&self, field: Field, random: &mut Random) -> Result<Option<Vec<u64>>> {
        Ok(match &self.generator {
            None => {
                let first = field.random(random);
                Some((0..self.length as u64).map(|step| field.sum(first, step)).collect())
            }
            Some((Generator::RootOfUnity(order), _)) => {
                let root = field.root_of_unity((*order).into());
                let units = (1..=*order).filter(|&k| Integer::from(k).gcd_u(*order) == 1);
                Some(units.map(|k| field.power(root, k.into())).collect())
            }
            Some((Generator::Radical(radicand, _), _)) => {
                let mut binomial = vec![0; self.length + 1];
                (binomial[0], binomial[self.length]) = (field.neg(&field.element(radicand)), 1);
                Polynomials(field).distinct_roots(&binomial, random)?
            }
        })
    }
}

impl Generator {
    pub(super) fn order(&self) -> u32 {
        let (Self::RootOfUnity(order) | Self::Radical(_, order)) = self;
        *order
    }
}

/// For each node, the coefficients of the polynomial that is 1 there and 0 at the others.
pub(super) fn lagrange_basis(field: Field, nodes: &[u64]) -> Result<Vec<Vec<u64>>> {
    let ring = Polynomials(field);
    let master = ring.with_roots(nodes)?;
    let at = |node: &u64| {
        let others = ring.quotient(&master, &[field.neg(node), 1])?;
        Ok(ring.scale(&others, &field.inverse(&ring.value(&others, node))))
    };
    nodes.iter().map(at).collect()
}
