//! The picture of a polynomial's roots and a region.

use marden_roots::{Complex, Counts, Root, Shape};
use rug::Rational;

use crate::canvas::{Axis, Canvas, INK, SIDE, swatch};

/// Roots farther from a circle's centre than this many radii would shrink it to a dot.
const MOST_RADII: f64 = 12.0;

const REGION_FILL: &str = "#e3eef7";

/// Inside, on and outside differ in shape, and in colours from Okabe and Ito's set.
const MARKERS: [(&str, &str); 3] = [
    ("inside", r##"<circle r="4.5" fill="#0072b2"/>"##),
    (
        "on the boundary",
        r##"<path d="M0-6.5 6.5 0 0 6.5-6.5 0z" fill="#f0e442" stroke="#222222" stroke-width="1.2"/>"##,
    ),
    ("outside", r##"<path d="M-4.5-4.5l9 9m0-9l-9 9" stroke="#d55e00" stroke-width="2.4"/>"##),
];

/// The region does not fit in doubles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the region is past the limit of 10^150 for a picture")]
#[non_exhaustive]
pub struct TooLarge;

type Point = Complex<f64>;

/// A region in doubles.
enum Outline {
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

impl Outline {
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

    /// A square window on the boundary and the roots near enough to it.
    fn window(&self, roots: &[Point]) -> Result<[Axis; 2], TooLarge> {
        let (mut shown, reach) = match *self {
            Self::Circle { centre, radius, .. } => (
                vec![centre.map(|part| part - radius), centre.map(|part| part + radius)],
                MOST_RADII * radius,
            ),
            Self::Line { foot, .. } => (vec![foot], f64::INFINITY),
        };
        shown.extend(
            roots.iter().filter(|&&z| self.distance(z).abs() < reach && z.re.hypot(z.im) < 1e150),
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

/// The roots and a region. `counts` are the exact counts in the region, which is called `region_name`.
pub fn roots(
    roots: Vec<Root>,
    shape: Shape,
    counts: Counts,
    title: &str,
    region_name: &str,
) -> Result<String, TooLarge> {
    let outline = Outline::new(shape);
    let located =
        |root: Root| (root.value.map(|part| part.to_rational().to_f64()), root.multiplicity);
    let mut roots: Vec<(Point, usize)> = roots.into_iter().map(located).collect();
    // The exact counts say where this order passes from inside to the boundary, and from there to outside.
    roots.sort_by(|a, b| outline.distance(a.0).total_cmp(&outline.distance(b.0)));
    let [across, up] = outline.window(&roots.iter().map(|root| root.0).collect::<Vec<_>>())?;
    let mut canvas = Canvas::new(across, up);
    let ((x, y), path) = (canvas.pixel(0.0, 0.0), outline.path(&canvas));
    let (x, y) = (x.clamp(-1.0, SIDE + 1.0), y.clamp(-1.0, SIDE + 1.0));
    canvas.draw(&format!(r#"<path d="{path}" fill="{REGION_FILL}" fill-rule="evenodd"/>"#));
    canvas.draw(&format!(r##"<path d="M{x:.1} 0v{SIDE}M0 {y:.1}h{SIDE}" stroke="#aaaaaa"/>"##));
    canvas.draw(&format!(r#"<path d="{path}" fill="none" stroke="{INK}" stroke-width="1.4"/>"#));
    // Markers shrink as they crowd.
    let scale = (60.0 / roots.len() as f64).powf(0.3).clamp(0.3, 1.0);
    let (mut passed, mut hidden, mut has_multiple) = (0, 0, false);
    for (root, multiplicity) in roots {
        let side =
            usize::from(passed >= counts.inside) + usize::from(passed >= counts.inside + counts.on);
        passed += multiplicity;
        let (x, y) = canvas.pixel(root.re, root.im);
        if !(0.0..=SIDE).contains(&x) || !(0.0..=SIDE).contains(&y) {
            hidden += multiplicity;
            continue;
        }
        canvas.draw(&format!(
            r#"<g transform="translate({x:.1} {y:.1}) scale({scale:.2})">{}</g>"#,
            MARKERS[side].1
        ));
        if multiplicity > 1 {
            has_multiple = true;
            canvas.draw(&format!(
                r#"<text x="{:.1}" y="{:.1}" font-size="12">{multiplicity}</text>"#,
                x + 7.0,
                y - 7.0
            ));
        }
    }
    for ((name, marker), count) in MARKERS.iter().zip([counts.inside, counts.on, counts.outside]) {
        canvas.explain(marker, &format!("{count} {name}"));
    }
    canvas.explain(&swatch(REGION_FILL), "the region");
    if has_multiple {
        canvas.explain(r#"<text x="-4" y="4" font-size="12">2</text>"#, "multiplicity");
    }
    if hidden > 0 {
        canvas.explain("", &format!("{hidden} too far away to show"));
    }
    let verdict = if counts.is_stable() { "stable" } else { "not stable" };
    Ok(canvas.finish(
        title,
        &format!(
            "Region: {region_name}. {} of {} inside: {verdict}.",
            counts.inside,
            counts.degree()
        ),
    ))
}
