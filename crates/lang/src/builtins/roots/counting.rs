//! Numbers of roots.

use marden_poly::RationalFunction;
use marden_roots::methods::{circular, marden_cohn, schelin};
use marden_roots::{Counts, Region};

use super::located::{Located, X};
use super::{coefficients, located, region, system};
use crate::builtins::{Builtin, signature};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(root_count(p: System, x)[region]),
        summary: "{inside, on, outside}: the numbers of roots in the region, on its boundary and outside it, with multiplicity. The region is `unit_disk` unless it is given. Like the other root-location functions, it takes a square matrix, an equation or a polynomial in x and 1/x too.",
        example: "root_count(x^5 - 8*x^3 + x^2 - 9*x + 1, x);\nroot_count(s^3 + 6*s^2 + 11*s + 6, s, left_half_plane);",
        run: |evaluator, arguments| {
            let variable = coefficients::unknown(evaluator, &arguments[1])?;
            let region = region::region_for(evaluator, variable, arguments.get(2))?;
            let Counts { inside, on, outside } =
                system::verdict(evaluator, &arguments[0], variable, &region.area)?.counts;
            Ok(Value::list([inside, on, outside].map(Value::from)))
        },
    },
    Builtin {
        signature: signature!(nrdupm(p: System)[x]),
        summary: "The number of roots in the closed unit disk, by the method of Marden and Cohn. It sets `nrdop` to the number in the open disk, `nrcup` to that on the circle, and `nrscdop` to that of the roots inside whose mirror image is a root too.",
        example: "nrdupm(4*x^6 + 21*x^4 + 21*x^2 + 4);\n{nrdop, nrcup, nrscdop};",
        run: |evaluator, arguments| {
            let counts = match located::located_arguments(evaluator, arguments)?.0 {
                Located::Rational(polynomial) => marden_cohn::count(&polynomial)?,
                Located::WithConstants(poly) => {
                    evaluator.defined_constants().disk_counts(&poly, X)?
                }
            };
            for (name, count) in
                [("nrdop", counts.inside), ("nrcup", counts.on), ("nrscdop", counts.mirrored)]
            {
                evaluator.set_global(name, count.into());
            }
            Ok(counts.closed().into())
        },
    },
    Builtin {
        signature: signature!(nrdupe(p: System)[x]),
        summary: "The number of roots in the closed unit disk, by the circular transformation. It refuses singular cases above a degree of about ten.",
        example: "nrdupe(x^5 - 8*x^3 + x^2 - 9*x + 1);",
        run: |evaluator, arguments| match located::located_arguments(evaluator, arguments)?.0 {
            Located::Rational(polynomial) => Ok(circular::count(&polynomial)?.closed().into()),
            other => located::count_in(evaluator, &other, &Region::unit_disk())
                .map(|counts| (counts.inside + counts.on).into()),
        },
    },
    Builtin {
        signature: signature!(schelin_count(p: System, x)),
        summary: "The number of roots of a real polynomial in the open unit disk, by Sturm sequences and Cauchy indices.",
        example: "schelin_count(x^6 + x^4 + x + 1, x);",
        run: |evaluator, arguments| match located::located_arguments(evaluator, arguments)?.0 {
            Located::Rational(polynomial) => Ok(schelin::count(&polynomial)?.inside.into()),
            other => located::count_in(evaluator, &other, &Region::unit_disk())
                .map(|counts| counts.inside.into()),
        },
    },
    Builtin {
        signature: signature!(explain(p: System, x)[method]),
        summary: "Prints the worked table of a count in the unit disk, as Gleyse's thesis does. The method is `marden_cohn` unless it is `circular`, `sturm_schelin` or `jury`; `routh` is for the left half-plane. The last two take parameters too.",
        example: "explain(x^5 - 8*x^3 + x^2 - 9*x + 1, x);",
        run: super::explain::explain,
    },
    Builtin {
        signature: signature!(stathme(f: System, s)[region]),
        summary: "The Euclidean degree of a proper rational function whose poles are all inside the region: its number of zeros that are not inside, those at infinity included. The region is `left_half_plane` unless it is given.",
        example: "stathme((s - 1)/(s + 1)^3, s);",
        run: stathme,
    },
];

fn stathme(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (variable, half_plane) =
        (coefficients::unknown(evaluator, &arguments[1])?, evaluator.name("left_half_plane"));
    let region = region::region(evaluator, arguments.get(2).or(Some(&half_plane)))?;
    let ([face], true) = (region.area.faces(), region.is_plain) else {
        bail!(Unsupported, "a Euclidean degree needs one open disk or half-plane");
    };
    let function = region::charted(evaluator, &arguments[0], variable, face)?;
    let (numerator, denominator) = evaluator.scalar(&function)?.into_owned().into_parts();
    if evaluator.poly_vanishes(&numerator)? {
        bail!(Undefined, "zero has no Euclidean degree");
    }
    let (zeros, poles) = (
        located::located(evaluator, &numerator.clone().into(), variable)?,
        located::located(evaluator, &denominator.clone().into(), variable)?,
    );
    if let (Located::Rational(zeros), Located::Rational(poles)) = (zeros, poles) {
        return Ok(marden_roots::stathme(&zeros, &poles, &face.region)?.into());
    }
    let [above, below] =
        [numerator, denominator].map(|part| evaluator.with_spare_variables(&part, &[variable]));
    Ok(evaluator
        .defined_constants()
        .stathme(&RationalFunction::new(above?, below?)?, X, &face.region)?
        .into())
}
