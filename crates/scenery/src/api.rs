//! The shape of the world's interface.
#![allow(missing_docs)]
use crate::{Mesh, Placed};
use glam::{DVec3, Vec3};
use hairpin_track::{Frame, Road, Segment, Span};
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Low,
    Medium,
    High,
}
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TileId(i32, i32);
#[non_exhaustive]
pub struct Tile {
    pub id: TileId,
    pub ground: Placed,
    pub props: Placed,
}
#[non_exhaustive]
#[derive(Default)]
pub struct Changes {
    pub built: Vec<Tile>,
    pub dropped: Vec<TileId>,
}
pub struct Land;
impl Land {
    pub fn new(_seed: u64, _detail: Detail) -> Self {
        Self
    }
    pub fn add_span(&mut self, _span: &Span) {}
    pub fn update(&mut self, _viewer_m: DVec3) -> Changes {
        Changes::default()
    }
}
#[non_exhaustive]
#[derive(Clone, Copy, Debug)]
pub struct Atmosphere {
    pub sunlight: Vec3,
    pub skylight: Vec3,
    pub zenith: Vec3,
    pub haze: Vec3,
    pub ridge: Vec3,
    pub ridge_height: f32,
    pub to_sun: Vec3,
    pub landscape: &'static str,
}
pub fn atmosphere(_seed: u64, _viewer_m: DVec3) -> Atmosphere {
    let linear = |srgb: u32| Vec3::from_slice(&crate::Paint::matte(srgb).0);
    Atmosphere {
        sunlight: linear(0xfff0d4) * 0.95,
        skylight: linear(0xa9c4ee) * 0.8,
        zenith: linear(0x3f86dc),
        haze: linear(0xd3e6ee),
        ridge: linear(0x6f9cc0),
        ridge_height: 1.0,
        to_sun: Vec3::new(-0.36, 0.6, 0.714).normalize(),
        landscape: "Alpine meadows",
    }
}
pub fn signs(_road: &Road, span: &Span) -> Placed {
    Placed { origin_m: span.frame(span.start_m()).centre_m, mesh: Mesh::default() }
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    Start,
    Checkpoint,
    Finish,
}
pub fn gantry(frame: &Frame, _gate: Gate) -> Placed {
    Placed { origin_m: frame.centre_m, mesh: Mesh::default() }
}
pub fn corner_severity(segment: &Segment) -> Option<u8> {
    segment
        .radius_m()
        .map(|radius_m| 1 + [110.0, 55.0, 28.0].iter().filter(|&&limit_m| radius_m < limit_m).count() as u8)
}
