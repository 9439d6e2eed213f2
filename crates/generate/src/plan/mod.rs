//! The lap seen from above, as each method describes it.

mod gene;
mod hull;
mod join;
mod operators;
mod perlin;
mod polar;
mod polygon;
mod rounding;
mod scale;
mod spline;
mod voronoi;

use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};

use crate::Method;
use crate::error::Result;
use crate::sampler::Sampler;

pub use polar::PolarPoint;

/// The genes that give a lap's shape from above.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "method", rename_all = "lowercase")]
pub(crate) enum PlanGenes {
    Hull(hull::Hull),
    Voronoi(voronoi::Voronoi),
    Perlin(perlin::Perlin),
    Polar(polar::Polar),
}

impl PlanGenes {
    /// Draws a plan whose lap has about the length in the options.
    pub fn draw(method: Method, sampler: &mut Sampler) -> Result<Self> {
        Ok(match method {
            Method::Hull => Self::Hull(hull::Hull::draw(sampler)?),
            Method::Voronoi => Self::Voronoi(voronoi::Voronoi::draw(sampler)?),
            Method::Perlin => Self::Perlin(perlin::Perlin::draw(sampler)?),
            Method::Polar => Self::Polar(polar::Polar::draw(sampler)?),
        })
    }

    pub fn polar(points: Vec<PolarPoint>) -> Self {
        Self::Polar(polar::Polar { points })
    }

    pub fn method(&self) -> Method {
        match self {
            Self::Hull(_) => Method::Hull,
            Self::Voronoi(_) => Method::Voronoi,
            Self::Perlin(_) => Method::Perlin,
            Self::Polar(_) => Method::Polar,
        }
    }

    /// A flat, closed lap, which may still overlap itself or turn too tightly.
    pub fn stretches(&self, width_m: f64) -> Result<Vec<Stretch>> {
        match self {
            Self::Hull(hull) => hull.stretches(width_m),
            Self::Voronoi(voronoi) => voronoi.stretches(width_m),
            Self::Perlin(perlin) => perlin.stretches(width_m),
            Self::Polar(polar) => polar.stretches(width_m),
        }
    }
}
