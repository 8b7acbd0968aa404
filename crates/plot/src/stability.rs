//! The plane of two parameters, coloured by the number of roots inside a region.
//!
//! Each row of pixels is an exact table in the first parameter, so no thin band is missed across it.

use std::collections::BTreeMap;
use std::fmt::Write;

use marden_roots::Verdict;
use rug::Rational;

use crate::canvas::{Axis, Canvas, INK, SIDE, swatch};

const ROWS: usize = SIDE as usize;

/// The legend has room for this many colours.
const LEGEND_ROWS: usize = 18;

/// An area takes a label if it reaches this many pixels each way from some point.
const LABEL_ROOM: f64 = 9.0;

/// What is shown of the counts: whether they are stable, and the number inside. `None` is undefined.
type Class = Option<(bool, usize)>;

/// A stretch of a row, in pixels.
struct Run {
    from: f64,
    to: f64,
    class: Class,
}

/// The range of a parameter.
#[derive(Clone, Debug)]
pub struct Range {
    /// What the axis is called.
    pub name: String,
    /// The lower end.
    pub from: Rational,
    /// The upper end.
    pub to: Rational,
}

impl Range {
    pub(crate) fn axis(&self) -> Axis {
        Axis { from: self.from.to_f64(), to: self.to.to_f64(), name: self.name.clone() }
    }

    /// The value in the middle of each row of pixels, from the top.
    pub fn rows(&self) -> Vec<Rational> {
        let height = Rational::from(&self.to - &self.from);
        (0..ROWS).map(|row| &self.to - Rational::from((2 * row + 1, 2 * ROWS)) * &height).collect()
    }

    /// The pixel of a point, or the nearer end.
    pub(crate) fn pixel(&self, point: &Rational) -> f64 {
        let fraction = Rational::from(point - &self.from) / Rational::from(&self.to - &self.from);
        fraction.to_f64().clamp(0.0, 1.0) * SIDE
    }
}

/// The verdicts along one row: below the first point, between each two, and above the last.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The values at which the counts change, ascending.
    pub points: Vec<Rational>,
    /// One more than the points. `None` is where the polynomial is not defined.
    pub verdicts: Vec<Option<Verdict>>,
}

fn runs(row: &Row, across: &Range) -> Vec<Run> {
    let ends: Vec<f64> = [0.0]
        .into_iter()
        .chain(row.points.iter().map(|point| across.pixel(point)))
        .chain([SIDE])
        .collect();
    let run = |(ends, verdict): (&[f64], &Option<Verdict>)| Run {
        from: ends[0],
        to: ends[1],
        class: verdict.map(|verdict| (verdict.is_stable, verdict.counts.inside)),
    };
    ends.windows(2).zip(&row.verdicts).map(run).filter(|run| run.from < run.to).collect()
}

/// Stable is yellow, and the rest run from dark to light blue: lightness alone tells them apart.
/// The second colour is for a label.
fn colours(class: Class, classes: &[Class]) -> (String, &'static str) {
    let unstable: Vec<&Class> =
        classes.iter().filter(|class| matches!(class, Some((false, _)))).collect();
    let Some(rank) = unstable.iter().position(|&&other| other == class) else {
        return (if class.is_some() { "#ffdf4f" } else { "#ffffff" }.into(), INK);
    };
    let lightness = (rank + 1) as f64 / unstable.len() as f64 - 0.5 / unstable.len() as f64;
    let [red, green, blue] = [(0.0, 190.0), (20.0, 220.0), (70.0, 255.0)]
        .map(|(dark, light): (f64, f64)| (dark + lightness * (light - dark)) as u8);
    (format!("#{red:02x}{green:02x}{blue:02x}"), if lightness > 0.55 { INK } else { "#ffffff" })
}

/// The point of a class that has the most room around it.
fn label_position(rows: &[Vec<Run>], class: Class) -> Option<(f64, usize)> {
    let room_across = |row: usize, x: f64| {
        let run =
            rows.get(row)?.iter().find(|run| run.class == class && run.from <= x && x <= run.to)?;
        Some((x - run.from).min(run.to - x))
    };
    let room = |x: f64, row: usize| {
        let fits = |step: usize| {
            [row.wrapping_sub(step), row, row + step]
                .iter()
                .all(|&row| room_across(row, x).is_some_and(|room| room >= step as f64))
        };
        (0..ROWS).step_by(3).take_while(|&step| fits(step)).last().unwrap_or(0)
    };
    let middles = rows.iter().enumerate().step_by(4).flat_map(|(row, runs)| {
        runs.iter()
            .filter(|run| run.class == class)
            .map(move |run| ((run.from + run.to) / 2.0, row))
    });
    middles
        .max_by_key(|&(x, row)| room(x, row))
        .filter(|&(x, row)| room(x, row) as f64 >= LABEL_ROOM)
}

/// The plane of two parameters, coloured by the number of roots inside the region.
///
/// There is a row for each value of [`Range::rows`] of the second parameter.
pub fn stability(
    [across, up]: &[Range; 2],
    rows: &[Row],
    title: &str,
    region_name: &str,
) -> String {
    let rows: Vec<Vec<Run>> = rows.iter().map(|row| runs(row, across)).collect();
    let mut paths: BTreeMap<Class, String> = BTreeMap::new();
    for (row, runs) in rows.iter().enumerate() {
        for Run { from, to, class } in runs {
            let _ =
                write!(paths.entry(*class).or_default(), "M{from:.1} {row}H{to:.1}v1H{from:.1}z");
        }
    }
    let classes: Vec<Class> = paths.keys().copied().collect();
    let mut canvas = Canvas::new(across.axis(), up.axis());
    for (class, path) in &paths {
        canvas.draw(&format!(
            r#"<path d="{path}" fill="{}" shape-rendering="crispEdges"/>"#,
            colours(*class, &classes).0
        ));
    }
    canvas.explain("", "Roots inside");
    for (k, &class) in classes.iter().rev().enumerate() {
        let (fill, ink) = colours(class, &classes);
        let name = match class {
            Some((true, inside)) => format!("{inside} (stable)"),
            Some((false, inside)) => inside.to_string(),
            None => "undefined".into(),
        };
        if k % classes.len().div_ceil(LEGEND_ROWS) == 0 {
            canvas.explain(&swatch(&fill), &name);
        }
        if let (Some((_, inside)), Some((x, row))) = (class, label_position(&rows, class)) {
            canvas.draw(&format!(r#"<text x="{x:.1}" y="{}" fill="{ink}" font-size="16" text-anchor="middle">{inside}</text>"#, row + 6));
        }
    }
    canvas.finish(
        title,
        &format!("Region: {region_name}. Where the colour changes, roots cross its boundary."),
    )
}
