//! Plays the notes of one cue.

use std::f32::consts::TAU;

use super::score::{self, Group, MAX_NOTES, Note, Timbre};
use crate::filter::{Filter, smoothstep};
use crate::frame::FRAME_S;
use crate::scene::Cue;

const ATTACK_S: f32 = 0.003;
/// A note has fallen by 70 dB after this many decay times.
const DECAYS_HEARD: f32 = 8.0;
const RELEASE_S: f32 = 0.008;

struct PlayingNote {
    note: Note,
    /// A point that spirals in to zero: a decaying sine without a call to `sin`.
    point: (f32, f32),
    /// The complex number by which the point is multiplied in each frame.
    turn: (f32, f32),
    band: Filter,
}

impl PlayingNote {
    fn new(note: Note) -> Self {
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

    fn end_s(&self) -> f32 {
        self.note.start_s + DECAYS_HEARD * self.note.decay_s
    }

    fn step(&mut self, age_s: f32, hiss: f32) -> f32 {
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
        self.note.level * smoothstep((age_s - self.note.start_s) / ATTACK_S) * wave
    }
}

pub(super) struct Voice {
    pub group: Group,
    notes: [PlayingNote; MAX_NOTES],
    age_frames: u32,
    end_s: f32,
}

impl Voice {
    pub fn new(cue: Cue, variation: f32) -> Self {
        let notes = score::notes(cue, variation).map(PlayingNote::new);
        let end_s = notes.iter().map(PlayingNote::end_s).fold(0.0, f32::max);
        Self {
            group: Group::of(cue),
            notes,
            age_frames: 0,
            end_s,
        }
    }

    pub fn remaining_s(&self) -> f32 {
        self.end_s - self.age_s()
    }

    /// Fades out quickly, to make room for another cue.
    pub fn release(&mut self) {
        self.end_s = self.end_s.min(self.age_s() + RELEASE_S);
    }

    pub fn step(&mut self, hiss: f32) -> f32 {
        self.age_frames += 1;
        let age_s = self.age_s();
        let sound: f32 = self.notes.iter_mut().map(|note| note.step(age_s, hiss)).sum();
        sound * smoothstep(self.remaining_s() / RELEASE_S)
    }

    fn age_s(&self) -> f32 {
        self.age_frames as f32 * FRAME_S
    }
}
