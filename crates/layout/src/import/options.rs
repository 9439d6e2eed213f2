//! The scale and the width that a user may give for an import.

use hairpin_track::{Circuit, Stretch};

use crate::validate::Limits;

pub(super) const WIDEST_ROAD_M: f64 = 100.0;

/// What the user may say of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ImportOptions {
    /// A factor on every length, widths and heights too.
    pub scale: Option<f64>,
    /// A width that replaces the file's own. It is not scaled.
    pub width_m: Option<f64>,
}

impl ImportOptions {
    pub(super) fn check(&self) -> Result<(), String> {
        let min_m = Limits::DRIVABLE.min_width_m;
        if let Some(scale) = self.scale
            && !(scale.is_finite() && scale > 0.0)
        {
            return Err(format!("the scale is {scale}, but must be a number above zero"));
        }
        if let Some(width_m) = self.width_m
            && !(min_m..=WIDEST_ROAD_M).contains(&width_m)
        {
            return Err(format!(
                "the width is {width_m} m, but must be from {min_m} to {WIDEST_ROAD_M}"
            ));
        }
        Ok(())
    }
}

/// Applies the scale and width to a circuit that came from another format. It may need [`repair`](crate::repair())
/// afterwards.
pub fn adjust(circuit: &Circuit, options: &ImportOptions) -> Result<Circuit, String> {
    options.check()?;
    let scale = options.scale.unwrap_or(1.0);
    let mut stretches: Vec<Stretch> = circuit.stretches().to_vec();
    for stretch in &mut stretches {
        stretch.length_m *= scale;
        stretch.curvature_per_m /= scale;
        stretch.width_m = options.width_m.unwrap_or(stretch.width_m * scale);
    }
    let adjusted = Circuit::new(stretches).map_err(|cause| format!("at a scale of {scale}, {cause}"))?;
    Ok(adjusted.wrapping(circuit.wraps()))
}
