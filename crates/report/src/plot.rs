use std::ops::Range;

use plotters::prelude::*;

/// From the colour-blind-safe set of Okabe and Ito. The last series of five gets the strongest.
pub(crate) const COLOURS: [RGBColor; 7] = [
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(130, 130, 130),
    RGBColor(0, 72, 140),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
];

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub name: String,
    points: Vec<(f64, f64)>,
    mark: Mark,
    /// The corners of a shaded area.
    interval: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug)]
enum Mark {
    Line,
    Dot,
    Ring,
}

/// Lines and dots over the same axes.
#[derive(Clone, Debug)]
pub struct Plot {
    pub(crate) title: String,
    axes: [(String, Range<f64>); 2],
    pub(crate) lines: Vec<Series>,
    band: Option<Range<f64>>,
    histogram: Vec<f64>,
    size_px: (u32, u32),
}

/// A plot that could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw a plot: {0}")]
pub struct PlotError(#[from] DrawingAreaErrorKind<std::io::Error>);

impl Plot {
    /// Beyond this many, lines share colours.
    pub const MOST_LINES: usize = COLOURS.len();

    /// Each axis is a name and a range.
    pub fn new(title: &str, x: (&str, Range<f64>), y: (&str, Range<f64>)) -> Self {
        Self {
            title: title.into(),
            axes: [x, y].map(|(name, range)| (name.into(), range)),
            lines: Vec::new(),
            band: None,
            histogram: Vec::new(),
            size_px: (330, 240),
        }
    }

    /// Makes it half a page wide, and not a third.
    pub fn large(self) -> Self {
        Self { size_px: (510, 340), ..self }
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
        self.lines.push(Series { name: name.into(), points: points.into_iter().collect(), mark, interval: Vec::new() });
    }

    /// Shades from a low y to a high one at each x, in the colour of the last line.
    pub fn interval(&mut self, spans: &[(f64, [f64; 2])]) {
        let edge = |side: usize| spans.iter().map(move |(x, ends)| (*x, ends[side]));
        if let Some(line) = self.lines.last_mut() {
            line.interval = edge(0).chain(edge(1).rev()).collect();
        }
    }

    /// Adds bars of these heights, which share the x axis equally.
    pub fn histogram(&mut self, heights: impl IntoIterator<Item = f64>) {
        self.histogram = heights.into_iter().collect();
    }

    /// A range that holds some values with a little to spare, and is never empty.
    pub fn range_of(values: impl IntoIterator<Item = f64>) -> Range<f64> {
        let ends = values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = ends.unwrap_or((0.0, 1.0));
        let spare = if most > least { 0.06 * (most - least) } else { 0.5 };
        least - spare..most + spare
    }

    /// Shades a range of y.
    pub fn band(&mut self, range: Range<f64>) {
        self.band = Some(range);
    }

    pub(crate) fn svg(&self) -> Result<String, PlotError> {
        let mut svg = String::new();
        let [(x_name, x), (y_name, y)] = &self.axes;
        let area = SVGBackend::with_string(&mut svg, self.size_px).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(10)
            .x_label_area_size(36)
            .y_label_area_size(56)
            .build_cartesian_2d(x.clone(), y.clone())?;
        chart
            .configure_mesh()
            .x_desc(x_name)
            .y_desc(y_name)
            .x_labels(6)
            .y_labels(6)
            .x_label_formatter(&|value| ((value * 1e6).round() / 1e6 + 0.0).to_string())
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .label_style(("sans-serif", 14))
            .draw()?;
        let bands = self
            .band
            .iter()
            .map(|band| Rectangle::new([(x.start, band.start), (x.end, band.end)], BLACK.mix(0.08).filled()));
        chart.draw_series(bands)?;
        let across = |bins: f64| x.start + (x.end - x.start) * bins / self.histogram.len() as f64;
        chart.draw_series(self.histogram.iter().enumerate().map(|(bin, height)| {
            let corners = [(across(bin as f64 + 0.06), y.start), (across(bin as f64 + 0.94), *height)];
            Rectangle::new(corners, COLOURS[4].filled())
        }))?;
        for (Series { points, mark, interval, .. }, colour) in self.lines.iter().zip(COLOURS.iter().cycle()) {
            chart.draw_series((!interval.is_empty()).then(|| Polygon::new(interval.clone(), colour.mix(0.18))))?;
            let circles =
                |radius_px: u32, style: ShapeStyle| points.iter().map(move |at| Circle::new(*at, radius_px, style));
            match mark {
                Mark::Line => chart.draw_series(LineSeries::new(points.iter().copied(), colour.stroke_width(2)))?,
                Mark::Dot => chart.draw_series(circles(3, colour.mix(0.6).filled()))?,
                Mark::Ring => chart.draw_series(circles(6, colour.stroke_width(2)))?,
            };
        }
        area.present()?;
        drop((chart, area));
        Ok(svg)
    }
}
