//! Keeps the worker told of the road and the car, and shows what it builds.

use bevy::camera::primitives::Aabb;
use bevy::camera::visibility::NoAutoAabb;
use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_scenery::TileId;

use super::Anchor;
use super::fade::Fade;
use super::material::Materials;
use super::sky::HAZE_END_M;
use super::worker::{Order, Worker};
use crate::game::capture::{Readiness, Shot};
use crate::game::quality::Quality;
use crate::game::session::{Began, Session};
use crate::game::{Draw, Tick};

const VIEW_STEP_M: f64 = 10.0;
/// The camera is at most this far from the car.
const CAMERA_REACH_M: f64 = 15.0;
const KEPT_BEHIND_M: f64 = 330.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Worker>()
        .init_resource::<Told>()
        .add_systems(FixedUpdate, tell.in_set(Tick::Follow))
        .add_systems(Update, (begin, tell, show, cull).chain().in_set(Draw::Build));
}

/// What the worker knows, and how far it has got.
#[derive(Resource, Default)]
struct Told {
    last_span: Option<u64>,
    viewer_m: Option<DVec3>,
    orders_done: u64,
}

#[derive(Component)]
struct Built {
    tile: Option<TileId>,
    /// A piece of road is dropped once the car has left this distance along it well behind.
    laid_by_m: f64,
}

fn begin(
    mut began: MessageReader<Began>,
    session: Res<Session>,
    quality: Res<Quality>,
    mut worker: ResMut<Worker>,
    mut told: ResMut<Told>,
) {
    if began.read().count() > 0 {
        worker.order(Order::Begin { seed: session.plan.setup.seed, mode: session.plan.mode, detail: quality.detail() });
        (told.last_span, told.viewer_m) = (None, None);
    } else if quality.is_changed() {
        worker.order(Order::Detail(quality.detail()));
    }
}

fn tell(session: Res<Session>, mut worker: ResMut<Worker>, mut told: ResMut<Told>) {
    let (road, car_m) = (session.race.road(), session.race.car().body.position_m);
    if told.viewer_m.is_none_or(|viewer_m| viewer_m.distance(car_m) > VIEW_STEP_M) {
        told.viewer_m = Some(car_m);
        worker.order(Order::View(car_m));
    }
    if told.last_span.replace(road.last().index()) != told.last_span {
        worker.order(if road.lap_m().is_some() { Order::Circuit } else { Order::Road }(road.clone()));
    }
}

/// The distance from a point to a piece's bounding box.
fn gap_m(point_m: DVec3, origin_m: DVec3, bounds: &Aabb) -> f64 {
    let from_centre_m = point_m - origin_m - bounds.center.as_dvec3();
    (from_centre_m.abs() - bounds.half_extents.as_dvec3()).max(DVec3::ZERO).length()
}

fn show(
    mut commands: Commands,
    mut worker: ResMut<Worker>,
    mut told: ResMut<Told>,
    session: Res<Session>,
    shot: Option<Res<Shot>>,
    mut readiness: ResMut<Readiness>,
    built: Query<(Entity, &Built)>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    if told.orders_done < worker.orders_given {
        readiness.wait();
    }
    let Some(delivery) = worker.collect() else { return };
    told.orders_done = delivery.orders_done;
    let is_sudden = delivery.replaces_land || !readiness.has_drawn() || shot.is_some_and(|shot| shot.is_due(&session));
    for (entity, built) in &built {
        let is_outdated = match built.tile {
            Some(tile) => delivery.replaces_land || delivery.outdated.contains(&tile),
            None => delivery.replaces_road,
        };
        if is_outdated && is_sudden {
            commands.entity(entity).despawn();
        } else if is_outdated {
            commands.entity(entity).remove::<Built>().insert(Fade::out(&materials));
        }
    }
    for piece in delivery.pieces {
        let built = Built { tile: piece.tile, laid_by_m: session.race.road().ends_m().1 };
        let mesh = Mesh3d(meshes.add(piece.mesh));
        let mut entity =
            commands.spawn((built, Anchor(piece.origin_m), mesh, materials.solid.clone(), piece.bounds, NoAutoAabb));
        if !is_sudden {
            entity.insert(Fade::into_view(&materials));
        }
    }
}

/// What is wholly in the haze would be shaded as sky, so it need not be drawn.
fn cull(
    mut commands: Commands,
    session: Res<Session>,
    mut built: Query<(Entity, &Built, &Anchor, &Aabb, &mut Visibility)>,
) {
    let car = session.race.car();
    for (entity, built, anchor, bounds, mut visibility) in &mut built {
        let gap_m = gap_m(car.body.position_m, anchor.0, bounds);
        let is_seen = gap_m < f64::from(HAZE_END_M) + CAMERA_REACH_M;
        visibility.set_if_neq(if is_seen { Visibility::Inherited } else { Visibility::Hidden });
        if built.tile.is_none() && gap_m > KEPT_BEHIND_M && car.place.frame.distance_m > built.laid_by_m {
            commands.entity(entity).despawn();
        }
    }
}
