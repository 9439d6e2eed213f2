//! Diverging stacked bars, for answers on a scale.

use maud::{Markup, html};

use crate::colours::{INK, WHITE, diverging_hue};

/// The CSS colours of one point of a scale, from brown through grey to blue.
fn shade(point: usize, points: usize) -> String {
    // From -1 at the first point to 1 at the last.
    let position = 2.0 * point as f64 / (points.max(2) - 1) as f64 - 1.0;
    let hue = diverging_hue(position);
    let saturation = 70.0 * position.abs().sqrt();
    let lightness = 86.0 - 48.0 * position * position;
    let ink = if position.abs() > 0.7 { WHITE } else { INK };
    format!("background:hsl({hue} {saturation:.0}% {lightness:.0}%);color:{ink}")
}

/// One bar, indented so that the middle of the scale lies on the axis.
fn bar(counts: &[usize]) -> Markup {
    let total = counts.iter().sum::<usize>().max(1);
    let width_percent = |count: usize| 50.0 * count as f64 / total as f64;
    let width_before = |point: usize| width_percent(counts[..point].iter().sum());
    // A middle point lies half on each side.
    let left_of_axis = 0.5 * (width_before(counts.len() / 2) + width_before(counts.len().div_ceil(2)));
    html! {
        span style=(format!("width:{:.2}%", 50.0 - left_of_axis)) {}
        @for (point, &count) in counts.iter().enumerate() {
            @if count > 0 {
                span style=(format!("width:{:.2}%;{}", width_percent(count), shade(point, counts.len()))) { (count) }
            }
        }
    }
}

/// A bar for each row of counts, and a key that names the points of the scale.
pub(crate) fn diverging(points: &[String], rows: &[(String, Vec<usize>)], stamp: Option<&str>) -> Markup {
    html! {
        table.bars {
            @if let Some(stamp) = stamp { caption { (stamp) } }
            @for (name, counts) in rows { tr { th scope="row" { (name) } td { div { (bar(counts)) } } } }
        }
        p.key {
            @for (point, name) in points.iter().enumerate() {
                span { b style=(shade(point, points.len())) {} (name) } " "
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_of_the_scale_lies_on_the_axis() {
        assert!(
            bar(&[1, 2, 1])
                .into_string()
                .starts_with("<span style=\"width:25.00%\"")
        );
        assert!(
            bar(&[3, 0, 0, 1])
                .into_string()
                .starts_with("<span style=\"width:12.50%\"")
        );
    }
}
