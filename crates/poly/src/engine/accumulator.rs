//! Sums of products of coefficients, in as few machine words as are sure to hold them.

use rug::{Assign, Integer};

use crate::Int;
use crate::int::Batch;

/// Which [`Accumulator`] a computation needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    One,
    Two,
    Three,
    Unbounded,
}

impl Width {
    /// For sums of up to `count` products of factors with these lengths in bits.
    pub(crate) fn for_products(a_bits: u32, b_bits: u32, count: usize) -> Self {
        if a_bits.max(b_bits) >= i64::BITS {
            return Self::Unbounded;
        }
        Self::for_sum(a_bits + b_bits + count.max(1).ilog2() + 1)
    }

    pub(crate) fn for_sum(bits: u32) -> Self {
        match bits {
            0..64 => Self::One,
            64..128 => Self::Two,
            128..192 => Self::Three,
            _ => Self::Unbounded,
        }
    }

    /// The nanoseconds that one product takes, roughly.
    pub(crate) fn product_cost(self, a_bits: u32, b_bits: u32) -> f64 {
        /// A multiplication and an addition, then one more addition with carry for each further word.
        const MACHINE_COSTS: [f64; 3] = [0.6, 1.0, 1.6];
        /// The call into GMP, with its tests of signs and room.
        const CALL_COST: f64 = 12.0;
        /// One pair of limbs in the schoolbook method.
        const LIMB_COST: f64 = 0.7;
        /// Karatsuba's method takes `n^1.58` steps where the schoolbook takes `n^2`.
        const KARATSUBA_EXCESS: f64 = 0.58;
        /// Its steps are longer, so that the two meet near 27 limbs, about where GMP changes over.
        const KARATSUBA_STEP: f64 = 4.0;
        if self != Self::Unbounded {
            return MACHINE_COSTS[self as usize];
        }
        let (a, b) = (f64::from(a_bits.div_ceil(64)), f64::from(b_bits.div_ceil(64)));
        let (short, long) = (a.min(b), a.max(b));
        CALL_COST + LIMB_COST * long * short.min(KARATSUBA_STEP * short.powf(KARATSUBA_EXCESS))
    }
}

/// A running sum. The caller proves, through [`Width`], that it cannot overflow.
pub(crate) trait Accumulator: Clone + Default + Send {
    /// A coefficient in the form that is quickest to multiply.
    type Factor: Clone + Default + Send + Sync;
    const WIDTH: Width;

    fn factor(coefficient: &Int) -> Self::Factor;
    /// The factor, if this kind of sum keeps it in a word.
    fn word(factor: &Self::Factor) -> Option<i64>;
    fn add(&mut self, addend: &Int);
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn is_zero(&self) -> bool;
    /// Adds another sum, leaving zero in its place.
    fn absorb(&mut self, other: &mut Self);
    /// The sum, leaving zero in its place.
    fn take(&mut self) -> Int;

    /// The same, as one of many.
    #[inline]
    fn take_in(&mut self, _: &mut Batch) -> Int {
        self.take()
    }
}

#[inline]
fn word(coefficient: &Int) -> i64 {
    coefficient.to_i64().expect("the width was chosen for coefficients of one word")
}

macro_rules! machine_accumulator {
    ($type:ty, $width:ident) => {
        impl Accumulator for $type {
            type Factor = i64;
            const WIDTH: Width = Width::$width;

            #[inline]
            fn factor(coefficient: &Int) -> i64 {
                word(coefficient)
            }

            #[inline]
            fn word(&factor: &i64) -> Option<i64> {
                Some(factor)
            }

            #[inline]
            fn add(&mut self, addend: &Int) {
                *self += addend.to_i128().expect("the width was chosen for this addend") as Self;
            }

            #[inline]
            fn add_product(&mut self, &a: &i64, &b: &i64) {
                *self += Self::from(a) * Self::from(b);
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn absorb(&mut self, other: &mut Self) {
                *self += std::mem::take(other);
            }

            #[inline]
            fn take(&mut self) -> Int {
                std::mem::take(self).into()
            }

            #[inline]
            fn take_in(&mut self, batch: &mut Batch) -> Int {
                batch.int(std::mem::take(self).into())
            }
        }
    };
}

machine_accumulator!(i64, One);
machine_accumulator!(i128, Two);

/// A signed integer of 192 bits, least significant word first.
#[derive(Clone, Copy, Default)]
pub(crate) struct ThreeWords([u64; 3]);

impl ThreeWords {
    #[inline]
    fn parts(self) -> (u128, i64) {
        (u128::from(self.0[0]) | u128::from(self.0[1]) << 64, self.0[2] as i64)
    }

    #[inline]
    fn add_parts(&mut self, low: u128, high: i64) {
        let (own_low, own_high) = self.parts();
        let (low, carry) = own_low.overflowing_add(low);
        let high = own_high.wrapping_add(high).wrapping_add(carry.into());
        self.0 = [low as u64, (low >> 64) as u64, high as u64];
    }
}

impl Accumulator for ThreeWords {
    type Factor = i64;
    const WIDTH: Width = Width::Three;

    #[inline]
    fn factor(coefficient: &Int) -> i64 {
        word(coefficient)
    }

    #[inline]
    fn word(&factor: &i64) -> Option<i64> {
        Some(factor)
    }

    fn add(&mut self, addend: &Int) {
        let (low, high) = match addend.to_i128() {
            Some(wide) => (wide as u128, (wide >> 127) as i64),
            None => addend.with_integer(|big| {
                (big.to_u128_wrapping(), Integer::from(big >> 128).to_i64_wrapping())
            }),
        };
        self.add_parts(low, high);
    }

    #[inline]
    fn add_product(&mut self, &a: &i64, &b: &i64) {
        let product = i128::from(a) * i128::from(b);
        self.add_parts(product as u128, (product >> 127) as i64);
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == [0; 3]
    }

    fn absorb(&mut self, other: &mut Self) {
        let (low, high) = std::mem::take(other).parts();
        self.add_parts(low, high);
    }

    fn take(&mut self) -> Int {
        let (low, high) = std::mem::take(self).parts();
        if high == (low as i128 >> 127) as i64 {
            return (low as i128).into();
        }
        ((Integer::from(high) << 128u32) + low).into()
    }
}

impl Accumulator for Integer {
    type Factor = Integer;
    const WIDTH: Width = Width::Unbounded;

    fn factor(coefficient: &Int) -> Integer {
        coefficient.to_integer()
    }

    fn word(_: &Integer) -> Option<i64> {
        None
    }

    fn add(&mut self, addend: &Int) {
        addend.with_integer(|addend| *self += addend);
    }

    #[inline]
    fn add_product(&mut self, a: &Integer, b: &Integer) {
        *self += a * b;
    }

    #[inline]
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn absorb(&mut self, other: &mut Self) {
        *self += &*other;
        other.assign(0);
    }

    /// Copies, so that the limbs serve the next sum and the result has none to spare.
    fn take(&mut self) -> Int {
        let sum = Int::from(&*self);
        self.assign(0);
        sum
    }
}
