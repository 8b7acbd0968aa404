//! What can go wrong.

use crate::constants::{MAX_BITS, MAX_FIELD_DEGREE};
use crate::system::MAX_SWITCHES;

/// The result of every fallible operation of this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a question about roots has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polynomial arithmetic was interrupted or reached a limit.
    #[error(transparent)]
    Arithmetic(#[from] marden_poly::Error),
    /// The polynomial is zero.
    #[error("the polynomial is zero, so every number is a root of it")]
    ZeroPolynomial,
    /// A root was asked of a polynomial that has none.
    #[error("the polynomial is a constant, so it has no root")]
    ConstantPolynomial,
    /// The method is for real coefficients.
    #[error("this method needs real coefficients")]
    NotReal,
    /// A disk's radius is zero or negative.
    #[error("a disk's radius must be positive")]
    RadiusNotPositive,
    /// The determinant of a homography is zero.
    #[error("a1*b0-a0*b1 is zero, so (a1*z+a0)/(b1*z+b0) is a constant and not a homography")]
    SingularHomography,
    /// The circular transformation would take too long.
    #[error(
        "the circular transformation of a polynomial of degree {degree} with these coefficients is past \
         the method's limit: its cost more than quadruples with each degree"
    )]
    CircularLimit {
        /// The degree of the polynomial that it was to be applied to.
        degree: usize,
    },
    /// Marden's transformation was asked of a polynomial with a non-zero first Schur constant.
    #[error(
        "Marden's transformation needs a zero first Schur constant: the leading coefficient and the \
         constant term must have the same modulus"
    )]
    NotSingular,
    /// Marden's transformation was asked of a self-reciprocal polynomial.
    #[error(
        "the polynomial is self-reciprocal, so Cohn's transformation applies and Marden's does not"
    )]
    SelfReciprocal,
    /// The numerator's degree is above the denominator's.
    #[error(
        "the rational function is not proper: its numerator has a higher degree than its denominator"
    )]
    NotProper,
    /// A pole is not inside the region.
    #[error("the rational function is not stable: it has a pole that is not inside the region")]
    NotStable,
    /// No parameter of an exponential-type equation can be removed.
    #[error(
        "condition (13) fails: no product of rational powers of each term's bases has the form k*c^e, \
         with e the term's exponent, so no parameter can be removed"
    )]
    NotReducible,
    /// A base of an exponential-type equation is zero or negative.
    #[error("the bases of an exponential-type equation must be positive")]
    BaseNotPositive,
    /// More digits were asked for than MPFR's exponents can hold.
    #[error("the number of digits is past the limit of 80000000")]
    TooManyDigits,
    /// An iteration used up its rounds, or left the range of MPFR's exponents.
    #[error("the roots are too close together or too far apart for the limits of the root finder")]
    NoConvergence,
    /// Enclosures up to [`MAX_BITS`] cannot tell a number from zero, or a root from a boundary, and
    /// no known law puts it there.
    #[error("this is not decided within the limit of {MAX_BITS} bits")]
    Undecided,
    /// The exact work on some constants needs too large a number field.
    #[error("the constants generate a number field past the limit of degree {MAX_FIELD_DEGREE}")]
    FieldLimit,
    /// A variable that should stand for a constant has no definition, or an unknown has one.
    #[error("a coefficient is not a constant")]
    NotConstant,
    /// A constant's definition takes the logarithm of zero.
    #[error("the logarithm of zero has no value")]
    LogarithmOfZero,
    /// A sector's damping ratio is not a real number from 0 to 1.
    #[error("a sector's damping ratio must be from 0 to 1")]
    DampingOutOfRange,
    /// A rectangle's lower end is not below its upper one.
    #[error("the rectangle is empty: each of its lower ends must be below the upper one")]
    EmptyRectangle,
    /// Every end of a rectangle is infinite.
    #[error("a rectangle needs at least one finite end")]
    WholePlane,
    /// A matrix has not as many rows as columns.
    #[error("the matrix is not square, so it has no eigenvalues")]
    NotSquare,
    /// A quotient was given where a polynomial is needed.
    #[error("a quotient could mean its poles or its zeros")]
    AmbiguousQuotient,
    /// The question has no answer of its form when roots on the boundary count as stable.
    #[error("this needs an open region, not a closed or a marginal one")]
    NotOpen,
    /// A margin was asked of a loop that is not stable.
    #[error("the closed loop is unstable already, so it has no margin")]
    UnstableLoop,
    /// A margin was asked of a loop whose open-loop function is -1 at infinity.
    #[error(
        "the open loop tends to -1 at infinity, so the closed loop is not proper and has no margin"
    )]
    IllPosedLoop,
    /// A system with delays is of neutral or advanced type.
    #[error(
        "the system is not of retarded type: the term without delay must have a higher degree than any other"
    )]
    NotRetarded,
    /// The stable delays are infinitely many intervals.
    #[error(
        "the system is stable for all delays but an endless sequence, at which a root touches the axis; no list holds those intervals"
    )]
    EndlessDelays,
    /// Roots cross the axis too many times before a system with delays is unstable for good.
    #[error(
        "roots cross the axis at more than the limit of {MAX_SWITCHES} delays before the system stays unstable"
    )]
    TooManySwitches,
}
