//! The meshes that make up any car.

use crate::mesh::{Mesh, Paint};

/// A car in its own axes: X forward, Y up, Z right, from the centre of mass.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CarMeshes {
    /// Everything that neither moves nor switches.
    pub body: Mesh,
    /// The lenses of the brake lights while they are off.
    pub brake_lights_off: Mesh,
    /// The lenses of the brake lights while they are lit.
    pub brake_lights_on: Mesh,
    /// One wheel, centred on its hub with its axle along Z. It fits either side, and is empty if the car has no wheels.
    pub wheel: Mesh,
}

impl CarMeshes {
    pub(super) fn new(body: Mesh, lenses: impl Fn(Paint) -> Mesh, wheel: Mesh) -> Self {
        let brake_lights_off = lenses(Paint::lamp(0xa3161a));
        let brake_lights_on = lenses(Paint::glow(0xff4028));
        Self {
            body,
            brake_lights_off,
            brake_lights_on,
            wheel,
        }
    }
}
