//! A region as it is drawn, and the window that shows it.

use marden_roots::{Complex, Counts, Root, Shape};
use rug::Rational;

use crate::canvas::{Axis, Canvas, INK, SIDE};

/// Roots farther from a circle's centre than this many radii would shrink it to a dot.
const MOST_RADII: f64 = 12.0;

pub(crate) const REGION_FILL: &str = "#e3eef7";

/// The region does not fit in doubles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the region is past the limit of 10^150 for a picture")]
#[non_exhaustive]
pub struct TooLarge;

pub(crate) type Point = Complex<f64>;

/// One face of a region, in doubles.
enum Edge {
    Circle {
        centre: Point,
        radius: f64,
        bounded: bool,
    },
    /// The unit normal points out of the region, and `foot` is on the line.
    Line {
        normal: Point,
        foot: Point,
    },
}

impl Edge {
    fn new(shape: Shape) -> Self {
        match shape {
            Shape::Circular { centre, radius_squared, bounded } => Self::Circle {
                centre: centre.map(Rational::to_f64),
                radius: radius_squared.to_f64().sqrt(),
                bounded,
            },
            Shape::HalfPlane { normal, offset } => {
                let normal = normal.map(Rational::to_f64);
                let length = normal.re.hypot(normal.im);
                Self::Line {
                    normal: normal.map(|part| part / length),
                    foot: normal.map(|part| part * offset.to_f64() / (length * length)),
                }
            }
        }
    }

    /// Negative inside.
    fn distance(&self, z: Point) -> f64 {
        match *self {
            Self::Circle { centre, radius, bounded } => {
                ((z.re - centre.re).hypot(z.im - centre.im) - radius)
                    * if bounded { 1.0 } else { -1.0 }
            }
            Self::Line { normal, foot } => {
                (z.re - foot.re) * normal.re + (z.im - foot.im) * normal.im
            }
        }
    }

    /// The region as a path that is filled by the even-odd rule.
    fn path(&self, canvas: &Canvas) -> String {
        let far = 3.0 * SIDE;
        match *self {
            Self::Circle { centre, radius, bounded } => {
                let (x, y) = canvas.pixel(centre.re, centre.im);
                let r = canvas.across.offset(centre.re + radius) - x;
                let around = if bounded {
                    String::new()
                } else {
                    format!("M-{SIDE} -{SIDE}h{far}v{far}h-{far}z")
                };
                format!(
                    "{around}M{:.2} {y:.2}a{r:.2} {r:.2} 0 1 0 {1:.2} 0a{r:.2} {r:.2} 0 1 0 -{1:.2} 0z",
                    x - r,
                    2.0 * r
                )
            }
            Self::Line { normal, foot } => {
                let (x, y) = canvas.pixel(foot.re, foot.im);
                let corner = |along: f64, back: f64| {
                    format!(
                        "{:.2} {:.2}",
                        x + far * (along * normal.im - back * normal.re),
                        y + far * (along * normal.re + back * normal.im)
                    )
                };
                format!(
                    "M{} {} {} {}z",
                    corner(1.0, 0.0),
                    corner(-1.0, 0.0),
                    corner(-1.0, 1.0),
                    corner(1.0, 1.0)
                )
            }
        }
    }
}

pub(crate) fn point(root: &Root) -> Point {
    root.value.map(|part| part.to_rational().to_f64())
}

/// The points that are inside all of some edges.
pub(crate) struct Outline(Vec<Edge>);

impl Outline {
    pub(crate) fn new(shapes: &[Shape]) -> Self {
        Self(shapes.iter().cloned().map(Edge::new).collect())
    }

    /// Each root with its multiplicity and its side: 0 inside, 1 on the boundary and 2 outside.
    pub(crate) fn sides(&self, roots: &[Root], counts: Counts) -> Vec<(Point, usize, usize)> {
        let distance =
            |z: Point| self.0.iter().map(|edge| edge.distance(z)).fold(f64::NEG_INFINITY, f64::max);
        let mut roots: Vec<(Point, usize)> =
            roots.iter().map(|root| (point(root), root.multiplicity)).collect();
        // The exact counts say where this order passes from inside to the boundary, and from there to outside.
        roots.sort_by(|a, b| distance(a.0).total_cmp(&distance(b.0)));
        let mut passed = 0;
        let with_side = |(root, multiplicity)| {
            let side = usize::from(passed >= counts.inside)
                + usize::from(passed >= counts.inside + counts.on);
            passed += multiplicity;
            (root, multiplicity, side)
        };
        roots.into_iter().map(with_side).collect()
    }

    /// A picture of the region and the axes, in a square window on the boundary and the roots near
    /// enough to it.
    pub(crate) fn canvas(&self, roots: &[Point]) -> Result<Canvas, TooLarge> {
        let [across, up] = self.window(roots)?;
        let mut canvas = Canvas::new(across, up);
        let paths: Vec<String> = self.0.iter().map(|edge| edge.path(&canvas)).collect();
        if paths.len() > 1 {
            for (k, path) in paths.iter().enumerate() {
                canvas.draw(&format!(
                    r#"<clipPath id="face{k}"><path d="{path}" clip-rule="evenodd"/></clipPath>"#
                ));
            }
        }
        let within_others = |own: usize, element: String| {
            (0..paths.len())
                .filter(|&k| k != own)
                .fold(element, |inner, k| format!(r#"<g clip-path="url(#face{k})">{inner}</g>"#))
        };
        for path in paths.iter().take(1) {
            canvas.draw(&within_others(
                0,
                format!(r#"<path d="{path}" fill="{REGION_FILL}" fill-rule="evenodd"/>"#),
            ));
        }
        let (x, y) = canvas.pixel(0.0, 0.0);
        let (x, y) = (x.clamp(-1.0, SIDE + 1.0), y.clamp(-1.0, SIDE + 1.0));
        canvas.draw(&format!(r##"<path d="M{x:.1} 0v{SIDE}M0 {y:.1}h{SIDE}" stroke="#aaaaaa"/>"##));
        for (k, path) in paths.iter().enumerate() {
            canvas.draw(&within_others(
                k,
                format!(r#"<path d="{path}" fill="none" stroke="{INK}" stroke-width="1.4"/>"#),
            ));
        }
        Ok(canvas)
    }

    fn window(&self, roots: &[Point]) -> Result<[Axis; 2], TooLarge> {
        let mut shown = Vec::new();
        for edge in &self.0 {
            match *edge {
                Edge::Circle { centre, radius, .. } => shown
                    .extend([centre.map(|part| part - radius), centre.map(|part| part + radius)]),
                Edge::Line { foot, .. } => shown.push(foot),
            }
        }
        let is_near = |z: Point, edge: &Edge| match *edge {
            Edge::Circle { radius, .. } => edge.distance(z).abs() < MOST_RADII * radius,
            Edge::Line { .. } => true,
        };
        shown.extend(
            roots.iter().filter(|&&z| {
                self.0.iter().any(|edge| is_near(z, edge)) && z.re.hypot(z.im) < 1e150
            }),
        );
        let extent = |part: fn(&Point) -> f64| {
            shown.iter().map(part).fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
                (low.min(value), high.max(value))
            })
        };
        let extents = [extent(|z| z.re), extent(|z| z.im)];
        let size = extents
            .iter()
            .map(|(low, high)| (high - low).max(1e-9 * high.abs()))
            .fold(0.0, f64::max);
        let half = if size > 1e-290 { 0.56 * size } else { 1.0 };
        if !extents.iter().all(|(low, high)| (low + high + half).is_finite()) {
            return Err(TooLarge);
        }
        let axis = |(low, high): (f64, f64), name: &str| Axis {
            from: (low + high) / 2.0 - half,
            to: (low + high) / 2.0 + half,
            name: name.into(),
        };
        Ok([axis(extents[0], "real part"), axis(extents[1], "imaginary part")])
    }
}
