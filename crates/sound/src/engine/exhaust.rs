//! A pipe and the bodywork round it. Their resonances stay put as the revs sweep through them.

use crate::filter::{Filter, flush};

const MAX_ECHO_FRAMES: usize = 512;
/// The open end reflects a pulse upside down.
const REFLECTION: f32 = -0.18;
/// The frequency in hertz, the Q and the gain of each resonance of the bodywork.
const RESONANCES: [(f32, f32, f32); 5] = [
    (105.0, 1.6, 1.1),
    (270.0, 1.3, 1.0),
    (560.0, 3.0, 0.4),
    (1150.0, 2.5, 0.8),
    (2200.0, 2.5, 1.2),
];

pub(super) struct Exhaust {
    echo: [f32; MAX_ECHO_FRAMES],
    echo_frames: usize,
    cursor: usize,
    wall_loss: Filter,
    body: [(Filter, f32); RESONANCES.len()],
    silencer: Filter,
    steady_flow: Filter,
}

impl Exhaust {
    pub fn new(echo_frames: usize) -> Self {
        Self {
            echo: [0.0; MAX_ECHO_FRAMES],
            echo_frames: echo_frames.min(MAX_ECHO_FRAMES),
            cursor: 0,
            wall_loss: Filter::new(2200.0, 0.6),
            body: RESONANCES.map(|(centre_hz, q, gain)| (Filter::new(centre_hz, q), gain)),
            silencer: Filter::new(1000.0, 0.6),
            steady_flow: Filter::new(30.0, 0.7),
        }
    }

    pub fn step(&mut self, pressure: f32, brightness_hz: f32) -> f32 {
        let piped = self.steady_flow.high_pass(pressure) + REFLECTION * self.wall_loss.low_pass(self.echo[self.cursor]);
        self.echo[self.cursor] = flush(piped);
        self.cursor = if self.cursor + 1 < self.echo_frames {
            self.cursor + 1
        } else {
            0
        };
        let mut radiated = 0.35 * piped;
        for (resonance, gain) in &mut self.body {
            radiated += *gain * resonance.band_pass(piped);
        }
        self.silencer.tune(brightness_hz);
        self.silencer.low_pass(radiated)
    }
}
