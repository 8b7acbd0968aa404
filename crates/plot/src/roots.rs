//! The picture of a polynomial's roots and a region.

use marden_roots::{Root, Shape, Verdict};

use crate::canvas::{SIDE, swatch};
use crate::outline::{Outline, REGION_FILL, TooLarge, point};

/// Inside, on and outside differ in shape, and in colours from Okabe and Ito's set.
pub(crate) const MARKERS: [(&str, &str); 3] = [
    ("inside", r##"<circle r="4.5" fill="#0072b2"/>"##),
    (
        "on the boundary",
        r##"<path d="M0-6.5 6.5 0 0 6.5-6.5 0z" fill="#f0e442" stroke="#222222" stroke-width="1.2"/>"##,
    ),
    ("outside", r##"<path d="M-4.5-4.5l9 9m0-9l-9 9" stroke="#d55e00" stroke-width="2.4"/>"##),
];

/// The roots, and the region that is inside all the `shapes`. `verdict` is the exact one in that region.
pub fn roots(
    roots: &[Root],
    shapes: &[Shape],
    verdict: Verdict,
    title: &str,
    region_name: &str,
) -> Result<String, TooLarge> {
    let (outline, counts) = (Outline::new(shapes), verdict.counts);
    let mut canvas = outline.canvas(&roots.iter().map(point).collect::<Vec<_>>())?;
    // Markers shrink as they crowd.
    let scale = (60.0 / roots.len() as f64).powf(0.3).clamp(0.3, 1.0);
    let (mut hidden, mut has_multiple) = (0, false);
    for (root, multiplicity, side) in outline.sides(roots, counts) {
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
    let verdict = if verdict.is_stable { "stable" } else { "not stable" };
    Ok(canvas.finish(
        title,
        &format!(
            "Region: {region_name}. {} of {} inside: {verdict}.",
            counts.inside,
            counts.degree()
        ),
    ))
}
