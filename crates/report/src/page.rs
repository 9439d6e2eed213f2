//! A page, and the text, tables and figures that can be added to it.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::cell_map::CellMap;
use crate::map::Map;
use crate::plot::{Plot, PlotError};
use crate::scatter::Scatter;
use crate::tree::Tree;
use crate::{bars, matrix};

const STYLE: &str = include_str!("page.css");

/// One cell of a table.
#[derive(Clone, Debug)]
pub struct Cell {
    text: String,
    is_marked: bool,
    is_words: bool,
}

impl Cell {
    /// A cell for a number, aligned to the right.
    pub fn new(text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            is_marked: false,
            is_words: false,
        }
    }

    /// A cell for running text, aligned to the left and wrapped.
    pub fn words(text: impl ToString) -> Self {
        Self {
            is_words: true,
            ..Self::new(text)
        }
    }

    /// Highlights the cell if `is_marked` is true.
    pub fn marked_if(self, is_marked: bool) -> Self {
        Self { is_marked, ..self }
    }
}

/// A page that needs no other file, built from top to bottom.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    stamp: Option<String>,
    parts: Vec<Markup>,
}

impl Page {
    /// An empty page.
    pub fn new(title: &str) -> Self {
        Self {
            title: title.into(),
            stamp: None,
            parts: Vec::new(),
        }
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) {
        self.parts.push(html! { h2 { (text) } });
    }

    /// Puts these words on every later table and figure, so that none is copied without them.
    pub fn stamp(&mut self, words: &str) {
        self.stamp = Some(words.into());
    }

    /// Starts a part of a section.
    pub fn subheading(&mut self, text: &str) {
        self.parts.push(html! { h3 { (text) } });
    }

    /// Adds a paragraph that must not be missed.
    pub fn warning(&mut self, text: &str) {
        self.parts.push(html! { p.warning { (text) } });
    }

    /// Adds a line to write on.
    pub fn blank(&mut self) {
        self.parts.push(html! { p.blank {} });
    }

    /// Keeps everything that `add` adds on one printed sheet, if it fits.
    pub fn together(&mut self, add: impl FnOnce(&mut Self)) {
        let first = self.parts.len();
        add(self);
        let parts = self.parts.split_off(first);
        self.parts.push(html! { section { @for part in parts { (part) } } });
    }

    /// Folds everything that `add` adds under one line, which the reader can open.
    pub fn folded(&mut self, summary: &str, add: impl FnOnce(&mut Self)) {
        let first = self.parts.len();
        add(self);
        let parts = self.parts.split_off(first);
        self.parts
            .push(html! { details { summary { (summary) } @for part in parts { (part) } } });
    }

    /// Adds a sentence that is meant to be copied.
    pub fn quotable(&mut self, text: &str) {
        self.parts.push(html! { p.quotable { (text) } });
    }

    /// Adds maps side by side.
    pub fn maps(&mut self, maps: &[Map]) {
        self.parts.push(html! { .maps { @for map in maps { (map.figure()) } } });
    }

    /// Adds a heat map of an archive.
    pub fn cell_map(&mut self, map: &CellMap) {
        self.parts.push(map.figure());
    }

    /// Adds views of embeddings side by side.
    pub fn scatters(&mut self, scatters: &[Scatter]) {
        self.parts
            .push(html! { .maps { @for scatter in scatters { (scatter.figure()) } } });
    }

    /// Adds a dendrogram, with `axis` as the name of its distance.
    pub fn tree(&mut self, tree: &Tree, axis: &str) {
        self.parts.push(tree.figure(axis));
    }

    /// Adds a correlation matrix, with a value from -1 to 1 for each row and column. `None` is shown as a dash.
    pub fn correlations(&mut self, columns: &[&str], rows: &[(&str, Vec<Option<f64>>)]) {
        self.parts.push(matrix::figure(columns, rows));
    }

    /// Adds bars that spread either way from the middle of a scale. Each row counts the answers at each of `points`.
    pub fn diverging_bars(&mut self, points: &[String], rows: &[(String, Vec<usize>)]) {
        self.parts.push(bars::diverging(points, rows, self.stamp.as_deref()));
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, text: &str) {
        self.parts.push(html! { p { (text) } });
    }

    /// Adds a table. Each row is a name and its cells, and `columns` begins with the heading of the names.
    pub fn table(&mut self, columns: &[&str], rows: &[(String, Vec<Cell>)]) {
        let is_words = |column: usize| {
            column > 0
                && rows
                    .iter()
                    .filter_map(|(_, cells)| cells.get(column - 1))
                    .any(|cell| cell.is_words)
        };
        self.parts.push(html! {
            .wide { table {
                @if let Some(stamp) = &self.stamp { caption { (stamp) } }
                tr {
                    @for (index, column) in columns.iter().enumerate() {
                        th.words[is_words(index)] scope="col" { (column) }
                    }
                }
                @for (name, cells) in rows {
                    tr {
                        th scope="row" { (name) }
                        @for cell in cells { td.marked[cell.is_marked].words[cell.is_words] { (cell.text) } }
                    }
                }
            } }
        });
    }

    /// Adds plots side by side. They share the key of the first, so they must have the same series in the same order.
    pub fn plots(&mut self, plots: &[Plot]) -> Result<(), PlotError> {
        self.maps_and_plots(&[], plots)
    }

    /// Adds a row of maps followed by plots, which share a key as in [`Page::plots`].
    pub fn maps_and_plots(&mut self, maps: &[Map], plots: &[Plot]) -> Result<(), PlotError> {
        let figures: Vec<Markup> = plots.iter().map(Plot::figure).collect::<Result<_, _>>()?;
        self.parts.push(html! {
            @if let Some(stamp) = &self.stamp { p.stamp { (stamp) } }
            p.key {
                @if let Some(first) = plots.first() {
                    @for (name, colour) in first.key() { span { i style={ "background: " (colour) } {} (name) } " " }
                }
            }
            .plots {
                @for map in maps { .maps { (map.figure()) } }
                @for figure in figures { (figure) }
            }
        });
        Ok(())
    }

    /// The page as a complete HTML document.
    pub fn html(&self) -> String {
        html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (self.title) }
                    style { (PreEscaped(STYLE)) }
                }
                body { h1 { (self.title) } @for part in &self.parts { (part) } }
            }
        }
        .into_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_every_place() {
        let nasty = "<script>&";
        let mut page = Page::new(nasty);
        let mut plot = Plot::new(nasty, (nasty, 0.0..1.0), (nasty, 0.0..1.0));
        plot.line(nasty, [(0.0, 0.0), (1.0, 1.0)]);
        page.stamp(nasty);
        page.heading(nasty);
        page.subheading(nasty);
        page.warning(nasty);
        page.maps(&[Map::new(nasty, vec![[0.0, 0.0], [1.0, 1.0]])]);
        page.diverging_bars(&[nasty.into()], &[(nasty.into(), vec![1])]);
        page.paragraph(nasty);
        page.table(&[nasty], &[(nasty.into(), vec![Cell::new(nasty).marked_if(true)])]);
        page.plots(&[plot]).unwrap();
        assert!(!page.html().contains("<script"));
        assert_eq!(page.html().matches("&lt;script&gt;&amp;").count(), 19);
    }
}
