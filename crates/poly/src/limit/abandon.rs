//! Lets Ctrl-C and the time limit end a single call of GMP, which never looks at them.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::{Error, Result};

const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Runs work that never polls, such as one call of GMP, so that the limits can still stop the caller.
///
/// If it `is_long`, it runs on a copy of its input in another thread. When a limit is reached, that
/// thread is left to finish alone and its result is dropped.
pub fn abandonable<I, T>(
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
    spawned.map_err(|_| Error::NoThread)?;
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => super::poll()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Error::NoThread),
        }
    }
}
