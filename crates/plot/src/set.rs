//! The set in the plane of two parameters where a condition holds.

use std::fmt::Write;

use rug::Rational;

use crate::Range;
use crate::canvas::{Canvas, INK, SIDE, swatch};

const FILL: &str = "#ffdf4f";
const PAPER: &str = "#ffffff";

/// The set along one horizontal line.
#[derive(Clone, Debug)]
pub struct Slice {
    /// The values at which the truth changes, ascending.
    pub points: Vec<Rational>,
    /// The truth below the first point, at it, between it and the second, and so on.
    pub holds: Vec<bool>,
}

impl Slice {
    /// The ends of each interval in pixels, and the truth there.
    fn intervals(&self, across: &Range) -> Vec<(f64, f64, bool)> {
        let ends: Vec<f64> = [0.0]
            .into_iter()
            .chain(self.points.iter().map(|point| across.pixel(point)))
            .chain([SIDE])
            .collect();
        ends.windows(2)
            .zip(self.holds.iter().step_by(2))
            .filter(|(ends, _)| ends[0] < ends[1])
            .map(|(ends, &holds)| (ends[0], ends[1], holds))
            .collect()
    }

    /// Each point that is in the picture, with the truth before it, at it and after it.
    fn marks<'a>(&'a self, across: &'a Range) -> impl Iterator<Item = (f64, &'a [bool])> {
        let points = self.points.iter().zip(self.holds.windows(3).step_by(2));
        points
            .filter(|(point, _)| (&across.from..=&across.to).contains(point))
            .map(|(point, holds)| (across.pixel(point), holds))
    }
}

/// The picture of a set. There is a row for each value of [`Range::rows`] of the second parameter,
/// and the `special` lines are those on which the set may have a point or a segment of its own.
pub fn set(
    [across, up]: &[Range; 2],
    rows: &[Slice],
    special: &[(Rational, Slice)],
    title: &str,
) -> String {
    let (mut area, mut included, mut excluded) = (String::new(), String::new(), String::new());
    let intervals: Vec<_> = rows.iter().map(|row| row.intervals(across)).collect();
    let is_special = |y: usize| {
        special.iter().any(|(value, _)| (SIDE - up.pixel(value) - y as f64).abs() <= 0.5)
    };
    for (y, row) in rows.iter().enumerate() {
        for (from, to, _) in intervals[y].iter().filter(|interval| interval.2) {
            let _ = write!(area, "M{from:.1} {y}H{to:.1}v1H{from:.1}z");
        }
        // An edge is joined to the row above while the set keeps its form.
        let above =
            y.checked_sub(1).filter(|&above| rows[above].holds == row.holds && !is_special(y));
        let earlier: Vec<f64> =
            above.iter().flat_map(|&above| rows[above].marks(across)).map(|mark| mark.0).collect();
        let marks: Vec<_> = row.marks(across).collect();
        for (k, &(x, holds)) in marks.iter().enumerate() {
            let (from, top) = if earlier.len() == marks.len() {
                (earlier[k], y as f64 - 0.5)
            } else {
                (x, y as f64)
            };
            let _ = write!(
                if holds[1] { &mut included } else { &mut excluded },
                "M{from:.1} {top} {x:.1} {y}.5"
            );
        }
    }
    let mut dots = String::new();
    for (value, slice) in special.iter().filter(|(value, _)| (&up.from..=&up.to).contains(&value)) {
        let y = SIDE - up.pixel(value);
        let beside = |x: f64| {
            let rows = [y - 1.5, y + 1.5].map(|row| intervals.get(row as usize));
            rows.map(|row| {
                row.is_some_and(|row| {
                    row.iter().any(|&(from, to, holds)| holds && from <= x && x <= to)
                })
            })
        };
        for (from, to, holds) in slice
            .intervals(across)
            .into_iter()
            .filter(|&(from, to, holds)| beside(from.midpoint(to)) != [holds; 2])
        {
            let _ = write!(
                if holds { &mut included } else { &mut excluded },
                "M{from:.1} {y:.1}H{to:.1}"
            );
        }
        // A point stands alone, or is missing from the end of a segment of the set's edge.
        let has_edge = slice
            .intervals(across)
            .iter()
            .any(|&(from, to, holds)| holds && beside(from.midpoint(to)) != [true; 2]);
        let is_notable =
            |(_, holds): &(f64, &[bool])| holds[0] == holds[2] || !holds[1] && has_edge;
        for (x, holds) in slice.marks(across).filter(is_notable) {
            let _ = write!(
                dots,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{}" stroke="{INK}"/>"#,
                if holds[1] { INK } else { PAPER }
            );
        }
    }
    let mut canvas = Canvas::new(across.axis(), up.axis());
    canvas.draw(&format!(r#"<path d="{area}" fill="{FILL}" shape-rendering="crispEdges"/>"#));
    canvas.explain(&swatch(FILL), "holds");
    for (path, colour, name) in
        [(excluded, "#56b4e9", "edge, not in the set"), (included, INK, "edge or curve in the set")]
    {
        if !path.is_empty() {
            let stroke =
                format!(r#"fill="none" stroke="{colour}" stroke-width="2" stroke-linecap="round""#);
            canvas.draw(&format!(r#"<path d="{path}" {stroke}/>"#));
            canvas.explain(&format!(r#"<path d="M-9 0h18" {stroke}/>"#), name);
        }
    }
    canvas.draw(&dots);
    canvas.finish(title, "Each row is exact. A full dot is in the set, and an empty one is not.")
}
