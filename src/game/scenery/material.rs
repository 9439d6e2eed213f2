//! The one material of the world: painted triangles under a sun, a sky and a haze.

use bevy::asset::{RenderAssetUsages, uuid_handle};
use bevy::mesh::{MeshVertexBufferLayoutRef, PrimitiveTopology};
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, RenderPipelineDescriptor, ShaderType, SpecializedMeshPipelineError};
use bevy::shader::ShaderRef;

const SHADER: Handle<Shader> = uuid_handle!("6d0f1c52-7a41-4b0e-9a53-0c2f8be1a701");

pub fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/world.wgsl"), "world.wgsl");
    app.world_mut()
        .resource_mut::<Assets<Shader>>()
        .insert(&SHADER, shader)
        .expect("a fixed handle is always valid");
    app.add_plugins(MaterialPlugin::<Painted>::default())
        .init_resource::<Materials>();
}

/// The mesh for the renderer. Its vertices leave main memory once the renderer has them.
pub fn to_bevy_mesh(mesh: hairpin_scenery::Mesh) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, mesh.positions_m)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, mesh.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, mesh.paints)
}

/// Clouds and ripples repeat after this long, so the shader never meets a time that `f32` cannot resolve.
pub const CYCLE_S: f64 = 1000.0;

/// Mirrors `Light` in the shader. Colours are linear.
#[derive(ShaderType, Clone, Copy, Debug, Default)]
pub struct Light {
    pub to_sun: Vec3,
    pub haze_end_m: f32,
    pub sunlight: Vec3,
    pub darkness: f32,
    pub skylight: Vec3,
    pub wetness: f32,
    pub zenith: Vec3,
    pub fog: f32,
    pub haze: Vec3,
    pub shelter: f32,
    pub cloud: Vec3,
    pub cloud_cover: f32,
    pub ridge: Vec3,
    pub ridge_height: f32,
    pub land_slope: Vec3,
    /// The time, which begins again after every [`CYCLE_S`].
    pub cycle_s: f32,
    pub car_position_m: Vec3,
    pub car_forward: Vec3,
    pub car_right: Vec3,
}

/// Which of the shader's four programs a material runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Program {
    Solid,
    Fading,
    Tinted,
    Sky,
}

impl From<&Painted> for Program {
    fn from(material: &Painted) -> Self {
        material.program
    }
}

#[derive(Asset, TypePath, AsBindGroup, Clone, Debug)]
#[bind_group_data(Program)]
pub struct Painted {
    #[uniform(0)]
    pub light: Light,
    program: Program,
}

impl Material for Painted {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        match self.program {
            Program::Solid | Program::Fading => AlphaMode::Opaque,
            Program::Tinted => AlphaMode::Blend,
            // Masked meshes are drawn after solid ones, so only the sky that shows is shaded.
            Program::Sky => AlphaMode::Mask(0.5),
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
            fragment
                .shader_defs
                .push(format!("{:?}", key.bind_group_data).to_uppercase().into());
        }
        if key.bind_group_data == Program::Tinted {
            descriptor.primitive.cull_mode = None;
        }
        Ok(())
    }
}

/// One material for each of the shader's programs.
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
        let mut add = |program: Program| {
            MeshMaterial3d(assets.add(Painted {
                light: default(),
                program,
            }))
        };
        Self {
            solid: add(Program::Solid),
            fading: add(Program::Fading),
            tinted: add(Program::Tinted),
            sky: add(Program::Sky),
        }
    }
}
