//! The representation of [`Int`]: the only code that knows about the tag bits.
#![allow(unsafe_code)]

use std::mem::ManuallyDrop;
use std::ptr::with_exposed_provenance_mut;

use rug::Integer;

use super::slab::{self, Cells};

/// An integer that stays in one machine word until it outgrows 63 bits.
///
/// ```
/// use marden_poly::Int;
///
/// let large = &Int::from(i64::MAX) * &Int::from(4);
/// assert_eq!(large.to_string(), "36893488147419103228");
/// assert_eq!(large.gcd(&Int::from(6)).to_i64(), Some(2));
/// ```
// An even word is twice the value. An odd word is a tag plus the address of a box that this `Int`
// owns. A value always has the first of the three forms that holds it.
#[derive(Default)]
pub struct Int(i64);

/// The tag of a `Box<i128>`. Products of words are common, and rug would allocate twice for them.
const WIDE: i64 = 1;
/// The tag of a `Box<Integer>`.
const BIG: i64 = 3;
/// Both boxes are aligned to four bytes or more.
const TAG_MASK: i64 = 3;
/// Beside [`WIDE`], it says that the box is a cell of a [slab].
const IN_SLAB: i64 = 4;
const _: () = assert!(align_of::<i128>() > IN_SLAB as usize);

/// An [`Int`], opened for matching.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Small(i64),
    Wide(i128),
    Big(&'a Integer),
}

impl Int {
    /// The number 0.
    pub const ZERO: Self = Self(0);
    /// The number 1.
    pub const ONE: Self = Self(2);

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        match self.0 & TAG_MASK {
            // SAFETY: the tag says what the box holds.
            WIDE => View::Wide(unsafe { *self.pointer() }),
            // SAFETY: likewise, and the box lives, unchanged, for as long as `self` is borrowed.
            BIG => View::Big(unsafe { &*self.pointer() }),
            _ => View::Small(self.0 >> 1),
        }
    }

    #[inline]
    fn pointer<T>(&self) -> *mut T {
        with_exposed_provenance_mut(self.0 as usize & !(align_of::<T>() - 1))
    }

    fn boxed<T>(value: T, tag: i64) -> Self {
        Self(Box::into_raw(Box::new(value)).expose_provenance() as i64 | tag)
    }

    #[inline(never)]
    fn free(&mut self) {
        if self.0 & (TAG_MASK | IN_SLAB) == WIDE | IN_SLAB {
            // SAFETY: only `drop` calls this, for a box that `self` owns; the tag says its kind.
            unsafe { slab::release(self.pointer(), 1) };
        } else if self.0 & TAG_MASK == WIDE {
            // SAFETY: as above.
            drop(unsafe { Box::<i128>::from_raw(self.pointer()) });
        } else {
            // SAFETY: as above.
            drop(unsafe { Box::<Integer>::from_raw(self.pointer()) });
        }
    }
}

/// Makes integers that will live about equally long, such as the coefficients of one product.
#[derive(Default)]
pub(crate) struct Batch {
    boxes: usize,
    cells: Cells,
}

impl Batch {
    #[inline]
    pub(crate) fn int(&mut self, value: i128) -> Int {
        /// So many get boxes of their own, or a short product would hold a whole slab.
        const OWN_BOXES: usize = 1024;
        match i64::try_from(value).ok().and_then(|word| word.checked_mul(2)) {
            Some(doubled) => Int(doubled),
            None if self.boxes < OWN_BOXES => {
                self.boxes += 1;
                Int::boxed(value, WIDE)
            }
            None => {
                Int(self.cells.store(value).as_ptr().expose_provenance() as i64 | WIDE | IN_SLAB)
            }
        }
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Self {
        value.checked_mul(2).map_or_else(|| Self::boxed(i128::from(value), WIDE), Self)
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Self {
        i64::try_from(value).map_or_else(|_| Self::boxed(value, WIDE), Self::from)
    }
}

impl From<Integer> for Int {
    fn from(value: Integer) -> Self {
        value.to_i128().map_or_else(|| Self::boxed(value, BIG), Self::from)
    }
}

impl From<Int> for Integer {
    fn from(value: Int) -> Self {
        match value.view() {
            View::Small(small) => small.into(),
            View::Wide(wide) => wide.into(),
            // SAFETY: `value` owned this box, and is never dropped or used again.
            View::Big(_) => *unsafe { Box::from_raw(ManuallyDrop::new(value).pointer()) },
        }
    }
}

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Self {
        match self.view() {
            View::Small(_) => Self(self.0),
            View::Wide(wide) => Self::boxed(wide, WIDE),
            View::Big(big) => Self::boxed(big.clone(), BIG),
        }
    }
}

impl Drop for Int {
    #[inline]
    fn drop(&mut self) {
        if self.0 & 1 == 1 {
            self.free();
        }
    }
}

/// A fraction whose parts are known to be coprime, with a positive denominator. It saves their gcd.
pub(crate) fn coprime_fraction(numerator: Integer, denominator: Integer) -> rug::Rational {
    debug_assert!(denominator.is_positive() && Integer::from(numerator.gcd_ref(&denominator)) == 1);
    // SAFETY: the canonical form is just what the caller has promised.
    unsafe { rug::Rational::from_canonical(numerator, denominator) }
}
