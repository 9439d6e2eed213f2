//! A style as seven numbers, and what is believed of them before any drive is seen.

use hairpin_drive::{Preset, Style};
use nalgebra::{SMatrix, SVector, vector};

pub(super) const COUNT: usize = 7;
/// A style's numbers. All are logarithms, except the line's share of the width.
pub(super) type Traits = SVector<f64, COUNT>;

/// How far one player is expected to lie from the line through the presets.
pub(super) const SCATTER: Traits = vector![0.15, 0.2, 0.2, 0.2, 0.07, 0.1, 0.1];
const MIN: Traits = vector![-2.5, -4.0, -4.0, -3.0, -2.5, 0.0, -1.5];
const MAX: Traits = vector![-0.3, -0.5, -0.5, 0.6, 0.15, 1.0, 0.9];

fn of(style: Style) -> Traits {
    let Style {
        reaction_s,
        steering_noise,
        speed_error,
        braking_error_s,
        grip_share,
        line_share,
        braking_share,
        ..
    } = style;
    vector![
        reaction_s,
        steering_noise,
        speed_error,
        braking_error_s,
        grip_share,
        line_share.exp(),
        braking_share
    ]
    .map(f64::ln)
}

/// The style that traits stand for, rounded to keep a driver file readable.
pub(super) fn style(traits: &Traits, top_speed_mps: f64) -> Style {
    let mut style = Preset::Intermediate.style();
    let round = |value: f64| (1000.0 * value).round() / 1000.0;
    style.reaction_s = round(traits[0].exp());
    style.steering_noise = round(traits[1].exp());
    style.speed_error = round(traits[2].exp());
    style.braking_error_s = round(traits[3].exp());
    style.grip_share = round(traits[4].exp());
    style.braking_share = round(traits[6].exp());
    style.line_share = round(traits[5]);
    style.top_speed_mps = round(top_speed_mps);
    style
}

pub(super) fn clamped(traits: Traits) -> Traits {
    traits.sup(&MIN).inf(&MAX)
}

pub(super) fn typical() -> Traits {
    Preset::ALL.into_iter().map(|preset| of(preset.style())).sum::<Traits>() / Preset::ALL.len() as f64
}

/// The covariance that skill gives the traits by moving them all together. It lets what the steering shows temper the
/// luck of a few corners.
pub(super) fn shared_covariance() -> SMatrix<f64, COUNT, COUNT> {
    let skill: Traits = 0.6 * (of(Preset::Expert.style()) - of(Preset::Novice.style()));
    skill * skill.transpose()
}
