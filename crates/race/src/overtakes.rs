//! Counts the passes in a race on a circuit.

use bevy::prelude::*;
use hairpin_drive::STEP_S;

use crate::schedule::{RaceStep, Stage};
use crate::{Timing, timing};

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Overtakes>()
        .add_systems(RaceStep, count_overtakes.in_set(Stage::Time).after(timing::time_laps));
}

#[derive(Resource, Default, Deref, DerefMut)]
pub(crate) struct Overtakes(hairpin_drive::Overtakes);

fn count_overtakes(cars: Query<&Timing>, mut overtakes: ResMut<Overtakes>) {
    overtakes.step(
        cars.iter_combinations()
            .map(|[first, second]| first.is_ahead_of(second)),
        STEP_S,
    );
}
