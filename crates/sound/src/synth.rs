//! Mixes every sound into one stream.

use crate::Remote;

/// An endless stream of interleaved stereo samples, left first.
pub struct Synth {
    remote: Remote,
}

impl Synth {
    pub(crate) fn new(remote: Remote) -> Self {
        Self { remote }
    }
}

impl Iterator for Synth {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.remote.try_collect();
        Some(0.0)
    }
}
