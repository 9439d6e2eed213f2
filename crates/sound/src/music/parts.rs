//! The parts of the band, and when each joins in: the bass and the cymbals with pace, the tune and the drums with a streak.

use super::section::{Section, TICKS_PER_BAR};
use crate::note::{Note, burst, chime};
use crate::scene::Scene;

const D4_HZ: f32 = 293.66;
const MAJOR_SCALE_SEMITONES: [f32; 7] = [0.0, 2.0, 4.0, 5.0, 7.0, 9.0, 11.0];
const OCTAVE: i32 = 7;
const CENTRE: f32 = 0.5;

const BASS_FROM_PACE: f32 = 0.15;
const CYMBALS_FROM_PACE: f32 = 0.4;
const QUICK_ARPEGGIO_FROM_PACE: f32 = 0.3;
const TUNE_FROM_STREAK: f32 = 0.3;
const KICK_FROM_STREAK: f32 = 0.6;
const SNARE_FROM_STREAK: f32 = 0.9;

/// Takes a note, and the share of it that is heard on the right.
type Player<'a> = dyn FnMut(Note, f32) + 'a;

/// Plays every note that begins at a tick of a section.
pub(super) fn play(section: &Section, tick: usize, scene: &Scene, player: &mut Player) {
    let root = section.root(tick);
    let in_bar = tick % TICKS_PER_BAR;
    if in_bar == 0 {
        play_chord(root, player);
    }
    let arpeggio_ticks = if scene.pace > QUICK_ARPEGGIO_FROM_PACE { 2 } else { 4 };
    if in_bar.is_multiple_of(arpeggio_ticks) {
        let turn = in_bar / arpeggio_ticks;
        let degree = chord_degree(root, section.arpeggio[turn % section.arpeggio.len()]);
        player(chime(0.0, pitch_hz(degree), 0.075, 0.17), [0.25, 0.75][turn % 2]);
    }
    if scene.pace > BASS_FROM_PACE && section.bass_rhythm >> in_bar & 1 == 1 {
        let plucked = Note {
            attack_s: 0.008,
            ..chime(0.0, pitch_hz(root - 2 * OCTAVE), 0.2, 0.22)
        };
        player(plucked, CENTRE);
    }
    if scene.streak > TUNE_FROM_STREAK
        && let Some(degree) = section.tune(tick)
    {
        player(chime(0.0, pitch_hz(degree + OCTAVE), 0.12, 0.3), CENTRE);
    }
    play_drums(in_bar, scene, player);
}

/// The notes are folded into one octave, so that one chord moves smoothly to the next.
fn play_chord(root: i32, player: &mut Player) {
    for (index, right_share) in [(0, CENTRE), (1, 0.2), (2, 0.8)] {
        let degree = (chord_degree(root, index) + 4).rem_euclid(OCTAVE) - 4;
        player(
            Note {
                attack_s: 0.6,
                ..chime(0.0, pitch_hz(degree), 0.11, 1.1)
            },
            right_share,
        );
    }
}

fn play_drums(in_bar: usize, scene: &Scene, player: &mut Player) {
    if scene.pace > CYMBALS_FROM_PACE && in_bar % 4 == 2 {
        player(burst(0.0, 6000.0, 0.09, 0.025), 0.65);
    }
    if scene.streak > KICK_FROM_STREAK && in_bar.is_multiple_of(4) {
        player(chime(0.0, pitch_hz(-2 * OCTAVE), 0.26, 0.05), CENTRE);
    }
    if scene.streak > SNARE_FROM_STREAK && in_bar % 8 == 4 {
        player(burst(0.0, 1900.0, 0.32, 0.05), 0.45);
    }
}

/// The degree of a chord's root, third, fifth, octave and so on up.
fn chord_degree(root: i32, index: i32) -> i32 {
    root + 2 * (index % 3) + OCTAVE * (index / 3)
}

fn pitch_hz(degree: i32) -> f32 {
    let semitones = MAJOR_SCALE_SEMITONES[degree.rem_euclid(OCTAVE) as usize];
    D4_HZ * (degree.div_euclid(OCTAVE) as f32 + semitones / 12.0).exp2()
}
