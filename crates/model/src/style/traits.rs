//! A style as seven numbers, and what is believed of them before any drive is seen.

use hairpin_drive::{Preset, Style};
use nalgebra::{SMatrix, SVector, vector};

pub(super) const COUNT: usize = 7;
/// Logarithms, but for the line's share of the width.
pub(super) type Traits = SVector<f64, COUNT>;

/// How far one player is expected to lie from the line through the presets.
pub(super) const SCATTER: Traits = vector![0.15, 0.2, 0.2, 0.2, 0.07, 0.1, 0.1];
const LEAST: Traits = vector![-2.5, -4.0, -4.0, -3.0, -2.5, 0.0, -1.5];
const MOST: Traits = vector![-0.3, -0.5, -0.5, 0.6, 0.15, 1.0, 0.9];

fn of(style: Style) -> Traits {
    let Style {
        reaction_s, steering_noise, speed_error, braking_error_s, grip_share, line_share, braking_share, ..
    } = style;
    vector![reaction_s, steering_noise, speed_error, braking_error_s, grip_share, line_share.exp(), braking_share]
        .map(f64::ln)
}

/// Rounded, to keep a driver file readable.
pub(super) fn style(traits: &Traits, top_speed_mps: f64) -> Style {
    let (mut style, round) = (Preset::Intermediate.style(), |value: f64| (1000.0 * value).round() / 1000.0);
    [
        style.reaction_s,
        style.steering_noise,
        style.speed_error,
        style.braking_error_s,
        style.grip_share,
        _,
        style.braking_share,
    ] = traits.map(f64::exp).map(round).into();
    (style.line_share, style.top_speed_mps) = (round(traits[5]), round(top_speed_mps));
    style
}

pub(super) fn clamped(traits: Traits) -> Traits {
    traits.sup(&LEAST).inf(&MOST)
}

pub(super) fn typical() -> Traits {
    Preset::ALL.into_iter().map(|preset| of(preset.style())).sum::<Traits>() / Preset::ALL.len() as f64
}

/// Skill moves all the traits together, so a few corners' luck is tempered by what the steering shows.
pub(super) fn shared_covariance() -> SMatrix<f64, COUNT, COUNT> {
    let skill: Traits = 0.6 * (of(Preset::Expert.style()) - of(Preset::Novice.style()));
    skill * skill.transpose()
}
