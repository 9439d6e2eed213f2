//! The cars. Their parts are drawn with Y measured from the road, and only for the right half.

mod cuboid;
mod half;
mod wheel;

use crate::Mesh;
pub use cuboid::cuboid_car;

/// A car in its own axes: X forward, Y up, Z right, from the centre of mass.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CarMeshes {
    /// Everything that neither moves nor switches.
    pub body: Mesh,
    /// The rear lenses, dim.
    pub brake_lights_off: Mesh,
    /// The same lenses, lit.
    pub brake_lights_on: Mesh,
    /// Centred on its hub, with its axle along Z. It fits either side.
    pub wheel: Mesh,
}

impl CarMeshes {
    fn new(body: Mesh, lenses: impl Fn(crate::Paint) -> Mesh, wheel: Mesh) -> Self {
        let [brake_lights_off, brake_lights_on] =
            [crate::Paint::gloss(0x8c1418), crate::Paint::glow(0xff3020)].map(lenses);
        Self { body, brake_lights_off, brake_lights_on, wheel }
    }
}

/// A car with wheels, in an sRGB colour written `0xRRGGBB`.
pub fn sports_car(body_srgb: u32) -> CarMeshes {
    CarMeshes { wheel: wheel::wheel(), ..cuboid_car(body_srgb) }
}
