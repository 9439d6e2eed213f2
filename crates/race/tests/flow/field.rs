//! Simulated drivers beyond the presets.

use hairpin_drive::{CarKind, GRAVITY_MPS2, Preset, Style};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::pursuer::Habits;

/// The top speed of the careful driver: 80 km/h.
const CAREFUL_TOP_SPEED_MPS: f64 = 80.0 / 3.6;
const CAREFUL_CORNERING_G: f64 = 0.4;

pub const GOOD_PURSUER: Habits = Habits {
    cornering_g: Some(0.85),
    top_speed_mps: 60.0,
    delay_s: 0.12,
    aim_error_rad: 0.03,
};
pub const SHAKY_PURSUER: Habits = Habits {
    cornering_g: Some(0.7),
    top_speed_mps: 45.0,
    delay_s: 0.22,
    aim_error_rad: 0.08,
};
pub const CAREFUL_PURSUER: Habits = Habits {
    cornering_g: Some(CAREFUL_CORNERING_G),
    top_speed_mps: CAREFUL_TOP_SPEED_MPS,
    ..GOOD_PURSUER
};
pub const UNBRAKED_PURSUER: Habits = Habits {
    cornering_g: None,
    ..GOOD_PURSUER
};

/// Each value is a place from one preset's (0) to another's (1): reaction, steering noise, speed error, braking
/// error, grip used and width used.
pub fn blend([from, to]: [Preset; 2], places: [f64; 6]) -> Style {
    let mut style = from.style();
    let best = to.style();
    let fields: [(&mut f64, f64); 6] = [
        (&mut style.reaction_s, best.reaction_s),
        (&mut style.steering_noise, best.steering_noise),
        (&mut style.speed_error, best.speed_error),
        (&mut style.braking_error_s, best.braking_error_s),
        (&mut style.grip_share, best.grip_share),
        (&mut style.line_share, best.line_share),
    ];
    for ((value, best), place) in fields.into_iter().zip(places) {
        *value += (best - *value) * place;
    }
    style
}

/// The weakest and the strongest preset with a wheel and pedals.
pub const ON_WHEEL: [Preset; 2] = [Preset::Novice, Preset::Expert];
/// The weakest and the strongest preset on keys.
pub const ON_KEYS: [Preset; 2] = [Preset::KeysNovice, Preset::KeysExpert];

/// Each parameter is drawn on its own, between two presets.
pub fn at_random(ends: [Preset; 2], seed: u64) -> Style {
    blend(ends, ChaCha8Rng::seed_from_u64(seed).random())
}

/// An expert's hands and line, a novice's judgement, and all of the grip.
pub fn precise_but_reckless() -> Style {
    blend(ON_WHEEL, [1.0, 1.0, 0.0, 0.0, 1.45, 1.0])
}

/// A novice's hands and line, an expert's judgement, and 40% of the grip.
pub fn sloppy_but_slow() -> Style {
    blend(ON_WHEEL, [0.0, 0.0, 1.0, 1.0, -0.75, 0.0])
}

/// An expert who keeps to 80 km/h, and to 0.4 g in corners.
pub fn slow_and_careful() -> Style {
    let mut style = Preset::Expert.style();
    style.top_speed_mps = CAREFUL_TOP_SPEED_MPS;
    style.grip_share = CAREFUL_CORNERING_G * GRAVITY_MPS2 / CarKind::Road.grip_mps2();
    style
}
