//! The audio frame: one sample for each of the two channels.

/// The number of stereo frames in a second.
pub const SAMPLE_RATE_HZ: u32 = 44_100;

/// The duration of one frame.
pub(crate) const FRAME_S: f32 = 1.0 / SAMPLE_RATE_HZ as f32;

/// The left and the right sample of a frame.
pub(crate) type Stereo = [f32; 2];
