//! What each cue is made of. All are in D major, as the music is, so whatever overlaps agrees.

use crate::note::{Note, burst, chime};
use crate::scene::Cue;
use crate::scene::clamp_to;

pub(super) const MAX_NOTES: usize = 9;
const MAX_IMPACT_MPS: f32 = 25.0;

const D4_HZ: f32 = 293.66;
const A4_HZ: f32 = 440.0;
const D5_HZ: f32 = 587.33;
const F_SHARP5_HZ: f32 = 739.99;
const A5_HZ: f32 = 880.0;
const B5_HZ: f32 = 987.77;
const D6_HZ: f32 = 1174.66;
const F_SHARP6_HZ: f32 = 1479.98;

/// The volume group, which decides which controls set a cue's level.
#[derive(Clone, Copy)]
pub(super) enum Group {
    Engine,
    Car,
    Interface,
}

impl Group {
    pub fn of(cue: Cue) -> Self {
        match cue {
            Cue::Shift { .. } => Self::Engine,
            Cue::Impact { .. } => Self::Car,
            _ => Self::Interface,
        }
    }
}

/// Pads a cue's notes with silent ones, to the length that every voice holds.
fn padded<const N: usize>(notes: [Note; N]) -> [Note; MAX_NOTES] {
    const { assert!(N <= MAX_NOTES) };
    std::array::from_fn(|index| notes.get(index).copied().unwrap_or_default())
}

/// The notes of a cue. `variation`, from -1 to 1, keeps mechanical sounds from repeating exactly.
pub(super) fn notes(cue: Cue, variation: f32) -> [Note; MAX_NOTES] {
    let detune = 1.0 + 0.12 * variation;
    match cue {
        Cue::Impact { closing_mps } => impact(clamp_to(1.0, closing_mps / MAX_IMPACT_MPS), detune),
        Cue::Shift { is_up: true } => padded([
            chime(0.0, 72.0 * detune, 0.17, 0.035),
            burst(0.0, 1900.0, 0.1, 0.008),
            burst(0.035, 380.0 * detune, 1.1, 0.028),
        ]),
        Cue::Shift { is_up: false } => padded([
            chime(0.0, 88.0 * detune, 0.09, 0.03),
            burst(0.0, 1600.0, 0.08, 0.008),
            burst(0.02, 260.0 * detune, 0.6, 0.045),
        ]),
        Cue::Count => padded([chime(0.0, A4_HZ, 0.24, 0.13), chime(0.0, A5_HZ, 0.06, 0.08)]),
        Cue::Go => padded([
            chime(0.0, D5_HZ, 0.14, 0.3),
            chime(0.006, A5_HZ, 0.14, 0.3),
            chime(0.012, D6_HZ, 0.1, 0.3),
        ]),
        Cue::Checkpoint => padded([
            chime(0.0, F_SHARP5_HZ, 0.17, 0.1),
            chime(0.08, A5_HZ, 0.17, 0.1),
            chime(0.16, D6_HZ, 0.18, 0.25),
        ]),
        Cue::TimeLow => padded([chime(0.0, B5_HZ, 0.2, 0.045), chime(0.13, B5_HZ, 0.2, 0.06)]),
        Cue::Bonus => padded([chime(0.0, D6_HZ, 0.11, 0.06), chime(0.06, F_SHARP6_HZ, 0.12, 0.15)]),
        Cue::Finish => padded([
            chime(0.0, A4_HZ, 0.16, 0.14),
            chime(0.12, D5_HZ, 0.16, 0.14),
            chime(0.24, F_SHARP5_HZ, 0.16, 0.14),
            chime(0.36, A5_HZ, 0.16, 0.16),
            chime(0.58, D4_HZ, 0.1, 0.55),
            chime(0.59, F_SHARP5_HZ, 0.08, 0.5),
            chime(0.6, A5_HZ, 0.08, 0.5),
            chime(0.61, D6_HZ, 0.12, 0.5),
        ]),
        Cue::Rescue => padded([
            chime(0.0, A4_HZ, 0.14, 0.1),
            chime(0.1, D4_HZ, 0.14, 0.12),
            chime(0.24, D5_HZ, 0.12, 0.2),
        ]),
        Cue::MenuMove => padded([chime(0.0, A5_HZ, 0.08, 0.022)]),
        Cue::MenuChoose => padded([chime(0.0, D5_HZ, 0.12, 0.05), chime(0.055, A5_HZ, 0.12, 0.09)]),
    }
}

/// The notes of an impact whose hardness is from 0 to 1. A touch only thuds, and a crash also crunches and rings.
fn impact(hardness: f32, detune: f32) -> [Note; MAX_NOTES] {
    let thud = hardness.sqrt();
    let metal = hardness;
    let ring_s = 0.05 + 0.09 * hardness;
    padded([
        chime(0.0, 58.0 * detune, 0.36 * thud, 0.08),
        burst(0.0, 170.0, 2.4 * thud, 0.07),
        burst(0.004, 900.0 * detune, 1.1 * thud, 0.4 * ring_s),
        burst(0.02, 2600.0, 0.4 * metal, 0.8 * ring_s),
        burst(0.09 * detune, 1400.0, 0.4 * metal, 0.05),
        chime(0.002, 317.0 * detune, 0.09 * metal, ring_s),
        chime(0.005, 731.0 / detune, 0.07 * metal, ring_s),
        chime(0.009, 1277.0 * detune, 0.045 * metal, 0.8 * ring_s),
        chime(0.014, 2089.0 / detune, 0.03 * metal, 0.6 * ring_s),
    ])
}
