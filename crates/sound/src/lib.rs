//! All the game's sound, synthesised: engine, tyres, wind, impacts and musical cues.
//!
//! The game holds a [`Remote`] and the audio thread pulls samples from its [`Synth`].
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod remote;
mod scene;
mod synth;

pub use remote::Remote;
pub use scene::{Cue, Scene};
pub use synth::Synth;

/// Stereo frames a second.
pub const SAMPLE_RATE_HZ: u32 = 44_100;
