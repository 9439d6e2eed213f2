//! A mid-engined wedge with twin stripes, a louvred engine cover and four round tail lamps.

mod cabin;
mod hull;
mod livery;
mod tail;
mod trim;
mod wheel;

use super::meshes::CarMeshes;
use super::mirrored::MirroredMesh;
use livery::Livery;

/// A car with wheels, in an sRGB colour written `0xRRGGBB`.
pub fn sports_car(body_srgb: u32) -> CarMeshes {
    let livery = Livery::new(body_srgb);
    let mut body = MirroredMesh::default();
    for add_part in [hull::add, cabin::add, tail::add, trim::add] {
        add_part(&mut body, &livery);
    }
    CarMeshes::new(body.into_mesh(), tail::lenses, wheel::wheel())
}
