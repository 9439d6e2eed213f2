//! One recorded drive, its road, and a reference drive to compare any drive of that road with.

use hairpin_drive::{Model, Moment, Preset, STEP_S, Trace};
use hairpin_fast::{End, Heat, TICK_S, race_all};
use hairpin_track::Circuit;

const CELL_M: f32 = 3.0;
/// The distance that is skipped as the standing start, which differs with the place on the grid.
const RUN_UP_M: f32 = 60.0;
/// Touches that are closer together are one scrape, as in both physics.
const SCRAPE_GAP_S: f64 = 0.5;
/// A corner is where the reference driver slows by at least this much.
const MIN_SLOWING_MPS: f32 = 1.5;

#[derive(Clone, Debug, Default)]
pub(super) struct Drive {
    /// Distance, lateral offset and speed at each tick, from the end of the run-up.
    pub path: Vec<[f32; 3]>,
    pub wall_hits: u32,
}

pub(super) struct Stage {
    circuit: Circuit,
    ends_m: [f32; 2],
    pub recorded: Drive,
    /// The offset and speed in each cell of a middling driver who makes no errors.
    pub reference: Vec<[f32; 2]>,
    /// For each corner, the cell halfway through its braking and the slowest.
    pub corners: Vec<[usize; 2]>,
}

impl Stage {
    pub fn new(trace: &Trace, max_length_m: f64, top_speed_mps: f64) -> Self {
        let used = trace
            .moments
            .iter()
            .take_while(|at| at.view.distance_m < max_length_m)
            .count();
        let moments = &trace.moments[..used.max(1)];
        let furthest_m = moments.iter().map(|moment| moment.view.distance_m).fold(0.0, f64::max);
        let ends_m = [
            moments[0].view.distance_m.max(0.0) as f32 + RUN_UP_M,
            furthest_m as f32 - CELL_M,
        ];
        let mut stage = Self {
            circuit: trace.circuit.clone(),
            ends_m,
            recorded: Drive::default(),
            reference: Vec::new(),
            corners: Vec::new(),
        };
        let ticks = (0..).map_while(|tick: u32| moments.get((f64::from(tick) * TICK_S / STEP_S).round() as usize));
        let point =
            |moment: &Moment| [moment.view.distance_m, moment.view.lateral_m, moment.view.speed_mps].map(|x| x as f32);
        stage.recorded = stage.trimmed(ticks.map(point), hits(moments));

        let mut middling = Preset::Intermediate.style().without_errors();
        middling.top_speed_mps = top_speed_mps;
        stage.reference = stage.by_cell(&stage.drive(&[middling.into()], 0)[0]);
        let mut start = 0;
        for run in stage.reference.chunk_by(|before, after| after[1] < before[1]) {
            let is_corner = run[0][1] - run[run.len() - 1][1] > MIN_SLOWING_MPS;
            if is_corner {
                stage.corners.push([start + run.len() / 2, start + run.len() - 1]);
            }
            start += run.len();
        }
        stage
    }

    /// Each model drives the stage alone. Model k has the seed `seed + k`.
    pub fn drive(&self, models: &[Model], seed: u64) -> Vec<Drive> {
        let heat = |(k, model): (u64, _)| {
            let mut heat = Heat::new(
                &self.circuit,
                model,
                seed.wrapping_add(k),
                End::Metres(self.ends_m[1].into()),
            );
            heat.is_traced = true;
            heat
        };
        let heats: Vec<Heat> = (0..).zip(models.chunks(1)).map(heat).collect();
        race_all(&heats)
            .into_iter()
            .flat_map(|race| race.cars)
            .map(|car| self.trimmed(car.path, car.wall_hits))
            .collect()
    }

    fn trimmed(&self, path: impl IntoIterator<Item = [f32; 3]>, wall_hits: u32) -> Drive {
        let [from_m, to_m] = self.ends_m;
        Drive {
            path: path
                .into_iter()
                .skip_while(|at| at[0] < from_m)
                .take_while(|at| at[0] < to_m)
                .collect(),
            wall_hits,
        }
    }

    /// The reference driver's lateral offset at a distance.
    pub fn line_m(&self, distance_m: f32) -> f32 {
        let place = ((distance_m - self.ends_m[0]) / CELL_M).max(0.0);
        match self.reference.get(place as usize..place as usize + 2) {
            Some([before, after]) => before[0] + (after[0] - before[0]) * place.fract(),
            _ => self.reference.last().map_or(0.0, |last| last[0]),
        }
    }

    /// The offset and speed at which each cell was first reached.
    pub fn by_cell(&self, drive: &Drive) -> Vec<[f32; 2]> {
        let count = ((self.ends_m[1] - self.ends_m[0]) / CELL_M) as usize;
        let mut cells = Vec::new();
        for pair in drive.path.windows(2) {
            while let at_m = self.ends_m[0] + cells.len() as f32 * CELL_M
                && at_m < pair[1][0]
                && cells.len() < count
            {
                let share = ((at_m - pair[0][0]) / (pair[1][0] - pair[0][0]).max(0.01)).clamp(0.0, 1.0);
                cells.push([1, 2].map(|which| pair[0][which] + (pair[1][which] - pair[0][which]) * share));
            }
        }
        cells.resize(count, cells.last().copied().unwrap_or([0.0, 1.0]));
        cells
    }
}

fn hits(moments: &[Moment]) -> u32 {
    let touches: Vec<usize> = (0..moments.len()).filter(|&step| moments[step].is_on_wall).collect();
    touches
        .chunk_by(|before, after| (after - before) as f64 * STEP_S <= SCRAPE_GAP_S)
        .count() as u32
}
