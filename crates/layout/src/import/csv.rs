//! Reads the points of a CSV table, in any of the forms that people exchange.

use std::path::Path;

use hairpin_store::{Marked, Row, StoreError, Table, excerpt, parse_number, read_imported};

use super::columns::{Columns, Role};
use super::drawing::Drawing;
use super::globe;
use super::imported::{Imported, name_of};
use super::marks::{DecimalMarks, TableError, are_cut_at_decimal_commas};
use super::options::ImportOptions;
use crate::cyclic::triples;
use crate::ring::{Node, turn_rad};

const STEEPEST_BANK_DEG: f64 = 60.0;
/// A note names this many unused columns.
const MAX_NAMED: usize = 20;
const COMMA_REMEDY: &str = "with decimal commas, separate the values by semicolons";

/// Reads a centre line or a race line, one point a row, and makes it raceable.
pub fn read_csv(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    // The text may be large, so it is dropped before the circuit is fitted.
    let (drawing, lines) = {
        let text = read_imported(path)?;
        let table = Table::new(path, &text, Marked::Comment, separator_score)?;
        read_drawing(&table).map_err(|error| StoreError::invalid(path, error.line, error.cause))?
    };
    let (circuit, notes) = drawing.into_circuit(options).map_err(|error| {
        let line = error.point.map(|point| lines[point]);
        StoreError::invalid(path, line, error.cause)
    })?;
    Ok(Imported::new(name_of(path), circuit, notes))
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

/// The points of a table, and the line that each is on.
fn read_drawing(table: &Table) -> Result<(Drawing, Vec<usize>), TableError> {
    let header = table
        .leading_rows()
        .find_map(|row| Some((Columns::named_by(&row)?, row)));
    let header_line = header.as_ref().map_or(0, |(_, row)| row.line);
    let mut points = table
        .rows()
        .filter(|row| row.line > header_line && !row.is_comment)
        .peekable();
    let no_points = || TableError {
        line: None,
        cause: "found no points; each row needs at least two numbers, x and y".into(),
    };
    let mut notes = Vec::new();
    let (columns, cell_count) = match header {
        Some((mut columns, header)) => {
            columns
                .check(&header)
                .map_err(|cause| TableError::on_line(header.line, cause))?;
            note_unused_columns(&header, &columns, &mut notes);
            note_points_above(table, &header, &mut notes);
            // Subtitles and a row of units may come between the header and the points.
            while let Some(row) = points.peek()
                && is_title(row)
                && (row.cells.len() < 2 || columns.take_units(row))
            {
                points.next();
            }
            (columns, header.cells.len())
        }
        None => {
            while points.next_if(is_title).is_some() {}
            let first = points.peek().ok_or_else(no_points)?;
            let line = first.line;
            let count = first.cells.len();
            if are_cut_at_decimal_commas(table, points.clone()) {
                return Err(TableError::on_line(
                    line,
                    format!("these may be numbers that are cut in two; {COMMA_REMEDY}"),
                ));
            }
            let (columns, note) =
                Columns::assumed_for(count, points.clone()).map_err(|cause| TableError::on_line(line, cause))?;
            notes.push(note);
            (columns, count)
        }
    };
    let mut nodes = Vec::new();
    let mut lines = Vec::new();
    let mut marks = DecimalMarks::default();
    for row in points {
        nodes.push(node(&row, &columns, cell_count).map_err(|cause| TableError::on_line(row.line, cause))?);
        lines.push(row.line);
        marks.note(table, &row, &columns)?;
    }
    if nodes.is_empty() {
        return Err(no_points());
    }
    marks.check()?;
    let is_full_size = columns.has(Role::Longitude);
    if is_full_size {
        let origin_deg = nodes[0].position_m;
        for node in nodes.iter_mut() {
            node.position_m = globe::plan_m(origin_deg, node.position_m);
        }
    }
    lean_into_corners(&mut nodes, &mut notes);
    let has_widths = columns.has(Role::Width) || columns.has(Role::Left);
    Ok((
        Drawing {
            nodes,
            has_widths,
            is_full_size,
            notes,
        },
        lines,
    ))
}

fn note_unused_columns(header: &Row, columns: &Columns, notes: &mut Vec<String>) {
    let is_unused = |index: usize| columns.0.iter().all(|column| column.index != index);
    let unused = header
        .cells
        .iter()
        .enumerate()
        .filter(|(index, name)| is_unused(*index) && !name.is_empty());
    let names: Vec<String> = unused
        .take(MAX_NAMED)
        .map(|(_, name)| format!("`{}`", excerpt(name)))
        .collect();
    if !names.is_empty() {
        notes.push(format!("Did not use these columns: {}.", names.join(", ")));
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

/// Reads one row as a point. The position is still in degrees if the file's is.
fn node(row: &Row, columns: &Columns, cell_count: usize) -> Result<Node, String> {
    if let Some(fault) = row.fault {
        return Err(fault.into());
    }
    if row.cells.len() > cell_count {
        return Err(format!(
            "found {} values, but expected {cell_count}; {COMMA_REMEDY}",
            row.cells.len()
        ));
    }
    let mut node = Node::default();
    let mut whole_m = None;
    let mut right_m = None;
    let mut left_m = None;
    for column in &columns.0 {
        let place = column.index + 1;
        let cell = row.cell(column.index);
        let wrong = |predicate: &str| Err(format!("`{}` in column {place} is {predicate}", excerpt(cell)));
        let value = match parse_number(cell) {
            Some(number) => column.unit * number,
            None if !cell.is_empty() => return wrong("not a number"),
            None if row.stops_after.is_some() => {
                return Err(format!("column {place} has no value; is the file cut off?"));
            }
            None => return Err(format!("column {place} has no value")),
        };
        match column.role {
            Role::X | Role::Longitude => node.position_m.x = value,
            Role::Y | Role::Latitude => node.position_m.y = value,
            Role::Height => node.height_m = value,
            Role::Width | Role::Right | Role::Left if value < 0.0 => {
                return wrong("a width, and cannot be negative");
            }
            Role::Width => whole_m = Some(value),
            Role::Right => right_m = Some(value),
            Role::Left => left_m = Some(value),
            Role::Bank if value.abs() > STEEPEST_BANK_DEG => {
                return wrong(&format!("a bank of over {STEEPEST_BANK_DEG}°"));
            }
            Role::Bank => node.bank_deg = value,
        }
    }
    if columns.has(Role::Longitude) {
        globe::check_degrees(node.position_m)?;
    }
    // A table has the widths to both sides or to neither.
    if let Some((right_m, left_m)) = right_m.zip(left_m) {
        whole_m = Some(right_m + left_m);
        node.middle_left_m = 0.5 * (left_m - right_m);
    }
    if whole_m == Some(0.0) {
        return Err("the road has no width here".into());
    }
    node.width_m = whole_m.unwrap_or(0.0);
    Ok(node)
}

/// Flips every bank if the road would lean out of its corners, since files do not agree on the sign.
fn lean_into_corners(nodes: &mut [Node], notes: &mut Vec<String>) {
    let lean: f64 = triples(nodes).map(|three| turn_rad(three) * three[1].bank_deg).sum();
    if lean < 0.0 {
        for node in nodes.iter_mut() {
            node.bank_deg = -node.bank_deg;
        }
        notes.push("Took a positive bank to raise the left edge, so that the road leans into its corners.".into());
    }
}
