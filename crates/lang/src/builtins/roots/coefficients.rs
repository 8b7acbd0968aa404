//! Between the language's values and lists of coefficients.

use marden_poly::{Poly, RationalFunction, Univariate, Var};
use marden_roots::{Complex, Ring};
use rug::Rational;

use crate::Session;
use crate::algebra::Reals;
use crate::error::{Error, Result, bail};
use crate::kernel::{E, I};
use crate::value::{Value, kernels_of};

/// A coefficient in which every kernel but `i` is taken as real.
pub(super) type Symbolic = Complex<RationalFunction>;

/// A polynomial in one variable, as ascending coefficients over a real denominator.
pub(super) struct Expansion {
    pub variable: Var,
    /// There is at least one; zero has the coefficient zero.
    pub coefficients: Vec<Complex<Poly>>,
    pub denominator: Poly,
}

impl Expansion {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The kernels of the coefficients, ascending.
    pub fn parameters(&self) -> Vec<Var> {
        let parts =
            self.coefficients.iter().flat_map(|c| [&c.re, &c.im]).chain([&self.denominator]);
        parts
            .flat_map(Poly::variables)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// The coefficients of the numerator, for work that is linear in them.
    pub fn numerators(&self) -> Vec<Symbolic> {
        self.coefficients.iter().map(|c| c.map(|part| part.clone().into())).collect()
    }

    /// The numerator's coefficients as polynomials in their only kernel.
    pub fn in_parameter(&self, parameter: Var) -> Result<Vec<Complex<Univariate>>> {
        self.coefficients
            .iter()
            .map(|c| Ok(c.try_map(|part| Univariate::from_poly(part, parameter))?))
            .collect()
    }
}

impl Session {
    /// The variable at a position of the arguments, or else the thesis's `x`.
    pub(super) fn variable_or_x(&mut self, argument: Option<&Value>) -> Result<Var> {
        let value = argument.cloned().unwrap_or_else(|| self.name("x"));
        self.unknown(&value)
    }

    /// The variable at a position of the arguments, or else the polynomial's own.
    pub(super) fn variable_of(
        &mut self,
        polynomial: &Value,
        argument: Option<&Value>,
    ) -> Result<Var> {
        let expression = self.left_minus_right(polynomial)?;
        let fraction = self.scalar(&expression)?;
        let mut kernels = kernels_of(&fraction);
        kernels.retain(|&kernel| self.kernels[kernel].relation.is_none());
        // With no other name, `e` is the variable.
        if kernels != [E] || fraction.denominator().contains(E) {
            kernels.retain(|&kernel| !self.is_constant_kernel(kernel));
        }
        match (argument, &kernels[..]) {
            (None, &[only]) if self.as_symbol(&self.kernel_value(only)).is_some() => Ok(only),
            _ => self.variable_or_x(argument),
        }
    }

    /// A variable, which `i` and `sqrt(2)` are not.
    pub(super) fn unknown(&self, value: &Value) -> Result<Var> {
        let variable = self.variable(value)?;
        if self.kernels[variable].relation.is_some() {
            Err(self.mismatch(value, "a variable"))
        } else {
            Ok(variable)
        }
    }

    /// An expression as it is, or an equation with everything on the left.
    pub(super) fn left_minus_right(&mut self, value: &Value) -> Result<Value> {
        if let Value::Equation(equation) = value {
            self.subtract(&equation.left, &equation.right)
        } else {
            Ok(value.clone())
        }
    }

    /// The same fraction without `i` in its denominator.
    fn over_real_denominator(&self, fraction: &RationalFunction) -> Result<(Complex<Poly>, Poly)> {
        self.refuse_modulus()?;
        let (above, below) =
            (Complex::split(fraction.numerator(), I)?, Complex::split(fraction.denominator(), I)?);
        Ok(if below.is_real() {
            (above, below.re)
        } else {
            (above.times(&below.conjugate())?, below.norm()?)
        })
    }

    pub(super) fn symbolic(&self, value: &Value) -> Result<Symbolic> {
        let (above, below) = self.over_real_denominator(&*self.scalar(value)?)?;
        Ok(above.try_map(|part| RationalFunction::new(part.clone(), below.clone()))?)
    }

    fn refuse_modulus(&self) -> Result<()> {
        if self.modulus.is_some() {
            return Err(Error::new("roots have no location modulo a number")
                .with_help("`off modular` returns to the rationals"));
        }
        Ok(())
    }

    /// An expression or an equation as a polynomial whose leading coefficient is not zero.
    pub(super) fn polynomial_of(
        &mut self,
        value: &Value,
        variable: Var,
    ) -> Result<RationalFunction> {
        self.refuse_modulus()?;
        let value = self.left_minus_right(value)?;
        let fraction = self.scalar(&value)?;
        let hides_variable = |kernel: Var| {
            Ok(kernel != variable
                && self.kernels.within(&self.kernel_value(kernel))?.contains(&variable))
        };
        let hidden =
            kernels_of(&fraction).into_iter().map(hides_variable).collect::<Result<Vec<bool>>>()?;
        if hidden.contains(&true) || fraction.denominator().contains(variable) {
            return Err(self.mismatch(
                &value,
                &format!("a polynomial in {}", self.quoted(&self.kernel_value(variable))),
            ));
        }
        Ok(self.polynomial_in(&value, variable)?.into_owned())
    }

    /// For work that never takes a conjugate, so that it does not matter what is real.
    pub(super) fn expansion(&mut self, value: &Value, variable: Var) -> Result<Expansion> {
        self.polynomial_of(value, variable).and_then(|fraction| self.expanded(&fraction, variable))
    }

    /// An expansion whose parts are truly the real and the imaginary one.
    pub(super) fn real_expansion(
        &mut self,
        value: &Value,
        variable: Var,
        reals: Reals,
    ) -> Result<Expansion> {
        let polynomial = self.polynomial_of(value, variable)?.into();
        let split = self.in_real_kernels(&polynomial, reals)?;
        self.expansion(&split, variable)
    }

    pub(super) fn expanded(&self, fraction: &RationalFunction, variable: Var) -> Result<Expansion> {
        let (numerator, denominator) = self.over_real_denominator(fraction)?;
        let Complex { mut re, mut im } =
            numerator.try_map(|part| part.dense_coefficients_in(variable))?;
        let length = re.len().max(im.len()).max(1);
        marden_poly::limit::reserve(3.0 * (length * size_of::<Poly>()) as f64)?;
        re.resize(length, Poly::zero());
        im.resize(length, Poly::zero());
        let coefficients = re.into_iter().zip(im).map(|(re, im)| Complex { re, im }).collect();
        Ok(Expansion { variable, coefficients, denominator })
    }

    /// Fails unless the variables are distinct.
    pub(super) fn distinct(&self, variables: &[Var]) -> Result<()> {
        match variables.iter().enumerate().find(|(k, variable)| variables[..*k].contains(variable))
        {
            Some((_, &twice)) => bail!(
                "{} is given for two different variables",
                self.quoted(&self.kernel_value(twice))
            ),
            None => Ok(()),
        }
    }

    /// `Σ coefficients[k] * variable^k / denominator`.
    pub(super) fn assemble(
        &mut self,
        coefficients: &[Symbolic],
        variable: Var,
        denominator: &Poly,
    ) -> Result<Value> {
        let mut terms = Vec::new();
        for (coefficient, power) in coefficients.iter().zip(0..) {
            for (part, of_i) in [(&coefficient.re, 0), (&coefficient.im, 1)]
                .into_iter()
                .filter(|(part, _)| !part.is_zero())
            {
                terms.push(part.mul(&Poly::monomial(1, [(variable, power), (I, of_i)])?.into())?);
            }
        }
        self.normal(RationalFunction::sum(terms)?.div(&denominator.clone().into())?)
    }

    /// One coefficient over a denominator.
    pub(super) fn assemble_one(
        &mut self,
        coefficient: &Symbolic,
        denominator: &Poly,
    ) -> Result<Value> {
        let imaginary = coefficient.im.mul(&Poly::variable(I).into())?;
        self.normal(coefficient.re.add(&imaginary)?.div(&denominator.clone().into())?)
    }

    /// A polynomial with numeric coefficients.
    pub(super) fn assemble_numbers<T>(
        &mut self,
        coefficients: &[Complex<T>],
        variable: Var,
    ) -> Result<Value>
    where
        T: Clone + Into<Rational>,
    {
        let symbolic: Vec<Symbolic> =
            coefficients.iter().map(|c| c.map(|part| part.clone().into().into())).collect();
        self.assemble(&symbolic, variable, &Poly::one())
    }
}
