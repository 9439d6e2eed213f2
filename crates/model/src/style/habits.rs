//! What is compared of a player's drives and a style's.

use hairpin_fast::TICK_S;
use hairpin_stats::mean_and_deviation;
use nalgebra::{SVector, vector};

use super::stage::{Drive, Stage};

pub(super) const COUNT: usize = 11;
/// Time and hits come first. They are what a model is for, and are never given up as outliers.
pub(super) const ESSENTIAL: usize = 2;
pub(super) type Habits = SVector<f64, COUNT>;

/// How far each habit may differ between the two physics for one and the same style.
pub(super) const TOLERANCE: Habits = vector![0.005, 0.15, 0.01, 0.02, 0.1, 0.1, 0.04, 0.06, 0.08, 0.08, 0.08];
/// The decelerations that count as braking. Gentler is coasting, and harder is a wall.
const BRAKING_MPS2: std::ops::Range<f32> = 3.0..11.0;
/// The limit on one corner's log speed ratio, so that a crash does not outweigh many corners.
const MAX_LOG_RATIO: f32 = 0.5;
/// The spans, in ticks, over which weaving is measured: of the hands' wander, and of late corrections.
const WEAVES: [usize; 2] = [3, 9];

#[derive(Default)]
struct Tally {
    ticks: usize,
    wall_hits: u32,
    /// Speeds, each as the logarithm of its ratio to the reference driver's.
    paces: Vec<f32>,
    apexes: Vec<f64>,
    approaches: Vec<f64>,
    brakings_mps2: Vec<f32>,
    /// The reference driver's lateral offset and the car's, at each tick.
    offsets_m: Vec<[f32; 2]>,
}

/// The habits that some drives show. All are logarithms, except the use of the line.
pub(super) fn of<'a>(drives: impl Iterator<Item = (&'a Stage, &'a Drive)>) -> Habits {
    let mut tally = Tally::default();
    for (stage, drive) in drives {
        tally.add(stage, drive);
    }
    let moment = |which: usize| {
        tally
            .offsets_m
            .iter()
            .map(|pair| f64::from(pair[0] * pair[which]))
            .sum::<f64>()
    };
    let line_use = moment(1) / (moment(0) + 1.0);
    let strays_m: Vec<f32> = tally
        .offsets_m
        .iter()
        .map(|[line_m, own_m]| own_m - line_use as f32 * line_m)
        .collect();
    let weave = |span: usize| {
        let bends_m = strays_m
            .windows(2 * span + 1)
            .map(|at_m| (at_m[0] - 2.0 * at_m[span] + at_m[2 * span]).abs());
        log(quantile(bends_m.collect(), 0.5))
    };
    let (apex, apex_spread) = mean_and_deviation(tally.apexes);
    vector![
        log(tally.ticks as f64),
        f64::from(tally.wall_hits).ln_1p(),
        quantile(tally.paces, 0.5),
        apex,
        log(apex_spread),
        log(mean_and_deviation(tally.approaches).1),
        log(quantile(tally.brakings_mps2, 0.5).max(BRAKING_MPS2.start.into())),
        line_use,
        log(quantile(strays_m.iter().map(|stray_m| stray_m.abs()).collect(), 0.5)),
        weave(WEAVES[0]),
        weave(WEAVES[1])
    ]
}

/// Nearly the highest speed of some drives, so that one rush downhill does not count.
pub(super) fn top_speed_mps<'a>(drives: impl Iterator<Item = &'a Drive>) -> f64 {
    quantile(drives.flat_map(|drive| &drive.path).map(|at| at[2]).collect(), 0.97)
}

impl Tally {
    fn add(&mut self, stage: &Stage, drive: &Drive) {
        let cells = stage.by_cell(drive);
        let pace = |cell: usize| (cells[cell][1].max(0.1) / stage.reference[cell][1].max(0.1)).ln();
        let clamped_pace = |cell: usize| f64::from(pace(cell).clamp(-MAX_LOG_RATIO, MAX_LOG_RATIO));
        self.ticks += drive.path.len();
        self.wall_hits += drive.wall_hits;
        self.paces.extend((0..cells.len()).step_by(3).map(pace));
        self.apexes
            .extend(stage.corners.iter().map(|&[_, slowest]| clamped_pace(slowest)));
        self.approaches.extend(
            stage
                .corners
                .iter()
                .map(|&[braking, slowest]| clamped_pace(braking) - clamped_pace(slowest)),
        );
        let slowings_mps2 = drive
            .path
            .windows(3)
            .map(|at| (at[0][2] - at[2][2]) / (2.0 * TICK_S as f32));
        self.brakings_mps2
            .extend(slowings_mps2.filter(|slowing_mps2| BRAKING_MPS2.contains(slowing_mps2)));
        self.offsets_m
            .extend(drive.path.iter().map(|at| [stage.line_m(at[0]), at[1]]));
    }
}

/// A logarithm that is finite at zero, which is the spread on a road with no corner or of a driver with no wander.
fn log(value: f64) -> f64 {
    (value + 0.005).ln()
}

/// The value that `share` of the values lie below; zero for no values.
fn quantile(mut values: Vec<f32>, share: f64) -> f64 {
    let place = (share * values.len() as f64) as usize;
    if values.is_empty() {
        0.0
    } else {
        (*values.select_nth_unstable_by(place, f32::total_cmp).1).into()
    }
}
