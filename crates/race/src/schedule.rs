//! The order of one step, in one place.

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::*;
use bevy_rapier3d::prelude::PhysicsSet;

pub(crate) fn plugin(app: &mut App) {
    app.edit_schedule(RaceStep, |schedule| {
        // Handing these short systems to threads costs twenty times what they do.
        schedule.set_executor(SingleThreadedExecutor::new());
        schedule.configure_sets((Stage::Think, Stage::Drive, Stage::Place).chain().before(PhysicsSet::SyncBackend));
        schedule.configure_sets(
            (Stage::Locate, Stage::Charge, Stage::Judge, Stage::Rescue, Stage::Stream)
                .chain()
                .after(PhysicsSet::Writeback),
        );
    });
}

/// One fixed step of a race.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RaceStep;

/// Rapier runs between `Place` and `Locate`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    Think,
    Drive,
    Place,
    Locate,
    Charge,
    Judge,
    Rescue,
    Stream,
}
