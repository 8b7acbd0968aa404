//! The integers modulo a number of any size: a power of a prime, or a prime past a word.

use rug::Integer;
use rug::ops::RemRounding;

use super::ResidueRing;
use crate::engine::packing::{self, Digits};
use crate::limit::Pacer;
use crate::random::Random;
use crate::{Result, transform};

#[derive(Clone, Debug)]
pub(crate) struct BigRing {
    modulus: Integer,
}

impl BigRing {
    pub(crate) fn new(modulus: Integer) -> Self {
        Self { modulus }
    }
}

impl ResidueRing for BigRing {
    type Element = Integer;
    const SCHOOLBOOK_LENGTH: usize = 12;

    fn modulus(&self) -> Integer {
        self.modulus.clone()
    }

    fn element(&self, value: &Integer) -> Integer {
        value.rem_euc(&self.modulus).into()
    }

    fn lift(&self, element: &Integer) -> Integer {
        element.clone()
    }

    fn one(&self) -> Integer {
        1.into()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = Integer::from(a + b);
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = Integer::from(a - b);
        if difference.is_negative() { difference + &self.modulus } else { difference }
    }

    fn inverse(&self, a: &Integer) -> Integer {
        a.invert_ref(&self.modulus).expect("only units are inverted").into()
    }

    fn random(&self, random: &mut Random) -> Integer {
        let words = 0..=self.modulus.significant_bits() / 64;
        words.fold(Integer::new(), |high, _| (high << 64u32) + random.word()) % &self.modulus
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        pairs.into_iter().fold(Integer::new(), |sum, (a, b)| sum + a * b) % &self.modulus
    }

    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        let bits =
            (2 * self.modulus.significant_bits() + a.len().min(b.len()).ilog2() + 2) as usize;
        let product = transform::multiply(&packing::pack(a, bits), &packing::pack(b, bits))?;
        let (mut digits, mut pacer) = (Digits::new(&product, bits), Pacer::default());
        (0..a.len() + b.len() - 1)
            .map(|place| pacer.advance(self.work()).map(|()| digits.get(place) % &self.modulus))
            .collect()
    }

    fn work(&self) -> usize {
        16 + self.modulus.as_limbs().len().pow(2)
    }
}
