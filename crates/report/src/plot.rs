//! Plots of lines, dots and histograms over two labelled axes.

use std::ops::Range;

use maud::{Markup, html};

use crate::axis::{Axis, extent};
use crate::colours::{DARK_BLUE, GRID, INK, SERIES};

const LEFT_MARGIN_PX: f64 = 66.0;
const RIGHT_MARGIN_PX: f64 = 18.0;
const TOP_MARGIN_PX: f64 = 10.0;
const BOTTOM_MARGIN_PX: f64 = 46.0;
/// The share of a histogram's bin that stays empty on each side of its bar.
const BAR_GAP: f64 = 0.06;

/// Points that share a colour and an entry in the key.
#[derive(Clone, Debug)]
struct Series {
    name: String,
    points: Vec<(f64, f64)>,
    mark: Mark,
    /// The corners of a shaded area round the points, if there is one.
    interval: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug)]
enum Mark {
    Line,
    Dot,
    Ring,
}

/// Lines and dots over the same axes. A point outside the axes is drawn at their edge.
#[derive(Clone, Debug)]
pub struct Plot {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
    band: Option<Range<f64>>,
    histogram: Vec<f64>,
    width_px: f64,
    height_px: f64,
}

/// A plot that could not be drawn, with the reason.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw a plot: {0}")]
pub struct PlotError(pub(crate) String);

impl Plot {
    /// The number of series that get a colour of their own. Further ones repeat the colours.
    pub const MAX_LINES: usize = SERIES.len();

    /// An empty plot, a third of a page wide. Each axis is a name and a range.
    pub fn new(title: &str, x: (&str, Range<f64>), y: (&str, Range<f64>)) -> Self {
        Self {
            title: title.into(),
            x: Axis::new(x),
            y: Axis::new(y),
            series: Vec::new(),
            band: None,
            histogram: Vec::new(),
            width_px: 330.0,
            height_px: 240.0,
        }
    }

    /// Makes the plot half a page wide.
    pub fn large(self) -> Self {
        Self {
            width_px: 510.0,
            height_px: 340.0,
            ..self
        }
    }

    /// Adds a line, in the next colour.
    pub fn line(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, Mark::Line);
    }

    /// Adds dots, in the next colour.
    pub fn dots(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, Mark::Dot);
    }

    /// Adds rings that fit round dots, in the next colour.
    pub fn rings(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, Mark::Ring);
    }

    fn add(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>, mark: Mark) {
        let points = points.into_iter().collect();
        self.series.push(Series {
            name: name.into(),
            points,
            mark,
            interval: Vec::new(),
        });
    }

    /// Shades from a low y to a high one at each x, in the colour of the series that was added last.
    pub fn interval(&mut self, spans: &[(f64, [f64; 2])]) {
        let lower_edge = spans.iter().map(|&(x, [low, _])| (x, low));
        let upper_edge = spans.iter().map(|&(x, [_, high])| (x, high));
        if let Some(series) = self.series.last_mut() {
            series.interval = lower_edge.chain(upper_edge.rev()).collect();
        }
    }

    /// Adds bars of these heights, which share the x axis equally.
    pub fn histogram(&mut self, heights: impl IntoIterator<Item = f64>) {
        self.histogram = heights.into_iter().collect();
    }

    /// A range that holds the values with a little to spare, and is never empty.
    pub fn range_of(values: impl IntoIterator<Item = f64>) -> Range<f64> {
        let [min, max] = extent(values).unwrap_or([0.0, 1.0]);
        let spare = if max > min { 0.06 * (max - min) } else { 0.5 };
        min - spare..max + spare
    }

    /// Shades a range of y across the whole plot.
    pub fn band(&mut self, range: Range<f64>) {
        self.band = Some(range);
    }

    /// The entries of the key: the name and colour of each series that has a name.
    pub(crate) fn key(&self) -> impl Iterator<Item = (&str, &'static str)> {
        self.coloured_series()
            .map(|(series, colour)| (series.name.as_str(), colour))
            .filter(|(name, _)| !name.is_empty())
    }

    fn coloured_series(&self) -> impl Iterator<Item = (&Series, &'static str)> {
        self.series.iter().zip(SERIES.into_iter().cycle())
    }

    pub(crate) fn figure(&self) -> Result<Markup, PlotError> {
        for axis in [&self.x, &self.y] {
            if !axis.span().is_finite() {
                let Axis { name, range, .. } = axis;
                return Err(PlotError(format!(
                    "the axis `{name}` of `{}` has the range {range:?}, which is not finite",
                    self.title
                )));
            }
        }
        Ok(html! {
            figure {
                figcaption { (self.title) }
                svg width=(self.width_px) height=(self.height_px) font-size="12" text-anchor="middle" {
                    (self.draw_axes())
                    @if let Some(band) = &self.band {
                        g fill=(INK) opacity="0.08" { (self.draw_rectangle(&self.x.range, band)) }
                    }
                    (self.draw_histogram())
                    @for (series, colour) in self.coloured_series() { (self.draw_series(series, colour)) }
                }
            }
        })
    }

    fn draw_axes(&self) -> Markup {
        let right_px = self.width_px - RIGHT_MARGIN_PX;
        let bottom_px = self.height_px - BOTTOM_MARGIN_PX;
        let upright = format!("translate(16 {}) rotate(-90)", TOP_MARGIN_PX.midpoint(bottom_px));
        html! {
            @for tick in self.x.ticks() {
                @let x_px = self.x_px(tick.value);
                path d={ "M" (x_px) " " (TOP_MARGIN_PX) "V" (bottom_px + 4.0) } stroke=(GRID) {}
                text x=(x_px) y=(bottom_px + 18.0) { (tick.label) }
            }
            @for tick in self.y.ticks() {
                @let y_px = self.y_px(tick.value);
                path d={ "M" (LEFT_MARGIN_PX - 4.0) " " (y_px) "H" (right_px) } stroke=(GRID) {}
                text x=(LEFT_MARGIN_PX - 8.0) y=(y_px) dy="4" text-anchor="end" { (tick.label) }
            }
            path d={ "M" (LEFT_MARGIN_PX) " " (TOP_MARGIN_PX) "V" (bottom_px) "H" (right_px) }
                fill="none" stroke=(INK) {}
            text x=(LEFT_MARGIN_PX.midpoint(right_px)) y=(bottom_px + 36.0) { (self.x.name) }
            text transform=(upright) { (self.y.name) }
        }
    }

    fn draw_histogram(&self) -> Markup {
        let x_after = |bins: f64| self.x.range.start + self.x.span() * bins / self.histogram.len() as f64;
        html! {
            @for (bin, &height) in self.histogram.iter().enumerate() {
                @let across = x_after(bin as f64 + BAR_GAP)..x_after(bin as f64 + 1.0 - BAR_GAP);
                g fill=(DARK_BLUE) { (self.draw_rectangle(&across, &(self.y.range.start..height))) }
            }
        }
    }

    fn draw_rectangle(&self, x: &Range<f64>, y: &Range<f64>) -> Markup {
        let corners = [(x.start, y.start), (x.end, y.start), (x.end, y.end), (x.start, y.end)];
        html! { polygon points=(self.points_attribute(&corners)) {} }
    }

    fn draw_series(&self, series: &Series, colour: &str) -> Markup {
        let circles = |radius_px: u32| {
            html! {
                @for (x_px, y_px) in self.placed_px(&series.points) { circle cx=(x_px) cy=(y_px) r=(radius_px) {} }
            }
        };
        html! {
            @if !series.interval.is_empty() {
                polygon points=(self.points_attribute(&series.interval)) fill=(colour) opacity="0.18" {}
            }
            @match series.mark {
                Mark::Line => {
                    polyline points=(self.points_attribute(&series.points))
                        fill="none" stroke=(colour) stroke-width="2" stroke-linejoin="round" {}
                }
                Mark::Dot => { g fill=(colour) fill-opacity="0.6" { (circles(3)) } }
                Mark::Ring => { g fill="none" stroke=(colour) stroke-width="2" { (circles(6)) } }
            }
        }
    }

    /// The `points` attribute of an SVG polygon or polyline.
    fn points_attribute(&self, points: &[(f64, f64)]) -> String {
        let pairs: Vec<String> = self
            .placed_px(points)
            .map(|(x_px, y_px)| format!("{x_px},{y_px}"))
            .collect();
        pairs.join(" ")
    }

    /// Where the points lie in the figure. A point that is not a number is left out.
    fn placed_px(&self, points: &[(f64, f64)]) -> impl Iterator<Item = (f64, f64)> {
        points
            .iter()
            .filter(|(x, y)| !x.is_nan() && !y.is_nan())
            .map(|&(x, y)| (self.x_px(x), self.y_px(y)))
    }

    fn x_px(&self, x: f64) -> f64 {
        let length_px = self.width_px - LEFT_MARGIN_PX - RIGHT_MARGIN_PX;
        to_one_decimal(LEFT_MARGIN_PX + length_px * self.x.share(x))
    }

    fn y_px(&self, y: f64) -> f64 {
        let length_px = self.height_px - TOP_MARGIN_PX - BOTTOM_MARGIN_PX;
        to_one_decimal(TOP_MARGIN_PX + length_px * (1.0 - self.y.share(y)))
    }
}

/// Rounds a coordinate, to keep pages small.
fn to_one_decimal(value: f64) -> f64 {
    (10.0 * value).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_stays_within_the_axes_and_has_y_up() {
        let mut plot = Plot::new("", ("", 0.0..2.0), ("", 10.0..20.0));
        plot.line("", [(0.0, 10.0), (1.0, 15.0), (1.5, f64::NAN), (2.0, 99.0)]);
        let svg = plot.figure().unwrap().into_string();
        assert!(svg.contains(r#"<polyline points="66,194 189,102 312,10""#), "{svg}");
    }

    #[test]
    fn an_axis_that_is_not_finite_is_refused_by_name() {
        let plot = Plot::new("Speed", ("lap", 0.0..f64::INFINITY), ("", 0.0..1.0));
        let message = plot.figure().unwrap_err().to_string();
        assert!(message.contains("`lap` of `Speed`"), "{message}");
    }
}
