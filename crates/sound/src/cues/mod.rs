//! Sounds that play once, on a fixed number of voices.

mod score;
mod voice;

use score::Group;
use voice::Voice;

use crate::scene::Cue;
use crate::source::Noise;

const VOICES: usize = 8;

/// The sum of the playing cues in one frame, for each volume group.
#[derive(Default)]
pub(crate) struct CueMix {
    pub engine: f32,
    pub car: f32,
    pub interface: f32,
}

#[derive(Default)]
struct Slot {
    playing: Option<Voice>,
    waiting: Option<Cue>,
}

impl Slot {
    fn remaining_s(&self) -> f32 {
        self.playing.as_ref().map_or(0.0, Voice::remaining_s)
    }
}

pub(crate) struct Cues {
    noise: Noise,
    slots: [Slot; VOICES],
}

impl Cues {
    pub fn new(seed: u64) -> Self {
        Self {
            noise: Noise::new(seed),
            slots: Default::default(),
        }
    }

    /// Plays a cue on a free voice, or else on the one nearest its end. If another cue waits for every voice, this one
    /// is dropped.
    pub fn start(&mut self, cue: Cue) {
        let unclaimed = self.slots.iter_mut().filter(|slot| slot.waiting.is_none());
        if let Some(slot) = unclaimed.min_by(|a, b| a.remaining_s().total_cmp(&b.remaining_s())) {
            slot.waiting = Some(cue);
            if let Some(voice) = &mut slot.playing {
                voice.release();
            }
        }
    }

    pub fn step(&mut self) -> CueMix {
        let mut mix = CueMix::default();
        let hiss = self.noise.hiss();
        for slot in &mut self.slots {
            if let Some(voice) = &mut slot.playing {
                let sample = voice.step(hiss);
                match voice.group {
                    Group::Engine => mix.engine += sample,
                    Group::Car => mix.car += sample,
                    Group::Interface => mix.interface += sample,
                }
                if voice.remaining_s() <= 0.0 {
                    slot.playing = None;
                }
            } else if let Some(cue) = slot.waiting.take() {
                slot.playing = Some(Voice::new(cue, self.noise.white()));
            }
        }
        mix
    }
}
