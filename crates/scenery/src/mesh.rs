//! Triangles and their paints.

use glam::{DVec3, Vec3};

/// A colour in linear light, and in the fourth place a finish that the shader reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint(pub [f32; 4]);

impl Paint {
    /// A dull surface, from an sRGB colour written `0xRRGGBB`.
    pub fn matte(srgb: u32) -> Self {
        Self::finished(srgb, 0.0)
    }

    /// A surface with a fine grain, which shows speed.
    pub fn asphalt(srgb: u32) -> Self {
        Self::finished(srgb, 1.0)
    }

    /// A surface that mirrors the sky and the sun.
    pub fn gloss(srgb: u32) -> Self {
        Self::finished(srgb, 2.0)
    }

    /// A surface that gives its own light.
    pub fn glow(srgb: u32) -> Self {
        Self::finished(srgb, 3.0)
    }

    /// A surface that is dull by day, and shines in the dark: a lamp or a reflector.
    pub(crate) fn lamp(srgb: u32) -> Self {
        Self::finished(srgb, 4.0)
    }

    /// A surface that has its own colour by day, and is lit from within in the dark.
    pub(crate) fn window(srgb: u32) -> Self {
        Self::finished(srgb, 5.0)
    }

    /// A level surface that ripples and mirrors the sky.
    pub(crate) fn water(srgb: u32) -> Self {
        Self::finished(srgb, 6.0)
    }

    /// This surface under a light of its own, which neither the sun nor the night changes.
    pub(crate) fn lit_by(self, light: Vec3) -> Self {
        let glow = Self::glow(0).0[3];
        if self.0[3] >= glow {
            return self;
        }
        Self((self.colour() * light).extend(glow).to_array())
    }

    pub(crate) fn colour(self) -> Vec3 {
        Vec3::from_slice(&self.0)
    }

    pub(crate) fn scaled(self, brightness: f32) -> Self {
        Self((self.colour() * brightness).extend(self.0[3]).to_array())
    }

    /// Blends the colour towards that of `other` by `share`, and keeps this paint's finish.
    pub(crate) fn mixed(self, other: Self, share: f32) -> Self {
        Self(self.colour().lerp(other.colour(), share).extend(self.0[3]).to_array())
    }

    fn finished(srgb: u32, finish: f32) -> Self {
        let [_, red, green, blue] = srgb.to_be_bytes().map(|byte| (f32::from(byte) / 255.0).powf(2.2));
        Self([red, green, blue, finish])
    }
}

/// A list of triangles, three vertices each, anticlockwise seen from outside.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The position of each vertex, relative to the mesh's origin.
    pub positions_m: Vec<[f32; 3]>,
    /// The unit normal of each vertex.
    pub normals: Vec<[f32; 3]>,
    /// The colour and finish of each vertex, as in [`Paint`].
    pub paints: Vec<[f32; 4]>,
}

impl Mesh {
    /// Adds a triangle, unless it has no area.
    pub fn triangle(&mut self, corners_m: [Vec3; 3], paint: Paint) {
        let [a, b, c] = corners_m;
        let Some(normal) = (b - a).cross(c - a).try_normalize() else {
            return;
        };
        self.positions_m.extend(corners_m.map(|corner| corner.to_array()));
        self.normals.extend([normal.to_array(); 3]);
        self.paints.extend([paint.0; 3]);
    }

    /// Adds a quadrilateral as two triangles.
    pub fn quad(&mut self, [a, b, c, d]: [Vec3; 4], paint: Paint) {
        self.triangle([a, b, c], paint);
        self.triangle([a, c, d], paint);
    }

    pub(crate) fn with_capacity(triangles: usize) -> Self {
        Self {
            positions_m: Vec::with_capacity(3 * triangles),
            normals: Vec::with_capacity(3 * triangles),
            paints: Vec::with_capacity(3 * triangles),
        }
    }

    /// Adds a quad with one normal, so that its diagonal does not show if it is warped.
    pub(crate) fn facet(&mut self, corners_m: [Vec3; 4], paint: Paint) {
        let [a, b, c, d] = corners_m;
        if let Some(normal) = (c - a).cross(d - b).try_normalize() {
            self.smooth_quad(corners_m, [normal; 4], paint);
        }
    }

    /// Adds a quad with a normal for each corner, leaving out a half that has no area.
    pub(crate) fn smooth_quad(&mut self, corners_m: [Vec3; 4], normals: [Vec3; 4], paint: Paint) {
        for [a, b, c] in [[0, 1, 2], [0, 2, 3]] {
            if (corners_m[b] - corners_m[a])
                .cross(corners_m[c] - corners_m[a])
                .length_squared()
                > 1e-14
            {
                self.positions_m.extend([
                    corners_m[a].to_array(),
                    corners_m[b].to_array(),
                    corners_m[c].to_array(),
                ]);
                self.normals
                    .extend([normals[a].to_array(), normals[b].to_array(), normals[c].to_array()]);
                self.paints.extend([paint.0; 3]);
            }
        }
    }
}

/// A mesh with its place in the world, which is too large for `f32`.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    /// The world point that the mesh's positions are relative to.
    pub origin_m: DVec3,
    /// The triangles.
    pub mesh: Mesh,
}
