use std::convert::Infallible;
use std::ops::ControlFlow;

use hairpin_track::Circuit;

use crate::placed::{Placed, Station};
use crate::sweep::{near_pairs, segments_cross};

/// How closely chords follow the centre line.
const FLATNESS_M: f64 = 0.05;
const MOST_CHORDS_OF_STRETCH: f64 = 500.0;

/// How often the centre line crosses itself, seen from above.
pub fn crossings(circuit: &Circuit) -> usize {
    crossing_distances_m(&Placed::lap(circuit)).len()
}

/// For each crossing, how far round the lap it is first and next passed; in the order of the first.
pub(crate) fn crossing_distances_m(lap: &[Placed]) -> Vec<[f64; 2]> {
    let corners = flattened(lap);
    let lap_m = lap[lap.len() - 1].end.distance_m;
    let ends = |index: usize| [&corners[index], &corners[(index + 1) % corners.len()]];
    let chord = |index: usize| ends(index).map(Station::position_m);
    let where_cut_m = |index: usize, by: usize| {
        let ([from, to], [by_from, by_to]) = (ends(index), chord(by));
        let [before, after] = chord(index).map(|end| (by_to - by_from).perp_dot(end - by_from));
        (from.distance_m + (to.distance_m - from.distance_m).rem_euclid(lap_m) * before / (before - after)) % lap_m
    };
    let mut found = Vec::new();
    let ControlFlow::<Infallible>::Continue(()) =
        near_pairs((0..corners.len()).map(|index| (chord(index), 0.0)), |first, second| {
            if (2..corners.len() - 1).contains(&(second - first)) && segments_cross(chord(first), chord(second)) {
                let (a_m, b_m) = (where_cut_m(first, second), where_cut_m(second, first));
                found.push([a_m.min(b_m), a_m.max(b_m)]);
            }
            ControlFlow::Continue(())
        });
    found.sort_by(|a, b| a[0].total_cmp(&b[0]));
    found
}

/// Corners are set a little past the joints, each by another amount: a symmetric figure of eight would otherwise
/// cross corner on corner, where rounding decides the count.
fn flattened(lap: &[Placed]) -> Vec<Station> {
    let mut corners = Vec::new();
    for (index, placed) in lap.iter().enumerate() {
        let chords = (placed.length_m() * (placed.curvature_per_m.abs() / (8.0 * FLATNESS_M)).sqrt()).ceil();
        let chords = chords.clamp(1.0, MOST_CHORDS_OF_STRETCH);
        let offset = (0.01 * (1.0 + (index as f64 * 0.618).fract()) * chords / placed.length_m()).min(0.5);
        corners.extend((0..chords as usize).map(|step| placed.at((step as f64 + offset) / chords)));
    }
    corners
}
