//! A table of correlations, coloured by sign and strength.

use maud::{Markup, html};

use crate::colours::{INK, WHITE, diverging_hue};

const CELL_PX: usize = 42;
const ROW_PX: usize = 28;
const NAMES_PX: usize = 186;
const HEAD_PX: usize = 176;

/// Draws a value from -1 to 1 for each row and column, or a dash for `None`.
pub(crate) fn figure(columns: &[&str], rows: &[(&str, Vec<Option<f64>>)]) -> Markup {
    // The slanted names of the last columns need the width of two more.
    let width_px = left_px(columns.len() + 2);
    let view_box = format!("0 0 {width_px} {}", top_px(rows.len()) + 4);
    let slanted = |column: usize| {
        format!(
            "translate({} {}) rotate(-60)",
            left_px(column) + CELL_PX / 2,
            HEAD_PX - 6
        )
    };
    html! {
        figure { svg viewBox=(view_box) style=(format!("width:100%;max-width:{width_px}px")) font-size="13" {
            @for (column, name) in columns.iter().enumerate() { text transform=(slanted(column)) { (name) } }
            @for (row, (name, values)) in rows.iter().enumerate() {
                text x=(NAMES_PX - 8) y=(top_px(row) + 18) text-anchor="end" { (name) }
                @for (column, value) in values.iter().enumerate() { (cell(column, row, *value)) }
            }
        } }
    }
}

fn left_px(column: usize) -> usize {
    NAMES_PX + CELL_PX * column
}

fn top_px(row: usize) -> usize {
    HEAD_PX + ROW_PX * row
}

fn cell(column: usize, row: usize, value: Option<f64>) -> Markup {
    let label = match value {
        // Adding zero turns -0 into 0.
        Some(value) => format!("{:.2}", (100.0 * value).round() / 100.0 + 0.0),
        None => "–".into(),
    };
    let value = value.unwrap_or(0.0);
    let strength = value.abs().min(1.0);
    let fill = format!(
        "hsl({} 70% {:.0}%)",
        diverging_hue(value),
        98.0 - 64.0 * strength.powf(1.4)
    );
    let ink = if strength > 0.8 { WHITE } else { INK };
    html! {
        rect x=(left_px(column)) y=(top_px(row)) width=(CELL_PX - 1) height=(ROW_PX - 1) fill=(fill) {}
        text x=(left_px(column) + CELL_PX / 2) y=(top_px(row) + 18) text-anchor="middle" font-size="12" fill=(ink) {
            (label)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_is_written_and_names_stay_text() {
        let html = figure(&["<q>", "b", "c"], &[("<q>", vec![Some(-0.5), Some(-0.001), None])]).into_string();
        assert!([">-0.50<", ">0.00<", ">–<"].iter().all(|text| html.contains(text)));
        assert!(!html.contains("<q>"));
    }
}
