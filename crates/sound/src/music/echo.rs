//! A soft echo that crosses from side to side, which puts the music in the open air.

use crate::filter::{Filter, flush};
use crate::frame::Stereo;

/// The delay to the left ear and to the right, about 0.21 and 0.29 s. They share no factor, so the echoes never bunch.
const DELAY_FRAMES: [usize; 2] = [9311, 12_743];
const FEEDBACK: f32 = 0.38;
const LEVEL: f32 = 0.45;

struct DelayLine {
    samples: Box<[f32]>,
    cursor: usize,
    /// Keeps the bass and the cymbals out of the echo.
    band: Filter,
}

pub(super) struct Echo([DelayLine; 2]);

impl Echo {
    pub fn new() -> Self {
        Self(DELAY_FRAMES.map(|frames| DelayLine {
            samples: vec![0.0; frames].into(),
            cursor: 0,
            band: Filter::new(900.0, 0.5),
        }))
    }

    /// Gives the sound with its echo.
    pub fn step(&mut self, dry: Stereo) -> Stereo {
        let echoes = self.0.each_ref().map(|line| line.samples[line.cursor]);
        for (side, line) in self.0.iter_mut().enumerate() {
            line.samples[line.cursor] = flush(line.band.band_pass(dry[side] + FEEDBACK * echoes[1 - side]));
            line.cursor = (line.cursor + 1) % line.samples.len();
        }
        [0, 1].map(|side| dry[side] + LEVEL * echoes[side])
    }
}
