//! Cuts a circuit into segments that survive TORCS's `f32` arithmetic.

use hairpin_track::{Circuit, Stretch};

/// TORCS finds an arc's end from its centre, so its rounding error grows with the radius.
const LARGEST_RADIUS_M: f64 = 4000.0;
/// A car must be found on one segment or the next, though their ends are rounded.
const SHORTEST_M: f64 = 0.05;

/// The centre line at one place.
#[derive(Clone, Copy)]
pub(crate) struct Station {
    pub height_m: f64,
    pub slope: f64,
    /// Positive when the left edge is the higher one, as in TORCS.
    pub bank_rad: f64,
}

pub(crate) struct Segment {
    pub length_m: f64,
    /// Positive to the left, and zero on a straight.
    pub turn_rad: f64,
    pub start: Station,
    pub end: Station,
}

pub(crate) fn segments(circuit: &Circuit) -> Vec<Segment> {
    let road = circuit.road();
    let station = |distance_m: f64| {
        let frame = road.frame(distance_m);
        Station { height_m: frame.centre_m.y, slope: frame.slope, bank_rad: -frame.bank_rad }
    };
    let mut arcs = without_slivers(circuit.stretches().iter().flat_map(tightened));
    if let [(length_m, turn_rad)] = arcs[..] {
        // TORCS needs two segments.
        arcs = vec![(0.5 * length_m, 0.5 * turn_rad); 2];
    }
    // A closed road starts again at the end of its lap.
    let last_m = circuit.length_m() - 1e-9;
    let mut distance_m = 0.0;
    let place = |(length_m, turn_rad): (f64, f64)| {
        let start = station(distance_m);
        distance_m += length_m;
        Segment { length_m, turn_rad, start, end: station(distance_m.min(last_m)) }
    };
    arcs.into_iter().map(place).collect()
}

/// Lengths and turns. Too gentle an arc becomes a tighter one between two straights, which ends in the same place.
fn tightened(stretch: &Stretch) -> Vec<(f64, f64)> {
    let turn_rad = stretch.length_m * stretch.curvature_per_m;
    if turn_rad == 0.0 || stretch.curvature_per_m.abs() * LARGEST_RADIUS_M >= 1.0 {
        return vec![(stretch.length_m, turn_rad)];
    }
    let arc_m = (0.5 * LARGEST_RADIUS_M * turn_rad.abs()).max(SHORTEST_M).min(stretch.length_m);
    let straight = (0.5 * (stretch.length_m - arc_m), 0.0);
    vec![straight, (arc_m, turn_rad), straight]
}

fn without_slivers(arcs: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    for (length_m, turn_rad) in arcs {
        match kept.last_mut() {
            Some(last) if length_m.min(last.0) < SHORTEST_M => *last = (last.0 + length_m, last.1 + turn_rad),
            _ => kept.push((length_m, turn_rad)),
        }
    }
    kept
}
