//! The lap seen from above, as each method describes it.

mod hull;
mod join;
mod operators;
mod perlin;
mod polar;
mod polygon;
mod rounding;
mod spline;
mod voronoi;

use std::ops::RangeInclusive;

use glam::DVec2;
use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};

use crate::Method;
use crate::draw::Draw;
use crate::error::{Result, check};

pub use polar::PolarPoint;

/// Bounds every distance in a genome, and so the work of mapping it.
const DISTANCES_M: RangeInclusive<f64> = 0.0..=50_000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "method", rename_all = "lowercase")]
pub(crate) enum Plan {
    Hull(hull::Hull),
    Voronoi(voronoi::Voronoi),
    Perlin(perlin::Perlin),
    Polar(polar::Polar),
}

impl Plan {
    /// Scaled to about the length that is asked for.
    pub fn draw(method: Method, draw: &mut Draw) -> Result<Self> {
        Ok(match method {
            Method::Hull => Self::Hull(hull::Hull::draw(draw)?),
            Method::Voronoi => Self::Voronoi(voronoi::Voronoi::draw(draw)?),
            Method::Perlin => Self::Perlin(perlin::Perlin::draw(draw)?),
            Method::Polar => Self::Polar(polar::Polar::draw(draw)?),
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

fn check_position(name: &'static str, position_m: DVec2) -> Result<()> {
    let farthest_m = *DISTANCES_M.end();
    position_m.to_array().into_iter().try_for_each(|value_m| check(name, value_m, -farthest_m..=farthest_m))
}

fn length_m(stretches: &[Stretch]) -> f64 {
    stretches.iter().map(|stretch| stretch.length_m).sum()
}

/// The factor on a plan's size that makes its lap `wanted_m` long. Corners do not grow with the plan, hence the steps.
fn scale_for(wanted_m: f64, lap_at: impl Fn(f64) -> Result<Vec<Stretch>>) -> Result<f64> {
    (0..2).try_fold(1.0, |scale, _| Ok(scale * wanted_m / length_m(&lap_at(scale)?)))
}
