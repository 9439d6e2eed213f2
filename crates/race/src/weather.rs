//! Makes the road as wet as the sky over the owner's car says, and tells the rule.

use bevy::prelude::*;
use hairpin_track::{Conditions, Sky};

use crate::Car;
use crate::car::OwnCar;
use crate::resources::{LiveRoad, Rules};
use crate::schedule::{RaceStep, Stage};

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, wet_road.in_set(Stage::Weather));
}

/// All that decides the sky along a race's road.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub(crate) struct Climate {
    pub conditions: Conditions,
    pub seed: u64,
}

impl Climate {
    pub fn sky(&self, distance_m: f64) -> Sky {
        self.conditions.sky(self.seed, distance_m)
    }
}

fn wet_road(
    climate: Res<Climate>,
    car: Single<&Car, With<OwnCar>>,
    mut road: ResMut<LiveRoad>,
    mut rules: ResMut<Rules>,
) {
    let grip_share = climate.sky(car.place.frame.distance_m).grip_share();
    road.set_grip_share(grip_share);
    rules.designer.set_grip_share(grip_share);
}
