//! The points of an embedding, as coloured dots or as small outlines. The axes have no unit, and are not drawn.

use maud::{Markup, html};

use crate::axis::extent;
use crate::colours::{DARK_BLUE, PANEL, WHITE};

const SMALL_PX: f32 = 240.0;
const LARGE_PX: f32 = 500.0;
/// Outlines are shown at most one to a square of this size.
const OUTLINE_PX: f32 = 56.0;
const KEY_STEPS: u8 = 20;
/// The colours of groups: blue, brown and green.
const GROUP_COLOURS: [&str; 3] = [DARK_BLUE, "#b35400", "#007a5a"];

/// One view of an embedding.
#[derive(Clone, Debug)]
pub struct Scatter {
    caption: String,
    svg: Markup,
}

impl Scatter {
    /// A view with dots from yellow to dark blue. The colour shows the rank of each value, so that one outlier does not
    /// take most of the colours.
    pub fn coloured(caption: &str, points: &[[f32; 2]], values: &[f64]) -> Self {
        let mut sorted = values.to_vec();
        sorted.sort_by(f64::total_cmp);
        let rank_share = |value: f64| {
            let below = sorted.partition_point(|other| *other < value);
            let not_above = sorted.partition_point(|other| *other <= value);
            0.5 * (below + not_above) as f32 / sorted.len() as f32
        };
        let svg = html! {
            svg width=(SMALL_PX) height=(SMALL_PX + 22.0) font-size="12" {
                (background(SMALL_PX))
                @for (at_px, value) in placed_px(points, SMALL_PX, 10.0).into_iter().zip(values) {
                    (dot(at_px, points.len(), &colour(rank_share(*value))))
                }
                (colour_key(&sorted))
            }
        };
        Self {
            caption: caption.into(),
            svg,
        }
    }

    /// A view with an outline at each point that has room for one, all to one scale, and dots for the rest. Each is
    /// coloured by its group: blue, brown, then green.
    pub fn outlines(caption: &str, points: &[[f32; 2]], outlines: &[&[[f32; 2]]], groups: &[usize]) -> Self {
        let coordinates = outlines.iter().flat_map(|outline| outline.as_flattened());
        let max_coordinate = coordinates.fold(f32::MIN_POSITIVE, |max, coordinate| max.max(coordinate.abs()));
        let scale = 0.57 * OUTLINE_PX / max_coordinate;
        let places_px = placed_px(points, LARGE_PX, 0.66 * OUTLINE_PX);
        let mut taken_px: Vec<[f32; 2]> = Vec::new();
        let mut polygons = Vec::new();
        let mut dots = Vec::new();
        for ((at_px, outline), group) in places_px.into_iter().zip(outlines).zip(groups) {
            let ink = GROUP_COLOURS[group % GROUP_COLOURS.len()];
            let is_clear_of =
                |other_px: &[f32; 2]| (at_px[0] - other_px[0]).hypot(1.2 * (at_px[1] - other_px[1])) > OUTLINE_PX;
            if taken_px.iter().all(is_clear_of) {
                taken_px.push(at_px);
                polygons.push(polygon(at_px, outline, scale, ink));
            } else {
                dots.push(dot(at_px, points.len(), ink));
            }
        }
        let svg = html! {
            svg width=(LARGE_PX) height=(LARGE_PX) {
                (background(LARGE_PX))
                g opacity="0.22" { @for dot in dots { (dot) } }
                @for polygon in polygons { (polygon) }
            }
        };
        Self {
            caption: caption.into(),
            svg,
        }
    }

    pub(crate) fn figure(&self) -> Markup {
        html! { figure { figcaption style="max-width:none" { (self.caption) } (self.svg) } }
    }
}

/// Writes a number to three significant digits, or as a whole number from 100 on.
pub fn three_digits(value: f64) -> String {
    let decimals = if value == 0.0 {
        0.0
    } else {
        (2.0 - value.abs().log10().floor()).clamp(0.0, 5.0)
    };
    format!("{value:.*}", decimals as usize)
}

fn background(side_px: f32) -> Markup {
    html! { rect width=(side_px) height=(side_px) rx="4" fill=(PANEL) {} }
}

/// The strip of colours under a small view, between the least and the greatest value.
fn colour_key(sorted_values: &[f64]) -> Markup {
    let left_px = 0.25 * SMALL_PX;
    let step_px = 0.5 * SMALL_PX / f32::from(KEY_STEPS);
    let label = |value: f64, x_px: f32, anchor: &str| {
        html! { text x=(x_px) y=(SMALL_PX + 16.0) text-anchor=(anchor) { (three_digits(value)) } }
    };
    html! {
        @for step in (0..KEY_STEPS).map(f32::from) {
            rect x=(left_px + step * step_px) y=(SMALL_PX + 7.0) width=(step_px) height="9"
                fill=(colour((step + 0.5) / f32::from(KEY_STEPS))) {}
        }
        @if let Some(&min) = sorted_values.first() { (label(min, left_px - 6.0, "end")) }
        @if let Some(&max) = sorted_values.last() { (label(max, SMALL_PX - left_px + 6.0, "start")) }
    }
}

/// One dot, which is smaller the more points there are.
fn dot([x_px, y_px]: [f32; 2], point_count: usize, fill: &str) -> Markup {
    let radius_px = (45.0 / (point_count as f32).sqrt()).clamp(2.0, 4.5);
    html! { circle cx=(x_px.round()) cy=(y_px.round()) r=(format!("{radius_px:.1}")) fill=(fill) {} }
}

fn polygon([x_px, y_px]: [f32; 2], outline: &[[f32; 2]], scale: f32, ink: &str) -> Markup {
    let corners: String = outline
        .iter()
        .map(|[x, y]| format!("{:.1},{:.1} ", x_px + scale * x, y_px - scale * y))
        .collect();
    html! { polygon points=(corners) fill=(WHITE) stroke=(ink) stroke-width="1.6" stroke-linejoin="round" {} }
}

/// Where the points lie in a square, with y up and each axis stretched to fill it.
fn placed_px(points: &[[f32; 2]], side_px: f32, margin_px: f32) -> Vec<[f32; 2]> {
    let ends = |axis: usize| extent(points.iter().map(|point| point[axis])).unwrap_or([0.0; 2]);
    let x_ends = ends(0).map(|end| end as f32);
    let y_ends = ends(1).map(|end| end as f32);
    let along_px = |value: f32, [min, max]: [f32; 2]| {
        let share = if max > min { (value - min) / (max - min) } else { 0.5 };
        margin_px + (side_px - 2.0 * margin_px) * share
    };
    points
        .iter()
        .map(|&[x, y]| [along_px(x, x_ends), side_px - along_px(y, y_ends)])
        .collect()
}

/// A colour from yellow at 0 to dark blue at 1. It grows ever darker, so its order survives colour blindness.
fn colour(share: f32) -> String {
    format!("oklch({:.0}% .14 {:.0})", 87.0 - 57.0 * share, 90.0 + 185.0 * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_fill_the_square_and_one_alone_is_in_its_middle() {
        assert_eq!(
            placed_px(&[[1.0, 5.0], [3.0, 9.0]], 100.0, 10.0),
            [[10.0, 90.0], [90.0, 10.0]]
        );
        assert_eq!(placed_px(&[[1.0, 5.0]], 100.0, 10.0), [[50.0, 50.0]]);
    }

    #[test]
    fn an_outline_with_no_room_becomes_a_dot() {
        let outline: &[[f32; 2]] = &[[0.0, 1.0], [1.0, 0.0], [-1.0, 0.0]];
        let scatter = Scatter::outlines("", &[[0.0, 0.0], [0.1, 0.0], [9.0, 9.0]], &[outline; 3], &[0, 0, 1]);
        let svg = scatter.svg.into_string();
        assert_eq!(svg.matches("<polygon").count(), 2);
        assert_eq!(svg.matches("<circle").count(), 1);
    }

    #[test]
    fn numbers_keep_three_digits() {
        assert_eq!(
            [0.0, 0.012345, -2.5, 1234.4].map(three_digits),
            ["0", "0.0123", "-2.50", "1234"]
        );
    }
}
