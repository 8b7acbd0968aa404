//! Why an operation gave no result.

use std::time::Duration;

use crate::limit::{MAX_EXPONENT, MAX_INTEGER_BITS};

/// The result of an operation that can be stopped or refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no result. Its arguments are always left as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// [`Limits::interrupt`](crate::limit::Limits::interrupt) was called.
    #[error("interrupted")]
    Interrupted,
    /// The time allowed has passed.
    #[error("the time limit of {} s was reached", .0.as_secs_f64())]
    TimeLimit(Duration),
    /// The work needs more than this many bytes.
    #[error("this needs more than the memory limit of {} MB", .0 >> 20)]
    MemoryLimit(u64),
    /// An exponent would pass [`MAX_EXPONENT`].
    #[error("an exponent would pass the limit of {MAX_EXPONENT}")]
    ExponentLimit,
    /// An integer would be longer than [`MAX_INTEGER_BITS`].
    #[error("a number would pass the limit of {MAX_INTEGER_BITS} bits")]
    IntegerLimit,
    /// An argument is not of the kind that the operation takes; the text says what it must be.
    #[error("{0}")]
    InvalidArgument(&'static str),
    /// A randomized method, named here, found no result that passed its verification.
    #[error("{0} reached its limit of attempts without a verified result")]
    AttemptLimit(&'static str),
    /// An integer has a composite factor of so many digits, which the method cannot split.
    #[error("a factor of {0} digits is composite, but past the limit of integer factoring")]
    FactoringLimit(usize),
    /// The system refused a thread, or the thread died.
    #[error("a long operation on numbers could not run in a thread of its own")]
    NoThread,
}
