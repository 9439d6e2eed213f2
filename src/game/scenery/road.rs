//! One mesh for each span of road.

use bevy::prelude::*;

use super::material::Materials;
use super::{Anchor, upload};
use crate::game::Draw;
use crate::game::session::Session;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, stream.in_set(Draw::Build));
}

#[derive(Component)]
struct Shown(u64);

fn stream(
    mut commands: Commands,
    session: Res<Session>,
    shown: Query<(Entity, &Shown)>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let road = session.race.road();
    for (entity, _) in shown.iter().filter(|(_, shown)| road.span(shown.0).is_none()) {
        commands.entity(entity).despawn();
    }
    for span in road.spans().filter(|span| shown.iter().all(|(_, shown)| shown.0 != span.index())) {
        let placed = hairpin_scenery::roadway(span);
        let mesh = Mesh3d(meshes.add(upload(placed.mesh)));
        commands.spawn((Shown(span.index()), Anchor(placed.origin_m), mesh, materials.solid.clone()));
    }
}
