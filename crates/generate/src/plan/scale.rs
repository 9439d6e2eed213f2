//! Sizes a plan so that its lap has the length that was asked for.

use hairpin_track::Stretch;

use crate::error::Result;

pub(super) fn length_m(stretches: &[Stretch]) -> f64 {
    stretches.iter().map(|stretch| stretch.length_m).sum()
}

/// The factor on a plan's size that makes its lap about `wanted_m` long. It takes two steps, because corners do not
/// grow with the plan.
pub(super) fn scale_for(wanted_m: f64, lap_at: impl Fn(f64) -> Result<Vec<Stretch>>) -> Result<f64> {
    let mut scale = 1.0;
    for _ in 0..2 {
        scale = scale * wanted_m / length_m(&lap_at(scale)?);
    }
    Ok(scale)
}
