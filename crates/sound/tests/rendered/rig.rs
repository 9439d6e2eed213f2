//! Renders scenes to buffers.

use hairpin_sound::{Cue, Remote, SAMPLE_RATE_HZ, Scene, Synth};

pub const CRASH: Cue = Cue::Impact { closing_mps: 25.0 };
pub const SHIFTS: [Cue; 2] = [Cue::Shift { is_up: true }, Cue::Shift { is_up: false }];
pub const MUSIC: [Cue; 9] = [
    Cue::Count,
    Cue::Go,
    Cue::Checkpoint,
    Cue::TimeLow,
    Cue::Bonus,
    Cue::Finish,
    Cue::Rescue,
    Cue::MenuMove,
    Cue::MenuChoose,
];

pub fn every_cue() -> impl Iterator<Item = Cue> + Clone {
    [CRASH].into_iter().chain(SHIFTS).chain(MUSIC)
}

pub fn changed(mut scene: Scene, change: impl FnOnce(&mut Scene)) -> Scene {
    change(&mut scene);
    scene
}

/// A scene in which every volume is at its highest, and nothing makes a sound.
pub fn parked() -> Scene {
    changed(Scene::default(), |scene| {
        scene.presence = 1.0;
        scene.engine_volume = 1.0;
        scene.effects_volume = 1.0;
        scene.master_volume = 1.0;
    })
}

pub fn revving(rpm: f32, load: f32) -> Scene {
    changed(parked(), |scene| {
        scene.rpm = rpm;
        scene.load = load;
    })
}

pub fn rolling(speed_mps: f32) -> Scene {
    changed(parked(), |scene| scene.speed_mps = speed_mps)
}

pub fn loudest() -> Scene {
    changed(revving(7600.0, 1.0), |scene| {
        scene.speed_mps = 80.0;
        scene.skid = 1.0;
        scene.scrape = 1.0;
        scene.kerb = 1.0;
        scene.rain = 1.0;
    })
}

pub struct Rig {
    pub remote: Remote,
    synth: Synth,
}

impl Rig {
    /// A rig whose sound has already glided to the scene.
    pub fn settled(scene: Scene) -> Self {
        let remote = Remote::default();
        remote.set(scene);
        let mut rig = Self {
            synth: remote.synth(),
            remote,
        };
        rig.left(0.4);
        rig
    }

    pub fn stereo(&mut self, length_s: f32) -> (Vec<f32>, Vec<f32>) {
        let frames = (length_s * SAMPLE_RATE_HZ as f32) as usize;
        (0..frames)
            .map(|_| (self.synth.next().unwrap(), self.synth.next().unwrap()))
            .unzip()
    }

    pub fn left(&mut self, length_s: f32) -> Vec<f32> {
        self.stereo(length_s).0
    }
}

/// The left channel of a steady scene, with cues at its start.
pub fn render(scene: Scene, cues: impl IntoIterator<Item = Cue>, length_s: f32) -> Vec<f32> {
    let mut rig = Rig::settled(scene);
    for cue in cues {
        rig.remote.play(cue);
    }
    rig.left(length_s)
}
