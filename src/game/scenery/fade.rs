//! Dissolves scenery in and out. The haze hides most building, but a winding road can bring it near.

use bevy::mesh::MeshTag;
use bevy::prelude::*;

use super::canvas::blank;
use super::material::{Materials, Painted};
use crate::game::schedule::Frame;

const FADE_S: f32 = 0.9;
/// As in the shader: the low byte of a mesh's tag is the progress, and this bit inverts the pattern.
const LEAVING_BIT: u32 = 0x100;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, warm_up)
        .add_systems(Update, advance.in_set(Frame::Fade));
}

/// A mesh that is dissolving in or out.
#[derive(Component)]
pub struct Fade {
    progress: f32,
    is_leaving: bool,
}

impl Fade {
    /// The components that dissolve a mesh in.
    pub fn into_view(materials: &Materials) -> (Self, MeshTag, MeshMaterial3d<Painted>) {
        (
            Self {
                progress: 0.0,
                is_leaving: false,
            },
            MeshTag(0),
            materials.fading.clone(),
        )
    }

    /// The components that dissolve a mesh out. It keeps just the pixels that its replacement does not draw yet.
    pub fn out(materials: &Materials) -> (Self, MeshTag, MeshMaterial3d<Painted>) {
        (
            Self {
                progress: 0.0,
                is_leaving: true,
            },
            MeshTag(LEAVING_BIT),
            materials.fading.clone(),
        )
    }
}

/// Has the shader compiled before the race, so that the first fade does not leave a hole.
fn warm_up(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    commands.spawn((
        Name::new("Shader warm-up"),
        blank(&mut meshes, materials.fading.clone()),
    ));
}

fn advance(
    mut commands: Commands,
    time: Res<Time>,
    materials: Res<Materials>,
    mut fades: Query<(Entity, &mut Fade, &mut MeshTag)>,
) {
    for (entity, mut fade, mut tag) in &mut fades {
        fade.progress += time.delta_secs() / FADE_S;
        tag.0 = (tag.0 & LEAVING_BIT) | (fade.progress.min(1.0) * 255.0) as u32;
        if fade.progress >= 1.0 && fade.is_leaving {
            commands.entity(entity).despawn();
        } else if fade.progress >= 1.0 {
            commands.entity(entity).remove::<Fade>().insert(materials.solid.clone());
        }
    }
}
