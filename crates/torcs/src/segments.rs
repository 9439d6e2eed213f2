//! Cuts a circuit into segments that survive TORCS's `f32` arithmetic.

use std::mem::take;

use hairpin_track::{Circuit, Stretch};

/// The widest arc that is written. TORCS finds an arc's end from its centre, so its rounding error grows with the
/// radius.
const LARGEST_RADIUS_M: f64 = 4000.0;
/// The shortest segment that is written. A car must be found on one segment or the next, though their ends are rounded.
const MIN_SEGMENT_M: f64 = 0.05;
/// Tightening this much of a gentle arc moves its middle by about a centimetre.
const LONGEST_TIGHTENED_M: f64 = 20.0;
/// What one step may change by, for the road to look round and ride smoothly.
const TURN_OF_STEP_DEG: f64 = 3.0;
const BANK_OF_STEP_DEG: f64 = 0.5;
const SLOPE_OF_STEP: f64 = 0.002;
const SHORTEST_STEP_M: f64 = 1.0;

/// The centre line at one place.
#[derive(Clone, Copy)]
pub(crate) struct Station {
    pub height_m: f64,
    pub slope: f64,
    /// The bank, positive when the left edge is the higher one, as in TORCS.
    pub bank_rad: f64,
}

/// One segment of a TORCS file.
pub(crate) struct TorcsSegment {
    pub length_m: f64,
    /// The angle turned through: positive to the left, and zero on a straight.
    pub turn_rad: f64,
    pub start: Station,
    pub end: Station,
}

impl TorcsSegment {
    /// The number of steps for TORCS to cut the segment into. It is as few as will do, because equal steps round the
    /// same way and TORCS adds their errors up.
    pub fn step_count(&self) -> f64 {
        let for_turn = self.turn_rad.abs().to_degrees() / TURN_OF_STEP_DEG;
        let for_bank = (self.end.bank_rad - self.start.bank_rad).abs().to_degrees() / BANK_OF_STEP_DEG;
        let for_slope = (self.end.slope - self.start.slope).abs() / SLOPE_OF_STEP;
        for_turn
            .max(for_bank)
            .max(for_slope)
            .min(self.length_m / SHORTEST_STEP_M)
            .ceil()
            .max(1.0)
    }
}

/// The segments to write for a circuit, in the order of driving.
pub(crate) fn segments(circuit: &Circuit) -> Vec<TorcsSegment> {
    let road = circuit.road();
    let station = |distance_m: f64| {
        let frame = road.frame(distance_m);
        Station {
            height_m: frame.centre_m.y,
            slope: frame.slope,
            bank_rad: -frame.bank_rad,
        }
    };
    let mut arcs = tightened(&without_slivers(circuit.stretches()));
    if let [(length_m, turn_rad)] = arcs[..] {
        // TORCS needs two segments.
        arcs = vec![(0.5 * length_m, 0.5 * turn_rad); 2];
    }
    // A closed road starts again at the end of its lap.
    let last_m = circuit.length_m() - 1e-9;
    let mut distance_m = 0.0;
    let mut segments = Vec::with_capacity(arcs.len());
    for (length_m, turn_rad) in arcs {
        let start = station(distance_m);
        distance_m += length_m;
        let end = station(distance_m.min(last_m));
        segments.push(TorcsSegment {
            length_m,
            turn_rad,
            start,
            end,
        });
    }
    segments
}

/// Replaces each arc that is too gentle by tighter ones between straights, which end in the same place. An arc is given
/// as its length and its turn.
fn tightened(arcs: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    // Turn that is too slight for even the shortest arc waits for the next one.
    let mut owed_rad = 0.0;
    for &(length_m, turn_rad) in arcs {
        if turn_rad == 0.0 {
            kept.push((length_m, 0.0));
        } else if (turn_rad + owed_rad).abs() * LARGEST_RADIUS_M >= length_m {
            kept.push((length_m, turn_rad + take(&mut owed_rad)));
        } else {
            let count = (length_m / LONGEST_TIGHTENED_M).ceil();
            for _ in 0..count as usize {
                owed_rad += turn_rad / count;
                let arc_m = 0.5 * LARGEST_RADIUS_M * owed_rad.abs();
                let straight_m = 0.5 * (length_m / count - arc_m);
                if arc_m.min(straight_m) < MIN_SEGMENT_M {
                    kept.push((length_m / count, 0.0));
                } else {
                    kept.extend([(straight_m, 0.0), (arc_m, take(&mut owed_rad)), (straight_m, 0.0)]);
                }
            }
        }
    }
    kept
}

/// Lengths and turns, with each sliver merged into a neighbour.
fn without_slivers(stretches: &[Stretch]) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    for &Stretch {
        length_m,
        curvature_per_m,
        ..
    } in stretches
    {
        let turn_rad = length_m * curvature_per_m;
        match kept.last_mut() {
            Some((last_m, last_rad)) if length_m.min(*last_m) < MIN_SEGMENT_M => {
                *last_m += length_m;
                *last_rad += turn_rad;
            }
            _ => kept.push((length_m, turn_rad)),
        }
    }
    kept
}
