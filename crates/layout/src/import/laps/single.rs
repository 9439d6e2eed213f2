//! From a line that goes round about once to the points of exactly one closed lap.

use std::f64::consts::{FRAC_PI_4, PI};

use glam::DVec2;

use crate::cyclic::triples;
use crate::import::curve::{bridge, clusters, densified, direction, direction_at, length_m};
use crate::import::drawing::Drawing;
use crate::import::line_index::LineIndex;
use crate::import::median::median;
use crate::import::options::ImportOptions;
use crate::import::refusal::Refusal;
use crate::import::scale;
use crate::import::sections::check_sections;
use crate::import::smoothing::scatter_m;
use crate::ring::{Node, perimeter_m, turn_rad};

/// How far a lap may miss its start, beyond the usual spacing of its points.
const WIDEST_GAP_M: f64 = 5.0;
/// A wider gap is closed if it is no more than this share of the lap, and lies ahead of the last point.
const MAX_GAP_SHARE: f64 = 0.04;
const BRIDGE_STEP_M: f64 = 5.0;
/// A lap of a session passes its start again among its last so many nodes.
const OVERRUN_NODES: usize = 16;
/// Points nearer than this say nothing of direction, and are averaged.
const CLUSTER_M: f64 = 1.5;
/// A sideways miss is taken up over this much road, so that it leaves no kink at the line.
const DRIFT_LENGTH_M: f64 = 300.0;
const DOUBLING_BACK_RAD: f64 = 0.85 * PI;
/// A step back that is shorter than this is jitter.
const LONGEST_JITTER_M: f64 = 8.0;
/// A point whose sides are this many times as long as those next to them is not on the road.
const STRAY_RATIO: f64 = 10.0;

/// Refuses a line with a stray point, or with a size, a height or a width that no road has.
pub(super) fn check(drawing: &Drawing, options: &ImportOptions) -> Result<(), Refusal> {
    check_points(drawing, options.open)?;
    scale::check(drawing, options)?;
    check_sections(drawing, options)
}

/// Leaves a drawing with the corners of one closed polyline, or with `open` those of its line, with no repeats.
pub(super) fn reduce(drawing: &mut Drawing, options: &ImportOptions) -> Result<(), Refusal> {
    let mut notes: Vec<String> = Vec::new();
    let nodes = if options.open {
        tidied(&drawing.nodes)
    } else {
        one_lap(&drawing.nodes, options.close, &mut notes)?
    };
    drawing.redraw(nodes);
    drawing.notes.append(&mut notes);
    Ok(())
}

/// Closes a lap that runs a few nodes past its start, and may pass it to one side.
pub(super) fn close_lap(nodes: Vec<Node>) -> Result<Vec<Node>, String> {
    let mut nodes = tidied(&nodes);
    if nodes.len() > OVERRUN_NODES {
        // The first node's direction is known less well than the second's.
        let forward = direction_at(&nodes, 1, 1);
        nodes.remove(0);
        let start_m = nodes[0].position_m;
        let tail = nodes.len() - OVERRUN_NODES.min(nodes.len() / 2);
        let foot = LineIndex::new(densified(&nodes[tail..], 1.0)).nearest(start_m);
        let arrives = |index: &usize| {
            let offset_m = nodes[*index].position_m - start_m;
            let before_m = nodes[*index - 1].position_m - start_m;
            offset_m.dot(forward) > -CLUSTER_M && before_m.dot(forward) <= -CLUSTER_M
        };
        nodes.truncate((tail..nodes.len()).rfind(arrives).unwrap_or(nodes.len()));
        let aside_m = foot.map_or(0.0, |foot| forward.perp_dot(start_m - foot.node.position_m));
        drift(&mut nodes, forward.perp() * aside_m);
    }
    corners_of(nodes)
}

/// Refuses too few points, and one that lies far off the line of the others.
fn check_points(drawing: &Drawing, is_open: bool) -> Result<(), Refusal> {
    // Each point that differs from the one before, with its index in the file.
    let mut distinct: Vec<(usize, Node)> = drawing.nodes.iter().copied().enumerate().collect();
    distinct.dedup_by_key(|(_, node)| node.position_m);
    if let [(_, first), .., (_, last)] = distinct[..]
        && first.position_m == last.position_m
    {
        distinct.pop();
    }
    let count = distinct.len();
    if count < 3 {
        return Err(format!("a circuit needs at least 3 different points, but there are {count}").into());
    }
    let usual_m = median(triples(&distinct).map(|[_, (_, from), (_, to)]| from.distance_m(&to)));
    for (index, [(_, before), (point, node), (_, after)]) in triples(&distinct).enumerate() {
        let away_m = node.distance_m(&before).min(node.distance_m(&after));
        let (_, earlier) = distinct[(index + count - 2) % count];
        let (_, later) = distinct[(index + 2) % count];
        let around_m = before
            .distance_m(&after)
            .max(earlier.distance_m(&before).min(after.distance_m(&later)));
        let is_open_end = is_open && (index == 0 || index + 1 == count);
        if away_m > LONGEST_JITTER_M && away_m > STRAY_RATIO * around_m.max(usual_m) && !is_open_end {
            let cause = format!("this point is {away_m:.0} m from those on either side of it; correct or remove it");
            return Err(drawing.refusal_at(point, cause));
        }
    }
    Ok(())
}

/// Cuts and joins the points of a file into the corners of one closed polyline.
fn one_lap(nodes: &[Node], closes_any_gap: bool, notes: &mut Vec<String>) -> Result<Vec<Node>, String> {
    let is_closed = nodes[0].distance_m(&nodes[nodes.len() - 1]) < 0.01;
    let mut nodes = tidied(nodes);
    if nodes.len() >= 3 && (cut_overrun(&mut nodes, notes) || !is_closed) {
        join_ends(&mut nodes, closes_any_gap, notes)?;
    }
    corners_of(nodes)
}

/// Drops the repeats of a closed line's first point, and refuses a line that encloses nothing.
fn corners_of(mut nodes: Vec<Node>) -> Result<Vec<Node>, String> {
    if nodes.len() < 3 {
        return Err("the points go out and back along one line, so they enclose nothing".into());
    }
    while nodes.len() > 3 && nodes[0].distance_m(&nodes[nodes.len() - 1]) < CLUSTER_M {
        nodes.pop();
    }
    let reversal =
        triples(&nodes).find(|&three| turn_rad(three).abs() > 0.999 * PI || three[0].distance_m(&three[1]) < 0.01);
    match reversal {
        Some([_, node, _]) => Err(format!(
            "the road turns straight back on itself {:.0} m from its first point, so it is not a circuit",
            node.distance_m(&nodes[0])
        )),
        None => Ok(nodes),
    }
}

/// The line without points that lie close together or step back.
fn tidied(nodes: &[Node]) -> Vec<Node> {
    without_jitter(clusters(nodes, CLUSTER_M).map(|(_, node)| node).collect())
}

/// Drops each point that is a short step back along the road.
fn without_jitter(nodes: Vec<Node>) -> Vec<Node> {
    let mut kept: Vec<Node> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let steps_back = match kept[..] {
            [.., before, last] => {
                last.distance_m(&node) < LONGEST_JITTER_M && turn_rad([before, last, node]).abs() > DOUBLING_BACK_RAD
            }
            _ => false,
        };
        if !steps_back {
            kept.push(node);
        }
    }
    kept
}

fn distance_from_side_m(node: &Node, side: &[Node]) -> f64 {
    let along = direction(&side[0], &side[1]);
    let ahead_m = (node.position_m - side[0].position_m)
        .dot(along)
        .clamp(0.0, side[0].distance_m(&side[1]));
    node.position_m.distance(side[0].position_m + along * ahead_m)
}

/// Drops what follows the first return over the start line, if it only goes over the same road again. Says whether it
/// did.
fn cut_overrun(nodes: &mut Vec<Node>, notes: &mut Vec<String>) -> bool {
    let start = nodes[0];
    let onward = direction(&nodes[0], &nodes[1]);
    let ahead_m = |node: &Node| (node.position_m - start.position_m).dot(onward);
    let passes_start = |side: &[Node]| {
        ahead_m(&side[0]) <= 0.0
            && ahead_m(&side[1]) > 0.0
            && distance_from_side_m(&start, side) <= WIDEST_GAP_M
            && direction(&side[0], &side[1]).dot(onward) > 0.5
    };
    let Some(end) = (3..nodes.len()).find(|&end| passes_start(&nodes[end - 1..=end])) else {
        return false;
    };
    let (lap, overrun) = nodes.split_at(end);
    let is_on_lap = |node: &Node| {
        node.distance_m(&start) <= 2.0 * WIDEST_GAP_M
            || lap
                .windows(2)
                .any(|side| distance_from_side_m(node, side) <= 2.0 * WIDEST_GAP_M)
    };
    let spot_checks = overrun.iter().step_by(overrun.len().div_ceil(16));
    let on_lap_count = spot_checks.clone().filter(|node| is_on_lap(node)).count();
    if 4 * on_lap_count < 3 * spot_checks.count() {
        return false;
    }
    let overrun_m = ahead_m(&overrun[0]) + length_m(overrun);
    if overrun_m > CLUSTER_M {
        notes.push(format!(
            "Left out the last {overrun_m:.0} m, which run on past the start."
        ));
    }
    let last = lap[end - 1];
    let on_line = last.towards(overrun[0], ahead_m(&last) / (ahead_m(&last) - ahead_m(&overrun[0])));
    nodes.truncate(end);
    if last.distance_m(&on_line) > CLUSTER_M {
        nodes.push(on_line);
    }
    true
}

/// Accepts the step from the last point to the first if the file has others like it, and says when it is a gap.
fn join_ends(nodes: &mut Vec<Node>, closes_any_gap: bool, notes: &mut Vec<String>) -> Result<(), String> {
    let count = nodes.len();
    let first = nodes[0];
    let last = nodes[count - 1];
    let gap_m = last.distance_m(&first);
    if gap_m < 0.01 {
        return Ok(());
    }
    let steps_m = || nodes.windows(2).map(|side| side[0].distance_m(&side[1]));
    let usual_m = median(steps_m());
    let longest_m = steps_m().fold(0.0, f64::max);
    let turns_rad: Vec<f64> = triples(nodes).map(turn_rad).collect();
    let sharpest_rad = turns_rad[1..count - 1]
        .iter()
        .fold(FRAC_PI_4, |most, turn| most.max(1.5 * turn.abs()));
    let is_small = gap_m <= usual_m + WIDEST_GAP_M + 0.01;
    let is_like_a_side =
        gap_m <= longest_m + WIDEST_GAP_M && turns_rad[0].abs().max(turns_rad[count - 1].abs()) <= sharpest_rad;
    let arriving = direction(&nodes[count - 2], &last);
    let leaving = direction(&first, &nodes[1]);
    if !is_small && !is_like_a_side {
        let is_ahead = direction(&last, &first).dot(arriving + leaving) > 0.0;
        if !closes_any_gap && (gap_m > MAX_GAP_SHARE * length_m(nodes) || !is_ahead) {
            return Err(format!(
                "this is an open road, not a circuit: its last point is {gap_m:.0} m from its first; \
                 give --open to race it from start to finish, or --close to join its ends"
            ));
        }
        nodes.extend(bridge([last, first], [arriving, leaving], BRIDGE_STEP_M.max(usual_m)));
        notes.push(format!(
            "Closed a gap of {gap_m:.0} m between the last point and the first, by a curve."
        ));
        return Ok(());
    }
    let left = (arriving + leaving).normalize_or_zero().perp();
    let aside_m = left.dot(first.position_m - last.position_m);
    // A jog is a step sideways that the scatter of the points does not explain.
    let is_jog = is_small
        && turns_rad[0] * turns_rad[count - 1] < 0.0
        && (0.5 + 4.0 * scatter_m(nodes)..=WIDEST_GAP_M + 0.01).contains(&aside_m.abs());
    let next_to_gap_m = first.distance_m(&nodes[1]).max(last.distance_m(&nodes[count - 2]));
    if !is_small {
        notes.push(format!(
            "Joined the last point to the first by a straight of {gap_m:.0} m."
        ));
    } else if is_jog || gap_m > 1.1 * usual_m.max(next_to_gap_m) + 0.5 {
        notes.push(format!(
            "Closed a gap of {gap_m:.1} m between the last point and the first."
        ));
    }
    if is_jog {
        drift(nodes, left * aside_m);
    }
    Ok(())
}

/// Moves the last point by `miss_m`, and the points before it by less and less.
fn drift(nodes: &mut [Node], miss_m: DVec2) {
    let length_m = DRIFT_LENGTH_M.min(perimeter_m(nodes) / 2.0);
    let mut after = nodes[nodes.len() - 1];
    let mut back_m = 0.0;
    for node in nodes.iter_mut().rev() {
        back_m += node.distance_m(&after);
        after = *node;
        let share = (1.0 - back_m / length_m).max(0.0);
        node.position_m += miss_m * share * share * (3.0 - 2.0 * share);
    }
}
