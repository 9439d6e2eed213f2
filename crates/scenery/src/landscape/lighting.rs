//! Turns a landscape's clear day into any hour and any weather.

use glam::{FloatExt, Vec3, vec3};
use hairpin_track::Sky;

use super::atmosphere::Atmosphere;
use crate::mesh::Paint;

/// The view in the thickest fog, as a share of a clear day's. It still shows a corner's first braking board.
const FOG_VISIBILITY: f32 = 0.56;

fn linear(srgb: u32) -> Vec3 {
    Paint::matte(srgb).colour()
}

/// The direction of a light that stands so far to the left of the plan's x axis, and so high.
fn towards(azimuth_deg: f32, elevation_deg: f32) -> Vec3 {
    let (left, ahead) = azimuth_deg.to_radians().sin_cos();
    let (up, level) = elevation_deg.to_radians().sin_cos();
    vec3(ahead * level, up, -left * level)
}

impl Atmosphere {
    /// This clear day's light at the hour and in the weather of a sky.
    pub(crate) fn under(self, sky: &Sky) -> Self {
        let hours = [self.at_dawn(), self, self.at_dusk(), self.at_night()];
        let phase = sky.day_phase.rem_euclid(hours.len() as f64);
        let hour = phase as usize % hours.len();
        let clear = hours[hour].lerp(hours[(hour + 1) % hours.len()], phase.fract() as f32);
        clear
            .overcast(sky.overcast as f32)
            .in_fog(sky.fog as f32)
            .in_rain(sky.rain as f32)
    }

    fn at_dawn(self) -> Self {
        Self {
            sunlight: linear(0xffcfa8) * 1.25,
            skylight: linear(0xb0b8e8) * 0.74,
            zenith: linear(0x5b86d6),
            haze: linear(0xffcdb8),
            ridge: self.ridge.lerp(linear(0x7f78b8), 0.75),
            cloud: linear(0xffe0d2),
            to_sun: towards(-38.0, 13.0),
            darkness: 0.15,
            ..self
        }
    }

    fn at_dusk(self) -> Self {
        Self {
            sunlight: linear(0xffa060) * 1.4,
            skylight: linear(0xa898d8) * 0.66,
            zenith: linear(0x3c3f9c),
            haze: linear(0xff9c70),
            ridge: self.ridge.lerp(linear(0x5c3674), 0.85),
            cloud: linear(0xff9f94),
            to_sun: towards(32.0, 10.0),
            darkness: 0.5,
            ..self
        }
    }

    /// The moon takes the sun's place. The night is far brighter than a real one, so that the road can be read.
    fn at_night(self) -> Self {
        Self {
            sunlight: linear(0xa8c4ff) * 0.2,
            skylight: linear(0x7890e0) * 0.2,
            zenith: linear(0x0a1230),
            haze: linear(0x2c4078),
            ridge: linear(0x0c1430),
            cloud: linear(0x44568c),
            to_sun: towards(-22.0, 17.0),
            darkness: 1.0,
            ..self
        }
    }

    /// Cloud takes the sun away, and the sky's colours towards a cool grey of the same lightness.
    fn overcast(self, share: f32) -> Self {
        let greyed = |colour: Vec3, brightness: f32| {
            let grey = vec3(0.86, 0.98, 1.2) * colour.dot(vec3(0.21, 0.72, 0.07));
            colour.lerp(colour.lerp(grey, 0.72) * brightness, share)
        };
        let dimming = 0.62.lerp(1.0, self.darkness);
        Self {
            sunlight: self.sunlight * (1.0 - 0.8 * share),
            skylight: greyed(self.skylight, 1.2),
            zenith: greyed(self.zenith, 0.9),
            haze: greyed(self.haze, dimming),
            ridge: greyed(self.ridge, 1.0),
            cloud: greyed(self.cloud, 0.8 * dimming * dimming),
            cloud_cover: self.cloud_cover.lerp(0.8, share),
            darkness: self.darkness.max(0.3 * share),
            ..self
        }
    }

    /// Fog is brighter than the cloud that makes it, and hides the sky and the mountains.
    fn in_fog(self, share: f32) -> Self {
        let fog = self.haze * 1.25;
        let veiled = |colour: Vec3, veil: f32| colour.lerp(fog, veil * share);
        Self {
            haze: veiled(self.haze, 1.0),
            zenith: veiled(self.zenith, 0.7),
            ridge: veiled(self.ridge, 0.92),
            cloud: veiled(self.cloud, 0.92),
            visibility: 1.0.lerp(FOG_VISIBILITY, share),
            ..self
        }
    }

    fn in_rain(self, share: f32) -> Self {
        Self {
            darkness: self.darkness.max(0.45 * share),
            ..self
        }
    }
}
