//! The lasting sounds of a moving car, as heard on one side: wind, road, rain, tyres, walls and kerbs.

use crate::filter::{Filter, smoothstep};
use crate::scene::Scene;
use crate::source::{Drift, Noise, Sine};

const FAST_MPS: f32 = 70.0;
/// The frequency in hertz and the gain of each tone of a squeal. They are not quite harmonic, like a tread that
/// sticks and slips.
const SQUEAL_TONES: [(f32, f32); 4] = [(840.0, 1.0), (1070.0, 0.6), (1710.0, 0.4), (2580.0, 0.16)];
/// The frequency in hertz and the gain of each mode of a steel panel.
const PANEL_MODES: [(f32, f32); 4] = [(410.0, 1.0), (1130.0, 0.9), (1990.0, 0.7), (3270.0, 0.45)];
const KERB_RIDGE_M: f32 = 0.9;

/// One channel of the car's sounds, apart from the engine. Two with different seeds make a wide stereo image.
pub(crate) struct Chassis {
    noise: Noise,
    gust: Drift,
    wind: Filter,
    road: Filter,
    subsonic: Filter,
    waver: Drift,
    chatter: Drift,
    squeal: [Filter; SQUEAL_TONES.len()],
    scrub: Filter,
    grit: Drift,
    panel: [Filter; PANEL_MODES.len()],
    ridges: Sine,
    tyre_cavity: Filter,
    patter: Drift,
    spray: Filter,
}

impl Chassis {
    pub fn new(seed: u64) -> Self {
        Self {
            noise: Noise::new(seed),
            gust: Drift::default(),
            wind: Filter::new(500.0, 0.6),
            road: Filter::new(170.0, 0.8),
            subsonic: Filter::new(35.0, 0.7),
            waver: Drift::default(),
            chatter: Drift::default(),
            squeal: SQUEAL_TONES.map(|(centre_hz, _)| Filter::new(centre_hz, 70.0)),
            scrub: Filter::new(650.0, 1.0),
            grit: Drift::default(),
            panel: PANEL_MODES.map(|(centre_hz, _)| Filter::new(centre_hz, 16.0)),
            ridges: Sine::default(),
            tyre_cavity: Filter::new(190.0, 1.5),
            patter: Drift::default(),
            spray: Filter::new(3400.0, 0.7),
        }
    }

    pub fn step(&mut self, scene: &Scene) -> f32 {
        let hiss = self.noise.hiss();
        let mut sound = self.wind_and_road(scene.speed_mps / FAST_MPS, hiss);
        // A resting filter is harmless, since each sound fades in from nothing.
        if scene.skid > 0.0 {
            sound += self.skid(scene.skid, hiss);
        }
        let moving = smoothstep(scene.speed_mps / 6.0);
        if scene.scrape > 0.0 {
            sound += scene.scrape * moving * self.scrape(scene.speed_mps, hiss);
        }
        if scene.kerb > 0.0 {
            sound += scene.kerb * moving * self.rumble(scene.speed_mps, hiss);
        }
        if scene.rain > 0.0 {
            sound += scene.rain * self.rain(scene.speed_mps / FAST_MPS, hiss);
        }
        self.subsonic.high_pass(sound)
    }

    fn wind_and_road(&mut self, pace: f32, hiss: f32) -> f32 {
        let gust = 1.0 + 0.2 * self.gust.step(1.1, &mut self.noise);
        self.wind.tune((300.0 + 800.0 * pace) * gust);
        0.2 * pace * pace * gust * self.wind.band_pass(hiss) + 0.5 * pace * self.road.low_pass(hiss)
    }

    /// The drops patter at any speed, and the tyres' spray hisses more the faster they roll.
    fn rain(&mut self, pace: f32, hiss: f32) -> f32 {
        let patter = 1.0 + 0.6 * self.patter.step(90.0, &mut self.noise);
        (0.05 * patter + 0.1 * pace) * self.spray.band_pass(hiss)
    }

    fn skid(&mut self, skid: f32, hiss: f32) -> f32 {
        let waver = 0.035 * self.waver.step(7.0, &mut self.noise) + 0.012 * self.chatter.step(43.0, &mut self.noise);
        let pitch = 0.9 + 0.16 * skid + waver;
        let mut tones = 0.0;
        for (filter, (centre_hz, gain)) in self.squeal.iter_mut().zip(SQUEAL_TONES) {
            filter.tune(centre_hz * pitch);
            tones += gain * filter.band_pass(hiss);
        }
        // A tyre scrubs before it squeals, which warns of the limit.
        3.7 * smoothstep(skid) * tones + 0.15 * skid * self.scrub.band_pass(hiss)
    }

    fn scrape(&mut self, speed_mps: f32, hiss: f32) -> f32 {
        let grit = 1.0 + 0.85 * self.grit.step(40.0 + 3.0 * speed_mps, &mut self.noise);
        let rubbing = grit * hiss;
        let ringing: f32 = self
            .panel
            .iter_mut()
            .zip(PANEL_MODES)
            .map(|(mode, (_, gain))| gain * mode.band_pass(rubbing))
            .sum();
        1.3 * ringing
    }

    fn rumble(&mut self, speed_mps: f32, hiss: f32) -> f32 {
        let ridge = (0.5 + 0.5 * self.ridges.step(speed_mps / KERB_RIDGE_M)).powi(8);
        0.8 * self.tyre_cavity.band_pass(ridge * (1.0 + 3.5 * hiss)) + 0.07 * ridge
    }
}
