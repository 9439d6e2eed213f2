//! The sports car's paints and stripes.

use crate::mesh::Paint;

/// Each stripe lies between these distances from the car's middle plane.
pub(super) const STRIPE_M: [f32; 2] = [0.04, 0.19];

/// The paints of the car's parts.
pub(super) struct Livery {
    pub body: Paint,
    pub stripe: Paint,
    pub glass: Paint,
    pub trim: Paint,
    /// The insides of arches, vents and pipes.
    pub cavity: Paint,
    pub metal: Paint,
}

impl Livery {
    pub fn new(body_srgb: u32) -> Self {
        let body = Paint::gloss(body_srgb);
        let [red, green, blue, _] = body.0;
        let is_pale = 0.21 * red + 0.72 * green + 0.07 * blue > 0.45;
        Self {
            body,
            stripe: Paint::gloss(if is_pale { 0x232a38 } else { 0xf4f0e4 }),
            glass: Paint::gloss(0x22344a),
            trim: Paint::matte(0x2c2f36),
            cavity: Paint::matte(0x121317),
            metal: Paint::gloss(0xc9cdd2),
        }
    }
}
