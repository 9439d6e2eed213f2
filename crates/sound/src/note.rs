//! One note of a cue or of the music, and its sound.

use std::f32::consts::TAU;

use crate::filter::{Filter, smoothstep};
use crate::frame::FRAME_S;

/// The attack of a note that is struck.
const STRUCK_ATTACK_S: f32 = 0.003;
/// A note has fallen by 70 dB after this many decay times.
const DECAYS_HEARD: f32 = 8.0;

#[derive(Clone, Copy, Default)]
pub(crate) enum Timbre {
    /// A tone whose overtones fade first, like a struck bar.
    #[default]
    Chime,
    /// A band of noise.
    Burst,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Note {
    pub timbre: Timbre,
    pub start_s: f32,
    pub pitch_hz: f32,
    pub level: f32,
    /// The time in which the note falls to 37% of its level.
    pub decay_s: f32,
    /// The time in which the note rises to its level.
    pub attack_s: f32,
}

pub(crate) fn chime(start_s: f32, pitch_hz: f32, level: f32, decay_s: f32) -> Note {
    Note {
        timbre: Timbre::Chime,
        start_s,
        pitch_hz,
        level,
        decay_s,
        attack_s: STRUCK_ATTACK_S,
    }
}

pub(crate) fn burst(start_s: f32, pitch_hz: f32, level: f32, decay_s: f32) -> Note {
    Note {
        timbre: Timbre::Burst,
        start_s,
        pitch_hz,
        level,
        decay_s,
        attack_s: STRUCK_ATTACK_S,
    }
}

pub(crate) struct PlayingNote {
    note: Note,
    /// A point that spirals in to zero: a decaying sine without a call to `sin`.
    point: (f32, f32),
    /// The complex number by which the point is multiplied in each frame.
    turn: (f32, f32),
    band: Filter,
}

impl PlayingNote {
    pub fn new(note: Note) -> Self {
        let kept = (-FRAME_S / note.decay_s).exp();
        let (sin, cos) = match note.timbre {
            Timbre::Chime => (TAU * note.pitch_hz * FRAME_S).sin_cos(),
            Timbre::Burst => (0.0, 1.0),
        };
        Self {
            note,
            point: (1.0, 0.0),
            turn: (kept * cos, kept * sin),
            band: Filter::new(note.pitch_hz, 1.2),
        }
    }

    pub fn end_s(&self) -> f32 {
        self.note.start_s + DECAYS_HEARD * self.note.decay_s
    }

    pub fn step(&mut self, age_s: f32, hiss: f32) -> f32 {
        if age_s < self.note.start_s || age_s >= self.end_s() {
            return 0.0;
        }
        let (x, y) = self.point;
        self.point = (x * self.turn.0 - y * self.turn.1, x * self.turn.1 + y * self.turn.0);
        let wave = match self.note.timbre {
            // The point's square and cube give the second and third harmonics.
            Timbre::Chime => y * (1.0 + 0.5 * x + 0.1 * (3.0 * x * x - y * y)),
            Timbre::Burst => x * self.band.band_pass(hiss),
        };
        self.note.level * smoothstep((age_s - self.note.start_s) / self.note.attack_s) * wave
    }
}
