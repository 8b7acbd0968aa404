//! Work on several threads, under the caller's [limits](crate::limit).
//!
//! Results come back in the order of the inputs, so they do not depend on the number of threads.
//! A child of `fork` starts threads of its own.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::limit;

/// GMP keeps its small temporaries on the stack, and the algorithms recurse over variables.
const STACK_BYTES: usize = 16 << 20;

/// Waking the workers takes some 50 microseconds; work worth sharing takes several times that.
const WORTH_SHARING_NANOSECONDS: f64 = 300_000.0;

static THREADS: AtomicUsize = AtomicUsize::new(0);

/// Sets the number of threads; 0 means one for each core. The workers start at their first use,
/// and after that only 1, which turns them off, changes how many run.
pub fn set_threads(count: usize) {
    THREADS.store(count, Relaxed);
}

/// The number of threads that work is shared between.
pub fn threads() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match THREADS.load(Relaxed) {
        0 => *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
        count => count,
    }
}

/// The pool of one process. After `fork` a child has its parent's pool but none of the threads, so it
/// appends one of its own.
struct Workers {
    process: u32,
    pool: Option<ThreadPool>,
    successor: OnceLock<Box<Workers>>,
}

impl Workers {
    fn start() -> Box<Self> {
        let pool =
            ThreadPoolBuilder::new().num_threads(threads()).stack_size(STACK_BYTES).build().ok();
        Box::new(Self { process: std::process::id(), pool, successor: OnceLock::new() })
    }
}

/// The workers, unless one thread was asked for or the system refuses more.
fn pool() -> Option<&'static ThreadPool> {
    static FIRST: OnceLock<Box<Workers>> = OnceLock::new();
    if threads() == 1 {
        return None;
    }
    let mut workers = FIRST.get_or_init(Workers::start);
    while workers.successor.get().is_some() || workers.process != std::process::id() {
        workers = workers.successor.get_or_init(Workers::start);
    }
    workers.pool.as_ref()
}

/// Applies `work` to every item. After a failure the remaining items may be skipped.
pub fn map<T: Send, R: Send, E: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    let items: Vec<T> = items.into_iter().collect();
    let Some(pool) = (items.len() > 1).then(pool).flatten() else {
        return items.into_iter().map(work).collect();
    };
    let limits = limit::in_force();
    let limited = |item| limit::under(limits.clone(), || work(item));
    let batch = (items.len() / (16 * threads())).max(1);
    pool.install(|| items.into_par_iter().with_max_len(batch).map(limited).collect())
}

/// Like [`map`], but on this thread alone if all the work takes too few `nanoseconds`, by the
/// caller's estimate, to be worth sharing.
pub fn map_if_long<T: Send, R: Send, E: Send>(
    nanoseconds: f64,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    if worth_sharing(nanoseconds) {
        map(items, work)
    } else {
        items.into_iter().map(work).collect()
    }
}

pub(crate) fn worth_sharing(nanoseconds: f64) -> bool {
    nanoseconds > WORTH_SHARING_NANOSECONDS && threads() > 1
}

/// Runs two pieces of work, at the same time if a thread is free.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let Some(pool) = pool() else { return (first(), second()) };
    let limits = limit::in_force();
    pool.join(|| limit::under(limits.clone(), first), || limit::under(limits.clone(), second))
}
