//! The expressions that name regions.

use marden_roots::Region;

use crate::Session;
use crate::builtins::Builtin;
use crate::error::Result;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: "disk(centre, radius)",
        summary: "The open disk, as a region. The centre may be complex. The regions `unit_disk` and `left_half_plane` are plain names.",
        example: "root_count(x^2 + 1, x, disk(i, 1/2));",
        run: |session, arguments| session.inert("disk", arguments),
    },
    Builtin {
        signature: "half_plane(a)",
        summary: "The region where the real part is less than a.",
        example: "root_count((s + 1)*(s + 3), s, half_plane(-2));",
        run: |session, arguments| session.inert("half_plane", arguments),
    },
    Builtin {
        signature: "homographic_region(a1, a0, b1, b0)",
        summary: "The region where |a1*z + a0| < |b1*z + b0|: any disk, any half-plane, or the outside of a disk.",
        example: "% The upper half-plane\nroot_count(x^3 - 1, x, homographic_region(1, -i, 1, i));",
        run: |session, arguments| session.inert("homographic_region", arguments),
    },
];

/// A region, and what to call it in a sentence.
pub(super) struct Named {
    pub region: Region,
    pub name: String,
}

impl Session {
    /// The region that an argument names, or else the unit disk.
    pub(super) fn region(&self, argument: Option<&Value>) -> Result<Named> {
        let named = |region, name: &str| Ok(Named { region, name: name.to_owned() });
        let Some(value) = argument.filter(|value| self.as_name(value) != Some("unit_disk")) else {
            return named(Region::unit_disk(), "the unit disk");
        };
        if self.as_name(value) == Some("left_half_plane") {
            return named(Region::left_half_plane(), "the left half-plane");
        }
        let call = self.as_call(value);
        let number = |value| self.gaussian_rational(value);
        let region = match call.as_ref().map(|(name, arguments)| (*name, &arguments[..])) {
            Some(("disk", [centre, radius])) => {
                let size = radius
                    .as_rational()
                    .ok_or_else(|| self.mismatch(radius, "a rational radius"))?;
                Region::disk(number(centre)?, size.into_owned())?
            }
            Some(("half_plane", [bound])) => Region::half_plane(&*self.rational(bound)?),
            Some(("homographic_region", [a1, a0, b1, b0])) => {
                Region::homographic([number(a1)?, number(a0)?, number(b1)?, number(b0)?])?
            }
            _ => {
                let regions = "the regions are `unit_disk`, `left_half_plane`, `disk(centre, radius)`, `half_plane(a)` and `homographic_region(a1, a0, b1, b0)`";
                return Err(self.mismatch(value, "a region").with_help(regions));
            }
        };
        named(region, &self.linear(value)?)
    }
}
