//! The light and the sky of each landscape.

use glam::{DVec3, FloatExt, Vec3, vec3};

use super::order::{Landscape, LandscapeOrder};
use crate::mesh::Paint;

/// The light at one place. Colours are linear.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Atmosphere {
    /// The light that falls on a surface that faces the sun.
    pub sunlight: Vec3,
    /// The light that falls on level ground in shadow.
    pub skylight: Vec3,
    /// The colour of the sky overhead.
    pub zenith: Vec3,
    /// The colour of the sky at the horizon, into which distant things fade.
    pub haze: Vec3,
    /// The colour of the mountains on the skyline.
    pub ridge: Vec3,
    /// The factor on the height of the mountains on the skyline, which is about one.
    pub ridge_height: f32,
    /// The unit vector that points at the sun.
    pub to_sun: Vec3,
    /// The name of the landscape that prevails.
    pub landscape: &'static str,
    /// How dark it is, from 0 by day to 1 at night. Lamps, windows and stars shine by it.
    pub darkness: f32,
    /// The share of the sky that has cloud.
    pub cloud_cover: f32,
    /// The colour of the clouds where the light reaches them.
    pub cloud: Vec3,
    /// The share of a clear day's view that the weather leaves.
    pub visibility: f32,
}

/// The light round a viewer, which changes smoothly from one landscape to the next.
pub fn atmosphere(seed: u64, viewer_m: DVec3) -> Atmosphere {
    clear_day(LandscapeOrder::new(seed), viewer_m)
}

pub(crate) fn clear_day(order: LandscapeOrder, viewer_m: DVec3) -> Atmosphere {
    order.blend(viewer_m.x).mix(Atmosphere::of, Atmosphere::lerp)
}

impl Atmosphere {
    fn of(landscape: Landscape) -> Self {
        let linear = |srgb| Paint::matte(srgb).colour();
        let alpine = Self {
            sunlight: linear(0xfff0cf),
            skylight: linear(0xa6c6f0) * 0.72,
            zenith: linear(0x2c7be0),
            haze: linear(0xb4dcec),
            ridge: linear(0x4679ad),
            ridge_height: 1.3,
            to_sun: to_sun(38.0),
            landscape: "Alpine meadows",
            darkness: 0.0,
            cloud_cover: 0.0,
            cloud: Vec3::ONE,
            visibility: 1.0,
        };
        match landscape {
            Landscape::Alpine => alpine,
            Landscape::Autumn => Self {
                sunlight: linear(0xffdba6) * 1.3,
                skylight: linear(0xc0b8dc) * 0.72,
                zenith: linear(0x5aa6ea),
                haze: linear(0xffdca4),
                ridge: linear(0x96708a),
                ridge_height: 0.75,
                to_sun: to_sun(24.0),
                landscape: "Autumn hills",
                ..alpine
            },
            Landscape::Canyon => Self {
                sunlight: linear(0xffecd0),
                skylight: linear(0xb8b0dc) * 0.68,
                zenith: linear(0x3f74e0),
                haze: linear(0xffbf98),
                ridge: linear(0xb04c48),
                ridge_height: 0.65,
                to_sun: to_sun(40.0),
                landscape: "Red canyon",
                ..alpine
            },
            Landscape::Snow => Self {
                sunlight: linear(0xffe2ae) * 0.78,
                skylight: linear(0xb0c8f4) * 0.84,
                zenith: linear(0x3f68d4),
                haze: linear(0xdcd8f4),
                ridge: linear(0x5c7cc0),
                ridge_height: 1.55,
                to_sun: to_sun(28.0),
                landscape: "Snowy pass",
                ..alpine
            },
        }
    }

    pub(super) fn lerp(self, other: Self, share: f32) -> Self {
        Self {
            sunlight: self.sunlight.lerp(other.sunlight, share),
            skylight: self.skylight.lerp(other.skylight, share),
            zenith: self.zenith.lerp(other.zenith, share),
            haze: self.haze.lerp(other.haze, share),
            ridge: self.ridge.lerp(other.ridge, share),
            ridge_height: self.ridge_height.lerp(other.ridge_height, share),
            to_sun: self.to_sun.lerp(other.to_sun, share).normalize(),
            landscape: if share < 0.5 { self.landscape } else { other.landscape },
            darkness: self.darkness.lerp(other.darkness, share),
            cloud_cover: self.cloud_cover.lerp(other.cloud_cover, share),
            cloud: self.cloud.lerp(other.cloud, share),
            visibility: self.visibility.lerp(other.visibility, share),
        }
    }
}

/// The direction of a sun over the right shoulder of a driver who heads along X. Only its elevation changes between
/// landscapes, so shadows never swing.
fn to_sun(elevation_deg: f32) -> Vec3 {
    let (sin, cos) = elevation_deg.to_radians().sin_cos();
    vec3(-0.5, 0.0, 0.85).normalize() * cos + Vec3::Y * sin
}
