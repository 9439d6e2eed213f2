//! The order of one step, in one place.

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::*;
use bevy_rapier3d::prelude::PhysicsSet;

pub(crate) fn plugin(app: &mut App) {
    app.edit_schedule(RaceStep, |schedule| {
        // Handing these short systems to threads costs twenty times what they do.
        schedule.set_executor(SingleThreadedExecutor::new());
        schedule.configure_sets(
            (Stage::Weather, Stage::Think, Stage::Drive, Stage::Place)
                .chain()
                .before(PhysicsSet::SyncBackend),
        );
        schedule.configure_sets(
            (
                Stage::Locate,
                Stage::Charge,
                Stage::Judge,
                Stage::Estimate,
                Stage::Rescue,
                Stage::Time,
                Stage::Stream,
            )
                .chain()
                .after(PhysicsSet::Writeback),
        );
    });
}

/// One fixed step of a race.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RaceStep;

/// The stages of a step, in order. Every system is in one. Rapier runs between `Place` and `Locate`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    /// Rain sets the road's grip.
    Weather,
    /// The rivals' drivers choose their controls.
    Think,
    /// Each car turns its controls into forces.
    Drive,
    /// Rapier's origin follows the car, and Rapier is told what has moved.
    Place,
    /// Each car's new motion is read from Rapier, and its place on the road is found.
    Locate,
    /// Collisions take speed away and cut the engine.
    Charge,
    /// Hits, time and clearance are added to the segment's outcome.
    Judge,
    /// The rule sees each finished segment, and revises the skill.
    Estimate,
    /// Cars in trouble are put back on the road.
    Rescue,
    /// Laps, sectors and overtakes are counted.
    Time,
    /// Road is laid ahead and dropped behind.
    Stream,
}
