//! Breeding the numbers that shape the noise. The noise itself stays, since another seed is another lap.

use glam::DVec2;

use super::Perlin;
use crate::Construction;
use crate::plan::gene::{scaled, shifted};
use crate::sampler::{Sampler, hundredths};

const MAX_DRAWN_SAMPLES: usize = 1000;

impl Perlin {
    pub fn mutate(&mut self, intensity: f64, sampler: &mut Sampler) {
        self.radius_m = scaled(self.radius_m, 0.05 * intensity, 80.0..=250.0, sampler);
        self.frequency = shifted(self.frequency, 0.08 * intensity, 0.3..=1.6, sampler);
        self.amplitude = shifted(self.amplitude, 0.3 * intensity, 0.5..=3.0, sampler);
        self.swirl_deg = shifted(self.swirl_deg, 12.0 * intensity, -90.0..=90.0, sampler);
        self.cut_depth = shifted(self.cut_depth, 0.1 * intensity, 0.3..=1.2, sampler);
        self.aspect_ratio = shifted(self.aspect_ratio, 0.12 * intensity, 0.8..=2.0, sampler);
        self.rounding = self.rounding.mutated(intensity, sampler);
    }

    /// The noise of one parent, shaped by numbers between those of both.
    pub fn crossed(&self, other: &Self, sampler: &mut Sampler) -> Self {
        let noise_giver = if sampler.chance(0.5) { self } else { other };
        let mut blend = |gene: fn(&Self) -> f64| hundredths(sampler.between(gene(self), gene(other)));
        Self {
            radius_m: blend(|parent| parent.radius_m),
            amplitude: blend(|parent| parent.amplitude),
            swirl_deg: blend(|parent| parent.swirl_deg),
            cut_depth: blend(|parent| parent.cut_depth),
            aspect_ratio: blend(|parent| parent.aspect_ratio),
            ..noise_giver.clone()
        }
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        // The noise library panics on coordinates that no integer holds.
        if self.samples > MAX_DRAWN_SAMPLES || self.frequency.abs() > 1e6 {
            return Construction::default();
        }
        let polygon_m = self.outline_m();
        Construction {
            guides_m: polygon_m.iter().map(|&corner_m| [DVec2::ZERO, corner_m]).collect(),
            centre_line_m: self.rounding.centre_line_m(polygon_m.clone(), width_m),
            polygon_m,
            ..Construction::default()
        }
    }
}
