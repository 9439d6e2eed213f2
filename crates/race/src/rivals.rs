//! The simulated drivers of the other cars.

use bevy::prelude::*;
use hairpin_drive::{Driver, Neighbour};
use hairpin_track::Road;

use crate::Car;
use crate::schedule::{RaceStep, Stage};
use crate::streaming::LiveRoad;

/// How far behind and ahead a driver notices other cars.
const NOTICED_M: std::ops::Range<f64> = -10.0..220.0;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, drive.in_set(Stage::Think));
}

#[derive(Component)]
pub(crate) struct Pilot(pub Driver);

/// Whatever lap each of them is on.
pub(crate) fn neighbour(car: &Car, other: &Car, road: &Road) -> Option<Neighbour> {
    let (lap_m, frame) = (road.lap_m()?, &other.place.frame);
    let ahead_m = (frame.distance_m - car.place.frame.distance_m + 0.5 * lap_m).rem_euclid(lap_m) - 0.5 * lap_m;
    let speed_mps = other.body.velocity_mps.dot(frame.forward);
    NOTICED_M.contains(&ahead_m).then_some(Neighbour { ahead_m, lateral_m: other.place.lateral_m, speed_mps })
}

fn drive(
    road: Res<LiveRoad>,
    mut pilots: Query<(Entity, &mut Pilot)>,
    mut cars: Query<(Entity, &mut Car)>,
    mut seen: Local<Vec<Neighbour>>,
) {
    for (entity, mut pilot) in &mut pilots {
        let Ok((_, car)) = cars.get(entity) else { continue };
        seen.clear();
        seen.extend(
            cars.iter().filter(|(other, _)| *other != entity).filter_map(|(_, other)| neighbour(car, other, &road)),
        );
        let controls = pilot.0.drive_among(&road, &car.body, &car.place, &seen);
        if let Ok((_, mut car)) = cars.get_mut(entity) {
            car.controls = controls;
        }
    }
}
