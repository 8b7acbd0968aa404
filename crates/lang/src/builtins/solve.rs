//! `solve`, for one polynomial equation or a linear system.

use marden_poly::{Poly, RationalFunction, Var};

use super::lists::flattened;
use super::{Builtin, signature};
use crate::algebra::{
    Arithmetic, Comparison, LinearAlgebra, Normalizing, Operators, Radicals, Signs, Substitution,
};
use crate::error::{Error, Result, bail};
use crate::eval::Evaluator;
use crate::kernel::Kernel;
use crate::options::Format;
use crate::switches::Switch;
use crate::value::{List, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(solve(equations)[unknowns, ...]),
        summary: "The solutions of one polynomial equation or a linear system. A root that is not rational or quadratic is a `root_of`, and a free unknown an `arbcomplex`. Sets `root_multiplicities`.",
        example: "solve(x^3 = 2*x, x); solve({x + y = 3, x - y = a}, {x, y});",
        run: solve,
    },
    Builtin {
        signature: signature!(root_of(p, x)[tag]),
        summary: "Some root of the polynomial p in x. Its powers are reduced by p.",
        example: "sub(first solve(x^5 - x - 1, x), x^5 - x);",
        run: root_of,
    },
    Builtin {
        signature: signature!(lhs(equation: Held)),
        summary: "The left side.",
        example: "lhs(x^2 = y + 1);",
        run: |evaluator, arguments| side(evaluator, &arguments[0], 0),
    },
    Builtin {
        signature: signature!(rhs(equation: Held)),
        summary: "The right side.",
        example: "rhs(x^2 = y + 1);",
        run: |evaluator, arguments| side(evaluator, &arguments[0], 1),
    },
];

fn side(evaluator: &mut Evaluator, value: &Value, index: usize) -> Result<Value> {
    match value {
        Value::Equation(_) => Ok(value.elements()[index].clone()),
        Value::Rule(_) => evaluator.part(value, &[(index + 1).into()]),
        Value::List(list) => Ok(Value::List(
            list.iter().map(|each| side(evaluator, each, index)).collect::<Result<_>>()?,
        )),
        _ => Err(Error::mismatch(value, "an equation")),
    }
}

fn solve(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let mut zeros = Vec::new();
    for equation in flattened(&arguments[..1])? {
        let difference = if let Value::Equation(sides) = equation {
            evaluator.subtract(&sides.left, &sides.right)?
        } else {
            equation.clone()
        };
        for zero in flattened(&[difference])? {
            let (above, below) = evaluator.scalar(zero)?.into_owned().into_parts();
            zeros.push(RationalFunction::new(evaluator.without_hidden_zeros(&above)?, below)?);
        }
    }
    let everything = Value::list(zeros.iter().cloned().map(Value::from));
    let mut unknowns = Vec::new();
    for unknown in flattened(&arguments[1..])? {
        let unknown = evaluator.variable(unknown)?;
        unknowns.extend((!unknowns.contains(&unknown)).then_some(unknown));
    }
    if arguments.len() == 1 {
        unknowns = guess_unknowns(evaluator, &everything, zeros.len())?;
    }
    for kernel in
        zeros.iter().flat_map(crate::value::kernels_of).filter(|kernel| !unknowns.contains(kernel))
    {
        let value = evaluator.kernel_value(kernel);
        if evaluator.kernels.within(&value)?.iter().any(|inner| unknowns.contains(inner)) {
            return Err(Error::outside(format_args!(
                "solving for an unknown inside {}",
                evaluator.quoted(&value)
            )));
        }
    }
    let solutions = match (&zeros[..], &unknowns[..]) {
        (_, &[unknown]) => in_one_unknown(evaluator, &zeros, unknown)?,
        _ => linear_system(evaluator, &zeros, &unknowns)?
            .map(|solution| (Value::list(solution), 1))
            .into_iter()
            .collect(),
    };
    let multiplicities = Value::list(solutions.iter().map(|solution| solution.1.into()));
    evaluator.set_global("root_multiplicities", multiplicities.clone());
    evaluator.set_global("multiplicities*", multiplicities);
    let repeats =
        |multiplicity| if evaluator.settings[Switch::Multiplicities] { multiplicity } else { 1 };
    List::reserve(solutions.iter().map(|solution| repeats(solution.1)).sum())?;
    Ok(Value::list(
        solutions.into_iter().flat_map(|(solution, multiplicity)| {
            std::iter::repeat_n(solution, repeats(multiplicity))
        }),
    ))
}

fn guess_unknowns(evaluator: &mut Evaluator, equations: &Value, count: usize) -> Result<Vec<Var>> {
    let mut names = Vec::new();
    for kernel in evaluator.kernels.within(equations)? {
        let value = evaluator.kernel_value(kernel);
        if matches!(evaluator.kernels[kernel].kernel, Kernel::Name(_))
            && kernel != crate::kernel::I
            && !evaluator.is_real_constant(&value)?
        {
            names.push(kernel);
        }
    }
    if names.is_empty() || names.len() > count {
        bail!(Argument, "say what to solve for, as in `solve(equation, x)`");
    }
    let names = evaluator.in_order(names)?.kernels;
    if evaluator.options.format == Format::Nat {
        let message = match &names[..] {
            [only] => format!("Unknown: {}", evaluator.linear(&evaluator.kernel_value(*only))?),
            _ => format!(
                "Unknowns: {}",
                evaluator
                    .linear(&Value::list(names.iter().map(|&name| evaluator.kernel_value(name))))?
            ),
        };
        evaluator.print_paragraph(&message)?;
    }
    Ok(names)
}

/// The equations `x = root`, each with its multiplicity.
fn in_one_unknown(
    evaluator: &mut Evaluator,
    zeros: &[RationalFunction],
    unknown: Var,
) -> Result<Vec<(Value, usize)>> {
    let mut common = Poly::zero();
    for zero in zeros {
        common = match common.is_zero() {
            true => zero.numerator().clone(),
            false
                if evaluator.kernels.may_be_related(zero)
                    || [zero.numerator(), &common]
                        .into_iter()
                        .any(|poly| poly.degree(unknown) < 2 && evaluator.may_hide_zero(poly))
                    || evaluator.kernels.may_be_related(&common.clone().into()) =>
            {
                return Ok(linear_system(evaluator, zeros, &[unknown])?
                    .into_iter()
                    .flatten()
                    .map(|solution| (solution, 1))
                    .collect());
            }
            false => evaluator.gcd(&common, zero.numerator())?,
        };
    }
    if common.is_zero() {
        return Ok(linear_system(evaluator, &[], &[unknown])?
            .into_iter()
            .flatten()
            .map(|solution| (solution, 1))
            .collect());
    }
    let mut groups = Vec::new();
    for (factor, multiplicity) in evaluator.factors(&common.into())?.factors {
        let roots = roots_of_factor(evaluator, &factor, unknown)?;
        if let Some(first) = roots.first() {
            groups.push((
                evaluator.structure(first)?,
                roots,
                multiplicity.to_usize().unwrap_or(usize::MAX),
            ));
        }
    }
    groups.sort_by(|a, b| a.0.order(&b.0));
    let mut solutions: Vec<(Value, usize)> = Vec::new();
    for (root, multiplicity) in groups.into_iter().flat_map(|(_, roots, multiplicity)| {
        roots.into_iter().map(move |root| (root, multiplicity))
    }) {
        // With `i` or radicals in the coefficients, factors that look different can share a root.
        if is_pole(evaluator, zeros, unknown, &root)? {
            continue;
        }
        let solution = Value::equation(evaluator.kernel_value(unknown), root);
        let mut same = None;
        for (index, known) in solutions.iter().enumerate() {
            if same.is_none() && evaluator.equal(&known.0, &solution)? {
                same = Some(index);
            }
        }
        match same {
            Some(index) => solutions[index].1 += multiplicity,
            None => solutions.push((solution, multiplicity)),
        }
    }
    Ok(solutions)
}

fn is_pole(
    evaluator: &mut Evaluator,
    zeros: &[RationalFunction],
    unknown: Var,
    root: &Value,
) -> Result<bool> {
    for zero in zeros.iter().filter(|zero| zero.denominator().contains(unknown)) {
        let below =
            evaluator.substitute(&zero.denominator().clone().into(), &[(unknown, root.clone())])?;
        if evaluator.vanishes(&below)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn roots_of_factor(evaluator: &mut Evaluator, factor: &Poly, unknown: Var) -> Result<Vec<Value>> {
    let is_negative = evaluator.leads_negative(&factor.leading_coefficient_in(unknown))?;
    let factor = &if is_negative { -factor } else { factor.clone() };
    let [c, b, a] = [0, 1, 2].map(|exponent| factor.coefficient_in(unknown, exponent));
    let is_numeric =
        factor.variables().iter().all(|&kernel| kernel == unknown || kernel == crate::kernel::I);
    match factor.degree(unknown) {
        0 => Ok(Vec::new()),
        1 => Ok(vec![evaluator.normal(RationalFunction::new(-c, b)?)?]),
        _ if evaluator.modulus.is_some() && is_numeric => Ok(Vec::new()),
        2.. if evaluator.settings[Switch::Rounded] && is_numeric => {
            let digits = evaluator.settings.precision + 2;
            let arguments = [factor.clone().into(), evaluator.kernel_value(unknown), digits.into()];
            let roots = super::roots::all_roots(evaluator, &arguments)?;
            let rounded = |root: &Value| {
                evaluator.scalar(&root.elements()[1].clone()).map(|root| root.into_owned())
            };
            let roots = evaluator.list(&roots)?.iter().map(rounded).collect::<Result<Vec<_>>>()?;
            roots
                .into_iter()
                .map(|root| evaluator.normal(root).and_then(|root| evaluator.inexact(root)))
                .collect()
        }
        2 if evaluator.modulus.is_none() && b.is_zero() => {
            let square = evaluator.normal(RationalFunction::new(-c, a)?)?;
            let root = evaluator.root(&square, 2, Signs::Either)?;
            Ok(vec![root.clone(), evaluator.negate(&root)?])
        }
        2 if evaluator.modulus.is_none() => {
            let discriminant = evaluator.normal(&b.mul(&b)? - &a.mul(&c)?.scale(&4.into()))?;
            let (radical, b, twice_a) = (
                evaluator.root(&discriminant, 2, Signs::Either)?,
                Value::from(b),
                Value::from(a.scale(&2.into())),
            );
            let radicals = [radical.clone(), evaluator.negate(&radical)?];
            radicals
                .iter()
                .map(|radical| {
                    evaluator
                        .subtract(radical, &b)
                        .and_then(|above| evaluator.divide(&above, &twice_a))
                })
                .collect()
        }
        _ => {
            let name =
                evaluator.as_name(&evaluator.kernel_value(unknown)).unwrap_or("x").to_owned();
            let (bound, number) = (evaluator.name(&format!("{name}_")), evaluator.state.next_tag());
            let (equation, tag) = (
                evaluator.substitute(&factor.clone().into(), &[(unknown, bound.clone())])?,
                evaluator.name(&format!("tag_{number}")),
            );
            Ok(vec![root_of(evaluator, &[equation, bound, tag])?])
        }
    }
}

fn root_of(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let bound = evaluator.variable(&arguments[1])?;
    let poly = evaluator.polynomial_in(&arguments[0], bound)?.numerator().clone();
    match poly.degree(bound) {
        0 => Err(Error::mismatch(&arguments[0], "a polynomial that has a root")),
        1 => evaluator.normal(RationalFunction::new(
            -poly.coefficient_in(bound, 0),
            poly.coefficient_in(bound, 1),
        )?),
        _ => {
            let symbol = evaluator.symbols.intern("root_of");
            let kernel = evaluator.kernels.intern(Kernel::Call(symbol, arguments.into()))?;
            evaluator.kernels.relate_as_root(
                kernel,
                &poly.rename(|other| if other == bound { kernel } else { other })?,
            )?;
            Ok(evaluator.kernel_value(kernel))
        }
    }
}

/// An equation for each unknown, or `None` if there is no solution.
fn linear_system(
    evaluator: &mut Evaluator,
    zeros: &[RationalFunction],
    unknowns: &[Var],
) -> Result<Option<Vec<Value>>> {
    let mut rows = Vec::new();
    for poly in zeros.iter().map(RationalFunction::numerator) {
        let degree = |term: marden_poly::Term| {
            term.powers()
                .filter(|power| unknowns.contains(&power.0))
                .map(|power| u64::from(power.1))
                .sum::<u64>()
        };
        if poly.terms().any(|term| degree(term) > 1) {
            return Err(Error::outside("solving a system that is not linear")
                .with_help("`resultant` eliminates an unknown"));
        }
        let coefficients = unknowns.iter().map(|&unknown| poly.coefficient_in(unknown, 1));
        rows.push(
            coefficients
                .chain([-poly.filter_terms(|term| degree(term) == 0)])
                .map(Value::from)
                .collect(),
        );
    }
    let (count, echelon) = (unknowns.len(), evaluator.echelon(rows)?);
    if echelon.pivots.contains(&count)
        || echelon.pivots.len() < count && !evaluator.settings[Switch::Solvesingular]
    {
        return Ok(None);
    }
    let mut values = vec![Value::Int(0); count];
    for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
        values[pivot] = row[count].clone();
    }
    let basis = echelon.null_space(evaluator, count)?;
    add_arbitrary_multiples(evaluator, &mut values, &basis)?;
    let solution: Vec<_> = unknowns.iter().copied().zip(values).collect();
    for zero in zeros.iter().filter(|zero| zero.denominator().as_constant().is_none()) {
        let below = evaluator.substitute(&zero.denominator().clone().into(), &solution)?;
        if evaluator.vanishes(&below)? {
            return Ok(None);
        }
    }
    Ok(Some(
        solution
            .into_iter()
            .map(|(unknown, value)| Value::equation(evaluator.kernel_value(unknown), value))
            .collect(),
    ))
}

/// Adds each vector of `basis` to `vector`, times a new `arbcomplex`.
pub(super) fn add_arbitrary_multiples(
    evaluator: &mut Evaluator,
    vector: &mut [Value],
    basis: &[Vec<Value>],
) -> Result<()> {
    for direction in basis {
        let number = evaluator.state.next_arbitrary();
        let parameter = evaluator.inert("arbcomplex", &[number.into()])?;
        for (entry, step) in vector.iter_mut().zip(direction) {
            let product = evaluator.multiply(step, &parameter)?;
            *entry = evaluator.add(entry, &product)?;
        }
    }
    Ok(())
}
