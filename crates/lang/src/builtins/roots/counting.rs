//! Numbers of roots.

use marden_poly::Univariate;
use marden_roots::methods::{circular, marden_cohn, schelin};
use marden_roots::parameters::{Span, root_count_table};
use marden_roots::{Counts, Region};

use super::coefficients::Expansion;
use crate::Session;
use crate::builtins::Builtin;
use crate::error::{Result, bail};
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: "root_count(p, x[, region])",
        summary: "{inside, on, outside}: the numbers of roots in the region, on its boundary and outside it, with multiplicity. The region is `unit_disk` unless it is given.",
        example: "root_count(x^5 - 8*x^3 + x^2 - 9*x + 1, x);\nroot_count(s^3 + 6*s^2 + 11*s + 6, s, left_half_plane);",
        run: |session, arguments| {
            let (p, region) = (
                session.expansion(&arguments[0], session.unknown(&arguments[1])?)?,
                session.region(arguments.get(2))?.region,
            );
            let Counts { inside, on, outside } = count(session, &p, &region)?;
            Ok(Value::list([inside, on, outside].map(Value::from)))
        },
    },
    Builtin {
        signature: "nrdupm(p[, x])",
        summary: "The number of roots in the closed unit disk, by the method of Marden and Cohn. It sets `nrdop` to the number in the open disk, `nrcup` to that on the circle, and `nrscdop` to that of the roots inside whose mirror image is a root too.",
        example: "nrdupm(4*x^6 + 21*x^4 + 21*x^2 + 4);\n{nrdop, nrcup, nrscdop};",
        run: |session, arguments| {
            let counts = marden_cohn::count(&session.numeric_arguments(arguments)?.0)?;
            for (name, count) in
                [("nrdop", counts.inside), ("nrcup", counts.on), ("nrscdop", counts.mirrored)]
            {
                session.set_global(name, count.into());
            }
            Ok(counts.closed().into())
        },
    },
    Builtin {
        signature: "nrdupe(p[, x])",
        summary: "The number of roots in the closed unit disk, by the circular transformation. It refuses singular cases above a degree of about ten.",
        example: "nrdupe(x^5 - 8*x^3 + x^2 - 9*x + 1);",
        run: |session, arguments| {
            Ok(circular::count(&session.numeric_arguments(arguments)?.0)?.closed().into())
        },
    },
    Builtin {
        signature: "schelin_count(p, x)",
        summary: "The number of roots of a real polynomial in the open unit disk, by Sturm sequences and Cauchy indices.",
        example: "schelin_count(x^6 + x^4 + x + 1, x);",
        run: |session, arguments| {
            Ok(schelin::count(&session.numeric_arguments(arguments)?.0)?.inside.into())
        },
    },
    Builtin {
        signature: "explain(p, x[, method])",
        summary: "Prints the worked table of a count in the unit disk, as Gleyse's thesis does. The method is `marden_cohn` unless it is `circular` or `sturm_schelin`.",
        example: "explain(x^5 - 8*x^3 + x^2 - 9*x + 1, x);",
        run: super::explain::explain,
    },
    Builtin {
        signature: "stathme(f, s[, region])",
        summary: "The Euclidean degree of a proper rational function whose poles are all inside the region: its number of zeros that are not inside, those at infinity included. The region is `left_half_plane` unless it is given.",
        example: "stathme((s - 1)/(s + 1)^3, s);",
        run: stathme,
    },
];

/// The counts of a polynomial whose coefficients are numbers, or hold one real algebraic number.
pub(super) fn count(session: &mut Session, p: &Expansion, region: &Region) -> Result<Counts> {
    if let [kernel] = p.parameters()[..]
        && let number = session.kernel_value(kernel)
        && session.kernels[kernel].relation.is_some()
        && session.is_real_constant(&number)?
    {
        // The number is one value of a parameter. Its row is the first that does not end below it.
        let table = root_count_table(&p.in_parameter(kernel)?, &Univariate::one(), region)?;
        for row in table.rows() {
            let (end, is_closed) = match row.span {
                Span::Between(_, end) => (end, false),
                Span::At(point) => (Some(point), true),
            };
            let end = end.map(|end| session.algebraic_value(end, p.variable)).transpose()?;
            let order = end.map(|end| session.compare(&number, &end)).transpose()?;
            if order.is_none_or(|order| order.is_lt() || is_closed && order.is_eq()) {
                return Ok(row.counts.ok_or(marden_roots::Error::ZeroPolynomial)?);
            }
        }
    }
    Ok(marden_roots::count(&session.numeric(p)?, region)?)
}

fn stathme(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let variable = session.unknown(&arguments[1])?;
    let region = if arguments.len() > 2 {
        session.region(arguments.get(2))?.region
    } else {
        Region::left_half_plane()
    };
    let (numerator, denominator) = session.scalar(&arguments[0])?.into_owned().into_parts();
    if numerator.is_zero() {
        bail!("zero has no Euclidean degree");
    }
    let (zeros, poles) = (
        session.expansion(&numerator.into(), variable)?,
        session.expansion(&denominator.into(), variable)?,
    );
    Ok(marden_roots::stathme(&session.numeric(&zeros)?, &session.numeric(&poles)?, &region)?.into())
}
