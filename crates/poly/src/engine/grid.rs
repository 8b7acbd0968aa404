//! Accumulation in an array: a monomial's last variables pick a cell, and its first variables a
//! chunk. Only whole chunks go through the heap.

use std::ops::Range;

use super::crowded::Doubles;
use super::{Accumulator, MixedRadix};
use crate::limit::Pacer;
use crate::sparse::Layout;
use crate::{Poly, Result, parallel};

/// The nanoseconds that a pair of chunks or terms spends in the heap, roughly.
const HEAP_COST: f64 = 25.0;

/// Beyond this, the array would miss every cache.
const MAX_CELLS: f64 = (1 << 21) as f64;

/// A pair of chunks costs this many pairs of terms, since it also starts a loop.
const CHUNK_PAIR_WEIGHT: f64 = 1.5;

/// The nanoseconds that allocating a cell and tabulating its monomial take.
const CELL_COST: f64 = 4.0;

/// The cells whose marks are scanned in a nanosecond: four words of them.
const SCANNED_CELLS: f64 = 256.0;

/// The cells that stay in the first-level cache, at two words each.
const CACHED_CELLS: f64 = 2048.0;

/// A product is slower by this many nanoseconds, times the square of the array's doublings past that.
const MISS_COST: f64 = 1.0 / 16.0;

/// With this many products to a cell, looking at every cell afterwards is cheaper than marking.
const CROWDED: usize = 2;

/// How a monomial is cut into a chunk and a cell.
pub(crate) struct Split {
    radix: MixedRadix,
    /// The bits of the last word that belong to the cell.
    inner_mask: u64,
    /// Those bits, for each cell.
    inner_bits: Vec<u64>,
}

impl Split {
    /// Gives the last `inner` variables to the cells; `degrees` bound all that will be added.
    pub(crate) fn new(layout: &Layout, degrees: &[u32], inner: usize) -> Self {
        let mut inner_bits = vec![0];
        for (&degree, slot) in degrees.iter().rev().take(inner).zip(0..) {
            let lower = inner_bits.len();
            for exponent in 1..=u64::from(degree) {
                let start = inner_bits.len();
                inner_bits.extend_from_within(..lower);
                inner_bits[start..]
                    .iter_mut()
                    .for_each(|b| *b |= exponent << (slot * layout.bits()));
            }
        }
        let radix = MixedRadix::new(layout, &degrees[degrees.len() - inner..]);
        Self { radix, inner_mask: Self::mask(layout, inner), inner_bits }
    }

    fn mask(layout: &Layout, inner: usize) -> u64 {
        !u64::MAX.checked_shl(inner as u32 * layout.bits()).unwrap_or(0)
    }

    /// The quickest number of inner variables, and its estimated nanoseconds apart from the
    /// arithmetic. `pairs(inner)` estimates the pairs of chunks, so `pairs(0)` is of terms.
    pub(crate) fn best(
        layout: &Layout,
        degrees: &[u32],
        pairs: impl Fn(usize) -> f64,
    ) -> (usize, f64) {
        let products = pairs(0);
        let mut best = (0, products * HEAP_COST);
        for inner in 1..=layout.slots_in_last_word() {
            let (outer_degrees, inner_degrees) = degrees.split_at(degrees.len() - inner);
            let cells = MixedRadix::volume(inner_degrees);
            if cells > MAX_CELLS || CELL_COST * cells > best.1 {
                break;
            }
            let pairs = pairs(inner);
            let chunks = pairs.min(MixedRadix::volume(outer_degrees));
            let cache_misses =
                products * (cells / CACHED_CELLS).max(1.0).log2().powi(2) * MISS_COST;
            let cost = CHUNK_PAIR_WEIGHT * pairs * HEAP_COST
                + chunks * cells / SCANNED_CELLS
                + CELL_COST * cells
                + cache_misses;
            if cost < best.1 {
                best = (inner, cost);
            }
        }
        best
    }

    /// The number of chunks in `poly`, for each number of inner variables.
    pub(crate) fn chunk_counts(poly: &Poly) -> Vec<f64> {
        let (most, bits) = (poly.layout.slots_in_last_word(), poly.layout.bits());
        let last = poly.layout.words() - 1;
        let mut by_highest_change = [0usize; 65];
        for (a, b) in poly.packed_monomials().zip(poly.packed_monomials().skip(1)) {
            let same_start = last == 0 || a[..last] == b[..last];
            by_highest_change
                [if same_start { (a[last] ^ b[last]).ilog2() as usize } else { 64 }] += 1;
        }
        let breaks = |inner| by_highest_change[inner * bits as usize..].iter().sum::<usize>();
        (0..=most).map(|inner| (breaks(inner) + 1) as f64).collect()
    }

    #[inline]
    pub(crate) fn cell(&self, monomial: &[u64]) -> usize {
        self.radix.number(monomial)
    }

    #[inline]
    pub(crate) fn is_in_chunk(&self, monomial: &[u64], chunk: &[u64]) -> bool {
        let last = monomial.len() - 1;
        (monomial[last] ^ chunk[last]) & !self.inner_mask == 0
            && (last == 0 || monomial[..last] == chunk[..last])
    }

    /// Moves `monomial` to a cell of its chunk. Cell 0 names the chunk itself.
    #[inline]
    pub(crate) fn move_to(&self, cell: usize, monomial: &mut [u64]) {
        let last = &mut monomial[monomial.len() - 1];
        *last = *last & !self.inner_mask | self.inner_bits[cell];
    }
}

/// A cell and the coefficient that goes there.
pub(crate) type Entry<A> = (usize, <A as Accumulator>::Factor);

/// A polynomial's terms, grouped into chunks.
pub(crate) struct Chunks<A: Accumulator> {
    /// The monomial that names each chunk.
    pub(crate) monomials: Vec<u64>,
    pub(crate) entries: Vec<Entry<A>>,
    /// Where each chunk starts in `entries`, and where the last ends.
    bounds: Vec<usize>,
}

impl<A: Accumulator> Chunks<A> {
    pub(crate) fn new(poly: &Poly, split: &Split) -> Self {
        let words = poly.layout.words();
        let mut chunks = Self {
            monomials: Vec::new(),
            entries: Vec::with_capacity(poly.len()),
            bounds: Vec::new(),
        };
        for (monomial, coefficient) in poly.packed_terms() {
            let current = chunks.monomials.rchunks_exact(words).next();
            if !current.is_some_and(|chunk| split.is_in_chunk(monomial, chunk)) {
                let start = chunks.monomials.len();
                chunks.monomials.extend_from_slice(monomial);
                split.move_to(0, &mut chunks.monomials[start..]);
                chunks.bounds.push(chunks.entries.len());
            }
            chunks.entries.push((split.cell(monomial), A::factor(coefficient)));
        }
        chunks.end_chunk();
        chunks
    }

    /// Makes a chunk of the entries appended since the last one.
    pub(crate) fn end_chunk(&mut self) {
        self.bounds.push(self.entries.len());
    }

    #[inline]
    pub(crate) fn get(&self, chunk: u32) -> &[Entry<A>] {
        &self.entries[self.bounds[chunk as usize]..self.bounds[chunk as usize + 1]]
    }
}

/// The cells of one chunk, with a bit for each that may not be zero.
pub(crate) struct Grid<A: Accumulator> {
    cells: Vec<A>,
    marks: Vec<u64>,
    /// The words of `marks` outside this range are zero.
    marked: Range<usize>,
    /// The word operations in one product, for polling.
    product_work: usize,
    pacer: Pacer,
    doubles: Doubles,
}

impl<A: Accumulator> Grid<A> {
    pub(crate) fn new(split: &Split, product_cost: f64) -> Self {
        Self::with_size(split.radix.size(), product_cost.ceil() as usize)
    }

    fn with_size(size: usize, product_work: usize) -> Self {
        Self {
            cells: vec![A::default(); size],
            marks: vec![0; size.div_ceil(64)],
            marked: 0..0,
            product_work,
            pacer: Pacer::default(),
            doubles: Doubles::default(),
        }
    }

    #[inline]
    fn cover(&mut self, lowest: usize, highest: usize) {
        let words = lowest / 64..highest / 64 + 1;
        self.marked = if self.marked.is_empty() {
            words
        } else {
            self.marked.start.min(words.start)..self.marked.end.max(words.end)
        };
    }

    /// A cell, to add to.
    #[inline]
    pub(crate) fn cell(&mut self, cell: usize) -> &mut A {
        self.cover(cell, cell);
        self.marks[cell / 64] |= 1 << (cell % 64);
        &mut self.cells[cell]
    }

    /// Adds the products of all the pairs of chunks.
    pub(crate) fn add_products<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a [Entry<A>], &'a [Entry<A>])> + Clone,
    ) -> Result<()>
    where
        A: 'a,
    {
        let (mut products, mut lowest, mut highest) = (0, usize::MAX, 0);
        for (a, b) in pairs.clone().filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
            products += a.len() * b.len();
            lowest = lowest.min(a[a.len() - 1].0 + b[b.len() - 1].0);
            highest = highest.max(a[0].0 + b[0].0);
        }
        if products == 0 {
            return Ok(());
        }
        self.cover(lowest, highest);
        let pairs = pairs.map(|(a, b)| if a.len() <= b.len() { (a, b) } else { (b, a) });
        if products > CROWDED * (highest - lowest + 64) {
            let pace = (&mut self.pacer, self.product_work);
            self.doubles.add_products(&mut self.cells, pairs, lowest..=highest, pace)?;
            for word in lowest / 64..=highest / 64 {
                let cells = self.cells[64 * word..].iter().take(64).enumerate();
                self.marks[word] = cells.map(|(bit, cell)| u64::from(!cell.is_zero()) << bit).sum();
            }
            return Ok(());
        }
        for (short, long) in pairs {
            for (offset, factor) in short {
                self.pacer.advance(long.len() * self.product_work)?;
                for (cell, other) in long {
                    let cell = offset + cell;
                    self.marks[cell / 64] |= 1 << (cell % 64);
                    self.cells[cell].add_product(factor, other);
                }
            }
        }
        Ok(())
    }

    /// [`Self::add_products`], with every other pair left to a second thread if they are long. It works
    /// in the `spare` grid, which is made at its first use.
    pub(crate) fn share_products<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a [Entry<A>], &'a [Entry<A>])> + Clone + Send,
        spare: &mut Option<Self>,
    ) -> Result<()>
    where
        A: 'a,
    {
        /// With fewer products to a cell, adding up the two grids would take what was saved.
        const PRODUCTS_PER_CELL: usize = 8;
        let products: usize = pairs.clone().map(|(a, b)| a.len() * b.len()).sum();
        if products < PRODUCTS_PER_CELL * self.cells.len()
            || !parallel::worth_sharing((products * self.product_work) as f64)
        {
            return self.add_products(pairs);
        }
        let spare =
            spare.get_or_insert_with(|| Self::with_size(self.cells.len(), self.product_work));
        let (even, odd) = (pairs.clone().step_by(2), pairs.skip(1).step_by(2));
        let (own, other) = parallel::join(|| self.add_products(even), || spare.add_products(odd));
        own.and(other)?;
        while let Some((cell, sum)) = spare.pop() {
            self.cell(cell).absorb(sum);
        }
        Ok(())
    }

    /// The highest cell that is not zero. The caller must leave it zero.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(usize, &mut A)> {
        loop {
            let Some(found) = self.marks[self.marked.clone()].iter().rposition(|&m| m != 0) else {
                self.marked = 0..0;
                return None;
            };
            let word = self.marked.start + found;
            self.marked.end = word + 1;
            let bit = self.marks[word].ilog2() as usize;
            self.marks[word] ^= 1 << bit;
            if !self.cells[64 * word + bit].is_zero() {
                return Some((64 * word + bit, &mut self.cells[64 * word + bit]));
            }
        }
    }
}
