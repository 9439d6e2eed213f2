//! A mid-engined wedge with twin stripes, a louvred engine cover and four round tail lamps.

mod cabin;
mod hull;
mod tail;
mod trim;
mod wheel;

use super::CarMeshes;
use super::half::Half;
use crate::Paint;

/// Each stripe lies between these distances from the car's middle plane.
const STRIPE_M: [f32; 2] = [0.04, 0.19];

struct Livery {
    body: Paint,
    stripe: Paint,
    glass: Paint,
    trim: Paint,
    /// The insides of arches, vents and pipes.
    cavity: Paint,
    metal: Paint,
}

impl Livery {
    fn new(body_srgb: u32) -> Self {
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

/// A car with wheels, in an sRGB colour written `0xRRGGBB`.
pub fn sports_car(body_srgb: u32) -> CarMeshes {
    let livery = Livery::new(body_srgb);
    let mut body = Half::default();
    for add_part in [hull::add, cabin::add, tail::add, trim::add] {
        add_part(&mut body, &livery);
    }
    CarMeshes::new(body.into_whole(), tail::lenses, wheel::wheel())
}
