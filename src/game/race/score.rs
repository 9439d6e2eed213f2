//! The points, streaks and clock of the race in progress.

use bevy::prelude::*;
use hairpin_career::{Award, Tally};
use hairpin_race::Event;

use super::current::CurrentRace;
use super::plan::RacePlan;
use crate::game::schedule::{BeginRace, CarJumped, Step};

/// The clock of an Endless race warns when it has less than this left.
pub const LOW_CLOCK_S: f64 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, begin)
        .add_systems(CarJumped, forget_awards)
        .add_systems(
            FixedUpdate,
            (forget_awards.in_set(Step::Drive), count_points.in_set(Step::Score)),
        );
}

#[derive(Resource)]
pub struct Score {
    pub tally: Tally,
    /// What the last step has won or lost, to be shown and sounded.
    pub awards: Vec<Award>,
}

fn begin(mut commands: Commands, plan: Res<RacePlan>, race: Res<CurrentRace>) {
    commands.insert_resource(Score {
        tally: Tally::new(plan.mode, race.distance_m()),
        awards: Vec::new(),
    });
}

fn forget_awards(mut score: ResMut<Score>) {
    score.awards.clear();
}

fn count_points(plan: Res<RacePlan>, race: Res<CurrentRace>, mut score: ResMut<Score>) {
    let Score { tally, awards } = &mut *score;
    let body = &race.car().body;
    tally.step_on(
        &race.outcome().segment,
        race.distance_m(),
        body.forward_speed_mps(),
        body.drift_rad(),
        awards,
    );
    for event in race.events() {
        match event {
            Event::Finished(finished) => tally.finish_segment(&finished.outcome, awards),
            Event::Hit { .. } | Event::Rescued(_) => tally.crash(awards),
            _ => {}
        }
    }
    // A circuit is raced for time, and points would tell a participant how hard the road has become.
    if plan.circuit.is_some() || plan.is_study() {
        awards.clear();
    }
}
