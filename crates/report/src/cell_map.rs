//! A heat map of a square archive, in which cells may be empty.

use maud::{Markup, html};

const SIDE_PX: f64 = 600.0;
const LEFT_PX: f64 = 76.0;
const TOP_PX: f64 = 12.0;
const KEY_STEPS: u32 = 40;
const MOST_TICKS: usize = 6;
/// From pale yellow to dark blue, ever darker, so that the order survives any colour blindness.
const RAMP: [[f64; 3]; 4] = [[255.0, 229.0, 140.0], [110.0, 195.0, 160.0], [30.0, 125.0, 180.0], [15.0, 25.0, 90.0]];

/// Cells are drawn equally large, however far apart their edges are.
#[derive(Clone, Debug)]
pub struct CellMap {
    measure: String,
    axes: [(String, Vec<f64>); 2],
    cells: Vec<([usize; 2], f64, String)>,
}

impl CellMap {
    /// `measure` names what the colour shows. Each axis is a name and the edges of its cells.
    pub fn new(measure: &str, axes: [(String, Vec<f64>); 2]) -> Self {
        Self { measure: measure.into(), axes, cells: Vec::new() }
    }

    /// Colours a cell, counted from the lower left. The hint shows under the pointer.
    pub fn fill(&mut self, cell: [usize; 2], value: f64, hint: String) {
        self.cells.push((cell, value, hint));
    }

    pub(crate) fn figure(&self) -> Markup {
        let values = || self.cells.iter().map(|cell| cell.1);
        let [least, most] = [f64::min, f64::max].map(|pick| values().reduce(pick).unwrap_or(0.0));
        let [wide_px, high_px] = self.axes.each_ref().map(|(_, edges)| SIDE_PX / (edges.len().max(2) - 1) as f64);
        let x_px = |edge: usize| format!("{:.1}", LEFT_PX + wide_px * edge as f64);
        let y_px = |edge: usize| format!("{:.1}", TOP_PX + SIDE_PX - high_px * edge as f64);
        let (bottom_px, key_px, step_px) = (TOP_PX + SIDE_PX, LEFT_PX + SIDE_PX + 24.0, SIDE_PX / f64::from(KEY_STEPS));
        let upright = |x_px: f64| format!("translate({x_px} {}) rotate(-90)", TOP_PX + 0.5 * SIDE_PX);
        html! {
            figure.wide {
                svg width=(key_px + 100.0) height=(bottom_px + 50.0) font-size="14" text-anchor="middle" shape-rendering="crispEdges" {
                    rect x=(LEFT_PX) y=(TOP_PX) width=(SIDE_PX) height=(SIDE_PX) fill="#f4f5f8" stroke="#dde1e8" {}
                    @for ([column, row], value, hint) in &self.cells {
                        rect x=(x_px(*column)) y=(y_px(row + 1)) width=(wide_px) height=(high_px)
                            fill=(colour((value - least) / (most - least).max(f64::MIN_POSITIVE))) { title { (hint) } }
                    }
                    @for (edge, label) in ticks(&self.axes[0].1) { text x=(x_px(edge)) y=(bottom_px + 20.0) { (label) } }
                    @for (edge, label) in ticks(&self.axes[1].1) {
                        text x=(LEFT_PX - 8.0) y=(y_px(edge)) dy="5" text-anchor="end" { (label) }
                    }
                    text x=(LEFT_PX + 0.5 * SIDE_PX) y=(bottom_px + 42.0) { (self.axes[0].0) }
                    text transform=(upright(14.0)) { (self.axes[1].0) }
                    @for step in (0..KEY_STEPS).map(f64::from) {
                        rect x=(key_px) y=(bottom_px - step_px * (step + 1.0)) width="18" height=(step_px)
                            fill=(colour(step / f64::from(KEY_STEPS - 1))) {}
                    }
                    @for (value, y_px) in [(least, bottom_px), (most, TOP_PX + 10.0)] {
                        text x=(key_px + 24.0) y=(y_px) text-anchor="start" { (label(value, most - least)) }
                    }
                    text transform=(upright(key_px + 40.0)) { (self.measure) }
                }
            }
        }
    }
}

fn ticks(edges: &[f64]) -> impl Iterator<Item = (usize, String)> {
    let span = edges.last().zip(edges.first()).map_or(0.0, |(last, first)| last - first);
    let stride = (edges.len().max(2) - 1).div_ceil(MOST_TICKS);
    edges.iter().map(move |edge| label(*edge, span)).enumerate().step_by(stride)
}

/// With enough decimals to tell a hundredth of the span.
fn label(value: f64, span: f64) -> String {
    let decimals = if span > 0.0 { (2.0 - span.log10().floor()).clamp(0.0, 6.0) as usize } else { 2 };
    format!("{value:.decimals$}")
}

fn colour(share: f64) -> String {
    let along = share.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
    let stop = (along as usize).min(RAMP.len() - 2);
    let [red, green, blue] = [0, 1, 2]
        .map(|part| (RAMP[stop][part] + (along - stop as f64) * (RAMP[stop + 1][part] - RAMP[stop][part])) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_cell_is_at_the_lower_left_and_the_greatest_value_is_darkest() {
        let mut map = CellMap::new("<b>", [0, 1].map(|_| ("<b>".into(), vec![0.0, 1.0, 5.0])));
        map.fill([0, 0], 7.0, "<b>".into());
        map.fill([1, 1], 2.0, String::new());
        let svg = map.figure().into_string();
        assert!(svg.contains(r##"x="76.0" y="312.0" width="300" height="300" fill="#0f195a""##), "{svg}");
        assert!(
            svg.contains(r##"x="376.0" y="12.0" width="300" height="300" fill="#ffe58c""##) && !svg.contains("<b>")
        );
    }
}
