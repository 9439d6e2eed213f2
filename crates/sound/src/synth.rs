//! Mixes every sound into one stream.

use crate::chassis::Chassis;
use crate::cues::Cues;
use crate::engine::Engine;
use crate::filter::Glide;
use crate::frame::Stereo;
use crate::mailbox::Mailbox;
use crate::music::Music;
use crate::scene::Scene;

/// The mail is collected once in this many frames, which is about every 1.5 ms.
const FRAMES_BETWEEN_COLLECTIONS: u32 = 64;
/// This gain keeps ordinary driving below the limiter's knee, so that only a crash is compressed.
const HEADROOM: f32 = 0.75;
/// The limiter leaves everything below this level untouched.
const KNEE: f32 = 0.6;
/// The limiter's highest output. It leaves room for the overshoot of a sound device's resampler.
const CEILING: f32 = 0.92;

/// An endless stream of interleaved stereo samples, left first. It never blocks or allocates.
pub struct Synth {
    mailbox: Mailbox,
    frames_to_collection: u32,
    target: Scene,
    glides: [Glide; 13],
    engine: Engine,
    sides: [Chassis; 2],
    cues: Cues,
    music: Music,
    waiting_right: Option<f32>,
}

impl Synth {
    pub(crate) fn new(mailbox: Mailbox) -> Self {
        Self {
            mailbox,
            frames_to_collection: 0,
            target: Scene::default(),
            glides: Default::default(),
            engine: Engine::new(1),
            sides: [Chassis::new(2), Chassis::new(3)],
            cues: Cues::new(4),
            music: Music::new(5),
            waiting_right: None,
        }
    }

    fn collect_mail(&mut self) {
        if self.frames_to_collection == 0 {
            self.frames_to_collection = FRAMES_BETWEEN_COLLECTIONS;
            if let Some(mail) = self.mailbox.try_collect() {
                self.target = mail.scene;
                for cue in mail.cues.into_iter().flatten() {
                    self.cues.start(cue);
                }
            }
        }
        self.frames_to_collection -= 1;
    }

    fn glide(&mut self) -> Scene {
        let [
            rpm,
            load,
            speed,
            skid,
            scrape,
            kerb,
            presence,
            engine,
            effects,
            master,
            rain,
            music,
            pace,
        ] = &mut self.glides;
        let target = &self.target;
        Scene {
            rpm: rpm.follow(target.rpm, 0.022),
            // Quick enough for the dip of a gear change to be heard.
            load: load.follow(target.load, 0.014),
            speed_mps: speed.follow(target.speed_mps, 0.05),
            skid: skid.follow(target.skid, 0.03),
            scrape: scrape.follow(target.scrape, 0.015),
            kerb: kerb.follow(target.kerb, 0.012),
            presence: presence.follow(target.presence, 0.03),
            engine_volume: engine.follow(target.engine_volume, 0.01),
            effects_volume: effects.follow(target.effects_volume, 0.01),
            master_volume: master.follow(target.master_volume, 0.01),
            rain: rain.follow(target.rain, 0.2),
            music_volume: music.follow(target.music_volume, 0.05),
            // Slow, so that the tempo follows the race and not each corner.
            pace: pace.follow(target.pace, 2.0),
            streak: target.streak,
            music_seed: target.music_seed,
        }
    }

    fn frame(&mut self) -> Stereo {
        self.collect_mail();
        let scene = self.glide();
        let engine = self.engine.step(&scene);
        let cues = self.cues.step();
        let music_gain = gain(scene.music_volume);
        let music = if music_gain > 0.0 {
            self.music.step(&scene)
        } else {
            [0.0; 2]
        };
        [0, 1].map(|side| {
            let engine = scene.presence * (engine[side] + cues.engine);
            let effects = scene.presence * (self.sides[side].step(&scene) + cues.car) + cues.interface;
            let mix =
                gain(scene.engine_volume) * engine + gain(scene.effects_volume) * effects + music_gain * music[side];
            limit(HEADROOM * gain(scene.master_volume) * mix)
        })
    }
}

impl Iterator for Synth {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        if let Some(right) = self.waiting_right.take() {
            return Some(right);
        }
        let [left, right] = self.frame();
        self.waiting_right = Some(right);
        Some(left)
    }
}

/// The gain of a volume slider. It is squared so that the slider's travel sounds even, and exactly zero at the bottom.
fn gain(slider: f32) -> f32 {
    (slider * slider - 1e-8).max(0.0)
}

fn limit(sample: f32) -> f32 {
    let excess = sample.abs() - KNEE;
    let room = CEILING - KNEE;
    if excess > 0.0 {
        (KNEE + room * (excess / room).tanh()).copysign(sample)
    } else {
        sample
    }
}
