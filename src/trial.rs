//! A study's track as a race, and that race as the study's data. The kiosk and the dry run share it.

use anyhow::{Context, Result};
use hairpin_adapt::Rule;
use hairpin_levels::Level;
use hairpin_race::{Event, Finished, Race, Setup};
use hairpin_study::{Course, Feat, Finish, Outline, Protocol, Rig, Segment, Slot};
use hairpin_track::plan_of;

const OUTLINE_STEP_M: f64 = 12.0;
const MOST_OUTLINE_POINTS: usize = 250;

pub struct Trial {
    /// With no level carried over, so that everyone starts alike.
    pub setup: Setup,
    pub circuit: Option<Level>,
    /// In laps, or else in segments.
    pub length: u32,
    done: u32,
    wall_hits: u32,
    resets: u32,
    outline_m: Outline,
    traced_to_m: f64,
}

fn thousandths(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

impl Trial {
    pub fn new(protocol: &Protocol, slot: &Slot) -> Result<Self> {
        let condition = protocol.condition(&slot.condition).context("the protocol has no such condition")?;
        let mut setup = Setup::new(Rule::Control, slot.seed);
        (setup.car, setup.assists) = (condition.car, condition.assists);
        let length = match &condition.course {
            Course::Endless { rule, challenge, tuning, segments } => {
                (setup.rule, setup.challenge, setup.tuning) = (*rule, *challenge, (**tuning).clone());
                *segments
            }
            Course::Laps { laps, .. } => *laps,
        };
        let circuit = slot.circuit.as_ref().and_then(|name| Some(protocol.circuits.get(name)?.level.clone()));
        Ok(Self { setup, circuit, length, done: 0, wall_hits: 0, resets: 0, outline_m: Vec::new(), traced_to_m: 0.0 })
    }

    pub fn is_over(&self) -> bool {
        self.done >= self.length
    }

    /// Call it after each step.
    pub fn note_step(&mut self, race: &Race, rig: impl FnOnce() -> Rig) -> Vec<Feat> {
        let mut feats: Vec<Feat> = Vec::new();
        if self.is_over() {
            return feats;
        }
        let (road, car_m) = (race.road(), race.car().place.frame.distance_m);
        while self.traced_to_m <= car_m.min(road.lap_m().unwrap_or(f64::INFINITY)) {
            self.outline_m.push(plan_of(road.frame_from(self.traced_to_m, 0.0).centre_m).round().as_vec2().into());
            self.traced_to_m += OUTLINE_STEP_M;
        }
        for event in race.events() {
            match event {
                Event::Hit { .. } => self.wall_hits += 1,
                Event::Rescued(_) => self.resets += 1,
                Event::Finished(finished) => feats.push(Feat::Segment(segment(finished))),
                _ => {}
            }
        }
        let laps_s = race.timings().take(1).flat_map(|timing| timing.laps_s().skip(self.done as usize));
        feats.extend(laps_s.map(|lap_s| Feat::Lap(thousandths(lap_s))));
        self.done += feats.len() as u32;
        if self.is_over() {
            let thinned = self.outline_m.iter().step_by(self.outline_m.len() / MOST_OUTLINE_POINTS + 1);
            let end =
                if self.circuit.is_some() && !road.wraps() { self.outline_m.first() } else { self.outline_m.last() };
            let (time_s, outline_m) = (thousandths(race.time_s()), thinned.chain(end).copied().collect());
            feats.push(Feat::Finish(Finish {
                time_s,
                wall_hits: self.wall_hits,
                resets: self.resets,
                rig: rig(),
                outline_m,
            }));
        }
        feats
    }
}

fn segment(Finished { outcome, skill, .. }: &Finished) -> Segment {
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
