//! Repairs that change the width of the road.

use hairpin_track::{Circuit, Stretch};

use super::clash::{REPAIRED_GAP_M, clashes};
use crate::cyclic::{blurred, eroded, value_at};
use crate::overlap::BRIDGE_HEIGHT_M;
use crate::placed::PlacedStretch;
use crate::split::split_and_edit;
use crate::validate::{INNER_WALL_RADIUS_M, Limits};

const CELL_M: f64 = 2.0;
/// The fastest change of width with distance, at which each wall closes in by one in twenty.
const WIDTH_TAPER: f64 = 0.1;
/// Where the width is changed, there is a joint every so many cells.
const CELLS_PER_PART: usize = 4;
/// A width that stands for no limit, since no road is as wide.
const NO_LIMIT_M: f64 = 250.0;

/// Widens the road wherever it is too narrow to race on.
pub(super) fn widened(circuit: Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    let narrowest_m = circuit.min_width_m();
    let min_m = Limits::DRIVABLE.min_width_m;
    if narrowest_m >= min_m {
        return Ok(circuit);
    }
    if narrowest_m < min_m - 0.05 {
        notes.push(format!(
            "Widened the road to {min_m} m where it was as narrow as {narrowest_m:.1} m."
        ));
    }
    let mut stretches: Vec<Stretch> = circuit.into();
    for stretch in stretches.iter_mut() {
        stretch.width_m = stretch.width_m.max(min_m);
    }
    Circuit::new(stretches)
}

/// Narrows the road in tight corners, to leave room for their inner walls.
pub(super) fn pinched(circuit: Circuit, places_m: &mut Vec<f64>) -> Result<Circuit, String> {
    let mut limits = WidthLimits::new(&circuit);
    for placed in PlacedStretch::lap(&circuit) {
        let room_m = 2.0 * (placed.curvature_per_m.abs().recip() - INNER_WALL_RADIUS_M);
        if placed.widest_m() > room_m {
            limits.limit(placed.start.distance_m, placed.end.distance_m, room_m - 0.5);
            places_m.push(placed.at(0.5).distance_m);
        }
    }
    limits.applied_to(circuit)
}

/// Narrows stretches that lie too close side by side. They share the room in proportion to their widths.
pub(super) fn narrowed(circuit: Circuit, places_m: &mut Vec<f64>) -> Result<Circuit, String> {
    let mut limits = WidthLimits::new(&circuit);
    for [a, b] in clashes(&circuit, BRIDGE_HEIGHT_M)? {
        let both_m = 2.0 * (a.position_m().distance(b.position_m()) - REPAIRED_GAP_M);
        for at in [a, b] {
            let share_m = both_m * at.width_m / (a.width_m + b.width_m);
            limits.limit(
                at.distance_m,
                at.distance_m,
                share_m.min(both_m - Limits::DRIVABLE.min_width_m),
            );
            places_m.push(at.distance_m);
        }
    }
    limits.applied_to(circuit)
}

/// The most width allowed, at even steps round the lap.
struct WidthLimits {
    lap_m: f64,
    widths_m: Vec<f64>,
}

impl WidthLimits {
    fn new(circuit: &Circuit) -> Self {
        let lap_m = circuit.length_m();
        Self {
            lap_m,
            widths_m: vec![NO_LIMIT_M; (lap_m / CELL_M).ceil() as usize],
        }
    }

    fn limit(&mut self, from_m: f64, to_m: f64, width_m: f64) {
        let count = self.widths_m.len();
        let [first, last] = [from_m, to_m].map(|distance_m| (distance_m / self.lap_m * count as f64) as usize);
        for cell in first..=last + 1 {
            let room_m = &mut self.widths_m[cell % count];
            *room_m = room_m.min(width_m.max(Limits::DRIVABLE.min_width_m));
        }
    }

    /// A smooth, gently tapering line that stays under every limit, even when followed only from joint to joint.
    fn envelope_m(&self) -> Vec<f64> {
        let count = self.widths_m.len();
        let mut widths_m = eroded(&self.widths_m, CELLS_PER_PART + 2);
        let mut carried_m = NO_LIMIT_M;
        for cell in (0..2 * count).chain((0..2 * count).rev()) {
            carried_m = widths_m[cell % count].min(carried_m + WIDTH_TAPER * CELL_M);
            widths_m[cell % count] = carried_m;
        }
        blurred(&widths_m, 1)
    }

    fn applied_to(&self, circuit: Circuit) -> Result<Circuit, String> {
        if self.widths_m.iter().all(|&width_m| width_m == NO_LIMIT_M) {
            return Ok(circuit);
        }
        let road = circuit.road();
        let envelope_m = self.envelope_m();
        let room_m = |distance_m: f64| value_at(&envelope_m, distance_m / self.lap_m);
        let part_m = CELLS_PER_PART as f64 * CELL_M;
        let is_touched = |&cut_m: &f64| room_m(cut_m) < road.frame(cut_m).width_m + 2.0 * WIDTH_TAPER * part_m;
        let cuts_m = (0..=(self.lap_m / part_m) as usize)
            .map(|part| part as f64 * part_m)
            .filter(is_touched)
            .collect();
        split_and_edit(&circuit, cuts_m, |stretch, end_m| {
            stretch.width_m = stretch.width_m.min(room_m(end_m))
        })
    }
}
