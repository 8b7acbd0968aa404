//! Work on several threads, under the caller's [limits](crate::limit).
//!
//! Results come back in the order of the inputs, so they do not depend on the number of threads.
//! A child of `fork` starts threads of its own.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::limit;

/// GMP keeps its small temporaries on the stack, and the algorithms recurse over variables.
const STACK_BYTES: usize = 16 << 20;

/// Waking the workers takes some 50 microseconds; work worth sharing takes several times that.
const WORTH_SHARING_NANOSECONDS: f64 = 300_000.0;

/// A worker starts on its own share at once, and never sleeps while it waits for the others.
const WORKER_SHARING_NANOSECONDS: f64 = 50_000.0;

static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_ENLISTED: Cell<bool> = const { Cell::new(false) };
}

/// Sets the number of threads; 0 means one for each core. The workers start at their first use,
/// and after that only 1, which turns them off, changes how many run.
pub fn set_threads(count: usize) {
    THREADS.store(count, Relaxed);
}

/// Makes this thread one of the workers, if it is the first to need them, which speeds up short jobs.
/// Its place is never filled again, so it should be the one thread that computes in its process.
pub fn enlist_this_thread() {
    IS_ENLISTED.set(true);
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
        let builder = ThreadPoolBuilder::new().num_threads(threads()).stack_size(STACK_BYTES);
        // After `fork`, the thread may still belong to its parent's pool.
        let joins = IS_ENLISTED.get() && rayon::current_thread_index().is_none();
        let pool = if joins { builder.use_current_thread() } else { builder }.build().ok();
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
    let jobs: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    share(pool, jobs.len(), &|index| {
        let (item, result) = &mut *locked(&jobs[index]);
        *result = item.take().map(&work);
        matches!(result, Some(Ok(_)))
    });
    jobs.into_iter()
        .filter_map(|job| job.into_inner().unwrap_or_else(PoisonError::into_inner).1)
        .collect()
}

/// Like [`map`], but each result goes to `gather` soon after those before it, so that few are held.
pub(crate) fn map_in_order<T: Send, R: Send, E: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> Result<R, E> + Sync,
    gather: impl FnMut(R) -> Result<(), E> + Send,
) -> Result<(), E> {
    let results: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    let waiting = Mutex::new(items.into_iter().zip(&results));
    let gatherer = Mutex::new((0, gather));
    // A thread that finds another gathering goes back to work.
    let gather_finished = || {
        let Ok(mut gatherer) = gatherer.try_lock() else { return Ok(()) };
        let (count, gather) = &mut *gatherer;
        while let Some(result) = results.get(*count).and_then(|result| locked(result).take()) {
            *count += 1;
            gather(result)?;
        }
        Ok(())
    };
    let next = || locked(&waiting).next();
    map(0..threads(), |_| {
        while let Some((item, result)) = next() {
            let finished = work(item)?;
            *locked(result) = Some(finished);
            gather_finished()?;
        }
        Ok(())
    })?;
    gather_finished()
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `job` at each index until one fails. It is not generic, because a copy of rayon's machinery
/// for each caller would take a third of the time of a build.
fn share(pool: &ThreadPool, count: usize, job: &(dyn Fn(usize) -> bool + Sync)) {
    /// With this many batches each, threads whose jobs differ in length still end together.
    const BATCHES_PER_THREAD: usize = 16;
    let (limits, batch) = (limit::in_force(), (count / (BATCHES_PER_THREAD * threads())).max(1));
    let limited = |index| limit::under(limits.clone(), || job(index));
    pool.install(|| (0..count).into_par_iter().with_max_len(batch).all(limited));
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
    let is_worker = || rayon::current_thread_index().is_some();
    nanoseconds > WORKER_SHARING_NANOSECONDS
        && (nanoseconds > WORTH_SHARING_NANOSECONDS || is_worker())
        && threads() > 1
}

/// Runs two pieces of work, at the same time if a thread is free.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let Some(pool) = pool() else { return (first(), second()) };
    let (mut first, mut second, mut results) = (Some(first), Some(second), (None, None));
    share_two(pool, &mut || results.0 = first.take().map(|work| work()), &mut || {
        results.1 = second.take().map(|work| work())
    });
    results.0.zip(results.1).expect("both have run")
}

fn share_two(
    pool: &ThreadPool,
    first: &mut (dyn FnMut() + Send),
    second: &mut (dyn FnMut() + Send),
) {
    let limits = limit::in_force();
    pool.join(|| limit::under(limits.clone(), first), || limit::under(limits.clone(), second));
}
