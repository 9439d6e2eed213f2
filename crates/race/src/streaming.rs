//! Lays road ahead of the car and drops it behind.

use bevy::prelude::*;

use crate::Car;
use crate::car::OwnCar;
use crate::colliders::{self, Solid};
use crate::judging::SegmentProgress;
use crate::origin::Origin;
use crate::resources::{LiveRoad, Rules};
use crate::schedule::{RaceStep, Stage};

/// The most segments that exist at once, however short they are and however long the sight distance.
pub const MAX_LIVE_SEGMENTS: usize = 24;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, stream.in_set(Stage::Stream));
}

pub(crate) fn stream(
    mut commands: Commands,
    mut road: ResMut<LiveRoad>,
    mut rules: ResMut<Rules>,
    origin: Res<Origin>,
    car: Single<(&Car, &SegmentProgress), With<OwnCar>>,
    solids: Query<(Entity, &Solid)>,
) {
    let Rules {
        designer,
        tuning,
        is_endless: true,
    } = &mut *rules
    else {
        return;
    };
    let (car, progress) = *car;
    let index = progress.outcome.index;
    let streaming = &tuning.streaming;
    while road.first().index() + (streaming.segments_behind as u64) < index {
        let dropped = road.first().index();
        road.drop_first();
        for (entity, _) in solids.iter().filter(|(_, solid)| solid.span == dropped) {
            commands.entity(entity).despawn();
        }
    }
    let sight_m = car.place.frame.distance_m + streaming.sight_distance_m;
    while road.spans().len() < MAX_LIVE_SEGMENTS
        && (road.last().index() < index + streaming.segments_ahead as u64 || road.last().end_m() < sight_m)
    {
        let segment = designer.next_segment(road.turn_room());
        commands.spawn_batch(colliders::of_span(road.push(segment), *origin));
    }
}
