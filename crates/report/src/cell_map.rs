//! A heat map of a square archive, in which cells may be empty.

use maud::{Markup, html};

use crate::axis::extent;
use crate::colours::PANEL;

const SIDE_PX: f64 = 600.0;
const LEFT_PX: f64 = 76.0;
const TOP_PX: f64 = 12.0;
const BOTTOM_PX: f64 = TOP_PX + SIDE_PX;
const KEY_LEFT_PX: f64 = LEFT_PX + SIDE_PX + 24.0;
const KEY_STEPS: u32 = 40;
const MAX_TICKS: usize = 6;
/// The colour ramp, from pale yellow to dark blue. It grows ever darker, so its order survives colour blindness.
const RAMP: [[f64; 3]; 4] = [
    [255.0, 229.0, 140.0],
    [110.0, 195.0, 160.0],
    [30.0, 125.0, 180.0],
    [15.0, 25.0, 90.0],
];

/// A heat map of a square archive. Cells are drawn equally large, however far apart their edges are.
#[derive(Clone, Debug)]
pub struct CellMap {
    measure: String,
    axes: [(String, Vec<f64>); 2],
    cells: Vec<FilledCell>,
}

#[derive(Clone, Debug)]
struct FilledCell {
    column: usize,
    row: usize,
    value: f64,
    hint: String,
}

impl CellMap {
    /// An empty map. `measure` names what the colour shows. Each axis is a name and the edges of its cells.
    pub fn new(measure: &str, axes: [(String, Vec<f64>); 2]) -> Self {
        Self {
            measure: measure.into(),
            axes,
            cells: Vec::new(),
        }
    }

    /// Colours the cell at a column and row, counted from the lower left. The hint shows under the pointer.
    pub fn fill(&mut self, cell: [usize; 2], value: f64, hint: String) {
        let [column, row] = cell;
        self.cells.push(FilledCell {
            column,
            row,
            value,
            hint,
        });
    }

    pub(crate) fn figure(&self) -> Markup {
        let [min, max] = extent(self.cells.iter().map(|cell| cell.value)).unwrap_or([0.0; 2]);
        let share = |value: f64| (value - min) / (max - min).max(f64::MIN_POSITIVE);
        let [(x_name, x_edges), (y_name, y_edges)] = &self.axes;
        let cell_width_px = SIDE_PX / cell_count(x_edges) as f64;
        let cell_height_px = SIDE_PX / cell_count(y_edges) as f64;
        let x_px = |edge: usize| format!("{:.1}", LEFT_PX + cell_width_px * edge as f64);
        let y_px = |edge: usize| format!("{:.1}", BOTTOM_PX - cell_height_px * edge as f64);
        html! {
            figure.wide {
                svg width=(KEY_LEFT_PX + 100.0) height=(BOTTOM_PX + 50.0)
                    font-size="14" text-anchor="middle" shape-rendering="crispEdges" {
                    rect x=(LEFT_PX) y=(TOP_PX) width=(SIDE_PX) height=(SIDE_PX) fill=(PANEL) stroke="#dde1e8" {}
                    @for cell in &self.cells {
                        rect x=(x_px(cell.column)) y=(y_px(cell.row + 1)) width=(cell_width_px) height=(cell_height_px)
                            fill=(colour(share(cell.value))) { title { (cell.hint) } }
                    }
                    @for (edge, label) in ticks(x_edges) { text x=(x_px(edge)) y=(BOTTOM_PX + 20.0) { (label) } }
                    @for (edge, label) in ticks(y_edges) {
                        text x=(LEFT_PX - 8.0) y=(y_px(edge)) dy="5" text-anchor="end" { (label) }
                    }
                    text x=(LEFT_PX + 0.5 * SIDE_PX) y=(BOTTOM_PX + 42.0) { (x_name) }
                    (upright_text(14.0, y_name))
                    (self.colour_key(min, max))
                }
            }
        }
    }

    fn colour_key(&self, min: f64, max: f64) -> Markup {
        let step_px = SIDE_PX / f64::from(KEY_STEPS);
        html! {
            @for step in (0..KEY_STEPS).map(f64::from) {
                rect x=(KEY_LEFT_PX) y=(BOTTOM_PX - step_px * (step + 1.0)) width="18" height=(step_px)
                    fill=(colour(step / f64::from(KEY_STEPS - 1))) {}
            }
            @for (value, y_px) in [(min, BOTTOM_PX), (max, TOP_PX + 10.0)] {
                text x=(KEY_LEFT_PX + 24.0) y=(y_px) text-anchor="start" { (label(value, max - min)) }
            }
            (upright_text(KEY_LEFT_PX + 40.0, &self.measure))
        }
    }
}

/// Text that reads upwards, halfway up the map.
fn upright_text(x_px: f64, words: &str) -> Markup {
    html! { text transform=(format!("translate({x_px} {}) rotate(-90)", TOP_PX + 0.5 * SIDE_PX)) { (words) } }
}

fn cell_count(edges: &[f64]) -> usize {
    edges.len().max(2) - 1
}

/// The index and label of each edge that gets a tick.
fn ticks(edges: &[f64]) -> impl Iterator<Item = (usize, String)> {
    let span = match edges {
        [first, .., last] => last - first,
        _ => 0.0,
    };
    let stride = cell_count(edges).div_ceil(MAX_TICKS);
    edges
        .iter()
        .map(move |edge| label(*edge, span))
        .enumerate()
        .step_by(stride)
}

/// Writes a value with enough decimals to show a hundredth of the span.
fn label(value: f64, span: f64) -> String {
    let decimals = if span > 0.0 {
        (2.0 - span.log10().floor()).clamp(0.0, 6.0) as usize
    } else {
        2
    };
    format!("{value:.decimals$}")
}

fn colour(share: f64) -> String {
    let along = share.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
    let stop = (along as usize).min(RAMP.len() - 2);
    let from = RAMP[stop];
    let to = RAMP[stop + 1];
    let blend = along - stop as f64;
    let [red, green, blue] = [0, 1, 2].map(|channel| (from[channel] + blend * (to[channel] - from[channel])) as u8);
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
        assert!(
            svg.contains(r##"x="76.0" y="312.0" width="300" height="300" fill="#0f195a""##),
            "{svg}"
        );
        assert!(
            svg.contains(r##"x="376.0" y="12.0" width="300" height="300" fill="#ffe58c""##),
            "{svg}"
        );
        assert!(!svg.contains("<b>"));
    }
}
