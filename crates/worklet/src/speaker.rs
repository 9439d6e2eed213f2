//! What the audio thread calls. It passes only numbers, since that thread has no decoder for text.

use hairpin_sound::{Remote, Synth};
use wasm_bindgen::prelude::wasm_bindgen;

/// A synthesiser that is controlled by messages.
#[wasm_bindgen]
pub struct Speaker {
    remote: Remote,
    synth: Synth,
}

#[wasm_bindgen]
impl Speaker {
    /// A synthesiser that is silent until its first mail.
    pub fn silent() -> Self {
        let remote = Remote::default();
        let synth = remote.synth();
        Self { remote, synth }
    }

    /// Obeys a `Mail` in JSON, and gives whether it could be read.
    pub fn deliver(&self, mail_json: &[u8]) -> bool {
        let mail = serde_json::from_slice(mail_json);
        mail.map(|mail| self.remote.deliver(mail)).is_ok()
    }

    /// Writes the next samples of both channels.
    pub fn fill(&mut self, left: &mut [f32], right: &mut [f32]) {
        for (left, right) in left.iter_mut().zip(right) {
            *left = self.synth.next().unwrap_or_default();
            *right = self.synth.next().unwrap_or_default();
        }
    }
}
