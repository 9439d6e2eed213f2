//! A genome, and the mapping from it to a circuit.

mod operators;

use hairpin_layout::{Limits, validate};
use hairpin_track::{Circuit, Stretch};
use serde::{Deserialize, Serialize};

use crate::error::{GenerateError, Result, check};
use crate::hills::Hills;
use crate::options::{BANKINGS_DEG, WIDTHS_M};
use crate::plan::PlanGenes;
use crate::sampler::Sampler;
use crate::{Method, Options, PolarPoint, banking, start};

/// Gradient and bank change evenly along a stretch, so a longer one is cut into parts of at least this.
const MIN_PART_M: f64 = 15.0;

/// All that is needed to make a circuit again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Genome {
    plan: PlanGenes,
    /// Whether left and right are swapped, and with them the way round.
    is_mirrored: bool,
    width_m: f64,
    #[serde(default)]
    max_bank_deg: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    hills: Option<Hills>,
}

impl Genome {
    /// A lap through these points, with the width, hills and banking of `options`. It is not scaled to their length.
    /// The seed picks the way round and the shape of the hills.
    pub fn polar(points: Vec<PolarPoint>, options: &Options, seed: u64) -> Result<Self> {
        options.check(Method::Polar)?;
        Ok(Self::with_plan(
            PlanGenes::polar(points),
            &mut Sampler::new(options, seed),
        ))
    }

    /// The method that the genome belongs to.
    pub fn method(&self) -> Method {
        self.plan.method()
    }

    /// The valid circuit that the genome describes, the same every time, or the reason why there is none.
    pub fn circuit(&self) -> Result<Circuit> {
        validated(self.unvalidated_circuit()?)
    }

    pub(crate) fn draw(method: Method, sampler: &mut Sampler) -> Result<Self> {
        Ok(Self::with_plan(PlanGenes::draw(method, sampler)?, sampler))
    }

    /// Completes a plan with a way round, and with the width, hills and banking of the options.
    fn with_plan(plan: PlanGenes, sampler: &mut Sampler) -> Self {
        let is_mirrored = sampler.chance(0.5);
        // Drawn for a flat lap too, so that asking for hills does not shift the draws that follow.
        let hills = Hills::draw(sampler);
        let hills = if sampler.options.elevation_m > 0.0 {
            Some(hills)
        } else {
            None
        };
        Self {
            plan,
            is_mirrored,
            width_m: sampler.options.width_m,
            max_bank_deg: sampler.options.banking_deg,
            hills,
        }
    }

    /// A closed lap that may still cross itself or turn too tightly, for a search to judge.
    pub fn unvalidated_circuit(&self) -> Result<Circuit> {
        check("`width_m`", self.width_m, WIDTHS_M)?;
        check("`max_bank_deg`", self.max_bank_deg, BANKINGS_DEG)?;
        let flat = Circuit::new(self.plan.stretches(self.width_m)?).map_err(GenerateError::Infeasible)?;
        let mut stretches = start::from_start_line(flat.into());
        if self.is_mirrored {
            for stretch in stretches.iter_mut().filter(|stretch| stretch.curvature_per_m != 0.0) {
                stretch.curvature_per_m = -stretch.curvature_per_m;
            }
        }
        if self.hills.is_some() || self.max_bank_deg > 0.0 {
            stretches = stretches.into_iter().flat_map(equal_parts).collect();
        }
        if let Some(hills) = &self.hills {
            hills.raise(&mut stretches)?;
        }
        if self.max_bank_deg > 0.0 {
            banking::lean(&mut stretches, self.max_bank_deg);
        }
        Circuit::new(stretches).map_err(GenerateError::Infeasible)
    }
}

pub(crate) fn validated(circuit: Circuit) -> Result<Circuit> {
    validate(&circuit, &Limits::GENERATED).map_err(GenerateError::Invalid)?;
    Ok(circuit)
}

fn equal_parts(mut stretch: Stretch) -> impl Iterator<Item = Stretch> {
    let count = (stretch.length_m / MIN_PART_M).floor().max(1.0);
    stretch.length_m /= count;
    std::iter::repeat_n(stretch, count as usize)
}
