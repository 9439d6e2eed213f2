//! A table of correlations, coloured by sign and strength.

use maud::html;

use crate::Page;

const CELL_PX: usize = 42;
const ROW_PX: usize = 28;
const NAMES_PX: usize = 186;
const HEAD_PX: usize = 176;

impl Page {
    /// Adds a value from -1 to 1 for each row and column. `None` is a dash.
    pub fn correlations(&mut self, columns: &[&str], rows: &[(&str, Vec<Option<f64>>)]) {
        let x_px = |column: usize| NAMES_PX + CELL_PX * column;
        let y_px = |row: usize| HEAD_PX + ROW_PX * row;
        let size = format!("0 0 {} {}", x_px(columns.len() + 2), y_px(rows.len()) + 4);
        self.parts.push(html! {
            figure { svg viewBox=(size) style=(format!("width:100%;max-width:{}px", x_px(columns.len() + 2))) font-size="13" {
                @for (column, name) in columns.iter().enumerate() {
                    text transform=(format!("translate({} {}) rotate(-60)", x_px(column) + CELL_PX / 2, HEAD_PX - 6)) { (name) }
                }
                @for (row, (name, values)) in rows.iter().enumerate() {
                    text x=(NAMES_PX - 8) y=(y_px(row) + 18) text-anchor="end" { (name) }
                    @for (column, value) in values.iter().enumerate() {
                        @let (fill, ink) = shade(value.unwrap_or(0.0));
                        rect x=(x_px(column)) y=(y_px(row)) width=(CELL_PX - 1) height=(ROW_PX - 1) fill=(fill) {}
                        text x=(x_px(column) + CELL_PX / 2) y=(y_px(row) + 18) text-anchor="middle" font-size="12" fill=(ink) {
                            (value.map_or("–".into(), |value| format!("{:.2}", (100.0 * value).round() / 100.0 + 0.0)))
                        }
                    }
                }
            } }
        });
    }
}

/// Brown below zero and blue above, with an ink that shows on it.
fn shade(value: f64) -> (String, &'static str) {
    let (hue, strength) = (if value < 0.0 { 30 } else { 208 }, value.abs().min(1.0));
    let fill = format!("hsl({hue} 70% {:.0}%)", 98.0 - 64.0 * strength.powf(1.4));
    (fill, if strength > 0.8 { "#fff" } else { "#141a28" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_is_written_and_names_stay_text() {
        let mut page = Page::new("");
        page.correlations(&["<q>", "b", "c"], &[("<q>", vec![Some(-0.5), Some(-0.001), None])]);
        let html = page.html();
        assert!([">-0.50<", ">0.00<", ">–<"].iter().all(|text| html.contains(text)) && !html.contains("<q>"));
    }
}
