//! The representation of [`Int`]: the only code that knows about the tag bit.
#![allow(unsafe_code)]

use rug::Integer;

/// An integer that stays in one machine word until it outgrows 63 bits.
///
/// ```
/// use marden_poly::Int;
///
/// let large = &Int::from(i64::MAX) * &Int::from(4);
/// assert_eq!(large.to_string(), "36893488147419103228");
/// assert_eq!(large.gcd(&Int::from(6)).to_i64(), Some(2));
/// ```
// An even word is twice the value. An odd word is one more than the address of a
// `Box<Integer>` that this `Int` owns, and whose value would not fit the first form.
#[derive(Default)]
pub struct Int(i64);

/// An [`Int`], opened for matching.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Small(i64),
    Big(&'a Integer),
}

impl Int {
    /// The number 0.
    pub const ZERO: Self = Self(0);
    /// The number 1.
    pub const ONE: Self = Self(2);

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        match self.pointer() {
            None => View::Small(self.0 >> 1),
            // SAFETY: the box lives, unchanged, for as long as `self` is borrowed.
            Some(pointer) => View::Big(unsafe { &*pointer }),
        }
    }

    #[inline]
    fn pointer(&self) -> Option<*mut Integer> {
        (self.0 & 1 == 1).then(|| std::ptr::with_exposed_provenance_mut((self.0 - 1) as usize))
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Self {
        value.checked_mul(2).map_or_else(|| Integer::from(value).into(), Self)
    }
}

impl From<Integer> for Int {
    fn from(value: Integer) -> Self {
        match value.to_i64().and_then(|small| small.checked_mul(2)) {
            Some(word) => Self(word),
            None => Self(Box::into_raw(Box::new(value)).expose_provenance() as i64 + 1),
        }
    }
}

impl From<Int> for Integer {
    fn from(value: Int) -> Self {
        let value = std::mem::ManuallyDrop::new(value);
        match value.pointer() {
            None => Self::from(value.0 >> 1),
            // SAFETY: `value` owned the box and is never dropped or used again.
            Some(pointer) => *unsafe { Box::from_raw(pointer) },
        }
    }
}

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Self {
        match self.view() {
            View::Small(_) => Self(self.0),
            View::Big(big) => big.clone().into(),
        }
    }
}

impl Drop for Int {
    #[inline]
    fn drop(&mut self) {
        if let Some(pointer) = self.pointer() {
            // SAFETY: `self` owned the box and is not used again.
            drop(unsafe { Box::from_raw(pointer) });
        }
    }
}
