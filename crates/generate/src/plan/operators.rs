//! Hands each operator of a search or an editor to the plan's method.

use glam::DVec2;

use super::PlanGenes;
use super::hull::Hull;
use super::perlin::Perlin;
use super::polar::Polar;
use super::voronoi::Voronoi;
use crate::error::{GenerateError, Result};
use crate::sampler::Sampler;
use crate::{Construction, Crossover, Method};

impl PlanGenes {
    pub fn random(method: Method, sampler: &mut Sampler) -> Result<Self> {
        Ok(match method {
            Method::Hull => Self::Hull(Hull::random(sampler)?),
            Method::Voronoi => Self::Voronoi(Voronoi::random(sampler)?),
            Method::Perlin => Self::Perlin(Perlin::draw(sampler)?),
            Method::Polar => Self::Polar(Polar::random(sampler)),
        })
    }

    pub fn mutate(&mut self, intensity: f64, sampler: &mut Sampler) {
        match self {
            Self::Hull(hull) => hull.mutate(intensity, sampler),
            Self::Voronoi(voronoi) => voronoi.mutate(intensity, sampler),
            Self::Perlin(perlin) => perlin.mutate(intensity, sampler),
            Self::Polar(polar) => polar.mutate(intensity, sampler),
        }
    }

    pub fn crossed(&self, other: &Self, how: Crossover, sampler: &mut Sampler) -> Result<Self> {
        match (self, other) {
            (Self::Hull(first), Self::Hull(second)) => Ok(Self::Hull(first.crossed(second, sampler))),
            (Self::Voronoi(first), Self::Voronoi(second)) => Ok(Self::Voronoi(first.crossed(second, how, sampler)?)),
            (Self::Perlin(first), Self::Perlin(second)) => Ok(Self::Perlin(first.crossed(second, sampler))),
            (Self::Polar(first), Self::Polar(second)) => Ok(Self::Polar(first.crossed(second, sampler))),
            _ => Err(GenerateError::Infeasible(format!(
                "a {} genome cannot be crossed with a {} genome; choose parents of one method",
                self.method(),
                other.method()
            ))),
        }
    }

    /// Reflects the plan in the x axis. Noise has no mirror image, so a Perlin plan stays as it is.
    pub fn mirror(&mut self) {
        match self {
            Self::Hull(hull) => hull.mirror(),
            Self::Voronoi(voronoi) => voronoi.mirror(),
            Self::Perlin(_) => {}
            Self::Polar(polar) => polar.mirror(),
        }
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        match self {
            Self::Hull(hull) => hull.construction(),
            Self::Voronoi(voronoi) => voronoi.construction(width_m),
            Self::Perlin(perlin) => perlin.construction(width_m),
            Self::Polar(polar) => polar.construction(width_m),
        }
    }

    pub fn move_handle(&mut self, index: usize, to_m: DVec2) {
        match self {
            Self::Hull(hull) => hull.move_handle(index, to_m),
            Self::Voronoi(voronoi) => voronoi.move_handle(index, to_m),
            Self::Perlin(_) => {}
            Self::Polar(polar) => polar.move_handle(index, to_m),
        }
    }
}
