//! The physics of the race in progress.

use bevy::prelude::*;
use hairpin_race::{Race, Timing};

use super::plan::RacePlan;

/// The cars and the road. It is the same [`Race`] that the command line steps, in a world of its own.
#[derive(Resource, Deref, DerefMut)]
pub struct CurrentRace(Race);

impl CurrentRace {
    pub(super) fn new(plan: &RacePlan) -> Self {
        Self(match plan.heat() {
            Some(heat) => Race::on_circuit(&heat),
            None => Race::endless(&plan.setup),
        })
    }

    /// The laps and splits of the player's car. The endless road has none.
    pub fn timing(&self) -> Option<&Timing> {
        self.timings().next()
    }

    /// How far along the road the player's car is.
    pub fn distance_m(&self) -> f64 {
        self.car().place.frame.distance_m
    }
}
