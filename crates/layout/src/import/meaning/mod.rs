//! Works out what a sheet describes: a centre line, two borders or cones, in metres with height up.

mod space;

use glam::DVec2;
use hairpin_track::Side;

use super::decode::{Line, Role, Sheet};
use super::drawing::Drawing;
use super::options::ImportOptions;
use super::refusal::Refusal;
use super::{centre, globe};
use crate::cyclic::triples;
use crate::ring::{Node, turn_rad};
use space::Space;

const FEWEST_BORDER_POINTS: usize = 4;

pub(super) fn drawing_of(mut sheet: Sheet, options: &ImportOptions) -> Result<Drawing, Refusal> {
    let mut drawing = Drawing {
        notes: std::mem::take(&mut sheet.notes),
        is_log: sheet.is_log,
        ..Drawing::default()
    };
    let has_borders = [Role::X, Role::Longitude]
        .iter()
        .any(|role| sheet.values(Line::LeftBorder, *role).is_some());
    let space = Space::of(
        &sheet,
        if has_borders { Line::LeftBorder } else { Line::Centre },
        options,
        &mut drawing.notes,
    )?;
    let sides = sides_of(&sheet);
    if has_borders {
        let borders = [Line::LeftBorder, Line::RightBorder].map(|line| space.nodes(&sheet, line));
        let [left, right] = lay_out(borders, &space, &mut drawing)?;
        drawing.become_road_between(&left, &right);
        drawing
            .notes
            .push("Took the middle of the two borders for the centre line.".into());
    } else if let Some(sides) = sides {
        let nodes = space.nodes(&sheet, Line::Centre);
        let on = |side: Side| {
            nodes
                .iter()
                .zip(&sides)
                .filter(|(_, own)| **own == Some(side))
                .map(|(node, _)| *node)
                .collect()
        };
        let [left, right] = lay_out([on(Side::Left), on(Side::Right)], &space, &mut drawing)?;
        drawing.redraw(centre::between_cones(left, right));
        drawing.has_widths = true;
        drawing.is_log = false;
        drawing
            .notes
            .push("Took the road to lie between the two rows of cones, with the blue or left ones on the left.".into());
    } else {
        let marked = sheet.sides.iter().flatten().count();
        if marked > 0 && 4 * marked <= 3 * sheet.sides.len() {
            return Err(
                "only one side of the road is marked; the sides are `blue` and `yellow`, or `left` and `right`".into(),
            );
        }
        draw_centre_line(&sheet, &space, &mut drawing)?;
    }
    Ok(drawing)
}

/// The side that each row marks, by its label or by flags in columns called `left` and `right`, if both sides are there.
fn sides_of(sheet: &Sheet) -> Option<Vec<Option<Side>>> {
    let has_both = |sides: &Vec<Option<Side>>| Side::BOTH.iter().all(|side| sides.contains(&Some(*side)));
    let flagged = || {
        let flags = sheet
            .values(Line::Centre, Role::Left)?
            .iter()
            .zip(sheet.values(Line::Centre, Role::Right)?);
        let side = |(left, right): (&f64, &f64)| match (*left, *right) {
            (1.0, 0.0) => Some(Some(Side::Left)),
            (0.0, 1.0) => Some(Some(Side::Right)),
            (0.0, 0.0) => Some(None),
            _ => None,
        };
        flags.map(side).collect::<Option<Vec<Option<Side>>>>()
    };
    Some(sheet.sides.clone())
        .filter(has_both)
        .or_else(flagged)
        .filter(has_both)
}

/// Puts two borders on one plan, without the rows that they have no point in.
fn lay_out(mut borders: [Vec<Node>; 2], space: &Space, drawing: &mut Drawing) -> Result<[Vec<Node>; 2], Refusal> {
    for border in &mut borders {
        border.retain(|node| node.position_m.is_finite());
        if border.len() < FEWEST_BORDER_POINTS {
            return Err(format!("each side of the road needs at least {FEWEST_BORDER_POINTS} points").into());
        }
    }
    drawing.nodes = borders.concat();
    drawing.settle_heights();
    let mut left = std::mem::take(&mut drawing.nodes);
    if space.is_globe() {
        let origin_deg = left[0].position_m;
        for node in &mut left {
            node.position_m = globe::plan_m(origin_deg, node.position_m);
        }
        drawing.origin_deg = Some(origin_deg);
        drawing.is_full_size = true;
    }
    let right = left.split_off(borders[0].len());
    Ok([left, right])
}

fn draw_centre_line(sheet: &Sheet, space: &Space, drawing: &mut Drawing) -> Result<(), Refusal> {
    drawing.nodes = space.nodes(sheet, Line::Centre);
    drawing.lines = sheet.lines.clone();
    take_sections(sheet, drawing)?;
    let start_line = start_line(sheet, &drawing.nodes);
    if space.is_globe() {
        globe::project(drawing)?;
        drawing.is_full_size = true;
    } else if sheet.is_fast_f1 {
        // FastF1 puts a car at the origin while it has no position.
        drawing.retain(|_, node| node.position_m != DVec2::ZERO);
    }
    drawing.start_line_m = start_line.map(|place| {
        drawing
            .origin_deg
            .map_or(place, |origin_deg| globe::plan_m(origin_deg, place))
    });
    drawing.settle_heights();
    lean_into_corners(&mut drawing.nodes, &mut drawing.notes);
    Ok(())
}

/// Gives each node the width and the bank of its row.
fn take_sections(sheet: &Sheet, drawing: &mut Drawing) -> Result<(), Refusal> {
    let [whole_m, right_m, left_m, banks_deg] =
        [Role::Width, Role::Right, Role::Left, Role::Bank].map(|role| sheet.values(Line::Centre, role));
    drawing.has_widths = whole_m.or(left_m).is_some();
    for (row, node) in drawing.nodes.iter_mut().enumerate() {
        node.bank_deg = banks_deg.map_or(0.0, |banks_deg| banks_deg[row]);
        node.width_m = whole_m.map_or(0.0, |whole_m| whole_m[row]);
        // A table has the widths to both sides or to neither.
        if let Some((right_m, left_m)) = right_m.zip(left_m) {
            node.width_m = right_m[row] + left_m[row];
            node.middle_left_m = 0.5 * (left_m[row] - right_m[row]);
        }
        if drawing.has_widths && node.width_m == 0.0 {
            return Err(Refusal::on_line(sheet.lines[row], "the road has no width here".into()));
        }
    }
    Ok(())
}

/// Where a logger's count of laps last went up.
fn start_line(sheet: &Sheet, nodes: &[Node]) -> Option<DVec2> {
    let laps = sheet.values(Line::Centre, Role::Lap)?;
    let before = laps.windows(2).rposition(|pair| pair[1] > pair[0])?;
    Some(nodes[before + 1].position_m)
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
