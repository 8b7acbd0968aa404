//! The expressions that name regions.

use std::cmp::Ordering;

use marden_poly::Var;
use marden_roots::{Complex, Region, Ring, Shape};
use rug::Rational;

use super::coefficients;
use crate::algebra::{Arithmetic, Formulas, Operators, Substitution};
use crate::builtins::{Builtin, signature};
use crate::error::{Error, Result};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(disk(centre: Exact, radius: Exact)),
        summary: "The open disk, as a region. The centre may be complex. The regions `unit_disk`, `left_half_plane` and `outside_unit_disk` are plain names.",
        example: "root_count(x^2 + 1, x, disk(i, 1/2));",
        run: |evaluator, arguments| evaluator.inert("disk", arguments),
    },
    Builtin {
        signature: signature!(half_plane(a: Exact)),
        summary: "The region where the real part is less than a.",
        example: "root_count((s + 1)*(s + 3), s, half_plane(-2));",
        run: |evaluator, arguments| evaluator.inert("half_plane", arguments),
    },
    Builtin {
        signature: signature!(homographic_region(a1: Exact, a0: Exact, b1: Exact, b0: Exact)),
        summary: "The region where |a1*z + a0| < |b1*z + b0|: any disk, any half-plane, or the outside of a disk.",
        example: "% The upper half-plane\nroot_count(x^3 - 1, x, homographic_region(1, -i, 1, i));",
        run: |evaluator, arguments| evaluator.inert("homographic_region", arguments),
    },
];

/// A region, and what to call it in a sentence.
pub(super) struct Named {
    /// In the coordinate of the chart, if there is one.
    pub region: Region,
    pub name: String,
    chart: Option<Chart>,
}

impl Named {
    pub fn has_chart(&self) -> bool {
        self.chart.is_some()
    }

    pub fn is_unit_disk(&self) -> Result<bool> {
        Ok(self.chart.is_none() && self.region.shape()? == Region::unit_disk().shape()?)
    }
}

/// The point `z` has the coordinate `w` with `z = origin + unit*w`. So a region with irrational
/// constants becomes a plain one.
struct Chart {
    origin: Value,
    unit: Value,
}

/// A picture needs no more bits of a region.
const DRAWN_BITS: u32 = 64;

fn outside_unit_disk() -> Result<Region> {
    Ok(Region::homographic([0, 1, 1, 0].map(Complex::real))?)
}

/// The region that an argument names. Without one it is the unit disk, which may not be what
/// the name of the `variable` suggests.
pub(super) fn region_for(
    evaluator: &mut Evaluator,
    variable: Var,
    argument: Option<&Value>,
) -> Result<Named> {
    if argument.is_none() {
        evaluator.warn_of_default_region(variable);
    }
    region(evaluator, argument)
}

/// The region that an argument names, or else the unit disk.
pub(super) fn region(evaluator: &mut Evaluator, argument: Option<&Value>) -> Result<Named> {
    let named = |region, name: &str| Ok(Named { region, name: name.to_owned(), chart: None });
    let Some(value) = argument.filter(|value| evaluator.as_name(value) != Some("unit_disk")) else {
        return named(Region::unit_disk(), "the unit disk");
    };
    match evaluator.as_name(value) {
        Some("left_half_plane") => {
            return named(Region::left_half_plane(), "the left half-plane");
        }
        Some("outside_unit_disk") => {
            return named(outside_unit_disk()?, "the outside of the unit disk");
        }
        _ => {}
    }
    let call = evaluator.as_call(value).map(|(name, arguments)| (name.to_owned(), arguments));
    let (region, chart) = match call.as_ref().map(|(name, arguments)| (&**name, &arguments[..])) {
        Some(("disk", [centre, radius])) => disk(evaluator, centre, radius)?,
        Some(("half_plane", [bound])) => match bound.as_rational() {
            Some(bound) => (Region::half_plane(&bound), None),
            None if evaluator.is_real_constant(bound)? => (
                Region::left_half_plane(),
                Some(Chart { origin: bound.clone(), unit: Value::Int(1) }),
            ),
            None => return Err(Error::mismatch(bound, "a real number")),
        },
        Some(("homographic_region", [a1, a0, b1, b0])) => {
            homographic_region(evaluator, [a1, a0, b1, b0])?
        }
        _ => {
            let regions = "the regions are `unit_disk`, `left_half_plane`, `outside_unit_disk`, `disk(centre, radius)`, `half_plane(a)` and `homographic_region(a1, a0, b1, b0)`";
            return Err(Error::mismatch(value, "a region").with_help(regions));
        }
    };
    Ok(Named { region, name: evaluator.linear(value)?, chart })
}

/// A constant, if it is a Gaussian rational.
fn region_number(evaluator: &Evaluator, value: &Value) -> Result<Option<Complex<Rational>>> {
    if !evaluator.is_constant(value) {
        return Err(Error::mismatch(value, "a number"));
    }
    Ok(evaluator.as_gaussian(value)?.map(|(re, im)| Complex { re, im }))
}

fn disk(evaluator: &Evaluator, centre: &Value, radius: &Value) -> Result<(Region, Option<Chart>)> {
    match (region_number(evaluator, centre)?, radius.as_rational(), evaluator.sign(radius)?) {
        (Some(centre), Some(radius), _) => Ok((Region::disk(centre, radius.into_owned())?, None)),
        (.., Some(Ordering::Greater)) => {
            Ok((Region::unit_disk(), Some(Chart { origin: centre.clone(), unit: radius.clone() })))
        }
        (.., Some(_)) => Err(marden_roots::Error::RadiusNotPositive.into()),
        (.., None) => Err(Error::mismatch(radius, "a real number for the radius")),
    }
}

fn homographic_region(
    evaluator: &mut Evaluator,
    values: [&Value; 4],
) -> Result<(Region, Option<Chart>)> {
    let [a1, a0, b1, b0] = values.map(|value| region_number(evaluator, value));
    if let (Some(a1), Some(a0), Some(b1), Some(b0)) = (a1?, a0?, b1?, b0?) {
        return Ok((Region::homographic([a1, a0, b1, b0])?, None));
    }
    // The region is a*|z|^2 + 2*Re(conj(b)*z) + c < 0.
    let names: Vec<_> = ["a1", "a0", "b1", "b0"].into_iter().zip(values).collect();
    let formulas = [
        "abs(a1)^2 - abs(b1)^2",
        "conj(a1)*a0 - conj(b1)*b0",
        "abs(a0)^2 - abs(b0)^2",
        "abs(a1*b0 - a0*b1)",
    ];
    let [a, b, c, determinant] = formulas.map(|formula| evaluator.formula(formula, &names));
    let (a, b, c, determinant) = (a?, b?, c?, determinant?);
    if evaluator.vanishes(&determinant)? {
        return Err(marden_roots::Error::SingularHomography.into());
    }
    let (region, origin, unit) = match evaluator.sign(&a)? {
        Some(Ordering::Less) => (outside_unit_disk()?, "-b/a", "d/a"),
        Some(Ordering::Greater) => (Region::unit_disk(), "-b/a", "d/a"),
        _ => (Region::left_half_plane(), "-c/(2*conj(b))", "b"),
    };
    let names = [("a", &a), ("b", &b), ("c", &c), ("d", &determinant)];
    Ok((
        region,
        Some(Chart {
            origin: evaluator.formula(origin, &names)?,
            unit: evaluator.formula(unit, &names)?,
        }),
    ))
}

/// An expression or an equation in the region's coordinate, which keeps the variable's name.
pub(super) fn charted(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
    region: &Named,
) -> Result<Value> {
    let Some(Chart { origin, unit }) = &region.chart else { return Ok(value.clone()) };
    if evaluator.is_constant_kernel(variable) {
        return Err(Error::mismatch(
            &evaluator.kernel_value(variable),
            "a variable that is no constant, for a region that has constants",
        ));
    }
    let (value, step) = (
        coefficients::left_minus_right(evaluator, value)?,
        evaluator.multiply(unit, &evaluator.kernel_value(variable))?,
    );
    let point = evaluator.add(origin, &step)?;
    evaluator.substitute(&value, &[(variable, point)])
}

/// The region's geometry, closely enough to draw it.
pub(super) fn drawn_shape(evaluator: &Evaluator, region: &Named) -> Result<Shape> {
    let shape = region.region.shape()?;
    let Some(Chart { origin, unit }) = &region.chart else { return Ok(shape) };
    let (origin, unit) =
        (evaluator.approximate(origin, DRAWN_BITS)?, evaluator.approximate(unit, DRAWN_BITS)?);
    Ok(match shape {
        Shape::Circular { bounded, .. } => {
            Shape::Circular { centre: origin, radius_squared: unit.norm()?, bounded }
        }
        Shape::HalfPlane { .. } => {
            Shape::HalfPlane { offset: unit.conjugate().times(&origin)?.re, normal: unit }
        }
    })
}
