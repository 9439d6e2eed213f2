//! All the game's sound, synthesised: engine, tyres, wind, impacts and musical cues.
//!
//! The game holds a [`Remote`] and the audio thread pulls samples from its [`Synth`].
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod chassis;
mod cues;
mod engine;
mod filter;
mod remote;
mod scene;
mod source;
mod synth;

pub use remote::Remote;
pub use scene::{Cue, Scene};
pub use synth::Synth;

/// Stereo frames a second.
pub const SAMPLE_RATE_HZ: u32 = 44_100;

const FRAME_S: f32 = 1.0 / SAMPLE_RATE_HZ as f32;

/// Left and right.
type Stereo = [f32; 2];
