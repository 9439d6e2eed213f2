use std::path::Path;

use glam::DVec2;
use hairpin_store::{Marked, Row, StoreError, Table, excerpt, parse_number, read_imported};

use super::columns::{Columns, Role};
use super::marks::{Marks, are_cut_at_decimal_commas};
use super::survey::Survey;
use super::{ImportOptions, Imported, globe, name_of};
use crate::cyclic::triples;
use crate::ring::{Node, turn_rad};

const STEEPEST_BANK_DEG: f64 = 60.0;
/// A note names this many unused columns.
const MOST_NAMED: usize = 20;
const COMMA_REMEDY: &str = "with decimal commas, separate the values by semicolons";

/// A line, and what is wrong there.
pub(super) type Problem = (Option<usize>, String);

/// Reads a centre line or a race line, one point a row, and makes it raceable.
pub fn read_csv(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    let invalid = |(line, cause): Problem| StoreError::invalid(path, line, cause);
    let (survey, lines) = {
        let text = read_imported(path)?;
        survey(&Table::new(path, &text, Marked::Comment, merit)?).map_err(invalid)?
    };
    let (circuit, notes) = survey
        .into_circuit(options)
        .map_err(|refusal| invalid((refusal.point.map(|point| lines[point]), refusal.cause)))?;
    Ok(Imported::new(name_of(path), circuit, notes))
}

/// Favours the separator that makes the most of a row into numbers. Failing that, any will do that gives an error
/// about a cell, but not the spaces between words.
fn merit(row: &Row) -> usize {
    match row.cells.iter().filter(|cell| parse_number(cell).is_some()).count() {
        _ if row.is_comment => 0,
        0 | 1 => usize::from(row.cells.len() > 1 && !row.cells.iter().any(|cell| cell.contains([';', '\t']))),
        numbers => 100 * numbers / row.cells.len(),
    }
}

/// Words above the points, but not a point whose numbers were lost.
fn is_title(row: &Row) -> bool {
    let is_value = |cell: &str| parse_number(cell).is_some() || cell.parse::<f64>().is_ok() || cell.starts_with('#');
    row.cells.len() < 2 || !row.cells.iter().any(|cell| is_value(cell))
}

/// With the line of each point.
fn survey(table: &Table) -> Result<(Survey, Vec<usize>), Problem> {
    let header = table.leading_rows().find_map(|row| Some((Columns::named_by(&row)?, row)));
    let header_line = header.as_ref().map_or(0, |(_, row)| row.line);
    let mut points = table.rows().filter(|row| row.line > header_line && !row.is_comment).peekable();
    let no_points = || (None, "found no points; each row needs at least two numbers, x and y".into());
    let mut notes = Vec::new();
    let (columns, cell_count) = match header {
        Some((mut columns, header)) => {
            columns.check(&header).map_err(|cause| (Some(header.line), cause))?;
            notes.extend(unused_note(&header, &columns));
            notes.extend(passed_over_note(table, &header));
            while points.next_if(|row| is_title(row) && (row.cells.len() < 2 || columns.take_units(row))).is_some() {}
            (columns, header.cells.len())
        }
        None => {
            while points.next_if(is_title).is_some() {}
            let (line, count) = points.peek().map(|first| (first.line, first.cells.len())).ok_or_else(no_points)?;
            if are_cut_at_decimal_commas(table, points.clone()) {
                return Err((Some(line), format!("these may be numbers that are cut in two; {COMMA_REMEDY}")));
            }
            let (columns, note) = Columns::assumed_for(count, points.clone()).map_err(|cause| (Some(line), cause))?;
            notes.push(note);
            (columns, count)
        }
    };
    let (mut nodes, mut lines, mut marks) = (Vec::new(), Vec::new(), Marks::default());
    for row in points {
        nodes.push(node(&row, &columns, cell_count).map_err(|cause| (Some(row.line), cause))?);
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
        nodes.iter_mut().for_each(|node| node.position_m = globe::plan_m(origin_deg, node.position_m));
    }
    lean_into_corners(&mut nodes, &mut notes);
    let has_widths = columns.has(Role::Width) || columns.has(Role::Left);
    Ok((Survey { nodes, has_widths, is_full_size, notes }, lines))
}

fn unused_note(header: &Row, columns: &Columns) -> Option<String> {
    let is_unused = |index: usize| columns.0.iter().all(|column| column.index != index);
    let unused = header.cells.iter().enumerate().filter(|(index, name)| is_unused(*index) && !name.is_empty());
    let names: Vec<String> = unused.take(MOST_NAMED).map(|(_, name)| format!("`{}`", excerpt(name))).collect();
    (!names.is_empty()).then(|| format!("Did not use these columns: {}.", names.join(", ")))
}

/// Rows above the header are taken for a title, but sorting a sheet can put points there.
fn passed_over_note(table: &Table, header: &Row) -> Option<String> {
    let is_point = |row: &Row| row.cells.len() > 1 && row.cells.iter().all(|cell| parse_number(cell).is_some());
    let above = table.rows().take_while(|row| row.line < header.line);
    let count = above.filter(|row| !row.is_comment && is_point(row)).count();
    (count > 0).then(|| format!("Left out {count} row(s) of numbers above the header on line {}.", header.line))
}

/// Its position is still in degrees if the file's is.
fn node(row: &Row, columns: &Columns, cell_count: usize) -> Result<Node, String> {
    if let Some(fault) = row.fault {
        return Err(fault.into());
    }
    if row.cells.len() > cell_count {
        return Err(format!("found {} values, but expected {cell_count}; {COMMA_REMEDY}", row.cells.len()));
    }
    let mut node = Node::default();
    let (mut whole_m, mut sides_m) = (None, None);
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
            Role::Right => sides_m.get_or_insert(DVec2::ZERO).x = value,
            Role::Left => sides_m.get_or_insert(DVec2::ZERO).y = value,
            Role::Bank if value.abs() > STEEPEST_BANK_DEG => {
                return wrong(&format!("a bank of over {STEEPEST_BANK_DEG}°"));
            }
            Role::Bank => node.bank_deg = value,
        }
    }
    if columns.has(Role::Longitude) {
        globe::check_degrees(node.position_m)?;
    }
    match sides_m.map(|sides_m| sides_m.element_sum()).or(whole_m) {
        Some(0.0) => return Err("the road has no width here".into()),
        width_m => node.width_m = width_m.unwrap_or(0.0),
    }
    node.middle_left_m = sides_m.map_or(0.0, |sides_m| 0.5 * (sides_m.y - sides_m.x));
    Ok(node)
}

/// Files do not agree on the sign of a bank, but roads lean into their corners.
fn lean_into_corners(nodes: &mut [Node], notes: &mut Vec<String>) {
    if triples(nodes).map(|three| turn_rad(three) * three[1].bank_deg).sum::<f64>() < 0.0 {
        nodes.iter_mut().for_each(|node| node.bank_deg = -node.bank_deg);
        notes.push("Took a positive bank to raise the left edge, so that the road leans into its corners.".into());
    }
}
