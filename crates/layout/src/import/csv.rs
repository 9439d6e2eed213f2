use std::path::Path;

use glam::DVec2;
use hairpin_store::{StoreError, parse_number, read_text};

use super::columns::{Columns, Role};
use super::survey::Survey;
use super::table::{self, Row};
use super::{ImportOptions, Imported, globe, name_of};
use crate::cyclic::triples;
use crate::ring::{Node, turn_rad};

const STEEPEST_BANK_DEG: f64 = 60.0;

/// A line, and what is wrong there.
type Problem = (Option<usize>, String);

/// Reads a centre line or a race line, one point a row, and makes it raceable.
pub fn read_csv(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    let invalid = |(line, cause): Problem| StoreError::invalid(path, line, cause);
    let (survey, lines) = survey(&table::rows(&read_text(path)?)).map_err(invalid)?;
    let (circuit, notes) = survey
        .into_circuit(options)
        .map_err(|refusal| invalid((refusal.point.map(|point| lines[point]), refusal.cause)))?;
    Ok(Imported::new(name_of(path), circuit, notes))
}

/// With the line of each point.
fn survey(rows: &[Row]) -> Result<(Survey, Vec<usize>), Problem> {
    let header = rows.iter().enumerate().find_map(|(index, row)| Some((index, Columns::named_by(row)?)));
    let body = rows[header.as_ref().map_or(0, |(index, _)| index + 1)..].iter().filter(|row| !row.is_comment);
    let is_title = |row: &&Row| row.cells.len() < 2 || row.cells.iter().all(|cell| parse_number(cell).is_none());
    let points: Vec<&Row> = body.skip_while(is_title).collect();
    let Some(first) = points.first() else {
        return Err((None, "found no points; each row needs at least two numbers, x and y".into()));
    };
    let mut notes = Vec::new();
    let (columns, cell_count) = match header {
        Some((index, columns)) => {
            let header = &rows[index];
            columns.check(header).map_err(|cause| (Some(header.line), cause))?;
            notes.extend(unused_note(header, &columns));
            (columns, header.cells.len())
        }
        None => {
            let (columns, note) = Columns::assumed_for(&points).map_err(|cause| (Some(first.line), cause))?;
            notes.push(note);
            (columns, first.cells.len())
        }
    };
    check_decimal_marks(&points, &columns)?;
    let nodes = points.iter().map(|row| node(row, &columns, cell_count).map_err(|cause| (Some(row.line), cause)));
    let mut nodes = nodes.collect::<Result<Vec<Node>, Problem>>()?;
    let is_full_size = columns.has(Role::Longitude);
    if is_full_size {
        let origin_deg = nodes[0].position_m;
        nodes.iter_mut().for_each(|node| node.position_m = globe::plan_m(origin_deg, node.position_m));
    }
    lean_into_corners(&mut nodes, &mut notes);
    let has_widths = columns.has(Role::Width) || columns.has(Role::Left);
    Ok((Survey { nodes, has_widths, is_full_size, notes }, points.iter().map(|row| row.line).collect()))
}

fn unused_note(header: &Row, columns: &Columns) -> Option<String> {
    let is_unused = |index: usize| columns.0.iter().all(|column| column.index != index);
    let unused = header.cells.iter().enumerate().filter(|(index, name)| is_unused(*index) && !name.is_empty());
    let names: Vec<String> = unused.map(|(_, name)| format!("`{name}`")).collect();
    (!names.is_empty()).then(|| format!("Did not use these columns: {}.", names.join(", ")))
}

/// Among decimal points, a comma separates thousands, and the other way round: `1,234` must not be guessed at.
fn check_decimal_marks(points: &[&Row], columns: &Columns) -> Result<(), Problem> {
    let first_with = |mark: char| {
        points.iter().find_map(|row| {
            let mut cells = columns.0.iter().filter_map(|column| row.cells.get(column.index));
            cells.find(|cell| cell.contains(mark) && parse_number(cell).is_some()).map(|cell| (row.line, cell))
        })
    };
    let (Some(point), Some(comma)) = (first_with('.'), first_with(',')) else { return Ok(()) };
    let ((earlier_line, earlier), (line, cell)) = (point.min(comma), point.max(comma));
    let cause = format!(
        "`{cell}` has another decimal mark than `{earlier}` on line {earlier_line}; use one, and no thousands separator"
    );
    Err((Some(line), cause))
}

/// Its position is still in degrees if the file's is.
fn node(row: &Row, columns: &Columns, cell_count: usize) -> Result<Node, String> {
    if row.cells.len() > cell_count {
        return Err(format!(
            "found {} values, but expected {cell_count}; with decimal commas, separate the values by semicolons",
            row.cells.len()
        ));
    }
    let mut node = Node::default();
    let (mut whole_m, mut sides_m) = (None, None);
    for column in &columns.0 {
        let place = column.index + 1;
        let cell = row.cells.get(column.index).filter(|cell| !cell.is_empty());
        let cell = cell.ok_or_else(|| format!("column {place} has no value"))?;
        let value =
            column.unit * parse_number(cell).ok_or_else(|| format!("`{cell}` in column {place} is not a number"))?;
        match column.role {
            Role::X | Role::Longitude => node.position_m.x = value,
            Role::Y | Role::Latitude => node.position_m.y = value,
            Role::Height => node.height_m = value,
            Role::Width | Role::Right | Role::Left if value < 0.0 => {
                return Err(format!("`{cell}` in column {place} is a width, and cannot be negative"));
            }
            Role::Width => whole_m = Some(value),
            Role::Right => sides_m.get_or_insert(DVec2::ZERO).x = value,
            Role::Left => sides_m.get_or_insert(DVec2::ZERO).y = value,
            Role::Bank if value.abs() > STEEPEST_BANK_DEG => {
                return Err(format!("`{cell}` in column {place} is a bank of over {STEEPEST_BANK_DEG}°"));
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
