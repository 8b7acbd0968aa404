//! Numbers of roots.

use marden_poly::RationalFunction;
use marden_roots::methods::{circular, marden_cohn, schelin};
use marden_roots::{Counts, Region};

use super::located::{Located, X};
use crate::Session;
use crate::builtins::{Builtin, signature};
use crate::error::{Result, bail};
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(root_count(p: System, x)[region]),
        summary: "{inside, on, outside}: the numbers of roots in the region, on its boundary and outside it, with multiplicity. The region is `unit_disk` unless it is given.",
        example: "root_count(x^5 - 8*x^3 + x^2 - 9*x + 1, x);\nroot_count(s^3 + 6*s^2 + 11*s + 6, s, left_half_plane);",
        run: |session, arguments| {
            let variable = session.unknown(&arguments[1])?;
            let region = session.region_for(variable, arguments.get(2))?;
            let Counts { inside, on, outside } = session.count(&arguments[0], variable, &region)?;
            Ok(Value::list([inside, on, outside].map(Value::from)))
        },
    },
    Builtin {
        signature: signature!(nrdupm(p: System)[x]),
        summary: "The number of roots in the closed unit disk, by the method of Marden and Cohn. It sets `nrdop` to the number in the open disk, `nrcup` to that on the circle, and `nrscdop` to that of the roots inside whose mirror image is a root too.",
        example: "nrdupm(4*x^6 + 21*x^4 + 21*x^2 + 4);\n{nrdop, nrcup, nrscdop};",
        run: |session, arguments| {
            let counts = match session.located_arguments(arguments)?.0 {
                Located::Rational(polynomial) => marden_cohn::count(&polynomial)?,
                Located::WithConstants(poly) => {
                    session.defined_constants().disk_counts(&poly, X)?
                }
            };
            for (name, count) in
                [("nrdop", counts.inside), ("nrcup", counts.on), ("nrscdop", counts.mirrored)]
            {
                session.set_global(name, count.into());
            }
            Ok(counts.closed().into())
        },
    },
    Builtin {
        signature: signature!(nrdupe(p: System)[x]),
        summary: "The number of roots in the closed unit disk, by the circular transformation. It refuses singular cases above a degree of about ten.",
        example: "nrdupe(x^5 - 8*x^3 + x^2 - 9*x + 1);",
        run: |session, arguments| match session.located_arguments(arguments)?.0 {
            Located::Rational(polynomial) => Ok(circular::count(&polynomial)?.closed().into()),
            other => session
                .count_in(&other, &Region::unit_disk())
                .map(|counts| (counts.inside + counts.on).into()),
        },
    },
    Builtin {
        signature: signature!(schelin_count(p: System, x)),
        summary: "The number of roots of a real polynomial in the open unit disk, by Sturm sequences and Cauchy indices.",
        example: "schelin_count(x^6 + x^4 + x + 1, x);",
        run: |session, arguments| match session.located_arguments(arguments)?.0 {
            Located::Rational(polynomial) => Ok(schelin::count(&polynomial)?.inside.into()),
            other => {
                session.count_in(&other, &Region::unit_disk()).map(|counts| counts.inside.into())
            }
        },
    },
    Builtin {
        signature: signature!(explain(p: System, x)[method]),
        summary: "Prints the worked table of a count in the unit disk, as Gleyse's thesis does. The method is `marden_cohn` unless it is `circular` or `sturm_schelin`.",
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

fn stathme(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let (variable, half_plane) = (session.unknown(&arguments[1])?, session.name("left_half_plane"));
    let region = session.region(arguments.get(2).or(Some(&half_plane)))?;
    let function = session.charted(&arguments[0], variable, &region)?;
    let (numerator, denominator) = session.scalar(&function)?.into_owned().into_parts();
    if session.poly_vanishes(&numerator)? {
        bail!("zero has no Euclidean degree");
    }
    let (zeros, poles) = (
        session.located(&numerator.clone().into(), variable)?,
        session.located(&denominator.clone().into(), variable)?,
    );
    if let (Located::Rational(zeros), Located::Rational(poles)) = (zeros, poles) {
        return Ok(marden_roots::stathme(&zeros, &poles, &region.region)?.into());
    }
    let [above, below] =
        [numerator, denominator].map(|part| session.with_spare_variables(&part, &[variable]));
    Ok(session
        .defined_constants()
        .stathme(&RationalFunction::new(above?, below?)?, X, &region.region)?
        .into())
}
