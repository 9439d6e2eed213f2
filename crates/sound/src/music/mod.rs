//! Music that is composed as it plays: plain struck tones over soft chords, in D major.
//!
//! `section.rs` draws the material of each eight bars, `parts.rs` turns it into notes, and this file keeps the beat and
//! plays them.

mod echo;
mod parts;
mod section;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use crate::frame::{FRAME_S, Stereo};
use crate::note::{Note, PlayingNote};
use crate::scene::Scene;
use crate::source::Noise;
use echo::Echo;
use section::{Section, TICKS_PER_SECTION};

/// The tempo at a standstill and at full pace, in beats a minute.
const TEMPO_BPM: [f32; 2] = [84.0, 126.0];
/// A tick is a sixteenth note.
const TICKS_PER_BEAT: f32 = 4.0;
/// More notes than this never sound at once. One that found no voice would be left out.
const VOICES: usize = 56;

struct Voice {
    note: PlayingNote,
    age_frames: u32,
    /// The share of the note that is heard on the right.
    right_share: f32,
}

pub(crate) struct Music {
    /// The seed that `random` began with.
    seed: Option<u32>,
    random: SmallRng,
    noise: Noise,
    section: Section,
    /// The next tick of the section.
    tick: usize,
    /// The share of a tick that is left until then.
    wait_ticks: f32,
    /// It never grows past the room that it is made with.
    voices: Vec<Voice>,
    echo: Echo,
}

impl Music {
    pub fn new(noise_seed: u64) -> Self {
        Self {
            seed: None,
            random: SmallRng::seed_from_u64(0),
            noise: Noise::new(noise_seed),
            section: Section::default(),
            tick: 0,
            wait_ticks: 0.0,
            voices: Vec::with_capacity(VOICES),
            echo: Echo::new(),
        }
    }

    pub fn step(&mut self, scene: &Scene) -> Stereo {
        let [slow_bpm, fast_bpm] = TEMPO_BPM;
        let tempo_bpm = slow_bpm + (fast_bpm - slow_bpm) * scene.pace;
        self.wait_ticks -= tempo_bpm / 60.0 * TICKS_PER_BEAT * FRAME_S;
        if self.wait_ticks <= 0.0 {
            self.wait_ticks += 1.0;
            self.play_tick(scene);
        }

        let hiss = self.noise.hiss();
        let mut dry: Stereo = [0.0; 2];
        for voice in &mut self.voices {
            voice.age_frames += 1;
            let sample = voice.note.step(voice.age_frames as f32 * FRAME_S, hiss);
            dry[0] += (1.0 - voice.right_share) * sample;
            dry[1] += voice.right_share * sample;
        }
        self.echo.step(dry)
    }

    fn play_tick(&mut self, scene: &Scene) {
        if self.tick == 0 {
            if self.seed.replace(scene.music_seed) != Some(scene.music_seed) {
                self.random = SmallRng::seed_from_u64(scene.music_seed.into());
            }
            self.section = Section::draw(&mut self.random);
        }
        self.voices
            .retain(|voice| (voice.age_frames as f32) * FRAME_S < voice.note.end_s());
        let voices = &mut self.voices;
        parts::play(&self.section, self.tick, scene, &mut |note: Note, right_share: f32| {
            if voices.len() < VOICES {
                voices.push(Voice {
                    note: PlayingNote::new(note),
                    age_frames: 0,
                    right_share,
                });
            }
        });
        self.tick = (self.tick + 1) % TICKS_PER_SECTION;
    }
}
