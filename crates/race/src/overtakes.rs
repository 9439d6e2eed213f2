use bevy::prelude::*;
use hairpin_drive::STEP_S;

use crate::schedule::RaceStep;
use crate::{Timing, timing};

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Overtakes>().add_systems(RaceStep, count.after(timing::time));
}

#[derive(Resource, Default, Deref, DerefMut)]
pub(crate) struct Overtakes(hairpin_drive::Overtakes);

fn count(cars: Query<&Timing>, mut overtakes: ResMut<Overtakes>) {
    overtakes.step(cars.iter_combinations().map(|[first, second]| first.is_ahead_of(second)), STEP_S);
}
