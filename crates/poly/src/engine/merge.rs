//! The products of two descending lists of monomials, in descending order.
//!
//! This is the chained heap of Monagan and Pearce, "Sparse polynomial division using a heap".
//! A product enters the heap only after the two just above it, in its row and in its column,
//! have left, and equal products that meet share a node. Both keep the heap small.

/// A row and a column.
pub(crate) type Pair = (u32, u32);

/// A merge in progress. Columns may still be appended, which is how a quotient grows.
pub(crate) trait Merge {
    /// Appends a column, below all the others. Its products must be below all that have left.
    fn push_column(&mut self, monomial: &[u64]);

    /// Removes the greatest product, unless none is at least `floor`. It is written to
    /// `monomial`, and all the pairs that give it replace those in `pairs`.
    fn pop(&mut self, floor: &[u64], monomial: &mut [u64], pairs: &mut Vec<Pair>) -> bool;
}

/// Starts a merge of monomials of `words` words, with the products below `ceiling` if one is given.
pub(crate) fn merge(
    words: usize,
    rows: &[u64],
    columns: &[u64],
    ceiling: Option<&[u64]>,
) -> Box<dyn Merge> {
    match words {
        1 => Box::new(Heap::<u64>::new(words, rows, columns, ceiling)),
        2 => Box::new(Heap::<u128>::new(words, rows, columns, ceiling)),
        3 | 4 => Box::new(Heap::<[u64; 4]>::new(words, rows, columns, ceiling)),
        5..=8 => Box::new(Heap::<[u64; 8]>::new(words, rows, columns, ceiling)),
        _ => Box::new(Heap::<Box<[u64]>>::new(words, rows, columns, ceiling)),
    }
}

/// A monomial as a value.
trait Key: Clone + Ord {
    fn read(words: &[u64]) -> Self;
    fn write(&self, words: &mut [u64]);
    fn times(&self, other: &Self) -> Self;
}

impl Key for u64 {
    fn read(words: &[u64]) -> Self {
        words[0]
    }

    fn write(&self, words: &mut [u64]) {
        words[0] = *self;
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for u128 {
    fn read(words: &[u64]) -> Self {
        Self::from(words[0]) << 64 | Self::from(words[1])
    }

    fn write(&self, words: &mut [u64]) {
        words.copy_from_slice(&[(self >> 64) as u64, *self as u64]);
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl<const WORDS: usize> Key for [u64; WORDS] {
    fn read(words: &[u64]) -> Self {
        std::array::from_fn(|at| words.get(at).copied().unwrap_or(0))
    }

    fn write(&self, words: &mut [u64]) {
        words.copy_from_slice(&self[..words.len()]);
    }

    fn times(&self, other: &Self) -> Self {
        std::array::from_fn(|at| self[at] + other[at])
    }
}

impl Key for Box<[u64]> {
    fn read(words: &[u64]) -> Self {
        words.into()
    }

    fn write(&self, words: &mut [u64]) {
        words.copy_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

const END_OF_CHAIN: u32 = u32::MAX;

struct Row<K> {
    key: K,
    /// The first column whose product has not left the heap.
    column: u32,
    queued: bool,
    /// The next row in the same node.
    chained: u32,
}

struct Heap<K> {
    rows: Vec<Row<K>>,
    columns: Vec<K>,
    /// A binary max-heap of products, each with the first row of its chain.
    nodes: Vec<(K, u32)>,
    /// Where the last product went. The next is often equal to it.
    last_node: usize,
}

impl<K: Key> Heap<K> {
    fn new(words: usize, rows: &[u64], columns: &[u64], ceiling: Option<&[u64]>) -> Self {
        let columns: Vec<K> = columns.chunks_exact(words).map(K::read).collect();
        let ceiling = ceiling.map(K::read);
        let rows = rows.chunks_exact(words).map(K::read).map(|key| {
            let column = (ceiling.as_ref())
                .map_or(0, |ceiling| columns.partition_point(|other| key.times(other) >= *ceiling));
            Row { key, column: column as u32, queued: false, chained: END_OF_CHAIN }
        });
        let mut heap = Self { rows: rows.collect(), columns, nodes: Vec::new(), last_node: 0 };
        (0..heap.rows.len()).for_each(|row| heap.queue_if_ready(row));
        heap
    }

    #[inline]
    fn queue_if_ready(&mut self, index: usize) {
        let Some(row) = self.rows.get(index).filter(|row| !row.queued) else { return };
        let Some(column) = self.columns.get(row.column as usize) else { return };
        if index == 0 || self.rows[index - 1].column > row.column {
            let product = row.key.times(column);
            let chained = self.insert(product, index as u32);
            let row = &mut self.rows[index];
            (row.queued, row.chained) = (true, chained);
        }
    }

    /// Returns the chain that the row now heads.
    #[inline]
    fn insert(&mut self, product: K, row: u32) -> u32 {
        if let Some((_, head)) = self.nodes.get_mut(self.last_node).filter(|n| n.0 == product) {
            return std::mem::replace(head, row);
        }
        let mut place = self.nodes.len();
        while place > 0 {
            let parent = (place - 1) / 2;
            let (key, head) = &mut self.nodes[parent];
            if *key == product {
                self.last_node = parent;
                return std::mem::replace(head, row);
            }
            if *key > product {
                break;
            }
            place = parent;
        }
        let mut at = self.nodes.len();
        self.nodes.push((product, row));
        while at > place {
            self.nodes.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        self.last_node = place;
        END_OF_CHAIN
    }

    /// Sinks the root to the bottom along the greater children, without comparing it, and lets
    /// the last node take its place there: that node belongs near the bottom.
    #[inline]
    fn remove_root(&mut self) -> (K, u32) {
        let nodes = &mut self.nodes;
        let last = nodes.len() - 1;
        let mut at = 0;
        while 2 * at + 2 <= last {
            let child = 2 * at + 1 + usize::from(nodes[2 * at + 2].0 > nodes[2 * at + 1].0);
            nodes.swap(at, child);
            at = child;
        }
        let root = nodes.swap_remove(at);
        while at > 0 && at < last && nodes[at].0 > nodes[(at - 1) / 2].0 {
            nodes.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        root
    }
}

impl<K: Key> Merge for Heap<K> {
    fn push_column(&mut self, monomial: &[u64]) {
        self.columns.push(K::read(monomial));
        self.queue_if_ready(0);
    }

    fn pop(&mut self, floor: &[u64], monomial: &mut [u64], pairs: &mut Vec<Pair>) -> bool {
        pairs.clear();
        if self.nodes.first().is_none_or(|(greatest, _)| *greatest < K::read(floor)) {
            return false;
        }
        loop {
            let (product, mut next) = self.remove_root();
            while let Some(row) = self.rows.get_mut(next as usize) {
                pairs.push((next, row.column));
                (row.column, row.queued, next) = (row.column + 1, false, row.chained);
            }
            if self.nodes.first().is_none_or(|(greatest, _)| *greatest != product) {
                product.write(monomial);
                break;
            }
        }
        for &(row, _) in pairs.iter() {
            self.queue_if_ready(row as usize + 1);
            self.queue_if_ready(row as usize);
        }
        true
    }
}
