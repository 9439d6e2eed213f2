//! A six-cylinder engine: exhaust, intake and gear whine.

mod burble;
mod cylinders;
mod exhaust;

use burble::Burble;
use cylinders::Cylinders;
use exhaust::Exhaust;

use crate::filter::{Filter, smoothstep};
use crate::frame::Stereo;
use crate::scene::Scene;
use crate::source::{Drift, Noise, Sine};

const REDLINE_RPM: f32 = 7600.0;
/// The engine has faded in fully at this speed, which is just under idle.
const AUDIBLE_RPM: f32 = 800.0;
const WHINE_HZ_PER_MPS: f32 = 36.0;
/// How much of each pipe is heard on its own side.
const NEAR_SHARE: f32 = 0.6;
const LEVEL: f32 = 0.8;

pub(crate) struct Engine {
    noise: Noise,
    hunting: Drift,
    cylinders: Cylinders,
    burble: Burble,
    pipes: [Exhaust; 2],
    intake: Filter,
    whine: Sine,
}

impl Engine {
    pub fn new(seed: u64) -> Self {
        Self {
            noise: Noise::new(seed),
            hunting: Drift::default(),
            cylinders: Cylinders::default(),
            burble: Burble::new(),
            pipes: [Exhaust::new(263), Exhaust::new(281)],
            intake: Filter::new(1000.0, 1.8),
            whine: Sine::default(),
        }
    }

    pub fn step(&mut self, scene: &Scene) -> Stereo {
        let revs = scene.rpm / REDLINE_RPM;
        let load = scene.load;
        // Perfectly steady revs sound like an organ.
        let rpm = scene.rpm * (1.0 + 0.004 * self.hunting.step(9.0, &mut self.noise));
        let banks = self.cylinders.step(&Scene { rpm, ..*scene }, &mut self.noise);
        let hiss = self.noise.hiss();
        let pop = self.burble.step(scene, hiss, &mut self.noise);

        let force = 0.32 + 0.68 * load;
        let rasp = 1.0 + 0.35 * hiss;
        let brightness_hz = 800.0 + 900.0 * revs + 3000.0 * load;
        let left = self.pipes[0].step(force * rasp * banks[0] + 0.3 * pop, brightness_hz);
        let right = self.pipes[1].step(force * rasp * banks[1] + 0.3 * pop, brightness_hz);

        self.intake.tune(700.0 + 1100.0 * revs);
        let gulps = (0.3 + banks[0] + banks[1]) * hiss;
        let intake = 0.12 * load * revs * self.intake.band_pass(gulps);
        let whine = 0.004 * smoothstep(scene.speed_mps / 25.0) * self.whine.step(WHINE_HZ_PER_MPS * scene.speed_mps);

        let level = LEVEL * smoothstep(scene.rpm / AUDIBLE_RPM) * (0.6 + 0.4 * revs);
        let ear = |near: f32, far: f32| level * (NEAR_SHARE * near + (1.0 - NEAR_SHARE) * far + intake + whine);
        [ear(left, right), ear(right, left)]
    }
}
