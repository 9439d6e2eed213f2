//! Simple solids, added to a mesh in the frame of the thing that they make up.

use std::f32::consts::TAU;

use glam::{Affine3A, Vec2, Vec3, vec3};

use crate::mesh::{Mesh, Paint};

/// Adds shapes to a mesh, in a local frame of coordinates.
pub(crate) struct MeshBuilder<'a> {
    mesh: &'a mut Mesh,
    placement: Affine3A,
}

impl<'a> MeshBuilder<'a> {
    pub fn new(mesh: &'a mut Mesh, placement: Affine3A) -> Self {
        Self { mesh, placement }
    }

    /// A builder for a part, whose frame is placed within this one.
    pub fn part(&mut self, placement: Affine3A) -> MeshBuilder<'_> {
        MeshBuilder {
            mesh: self.mesh,
            placement: self.placement * placement,
        }
    }

    /// A builder whose origin is moved by an offset.
    pub fn at(&mut self, offset_m: Vec3) -> MeshBuilder<'_> {
        self.part(Affine3A::from_translation(offset_m))
    }

    /// Adds a convex polygon, anticlockwise seen from outside.
    pub fn polygon(&mut self, corners_m: &[Vec3], paint: Paint) {
        for pair_m in corners_m[1..].windows(2) {
            let corners_m = [corners_m[0], pair_m[0], pair_m[1]];
            self.mesh.triangle(
                corners_m.map(|corner_m| self.placement.transform_point3(corner_m)),
                paint,
            );
        }
    }

    /// Adds a rectangle that faces along Z.
    pub fn panel(&mut self, low_m: Vec2, high_m: Vec2, z_m: f32, paint: Paint) {
        let corners_m = [low_m, low_m.with_x(high_m.x), high_m, low_m.with_y(high_m.y)];
        self.polygon(&corners_m.map(|corner_m| corner_m.extend(z_m)), paint);
    }

    /// Adds a solid from a convex outline, anticlockwise in X and Y, between two values of Z.
    pub fn prism<const N: usize>(&mut self, outline_m: [[f32; 2]; N], depth_m: [f32; 2], paint: Paint) {
        let [mut back_m, front_m] = depth_m.map(|z_m| outline_m.map(|[x_m, y_m]| vec3(x_m, y_m, z_m)));
        self.tube(back_m, front_m, paint);
        self.polygon(&front_m, paint);
        back_m.reverse();
        self.polygon(&back_m, paint);
    }

    pub fn block(&mut self, low_m: Vec3, high_m: Vec3, paint: Paint) {
        let outline_m = [
            [low_m.x, low_m.y],
            [high_m.x, low_m.y],
            [high_m.x, high_m.y],
            [low_m.x, high_m.y],
        ];
        self.prism(outline_m, [low_m.z, high_m.z], paint);
    }

    /// Adds a three-sided rod with open ends, each of which has its own radius.
    pub fn rod(&mut self, from_m: Vec3, to_m: Vec3, [from_radius_m, to_radius_m]: [f32; 2], paint: Paint) {
        let axis = (to_m - from_m).normalize();
        let across = axis.any_orthonormal_vector();
        let spokes = [0.0, TAU / 3.0, -TAU / 3.0].map(|rad: f32| across * rad.cos() + axis.cross(across) * rad.sin());
        let ring_m = |centre_m: Vec3, radius_m: f32| spokes.map(|spoke| centre_m + spoke * radius_m);
        self.tube(ring_m(from_m, from_radius_m), ring_m(to_m, to_radius_m), paint);
    }

    /// Joins two rings that are anticlockwise seen from beyond the second.
    pub fn tube<const N: usize>(&mut self, from_m: [Vec3; N], to_m: [Vec3; N], paint: Paint) {
        for side in 0..N {
            let next = (side + 1) % N;
            self.polygon(&[from_m[side], from_m[next], to_m[next], to_m[side]], paint);
        }
    }

    /// Adds a solid of revolution about Y, from a radius and a height for each ring, lowest first.
    pub fn lathe(&mut self, sides: usize, rings_m: &[[f32; 2]], paint: Paint) {
        let corner_m = |ring: usize, side: usize| ring_point_m(rings_m[ring], (side % sides) as f32 / sides as f32);
        self.skin(sides, rings_m.len(), corner_m, |_| paint);
    }

    /// Joins rings of corners, lowest first, with a paint for each band between them.
    pub fn skin(
        &mut self,
        sides: usize,
        rings: usize,
        corner_m: impl Fn(usize, usize) -> Vec3,
        paint_of_band: impl Fn(usize) -> Paint,
    ) {
        for ring in 0..rings - 1 {
            for side in 0..sides {
                let next = (side + 1) % sides;
                let corners = [(ring, next), (ring + 1, next), (ring + 1, side), (ring, side)];
                self.polygon(&corners.map(|(ring, side)| corner_m(ring, side)), paint_of_band(ring));
            }
        }
    }
}

/// The point some turns round a ring, anticlockwise seen from above.
pub(crate) fn ring_point_m([radius_m, height_m]: [f32; 2], turns: f32) -> Vec3 {
    let (sin, cos) = (TAU * turns).sin_cos();
    vec3(radius_m * cos, height_m, -radius_m * sin)
}
