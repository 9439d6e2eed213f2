//! Turns TORCS's heights, which have kinks and even ledges, into a slope and a bank that change continuously.
//!
//! The lap is cut into cells, and the height is the quadratic B-spline whose control points are TORCS's heights
//! in the middle of each cell. That spline never overshoots, and rises over a lap exactly as TORCS's road does.
//! Cells start long, for smoothness, and are halved only where an edge strays too far, so jumps survive.

use glam::DVec2;
use hairpin_track::Stretch;

use crate::steps::{Edges, ProfileStep, centre};

/// Cells end on marks, which are at most this far apart and include the ends of all arcs.
const MARK_SPACING_M: f64 = 3.0;
/// The length that cells start at: about a third of a second at racing speed.
const FIRST_CELL_M: f64 = 20.0;
const SHORTEST_HALVED_CELL_M: f64 = 4.0;
/// A cell is halved if an edge of the smooth road is further than this from TORCS's.
const TOLERANCE_M: f64 = 0.45;
/// The steepest gradient or bank that a circuit can hold.
const STEEPEST_DEG: f64 = 60.0;

/// The smoothed lap, and how far it strays from the file.
pub(crate) struct Relief {
    pub stretches: Vec<Stretch>,
    /// The furthest that an edge lies above or below TORCS's.
    pub worst_miss_m: f64,
    /// The distance along the lap at which the worst miss is.
    pub worst_at_m: f64,
}

/// The end of a short length of one arc.
struct Mark {
    distance_m: f64,
    curvature_per_m: f64,
}

/// The smooth road at one place.
#[derive(Clone, Copy)]
struct HeightSample {
    height_m: f64,
    slope: f64,
    /// The right edge's height less the left's.
    tilt_m: f64,
}

impl HeightSample {
    fn edges_m(self) -> Edges {
        self.height_m + Edges::new(-0.5, 0.5) * self.tilt_m
    }
}

/// Fits the spline to TORCS's steps, and cuts it into stretches.
pub(crate) fn smooth(steps: &[ProfileStep], width_m: f64) -> Relief {
    let original = TorcsRoad::new(steps);
    let marks = marks(steps);
    let mut knots = first_knots(&marks);
    loop {
        let samples = samples(&original, &marks, &knots);
        let miss_m = |index: usize| {
            let original_m = original.heights_m(marks[index].distance_m);
            (samples[index].edges_m() - original_m).abs().max_element()
        };
        let mut added = Vec::new();
        for cell in knots.windows(2) {
            let strays = (cell[0]..=cell[1]).any(|index| miss_m(index) > TOLERANCE_M);
            if strays && let Some(knot) = middle(&marks, cell[0], cell[1]) {
                added.push(knot);
            }
        }
        if added.is_empty() {
            let worst = (0..marks.len())
                .max_by(|&a, &b| miss_m(a).total_cmp(&miss_m(b)))
                .unwrap_or(0);
            let stretches = stretches(&marks, &samples, width_m);
            return Relief {
                stretches,
                worst_miss_m: miss_m(worst),
                worst_at_m: marks[worst].distance_m,
            };
        }
        knots.extend(added);
        knots.sort_unstable();
    }
}

/// The road as TORCS builds it, looked up by distance.
struct TorcsRoad<'a> {
    steps: &'a [ProfileStep],
    ends_m: Vec<f64>,
}

impl<'a> TorcsRoad<'a> {
    fn new(steps: &'a [ProfileStep]) -> Self {
        let mut ends_m = Vec::with_capacity(steps.len());
        let mut end_m = 0.0;
        for step in steps {
            end_m += step.length_m;
            ends_m.push(end_m);
        }
        Self { steps, ends_m }
    }

    fn heights_m(&self, distance_m: f64) -> Edges {
        let index = self
            .ends_m
            .partition_point(|&end_m| end_m < distance_m)
            .min(self.steps.len() - 1);
        let step = &self.steps[index];
        step.end_heights_m
            .lerp(step.start_heights_m, (self.ends_m[index] - distance_m) / step.length_m)
    }

    fn rise_m(&self) -> f64 {
        centre(self.steps[self.steps.len() - 1].end_heights_m - self.steps[0].start_heights_m)
    }
}

/// The marks of a lap, of which the first is its start and the last its end.
fn marks(steps: &[ProfileStep]) -> Vec<Mark> {
    let mut marks = vec![Mark {
        distance_m: 0.0,
        curvature_per_m: 0.0,
    }];
    let mut start_m = 0.0;
    for arc in steps.chunk_by(|a, b| a.curvature_per_m == b.curvature_per_m) {
        let length_m: f64 = arc.iter().map(|step| step.length_m).sum();
        let count = (length_m / MARK_SPACING_M).ceil();
        marks.extend((1..=count as usize).map(|number| Mark {
            distance_m: start_m + length_m * number as f64 / count,
            curvature_per_m: arc[0].curvature_per_m,
        }));
        start_m += length_m;
    }
    marks
}

/// The indices of the marks that bound the cells.
fn first_knots(marks: &[Mark]) -> Vec<usize> {
    let last = marks.len() - 1;
    let mut knots = vec![0];
    let mut knot_m = 0.0;
    for (index, mark) in marks.iter().enumerate() {
        if (mark.distance_m - knot_m).min(marks[last].distance_m - mark.distance_m) >= FIRST_CELL_M {
            knots.push(index);
            knot_m = mark.distance_m;
        }
    }
    knots.push(last);
    knots
}

/// The mark that best halves a cell, unless the cell is too short.
fn middle(marks: &[Mark], from: usize, to: usize) -> Option<usize> {
    let from_m = marks[from].distance_m;
    let to_m = marks[to].distance_m;
    if to_m - from_m < SHORTEST_HALVED_CELL_M {
        return None;
    }
    let offset_m = |index: &usize| (marks[*index].distance_m - 0.5 * (from_m + to_m)).abs();
    (from + 1..to).min_by(|a, b| offset_m(a).total_cmp(&offset_m(b)))
}

/// The spline at every mark.
fn samples(original: &TorcsRoad, marks: &[Mark], knots: &[usize]) -> Vec<HeightSample> {
    let at_m = |index: usize| marks[index].distance_m;
    let mut controls: Vec<(f64, Edges)> = knots
        .windows(2)
        .map(|cell| 0.5 * (at_m(cell[0]) + at_m(cell[1])))
        .map(|middle_m| (middle_m, original.heights_m(middle_m)))
        .collect();
    let lap_m = at_m(marks.len() - 1);
    let rise_m = original.rise_m();
    // The lap is a loop, so each end borrows a control point from the other.
    let (first_at_m, first_heights_m) = controls[0];
    let (last_at_m, last_heights_m) = controls[controls.len() - 1];
    controls.insert(0, (last_at_m - lap_m, last_heights_m - rise_m));
    controls.push((first_at_m + lap_m, first_heights_m + rise_m));

    let at_knot = |number: usize| {
        let (before_m, before) = controls[number];
        let (after_m, after) = controls[number + 1];
        let edges_m = before.lerp(after, (at_m(knots[number]) - before_m) / (after_m - before_m));
        let slope = centre(after - before) / (after_m - before_m);
        HeightSample {
            height_m: centre(edges_m),
            slope,
            tilt_m: edges_m.y - edges_m.x,
        }
    };
    let mut samples = vec![at_knot(0)];
    for (number, cell) in knots.windows(2).enumerate() {
        let from = at_knot(number);
        let to = at_knot(number + 1);
        samples.extend((cell[0] + 1..=cell[1]).map(|index| {
            let along_m = at_m(index) - at_m(cell[0]);
            let share = along_m / (at_m(cell[1]) - at_m(cell[0]));
            let slope = from.slope + (to.slope - from.slope) * share;
            let tilt_m = from.tilt_m + (to.tilt_m - from.tilt_m) * share;
            HeightSample {
                height_m: from.height_m + 0.5 * (from.slope + slope) * along_m,
                slope,
                tilt_m,
            }
        }));
    }
    samples
}

/// Joins marks into stretches. A stretch ends only where the curvature changes, or the rate at which slope or tilt
/// does.
fn stretches(marks: &[Mark], samples: &[HeightSample], width_m: f64) -> Vec<Stretch> {
    let rates = |to: usize| {
        let before = samples[to - 1];
        let after = samples[to];
        DVec2::new(after.slope - before.slope, after.tilt_m - before.tilt_m)
            / (marks[to].distance_m - marks[to - 1].distance_m)
    };
    let carries_on = |index: usize| {
        marks
            .get(index + 1)
            .is_some_and(|next| next.curvature_per_m == marks[index].curvature_per_m)
            && rates(index).abs_diff_eq(rates(index + 1), 1e-11)
    };
    let angle_deg = |slope: f64| slope.atan().to_degrees().clamp(-STEEPEST_DEG, STEEPEST_DEG);
    let mut start_m = 0.0;
    let mut stretches = Vec::new();
    for index in (1..marks.len()).filter(|&index| !carries_on(index)) {
        let mut stretch = Stretch::flat(marks[index].distance_m - start_m, marks[index].curvature_per_m, width_m);
        stretch.gradient_deg = angle_deg(samples[index].slope);
        stretch.bank_deg = angle_deg(samples[index].tilt_m / width_m);
        stretches.push(stretch);
        start_m = marks[index].distance_m;
    }
    stretches
}
