//! The game's tyre, with ABS and traction control on.

use hairpin_drive::shared::{LOAD_SENSITIVITY, Tyre};

use crate::maths::{max, within};

/// The game's curve as an odd polynomial in the tangent of half the arctangent, by least squares.
const CURVE: [f32; 5] = [2.69296, -4.02388, 3.97998, -2.49280, 0.69680];

/// The share of peak grip at a slip, times the stiffness. The slip is `across / along`.
#[inline(always)]
pub(crate) fn cornering_share(across: f32, along: f32) -> f32 {
    let half = across / (along + (along * along + across * across).sqrt());
    let square = half * half;
    half * (CURVE[0] + square * CURVE[1] + square * square * (CURVE[2] + square * (CURVE[3] + square * CURVE[4])))
}

/// The forces of an axle's left and right tyres, each forward and to the left.
#[inline(always)]
pub(crate) fn axle(tyre: Tyre, static_n: f32, cornering: f32, loads_n: [f32; 2], wanted_n: [f32; 2]) -> [[f32; 2]; 2] {
    let (sensitivity, kept) = (LOAD_SENSITIVITY as f32, tyre.reserve as f32 * cornering);
    let spare = 0.95 * max(1.0 - kept * kept, 0.0).sqrt();
    let force_n = |load_n: f32, wanted_n: f32| {
        let limit_n = tyre.friction as f32 * load_n * (1.0 + sensitivity - sensitivity / static_n * load_n);
        let along_n = within(wanted_n, limit_n * spare);
        [along_n, cornering * max(limit_n * limit_n - along_n * along_n, 0.0).sqrt()]
    };
    [force_n(loads_n[0], wanted_n[0]), force_n(loads_n[1], wanted_n[1])]
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_polynomial_follows_the_games_curve_at_every_slip() {
        for stiff_slip in (-400..=400).map(|step| (f64::from(step) / 70.0).sinh()) {
            let (ours, games) =
                (super::cornering_share(stiff_slip as f32, 1.0), hairpin_drive::shared::cornering_share(stiff_slip));
            assert!((f64::from(ours) - games).abs() < 0.002, "{ours} against {games} at {stiff_slip}");
        }
    }
}
