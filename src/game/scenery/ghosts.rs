//! The see-through cars of the laps to beat: the player's best, and a friend's or the next medal's.

use bevy::light::NotShadowCaster;
use bevy::mesh::MeshTag;
use bevy::prelude::*;
use hairpin_career::{Ghost, Medal};

use super::car::meshes_of;
use super::material::{Materials, to_bevy_mesh};
use crate::game::camera::{Anchor, DrawnCar};
use crate::game::race::{CurrentRace, LapTracker, RacePhase, RacePlan, Target};
use crate::game::schedule::{BeginRace, Frame};
use crate::game::settings::Settings;
use crate::game::ui::medal::{FRIEND_SRGB, medal_srgb};

const BEST_SRGB: u32 = 0xbfe8ff;
/// The share of a ghost's pixels that are drawn, out of 255, once it is this far from the player's car.
const DENSITY: f64 = 150.0;
const CLEAR_M: f64 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, spawn.after(super::car::spawn_cars))
        .add_systems(Update, pose.in_set(Frame::Ghosts));
}

/// Whose lap a ghost car drives. Each has a colour of its own.
#[derive(Component, Clone, Copy, PartialEq)]
enum GhostCar {
    Best,
    Friend,
    Medal(Medal),
}

impl GhostCar {
    fn srgb(self) -> u32 {
        match self {
            Self::Best => BEST_SRGB,
            Self::Friend => FRIEND_SRGB,
            Self::Medal(medal) => medal_srgb(medal),
        }
    }

    /// The lap that this car drives now, if it is shown.
    fn lap<'a>(self, laps: &'a LapTracker, settings: &Settings) -> Option<&'a Ghost> {
        match (self, laps.target()) {
            (Self::Best, _) => laps.best(),
            (Self::Friend, Some((Target::Friend(_), ghost))) => Some(ghost),
            (Self::Medal(own), Some((Target::Medal(next), ghost))) if own == next && settings.medal_ghost => {
                Some(ghost)
            }
            _ => None,
        }
    }
}

fn spawn(
    mut commands: Commands,
    plan: Res<RacePlan>,
    old: Query<Entity, With<GhostCar>>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    for entity in &old {
        commands.entity(entity).despawn();
    }
    if plan.circuit.is_none() {
        return;
    }
    for ghost in [GhostCar::Best, GhostCar::Friend]
        .into_iter()
        .chain(Medal::ALL.map(GhostCar::Medal))
    {
        let body = Mesh3d(meshes.add(to_bevy_mesh(meshes_of(plan.setup.car, ghost.srgb()).body)));
        let look = (
            body,
            materials.fading.clone(),
            MeshTag(0),
            NotShadowCaster,
            Visibility::Hidden,
        );
        commands.spawn((Name::new("Ghost"), ghost, Anchor::default(), look));
    }
}

fn pose(
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    laps: If<Res<LapTracker>>,
    drawn: Res<DrawnCar>,
    settings: Res<Settings>,
    mut cars: Query<(&GhostCar, &mut Anchor, &mut Transform, &mut MeshTag, &mut Visibility)>,
) {
    let timing = race.timing().filter(|_| !phase.is_over());
    let lap_time_s = timing.map(|timing| laps.lap_time_s(timing) + (drawn.time_s - race.time_s()) as f32);
    for (car, mut anchor, mut transform, mut tag, mut visibility) in &mut cars {
        let pose = lap_time_s.and_then(|time_s| car.lap(&laps, &settings)?.pose_at(time_s));
        visibility.set_if_neq(if pose.is_some() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        let Some((position_m, rotation)) = pose else { continue };
        anchor.0 = position_m;
        transform.rotation = rotation.as_quat();
        let clear_share = (position_m.distance(drawn.position_m) / CLEAR_M).clamp(0.12, 1.0);
        tag.set_if_neq(MeshTag((DENSITY * clear_share) as u32));
    }
}
