//! Keeps recursion within the stack, and lets the limits stop a loop.

use marden_poly::limit;

use crate::error::{Result, bail};

/// The stack that a session's thread needs. Only the part in use takes memory.
pub const STACK_SIZE: usize = 512 << 20;

/// Room that is kept for the deepest expression or value that the limits allow.
const STACK_RESERVE: usize = 96 << 20;

/// Loop passes and calls between two looks at the limits.
const TICKS: u32 = 64;

/// Runs `work` on a thread with a stack of [`STACK_SIZE`], as a [`Session`](crate::Session) needs.
pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

pub(crate) struct Guard {
    ticks: u32,
    /// An address near the start of the thread's stack.
    origin: usize,
}

impl Guard {
    pub fn new() -> Guard {
        Guard { ticks: 0, origin: stack_address() }
    }

    /// Puts off the next look at the limits, so that a short statement always runs.
    pub fn rest(&mut self) {
        self.ticks = 0;
    }

    #[inline]
    pub fn tick(&mut self) -> Result<()> {
        self.ticks = self.ticks.wrapping_add(1);
        if self.ticks.is_multiple_of(TICKS) {
            limit::poll()?;
        }
        Ok(())
    }

    #[inline]
    pub fn check_stack(&self) -> Result<()> {
        if stack_address().abs_diff(self.origin) > STACK_SIZE - STACK_RESERVE {
            bail!(Limit, "the recursion passes the limit of {} MB of stack", STACK_SIZE >> 20);
        }
        Ok(())
    }
}
