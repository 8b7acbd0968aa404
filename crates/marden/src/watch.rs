//! A thread that watches the clock: it shows progress, and backs up the time limit of a batch run.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use marden_poly::limit::Limits;

use crate::terminal::is_screen;

/// Work shows its progress once it has been silent for this long.
const PATIENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(100);

/// A batch run that has not noticed its time limit this much later is ended from outside.
const GRACE: Duration = Duration::from_millis(800);

#[derive(Clone)]
pub struct Watch {
    pub limits: Limits,
    state: Arc<Mutex<State>>,
}

struct State {
    /// When the work last printed, or began; `None` at the prompt.
    silent_since: Option<Instant>,
    is_drawn: bool,
    deadline: Option<Duration>,
}

impl State {
    fn erase(&mut self) {
        if std::mem::take(&mut self.is_drawn) {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}

impl Watch {
    pub fn start(limits: &Limits, timeout: Option<Duration>) -> Watch {
        let state =
            State { silent_since: Some(Instant::now()), is_drawn: false, deadline: timeout };
        let watch = Watch { limits: limits.clone(), state: Arc::new(Mutex::new(state)) };
        let (watcher, draws) = (watch.clone(), is_screen(&io::stderr()));
        if draws || timeout.is_some() {
            // Without the thread there is no progress line, and all else still works.
            let _ = std::thread::Builder::new().spawn(move || {
                loop {
                    std::thread::sleep(INTERVAL);
                    watcher.look(draws);
                }
            });
        }
        watch
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn look(&self, draws: bool) {
        let (mut state, elapsed) = (self.state(), self.limits.elapsed());
        if let Some(timeout) =
            state.deadline.filter(|timeout| elapsed > timeout.saturating_add(GRACE))
        {
            state.erase();
            let _ = writeln!(io::stderr(), "error: {}", marden_poly::Error::TimeLimit(timeout));
            std::process::exit(1);
        }
        if draws && state.silent_since.is_some_and(|since| since.elapsed() >= PATIENCE) {
            let stage = self.limits.stage().unwrap_or("working");
            state.is_drawn = true;
            let _ =
                write!(io::stderr(), "\r{stage}... {} s (Ctrl-C stops)\x1b[K", elapsed.as_secs());
        }
    }

    /// Takes the progress line away while `write` uses the screen.
    pub fn without_progress<T>(&self, write: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.erase();
        let was_working = state.silent_since.take().is_some();
        drop(state);
        let result = write();
        self.state().silent_since = was_working.then(Instant::now);
        result
    }

    /// The work is done. From here on, the time limit ends a statement and never the program.
    pub fn pause(&self) {
        let mut state = self.state();
        state.erase();
        (state.silent_since, state.deadline) = (None, None);
    }

    /// New work begins, with the clock at zero.
    pub fn resume(&self) {
        self.limits.restart();
        self.state().silent_since = Some(Instant::now());
    }
}
