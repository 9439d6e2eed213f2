//! One car's race: its lane, its plan from lap to lap, and what it has achieved.

use hairpin_drive::shared::{CAR_LAG_S, Misjudgement, Tactic, Technique, URGENCY, corner_middles_m};
use hairpin_drive::{Style, Surround, driver_seed, grid_slot, refuge_m, spec};
use hairpin_track::{Block, speed_bin};

use crate::clock::{GLANCE_S, TICK_S};
use crate::course::Course;
use crate::heat::{End, Heat, Sample, Standing};
use crate::lanes::{Lanes, MAX_REACTION_GLANCES, Tables};
use crate::maths::max;
use crate::pace::{self, Corners, Plan};
use crate::pilot::Pilot;
use crate::state::{Car, DriverParams};

/// The cells of a table before the start line, for the grid.
const CELLS_BEFORE: usize = 48;
/// The cells of a table past the end of the lap, for braking from top speed.
const CELLS_AFTER: usize = 120;
/// How many laps are planned at once, for a driver who misjudges each lap anew.
const LAPS_PLANNED: usize = 4;
/// A car that gains less than this in so many ticks is put back on the road.
const STUCK_WITHIN_M: f64 = 1.5;
const STUCK_TICKS: u32 = 32;
/// A block that is this far behind the car's middle has been passed.
const PASSED_M: f64 = 4.0;
/// Blocks are watched this far ahead of the car's tail, which is further than it can get in a tick.
const WATCHED_M: f64 = 20.0;

pub(crate) struct Entrant {
    pub lane: usize,
    pub tactic: Tactic,
    pub standing: Standing,
    /// The distance from the start line of the first lap. It goes on growing after the finish.
    pub distance_m: f64,
    pub is_finished: bool,
    pub blocks: Vec<Block>,
    is_logged: bool,
    is_traced: bool,
    style: Style,
    technique: Technique,
    seed: u64,
    lap_m: f64,
    spacing_m: f64,
    /// How often it has crossed the line, after the finish too.
    crossings: u64,
    /// The distance at which the car last crossed the line; kept because every tick needs it.
    line_m: f64,
    middles_m: Vec<f64>,
    /// The corners that the tables reach, each at its cell.
    corners: Corners,
    next_corner: usize,
    /// The plans for the laps to come, the next one last.
    plans: Vec<Plan>,
    /// The distance into the lap at which the next corner or the line is passed.
    next_mark_m: f32,
    checked_m: f64,
}

impl Entrant {
    #[inline(always)]
    pub fn start(heat: &Heat, index: usize, course: &Course, lane: usize, lanes: &mut Lanes) -> Self {
        let style = heat.drivers[index].style();
        let seed = driver_seed(heat.seed, index);
        let spacing_m = course.spacing_m;
        let cells: Vec<_> = course
            .round(CELLS_BEFORE)
            .take(CELLS_BEFORE + course.cells.len() + CELLS_AFTER)
            .copied()
            .collect();
        let width_at_m =
            |at_m: f64| 2.0 * f64::from(cells[(CELLS_BEFORE as f64 + at_m / spacing_m) as usize].half_width_m);
        let (distance_m, lateral_m) = grid_slot(index, heat.drivers.len(), heat.circuit.wraps(), width_at_m);
        // Spreads the seed's bits, and is never zero, where xorshift would stay.
        let random = (seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32 | 1;
        let surround = || {
            course
                .surround
                .get_or_init(|| Surround::of(&heat.circuit.road()).into())
                .clone()
        };
        lanes.pilots[lane] = Pilot::of(&heat.drivers[index], seed, surround);
        lanes.has_pilots |= lanes.pilots[lane].is_some();
        lanes.has_hazards |= !course.blocks.is_empty();
        let params = DriverParams {
            frequency_per_s: (URGENCY / (style.reaction_s + CAR_LAG_S)) as f32,
            steering_noise: style.steering_noise as f32,
            top_speed_mps: f32::MAX,
            cells_per_m: spacing_m.recip() as f32,
            start_cell: CELLS_BEFORE as f32,
            last_cell: cells.len() as f32 - 2.0,
            ..DriverParams::default()
        };
        lanes.lane_params.set(lane, params);
        // Holding the wheel for a glance adds half of one to the delay.
        let reaction_glances = ((style.reaction_s as f32 / GLANCE_S) as usize).clamp(1, MAX_REACTION_GLANCES);
        lanes.tables[lane] = Tables {
            cells,
            speeds_mps: Vec::new(),
            reaction_glances,
        };
        let arcs = heat
            .circuit
            .stretches()
            .iter()
            .map(|stretch| (stretch.length_m, stretch.curvature_per_m));
        let technique = heat.drivers[index].technique();
        let is_fallible = style.speed_error > 0.0 || style.braking_error_s > 0.0 || technique == Technique::Keys;
        let mut entrant = Self {
            lane,
            tactic: Tactic::default(),
            standing: Standing::default(),
            distance_m,
            is_finished: false,
            blocks: course.blocks.clone(),
            is_logged: heat.is_logged,
            is_traced: heat.is_traced,
            style,
            technique,
            seed,
            lap_m: heat.circuit.length_m(),
            spacing_m,
            crossings: 0,
            line_m: 0.0,
            middles_m: if is_fallible {
                corner_middles_m(arcs)
            } else {
                Vec::new()
            },
            corners: Vec::new(),
            next_corner: 0,
            plans: Vec::new(),
            next_mark_m: f32::MIN,
            checked_m: f64::MIN,
        };
        entrant.put_down(
            lanes,
            Car {
                random,
                distance_m: distance_m as f32,
                ..Car::default()
            },
            lateral_m,
        );
        entrant.plan_lap(lanes);
        entrant.pass_marks(lanes);
        entrant
    }

    fn blocks_ahead(&self) -> impl Iterator<Item = (f64, &Block)> {
        self.blocks
            .iter()
            .map(|block| (block.ahead_m(self.distance_m, self.lap_m), block))
    }

    fn put_down(&self, lanes: &mut Lanes, car: Car, lateral_m: f64) {
        let lateral_m = refuge_m(self.blocks_ahead()).unwrap_or(lateral_m);
        lanes.place(self.lane, car.put_down(car.distance_m, lateral_m as f32));
    }

    /// A block is watched until the car's tail is past it.
    fn watch_blocks(&self, lanes: &mut Lanes) {
        let hazard = &mut lanes.hazards[self.lane];
        let tail_m = f64::from(lanes.cars.distance_m[self.lane]) - PASSED_M;
        let next = self
            .blocks
            .get(self.blocks.partition_point(|block| block.distance_m < tail_m))
            .copied();
        hazard.block = next.filter(|block| block.distance_m < tail_m + WATCHED_M);
    }

    #[inline(always)]
    fn plan_lap(&mut self, lanes: &mut Lanes) {
        let tables = &mut lanes.tables[self.lane];
        let spacing_m = self.spacing_m as f32;
        if self.middles_m.is_empty() {
            self.plans
                .extend(pace::plan(&tables.cells, spacing_m, &self.style, [Corners::new()]));
        } else if self.plans.is_empty() {
            let corners: [Corners; LAPS_PLANNED] =
                std::array::from_fn(|ahead| self.corners_of(self.crossings + ahead as u64, tables.cells.len()));
            self.plans.extend(
                pace::plan(&tables.cells, spacing_m, &self.style, corners)
                    .into_iter()
                    .rev(),
            );
        }
        if let Some(plan) = self.plans.pop() {
            self.corners = plan.corners;
            tables.speeds_mps = plan.speeds_mps;
            self.next_corner = 0;
        }
    }

    /// The corners of a lap's table: from the last of the lap before, to the first that lies past the table.
    fn corners_of(&self, lap: u64, cells: usize) -> Corners {
        let count = self.middles_m.len() as u64;
        let cell = |key: u64| {
            let laps_m = ((key / count) as f64 - lap as f64) * self.lap_m;
            CELLS_BEFORE as f64 + (laps_m + self.middles_m[(key % count) as usize]) / self.spacing_m
        };
        let keys = (lap * count).saturating_sub(1)..(lap + 2) * count;
        let reached = keys.take_while(|key| *key == 0 || cell(key - 1) < cells as f64);
        let misjudged = |key: u64| {
            let driven_m = (key / count) as f64 * self.lap_m + self.middles_m[(key % count) as usize];
            Misjudgement::of(&self.style, self.seed, key).with_practice(self.technique, driven_m)
        };
        reached.map(|key| (cell(key), misjudged(key))).collect()
    }

    fn pass_marks(&mut self, lanes: &mut Lanes) {
        let middle_m = |corner: &(f64, Misjudgement)| (corner.0 - CELLS_BEFORE as f64) * self.spacing_m;
        let own_m = f64::from(lanes.cars.distance_m[self.lane]);
        self.next_corner += self.corners[self.next_corner..]
            .iter()
            .take_while(|corner| middle_m(corner) <= own_m)
            .count();
        let next = self.corners.get(self.next_corner);
        lanes.lane_params.late_s[self.lane] = next.map_or(0.0, |(_, misjudged)| misjudged.late_s as f32);
        self.next_mark_m = next.map_or(self.lap_m, middle_m).min(self.lap_m) as f32;
    }

    /// Records the tick that has just been stepped, counted from one, and deals with laps, corners and being stuck.
    #[inline(always)]
    pub fn after_tick(&mut self, lanes: &mut Lanes, tick: u32, end: End) {
        let lane = self.lane;
        let before_m = self.distance_m;
        let into_lap_m = lanes.cars.distance_m[lane];
        self.distance_m = self.line_m + f64::from(into_lap_m);
        if !self.is_finished {
            let lateral_m = lanes.cars.lateral_m[lane];
            let speed_mps = lanes.cars.forward_mps[lane];
            self.standing.top_speed_mps = max(self.standing.top_speed_mps, speed_mps);
            if self.is_traced {
                self.standing.path.push([self.distance_m as f32, lateral_m, speed_mps]);
            }
            if matches!(end, End::Metres(end_m) if self.distance_m >= end_m) {
                self.finish(lanes, TICK_S * f64::from(tick), self.distance_m);
            }
        }
        if self.crossings == 1 && !self.is_finished {
            self.standing.speed_counts[speed_bin(lanes.cars.forward_mps[lane].into())] += 1.0;
        }
        if self.is_logged && self.crossings > 0 && !self.is_finished {
            let cars = &lanes.cars;
            let per_kg = spec::MASS_KG.recip() as f32;
            let speed_mps = cars.forward_mps[lane];
            let pedal = cars.pedal[lane];
            self.standing.log.push(Sample {
                speed_mps,
                acceleration_mps2: cars.surge_n[lane] * per_kg,
                pedal,
            });
        }
        if into_lap_m >= self.next_mark_m {
            if into_lap_m >= self.lap_m as f32 {
                self.cross_line(lanes, tick, before_m, end);
            }
            self.pass_marks(lanes);
        }
        if !self.blocks.is_empty() {
            self.watch_blocks(lanes);
        }
        if tick.is_multiple_of(STUCK_TICKS) {
            self.reset_if_stuck(lanes);
        }
    }

    #[inline(always)]
    fn reset_if_stuck(&mut self, lanes: &mut Lanes) {
        let is_stuck = self.distance_m < self.checked_m + STUCK_WITHIN_M;
        self.checked_m = self.distance_m;
        if is_stuck {
            self.put_down(lanes, lanes.cars.get(self.lane), 0.0);
            if !self.is_finished {
                self.standing.resets += 1;
            }
        }
    }

    #[inline(always)]
    fn cross_line(&mut self, lanes: &mut Lanes, tick: u32, before_m: f64, end: End) {
        self.crossings += 1;
        lanes.cars.distance_m[self.lane] -= self.lap_m as f32;
        let line_m = self.crossings as f64 * self.lap_m;
        self.line_m = line_m;
        let share_past_line = ((self.distance_m - line_m) / (self.distance_m - before_m)).clamp(0.0, 1.0);
        let time_s = TICK_S * (f64::from(tick) - share_past_line);
        if !self.is_finished && !matches!(end, End::Seconds(end_s) if time_s > end_s) {
            self.standing.laps_s.push(time_s - self.standing.total_s);
            self.standing.total_s = time_s;
            if matches!(end, End::Laps(laps) if self.crossings >= laps.into()) {
                self.finish(lanes, time_s, line_m);
            }
        }
        if !self.middles_m.is_empty() {
            self.plan_lap(lanes);
        }
    }

    pub fn finish(&mut self, lanes: &Lanes, time_s: f64, distance_m: f64) {
        let standing = &mut self.standing;
        standing.total_s = time_s;
        standing.distance_m = distance_m.max(0.0);
        standing.resets += lanes.hazards[self.lane].crashes;
        standing.command_changes = lanes.pilots[self.lane].as_ref().map_or(0, Pilot::command_changes);
        standing.wall_hits = lanes.cars.wall_hits[self.lane] as u32;
        self.is_finished = true;
    }

    /// Whether this car leads another: by finishing first, or else by distance.
    pub fn is_ahead_of(&self, other: &Self) -> bool {
        let rank = |own: &Self| {
            if own.is_finished {
                (own.standing.distance_m, -own.standing.total_s)
            } else {
                (own.distance_m, 0.0)
            }
        };
        rank(self) > rank(other)
    }
}
