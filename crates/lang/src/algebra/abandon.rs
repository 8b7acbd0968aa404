//! Lets Ctrl-C and the time limit end a single call of GMP, which never looks at them.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use marden_poly::limit;

use crate::error::{Result, fault};

/// A product, gcd or conversion of integers this long takes a noticeable time.
pub(crate) const LONG_BITS: f64 = (1 << 21) as f64;

const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Long work runs on a copy of its input in another thread. If the statement is stopped, that
/// thread is left to finish alone and its result is dropped.
pub(crate) fn abandonable<I, T>(
    is_long: bool,
    input: &I,
    work: impl FnOnce(&I) -> T + Send + 'static,
) -> Result<T>
where
    I: Clone + Send + 'static,
    T: Send + 'static,
{
    if !is_long {
        return Ok(work(input));
    }
    let (input, (sender, receiver)) = (input.clone(), channel());
    let spawned = std::thread::Builder::new().spawn(move || drop(sender.send(work(&input))));
    spawned.map_err(|error| fault!(Other, "cannot start a thread: {error}"))?;
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => limit::poll()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(fault!(Other, "a long operation on numbers failed"));
            }
        }
    }
}
