use std::ops::Range;

use plotters::prelude::*;

/// From the colour-blind-safe set of Okabe and Ito. The last series of five gets the strongest.
pub(crate) const COLOURS: [RGBColor; 5] = [
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(130, 130, 130),
    RGBColor(0, 72, 140),
];

/// Lines over the same axes.
#[derive(Clone, Debug)]
pub struct Plot {
    pub(crate) title: String,
    axes: [(String, Range<f64>); 2],
    pub(crate) lines: Vec<(String, Vec<(f64, f64)>)>,
    band: Option<Range<f64>>,
}

/// A plot that could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw a plot: {0}")]
pub struct PlotError(#[from] DrawingAreaErrorKind<std::io::Error>);

impl Plot {
    /// Each axis is a name and a range.
    pub fn new(title: &str, x: (&str, Range<f64>), y: (&str, Range<f64>)) -> Self {
        Self {
            title: title.into(),
            axes: [x, y].map(|(name, range)| (name.into(), range)),
            lines: Vec::new(),
            band: None,
        }
    }

    /// Adds a line, in the next colour.
    pub fn line(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.lines.push((name.into(), points.into_iter().collect()));
    }

    /// Shades a range of y.
    pub fn band(&mut self, range: Range<f64>) {
        self.band = Some(range);
    }

    pub(crate) fn svg(&self) -> Result<String, PlotError> {
        let mut svg = String::new();
        let [(x_name, x), (y_name, y)] = &self.axes;
        let area = SVGBackend::with_string(&mut svg, (330, 240)).into_drawing_area();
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
            .x_label_formatter(&|value| format!("{value:.0}"))
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .label_style(("sans-serif", 14))
            .draw()?;
        let bands = self
            .band
            .iter()
            .map(|band| Rectangle::new([(x.start, band.start), (x.end, band.end)], BLACK.mix(0.08).filled()));
        chart.draw_series(bands)?;
        for ((_, points), colour) in self.lines.iter().zip(COLOURS.iter().cycle()) {
            chart.draw_series(LineSeries::new(points.iter().copied(), colour.stroke_width(2)))?;
        }
        area.present()?;
        drop((chart, area));
        Ok(svg)
    }
}
