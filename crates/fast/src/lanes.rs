//! Steps all lanes together. One car's step is plain code, which the compiler runs on many at once.

use crate::blocks::Hazard;
use crate::clock::{GLANCES_PER_TICK, STEPS_PER_GLANCE};
use crate::course::{Cell, SPACING_M};
use crate::maths::{max, min, mix, nearest, pick};
use crate::pilot::Pilot;
use crate::state::{
    Car, Cars, DriverParams, LANES, LANES_A_VECTOR, LaneParams, RoadSample, RoadSamples, StepScratches,
};
use crate::{chassis, driver, walls};

/// The longest reaction time, in glances.
pub(crate) const MAX_REACTION_GLANCES: usize = 16;

/// What one lane looks things up in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    pub cells: Vec<Cell>,
    /// The driver's plan at each cell.
    pub speeds_mps: Vec<f32>,
    pub reaction_glances: usize,
}

/// What each lane last read from its tables.
#[derive(Default)]
struct TableReads {
    here: [Cell; LANES],
    /// The curvature and half width of the second nearest cell.
    beside: [[f32; 2]; LANES],
    coming: [[f32; 4]; LANES],
    aimed_mps: [[f32; 2]; LANES],
    felt_mps: [[f32; 2]; LANES],
}

#[derive(Default)]
pub(crate) struct Lanes {
    pub cars: Cars,
    pub lane_params: LaneParams,
    /// Each lane's tables, which are empty while it is idle.
    pub tables: [Tables; LANES],
    pub pilots: [Option<Pilot>; LANES],
    pub hazards: [Hazard; LANES],
    /// Whether any lane has had a pilot, or a hazard. A batch with none skips the loops over them.
    pub has_pilots: bool,
    pub has_hazards: bool,
    reads: TableReads,
    roads: RoadSamples,
    scratches: StepScratches,
    corrections_per_m: [[f32; LANES]; MAX_REACTION_GLANCES],
    glances: usize,
}

impl Lanes {
    /// Puts a car at rest in a lane, with nothing left of the one before.
    pub fn place(&mut self, lane: usize, car: Car) {
        self.cars.set(lane, car);
        for past in &mut self.corrections_per_m {
            past[lane] = 0.0;
        }
    }

    /// Makes a lane idle. It is still stepped, so it gets a wide, straight road, on which no slow subnormal numbers
    /// arise.
    pub fn vacate(&mut self, lane: usize) {
        self.tables[lane] = Tables::default();
        self.pilots[lane] = None;
        self.hazards[lane] = Hazard::default();
        self.place(lane, Car::default());
        self.lane_params.set(
            lane,
            DriverParams {
                frequency_per_s: 1.0,
                ..DriverParams::default()
            },
        );
        self.reads.here[lane] = Cell {
            half_width_m: 10.0,
            ..Cell::default()
        };
        self.reads.coming[lane] = [0.0; 4];
        self.reads.beside[lane] = [0.0, 10.0];
    }

    /// Moves a car, and all that belongs to it, to an idle lane.
    pub fn shift(&mut self, from: usize, to: usize) {
        self.cars.set(to, self.cars.get(from));
        self.lane_params.set(to, self.lane_params.get(from));
        self.tables.swap(from, to);
        self.pilots.swap(from, to);
        self.hazards.swap(from, to);
        for past in &mut self.corrections_per_m {
            past.swap(from, to);
        }
        self.vacate(from);
    }

    /// Steps the first `used` lanes, and up to a vector's worth of idle ones.
    #[inline(always)]
    pub fn tick(&mut self, used: usize) {
        match used.div_ceil(LANES_A_VECTOR) {
            0 | 1 => self.tick_first::<LANES_A_VECTOR>(),
            2 => self.tick_first::<{ 2 * LANES_A_VECTOR }>(),
            3 => self.tick_first::<{ 3 * LANES_A_VECTOR }>(),
            _ => self.tick_first::<LANES>(),
        }
    }

    #[inline(always)]
    fn tick_first<const USED: usize>(&mut self) {
        for _ in 0..GLANCES_PER_TICK {
            self.look::<USED>();
            let Self {
                cars,
                lane_params,
                scratches,
                roads,
                pilots,
                hazards,
                has_pilots,
                has_hazards,
                ..
            } = self;
            let mut noticed_per_m: [f32; LANES] = [0.0; LANES];
            for (lane, noticed_per_m) in noticed_per_m[..USED].iter_mut().enumerate() {
                let mut car = cars.get(lane);
                *noticed_per_m = driver::drive(&mut car, &lane_params.get(lane), &roads.get(lane));
                cars.set(lane, car);
            }
            for _ in 0..STEPS_PER_GLANCE {
                let piloted = if *has_pilots { USED } else { 0 };
                for (lane, pilot) in pilots[..piloted].iter_mut().enumerate() {
                    if let Some(pilot) = pilot {
                        pilot.step(cars, lane_params, roads, lane);
                    }
                }
                chassis::step::<USED>(cars, scratches, roads);
                walls::step::<USED>(cars, roads);
                let watched = if *has_hazards { USED } else { 0 };
                for (lane, hazard) in hazards[..watched].iter_mut().enumerate() {
                    hazard.step(cars, lane);
                }
            }
            self.corrections_per_m[self.glances % MAX_REACTION_GLANCES] = noticed_per_m;
            self.glances += 1;
        }
    }

    /// Reads each car's road and plan. This is the one part that goes lane by lane, since each has its own tables.
    #[inline(always)]
    fn look<const USED: usize>(&mut self) {
        let mut indices = [[0u32; LANES]; 4];
        let mut shares = [[0f32; LANES]; 4];
        for lane in 0..USED {
            let car = self.cars.get(lane);
            let params = self.lane_params.get(lane);
            for (which, ahead_m) in driver::glances_m(&car, &params).into_iter().enumerate() {
                let place = min(
                    max(params.start_cell + (car.distance_m + ahead_m) * params.cells_per_m, 1.0),
                    params.last_cell,
                );
                // The road is read at the nearest cell, and the plan between two.
                let (index, whole) = nearest(place - if which < 2 { 0.0 } else { 0.5 });
                indices[which][lane] = index;
                shares[which][lane] = place - whole;
            }
        }
        // Whole cells are copied, and taken apart afterwards by vector shuffles.
        let Self {
            tables,
            reads,
            roads,
            corrections_per_m,
            glances,
            ..
        } = self;
        for (lane, tables) in tables[..USED].iter().enumerate() {
            // No `map` over the four: the compiler leaves it as a call.
            let cells = &tables.cells[..];
            let index = |which: usize| indices[which][lane] as usize;
            let Some([before, here, after]) = cells.get(index(0).wrapping_sub(1)..index(0) + 2) else {
                continue;
            };
            let Some(coming) = cells.get(index(1)) else { continue };
            let Some(&[aimed_from, aimed_to]) = tables.speeds_mps.get(index(2)..index(2) + 2) else {
                continue;
            };
            let Some(&[felt_from, felt_to]) = tables.speeds_mps.get(index(3)..index(3) + 2) else {
                continue;
            };
            let beside = std::hint::select_unpredictable(shares[0][lane] > 0.0, after, before);
            reads.here[lane] = *here;
            reads.coming[lane] = coming.bends();
            reads.beside[lane] = [beside.curvature_per_m, beside.half_width_m];
            reads.aimed_mps[lane] = [aimed_from, aimed_to];
            reads.felt_mps[lane] = [felt_from, felt_to];
            roads.correction_per_m[lane] =
                corrections_per_m[glances.wrapping_sub(tables.reaction_glances) % MAX_REACTION_GLANCES][lane];
        }
        for (lane, here) in reads.here[..USED].iter().enumerate() {
            let [curvature_per_m, _, line_curvature_per_m, bank_rad] = reads.coming[lane];
            let planned_mps = |[from, to]: [f32; 2], which: usize| mix(from, to, shares[which][lane]);
            let [beside_per_m, beside_m] = reads.beside[lane];
            let share = shares[0][lane];
            let road = RoadSample {
                // The nearest cell alone would misplace the ends of a bend, and so knock the car off its heading.
                curvature_per_m: mix(here.curvature_per_m, beside_per_m, share.abs()),
                half_width_m: mix(here.half_width_m, beside_m, share.abs()),
                taper: (beside_m - here.half_width_m) * pick(share > 0.0, 1.0 / SPACING_M, -1.0 / SPACING_M),
                slope: here.slope,
                bank_rad: here.bank_rad,
                crest_per_m: here.crest_per_m,
                line_m: here.line_m + here.line_rad * share * SPACING_M,
                line_rad: here.line_rad,
                line_curvature_per_m,
                coming_curvature_per_m: curvature_per_m,
                coming_bank_rad: bank_rad,
                target_mps: min(
                    planned_mps(reads.aimed_mps[lane], 2),
                    planned_mps(reads.felt_mps[lane], 3),
                ),
                correction_per_m: roads.correction_per_m[lane],
            };
            roads.set(lane, road);
        }
    }
}
