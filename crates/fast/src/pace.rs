//! A driver's plan for one lap: the game's corner speeds, misjudged in the game's way, and a backward pass for braking.

use hairpin_drive::shared::{HARMLESS_CREST_PER_M, Misjudgement, TOP_SPEED_MPS};
use hairpin_drive::{CarKind, GRAVITY_MPS2, Style};

use crate::course::Cell;
use crate::maths::{max, min};

const GRAVITY: f32 = GRAVITY_MPS2 as f32;

/// `corners` are in order, each with the place of its middle in `cells`. The last cells only prepare for the rest.
#[inline(always)]
pub(crate) fn plan(
    cells: &[Cell],
    spacing_m: f32,
    style: &Style,
    corners: &[(f64, Misjudgement)],
    speeds_mps: &mut Vec<f32>,
) {
    let friction = (style.grip_share * CarKind::Road.grip_mps2() / GRAVITY_MPS2) as f32;
    // The one table holds in turn the friction that is meant, the squared limit, the squared plan and the plan.
    speeds_mps.clear();
    for (index, (middle, misjudged)) in corners.iter().enumerate() {
        let end = corners.get(index + 1).map_or(cells.len(), |(next, _)| (0.5 * (middle + next)).ceil() as usize);
        speeds_mps.resize(end.clamp(speeds_mps.len(), cells.len()), friction * misjudged.speed_factor.powi(2) as f32);
    }
    speeds_mps.resize(cells.len(), friction);
    for (value, cell) in speeds_mps.iter_mut().zip(cells) {
        let lean = cell.bank_rad
            * (1.0 + cell.bank_rad * cell.bank_rad * (1.0 / 3.0))
            * 1f32.copysign(cell.line_curvature_per_m);
        let curvature_per_m =
            cell.line_curvature_per_m.abs() + max(cell.crest_per_m - HARMLESS_CREST_PER_M as f32, 0.0);
        let squared = GRAVITY * max(*value + lean, 0.1) / (max(1.0 - *value * lean, 0.3) * curvature_per_m);
        *value = min(squared, (TOP_SPEED_MPS * TOP_SPEED_MPS) as f32);
    }
    let (braking_mps2, mut next) = (friction * GRAVITY * style.braking_share as f32, f32::MAX);
    for (value, cell) in speeds_mps.iter_mut().zip(cells).rev() {
        if next < *value {
            // Cornering takes its part of the friction circle first. Each cell waits for the next, so the chain is short.
            let (full, climb) = (2.0 * spacing_m * braking_mps2, 2.0 * spacing_m * GRAVITY * cell.slope);
            let (squared, per_limit) = (next * next, (*value * *value).recip());
            let gain = if squared * per_limit < 0.3 {
                (full + climb) - squared * (0.53 * full * per_limit)
            } else {
                climb + full * max(1.0 - squared * per_limit, 0.0).sqrt()
            };
            *value = min(*value, next + max(gain, 0.0));
        }
        next = *value;
    }
    speeds_mps.iter_mut().for_each(|value| *value = min(value.sqrt(), style.top_speed_mps as f32));
}
