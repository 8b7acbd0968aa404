//! Blocks of two-word integers. Allocating and freeing each alone takes a fifth of a long sparse product.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicUsize, fence};

/// Slabs are aligned to this, so that a cell's address shows its slab.
const SPAN: usize = 1 << 14;
/// This leaves room for the count, and for the allocator's own header.
const CELLS: usize = SPAN / size_of::<i128>() - 2;

#[repr(C)]
struct Slab {
    /// The cells that have not been released. The last to go frees the slab.
    held: AtomicUsize,
    cells: [i128; CELLS],
}

const LAYOUT: Layout = match Layout::from_size_align(size_of::<Slab>(), SPAN) {
    Ok(layout) => layout,
    Err(_) => panic!("the span is a power of two"),
};

/// Hands out the cells of one slab after another.
#[derive(Default)]
pub(super) struct Cells {
    /// The first that is still to be handed out, and how many are.
    unused: Option<(NonNull<i128>, usize)>,
}

impl Cells {
    /// A cell with this value. It stays valid until it is [`release`]d.
    #[inline]
    pub(super) fn store(&mut self, value: i128) -> NonNull<i128> {
        let (cell, count) = self.unused.take().unwrap_or_else(|| (new_slab(), CELLS));
        // SAFETY: the cell is in a live slab and has not been handed out. The next address is in
        // the slab or just past it.
        let next = unsafe {
            cell.write(value);
            cell.add(1)
        };
        self.unused = (count > 1).then_some((next, count - 1));
        cell
    }
}

impl Drop for Cells {
    fn drop(&mut self) {
        if let Some((first, count)) = self.unused {
            // SAFETY: nothing else has had these cells.
            unsafe { release(first.as_ptr(), count) }
        }
    }
}

/// Its first cell.
#[cold]
fn new_slab() -> NonNull<i128> {
    // SAFETY: the layout is not empty.
    let slab = unsafe { alloc::alloc(LAYOUT) }.cast::<Slab>();
    if slab.is_null() {
        alloc::handle_alloc_error(LAYOUT);
    }
    // SAFETY: the block has room for a slab, and no reference is made to its unwritten cells.
    unsafe {
        (&raw mut (*slab).held).write(AtomicUsize::new(CELLS));
        NonNull::new_unchecked((&raw mut (*slab).cells).cast())
    }
}

/// Gives up `count` cells from `first` on.
///
/// # Safety
///
/// They are cells of one slab, which the caller holds and never uses again.
#[inline]
pub(super) unsafe fn release(first: *mut i128, count: usize) {
    let slab = first.map_addr(|address| address & !(SPAN - 1)).cast::<Slab>();
    // SAFETY: the slab lives while a cell is held. As in `Arc`, the orderings put every use of a
    // cell, on any thread, before the slab is freed.
    unsafe {
        if (*slab).held.fetch_sub(count, Release) == count {
            fence(Acquire);
            alloc::dealloc(slab.cast(), LAYOUT);
        }
    }
}
