//! Lays road ahead of the car and drops it behind.

use bevy::prelude::*;
use hairpin_adapt::{Designer, Tuning};
use hairpin_track::Road;

use crate::Car;
use crate::car::Own;
use crate::colliders::{self, Solid};
use crate::judging::Judged;
use crate::physics::Origin;
use crate::schedule::{RaceStep, Stage};

/// However short the segments and long the sight distance, no more than these are alive.
pub const MOST_LIVE_SEGMENTS: usize = 24;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, stream.in_set(Stage::Stream));
}

#[derive(Resource, Deref, DerefMut)]
pub(crate) struct LiveRoad(pub Road);

/// The rule and its constants.
#[derive(Resource)]
pub(crate) struct Rules {
    pub designer: Designer,
    pub tuning: Tuning,
    /// False on a road that was given whole.
    pub is_endless: bool,
}

pub(crate) fn stream(
    mut commands: Commands,
    mut road: ResMut<LiveRoad>,
    mut rules: ResMut<Rules>,
    origin: Res<Origin>,
    car: Single<(&Car, &Judged), With<Own>>,
    solids: Query<(Entity, &Solid)>,
) {
    let Rules { designer, tuning, is_endless: true } = &mut *rules else { return };
    let (car, judged) = *car;
    let (index, streaming) = (judged.outcome.index, &tuning.streaming);
    while road.first().index() + (streaming.segments_behind as u64) < index {
        let dropped = road.first().index();
        road.drop_first();
        for (entity, _) in solids.iter().filter(|(_, solid)| solid.span == dropped) {
            commands.entity(entity).despawn();
        }
    }
    let sight_m = car.place.frame.distance_m + streaming.sight_distance_m;
    while road.spans().len() < MOST_LIVE_SEGMENTS
        && (road.last().index() < index + streaming.segments_ahead as u64 || road.last().end_m() < sight_m)
    {
        let segment = designer.next_segment(road.turn_room());
        commands.spawn_batch(colliders::of_span(road.push(segment), *origin));
    }
}
