//! The one material of the world: painted triangles under a sun, a sky and a haze.

use bevy::asset::uuid_handle;
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, ShaderType};
use bevy::shader::ShaderRef;

const SHADER: Handle<Shader> = uuid_handle!("6d0f1c52-7a41-4b0e-9a53-0c2f8be1a701");

pub fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/world.wgsl"), "world.wgsl");
    app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader).expect("a fixed handle is always valid");
    app.add_plugins(MaterialPlugin::<Painted>::default()).init_resource::<Materials>();
}

/// Mirrors `Light` in the shader. Colours are linear.
#[derive(ShaderType, Clone, Copy, Debug, Default)]
pub struct Light {
    pub to_sun: Vec3,
    pub haze_end_m: f32,
    pub sunlight: Vec3,
    pub skylight: Vec3,
    pub zenith: Vec3,
    pub haze: Vec3,
    pub ridge: Vec3,
    pub ridge_height: f32,
    pub car_position_m: Vec3,
    pub car_forward: Vec3,
    pub car_right: Vec3,
}

#[derive(Asset, TypePath, AsBindGroup, Clone, Debug)]
pub struct Painted {
    #[uniform(0)]
    pub light: Light,
    alpha_mode: AlphaMode,
}

impl Material for Painted {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        self.alpha_mode
    }

    fn enable_prepass() -> bool {
        false
    }
}

#[derive(Resource)]
pub struct Materials {
    pub solid: MeshMaterial3d<Painted>,
    /// Drawn after all that is solid, so that only the sky that shows is shaded.
    pub sky: MeshMaterial3d<Painted>,
}

impl FromWorld for Materials {
    fn from_world(world: &mut World) -> Self {
        let mut assets = world.resource_mut::<Assets<Painted>>();
        let mut add = |alpha_mode: AlphaMode| MeshMaterial3d(assets.add(Painted { light: default(), alpha_mode }));
        Self { solid: add(AlphaMode::Opaque), sky: add(AlphaMode::Mask(0.5)) }
    }
}
