//! The cars in motion, a field to an array. One car's step is plain code, which the compiler runs on many at once.

use hairpin_drive::shared::RATIOS;

use crate::blocks::Hazard;
use crate::course::{Cell, SPACING_M};
use crate::maths::{max, min, mix, nearest, pick};
use crate::pilot::Pilot;
use crate::{GLANCES_A_TICK, STEPS_A_GLANCE, chassis, driver, walls};

/// How many cars are stepped together.
pub const LANES: usize = 32;
/// Lanes are stepped by whole vectors, so an idle one in a busy vector costs as much as a car.
pub const LANES_A_VECTOR: usize = 8;
/// The longest reaction time, in glances.
pub(crate) const MEMORY: usize = 16;

/// Declares a struct of numbers, and its twin with an array for each.
macro_rules! side_by_side {
    ($one:ident, $many:ident, { $($(#[$doc:meta])* $field:ident: $kind:ty,)* }) => {
        #[derive(Clone, Copy, Debug, Default)]
        pub(crate) struct $one { $($(#[$doc])* pub $field: $kind,)* }

        #[derive(Default)]
        #[repr(align(64))]
        pub(crate) struct $many { $(pub $field: [$kind; LANES],)* }

        impl $many {
            #[inline(always)]
            pub fn get(&self, lane: usize) -> $one {
                $one { $($field: self.$field[lane],)* }
            }

            #[inline(always)]
            pub fn set(&mut self, lane: usize, one: $one) {
                $(self.$field[lane] = one.$field;)*
            }
        }
    };
}

side_by_side!(Car, Cars, {
    /// Into the lap.
    distance_m: f32,
    lateral_m: f32,
    /// Of the nose, to the left of the road's direction.
    heading_rad: f32,
    forward_mps: f32,
    leftward_mps: f32,
    yaw_rad_per_s: f32,
    /// The tyres' forces, as late as the springs pass them on.
    surge_n: f32,
    sway_n: f32,
    drift_rad: f32,
    gear_ratio: f32,
    shifting_s: f32,
    steer: f32,
    /// From -1 (full brake) to 1 (full throttle).
    pedal: f32,
    wander: f32,
    random: u32,
    off_wall_s: f32,
    wall_hits: f32,
    /// Throttle time for which a collision has cut the engine.
    cut_s: f32,
});

impl Car {
    /// The same car at rest, pointing along the road.
    pub fn put_down(&self, distance_m: f32, lateral_m: f32) -> Self {
        let Self { random, wall_hits, cut_s, .. } = *self;
        Self {
            distance_m,
            lateral_m,
            random,
            wall_hits,
            cut_s,
            gear_ratio: RATIOS[0] as f32,
            off_wall_s: 60.0,
            ..Self::default()
        }
    }
}

side_by_side!(Mind, Minds, {
    frequency_per_s: f32,
    steering_noise: f32,
    lane_m: f32,
    commitment: f32,
    top_speed_mps: f32,
    /// For the next corner.
    late_s: f32,
    cells_per_m: f32,
    /// The cell of the start line, and the last that may be read.
    start_cell: f32,
    last_cell: f32,
});

side_by_side!(Sight, Sights, {
    curvature_per_m: f32,
    half_width_m: f32,
    /// How fast each wall draws away.
    taper: f32,
    slope: f32,
    bank_rad: f32,
    crest_per_m: f32,
    line_m: f32,
    line_rad: f32,
    /// These three are as far ahead as the car is slow to answer.
    line_curvature_per_m: f32,
    coming_curvature_per_m: f32,
    coming_bank_rad: f32,
    target_mps: f32,
    /// What the driver saw one reaction time ago.
    correction_per_m: f32,
});

// What the stages of a step hand on to each other.
side_by_side!(Midway, Midways, {
    wheel_sin: f32,
    wheel_cos: f32,
    /// How hard the stability control works, from -1 to 1.
    catching: f32,
    /// Of each front tyre, and of both rear ones.
    front_wanted_n: f32,
    rear_wanted_n: f32,
    /// Of peak grip, for cornering.
    front_share: f32,
    rear_share: f32,
    /// Of a tyre's limit, for driving or braking.
    front_spare: f32,
    rear_spare: f32,
    front_left_limit_n: f32,
    front_right_limit_n: f32,
    rear_left_limit_n: f32,
    rear_right_limit_n: f32,
    /// Along and across the front wheels.
    front_along_n: f32,
    front_across_n: f32,
    /// Along the rear wheels: first what is wanted, and then what they give.
    rear_left_n: f32,
    rear_right_n: f32,
    /// Across the rear wheels.
    tail_n: f32,
    /// How much harder the right tyres push than the left.
    uneven_n: f32,
    heading_sin: f32,
    heading_cos: f32,
});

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
struct Found {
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
    pub minds: Minds,
    /// Empty in a lane that is idle.
    pub tables: [Tables; LANES],
    pub pilots: [Option<Pilot>; LANES],
    pub hazards: [Hazard; LANES],
    /// Whether any lane has had either, so that other batches are spared the search.
    pub has_pilots: bool,
    pub has_hazards: bool,
    found: Found,
    sights: Sights,
    midways: Midways,
    corrections_per_m: [[f32; LANES]; MEMORY],
    glances: usize,
}

impl Lanes {
    /// Puts a car at rest in a lane, with nothing left of the one before.
    pub fn place(&mut self, lane: usize, car: Car) {
        self.cars.set(lane, car);
        self.corrections_per_m.iter_mut().for_each(|past| past[lane] = 0.0);
    }

    /// An idle lane is stepped too. On a still, wide road its numbers stay ordinary, and so quick.
    pub fn vacate(&mut self, lane: usize) {
        (self.tables[lane], self.pilots[lane], self.hazards[lane]) = Default::default();
        self.place(lane, Car::default());
        self.minds.set(lane, Mind { frequency_per_s: 1.0, ..Mind::default() });
        (self.found.here[lane], self.found.coming[lane]) = (Cell { half_width_m: 10.0, ..Cell::default() }, [0.0; 4]);
        self.found.beside[lane] = [0.0, 10.0];
    }

    /// Moves a car, and all that belongs to it, to an idle lane.
    pub fn shift(&mut self, from: usize, to: usize) {
        self.cars.set(to, self.cars.get(from));
        self.minds.set(to, self.minds.get(from));
        self.tables.swap(from, to);
        self.pilots.swap(from, to);
        self.hazards.swap(from, to);
        self.corrections_per_m.iter_mut().for_each(|past| past.swap(from, to));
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
        for _ in 0..GLANCES_A_TICK {
            self.look::<USED>();
            let Self { cars, minds, midways, sights, pilots, hazards, has_pilots, has_hazards, .. } = self;
            let mut noticed_per_m: [f32; LANES] = [0.0; LANES];
            for (lane, noticed_per_m) in noticed_per_m[..USED].iter_mut().enumerate() {
                let mut car = cars.get(lane);
                *noticed_per_m = driver::drive(&mut car, &minds.get(lane), &sights.get(lane));
                cars.set(lane, car);
            }
            for _ in 0..STEPS_A_GLANCE {
                for (lane, pilot) in pilots[..if *has_pilots { USED } else { 0 }].iter_mut().enumerate() {
                    if let Some(pilot) = pilot {
                        pilot.step(cars, minds, sights, lane);
                    }
                }
                chassis::step::<USED>(cars, midways, sights);
                walls::step::<USED>(cars, sights);
                for (lane, hazard) in hazards[..if *has_hazards { USED } else { 0 }].iter_mut().enumerate() {
                    hazard.step(cars, lane);
                }
            }
            self.corrections_per_m[self.glances % MEMORY] = noticed_per_m;
            self.glances += 1;
        }
    }

    /// The one part that goes lane by lane, since each has its own tables.
    #[inline(always)]
    fn look<const USED: usize>(&mut self) {
        let (mut indices, mut shares) = ([[0u32; LANES]; 4], [[0f32; LANES]; 4]);
        for lane in 0..USED {
            let (car, mind) = (self.cars.get(lane), self.minds.get(lane));
            for (which, ahead_m) in driver::glances_m(&car, &mind).into_iter().enumerate() {
                let place =
                    min(max(mind.start_cell + (car.distance_m + ahead_m) * mind.cells_per_m, 1.0), mind.last_cell);
                // The road is read at the nearest cell, and the plan between two.
                let (index, whole) = nearest(place - if which < 2 { 0.0 } else { 0.5 });
                (indices[which][lane], shares[which][lane]) = (index, place - whole);
            }
        }
        // Whole cells are copied, and taken apart afterwards by vector shuffles.
        let Self { tables, found, sights, corrections_per_m, glances, .. } = self;
        for (lane, tables) in tables[..USED].iter().enumerate() {
            // No `map` over the four: the compiler leaves it as a call.
            let (cells, index) = (&tables.cells[..], |which: usize| indices[which][lane] as usize);
            let Some([before, here, after]) = cells.get(index(0).wrapping_sub(1)..index(0) + 2) else {
                continue;
            };
            let Some(coming) = cells.get(index(1)) else { continue };
            let Some(&[aimed_from, aimed_to]) = tables.speeds_mps.get(index(2)..index(2) + 2) else { continue };
            let Some(&[felt_from, felt_to]) = tables.speeds_mps.get(index(3)..index(3) + 2) else { continue };
            let beside = std::hint::select_unpredictable(shares[0][lane] > 0.0, after, before);
            (found.here[lane], found.coming[lane]) = (*here, coming.bends());
            found.beside[lane] = [beside.curvature_per_m, beside.half_width_m];
            (found.aimed_mps[lane], found.felt_mps[lane]) = ([aimed_from, aimed_to], [felt_from, felt_to]);
            sights.correction_per_m[lane] =
                corrections_per_m[glances.wrapping_sub(tables.reaction_glances) % MEMORY][lane];
        }
        for (lane, here) in found.here[..USED].iter().enumerate() {
            let [curvature_per_m, _, line_curvature_per_m, bank_rad] = found.coming[lane];
            let planned_mps = |[from, to]: [f32; 2], which: usize| mix(from, to, shares[which][lane]);
            let ([beside_per_m, beside_m], share) = (found.beside[lane], shares[0][lane]);
            let sight = Sight {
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
                target_mps: min(planned_mps(found.aimed_mps[lane], 2), planned_mps(found.felt_mps[lane], 3)),
                correction_per_m: sights.correction_per_m[lane],
            };
            sights.set(lane, sight);
        }
    }
}
