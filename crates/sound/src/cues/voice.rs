//! Plays the notes of one cue.

use super::score::{self, Group, MAX_NOTES};
use crate::filter::smoothstep;
use crate::frame::FRAME_S;
use crate::note::PlayingNote;
use crate::scene::Cue;

const RELEASE_S: f32 = 0.008;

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
