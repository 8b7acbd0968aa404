//! A square plot with axes, a title and a legend, as SVG.

use std::fmt::Write;

/// The side of the plotting area, and its distance from the picture's left and top edges.
pub(crate) const SIDE: f64 = 480.0;
const LEFT: f64 = 76.0;
const TOP: f64 = 64.0;
const WIDTH: f64 = 790.0;
const HEIGHT: f64 = 600.0;

pub(crate) const INK: &str = "#222222";

/// The most characters that fit across the picture.
const LINE_LENGTH: usize = 80;

/// The values at the two ends of an axis, and its name.
pub(crate) struct Axis {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) name: String,
}

impl Axis {
    /// The distance of `value` from the start of the axis, in pixels.
    pub(crate) fn offset(&self, value: f64) -> f64 {
        (value - self.from) / (self.to - self.from) * SIDE
    }

    /// Round values, 1, 2 or 5 times a power of ten apart, with their labels.
    fn ticks(&self) -> Vec<(f64, String)> {
        let rough = (self.to - self.from) / 8.0;
        let place = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|digit| digit * 10f64.powf(place))
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(rough);
        let (place, size) =
            ((step * 1.01).log10().floor(), self.from.abs().max(self.to.abs()).log10().floor());
        let label = |value: f64| match value {
            0.0 => "0".to_owned(),
            _ if (-4.0..6.0).contains(&size) => format!("{value:.*}", (-place).max(0.0) as usize),
            _ => format!("{value:.*e}", (size - place).max(0.0) as usize),
        };
        let values = (0..10).map(|k| ((self.from / step - 1e-9).ceil() + f64::from(k)) * step);
        values
            .filter(|&value| value <= self.to + step * 1e-9)
            .map(|value| (self.offset(value), label(value).replace('-', "\u{2212}")))
            .collect()
    }
}

/// Text as the content of an element, cut to `length` characters.
pub(crate) fn escaped(text: &str, length: usize) -> String {
    let mut escaped = String::new();
    for character in text.chars().take(length) {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            other => escaped.push(if other.is_control() { ' ' } else { other }),
        }
    }
    if text.chars().nth(length).is_some() { escaped + "\u{2026}" } else { escaped }
}

pub(crate) struct Canvas {
    pub(crate) across: Axis,
    pub(crate) up: Axis,
    /// In pixels from the top left corner of the plotting area, to which it is clipped.
    drawing: String,
    legend: String,
    legend_rows: u32,
}

impl Canvas {
    pub(crate) fn new(across: Axis, up: Axis) -> Self {
        Self { across, up, drawing: String::new(), legend: String::new(), legend_rows: 0 }
    }

    /// The pixel of a point.
    pub(crate) fn pixel(&self, x: f64, y: f64) -> (f64, f64) {
        (self.across.offset(x), SIDE - self.up.offset(y))
    }

    pub(crate) fn draw(&mut self, element: &str) {
        self.drawing += element;
        self.drawing.push('\n');
    }

    /// Adds a row to the legend. `symbol` is drawn about the origin; without one the row is a heading.
    pub(crate) fn explain(&mut self, symbol: &str, text: &str) {
        let (x, y, indent) = (
            LEFT + SIDE + 30.0,
            TOP + 10.0 + 24.0 * f64::from(self.legend_rows),
            if symbol.is_empty() { -9 } else { 18 },
        );
        let _ = writeln!(
            self.legend,
            r#"<g transform="translate({x} {y})">{symbol}<text x="{indent}" y="5">{}</text></g>"#,
            escaped(text, 30)
        );
        self.legend_rows += 1;
    }

    pub(crate) fn finish(self, title: &str, subtitle: &str) -> String {
        let (title, subtitle) = (escaped(title, LINE_LENGTH - 10), escaped(subtitle, LINE_LENGTH));
        let mut ticks = String::new();
        for (x, label) in self.across.ticks() {
            let _ = writeln!(
                ticks,
                r#"<path d="M{x:.1} {SIDE}v5" stroke="{INK}"/><text x="{x:.1}" y="{}" text-anchor="middle">{label}</text>"#,
                SIDE + 20.0
            );
        }
        for (offset, label) in self.up.ticks() {
            let y = SIDE - offset;
            let _ = writeln!(
                ticks,
                r#"<path d="M0 {y:.1}h-5" stroke="{INK}"/><text x="-8" y="{:.1}" text-anchor="end">{label}</text>"#,
                y + 4.0
            );
        }
        let Self { across, up, drawing, legend, .. } = self;
        let (across, up, middle, below) =
            (escaped(&across.name, 40), escaped(&up.name, 40), SIDE / 2.0, SIDE + 44.0);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" role="img" font-family="sans-serif" font-size="14" fill="{INK}">
<title>{title}</title>
<rect width="{WIDTH}" height="{HEIGHT}" fill="#ffffff"/>
<text x="{LEFT}" y="28" font-size="16" font-weight="bold">{title}</text>
<text x="{LEFT}" y="49">{subtitle}</text>
<g transform="translate({LEFT} {TOP})">
<clipPath id="area"><rect width="{SIDE}" height="{SIDE}"/></clipPath>
<g clip-path="url(#area)">
{drawing}</g>
<rect width="{SIDE}" height="{SIDE}" fill="none" stroke="{INK}"/>
<g font-size="12">
{ticks}</g>
<text x="{middle}" y="{below}" text-anchor="middle">{across}</text>
<text transform="translate(-56 {middle}) rotate(-90)" text-anchor="middle">{up}</text>
</g>
{legend}</svg>
"##
        )
    }
}

/// A square of colour for the legend.
pub(crate) fn swatch(fill: &str) -> String {
    format!(r#"<rect x="-9" y="-8" width="18" height="16" fill="{fill}" stroke="{INK}"/>"#)
}
