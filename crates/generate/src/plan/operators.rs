//! Hands each operator to its method, and holds the steps that they share.

use std::ops::RangeInclusive;

use glam::DVec2;

use super::Plan;
use super::hull::Hull;
use super::perlin::Perlin;
use super::polar::Polar;
use super::voronoi::Voronoi;
use crate::draw::{Draw, hundredths};
use crate::error::{GenerateError, Result};
use crate::{Construction, Crossover, Method};

/// The side of the square that random genomes are drawn on.
pub(super) const FIELD_M: f64 = 600.0;

impl Plan {
    pub fn random(method: Method, draw: &mut Draw) -> Result<Self> {
        Ok(match method {
            Method::Hull => Self::Hull(Hull::random(draw)?),
            Method::Voronoi => Self::Voronoi(Voronoi::random(draw)?),
            Method::Perlin => Self::Perlin(Perlin::draw(draw)?),
            Method::Polar => Self::Polar(Polar::random(draw)),
        })
    }

    pub fn mutate(&mut self, intensity: f64, draw: &mut Draw) {
        match self {
            Self::Hull(hull) => hull.mutate(intensity, draw),
            Self::Voronoi(voronoi) => voronoi.mutate(intensity, draw),
            Self::Perlin(perlin) => perlin.mutate(intensity, draw),
            Self::Polar(polar) => polar.mutate(intensity, draw),
        }
    }

    pub fn crossed(&self, other: &Self, how: Crossover, draw: &mut Draw) -> Result<Self> {
        match (self, other) {
            (Self::Hull(first), Self::Hull(second)) => Ok(Self::Hull(first.crossed(second, draw))),
            (Self::Voronoi(first), Self::Voronoi(second)) => Ok(Self::Voronoi(first.crossed(second, how, draw)?)),
            (Self::Perlin(first), Self::Perlin(second)) => Ok(Self::Perlin(first.crossed(second, draw))),
            (Self::Polar(first), Self::Polar(second)) => Ok(Self::Polar(first.crossed(second, draw))),
            _ => Err(GenerateError::Infeasible(format!(
                "a {} genome cannot be crossed with a {} genome; choose parents of one method",
                self.method(),
                other.method()
            ))),
        }
    }

    /// Reflects it in the x axis. Noise has no mirror image, and stays.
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

/// Changes a gene by up to `most`. It stays in the `usual` range, or no further outside than it was.
pub(super) fn shifted(gene: f64, most: f64, usual: RangeInclusive<f64>, draw: &mut Draw) -> f64 {
    hundredths((gene + draw.either_way(most)).max(usual.start().min(gene)).min(usual.end().max(gene)))
}

/// As [`shifted`], by up to a share of the gene.
pub(super) fn scaled(gene: f64, share: f64, usual: RangeInclusive<f64>, draw: &mut Draw) -> f64 {
    shifted(gene, share * gene, usual, draw)
}

/// Moves one of `all_m` without leaving the field, or the square that they fill if that is larger. A search for
/// long laps would otherwise spread them without end.
pub(super) fn nudged_m(all_m: &[DVec2], index: usize, most_m: f64, draw: &mut Draw) -> DVec2 {
    let reach_m = reach_m(all_m.iter().copied()).max(0.5 * FIELD_M);
    all_m[index].to_array().map(|gene_m| shifted(gene_m, most_m, -reach_m..=reach_m, draw)).into()
}

/// Half the side of the least square about the origin that holds the points.
pub(super) fn reach_m(points_m: impl Iterator<Item = DVec2>) -> f64 {
    points_m.map(|point_m| point_m.abs().max_element()).fold(0.0, f64::max)
}
