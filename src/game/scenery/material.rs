//! The one material of the world: painted triangles under a sun, a sky and a haze.

use bevy::asset::uuid_handle;
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, RenderPipelineDescriptor, ShaderType, SpecializedMeshPipelineError};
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
    pub land_slope: Vec3,
    pub car_position_m: Vec3,
    pub car_forward: Vec3,
    pub car_right: Vec3,
}

/// Which of the shader's four programs a material runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Use {
    Solid,
    Fading,
    Tinted,
    Sky,
}

impl From<&Painted> for Use {
    fn from(material: &Painted) -> Self {
        material.used_as
    }
}

#[derive(Asset, TypePath, AsBindGroup, Clone, Debug)]
#[bind_group_data(Use)]
pub struct Painted {
    #[uniform(0)]
    pub light: Light,
    used_as: Use,
}

impl Material for Painted {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        match self.used_as {
            Use::Solid | Use::Fading => AlphaMode::Opaque,
            Use::Tinted => AlphaMode::Blend,
            // Masked meshes are drawn after solid ones, so only the sky that shows is shaded.
            Use::Sky => AlphaMode::Mask(0.5),
        }
    }

    fn enable_prepass() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        _: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        if let Some(fragment) = &mut descriptor.fragment {
            fragment.shader_defs.push(format!("{:?}", key.bind_group_data).to_uppercase().into());
        }
        if key.bind_group_data == Use::Tinted {
            descriptor.primitive.cull_mode = None;
        }
        Ok(())
    }
}

#[derive(Resource)]
pub struct Materials {
    pub solid: MeshMaterial3d<Painted>,
    pub fading: MeshMaterial3d<Painted>,
    /// Unlit and see-through.
    pub tinted: MeshMaterial3d<Painted>,
    pub sky: MeshMaterial3d<Painted>,
}

impl FromWorld for Materials {
    fn from_world(world: &mut World) -> Self {
        let mut assets = world.resource_mut::<Assets<Painted>>();
        let mut add = |used_as: Use| MeshMaterial3d(assets.add(Painted { light: default(), used_as }));
        Self { solid: add(Use::Solid), fading: add(Use::Fading), tinted: add(Use::Tinted), sky: add(Use::Sky) }
    }
}
