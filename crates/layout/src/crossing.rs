//! Finds where the centre line crosses itself, seen from above.

use hairpin_track::Circuit;

use crate::placed::{PlacedStretch, Station};
use crate::sweep::{are_apart, for_each_near_pair, segments_cross};

/// How closely chords follow the centre line.
const FLATNESS_M: f64 = 0.05;
const MAX_CHORDS_PER_STRETCH: f64 = 500.0;
/// A road must turn more than half a circle to come back to where it was.
const LOOP_RAD: f64 = 3.0;

/// How often the centre line crosses itself, seen from above.
pub fn crossings(circuit: &Circuit) -> usize {
    crossing_distances_m(circuit).len()
}

/// For each crossing, how far round the lap it is first and next passed; in the order of the first.
pub(crate) fn crossing_distances_m(circuit: &Circuit) -> Vec<[f64; 2]> {
    let lap = PlacedStretch::lap(circuit);
    let (corners, mut chords) = flattened(&lap);
    // A ribbon has no road from its end to its start.
    if circuit.wraps() && chords.last() == Some(&(corners.len() - 1)) {
        chords.pop();
    }
    crossed_m(&lap, &corners, &chords)
}

/// The two distances of each crossing among these chords. A chord is given by the index of its first corner.
fn crossed_m(lap: &[PlacedStretch], corners: &[Station], chords: &[usize]) -> Vec<[f64; 2]> {
    let lap_m = lap[lap.len() - 1].end.distance_m;
    let ends = |index: usize| [&corners[index], &corners[(index + 1) % corners.len()]];
    let chord = |index: usize| ends(index).map(Station::position_m);
    let where_cut_m = |index: usize, by: usize| {
        let [from, to] = ends(index);
        let [by_from, by_to] = chord(by);
        let [before, after] = chord(index).map(|end| (by_to - by_from).perp_dot(end - by_from));
        let chord_m = (to.distance_m - from.distance_m).rem_euclid(lap_m);
        (from.distance_m + chord_m * before / (before - after)) % lap_m
    };
    let mut found = Vec::new();
    for_each_near_pair(chords.iter().map(|&index| (chord(index), 0.0)), |first, second| {
        let first = chords[first];
        let second = chords[second];
        let are_neighbours = !(2..corners.len() - 1).contains(&(second - first));
        if !are_neighbours && segments_cross(chord(first), chord(second)) {
            let a_m = where_cut_m(first, second);
            let b_m = where_cut_m(second, first);
            found.push([a_m.min(b_m), a_m.max(b_m)]);
        }
    });
    found.sort_by(|a, b| a[0].total_cmp(&b[0]));
    found
}

/// The corners of a polygon along the lap, and those of them which begin a chord that may cross another.
///
/// Corners are set a little past the joints, each by another amount: a symmetric figure of eight would otherwise
/// cross corner on corner, where rounding decides the count.
fn flattened(lap: &[PlacedStretch]) -> (Vec<Station>, Vec<usize>) {
    let mut corners = Vec::new();
    let mut suspect_chords = Vec::new();
    for (index, (placed, is_suspect)) in lap.iter().zip(suspects(lap)).enumerate() {
        let chords = (placed.length_m() * (placed.curvature_per_m.abs() / (8.0 * FLATNESS_M)).sqrt()).ceil();
        let chords = chords.clamp(1.0, MAX_CHORDS_PER_STRETCH);
        let offset = (0.01 * (1.0 + (index as f64 * 0.618).fract()) * chords / placed.length_m()).min(0.5);
        let count = if is_suspect { chords as usize } else { 1 };
        if is_suspect {
            suspect_chords.extend(corners.len()..corners.len() + count);
        }
        corners.extend((0..count).map(|step| placed.at((step as f64 + offset) / chords)));
    }
    (corners, suspect_chords)
}

/// Which stretches come near enough to another to cross it. Most do not, and need no flattening.
fn suspects(lap: &[PlacedStretch]) -> Vec<bool> {
    let finish = &lap[lap.len() - 1].end;
    let may_loop = |first: &PlacedStretch, second: &PlacedStretch| {
        first.span_with(second, finish, |at| at.winding_rad) >= LOOP_RAD
    };
    // The last chord closes the polygon, however far the lap is from closing.
    if finish.position_m().length() > FLATNESS_M || finish.pose.heading_rad.cos() < 0.999 {
        return vec![true; lap.len()];
    }
    let mut suspects: Vec<bool> = lap.iter().map(|placed| may_loop(placed, placed)).collect();
    let reach_m = |placed: &PlacedStretch| placed.bulge_m() + 2.0 * FLATNESS_M;
    for_each_near_pair(
        lap.iter().map(|placed| (placed.chord_m(), reach_m(placed))),
        |first, second| {
            let a = &lap[first];
            let b = &lap[second];
            if may_loop(a, b) && !are_apart([a.chord_m(), b.chord_m()], reach_m(a) + reach_m(b)) {
                suspects[first] = true;
                suspects[second] = true;
            }
        },
    );
    suspects
}
