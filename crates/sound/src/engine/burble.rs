//! Unburnt fuel that pops in the exhaust for a moment after the throttle closes.

use crate::filter::{Filter, Glide, flush, smoothstep};
use crate::frame::FRAME_S;
use crate::scene::Scene;
use crate::source::Noise;

const MAX_POPS_HZ: f32 = 11.0;
/// This much fuel always gets through, so the exhaust still pops during a long coast.
const MIN_FUEL: f32 = 0.08;
const FUEL_LAG_S: f32 = 0.9;
const POP_DECAY_S: f32 = 0.016;
const POP_ATTACK_S: f32 = 0.0006;

pub(super) struct Burble {
    fuel: f32,
    pop: f32,
    attack: Glide,
    colour: Filter,
}

impl Burble {
    pub fn new() -> Self {
        Self {
            fuel: 0.0,
            pop: 0.0,
            attack: Glide::default(),
            colour: Filter::new(900.0, 0.8),
        }
    }

    /// Advances one frame, and returns the pressure that the pops add in the pipes.
    pub fn step(&mut self, scene: &Scene, hiss: f32, noise: &mut Noise) -> f32 {
        self.fuel += (scene.load.max(MIN_FUEL) - self.fuel) * (FRAME_S / FUEL_LAG_S);
        let overrun = smoothstep(1.0 - scene.load / 0.2) * smoothstep((scene.rpm - 2200.0) / 1800.0);
        self.pop = flush(self.pop * (1.0 - FRAME_S / POP_DECAY_S));
        if noise.happens(MAX_POPS_HZ * FRAME_S * self.fuel * overrun) {
            self.pop = 1.0 + 0.5 * noise.white();
        }
        self.attack.follow(self.pop, POP_ATTACK_S) * (0.7 + 5.0 * self.colour.low_pass(hiss))
    }
}
