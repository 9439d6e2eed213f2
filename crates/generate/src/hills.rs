//! Height along the lap.

use std::f64::consts::TAU;

use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};

use crate::error::{Result, check};
use crate::hill_limits::{RANGES_M, SHARPEST_CREST_PER_M, STEEPEST_SLOPE, greatest_range_m};
use crate::sampler::{Sampler, hundredths};

const WAVES: u32 = 5;

/// A sum of waves that each fit the lap a whole number of times.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Hills {
    /// The height from the lowest point to the highest, unless that would be too steep.
    height_range_m: f64,
    waves: Vec<Wave>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Wave {
    crests_per_lap: u32,
    relative_height: f64,
    phase_deg: f64,
}

impl Hills {
    pub fn draw(sampler: &mut Sampler) -> Self {
        let height_range_m = sampler.options.elevation_m;
        // A great climb leaves little gradient for the smaller hills on its way.
        let room = 1.0 - height_range_m / greatest_range_m(sampler.options.length_m);
        let waves = (1..=WAVES).map(|crests_per_lap| {
            let height = sampler.between(0.0, 2.0) * room * room * sampler.boldness / f64::from(crests_per_lap);
            let relative_height = if crests_per_lap == 1 { 1.0 } else { hundredths(height) };
            Wave {
                crests_per_lap,
                relative_height,
                phase_deg: sampler.between(0.0, 360.0).round(),
            }
        });
        Self {
            height_range_m,
            waves: waves.collect(),
        }
    }

    /// Sets the gradients so that the lap ends at the height where it began.
    pub fn raise(&self, stretches: &mut [Stretch]) -> Result<()> {
        self.check()?;
        let lap_m: f64 = stretches.iter().map(|stretch| stretch.length_m).sum();
        let mut distance_m = 0.0;
        let mut slopes = Vec::with_capacity(stretches.len());
        for stretch in &*stretches {
            distance_m += stretch.length_m;
            slopes.push(self.relative_slope(distance_m / lap_m));
        }
        // Sampling leaves a small net climb.
        let mean = ramps(stretches, &slopes).map(|ramp| ramp.rise_m()).sum::<f64>() / lap_m;
        for slope in &mut slopes {
            *slope -= mean;
        }

        let steepest = slopes.iter().map(|slope| slope.abs()).fold(0.0, f64::max);
        if steepest < 1e-9 {
            return Ok(());
        }
        let sharpest_per_m = ramps(stretches, &slopes)
            .map(|ramp| ramp.curvature_per_m())
            .fold(0.0, f64::max);
        let scale = (self.height_range_m / range_of_m(ramps(stretches, &slopes)))
            .min(STEEPEST_SLOPE / steepest)
            .min(SHARPEST_CREST_PER_M / sharpest_per_m);
        for (stretch, slope) in stretches.iter_mut().zip(slopes) {
            stretch.gradient_deg = (slope * scale).atan().to_degrees();
        }
        Ok(())
    }

    fn relative_slope(&self, lap_share: f64) -> f64 {
        let slope = |wave: &Wave| {
            let crests = f64::from(wave.crests_per_lap);
            wave.relative_height * crests * (TAU * crests * lap_share + wave.phase_deg.to_radians()).cos()
        };
        self.waves.iter().map(slope).sum()
    }

    fn check(&self) -> Result<()> {
        check("`height_range_m`", self.height_range_m, RANGES_M)?;
        check("the number of `waves`", self.waves.len() as f64, 0.0..=100.0)?;
        self.waves.iter().try_for_each(|wave| {
            check("`crests_per_lap`", wave.crests_per_lap.into(), 1.0..=100.0)?;
            check("`relative_height`", wave.relative_height, 0.0..=100.0)?;
            check("`phase_deg`", wave.phase_deg, -360.0..=360.0)
        })
    }
}

/// The height from the lowest joint of two stretches to the highest.
pub(crate) fn range_m(stretches: &[Stretch]) -> f64 {
    let slopes: Vec<f64> = stretches
        .iter()
        .map(|stretch| stretch.gradient_deg.to_radians().tan())
        .collect();
    range_of_m(ramps(stretches, &slopes))
}

/// A stretch seen from the side.
struct Ramp {
    length_m: f64,
    start_slope: f64,
    end_slope: f64,
}

impl Ramp {
    fn rise_m(&self) -> f64 {
        0.5 * (self.start_slope + self.end_slope) * self.length_m
    }

    fn curvature_per_m(&self) -> f64 {
        (self.end_slope - self.start_slope).abs() / self.length_m
    }
}

fn ramps(stretches: &[Stretch], end_slopes: &[f64]) -> impl Iterator<Item = Ramp> {
    let start_slopes = end_slopes.last().into_iter().chain(end_slopes);
    let ramp = |((stretch, &start_slope), &end_slope): ((&Stretch, &f64), &f64)| Ramp {
        length_m: stretch.length_m,
        start_slope,
        end_slope,
    };
    stretches.iter().zip(start_slopes).zip(end_slopes).map(ramp)
}

fn range_of_m(ramps: impl Iterator<Item = Ramp>) -> f64 {
    let mut height_m = 0.0;
    let mut lowest_m = 0.0_f64;
    let mut highest_m = 0.0_f64;
    for ramp in ramps {
        height_m += ramp.rise_m();
        lowest_m = lowest_m.min(height_m);
        highest_m = highest_m.max(height_m);
    }
    highest_m - lowest_m
}
