//! Finds the corners that a driver would name, among arcs of any length and radius, and grades them.

use hairpin_track::{Road, Segment, Side, Span};

/// Pairs of a radius and an angle. A corner is one grade more severe for each pair whose radius it is under and whose
/// angle it reaches. The angle matters because a short bend can be straightened, however tight it is.
const GRADES_M_DEG: [(f64, f64); 3] = [(120.0, 20.0), (65.0, 45.0), (35.0, 85.0)];
/// An arc with a greater radius is driven as a straight.
const MAX_RADIUS_M: f64 = 400.0;
const MIN_TURN_DEG: f64 = 15.0;
/// A shorter arc is judged with its neighbours, since the curvature of a traced circuit is noisy.
const SMOOTHING_M: f64 = 12.0;
/// Two bends the same way are one corner if they are closer than this.
const MAX_PAUSE_M: f64 = 15.0;
/// A sweep this many times wider than the apex is not part of its corner, or the warning would come far too early.
const MAX_RADIUS_OVER_APEX: f64 = 5.0;

/// A run of arcs that turn the same way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Corner {
    /// The distance at which the corner begins, within the first lap.
    pub entry_m: f64,
    /// The distance at which the corner ends. It is beyond the lap's length if the start line is in the corner.
    pub end_m: f64,
    /// The side to which the corner turns.
    pub turn: Side,
    /// The corner's grade, from 1 for a gentle bend to 4 for a hairpin.
    pub severity: u8,
}

#[derive(Clone, Copy)]
struct Arc {
    start_m: f64,
    end_m: f64,
    turn: Side,
    radius_m: f64,
    angle_deg: f64,
}

impl Arc {
    fn of(road: &Road, span: &Span) -> Option<Self> {
        let start_m = span.start_m();
        let end_m = span.end_m();
        let margin_m = 0.5 * (SMOOTHING_M - (end_m - start_m)).max(0.0);
        let turned_rad = road.frame_from(end_m + margin_m, start_m).heading_rad
            - road.frame_from(start_m - margin_m, start_m).heading_rad;
        let radius_m = (end_m - start_m + 2.0 * margin_m) / turned_rad.abs();
        let turn = if turned_rad > 0.0 { Side::Left } else { Side::Right };
        let angle_deg = (turn.sign() * span.segment().curvature_per_m * (end_m - start_m)).to_degrees();
        if radius_m < MAX_RADIUS_M {
            Some(Self {
                start_m,
                end_m,
                turn,
                radius_m,
                angle_deg,
            })
        } else {
            None
        }
    }

    fn runs_into(&self, next: &Self) -> bool {
        self.turn == next.turn && next.start_m - self.end_m < MAX_PAUSE_M
    }

    fn moved(self, by_m: f64) -> Self {
        Self {
            start_m: self.start_m + by_m,
            end_m: self.end_m + by_m,
            ..self
        }
    }
}

/// The grade of a segment, from 1 for a gentle bend to 4 for a hairpin, or `None` for a straight.
pub fn corner_severity(segment: &Segment) -> Option<u8> {
    let radius_m = segment.radius_m()?;
    Some(severity(|max_radius_m| {
        if radius_m < max_radius_m {
            segment.angle_deg()
        } else {
            0.0
        }
    }))
}

/// Grades a corner, given the angle that it turns through at less than any radius.
fn severity(tighter_deg: impl Fn(f64) -> f64) -> u8 {
    let reached = GRADES_M_DEG
        .iter()
        .filter(|&&(max_radius_m, min_deg)| tighter_deg(max_radius_m) >= min_deg);
    1 + reached.count() as u8
}

/// The corners of one lap of a closed road, in order of entry.
pub fn corners(road: &Road) -> Vec<Corner> {
    let lap_m = road.last().end_m();
    let mut arcs: Vec<Arc> = road.spans().filter_map(|span| Arc::of(road, span)).collect();
    // The first run moves to the end, to join up with whatever leads into it over the line.
    let first_run = arcs.chunk_by(Arc::runs_into).next().map_or(0, <[Arc]>::len);
    let next_lap: Vec<Arc> = arcs.drain(..first_run).map(|arc| arc.moved(lap_m)).collect();
    arcs.extend(next_lap);

    let mut corners = Vec::new();
    for run in arcs.chunk_by(Arc::runs_into) {
        divide(run, &mut corners);
    }
    for corner in corners.iter_mut().filter(|corner| corner.entry_m >= lap_m) {
        corner.entry_m -= lap_m;
        corner.end_m -= lap_m;
    }
    corners.sort_by(|a, b| a.entry_m.total_cmp(&b.entry_m));
    corners
}

/// Takes the corner round a run's tightest arc, then looks for more before and after it.
fn divide(run: &[Arc], corners: &mut Vec<Corner>) {
    let Some(apex) = (0..run.len()).min_by(|&a, &b| run[a].radius_m.total_cmp(&run[b].radius_m)) else {
        return;
    };
    let is_tight = |arc: &Arc| arc.radius_m < MAX_RADIUS_OVER_APEX * run[apex].radius_m;
    let mut first = apex;
    let mut last = apex;
    for index in (0..apex).rev().filter(|&index| is_tight(&run[index])) {
        if run[index].runs_into(&run[first]) {
            first = index;
        }
    }
    for index in (apex + 1..run.len()).filter(|&index| is_tight(&run[index])) {
        if run[last].runs_into(&run[index]) {
            last = index;
        }
    }
    let tighter_deg = |max_radius_m: f64| -> f64 {
        run[first..=last]
            .iter()
            .filter(|arc| arc.radius_m < max_radius_m)
            .map(|arc| arc.angle_deg)
            .sum()
    };
    if tighter_deg(MAX_RADIUS_M) >= MIN_TURN_DEG {
        let entry_m = run[first].start_m;
        let end_m = run[last].end_m;
        corners.push(Corner {
            entry_m,
            end_m,
            turn: run[apex].turn,
            severity: severity(tighter_deg),
        });
    }
    divide(&run[..first], corners);
    divide(&run[last + 1..], corners);
}
