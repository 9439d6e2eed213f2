//! The daily road: a ribbon of about two minutes that follows from its date alone.
//!
//! A road that has been released must never change, since times and ghost codes name it only by its date. It is
//! therefore drawn in whole numbers from ChaCha's raw stream, with no function that could differ between platforms.

mod day;
mod figures;

use hairpin_track::{Circuit, Conditions, Stretch, TimeOfDay, Weather};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub use day::Day;
use figures::{FIGURES, Part};

/// What the name of a daily road begins with. Its date follows.
pub(crate) const NAME_PREFIX: &str = "daily-";

/// Figures are added until a middling driver would need this long.
const TARGET_S: f64 = 108.0;
/// That driver's sideways acceleration, and their mean speed on a straight.
const CORNERING_MPS2: f64 = 7.5;
const STRAIGHT_MPS: f64 = 30.0;
/// The road never heads further than this from the plan's x axis, so it cannot meet itself.
const MAX_HEADING_DEG: i32 = 84;
const MAX_GRADIENT_DEG: i32 = 4;
/// The gradient changes by at most a degree in this distance, which keeps a car on the ground.
const METRES_PER_DEGREE: i32 = 30;
const END_STRAIGHT_M: i32 = 130;
/// A corner's bank builds up and dies away over this distance.
const BANK_RAMP_M: i32 = 14;

/// Whole numbers that follow from a day.
struct Draws(ChaCha8Rng);

impl Draws {
    fn of(day: Day, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..4].copy_from_slice(&day.number().to_le_bytes());
        let mut random = ChaCha8Rng::from_seed(key);
        random.set_stream(stream);
        Self(random)
    }

    /// A number from `low` to `high`, both included.
    fn between(&mut self, [low, high]: [i32; 2]) -> i32 {
        low + (self.0.next_u32() % (high - low + 1) as u32) as i32
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between([0, choices.len() as i32 - 1]) as usize]
    }
}

/// The light and the weather that a day's road is raced in.
pub(crate) fn conditions(day: Day) -> Conditions {
    use TimeOfDay::{Dawn, Day, Dusk, Night};
    use Weather::{Clear, Fog, Rain};
    let mut draws = Draws::of(day, 1);
    let light = draws.pick(&[Dawn, Dawn, Day, Day, Day, Dusk, Dusk, Night]);
    Conditions::new(light, draws.pick(&[Clear, Clear, Clear, Clear, Clear, Fog, Rain]))
}

/// A day's road. It takes the figures in a shuffled order, so that none comes twice before all have come once.
pub(crate) fn road(day: Day) -> Result<Circuit, String> {
    let mut draws = Draws::of(day, 0);
    let mut road = DailyRoad {
        width_m: draws.between([10, 13]).into(),
        draws,
        stretches: Vec::new(),
        heading_deg: 0,
        gradient_deg: 0,
        time_s: 0.0,
    };
    road.lay(END_STRAIGHT_M.into(), 0.0, 0);
    let mut unused: Vec<&[Part]> = Vec::new();
    while road.time_s < TARGET_S {
        if unused.is_empty() {
            unused = FIGURES.to_vec();
        }
        let index = road.draws.between([0, unused.len() as i32 - 1]);
        road.add_figure(unused.remove(index as usize));
    }
    road.gradient_deg = 0;
    road.lay(END_STRAIGHT_M.into(), 0.0, 0);
    Ok(Circuit::new(road.stretches)?.wrapping(true))
}

/// The road so far.
struct DailyRoad {
    draws: Draws,
    width_m: f64,
    stretches: Vec<Stretch>,
    heading_deg: i32,
    gradient_deg: i32,
    time_s: f64,
}

impl DailyRoad {
    /// The first turn is towards the side that has more room.
    fn add_figure(&mut self, parts: &[Part]) {
        let first_side = if self.heading_deg > 0 { -1 } else { 1 };
        for part in parts {
            match *part {
                Part::Straight { length_m } => {
                    let length_m = self.draws.between(length_m);
                    self.add_straight(length_m);
                }
                Part::Corner {
                    side,
                    radius_m,
                    angle_deg,
                } => {
                    let radius_m = self.draws.between(radius_m);
                    let angle_deg = self.draws.between(angle_deg);
                    self.add_corner(first_side * side, radius_m, angle_deg);
                }
            }
        }
    }

    fn add_straight(&mut self, length_m: i32) {
        let max_change_deg = length_m / METRES_PER_DEGREE;
        let change_deg = self.draws.between([-max_change_deg, max_change_deg]);
        self.gradient_deg = (self.gradient_deg + change_deg).clamp(-MAX_GRADIENT_DEG, MAX_GRADIENT_DEG);
        self.lay(length_m.into(), 0.0, 0);
        self.time_s += f64::from(length_m) / STRAIGHT_MPS;
    }

    /// `side` is 1 for a left turn and -1 for a right one.
    fn add_corner(&mut self, side: i32, radius_m: i32, angle_deg: i32) {
        let angle_deg = angle_deg.min(MAX_HEADING_DEG - side * self.heading_deg);
        if angle_deg == 0 {
            return;
        }
        self.heading_deg += side * angle_deg;
        let radius_m = f64::from(radius_m);
        let length_m = radius_m * f64::from(angle_deg).to_radians();
        let bank_deg = side * self.draws.between([0, 2]);
        self.lay(BANK_RAMP_M.into(), 0.0, bank_deg);
        self.lay(length_m, f64::from(side) / radius_m, bank_deg);
        self.lay(BANK_RAMP_M.into(), 0.0, 0);
        let speed_mps = (CORNERING_MPS2 * radius_m).sqrt().min(STRAIGHT_MPS);
        self.time_s += (length_m + f64::from(2 * BANK_RAMP_M)) / speed_mps;
    }

    fn lay(&mut self, length_m: f64, curvature_per_m: f64, bank_deg: i32) {
        let mut stretch = Stretch::flat(length_m, curvature_per_m, self.width_m);
        stretch.gradient_deg = self.gradient_deg.into();
        stretch.bank_deg = bank_deg.into();
        self.stretches.push(stretch);
    }
}
