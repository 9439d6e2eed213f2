//! The pressure pulses that six cylinders send into two exhaust pipes.

use crate::frame::FRAME_S;
use crate::scene::Scene;
use crate::source::Noise;

/// The strength of each cylinder, in firing order. The uneven pattern repeats every two turns, which makes the engine
/// growl at half-orders of its speed.
const STRENGTHS: [f32; 6] = [1.05, 0.95, 0.7, 0.88, 1.05, 0.68];
/// How late each cylinder fires, as a share of the time between firings.
const LATENESS: [f32; 6] = [0.0, 0.05, 0.02, 0.07, 0.01, 0.03];
/// The longest pulse, as a share of the time between firings. Even a late one ends before the next begins.
const MAX_PULSE_WIDTH: f32 = 0.88;

#[derive(Default)]
pub(super) struct Cylinders {
    firing: usize,
    /// The time since the last firing, as a share of the time between two.
    progress: f32,
    strength: f32,
    narrowness: f32,
}

impl Cylinders {
    /// Advances one frame, and returns the pressure in each bank's pipe.
    pub fn step(&mut self, scene: &Scene, noise: &mut Noise) -> [f32; 2] {
        let firing_hz = scene.rpm / 60.0 * 3.0;
        self.progress += firing_hz * FRAME_S;
        if self.progress >= 1.0 {
            self.progress -= 1.0;
            self.firing = (self.firing + 1) % STRENGTHS.len();
            // Combustion is steadier and more abrupt under load.
            self.strength = STRENGTHS[self.firing] * (1.0 + (0.2 - 0.09 * scene.load) * noise.white());
            let pulse_s = (0.0016 + 0.35 / firing_hz) * (1.0 - 0.5 * scene.load);
            self.narrowness = (pulse_s * firing_hz).min(MAX_PULSE_WIDTH).recip();
        }
        let mut banks = [0.0; 2];
        banks[self.firing % 2] = self.strength * pulse((self.progress - LATENESS[self.firing]) * self.narrowness);
        banks
    }
}

/// A fast rise to about one and a slow fall. It has no corner, so its overtones die out before they can alias.
fn pulse(share: f32) -> f32 {
    let share = share.clamp(0.0, 1.0);
    let rest = 1.0 - share;
    let root = 9.5 * share * rest * rest * rest;
    root * root
}
