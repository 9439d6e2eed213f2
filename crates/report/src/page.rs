use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::plot::COLOURS;
use crate::{CellMap, Map, Plot, PlotError, bars};

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #141a28; background: #fff; max-width: 1040px; margin: 2em auto; padding: 0 1em }
h1 { border-bottom: 5px solid #ffc835 } h2 { margin: 1.8em 0 0.2em } p { max-width: 46em; margin: 0.4em 0 }
table { border-collapse: collapse; margin: 0.8em 0; font-variant-numeric: tabular-nums }
th, td { padding: 0.3em 0.7em; text-align: right; border-bottom: 1px solid #dde1e8 } th:first-child { text-align: left }
.marked { font-weight: 700; background: #fff1c4 }
.plots { display: flex; flex-wrap: wrap; gap: 0.5em } figure { margin: 0 } figcaption { font-weight: 600; padding-left: 56px }
.key span { margin-right: 1.2em; white-space: nowrap } .key i { display: inline-block; width: 1.6em; height: 4px; margin-right: 0.4em; vertical-align: middle }
h3 { margin: 1.4em 0 0.1em } h2 + p, h3 + p { color: #454f63 } th:first-child { padding-left: 0.3em } th[scope=row] { font-weight: 500 } td { white-space: nowrap }
.words { text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; max-width: 44em } .wide { overflow-x: auto }
caption, .stamp { text-align: left; font-size: 0.75em; font-weight: 700; letter-spacing: 0.05em; text-transform: uppercase; color: #9a3b00; white-space: nowrap }
.warning { border-left: 5px solid #d55e00; background: #fff3ea; padding: 0.6em 1em; margin: 0.8em 0 }
.bars td { padding: 0.15em 0; width: 720px; border: 0; background: linear-gradient(#141a28, #141a28) 50% / 1px 100% no-repeat } .bars th { border: 0 }
.bars div { display: flex } .bars span { text-align: center; font-size: 0.8em; line-height: 2; overflow: hidden } .key b { display: inline-block; width: 1em; height: 1em; margin-right: 0.3em; vertical-align: -0.15em }
.maps { display: flex; flex-wrap: wrap; gap: 0.6em 1.4em; margin: 0.6em 0 } .maps figcaption { padding: 0; text-align: center; font-size: 0.85em; max-width: 220px; overflow-wrap: anywhere }
.blank { border-bottom: 1px solid #888; height: 2em; max-width: none } section { break-inside: avoid }
@media print { body { margin: 0; font-size: 12px } * { print-color-adjust: exact } }
";

/// One cell of a table.
#[derive(Clone, Debug)]
pub struct Cell {
    text: String,
    is_marked: bool,
    is_words: bool,
}

impl Cell {
    /// A figure, which lines up at the right.
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_marked: false, is_words: false }
    }

    /// Running text, which wraps.
    pub fn words(text: impl ToString) -> Self {
        Self { is_words: true, ..Self::new(text) }
    }

    /// Makes it stand out.
    pub fn marked_if(self, is_marked: bool) -> Self {
        Self { is_marked, ..self }
    }
}

/// A page that needs no other file, built from top to bottom.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    stamp: Option<String>,
    pub(crate) parts: Vec<Markup>,
}

impl Page {
    /// An empty page.
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), stamp: None, parts: Vec::new() }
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

    /// Adds what is printed on one sheet if it can be.
    pub fn together(&mut self, add: impl FnOnce(&mut Self)) {
        let first = self.parts.len();
        add(self);
        let parts = self.parts.split_off(first);
        self.parts.push(html! { section { @for part in parts { (part) } } });
    }

    /// Adds maps side by side.
    pub fn maps(&mut self, maps: &[Map]) {
        self.parts.push(html! { .maps { @for map in maps { (map.figure()) } } });
    }

    /// Adds a heat map of an archive.
    pub fn cell_map(&mut self, map: &CellMap) {
        self.parts.push(map.figure());
    }

    /// Each row counts the answers at each of `points`; the bars spread either way from the scale's middle.
    pub fn diverging_bars(&mut self, points: &[String], rows: &[(String, Vec<usize>)]) {
        self.parts.push(bars::diverging(points, rows, self.stamp.as_deref()));
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, text: &str) {
        self.parts.push(html! { p { (text) } });
    }

    /// `columns` begins with the heading of the rows' names.
    pub fn table(&mut self, columns: &[&str], rows: &[(String, Vec<Cell>)]) {
        let is_words = |column: usize| {
            rows.iter().any(|(_, cells)| column > 0 && cells.get(column - 1).is_some_and(|cell| cell.is_words))
        };
        self.parts.push(html! {
            .wide { table {
                @if let Some(stamp) = &self.stamp { caption { (stamp) } }
                tr { @for (index, column) in columns.iter().enumerate() { th.words[is_words(index)] scope="col" { (column) } } }
                @for (name, cells) in rows {
                    tr { th scope="row" { (name) } @for cell in cells { td.marked[cell.is_marked].words[cell.is_words] { (cell.text) } } }
                }
            } }
        });
    }

    /// Plots side by side, under one key: they must have the same lines.
    pub fn plots(&mut self, plots: &[Plot]) -> Result<(), PlotError> {
        self.maps_and_plots(&[], plots)
    }

    /// Like [`Page::plots`], with maps at the start of the row.
    pub fn maps_and_plots(&mut self, maps: &[Map], plots: &[Plot]) -> Result<(), PlotError> {
        let drawn: Vec<String> = plots.iter().map(Plot::svg).collect::<Result<_, _>>()?;
        let names = plots.iter().take(1).flat_map(|plot| &plot.lines).map(|series| &series.name);
        self.parts.push(html! {
            @if let Some(stamp) = &self.stamp { p.stamp { (stamp) } }
            p.key {
                @for (name, colour) in names.zip(COLOURS.iter().cycle()).filter(|(name, _)| !name.is_empty()) {
                    span { i style={ "background: rgb(" (colour.0) "," (colour.1) "," (colour.2) ")" } {} (name) } " "
                }
            }
            .plots {
                @for map in maps { .maps { (map.figure()) } }
                @for (plot, svg) in plots.iter().zip(drawn) { figure { figcaption { (plot.title) } (PreEscaped(svg)) } }
            }
        });
        Ok(())
    }

    /// The whole document.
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
        let (mut page, mut plot) = (Page::new(nasty), Plot::new(nasty, (nasty, 0.0..1.0), (nasty, 0.0..1.0)));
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
