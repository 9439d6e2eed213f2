//! Importing `.xlsx` files.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::fixture::{Lab, assert_says};
use crate::importing::{SURVEY, assert_mentions, import_mapped, import_table, stored};

/// The second style shows a number as a date.
const STYLES: &str = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook whose sheets are called `S0`, `S1` and so on, from the XML of their rows.
fn workbook(sheets: &[&str], styles: &str) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    };
    let mut list = String::new();
    let mut links = String::new();
    for (index, rows) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="S{index}" sheetId="{index}" r:id="r{index}"/>"#);
        links +=
            &format!(r#"<Relationship Id="r{index}" Type="{RELATIONS}/worksheet" Target="worksheets/{index}.xml"/>"#);
        add(
            &format!("xl/worksheets/{index}.xml"),
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
    }
    let root = format!(r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#);
    add("_rels/.rels", &format!("<Relationships>{root}</Relationships>"));
    add(
        "xl/workbook.xml",
        &format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{list}</sheets></workbook>"#),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        &format!("<Relationships>{links}</Relationships>"),
    );
    add("xl/styles.xml", styles);
    archive.finish().unwrap().into_inner()
}

/// A row of cells. One that starts with `<` is XML already.
fn row(cells: &[&str]) -> String {
    let cell = |text: &&str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) if text.starts_with('<') => text.to_string(),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    format!("<row>{}</row>", cells.iter().map(cell).collect::<String>())
}

fn hours(cell: &str) -> String {
    row(&["participant", "hours"]) + &row(&["7.0", cell])
}

#[test]
fn the_sheet_with_answers_is_found_and_two_need_a_map() {
    let lab = Lab::new(SURVEY);
    let book = workbook(&[&row(&["Read me"]), &hours("0.30000000000000004")], STYLES);
    assert_mentions(&import_table(&lab, book).unwrap().notes, "only `S1` is read");
    assert_eq!(stored(&lab), ["7 hours=0.3"]);

    let lab = Lab::new(SURVEY);
    let book = workbook(&[&hours("1"), &hours("2")], STYLES);
    assert_says(import_table(&lab, &book), &["`S0`, `S1`", "sheet = "]);
    import_mapped(&lab, &book, "sheet = 's1'").unwrap();
    assert_eq!(stored(&lab), ["7 hours=2"]);
}

#[test]
fn a_date_or_an_error_is_no_answer() {
    let lab = Lab::new(SURVEY);
    let import = |cell: &str| import_table(&lab, workbook(&[&hours(cell)], STYLES));
    assert_says(
        import(r#"<c s="1"><v>46144</v></c>"#),
        &["line 2: in the sheet `S0`", "the date 2026-05-02"],
    );
    assert_says(import(r#"<c s="1"><v>1e300</v></c>"#), &["the date"]);
    assert_says(import(r#"<c t="e"><v>#DIV/0!</v></c>"#), &["the error `#DIV/0!`"]);
    assert_eq!(import(r#"<c t="e"><v>#N/A</v></c>"#).unwrap().missing, 1);
}

#[test]
fn a_far_cell_costs_one_row_and_too_many_are_refused() {
    let far = |line: usize| format!(r#"<row r="{line}"><c r="XFD{line}"><v>1</v></c></row>"#);
    let lab = Lab::new(SURVEY);
    let one = hours("3") + &far(1_048_576);
    assert_eq!(import_table(&lab, workbook(&[&one], STYLES)).unwrap().answers, 1);
    let many: String = (1..300).map(far).collect();
    assert_says(import_table(&lab, workbook(&[&many], STYLES)), &["at most", "cells"]);
}

#[test]
fn an_archive_that_is_cut_off_or_swells_is_refused() {
    let lab = Lab::new(SURVEY);
    let book = workbook(&[&hours("3")], STYLES);
    assert_says(import_table(&lab, &book[..book.len() / 2]), &["in.csv", "damaged"]);
    let swollen = workbook(&[&hours("3")], &" ".repeat(5 << 20));
    assert_says(import_table(&lab, swollen), &["at most 4 MiB of styles"]);
}
