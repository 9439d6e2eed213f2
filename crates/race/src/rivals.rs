//! The simulated drivers of the other cars.

use bevy::prelude::*;
use hairpin_drive::{Driver, Neighbour};
use hairpin_track::Road;

use crate::Car;
use crate::resources::LiveRoad;
use crate::schedule::{RaceStep, Stage};

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, drive.in_set(Stage::Think));
}

#[derive(Component)]
pub(crate) struct RivalDriver(pub Driver);

pub(crate) fn neighbour(car: &Car, other: &Car, road: &Road) -> Option<Neighbour> {
    let frame = &other.place.frame;
    let own_m = car.place.frame.distance_m;
    let speed_mps = other.body.velocity_mps.dot(frame.forward);
    Neighbour::on_lap(
        road.lap_m().unwrap_or(f64::INFINITY),
        frame.distance_m - own_m,
        other.place.lateral_m,
        speed_mps,
    )
}

fn drive(
    road: Res<LiveRoad>,
    mut rivals: Query<(Entity, &mut RivalDriver)>,
    mut cars: Query<(Entity, &mut Car)>,
    mut seen: Local<Vec<Neighbour>>,
) {
    for (entity, mut rival) in &mut rivals {
        let Ok((_, car)) = cars.get(entity) else { continue };
        seen.clear();
        seen.extend(
            cars.iter()
                .filter(|(other, _)| *other != entity)
                .filter_map(|(_, other)| neighbour(car, other, &road)),
        );
        let controls = rival.0.drive_among(&road, &car.body, &car.place, &seen);
        if let Ok((_, mut car)) = cars.get_mut(entity) {
            car.controls = controls;
        }
    }
}
