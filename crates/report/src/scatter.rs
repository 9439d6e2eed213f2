//! Points of an embedding, as coloured dots or as small outlines. Its axes have no unit, and are not drawn.

use maud::{Markup, html};

use crate::Page;

const SMALL_PX: f32 = 240.0;
const LARGE_PX: f32 = 500.0;
/// Outlines are shown at most one to a square of this size.
const OUTLINE_PX: f32 = 56.0;
const KEY_STEPS: u8 = 20;

/// One view of an embedding.
#[derive(Clone, Debug)]
pub struct Scatter {
    caption: String,
    figure: Markup,
}

impl Scatter {
    /// Dots from yellow to dark blue by the rank of their values, so that one outlier does not take all the colours.
    pub fn coloured(caption: &str, points: &[[f32; 2]], values: &[f64]) -> Self {
        let mut sorted = values.to_vec();
        sorted.sort_by(f64::total_cmp);
        let share = |value: f64| {
            let ranks =
                sorted.partition_point(|other| *other < value) + sorted.partition_point(|other| *other <= value);
            0.5 * ranks as f32 / sorted.len() as f32
        };
        let (key_px, step_px) = (0.25 * SMALL_PX, 0.5 * SMALL_PX / f32::from(KEY_STEPS));
        let ends = [(sorted.first(), key_px - 6.0, "end"), (sorted.last(), SMALL_PX - key_px + 6.0, "start")];
        let figure = html! {
            svg width=(SMALL_PX) height=(SMALL_PX + 22.0) font-size="12" {
                (frame(SMALL_PX))
                @for (at_px, value) in placed_px(points, SMALL_PX, 10.0).into_iter().zip(values) {
                    (dot(at_px, points.len(), &colour(share(*value))))
                }
                @for step in (0..KEY_STEPS).map(f32::from) {
                    rect x=(key_px + step * step_px) y=(SMALL_PX + 7.0) width=(step_px) height="9"
                        fill=(colour((step + 0.5) / f32::from(KEY_STEPS))) {}
                }
                @for (value, x_px, anchor) in ends {
                    @if let Some(value) = value { text x=(x_px) y=(SMALL_PX + 16.0) text-anchor=(anchor) { (three_digits(*value)) } }
                }
            }
        };
        Self { caption: caption.into(), figure }
    }

    /// Outlines at their points wherever there is room, all to one scale, and dots for the rest. Each is coloured by
    /// its group: blue, brown, then green.
    pub fn outlines(caption: &str, points: &[[f32; 2]], outlines: &[&[[f32; 2]]], groups: &[usize]) -> Self {
        let reach = outlines
            .iter()
            .flat_map(|outline| outline.as_flattened())
            .fold(f32::MIN_POSITIVE, |most, at| most.max(at.abs()));
        let scale = 0.57 * OUTLINE_PX / reach;
        let mut shown: Vec<([f32; 2], &[[f32; 2]], &str)> = Vec::new();
        let mut dots = Vec::new();
        for ((at_px, outline), group) in
            placed_px(points, LARGE_PX, 0.66 * OUTLINE_PX).into_iter().zip(outlines).zip(groups)
        {
            let ink = ["#00488c", "#b35400", "#007a5a"][group % 3];
            let is_clear =
                |other_px: [f32; 2]| (at_px[0] - other_px[0]).hypot(1.2 * (at_px[1] - other_px[1])) > OUTLINE_PX;
            if shown.iter().all(|other| is_clear(other.0)) {
                shown.push((at_px, outline, ink));
            } else {
                dots.push(dot(at_px, points.len(), ink));
            }
        }
        let figure = html! {
            svg width=(LARGE_PX) height=(LARGE_PX) {
                (frame(LARGE_PX))
                g opacity="0.22" { @for dot in dots { (dot) } }
                @for ([x_px, y_px], outline, ink) in shown {
                    @let corners = outline.iter().map(|[x, y]| format!("{:.1},{:.1} ", x_px + scale * x, y_px - scale * y));
                    polygon points=(corners.collect::<String>()) fill="#fff" stroke=(ink) stroke-width="1.6" stroke-linejoin="round" {}
                }
            }
        };
        Self { caption: caption.into(), figure }
    }
}

impl Page {
    /// Adds views of embeddings side by side.
    pub fn scatters(&mut self, scatters: &[Scatter]) {
        self.parts.push(html! {
            .maps { @for scatter in scatters {
                figure { figcaption style="max-width:none" { (scatter.caption) } (scatter.figure) }
            } }
        });
    }
}

/// To three significant digits, or to the unit from 100 on.
pub fn three_digits(value: f64) -> String {
    let decimals = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).clamp(0.0, 5.0) };
    format!("{value:.*}", decimals as usize)
}

fn frame(side_px: f32) -> Markup {
    html! { rect width=(side_px) height=(side_px) rx="4" fill="#f4f5f8" {} }
}

fn dot([x_px, y_px]: [f32; 2], among: usize, fill: &str) -> Markup {
    let radius_px = (45.0 / (among as f32).sqrt()).clamp(2.0, 4.5);
    html! { circle cx=(x_px.round()) cy=(y_px.round()) r=(format!("{radius_px:.1}")) fill=(fill) {} }
}

/// Each axis is stretched to fill the square, with y up.
fn placed_px(points: &[[f32; 2]], side_px: f32, margin_px: f32) -> Vec<[f32; 2]> {
    let ends = [0, 1]
        .map(|axis| [f32::min, f32::max].map(|pick| points.iter().map(|at| at[axis]).reduce(pick).unwrap_or(0.0)));
    let along_px = |value: f32, [least, most]: [f32; 2]| {
        margin_px + (side_px - 2.0 * margin_px) * if most > least { (value - least) / (most - least) } else { 0.5 }
    };
    points.iter().map(|&[x, y]| [along_px(x, ends[0]), side_px - along_px(y, ends[1])]).collect()
}

/// Ever darker, so that the order survives any colour blindness.
fn colour(share: f32) -> String {
    format!("oklch({:.0}% .14 {:.0})", 87.0 - 57.0 * share, 90.0 + 185.0 * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_fill_the_square_and_one_alone_is_in_its_middle() {
        assert_eq!(placed_px(&[[1.0, 5.0], [3.0, 9.0]], 100.0, 10.0), [[10.0, 90.0], [90.0, 10.0]]);
        assert_eq!(placed_px(&[[1.0, 5.0]], 100.0, 10.0), [[50.0, 50.0]]);
    }

    #[test]
    fn an_outline_with_no_room_becomes_a_dot() {
        let outline: &[[f32; 2]] = &[[0.0, 1.0], [1.0, 0.0], [-1.0, 0.0]];
        let scatter = Scatter::outlines("", &[[0.0, 0.0], [0.1, 0.0], [9.0, 9.0]], &[outline; 3], &[0, 0, 1]);
        let svg = scatter.figure.into_string();
        assert_eq!([svg.matches("<polygon").count(), svg.matches("<circle").count()], [2, 1]);
    }

    #[test]
    fn numbers_keep_three_digits() {
        assert_eq!([0.0, 0.012345, -2.5, 1234.4].map(three_digits), ["0", "0.0123", "-2.50", "1234"]);
    }
}
