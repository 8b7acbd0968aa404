//! Products modulo `x^size - 1` and a prime of 50 bits, in exact arithmetic on doubles.
//!
//! A step splits a residue modulo `x^2m - w^2` into those modulo `x^m - w` and `x^m + w`. The steps
//! stop at four coefficients, one vector, so that no step works within a vector.
//!
//! Twiddles are at most `p/2` in absolute value. By [`FloatField::product`], values then stay
//! below `1.2 p` on the way down and `0.7 p` on the way up.

use std::array::from_fn;
use std::cell::RefCell;
use std::rc::Rc;

use crate::ring::simd::{FloatField, from_short, to_integer, vectorised};
use crate::ring::{Field, ResidueRing};
use crate::{Result, limit};

const LANES: usize = 4;

type Vector = [f64; LANES];

pub(super) const MIN_SIZE: usize = 2 * LANES;

/// Vectors that fit the first cache. Up to this size a transform goes level by level, and above
/// it half by half.
const CACHED_VECTORS: usize = 512;

/// Whether the prime is one for these transforms, with roots of unity for this many coefficients.
pub(super) fn supports(field: Field, length: usize) -> bool {
    field.prime() >> (Field::BITS - 1) == 1
        && (length / LANES) >> (field.prime() - 1).trailing_zeros() == 0
}

/// Block `j` of every level splits by `forward[j]`.
struct Twiddles {
    field: Field,
    forward: Vec<f64>,
    inverse: Vec<f64>,
}

impl Twiddles {
    fn new(field: Field, count: usize) -> Self {
        let (generator, twos) = (field.two_adic_generator(), (field.prime() - 1).trailing_zeros());
        let table = |generator| {
            let mut table = vec![1];
            while table.len() < count {
                let root = field
                    .multiplier(field.power(generator, (1 << twos) / (4 * table.len() as u64)));
                table.extend_from_within(..);
                let half = table.len() / 2;
                table[half..].iter_mut().for_each(|twiddle| *twiddle = field.times(*twiddle, root));
            }
            table.into_iter().map(|twiddle| field.signed(twiddle) as f64).collect()
        };
        Self { field, forward: table(generator), inverse: table(field.inverse(&generator)) }
    }

    /// At least `count` of them. Short tables for the last few primes are kept.
    fn get(field: Field, count: usize) -> Rc<Self> {
        const KEPT_TABLES: usize = 5;
        const KEPT_LENGTH: usize = 1 << 15;
        thread_local! {
            static KEPT: RefCell<Vec<Rc<Twiddles>>> = const { RefCell::new(Vec::new()) };
        }
        if count > KEPT_LENGTH {
            return Rc::new(Self::new(field, count));
        }
        KEPT.with_borrow_mut(|kept| {
            let earlier = kept
                .iter()
                .position(|table| table.field.prime() == field.prime())
                .map(|at| kept.remove(at));
            let table = earlier.filter(|table| table.forward.len() >= count);
            kept.truncate(KEPT_TABLES - 1);
            kept.insert(0, table.unwrap_or_else(|| Rc::new(Self::new(field, count))));
            kept[0].clone()
        })
    }
}

/// The factors are no longer than `size`, a power of two, and need not be reduced.
pub(super) fn product(field: Field, a: &[u64], b: &[u64], size: usize) -> Result<Vec<u64>> {
    limit::reserve(28.0 * size as f64)?;
    let vectors = size / LANES;
    let transform =
        Transform { floats: FloatField::new(field), twiddles: &Twiddles::get(field, vectors / 2) };
    let (mut a, mut b) = (transform.load(a, vectors), transform.load(b, vectors));
    transform.multiply(&mut a, &mut b, 0)?;
    // Each level on the way up has doubled the values, and `vectors` divides `p - 1`.
    let scale = -((field.prime() >> vectors.ilog2()) as f64);
    let floats = transform.floats;
    let mut product = vec![0; size];
    map_into(&mut product, a.as_flattened(), move |value| {
        field.unsigned(to_integer(floats.product(value, scale)))
    });
    Ok(product)
}

#[inline(always)]
fn map_into<S: Copy, T>(target: &mut [T], source: &[S], map: impl Fn(S) -> T + Copy) {
    vectorised(
        #[inline(always)]
        move || {
            // A local copy cannot be changed by the stores, so its constants stay in registers.
            let map = map;
            target.iter_mut().zip(source).for_each(|(target, &source)| *target = map(source));
        },
    );
}

struct Transform<'a> {
    floats: FloatField,
    twiddles: &'a Twiddles,
}

impl Transform<'_> {
    fn load(&self, words: &[u64], vectors: usize) -> Vec<Vector> {
        const HALF_WORD: f64 = (1u64 << 32) as f64;
        // The sign makes this write its pages. A fresh page that is read first faults twice, and the
        // second fault interrupts every thread.
        let (floats, mut values) = (self.floats, vec![[-0.0; LANES]; vectors]);
        map_into(values.as_flattened_mut(), words, move |word| {
            floats.reduce(from_short(word >> 32) * HALF_WORD) + from_short(word & 0xffff_ffff)
        });
        values
    }

    /// Multiplies `a` by `b`, both residues for the `block` of their level, and by their length.
    fn multiply(&self, a: &mut [Vector], b: &mut [Vector], block: usize) -> Result<()> {
        let half = a.len() / 2;
        if a.len() <= CACHED_VECTORS {
            vectorised(
                #[inline(always)]
                || self.multiply_in_cache(a, b, block),
            );
            return limit::poll();
        }
        for values in [&mut *a, &mut *b] {
            vectorised(
                #[inline(always)]
                || self.split(values, half, block),
            );
        }
        self.multiply(&mut a[..half], &mut b[..half], 2 * block)?;
        self.multiply(&mut a[half..], &mut b[half..], 2 * block + 1)?;
        vectorised(
            #[inline(always)]
            || self.join(a, half, block),
        );
        Ok(())
    }

    #[inline(always)]
    fn multiply_in_cache(&self, a: &mut [Vector], b: &mut [Vector], block: usize) {
        let (levels, length) = (a.len().ilog2(), a.len());
        for level in 0..levels {
            self.split(a, length >> (level + 1), block << level);
            self.split(b, length >> (level + 1), block << level);
        }
        let twiddles = &self.twiddles.forward[block << (levels - 1)..];
        for ((a, b), &twiddle) in a.chunks_exact_mut(2).zip(b.chunks_exact(2)).zip(twiddles) {
            a[0] = self.multiply_vectors(a[0], b[0], twiddle);
            a[1] = self.multiply_vectors(a[1], b[1], -twiddle);
        }
        for level in (0..levels).rev() {
            self.join(a, length >> (level + 1), block << level);
        }
    }

    /// One level down, for consecutive blocks of twice `half` vectors.
    #[inline(always)]
    fn split(&self, values: &mut [Vector], half: usize, first_block: usize) {
        let floats = self.floats;
        butterflies(
            values,
            half,
            &self.twiddles.forward[first_block..],
            #[inline(always)]
            |x, y, twiddle| {
                let (x, y) = (floats.reduce(x), floats.product(y, twiddle));
                (x + y, x - y)
            },
        );
    }

    /// One level up, which also doubles the values.
    #[inline(always)]
    fn join(&self, values: &mut [Vector], half: usize, first_block: usize) {
        let floats = self.floats;
        butterflies(
            values,
            half,
            &self.twiddles.inverse[first_block..],
            #[inline(always)]
            |x, y, twiddle| (floats.reduce(x + y), floats.product(x - y, twiddle)),
        );
    }

    /// The product modulo `x^4 - twiddle`.
    #[inline(always)]
    fn multiply_vectors(&self, a: Vector, b: Vector, twiddle: f64) -> Vector {
        let floats = self.floats;
        let wrapped: Vector = from_fn(|lane| floats.product(b[lane], twiddle));
        let shifted = [
            b,
            [wrapped[3], b[0], b[1], b[2]],
            [wrapped[2], wrapped[3], b[0], b[1]],
            [wrapped[1], wrapped[2], wrapped[3], b[0]],
        ];
        let mut sum = [0.0; LANES];
        for (factor, shifted) in a.into_iter().zip(shifted) {
            for lane in 0..LANES {
                sum[lane] += floats.product(factor, shifted[lane]);
            }
        }
        for value in &mut sum {
            *value = floats.reduce(*value);
        }
        sum
    }
}

#[inline(always)]
fn butterflies(
    values: &mut [Vector],
    half: usize,
    twiddles: &[f64],
    butterfly: impl Fn(f64, f64, f64) -> (f64, f64),
) {
    for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.iter_mut().zip(high) {
            let (mut x, mut y) = (*low, *high);
            for lane in 0..LANES {
                (x[lane], y[lane]) = butterfly(x[lane], y[lane], twiddle);
            }
            (*low, *high) = (x, y);
        }
    }
}
