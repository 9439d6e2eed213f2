//! The physics of the race in progress, and its surroundings.

use bevy::prelude::*;
use hairpin_career::Mode;

use hairpin_race::{Race, Timing};
use hairpin_scenery::Setting;

use super::plan::RacePlan;

/// The cars and the road. It is the same [`Race`] that the command line steps, in a world of its own.
#[derive(Resource, Deref, DerefMut)]
pub struct CurrentRace(Race);

/// The look of the world round the road of the race in progress.
#[derive(Resource, Deref)]
pub struct Surroundings(pub(super) Setting);

impl CurrentRace {
    pub(super) fn new(plan: &RacePlan) -> Self {
        Self(match (&plan.film, plan.heat()) {
            (Some(film), _) => film.stage(),
            (None, Some(heat)) => Race::on_circuit(&heat),
            (None, None) => Race::endless(&plan.setup),
        })
    }

    /// Whether the race can still set a record, a best lap or a medal.
    pub fn can_set_record(&self, plan: &RacePlan) -> bool {
        plan.is_ranked && self.rewinds() == 0
    }

    /// Why a race that could have set a record cannot, in a few words for the player.
    pub fn no_record_because(&self, plan: &RacePlan) -> Option<&'static str> {
        if plan.is_ranked && plan.mode != Mode::Cruise && self.rewinds() > 0 {
            Some("Rewound: no record")
        } else {
            plan.unranked_because
        }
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
