//! The roots of a polynomial that splits modulo a prime with many 2-power roots of unity.

use super::{Polynomials, Quotient};
use crate::Result;
use crate::random::Random;
use crate::ring::{Field, ResidueRing};

/// Each round separates a given pair of roots with probability 1/2 or more.
const ROUNDS: usize = 64;

impl Polynomials<Field> {
    /// The roots of a monic polynomial, if it is a product of distinct linear factors.
    ///
    /// At each root, `(x + shift)^((p - 1) / 2^levels)` is a root of unity of order `2^levels`.
    /// Each bit of its logarithm splits the roots in two, so one powering serves many splits.
    pub(crate) fn distinct_roots(
        &self,
        poly: &[u64],
        random: &mut Random,
    ) -> Result<Option<Vec<u64>>> {
        let (field, order) = (self.0, self.0.prime() - 1);
        let generator = field.two_adic_generator();
        let (mut roots, mut unsplit) = (Vec::new(), vec![poly.to_vec()]);
        for _ in 0..ROUNDS {
            for part in std::mem::take(&mut unsplit) {
                if part.len() <= 2 {
                    roots.extend(part[..part.len() - 1].iter().map(|constant| field.neg(constant)));
                    continue;
                }
                let levels = (2 * part.len().ilog2() + 2).min(order.trailing_zeros());
                let ring = Quotient::new(self, &part)?;
                let mut powers =
                    vec![ring.pow(&[field.random(random), 1], &(order >> levels).into())?];
                let mut unity =
                    vec![field.power(generator, 1 << (order.trailing_zeros() - levels))];
                for level in 0..levels as usize {
                    powers.push(ring.mul(&powers[level], &powers[level])?);
                    unity.push(field.product(unity[level], unity[level]));
                }
                if powers.pop() != Some(self.one()) {
                    return Ok(None);
                }
                self.split(part, &powers, &unity, 0, &mut unsplit)?;
            }
            if unsplit.is_empty() {
                return Ok(Some(roots));
            }
        }
        Ok(None)
    }

    /// `powers` and `unity` are successive squares, and the logarithms of the first power at the
    /// roots of `part` agree with `logarithm` in the bits used so far.
    fn split(
        &self,
        part: Vec<u64>,
        powers: &[Vec<u64>],
        unity: &[u64],
        logarithm: u64,
        parts: &mut Vec<Vec<u64>>,
    ) -> Result<()> {
        let Some((power, earlier)) = powers.split_last().filter(|_| part.len() > 2) else {
            parts.push(part);
            return Ok(());
        };
        let even_value = self.0.power(unity[earlier.len()], logarithm);
        let even = self.gcd(&part, &self.sub(power, &[even_value]))?;
        let odd = self.quotient(&part, &even)?;
        let bit = 1 << (unity.len() - 1 - powers.len());
        for (half, logarithm) in [(even, logarithm), (odd, logarithm | bit)] {
            let needed = if half.len() > 2 { earlier } else { &[] };
            let reduced: Vec<_> =
                needed.iter().map(|power| self.rem(power, &half)).collect::<Result<_>>()?;
            self.split(half, &reduced, unity, logarithm, parts)?;
        }
        Ok(())
    }
}
