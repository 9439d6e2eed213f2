//! The history of the race in progress, which the results and the adaptation panel look back on.

use bevy::math::DVec2;
use bevy::prelude::*;
use hairpin_race::{Event, Finished};
use hairpin_track::plan_of;

use super::current::CurrentRace;
use crate::game::schedule::{BeginRace, Step};

const OUTLINE_STEP_M: f64 = 6.0;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, begin)
        .add_systems(FixedUpdate, note_step.in_set(Step::Score));
}

#[derive(Resource)]
pub struct RaceLog {
    /// The rule's estimate of the player's skill at the start.
    pub first_skill: f64,
    /// Each segment that has been driven, with what the rule made of it.
    pub segments: Vec<Finished>,
    /// The centre line so far, seen from above.
    pub outline_m: Vec<DVec2>,
    /// Where each hit and reset happened.
    pub crashes_m: Vec<DVec2>,
    /// How far the rival led in the last step that counted.
    pub rival_lead_m: Option<f64>,
    outlined_to_m: f64,
}

impl RaceLog {
    /// The rule's latest estimate of the player's skill, from 0 to 1.
    pub fn skill(&self) -> f64 {
        self.segments.last().map_or(self.first_skill, |last| last.skill)
    }
}

fn begin(mut commands: Commands, race: Res<CurrentRace>) {
    let frame = race.car().place.frame;
    commands.insert_resource(RaceLog {
        first_skill: race.designer().skill(),
        segments: Vec::new(),
        outline_m: vec![plan_of(frame.centre_m)],
        crashes_m: Vec::new(),
        rival_lead_m: race.rival_lead_m(),
        outlined_to_m: frame.distance_m,
    });
}

fn note_step(race: Res<CurrentRace>, mut log: ResMut<RaceLog>) {
    log.rival_lead_m = race.rival_lead_m();
    let frame = race.car().place.frame;
    if frame.distance_m > log.outlined_to_m + OUTLINE_STEP_M {
        log.outlined_to_m = frame.distance_m;
        log.outline_m.push(plan_of(frame.centre_m));
    }
    for event in race.events() {
        match event {
            Event::Finished(finished) => log.segments.push((**finished).clone()),
            Event::Hit { .. } | Event::Rescued(_) => log.crashes_m.push(plan_of(frame.centre_m)),
            _ => {}
        }
    }
}
