//! Perlin noise, read round a circle so that it closes, as the distance from a centre.

mod operators;

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_track::Stretch;
use noise::NoiseFn;
use serde::{Deserialize, Serialize};

use super::gene::DISTANCES_M;
use super::polygon::perimeter_m;
use super::rounding::Rounding;
use super::scale::scale_for;
use crate::error::{Result, check};
use crate::sampler::{Sampler, hundredths};

/// The centre of the circle in the noise. It is off the lattice, where noise is always zero and would give every lap
/// the same symmetry.
const NOISE_CENTRE: DVec2 = DVec2::new(0.37, 0.71);
const SECOND_OCTAVE_WEIGHT: f64 = 0.4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Perlin {
    noise_seed: u32,
    samples: usize,
    /// The road's distance from the centre where the noise is zero.
    radius_m: f64,
    /// The radius of the circle in the noise: more gives more lobes.
    frequency: f64,
    /// How far the noise moves the road in and out.
    amplitude: f64,
    /// How far the outermost parts are turned about the centre, which bends lobes round each other.
    swirl_deg: f64,
    /// The plan is cut off this many radii below its centre, which leaves a main straight.
    cut_depth: f64,
    /// The factor by which the plan is lengthened along its x axis.
    aspect_ratio: f64,
    rounding: Rounding,
}

impl Perlin {
    pub(super) fn draw(sampler: &mut Sampler) -> Result<Self> {
        let mut perlin = Self {
            noise_seed: sampler.seed(),
            samples: sampler.points(36.0, 48.0, 12),
            radius_m: 1.0,
            frequency: hundredths(sampler.between(0.7, 1.3) * sampler.intricacy()),
            amplitude: hundredths(sampler.between(1.5, 2.6) * sampler.boldness),
            swirl_deg: (sampler.either_way(75.0) * sampler.boldness / sampler.intricacy().max(1.0)).round(),
            aspect_ratio: hundredths(sampler.between(1.0, 1.7)),
            cut_depth: hundredths(sampler.between(0.4, 0.9)),
            rounding: Rounding::draw(sampler),
        };
        let outline = perlin.outline_m();
        let rough_m = sampler.options.length_m / perimeter_m(&outline);
        let lap_at = |scale: f64| {
            let corners_m = outline.iter().map(|&corner| corner * rough_m * scale).collect();
            perlin.rounding.stretches(corners_m, sampler.options.width_m)
        };
        perlin.radius_m = hundredths(rough_m * scale_for(sampler.options.length_m, lap_at)?);
        Ok(perlin)
    }

    pub(super) fn stretches(&self, width_m: f64) -> Result<Vec<Stretch>> {
        check("`samples`", self.samples as f64, 3.0..=1000.0)?;
        check("`radius_m`", self.radius_m, DISTANCES_M)?;
        check("`frequency`", self.frequency, 0.0..=100.0)?;
        check("`amplitude`", self.amplitude, 0.0..=10.0)?;
        check("`swirl_deg`", self.swirl_deg, -360.0..=360.0)?;
        check("`cut_depth`", self.cut_depth, 0.0..=2.0)?;
        check("`aspect_ratio`", self.aspect_ratio, 0.1..=10.0)?;
        self.rounding.stretches(self.outline_m(), width_m)
    }

    fn outline_m(&self) -> Vec<DVec2> {
        let noise = noise::Perlin::new(self.noise_seed);
        let corner_m = |sample: usize| {
            let angle_rad = TAU * sample as f64 / self.samples as f64;
            let place = NOISE_CENTRE + DVec2::from_angle(angle_rad) * self.frequency;
            let value = noise.get(place.to_array()) + SECOND_OCTAVE_WEIGHT * noise.get((2.0 * place).to_array());
            // Saturating short of the centre keeps opposite sides of the lap apart.
            let outwards = 0.85 * (self.amplitude * value).tanh();
            let direction = DVec2::from_angle(angle_rad + outwards * self.swirl_deg.to_radians());
            let corner = direction * (1.0 + outwards);
            DVec2::new(corner.x * self.aspect_ratio, corner.y.max(-self.cut_depth)) * self.radius_m
        };
        (0..self.samples).map(corner_m).collect()
    }
}
