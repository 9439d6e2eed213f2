//! The game's tyre, with ABS and traction control on.

use hairpin_drive::shared::{AIDED_GRIP_SHARE, LOAD_SENSITIVITY, Tyre};

use crate::maths::{clamp_abs, max};

/// The game's curve as an odd polynomial in the tangent of half the arctangent, by least squares.
const CURVE: [f32; 5] = [2.69296, -4.02388, 3.97998, -2.49280, 0.69680];

/// The share of peak grip that a tyre gives sideways. `across / along` is its slip times its stiffness.
#[inline(always)]
pub(crate) fn cornering_share(across: f32, along: f32) -> f32 {
    let half = across / (along + (along * along + across * across).sqrt());
    let square = half * half;
    half * (CURVE[0] + square * CURVE[1] + square * square * (CURVE[2] + square * (CURVE[3] + square * CURVE[4])))
}

/// The most force that a tyre can give.
#[inline(always)]
pub(crate) fn limit_n(tyre: Tyre, static_n: f32, load_n: f32) -> f32 {
    let sensitivity = LOAD_SENSITIVITY as f32;
    tyre.friction as f32 * load_n * (1.0 + sensitivity - sensitivity / static_n * load_n)
}

/// The share of its limit that the aids leave a cornering tyre for driving or braking.
#[inline(always)]
pub(crate) fn spare_share(tyre: Tyre, cornering: f32) -> f32 {
    let kept = tyre.reserve as f32 * cornering;
    AIDED_GRIP_SHARE as f32 * max(1.0 - kept * kept, 0.0).sqrt()
}

/// A tyre's force, forward and to the left.
#[inline(always)]
pub(crate) fn force_n(limit_n: f32, cornering: f32, spare: f32, wanted_n: f32) -> [f32; 2] {
    let along_n = clamp_abs(wanted_n, limit_n * spare);
    [
        along_n,
        cornering * max(limit_n * limit_n - along_n * along_n, 0.0).sqrt(),
    ]
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_polynomial_follows_the_games_curve_at_every_slip() {
        for stiff_slip in (-400..=400).map(|step| (f64::from(step) / 70.0).sinh()) {
            let ours = super::cornering_share(stiff_slip as f32, 1.0);
            let games = hairpin_drive::shared::cornering_share(stiff_slip);
            assert!(
                (f64::from(ours) - games).abs() < 0.002,
                "{ours} against {games} at {stiff_slip}"
            );
        }
    }
}
