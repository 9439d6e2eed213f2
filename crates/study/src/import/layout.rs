//! Finding the table in a file, and whether it is long or wide.

use std::path::Path;

use hairpin_store::{Marked, StoreError, Table};

use super::columns::{assign, problems};
use super::draft::map_to_complete;
use super::entry::Entry;
use super::header::HeaderSearch;
use super::long::{self, Long};
use super::map_file::MapFile;
use super::names::Names;
use super::notes::Notes;
use super::numbering::Writer;
use super::sheet::{Content, Row, Sheet, Worksheet};
use super::wide::Wide;
use crate::error::{Result, refuse};
use crate::text::fold;

const MAX_PROBLEMS_SHOWN: usize = 10;

/// Splits a text by the separator that gives the best header.
pub(super) fn sheet_of_text<'a>(path: &'a Path, text: &'a str, search: HeaderSearch) -> Result<Sheet<'a>> {
    let merit_as_long = |row: &hairpin_store::Row| long::columns_among(&row.cells, search.map).len().pow(2);
    let table = Table::new(path, text, Marked::Data, merit_as_long)?;
    let sheet_of = |table: Table<'a>| Sheet {
        path,
        content: Content::Text(table),
    };
    if long::find_header(&sheet_of(table).leading_rows(), search.map).is_some() {
        return Ok(sheet_of(table));
    }
    let merit_as_wide = |sheet: &Sheet| {
        let mut rows = sheet.leading_rows();
        rows.retain(|row| row.cells.len() > 1);
        let known_headings = rows.iter().map(|row| search.merit(row)).max();
        (known_headings, rows.len())
    };
    // Reversed, because the last of equals wins.
    let best = table.alternatives().rev().map(sheet_of).max_by_key(merit_as_wide);
    Ok(best.unwrap_or(sheet_of(table)))
}

/// The sheet that the map names, or the only one that has a header.
pub(super) fn sheet_of_workbook<'a>(
    path: &'a Path,
    worksheets: &'a [Worksheet],
    search: HeaderSearch,
    notes: &mut Notes,
) -> Result<Sheet<'a>> {
    let sheet_of = |worksheet: &'a Worksheet| Sheet {
        path,
        content: Content::Worksheet(worksheet),
    };
    let is_wanted = |worksheet: &&'a Worksheet| {
        if let Some(name) = search.map.sheet() {
            return fold(name) == fold(&worksheet.name);
        }
        let rows = sheet_of(worksheet).leading_rows();
        let has_header = long::find_header(&rows, search.map).is_some() || rows.iter().any(|row| search.merit(row) > 1);
        has_header || worksheets.len() == 1
    };
    let wanted: Vec<&Worksheet> = worksheets.iter().filter(is_wanted).collect();
    let all_names: Vec<&str> = worksheets.iter().map(|worksheet| worksheet.name.as_str()).collect();
    let all_names = all_names.join("`, `");
    let cause = match wanted[..] {
        [only] => {
            if worksheets.len() > 1 {
                notes.say(format!("Of the sheets `{all_names}`, only `{}` is read.", only.name));
            }
            return Ok(sheet_of(only));
        }
        _ if worksheets.is_empty() => "the workbook is empty".into(),
        _ => format!("say which of the sheets `{all_names}` to read, with `sheet = \"NAME\"` in a map (--map)"),
    };
    Err(StoreError::invalid(path, None, cause).into())
}

pub(super) enum Layout<'a> {
    Long(Long<'a>),
    Wide(Wide<'a>),
}

impl<'a> Layout<'a> {
    /// `knows_conditions` says whether the study can tell the condition of an answer that names none.
    pub fn find(
        sheet: &Sheet<'a>,
        search: HeaderSearch<'_, 'a>,
        knows_conditions: bool,
        notes: &mut Notes,
    ) -> Result<Self> {
        let HeaderSearch { names, map } = search;
        let rows = sheet.leading_rows();
        if let Some(header) = long::find_header(&rows, map) {
            check_mapped_columns(sheet, map, header.cells.iter().map(|cell| fold(cell)).collect())?;
            return Ok(Self::Long(Long::new(sheet, header, map)?));
        }
        let Some(header) = search.find(&rows) else {
            let found = if rows.is_empty() {
                "the file is empty, with"
            } else {
                "there is"
            };
            let cause = format!(
                "{found} no header `participant,condition,question,value`, nor one with a column for each question"
            );
            return Err(sheet.error(1, cause).into());
        };
        let header_lines = header.first_line..=header.last_line;
        for row in rows.iter().filter(|row| header_lines.contains(&row.line)) {
            if let Some(fault) = row.fault {
                return Err(sheet.error(row.line, fault).into());
            }
        }
        for row in rows.iter().filter(|row| row.line < header.first_line) {
            notes.say_of_line(row.line, "What stands above the header is left out");
        }
        check_mapped_columns(
            sheet,
            map,
            header.headings.iter().map(|heading| fold(&heading.label)).collect(),
        )?;
        let columns = assign(&header, names, map, notes);
        let problems = problems(&columns, names, map, knows_conditions);
        if problems.is_empty() {
            return Ok(Self::Wide(Wide::new(header, columns, notes)));
        }
        let mut message = String::from("nothing was imported\n");
        for problem in problems.iter().take(MAX_PROBLEMS_SHOWN) {
            message += &format!("{}\n", sheet.error(header.first_line, problem));
        }
        message += if map.is_given() {
            "Complete these lines, and add them to your map:\n\n"
        } else {
            "Complete this map, save it as map.toml, and import with --map map.toml:\n\n"
        };
        refuse(message + map_to_complete(&columns, names.protocol, map).trim_end())
    }

    /// The last line of the header.
    pub fn header_line(&self) -> usize {
        match self {
            Self::Long(long) => long.header.line,
            Self::Wide(wide) => wide.header.last_line,
        }
    }

    pub fn writer(&self) -> Writer {
        match self {
            Self::Long(long) => long.writer(),
            Self::Wide(wide) => wide.header.tool.map_or(Writer::Person, Writer::Tool),
        }
    }

    /// A row's answers. `number` counts the rows under the header from 1.
    pub fn entries<'r>(
        &'r self,
        sheet: &Sheet,
        row: &'r Row,
        number: usize,
        names: &Names<'r>,
        map: &MapFile,
        notes: &mut Notes,
    ) -> std::result::Result<Vec<Entry<'r>>, String> {
        match self {
            Self::Long(long) => Ok(long.entry(sheet, row, names, notes)?.into_iter().collect()),
            Self::Wide(wide) => wide.entries(sheet, row, number, map, notes),
        }
    }
}

/// Refuses a map that names a column which the table lacks, since a slip there would leave answers out.
fn check_mapped_columns(sheet: &Sheet, map: &MapFile, folded_headings: Vec<String>) -> Result<()> {
    for (key, column) in &map.columns {
        if !folded_headings.contains(key) {
            let cause = format!("{} has no column `{}`", sheet.path.display(), column.heading.get_ref());
            return Err(map.error(&column.heading, cause).into());
        }
    }
    Ok(())
}
