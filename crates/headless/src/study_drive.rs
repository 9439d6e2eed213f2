//! One drive of a study: the race to set up for it, and the data that the race gives.

use hairpin_adapt::Rule;
use hairpin_drive::{Driver, Preset};
use hairpin_levels::Level;
use hairpin_race::{Event, Finished, Heat, Race, Setup};
use hairpin_study::{DriveOrder, DriveRoad, Extras, Feat, Finish, Outline, Protocol, Rig, Segment, Slot};
use hairpin_track::plan_of;

use crate::error::{HeadlessError, Result};

const OUTLINE_STEP_M: f64 = 12.0;
const MAX_OUTLINE_POINTS: usize = 250;
/// A simulated driver is stuck if its mean speed is below this, once [`GRACE_S`] is taken from its time.
const MIN_MEAN_SPEED_MPS: f64 = 1.0;
const GRACE_S: f64 = 300.0;

/// One participant's drive under one condition. The kiosk and the dry run share it.
pub struct StudyDrive {
    /// The race's settings. No skill is carried over, so that everyone starts alike.
    pub setup: Setup,
    /// The circuit to race on, or `None` for an endless road.
    pub circuit: Option<Level>,
    /// The number of laps of a circuit, or of segments of an endless road.
    pub length: u32,
    /// What the protocol asks for beyond the plain game.
    pub extras: Extras,
    /// How many of those laps or segments are finished.
    done: u32,
    wall_hits: u32,
    resets: u32,
    outline_m: Outline,
    /// The distance along the road of the outline's next point.
    next_point_m: f64,
}

impl StudyDrive {
    /// Prepares the drive that a participant was given. It fails if the protocol lacks the slot's condition.
    pub fn new(protocol: &Protocol, slot: &Slot) -> Result<Self> {
        let Some(order) = protocol.drive_order(slot) else {
            return Err(HeadlessError::Failed("the protocol has no such condition".into()));
        };
        let mut drive = Self::of_order(order);
        let entrant = slot.circuit.as_ref().and_then(|name| protocol.circuits.get(name));
        drive.circuit = entrant.map(|entrant| entrant.level.clone());
        Ok(drive)
    }

    /// Prepares a drive where there is no protocol, as in a participant's browser. Its circuit has no name.
    pub fn of_order(order: DriveOrder) -> Self {
        let mut setup = Setup::new(Rule::Control, order.seed);
        setup.car = order.car;
        setup.assists = order.assists;
        setup.conditions = order.extras.conditions();
        setup.rival = order.extras.rival.map(Preset::style);
        let circuit = match order.road {
            DriveRoad::Endless(rule, challenge, tuning) => {
                setup.rule = rule;
                setup.challenge = challenge;
                setup.tuning = *tuning;
                None
            }
            DriveRoad::Laps(circuit) => Some(Level::new("", circuit)),
        };
        Self {
            setup,
            circuit,
            length: order.length,
            extras: order.extras,
            done: 0,
            wall_hits: 0,
            resets: 0,
            outline_m: Vec::new(),
            next_point_m: 0.0,
        }
    }

    /// Whether every lap or segment is finished.
    pub fn is_over(&self) -> bool {
        self.done >= self.length
    }

    /// Gives what the race's latest step adds to the participant's record. Call it after every step.
    ///
    /// `rig` is called only at the finish.
    pub fn note_step(&mut self, race: &Race, rig: impl FnOnce() -> Rig) -> Vec<Feat> {
        let mut feats: Vec<Feat> = Vec::new();
        if self.is_over() {
            return feats;
        }
        self.extend_outline(race);
        for event in race.events() {
            match event {
                Event::Hit { .. } => self.wall_hits += 1,
                Event::Rescued(_) => self.resets += 1,
                Event::Finished(finished) => feats.push(Feat::Segment(stored_segment(finished))),
                _ => {}
            }
        }
        if let Some(timing) = race.timings().next() {
            for lap_s in timing.laps_s().skip(self.done as usize) {
                feats.push(Feat::Lap(thousandths(lap_s)));
            }
        }
        self.done += feats.len() as u32;
        if self.is_over() {
            feats.push(Feat::Finish(Finish {
                time_s: thousandths(race.time_s()),
                wall_hits: self.wall_hits,
                resets: self.resets,
                rig: rig(),
                outline_m: self.thinned_outline_m(race),
            }));
        }
        feats
    }

    /// Traces the road as far as the car has come, for at most one lap.
    fn extend_outline(&mut self, race: &Race) {
        let road = race.road();
        let car_m = race.car().place.frame.distance_m;
        let end_m = car_m.min(road.lap_m().unwrap_or(f64::INFINITY));
        while self.next_point_m <= end_m {
            let centre_m = road.frame_from(self.next_point_m, 0.0).centre_m;
            self.outline_m.push(plan_of(centre_m).round().as_vec2().into());
            self.next_point_m += OUTLINE_STEP_M;
        }
    }

    fn thinned_outline_m(&self, race: &Race) -> Outline {
        let stride = self.outline_m.len() / MAX_OUTLINE_POINTS + 1;
        let is_closed = self.circuit.is_some() && !race.road().wraps();
        let end = if is_closed {
            self.outline_m.first()
        } else {
            self.outline_m.last()
        };
        self.outline_m.iter().step_by(stride).chain(end).copied().collect()
    }

    fn start_race(&self) -> Race {
        let Some(level) = &self.circuit else {
            return Race::endless(&self.setup);
        };
        let mut heat = Heat::new(&level.name, level.circuit.clone(), self.setup.seed);
        heat.car = self.setup.car;
        heat.assists = self.setup.assists;
        heat.conditions = self.setup.conditions;
        heat.laps = Some(self.length);
        Race::on_circuit(&heat)
    }
}

/// Lets a simulated driver do one drive of a study. Gives `None` if it is stopped or cannot finish.
pub fn simulate_study_drive(
    protocol: &Protocol,
    slot: &Slot,
    preset: Preset,
    should_stop: impl Fn() -> bool,
) -> Option<Vec<Feat>> {
    let mut drive = StudyDrive::new(protocol, slot).ok()?;
    let mut race = drive.start_race();
    let mut driver = Driver::new(preset, drive.setup.car, drive.setup.seed);
    let rig = || Rig {
        device: format!("simulated {preset}"),
        frames_per_s: None,
    };
    let mut feats: Vec<Feat> = Vec::new();
    while !drive.is_over() {
        race.step_driven_by(&mut driver);
        feats.extend(drive.note_step(&race, rig));
        let allowed_s = GRACE_S + race.car().place.frame.distance_m / MIN_MEAN_SPEED_MPS;
        if should_stop() || race.time_s() > allowed_s {
            return None;
        }
    }
    Some(feats)
}

/// Rounds to three decimal places. Adding zero turns a negative zero into a positive one.
fn thousandths(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

fn stored_segment(Finished { outcome, skill, .. }: &Finished) -> Segment {
    let built = &outcome.segment;
    Segment {
        length_m: thousandths(built.length_m),
        radius_m: built.radius_m().map(thousandths),
        width_m: thousandths(built.width_m),
        gradient_deg: thousandths(built.gradient_deg),
        camber_deg: thousandths(built.camber_deg),
        time_s: thousandths(outcome.time_s),
        wall_hits: outcome.hits.len() as u32,
        resets: outcome.resets,
        skill: thousandths(*skill),
    }
}
