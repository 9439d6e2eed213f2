//! All the game's sound, synthesised: engine, tyres, wind, rain, impacts, musical cues and music.
//!
//! The game holds a [`Remote`]. Through it, the game sets the [`Scene`] that the lasting sounds follow, and plays each
//! [`Cue`], a sound that is heard once. The audio thread pulls samples from the remote's [`Synth`], which mixes the
//! engine, the chassis, the cues and the music. Nothing here opens a sound device.
//!
//! ```
//! use hairpin_sound::{Cue, Remote, SAMPLE_RATE_HZ, Scene};
//!
//! let mut scene = Scene::default();
//! scene.effects_volume = 1.0;
//! scene.master_volume = 1.0;
//!
//! let remote = Remote::default();
//! remote.set(scene);
//! remote.play(Cue::Go);
//!
//! let samples: Vec<f32> = remote.synth().take(SAMPLE_RATE_HZ as usize / 5).collect();
//! assert!(samples.iter().any(|sample| sample.abs() > 0.01));
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod chassis;
mod cues;
mod engine;
mod filter;
mod frame;
mod mailbox;
mod music;
mod note;
mod remote;
mod scene;
mod source;
mod synth;

pub use frame::SAMPLE_RATE_HZ;
pub use mailbox::Mail;
pub use remote::Remote;
pub use scene::{Cue, Scene};
pub use synth::Synth;
