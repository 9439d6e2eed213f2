//! Shapes for the right half of a car, mirrored as they are added.

use glam::{Vec3, vec3};
use hairpin_drive::spec::CENTRE_HEIGHT_M;

use crate::mesh::{Mesh, Paint};

/// A mesh to which each shape is added twice, once on either side of the car. It takes points with Y measured from the
/// road, and stores them relative to the centre of mass.
#[derive(Default)]
pub(super) struct MirroredMesh(Mesh);

impl MirroredMesh {
    pub fn into_mesh(self) -> Mesh {
        self.0
    }

    /// Adds a quad, anticlockwise seen from outside.
    pub fn facet(&mut self, corners_m: [Vec3; 4], paint: Paint) {
        let [a, b, c, d] = corners_m.map(|corner_m| corner_m - Vec3::Y * CENTRE_HEIGHT_M as f32);
        self.0.facet([a, b, c, d], paint);
        self.0
            .facet([a, d, c, b].map(|corner_m| corner_m.with_z(-corner_m.z)), paint);
    }

    /// Skins two outlines that run from the underside, up the flank and in over the top.
    pub fn skin(&mut self, rear_m: &[Vec3], front_m: &[Vec3], paint_of_strip: impl Fn(usize) -> Paint) {
        for strip in 0..rear_m.len() - 1 {
            self.facet(
                [rear_m[strip], front_m[strip], front_m[strip + 1], rear_m[strip + 1]],
                paint_of_strip(strip),
            );
        }
    }

    /// Adds a convex polygon, anticlockwise seen from outside.
    pub fn polygon(&mut self, corners_m: &[Vec3], paint: Paint) {
        for pair_m in corners_m[1..].windows(2) {
            self.facet([corners_m[0], pair_m[0], pair_m[1], pair_m[1]], paint);
        }
    }

    /// Adds a solid that rises by `rise_m` from a convex base, which may be listed either way round.
    pub fn prism(&mut self, base_m: &[Vec3], rise_m: Vec3, sides: Paint, top: Paint) {
        let mut base_m = base_m.to_vec();
        if (base_m[1] - base_m[0]).cross(base_m[2] - base_m[0]).dot(rise_m) < 0.0 {
            base_m.reverse();
        }
        for (index, &from_m) in base_m.iter().enumerate() {
            let to_m = base_m[(index + 1) % base_m.len()];
            self.facet([from_m, to_m, to_m + rise_m, from_m + rise_m], sides);
        }
        self.polygon(
            &base_m.iter().map(|&corner_m| corner_m + rise_m).collect::<Vec<_>>(),
            top,
        );
        base_m.reverse();
        self.polygon(&base_m, sides);
    }

    /// Adds a rectangle across the car at `x_m`, which faces the nearer end.
    pub fn end_panel(&mut self, x_m: f32, [low_m, high_m]: [f32; 2], [inner_m, outer_m]: [f32; 2], paint: Paint) {
        let is_at_rear = x_m < 0.0;
        let from_m = if is_at_rear { inner_m } else { outer_m };
        let to_m = if is_at_rear { outer_m } else { inner_m };
        let corners_m = [(low_m, from_m), (low_m, to_m), (high_m, to_m), (high_m, from_m)];
        self.facet(corners_m.map(|(y_m, z_m)| vec3(x_m, y_m, z_m)), paint);
    }
}
