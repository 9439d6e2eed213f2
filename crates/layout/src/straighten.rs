//! Makes true straights of the nearly straight arcs that fitting leaves.

use glam::DVec2;
use hairpin_track::Circuit;

use crate::close::close;
use crate::placed::PlacedStretch;

/// The curvature of a radius of 3 km. Anything tighter is meant to bend.
const SLIGHT_PER_M: f64 = 1.0 / 3000.0;
const STRAIGHT_WITHIN_M: f64 = 0.25;
const SHORTEST_STRAIGHT_M: f64 = 50.0;

/// Turns runs of arcs that hardly leave their chord into true straights. The arc at either end of a run takes up
/// the angle to the chord, so the rest of the lap stays where it is.
pub(crate) fn straightened(circuit: &Circuit) -> Result<Circuit, String> {
    let lap = PlacedStretch::lap(circuit);
    let count = lap.len();
    let mut stretches = circuit.stretches().to_vec();
    let mut first = 0;
    // A run at the finish would share its following arc with one at the start, unless that arc is left alone.
    let mut limit = count;
    while first < limit {
        let slight = longest_candidate(&lap[first..limit]);
        let Some(end) = (first + 1..=first + slight)
            .rev()
            .find(|&end| is_straight(&lap[first..end]))
        else {
            first += 1;
            continue;
        };
        let start = lap[first].start.pose;
        let finish = lap[end - 1].end.pose;
        let chord_m = finish.position_m - start.position_m;
        let entry_rad = DVec2::from_angle(start.heading_rad).angle_to(chord_m);
        let exit_rad = finish.heading_rad - start.heading_rad - entry_rad;
        for stretch in &mut stretches[first..end] {
            stretch.curvature_per_m = 0.0;
        }
        for (flank, turn_rad) in [((first + count - 1) % count, entry_rad), (end % count, exit_rad)] {
            stretches[flank].curvature_per_m += turn_rad / stretches[flank].length_m;
        }
        if first == 0 {
            limit = count - 1;
        }
        first = end + 1;
    }
    close(&Circuit::new(stretches)?)
}

/// How many stretches are slight, and leave some direction in which a line from the start passes near all their ends.
/// Without the second test, a long and gentle curve would be searched from end to end for each of its stretches.
fn longest_candidate(rest: &[PlacedStretch]) -> usize {
    let start = rest[0].start.pose;
    let mut min_slope = -1.0_f64;
    let mut max_slope = 1.0_f64;
    let may_be_straight = |placed: &&PlacedStretch| {
        let offset_m = DVec2::from_angle(-start.heading_rad).rotate(placed.end.position_m() - start.position_m);
        min_slope = min_slope.max((offset_m.y - 2.0 * STRAIGHT_WITHIN_M) / offset_m.x);
        max_slope = max_slope.min((offset_m.y + 2.0 * STRAIGHT_WITHIN_M) / offset_m.x);
        placed.curvature_per_m.abs() < SLIGHT_PER_M && min_slope <= max_slope
    };
    rest.iter().take_while(may_be_straight).count()
}

fn is_straight(run: &[PlacedStretch]) -> bool {
    let origin_m = run[0].start.position_m();
    let (along, length_m) = (run[run.len() - 1].end.position_m() - origin_m).normalize_and_length();
    let is_near = |point_m: DVec2| along.perp_dot(point_m - origin_m).abs() <= STRAIGHT_WITHIN_M;
    length_m >= SHORTEST_STRAIGHT_M
        && run
            .iter()
            .all(|placed| is_near(placed.end.position_m()) && is_near(placed.at(0.5).position_m()))
}
