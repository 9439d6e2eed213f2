//! Reads a CSV table, in any of the forms that people exchange.

use std::path::Path;

use hairpin_store::{Marked, Row, StoreError, Table, excerpt, parse_number};
use hairpin_track::Side;

use super::columns::{Column, Columns, Line, Role};
use super::headings;
use super::marks::{DecimalMarks, are_cut_at_decimal_commas};
use super::sheet::Sheet;
use crate::import::globe;
use crate::import::refusal::Refusal;

const STEEPEST_BANK_DEG: f64 = 60.0;
/// A note names this many unused columns.
const MAX_NAMED: usize = 12;
const COMMA_REMEDY: &str = "with decimal commas, separate the values by semicolons";
const NO_POINTS: &str = "found no points; each row needs at least two numbers, x and y";
/// The colours of cones are looked for in so many rows.
const CONE_SAMPLE_ROWS: usize = 50;
/// A log may have so many rows with a misspelt number, and one more in every hundred.
const MAX_GARBLED_ROWS: usize = 5;

/// How the rows of a table are read.
struct Layout {
    columns: Columns,
    cell_count: usize,
    /// The index of the column that says which side of the road a row marks.
    side_column: Option<usize>,
}

pub(super) fn decode(path: &Path, text: &str) -> Result<Sheet, StoreError> {
    let table = Table::new(path, text, Marked::Comment, separator_score)?;
    read_sheet(&table).map_err(|refusal| refusal.in_file(path))
}

/// How well a separator has split a row: best if it makes the most of the row into numbers. Failing that, any will do
/// that gives an error about a cell, but not the spaces between words.
fn separator_score(row: &Row) -> usize {
    if row.is_comment {
        return 0;
    }
    let numbers = row.cells.iter().filter(|cell| parse_number(cell).is_some()).count();
    if numbers > 1 {
        return 100 * numbers / row.cells.len();
    }
    let is_split = row.cells.len() > 1 && !row.cells.iter().any(|cell| cell.contains([';', '\t']));
    if is_split { 1 } else { 0 }
}

/// Whether a row above the points is only words, and not a point whose numbers were lost.
fn is_title(row: &Row) -> bool {
    let is_value = |cell: &str| parse_number(cell).is_some() || cell.parse::<f64>().is_ok() || cell.starts_with('#');
    row.cells.len() < 2 || !row.cells.iter().any(|cell| is_value(cell))
}

fn read_sheet(table: &Table) -> Result<Sheet, Refusal> {
    let header = table
        .leading_rows()
        .find_map(|row| Some((Columns::named_by(&row)?, row)));
    let header_line = header.as_ref().map_or(0, |(_, row)| row.line);
    let mut points = table
        .rows()
        .filter(|row| row.line > header_line && !row.is_comment)
        .peekable();
    let mut sheet = Sheet::default();
    let layout = match header {
        Some((mut columns, header)) => {
            sheet.has_header = true;
            sheet.is_log = header.cells.iter().any(|cell| headings::is_clock(cell));
            sheet.is_fast_f1 = header.cells.iter().any(|cell| headings::is_of_fast_f1(cell));
            // Subtitles and a row of units may come between the header and the points.
            while let Some(row) = points.peek()
                && is_title(row)
                && (row.cells.len() < 2 || columns.take_units(row, sheet.is_log))
            {
                points.next();
            }
            columns.choose_position(points.clone());
            columns
                .check(&header, sheet.is_log)
                .map_err(|cause| Refusal::on_line(header.line, cause))?;
            let named_side = header.cells.iter().position(|cell| headings::names_sides(cell));
            let side_column = colour_column(points.clone()).or(named_side);
            let layout = Layout {
                columns,
                cell_count: header.cells.len(),
                side_column,
            };
            note_unused_columns(&header, &layout, &mut sheet.notes);
            note_points_above(table, &header, &mut sheet.notes);
            layout
        }
        None => {
            let titles: Vec<Row> = std::iter::from_fn(|| points.next_if(is_title))
                .take(Table::LEADING_ROWS)
                .collect();
            while points.next_if(is_title).is_some() {}
            assumed_layout(table, &titles, points.clone(), &mut sheet.notes)?
        }
    };
    read_rows(table, points, &layout, &mut sheet)?;
    Ok(sheet)
}

fn assumed_layout<'text>(
    table: &Table,
    titles: &[Row],
    points: impl Iterator<Item = Row<'text>> + Clone,
    notes: &mut Vec<String>,
) -> Result<Layout, Refusal> {
    let first = points.clone().next().ok_or(NO_POINTS)?;
    let cell_count = first.cells.len();
    if colour_column(points.clone()) == Some(0) {
        notes.push("There is no header, so the columns were read as a cone's colour, x and y.".into());
        let columns = Columns(vec![Column::plain(1, Role::X), Column::plain(2, Role::Y)]);
        return Ok(Layout {
            columns,
            cell_count,
            side_column: Some(0),
        });
    }
    if are_cut_at_decimal_commas(table, points.clone()) {
        return Err(Refusal::on_line(
            first.line,
            format!("these may be numbers that are cut in two; {COMMA_REMEDY}"),
        ));
    }
    let (columns, note) =
        Columns::assumed_for(cell_count, points).map_err(|cause| Refusal::on_line(first.line, cause))?;
    for title in titles.iter().filter(|title| title.cells.len() == cell_count) {
        columns
            .check_against(title)
            .map_err(|cause| Refusal::on_line(title.line, cause))?;
    }
    notes.push(note);
    Ok(Layout {
        columns,
        cell_count,
        side_column: None,
    })
}

/// The column that has the colours of Formula Student's cones, if one has.
fn colour_column<'text>(points: impl Iterator<Item = Row<'text>>) -> Option<usize> {
    let is_colour = |cell: &str| {
        ["blue", "yellow"]
            .iter()
            .any(|colour| cell.eq_ignore_ascii_case(colour))
    };
    points
        .take(CONE_SAMPLE_ROWS)
        .find_map(|row| row.cells.iter().position(|cell| is_colour(cell)))
}

/// Blue cones mark the left, and yellow ones the right.
fn side_named(cell: &str) -> Option<Side> {
    match cell.to_lowercase().as_str() {
        "blue" | "left" | "l" | "inner" => Some(Side::Left),
        "yellow" | "right" | "r" | "outer" => Some(Side::Right),
        _ => None,
    }
}

/// A row that cannot be read is refused, unless a logger wrote it.
fn read_rows<'text>(
    table: &Table,
    points: impl Iterator<Item = Row<'text>>,
    layout: &Layout,
    sheet: &mut Sheet,
) -> Result<(), Refusal> {
    sheet.columns = layout.columns.0.iter().map(|column| (*column, Vec::new())).collect();
    let mut marks = DecimalMarks::default();
    let mut values: Vec<f64> = Vec::new();
    let mut first_fault: Option<Refusal> = None;
    let mut fault_count = 0;
    let mut garbled_count = 0;
    for row in points {
        if let Err(cause) = read_values(&row, layout, sheet.is_log, &mut values) {
            let refusal = Refusal::on_line(row.line, cause);
            garbled_count += usize::from(is_garbled(&row, &layout.columns));
            // Numbers that are all spelt in some other way are no lost fixes.
            if !sheet.is_log || garbled_count > MAX_GARBLED_ROWS + sheet.lines.len() / 100 {
                return Err(refusal);
            }
            first_fault.get_or_insert(refusal);
            fault_count += 1;
            continue;
        }
        marks.note(table, &row, &layout.columns)?;
        for ((_, column), value) in sheet.columns.iter_mut().zip(&values) {
            column.push(*value);
        }
        sheet.lines.push(row.line);
        sheet
            .sides
            .extend(layout.side_column.map(|index| side_named(row.cell(index))));
    }
    marks.check()?;
    if sheet.lines.is_empty() {
        return Err(first_fault.unwrap_or(NO_POINTS.into()));
    }
    if let Some(Refusal { line: Some(line), .. }) = first_fault {
        sheet.notes.push(format!(
            "Left out {fault_count} row(s) with no position, the first on line {line}."
        ));
    }
    Ok(())
}

fn is_garbled(row: &Row, columns: &Columns) -> bool {
    let has_digit = |column: &Column| row.cell(column.index).contains(char::is_numeric);
    columns
        .0
        .iter()
        .any(|column| column.role.is_coordinate() && has_digit(column) && column.value_in(row).is_none())
}

/// Puts a value for each column into `values`.
fn read_values(row: &Row, layout: &Layout, is_log: bool, values: &mut Vec<f64>) -> Result<(), String> {
    if let Some(fault) = row.fault {
        return Err(fault.into());
    }
    if row.cells.len() > layout.cell_count {
        return Err(format!(
            "found {} values, but expected {}; {COMMA_REMEDY}",
            row.cells.len(),
            layout.cell_count
        ));
    }
    if is_log && row.stops_after.is_some_and(|count| count < layout.cell_count) {
        return Err("the file is cut off in this row".into());
    }
    values.clear();
    let mut place_deg = glam::DVec2::ZERO;
    for column in &layout.columns.0 {
        let place = column.index + 1;
        let cell = row.cell(column.index);
        let wrong = |predicate: &str| Err(format!("`{}` in column {place} is {predicate}", excerpt(cell)));
        let value = match column.value_in(row) {
            Some(value) => value,
            None if column.role.is_hint() || (is_log && column.role == Role::Height) => f64::NAN,
            // One border may have more points than the other.
            None if cell.is_empty() && column.line != Line::Centre => f64::NAN,
            None if !cell.is_empty() => return wrong("not a number"),
            None if row.stops_after.is_some() => {
                return Err(format!("column {place} has no value; is the file cut off?"));
            }
            None => return Err(format!("column {place} has no value")),
        };
        match column.role {
            Role::Width | Role::Right | Role::Left if value < 0.0 => return wrong("a width, and cannot be negative"),
            Role::Bank if value.abs() > STEEPEST_BANK_DEG => {
                return wrong(&format!("a bank of over {STEEPEST_BANK_DEG}°"));
            }
            Role::Longitude if !value.is_nan() => place_deg.x = value,
            Role::Latitude if !value.is_nan() => place_deg.y = value,
            _ => {}
        }
        values.push(value);
    }
    globe::check_degrees(place_deg)
}

fn note_unused_columns(header: &Row, layout: &Layout, notes: &mut Vec<String>) {
    let is_unused =
        |index: usize| layout.side_column != Some(index) && layout.columns.0.iter().all(|column| column.index != index);
    let unused = header
        .cells
        .iter()
        .enumerate()
        .filter(|(index, name)| is_unused(*index) && !name.is_empty());
    let names: Vec<String> = unused
        .clone()
        .take(MAX_NAMED)
        .map(|(_, name)| format!("`{}`", excerpt(name)))
        .collect();
    let more = match unused.count() - names.len() {
        0 => String::new(),
        others => format!(" and {others} more"),
    };
    if !names.is_empty() {
        notes.push(format!("Did not use these columns: {}{more}.", names.join(", ")));
    }
}

/// Rows above the header are taken for a title, but sorting a sheet can put points there.
fn note_points_above(table: &Table, header: &Row, notes: &mut Vec<String>) {
    let is_point = |row: &Row| row.cells.len() > 1 && row.cells.iter().all(|cell| parse_number(cell).is_some());
    let above = table.rows().take_while(|row| row.line < header.line);
    let count = above.filter(|row| !row.is_comment && is_point(row)).count();
    if count > 0 {
        notes.push(format!(
            "Left out {count} row(s) of numbers above the header on line {}.",
            header.line
        ));
    }
}
