//! Keeps the scenery's builder told of the road and the car, and shows what it builds.

use std::sync::Arc;

use bevy::camera::primitives::Aabb;
use bevy::camera::visibility::NoAutoAabb;
use bevy::math::DVec3;
use bevy::platform::cell::SyncCell;
use bevy::prelude::*;
use hairpin_levels::Level;
use hairpin_scenery::{Detail, TileId};

use super::builder::{Delivery, Order, SceneryBuilder};
use super::fade::Fade;
use super::material::Materials;
use super::sky::HAZE_END_M;
use crate::game::camera::Anchor;
use crate::game::notices::Notices;
use crate::game::platform::jobs::{self, Job, JobRunner};
use crate::game::race::{CurrentRace, RacePlan, Surroundings, is_frozen};
use crate::game::readiness::Readiness;
use crate::game::schedule::{BeginRace, CarJumped, Frame, Step};
use crate::game::settings::Quality;

/// The land is brought up to date whenever the car has moved this far.
const VIEWER_STEP_M: f64 = 10.0;
/// The camera is at most this far from the car.
const CAMERA_REACH_M: f64 = 15.0;
const KEPT_BEHIND_M: f64 = 330.0;
/// A replay that jumps to within this of where the road has been dropped has its scenery built afresh.
const SEEN_BEHIND_M: f64 = 90.0;

pub fn plugin(app: &mut App) {
    // Orders are also given in each step, because a slow frame can pass over whole spans of road.
    app.add_systems(BeginRace, begin)
        .add_systems(CarJumped, follow_jump)
        .add_systems(FixedUpdate, give_orders.in_set(Step::Follow))
        .add_systems(
            Update,
            (give_orders, run_builder, is_frozen.pipe(show), cull)
                .chain()
                .in_set(Frame::Land),
        );
}

/// The builder of this race's scenery, and what it has been told. After a fault it is neither idle nor at work.
#[derive(Resource)]
struct SceneryStream {
    idle: Option<SyncCell<SceneryBuilder>>,
    job: Option<Job<SceneryBuilder>>,
    orders: Vec<Order>,
    delivery: Option<Delivery>,
    detail: Detail,
    last_span: Option<u64>,
    viewer_m: Option<DVec3>,
    /// The circuit that is built, and whether with its places.
    circuit: Option<(Arc<Level>, bool)>,
    /// The distance along an endless road from which nothing has been left out or dropped.
    whole_from_m: f64,
}

impl SceneryStream {
    fn new(plan: &RacePlan, race: &CurrentRace, surroundings: &Surroundings, detail: Detail) -> Self {
        let builder = SceneryBuilder::new((*surroundings).clone(), plan.mode, detail);
        Self {
            idle: Some(SyncCell::new(builder)),
            job: None,
            orders: Vec::new(),
            delivery: None,
            detail,
            last_span: None,
            viewer_m: None,
            circuit: plan
                .circuit
                .as_ref()
                .map(|circuit| (circuit.level.clone(), plan.has_places)),
            whole_from_m: race.road().ends_m().0,
        }
    }

    /// A study's plain setting follows the seed, and a builder that has met a fault must start again.
    fn is_fit_for(&self, plan: &RacePlan) -> bool {
        let (Some((built, true)), Some(circuit)) = (&self.circuit, &plan.circuit) else {
            return false;
        };
        Arc::ptr_eq(built, &circuit.level) && plan.has_places && (self.idle.is_some() || self.job.is_some())
    }
}

/// A mesh that the builder has delivered.
#[derive(Component)]
struct Built {
    tile: Option<TileId>,
    /// A mesh of road is dropped once the car has left this distance along it well behind.
    road_end_m: f64,
}

/// Another run on the same circuit keeps its scenery, so a retry starts at once.
fn begin(
    mut commands: Commands,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    surroundings: Res<Surroundings>,
    quality: Res<Quality>,
    stream: Option<Res<SceneryStream>>,
) {
    if !stream.is_some_and(|stream| stream.is_fit_for(&plan)) {
        commands.insert_resource(SceneryStream::new(&plan, &race, &surroundings, quality.detail()));
    }
}

/// Hides the world after a long jump, until the land is there. An endless road may have to be built again too.
fn follow_jump(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    surroundings: Res<Surroundings>,
    mut stream: ResMut<SceneryStream>,
    mut readiness: ResMut<Readiness>,
) {
    let road = race.road();
    let is_before_built =
        road.ends_m().0 < stream.whole_from_m && race.distance_m() < stream.whole_from_m + SEEN_BEHIND_M;
    let is_past_built = stream.last_span.is_some_and(|last| road.first().index() > last + 1);
    let is_rebuilt = road.lap_m().is_none() && (is_before_built || is_past_built);
    let is_far = stream
        .viewer_m
        .is_some_and(|viewer_m| viewer_m.distance(race.car().body.position_m) > f64::from(HAZE_END_M));
    if is_rebuilt {
        *stream = SceneryStream::new(&plan, &race, &surroundings, stream.detail);
    }
    if is_rebuilt || is_far {
        *readiness = Readiness::default();
    }
}

fn give_orders(race: Res<CurrentRace>, quality: Res<Quality>, mut stream: ResMut<SceneryStream>) {
    if stream.detail != quality.detail() {
        stream.detail = quality.detail();
        stream.orders.push(Order::SetDetail(quality.detail()));
    }
    let car_m = race.car().body.position_m;
    if stream
        .viewer_m
        .is_none_or(|viewer_m| viewer_m.distance(car_m) > VIEWER_STEP_M)
    {
        stream.viewer_m = Some(car_m);
        stream.orders.push(Order::MoveViewer(car_m));
    }
    stream.whole_from_m = stream.whole_from_m.max(race.distance_m() - KEPT_BEHIND_M);
    let road = race.road();
    let last_span = Some(road.last().index());
    if stream.last_span < last_span {
        stream.last_span = last_span;
        let is_circuit = road.lap_m().is_some();
        stream.orders.push(if is_circuit {
            Order::BuildCircuit(road.clone())
        } else {
            Order::ExtendRoad(road.clone())
        });
    }
}

fn run_builder(
    runner: Res<JobRunner>,
    mut stream: ResMut<SceneryStream>,
    mut readiness: ResMut<Readiness>,
    mut notices: ResMut<Notices>,
) {
    if let Some(job) = &mut stream.job {
        job.renew_budget(*runner);
        readiness.wait();
    }
    match jobs::collect(&mut stream.job) {
        Some(Ok(mut builder)) => {
            stream.delivery = Some(builder.take_delivery());
            stream.idle = Some(SyncCell::new(builder));
        }
        Some(Err(error)) => notices.tell(format!("The scenery has stopped until the next race: {error:#}")),
        None => {}
    }
    if stream.job.is_some() || stream.orders.is_empty() {
        return;
    }
    let orders = std::mem::take(&mut stream.orders);
    if let Some(idle) = stream.idle.take() {
        let mut builder = SyncCell::to_inner(idle);
        builder.add_orders(orders);
        stream.job = Some(runner.start(builder));
        readiness.wait();
    }
}

fn show(
    In(is_frozen): In<bool>,
    mut commands: Commands,
    mut stream: ResMut<SceneryStream>,
    race: Res<CurrentRace>,
    readiness: Res<Readiness>,
    built: Query<(Entity, &Built)>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let Some(delivery) = stream.delivery.take() else { return };
    let is_sudden = delivery.replaces_land || !readiness.has_drawn() || is_frozen;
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
    for new in delivery.meshes {
        let built = Built {
            tile: new.tile,
            road_end_m: race.road().ends_m().1,
        };
        let name = Name::new(if new.tile.is_some() { "Land" } else { "Road" });
        let look = (
            Mesh3d(meshes.add(new.mesh)),
            materials.solid.clone(),
            new.bounds,
            NoAutoAabb,
        );
        let mut entity = commands.spawn((name, built, Anchor(new.origin_m), look));
        if !is_sudden {
            entity.insert(Fade::into_view(&materials));
        }
    }
}

/// Hides what is wholly in the haze, since it would be shaded as sky, and drops road that is far behind.
fn cull(
    mut commands: Commands,
    race: Res<CurrentRace>,
    mut built: Query<(Entity, &Built, &Anchor, &Aabb, &mut Visibility)>,
) {
    let car = race.car();
    for (entity, built, anchor, bounds, mut visibility) in &mut built {
        let gap_m = gap_m(car.body.position_m, anchor.0, bounds);
        let is_seen = gap_m < f64::from(HAZE_END_M) + CAMERA_REACH_M;
        visibility.set_if_neq(if is_seen {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        if built.tile.is_none() && gap_m > KEPT_BEHIND_M && car.place.frame.distance_m > built.road_end_m {
            commands.entity(entity).despawn();
        }
    }
}

/// The distance from a point to a mesh's bounding box.
fn gap_m(point_m: DVec3, origin_m: DVec3, bounds: &Aabb) -> f64 {
    let from_centre_m = point_m - origin_m - bounds.center.as_dvec3();
    (from_centre_m.abs() - bounds.half_extents.as_dvec3())
        .max(DVec3::ZERO)
        .length()
}
