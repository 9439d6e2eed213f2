//! Diverging stacked bars, for answers on a scale.

use maud::{Markup, html};

/// From brown through grey to blue, which colour-blind readers can order too.
fn shade(point: usize, points: usize) -> String {
    let lean = 2.0 * point as f64 / (points.max(2) - 1) as f64 - 1.0;
    let (hue, ink) = (if lean < 0.0 { 30 } else { 208 }, if lean.abs() > 0.7 { "#fff" } else { "#141a28" });
    format!("background:hsl({hue} {:.0}% {:.0}%);color:{ink}", 70.0 * lean.abs().sqrt(), 86.0 - 48.0 * lean * lean)
}

pub(crate) fn diverging(points: &[String], rows: &[(String, Vec<usize>)], stamp: Option<&str>) -> Markup {
    let bar = |counts: &[usize]| {
        let half_percent = |count: usize| 50.0 * count as f64 / counts.iter().sum::<usize>().max(1) as f64;
        // A middle point lies half on each side.
        let below = [counts.len() / 2, counts.len().div_ceil(2)].map(|end| half_percent(counts[..end].iter().sum()));
        html! {
            span style=(format!("width:{:.2}%", 50.0 - 0.5 * (below[0] + below[1]))) {}
            @for (point, count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
                span style=(format!("width:{:.2}%;{}", half_percent(*count), shade(point, counts.len()))) { (count) }
            }
        }
    };
    html! {
        table.bars {
            @if let Some(stamp) = stamp { caption { (stamp) } }
            @for (name, counts) in rows { tr { th scope="row" { (name) } td { div { (bar(counts)) } } } }
        }
        p.key { @for (point, name) in points.iter().enumerate() { span { b style=(shade(point, points.len())) {} (name) } " " } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_of_the_scale_lies_on_the_axis() {
        let start = |counts: Vec<usize>| diverging(&[], &[(String::new(), counts)], None).into_string();
        assert!(
            start(vec![1, 2, 1]).contains("\"width:25.00%\"") && start(vec![3, 0, 0, 1]).contains("\"width:12.50%\"")
        );
    }
}
