//! The paths of the roots as a parameter runs through a range.

use std::fmt::Write;

use marden_roots::{Counts, Root, Shape};
use rug::Rational;

use crate::Range;
use crate::canvas::{Canvas, INK, SIDE, escaped, swatch};
use crate::outline::{Outline, Point, REGION_FILL, TooLarge, point};
use crate::roots::MARKERS;

/// The range is first cut into this many equal steps.
const FIRST_STEPS: u32 = 48;

/// A step is halved while some root moves more pixels than this.
const SMOOTH_STEP: f64 = 4.0;

/// A longer step that halving did not shorten is a jump through infinity, and is not drawn.
const JUMP: f64 = 60.0;

const MOST_HALVINGS: u32 = 30;

/// No more samples than this are taken, however many roots move.
const MOST_SAMPLES: usize = 2500;

/// The legend has room for this many crossings.
const LISTED_CROSSINGS: usize = 11;

/// The colour and the name of a path where the system is not stable, and where it is.
const STROKES: [(&str, &str); 2] = [("#d55e00", "not stable"), ("#0072b2", "stable")];

const START: &str = r##"<path d="M-4.5-4.5l9 9m0-9l-9 9" stroke="#222222" stroke-width="2"/>"##;
const END: &str = r##"<rect x="-3" y="-3" width="6" height="6" fill="#222222"/>"##;

/// A value of the parameter at which the counts change.
#[derive(Clone, Debug)]
pub struct Crossing {
    /// An approximation, within the range.
    pub value: Rational,
    /// What follows the parameter's name in its label, such as `= 6`.
    pub label: String,
    /// The exact value, for a tooltip.
    pub exact: String,
    /// The roots at the exact value.
    pub roots: Vec<Root>,
    /// Their exact counts.
    pub counts: Counts,
}

/// What a root locus shows.
#[derive(Clone, Debug)]
pub struct Locus {
    /// The parameter.
    pub range: Range,
    /// Ascending.
    pub crossings: Vec<Crossing>,
    /// Whether the system is stable before the first crossing, between each two, and after the last.
    pub is_stable: Vec<bool>,
}

/// The roots at one value, repeated by multiplicity.
#[derive(Clone)]
struct Sample {
    value: Rational,
    roots: Vec<Point>,
}

impl Sample {
    fn new(value: Rational, roots: &[Root]) -> Self {
        Self {
            value,
            roots: roots
                .iter()
                .flat_map(|root| std::iter::repeat_n(point(root), root.multiplicity))
                .collect(),
        }
    }

    fn reach(&self) -> f64 {
        self.roots.iter().map(|z| z.re.hypot(z.im)).fold(0.0, f64::max)
    }
}

type Pixel = (f64, f64);

impl Locus {
    /// The picture, with the region that is inside all the `shapes`. `roots_at` gives the roots at a
    /// value, or none where the system is not defined.
    pub fn draw<E: From<TooLarge>>(
        &self,
        roots_at: &mut dyn FnMut(&Rational) -> Result<Vec<Root>, E>,
        shapes: &[Shape],
        title: &str,
        region_name: &str,
    ) -> Result<String, E> {
        let Range { name, from, to } = &self.range;
        let mut sample = |value: Rational| roots_at(&value).map(|roots| Sample::new(value, &roots));
        let grid = (0..=FIRST_STEPS)
            .map(|k| Rational::from(to - from) * Rational::from((k, FIRST_STEPS)) + from);
        let grid = grid.map(&mut sample).collect::<Result<Vec<_>, E>>()?;
        let exact: Vec<Sample> = self
            .crossings
            .iter()
            .map(|crossing| Sample::new(crossing.value.clone(), &crossing.roots))
            .collect();
        let outline = Outline::new(shapes);
        let mut canvas = outline.canvas(&worth_showing(&grid, &exact))?;
        let mut samples = [&exact[..], &grid].concat();
        for _ in 0..MOST_HALVINGS {
            samples.sort_by(|a, b| a.value.cmp(&b.value));
            let is_rough = |pair: &&[Sample]| {
                pair[0].value != pair[1].value
                    && (pair[0].roots.len() != pair[1].roots.len()
                        || steps(&canvas, pair).any(|step| length(step) > SMOOTH_STEP))
            };
            let rough = samples
                .windows(2)
                .filter(is_rough)
                .take(MOST_SAMPLES.saturating_sub(samples.len()));
            let middles: Vec<Rational> =
                rough.map(|pair| Rational::from(&pair[0].value + &pair[1].value) / 2u32).collect();
            for middle in middles {
                samples.push(sample(middle)?);
            }
        }
        samples.sort_by(|a, b| a.value.cmp(&b.value));
        self.draw_paths(&mut canvas, &samples);
        for (marker, sample, value) in [(START, &grid[0], from), (END, &grid[grid.len() - 1], to)] {
            sample.roots.iter().for_each(|&root| mark(&mut canvas, root, marker));
            canvas.explain(marker, &format!("{name} = {}", value.to_f64() as f32));
        }
        canvas.explain(&swatch(REGION_FILL), "the region");
        self.draw_crossings(&mut canvas, &outline);
        Ok(canvas
            .finish(title, &format!("Region: {region_name}. Colours are for the whole system.")))
    }

    fn draw_paths(&self, canvas: &mut Canvas, samples: &[Sample]) {
        let mut paths = [String::new(), String::new()];
        for pair in samples.windows(2) {
            let passed = self.crossings.partition_point(|crossing| crossing.value <= pair[0].value);
            let path = &mut paths[usize::from(self.is_stable.get(passed) == Some(&true))];
            for [(x, y), (to_x, to_y)] in steps(canvas, pair)
                .filter(|&step| (f64::MIN_POSITIVE..JUMP).contains(&length(step)))
            {
                let _ = write!(path, "M{x:.1} {y:.1} {to_x:.1} {to_y:.1}");
            }
        }
        for (path, (colour, name)) in paths.iter().zip(STROKES).filter(|(path, _)| !path.is_empty())
        {
            let stroke = format!(
                r#"fill="none" stroke="{colour}" stroke-width="2.2" stroke-linecap="round""#
            );
            canvas.draw(&format!(r#"<path d="{path}" {stroke}/>"#));
            canvas.explain(&format!(r#"<path d="M-9 0h18" {stroke}/>"#), name);
        }
    }

    fn draw_crossings(&self, canvas: &mut Canvas, outline: &Outline) {
        let (name, marker) = (&self.range.name, MARKERS[1].1);
        let on_boundary: Vec<&Crossing> =
            self.crossings.iter().filter(|crossing| crossing.counts.on > 0).collect();
        for (k, Crossing { label, exact, roots, counts, .. }) in on_boundary.iter().enumerate() {
            let (label, tip) = (
                format!("{name} {label}"),
                format!("<title>{}</title>{marker}", escaped(&format!("{name} = {exact}"), 400)),
            );
            let on: Vec<Point> = outline
                .sides(roots, *counts)
                .into_iter()
                .filter(|root| root.2 == 1)
                .map(|root| root.0)
                .collect();
            on.iter().for_each(|&root| mark(canvas, root, &tip));
            if k >= LISTED_CROSSINGS {
                continue;
            }
            canvas.explain(marker, &label);
            if let Some(top) = on.iter().max_by(|a, b| a.im.total_cmp(&b.im)) {
                let (x, anchor) = if canvas.across.offset(top.re)
                    < SIDE - 6.5 * label.chars().count() as f64 - 12.0
                {
                    (9, "start")
                } else {
                    (-9, "end")
                };
                let text = format!(
                    r#"x="{x}" y="-9" font-size="12" text-anchor="{anchor}">{}</text>"#,
                    escaped(&label, 30)
                );
                // The white copy keeps the label legible over a path.
                mark(
                    canvas,
                    *top,
                    &format!(
                        r##"<text stroke="#ffffff" stroke-width="3" {text}<text fill="{INK}" {text}"##
                    ),
                );
            }
        }
        if on_boundary.len() > LISTED_CROSSINGS {
            canvas.explain("", &format!("and {} more", on_boundary.len() - LISTED_CROSSINGS));
        }
    }
}

/// The roots of the samples, without those that are on their way to infinity.
fn worth_showing(grid: &[Sample], exact: &[Sample]) -> Vec<Point> {
    let mut reaches: Vec<f64> = grid.iter().map(Sample::reach).collect();
    reaches.sort_by(f64::total_cmp);
    let reach = 3.0 * exact.iter().map(Sample::reach).fold(reaches[reaches.len() / 2], f64::max);
    grid.iter()
        .chain(exact)
        .flat_map(|sample| &sample.roots)
        .filter(|z| z.re.hypot(z.im) <= reach)
        .copied()
        .collect()
}

fn is_visible((x, y): Pixel) -> bool {
    (0.0..=SIDE).contains(&x) && (0.0..=SIDE).contains(&y)
}

fn length([from, to]: [Pixel; 2]) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// Joins each root of one sample to the nearest one of the next that is still free, where that shows.
fn steps<'a>(canvas: &'a Canvas, pair: &'a [Sample]) -> impl Iterator<Item = [Pixel; 2]> + 'a {
    let pixels = |sample: &'a Sample| sample.roots.iter().map(|z| canvas.pixel(z.re, z.im));
    let mut free: Vec<Pixel> = pixels(&pair[1]).collect();
    let step = move |from: Pixel| {
        let nearest = (0..free.len())
            .min_by(|&a, &b| length([from, free[a]]).total_cmp(&length([from, free[b]])))?;
        Some([from, free.swap_remove(nearest)])
    };
    pixels(&pair[0]).filter_map(step).filter(|step| step.iter().copied().any(is_visible))
}

fn mark(canvas: &mut Canvas, root: Point, marker: &str) {
    let (x, y) = canvas.pixel(root.re, root.im);
    if is_visible((x, y)) {
        canvas.draw(&format!(r#"<g transform="translate({x:.1} {y:.1})">{marker}</g>"#));
    }
}
