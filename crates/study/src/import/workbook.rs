//! Reading an `.xlsx` file in bounded memory.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};
use std::path::Path;

use calamine::{DataRef, Reader, SheetType, Xlsx};
use hairpin_store::{StoreError, Table};
use zip::ZipArchive;

use super::sheet::{Oddity, Row, Worksheet};

const MIB: u64 = 1 << 20;
/// A sheet's XML is several times as long as the same table in CSV.
const MAX_UNPACKED_MIB: u64 = 128;
/// Parsed styles take many times their size.
const MAX_STYLES_MIB: u64 = 4;
/// As much text as a CSV file may hold. One shared string may fill any number of cells.
const MAX_TEXT_MIB: u64 = 32;
/// Counts the empty cells to the left of a filled one too.
const MAX_CELLS: usize = 4_000_000;
const MAX_SHEETS: usize = 100;

/// Whether these are the bytes of a zip archive, as those of a workbook are.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheets that are not empty.
pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<Vec<Worksheet>, StoreError> {
    let sheets = check_unpacked_size(bytes).and_then(|()| read_sheets(bytes));
    sheets.map_err(|cause| StoreError::invalid(path, None, cause))
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this is no .xlsx workbook, or is damaged ({cause}); save it as .xlsx or CSV, or unpack it")
}

/// Unpacks every part and counts its bytes, since the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left_bytes = MAX_UNPACKED_MIB * MIB;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let size_bytes = io::copy(&mut part.take(left_bytes + 1), &mut io::sink()).map_err(damaged)?;
        if size_bytes > left_bytes {
            return Err(format!("a workbook may unpack to at most {MAX_UNPACKED_MIB} MiB"));
        }
        if is_styles && size_bytes > MAX_STYLES_MIB * MIB {
            return Err(format!(
                "a workbook may have at most {MAX_STYLES_MIB} MiB of styles; save it as CSV"
            ));
        }
        left_bytes -= size_bytes;
    }
    Ok(())
}

/// How much of a workbook has been read.
#[derive(Default)]
struct Size {
    rows: usize,
    cells: usize,
    text_bytes: usize,
}

impl Size {
    fn check(&self) -> Result<(), String> {
        if self.rows > Table::MAX_ROWS || self.cells > MAX_CELLS || self.text_bytes as u64 > MAX_TEXT_MIB * MIB {
            return Err(format!(
                "a workbook may have at most {} rows, {MAX_CELLS} cells and {MAX_TEXT_MIB} MiB of text",
                Table::MAX_ROWS
            ));
        }
        Ok(())
    }
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Worksheet>, String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let listed = workbook.sheets_metadata().to_vec();
    if listed.len() > MAX_SHEETS {
        return Err(format!("a workbook may have at most {MAX_SHEETS} sheets"));
    }
    let mut size = Size::default();
    let mut sheets: Vec<Worksheet> = Vec::new();
    for sheet in listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let rows = read_rows(&mut workbook, &sheet.name, &mut size)?;
        if !rows.is_empty() {
            sheets.push(Worksheet { name: sheet.name, rows });
        }
    }
    Ok(sheets)
}

/// Reads cell by cell, since a whole range would take memory for every empty cell too.
fn read_rows(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, size: &mut Size) -> Result<Vec<Row<'static>>, String> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut rows: Vec<Row> = Vec::new();
    let mut row = Row::default();
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let text = text_of(cell.get_value());
        size.text_bytes += text.len();
        size.check()?;
        let text = text.trim().replace("\r\n", "\n");
        if text.is_empty() {
            continue;
        }
        let (row_index, column_index) = cell.get_position();
        let line = row_index as usize + 1;
        let place = column_index as usize;
        if line < row.line || (line == row.line && place < row.cells.len()) {
            return Err(damaged(format!("the cells of row {line} are out of order")));
        }
        if line > row.line {
            rows.push(std::mem::take(&mut row));
            row.line = line;
            size.rows += 1;
        }
        size.cells += place + 1 - row.cells.len();
        size.check()?;
        row.cells.resize(place, Cow::Borrowed(""));
        row.cells.push(text.into());
        match cell.get_value() {
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
                row.oddities.insert(place, Oddity::Date);
            }
            DataRef::Error(_) => {
                row.oddities.insert(place, Oddity::Error);
            }
            _ => {}
        }
    }
    rows.push(row);
    rows.retain(|row| !row.cells.is_empty());
    Ok(rows)
}

fn text_of(value: &DataRef) -> String {
    /// The day after the last that Excel knows, 31 December 9999.
    const END_OF_DAYS: f64 = 2_958_466.0;

    match value {
        DataRef::Int(number) => number.to_string(),
        // Excel shows 15 digits, so a sum such as 0.1 + 0.2 is 0.3 to whoever made the sheet.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(date) if (0.0..END_OF_DAYS).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::DateTime(date) => date.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
