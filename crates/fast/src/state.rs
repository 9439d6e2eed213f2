//! The numbers of one car, and of many side by side, with an array for each field.

use hairpin_drive::shared::RATIOS;

/// How many cars are stepped together.
pub const LANES: usize = 32;
/// The lanes in one vector. They are stepped together, so an idle lane in a busy vector costs as much as a car.
pub const LANES_A_VECTOR: usize = 8;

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

// A car's motion and moving parts.
side_by_side!(Car, Cars, {
    /// The distance into the lap.
    distance_m: f32,
    lateral_m: f32,
    /// The angle of the nose, to the left of the road's direction.
    heading_rad: f32,
    forward_mps: f32,
    leftward_mps: f32,
    yaw_rad_per_s: f32,
    /// The tyres' forward force, as late as the springs pass it on. `sway_n` is their force to the left.
    surge_n: f32,
    sway_n: f32,
    drift_rad: f32,
    gear_ratio: f32,
    shifting_s: f32,
    steer: f32,
    /// The pedals, from -1 (full brake) to 1 (full throttle).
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
        let Self {
            random,
            wall_hits,
            cut_s,
            ..
        } = *self;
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

// A driver's constants and tactics, and where their tables begin and end.
side_by_side!(DriverParams, LaneParams, {
    frequency_per_s: f32,
    steering_noise: f32,
    lane_m: f32,
    commitment: f32,
    top_speed_mps: f32,
    /// How late the driver brakes for the next corner.
    late_s: f32,
    cells_per_m: f32,
    /// The cell of the start line, and the last that may be read.
    start_cell: f32,
    last_cell: f32,
});

// The road and the driver's plan at a car, as they were read in the last glance.
side_by_side!(RoadSample, RoadSamples, {
    curvature_per_m: f32,
    half_width_m: f32,
    /// How fast each wall draws away.
    taper: f32,
    slope: f32,
    bank_rad: f32,
    crest_per_m: f32,
    line_m: f32,
    line_rad: f32,
    /// This and the next two fields are read as far ahead as the car is slow to answer.
    line_curvature_per_m: f32,
    coming_curvature_per_m: f32,
    coming_bank_rad: f32,
    target_mps: f32,
    /// The steering correction for what the driver saw one reaction time ago.
    correction_per_m: f32,
});

// What the stages of a step hand on to each other.
side_by_side!(StepScratch, StepScratches, {
    wheel_sin: f32,
    wheel_cos: f32,
    /// How hard the stability control works, from -1 to 1.
    stability: f32,
    /// The lengthwise force that is asked of each front tyre. `rear_wanted_n` is for both rear ones together.
    front_wanted_n: f32,
    rear_wanted_n: f32,
    /// The share of peak grip that cornering takes, on each axle.
    front_share: f32,
    rear_share: f32,
    /// The share of a tyre's limit that is left for driving or braking, on each axle.
    front_spare: f32,
    rear_spare: f32,
    front_left_limit_n: f32,
    front_right_limit_n: f32,
    rear_left_limit_n: f32,
    rear_right_limit_n: f32,
    /// The front tyres' forces, along and across the wheels.
    front_along_n: f32,
    front_across_n: f32,
    /// Each rear tyre's lengthwise force: first what is wanted, and then what it gives.
    rear_left_n: f32,
    rear_right_n: f32,
    /// The rear tyres' sideways force.
    tail_n: f32,
    /// How much harder the right tyres push than the left.
    uneven_n: f32,
    heading_sin: f32,
    heading_cos: f32,
});
