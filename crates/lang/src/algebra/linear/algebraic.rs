//! Matrices with radicals of integers, roots of unity and their cosines, for the core's method.
//!
//! All angles become powers of one root of unity, and all roots of an integer powers of one root.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use marden_poly::matrix::Echelon;
use marden_poly::matrix::algebraic::{self, Generator};
use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::Function;
use rug::{Integer, Rational};

use super::circle::{Circle, Notation, TURN};
use super::cleared;
use crate::algebra::{Algebra, Context};
use crate::error::Result;
use crate::kernel::{Branch, E, I, Kernel};
use crate::value::Value;

/// The core takes no root of unity of a higher order: it has too many conjugates.
const HIGHEST_ORDER: u32 = 2520;

/// What a kernel stands for. Angles are in whole turns.
pub(super) enum Meaning {
    Turn(Rational),
    Circular(Function, Rational),
    Radical(Integer, u32),
}

/// Rows of polynomials in a few generators.
pub(super) struct Rewritten {
    rows: Vec<Vec<Poly>>,
    /// The product of the integers that cleared the rows of denominators.
    scale: Poly,
    generators: Vec<(Var, Generator)>,
    notation: Option<Notation>,
}

impl Algebra {
    fn meaning(&mut self, kernel: Var) -> Result<Option<Meaning>> {
        let pi = self.name("pi");
        let in_turns = |angle: RationalFunction, algebra: &Self| -> Result<Option<Rational>> {
            Ok(angle.div(&*algebra.scalar(&pi)?)?.to_rational().map(|halves| halves / 2_u32))
        };
        if let Some((function, angle)) = self.as_function(kernel) {
            use Function::{Cos, Cot, Csc, Sec, Sin, Tan};
            let turns = in_turns(self.scalar(angle)?.into_owned(), self)?;
            let is_circular = matches!(function, Sin | Cos | Tan | Cot | Sec | Csc);
            return Ok(turns
                .filter(|_| is_circular)
                .map(|turns| Meaning::Circular(function, turns)));
        }
        Ok(match &self.kernels[kernel].kernel {
            Kernel::Root(Value::Int(-1), order, Branch::Principal) if order % 2 == 0 => {
                Some(Meaning::Turn((1, 2 * u64::from(*order)).into()))
            }
            Kernel::Root(base, order, Branch::Principal) => base
                .as_integer()
                .filter(|base| *base > 1)
                .map(|base| Meaning::Radical(base, *order)),
            Kernel::Root(..) => {
                let (base, exponent) = self.base_and_exponent(kernel, Rational::ONE)?;
                let turns = in_turns(exponent.div(&Poly::variable(I).into())?, self)?;
                turns.filter(|_| base.as_kernel() == Some(E)).map(Meaning::Turn)
            }
            _ => None,
        })
    }
}

impl Rewritten {
    /// `None` if the entries have no such number but `i`.
    pub(super) fn new(context: &mut impl Context, rows: &[Vec<Poly>]) -> Result<Option<Self>> {
        let kernels: BTreeSet<Var> = rows.iter().flatten().flat_map(Poly::variables).collect();
        let mut meanings = BTreeMap::new();
        for &kernel in &kernels {
            if context.is_constant_kernel(kernel) {
                meanings.extend(context.meaning(kernel)?.map(|meaning| (kernel, meaning)));
            }
        }
        if meanings.is_empty() || context.modulus.is_some() {
            return Ok(None);
        }
        let is_real = !meanings.values().any(|meaning| matches!(meaning, Meaning::Turn(_)));
        let mut generators = Vec::new();
        if kernels.contains(&I) && is_real {
            generators.push((I, Generator::RootOfUnity(4)));
        } else if kernels.contains(&I) {
            meanings.insert(I, Meaning::Turn((1, 4).into()));
        }
        let notation = match meanings.values().fold(Integer::from(2), common_order).to_u32() {
            Some(2) => None,
            Some(order @ ..=HIGHEST_ORDER) => {
                generators.push((TURN, Generator::RootOfUnity(order)));
                let Some(notation) = Notation::new(context, Circle::new(order, is_real)?)? else {
                    return Ok(None);
                };
                Some(notation)
            }
            _ => return Ok(None),
        };
        let mut images = BTreeMap::new();
        for (&kernel, meaning) in &meanings {
            let in_turn = notation.as_ref().map(|notation| notation.circle.image(meaning));
            if let Some(image) = in_turn.transpose()?.flatten() {
                images.insert(kernel, image);
            } else if let Meaning::Radical(base, order) = meaning {
                let Some(common) = common_root_order(base, meanings.values()) else {
                    return Ok(None);
                };
                let finest =
                    context.intern_root(&base.clone().into(), common, Branch::Principal)?;
                generators.push((finest, Generator::Radical(base.clone(), common)));
                if finest != kernel {
                    images.insert(kernel, Poly::monomial(1, [(finest, common / order)])?.into());
                }
            }
        }
        let mut rewritten = Self { rows: Vec::new(), scale: Poly::one(), generators, notation };
        for row in rows {
            let image = |entry: &Poly| {
                let known = |kernel| Some((kernel, images.get(&kernel)?.clone()));
                let needed: Vec<_> = entry.variables().into_iter().filter_map(known).collect();
                Ok(Cow::Owned(RationalFunction::from(entry.clone()).substitute(&needed)?))
            };
            let (row, scale) = cleared(row.iter().map(image).collect::<Result<_>>()?)?;
            rewritten.rows.push(row);
            rewritten.scale = rewritten.scale.mul(&scale)?;
        }
        Ok(Some(rewritten))
    }

    /// The kernels as one row, if they are all such numbers.
    pub(super) fn of_kernels(
        context: &mut impl Context,
        kernels: BTreeSet<Var>,
    ) -> Result<Option<Self>> {
        let row = kernels.into_iter().map(Poly::variable).collect();
        Ok(Self::new(context, &[row])?.filter(Self::is_algebraic))
    }

    pub(super) fn has_angles(&self) -> bool {
        self.notation.is_some()
    }

    fn free_variables(&self) -> usize {
        let variables = BTreeSet::from_iter(self.rows.iter().flatten().flat_map(Poly::variables));
        let is_free = |variable: &&Var| self.generators.iter().all(|known| known.0 != **variable);
        variables.iter().filter(is_free).count()
    }

    /// Whether every variable is a generator.
    pub(super) fn is_algebraic(&self) -> bool {
        self.free_variables() == 0
    }

    fn in_kernels(&self, poly: Poly) -> Result<Poly> {
        match &self.notation {
            Some(notation) => notation.in_kernels(&poly),
            None => Ok(poly),
        }
    }

    /// `None` if the core's method is not suited.
    pub(super) fn determinant(&self) -> Result<Option<RationalFunction>> {
        /// With more, a determinant has few of the terms that interpolation allows for.
        const FEW_NAMES: usize = 2;
        if !self.has_angles() && self.free_variables() > FEW_NAMES {
            return Ok(None);
        }
        let Some(found) = algebraic::determinant(&self.rows, &self.generators)? else {
            return Ok(None);
        };
        Ok(Some(RationalFunction::new(self.in_kernels(found)?, self.scale.clone())?))
    }

    /// `None` if the core's method is not suited.
    pub(super) fn echelon(&self) -> Result<Option<Echelon>> {
        // Beside free names, factors cancel better while radicals count as free too.
        if !self.has_angles() && !self.is_algebraic() {
            return Ok(None);
        }
        let Some(mut form) = algebraic::echelon(&self.rows, &self.generators)? else {
            return Ok(None);
        };
        for entry in form.rows.iter_mut().flatten().chain([&mut form.denominator]) {
            *entry = self.in_kernels(std::mem::take(entry))?;
        }
        Ok(Some(form))
    }
}

/// The order of a root of `base` whose powers are all its roots among these numbers.
fn common_root_order<'a>(base: &Integer, all: impl Iterator<Item = &'a Meaning>) -> Option<u32> {
    let common = all.fold(Integer::from(1), |common, other| match other {
        Meaning::Radical(same, order) if same == base => common.lcm_u(*order),
        _ => common,
    });
    common.to_u32()
}

/// The order of a root of unity that also serves for this number.
fn common_order(order: Integer, meaning: &Meaning) -> Integer {
    match meaning {
        Meaning::Turn(turns) | Meaning::Circular(Function::Cos | Function::Sec, turns) => {
            order.lcm(turns.denom())
        }
        Meaning::Circular(_, turns) => order.lcm(turns.denom()).lcm_u(4),
        Meaning::Radical(..) => order,
    }
}
