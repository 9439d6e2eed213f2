//! The cars. Their parts are drawn with Y measured from the road, and only for the right half.

mod cuboid;
mod half;
mod sports;

use crate::{Mesh, Paint};
pub use cuboid::cuboid_car;
pub use sports::sports_car;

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
    fn new(body: Mesh, lenses: impl Fn(Paint) -> Mesh, wheel: Mesh) -> Self {
        let [brake_lights_off, brake_lights_on] = [Paint::gloss(0xa3161a), Paint::glow(0xff4028)].map(lenses);
        Self { body, brake_lights_off, brake_lights_on, wheel }
    }
}
