use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::plot::COLOURS;
use crate::{Plot, PlotError};

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #141a28; background: #fff; max-width: 1040px; margin: 2em auto; padding: 0 1em }
h1 { border-bottom: 5px solid #ffc835 } h2 { margin: 1.8em 0 0.2em } p { max-width: 46em; margin: 0.4em 0 }
table { border-collapse: collapse; margin: 0.8em 0; font-variant-numeric: tabular-nums }
th, td { padding: 0.3em 1em; text-align: right; border-bottom: 1px solid #dde1e8 } th:first-child { text-align: left }
.marked { font-weight: 700; background: #fff1c4 }
.plots { display: flex; flex-wrap: wrap; gap: 0.5em } figure { margin: 0 } figcaption { font-weight: 600; padding-left: 56px }
.key span { margin-right: 1.2em; white-space: nowrap } .key i { display: inline-block; width: 1.6em; height: 4px; margin-right: 0.4em; vertical-align: middle }
";

/// One cell of a table.
#[derive(Clone, Debug)]
pub struct Cell {
    /// What it says.
    pub text: String,
    /// Whether it stands out.
    pub is_marked: bool,
}

/// A page that needs no other file, built from top to bottom.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    parts: Vec<Markup>,
}

impl Page {
    /// An empty page.
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), parts: Vec::new() }
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) {
        self.parts.push(html! { h2 { (text) } });
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, text: &str) {
        self.parts.push(html! { p { (text) } });
    }

    /// `columns` begins with the heading of the rows' names.
    pub fn table(&mut self, columns: &[&str], rows: &[(String, Vec<Cell>)]) {
        self.parts.push(html! {
            table {
                tr { @for column in columns { th scope="col" { (column) } } }
                @for (name, cells) in rows {
                    tr { th scope="row" { (name) } @for cell in cells { td.marked[cell.is_marked] { (cell.text) } } }
                }
            }
        });
    }

    /// Plots side by side, under one key: they must have the same lines.
    pub fn plots(&mut self, plots: &[Plot]) -> Result<(), PlotError> {
        let drawn: Vec<String> = plots.iter().map(Plot::svg).collect::<Result<_, _>>()?;
        let names = plots.iter().take(1).flat_map(|plot| &plot.lines).map(|(name, _)| name);
        self.parts.push(html! {
            p.key {
                @for (name, colour) in names.zip(COLOURS.iter().cycle()) {
                    span { i style={ "background: rgb(" (colour.0) "," (colour.1) "," (colour.2) ")" } {} (name) } " "
                }
            }
            .plots { @for (plot, svg) in plots.iter().zip(drawn) { figure { figcaption { (plot.title) } (PreEscaped(svg)) } } }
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
        page.heading(nasty);
        page.paragraph(nasty);
        page.table(&[nasty], &[(nasty.into(), vec![Cell { text: nasty.into(), is_marked: true }])]);
        page.plots(&[plot]).unwrap();
        assert!(!page.html().contains("<script"));
        assert_eq!(page.html().matches("&lt;script&gt;&amp;").count(), 11);
    }
}
