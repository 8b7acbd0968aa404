//! Systems as engineers have them: matrices, transfer functions, filter sections, autoregressive
//! weights, feedback loops and delays.
//!
//! A [`System`] holds numbers, and a [`Family`] holds constants and parameters too. Each stands for
//! the roots that decide whether it is stable.
//!
//! ```
//! use marden_roots::system::{Subject, System};
//! use marden_roots::{Complex, Region};
//!
//! let rows = [[0, 1], [-2, -3]].map(|row| row.map(Complex::real).to_vec());
//! let system = System::matrix(rows.to_vec())?;
//! assert_eq!(system.subject(), Subject::Eigenvalues);
//! assert!(system.count(&Region::left_half_plane())?.is_stable());
//! # Ok::<(), marden_roots::Error>(())
//! ```

mod cells;
mod critical;
mod delay;
mod family;
mod feedback;
mod inertia;
mod matrix;
mod series;
mod sweep;

use marden_poly::{RationalFunction, Var};
use rug::Rational;

pub use self::cells::Cells;
pub use self::critical::Critical;
pub use self::delay::{Delayed, MAX_SWITCHES};
pub use self::family::Family;
pub use self::feedback::Loop;
use self::matrix::Matrix;
pub use self::series::Basis;
use crate::constants::{Constants, VARIABLE};
use crate::{Area, Complex, Counts, Error, Polynomial, Region, Result, Ring, Verdict};

/// An exact number of a [`System`].
pub type Number = Complex<Rational>;

/// What the roots of a system are called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// Of a polynomial or an equation.
    Roots,
    /// Of a transfer function, a filter or an autoregressive model.
    Poles,
    /// Of a matrix.
    Eigenvalues,
}

impl Subject {
    /// The word for one of them.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Roots => "root",
            Self::Poles => "pole",
            Self::Eigenvalues => "eigenvalue",
        }
    }
}

/// A linear system with rational or Gaussian-rational numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    form: Form,
    subject: Subject,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    /// They are counted one by one, since their product is ill-conditioned.
    Factors(Vec<Polynomial>),
    Matrix(Matrix),
}

impl From<Polynomial> for System {
    fn from(polynomial: Polynomial) -> Self {
        Self { form: Form::Factors(vec![polynomial]), subject: Subject::Roots }
    }
}

impl System {
    /// A square matrix, given as rows.
    pub fn matrix(rows: Vec<Vec<Number>>) -> Result<Self> {
        Ok(Self { form: Form::Matrix(Matrix::new(rows)?), subject: Subject::Eigenvalues })
    }

    /// Transfer functions in series, given by their denominators. No pole is cancelled.
    pub fn cascade(denominators: Vec<Polynomial>) -> Self {
        Self { form: Form::Factors(denominators), subject: Subject::Poles }
    }

    /// A matrix of transfer functions, given by the denominators in each column. The entries of a
    /// column share their poles, since one input drives them all.
    pub fn columns(columns: Vec<Vec<Polynomial>>) -> Result<Self> {
        let mut factors = Vec::new();
        for column in columns {
            let mut common = Polynomial::from_integers([1])?;
            for denominator in column {
                let new = if common.degree() == 0 {
                    denominator
                } else {
                    denominator.cofactor(&denominator.gcd(&common)?)?
                };
                common = Polynomial::product(&[common, new.clone()])?;
                factors.push(new);
            }
        }
        Ok(Self::cascade(factors))
    }

    /// Second-order sections, each as `[b0, b1, b2, a0, a1, a2]`.
    pub fn sections(rows: impl IntoIterator<Item = [Number; 6]>) -> Result<Self> {
        let denominator =
            |[.., a0, a1, a2]: [Number; 6]| Polynomial::from_rationals(vec![a2, a1, a0]);
        Ok(Self::cascade(rows.into_iter().map(denominator).collect::<Result<_>>()?))
    }

    /// The model `y[t] = w[0]*y[t-1] + w[1]*y[t-2] + ...`, which is stationary when its poles are
    /// inside the unit disk. A seasonal model multiplies several lists of weights.
    pub fn autoregressive(factors: impl IntoIterator<Item = Vec<Number>>) -> Result<Self> {
        let denominator = |weights: Vec<Number>| {
            Polynomial::from_rationals(
                weights.into_iter().rev().map(Ring::opposite).chain([Complex::real(1)]).collect(),
            )
        };
        Ok(Self::cascade(factors.into_iter().map(denominator).collect::<Result<_>>()?))
    }

    /// What its roots are called.
    pub fn subject(&self) -> Subject {
        self.subject
    }

    /// Its rows, if it is a matrix.
    pub fn rows(&self) -> Option<&[Vec<Number>]> {
        if let Form::Matrix(matrix) = &self.form { Some(matrix.rows()) } else { None }
    }

    /// The number of its roots.
    pub fn degree(&self) -> usize {
        match &self.form {
            Form::Factors(factors) => factors.iter().map(Polynomial::degree).sum(),
            Form::Matrix(matrix) => matrix.order(),
        }
    }

    /// The polynomial that has its roots.
    pub fn characteristic(&self) -> Result<Polynomial> {
        match &self.form {
            Form::Factors(factors) => Polynomial::product(factors),
            Form::Matrix(matrix) => matrix.characteristic(),
        }
    }

    /// The numbers of its roots inside a region, on its boundary and outside it.
    pub fn count(&self, region: &Region) -> Result<Counts> {
        match &self.form {
            Form::Factors(factors) => factors
                .iter()
                .try_fold(Counts::default(), |sum, factor| Ok(sum + crate::count(factor, region)?)),
            Form::Matrix(matrix) => matrix.count(region),
        }
    }

    /// Where its roots are, and whether it is stable. The `constants` are those of the area.
    pub fn verdict(&self, area: &Area, constants: &mut Constants) -> Result<Verdict> {
        if let [face] = area.faces()
            && face.chart.is_none()
        {
            let counts = self.count(&face.region)?;
            if !face.admits(counts) || !face.needs_simple_roots(counts) {
                return Ok(Verdict { counts, is_stable: face.admits(counts) });
            }
        } else if let Form::Matrix(matrix) = &self.form
            && matrix.is_large()
            && let Some(counts) = matrix.enclosed_counts(area, constants)?
        {
            return Ok(counts.into());
        }
        self.family(VARIABLE, constants.imaginary_unit())?.verdict(area, constants)
    }

    /// The same system in the variable `x`, with `i` for the imaginary unit.
    fn family(&self, x: Var, i: Var) -> Result<Family> {
        match &self.form {
            Form::Factors(_) => {
                Family::equation(&self.characteristic()?.in_variables(x, i)?.into(), x)
            }
            Form::Matrix(matrix) => Family::matrix(matrix.in_fractions(i)?, x),
        }
    }
}

/// A number with the variable `i` for the imaginary unit.
fn fraction(number: &Number, i: Var) -> Result<RationalFunction> {
    let Complex { re, im } = number.map(|part| RationalFunction::from(part.clone()));
    Ok(if im.is_zero() { re } else { re.add(&im.mul(&marden_poly::Poly::variable(i).into())?)? })
}

fn require_square<T>(rows: &[Vec<T>]) -> Result<()> {
    if rows.iter().all(|row| row.len() == rows.len()) { Ok(()) } else { Err(Error::NotSquare) }
}
