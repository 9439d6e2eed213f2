//! The game's handle on the sound.

use crate::mailbox::{Mail, Mailbox};
use crate::scene::{Cue, Scene};
use crate::synth::Synth;

/// The game's handle on the sound. Clones control the same sound.
#[derive(Clone, Default)]
pub struct Remote {
    mailbox: Mailbox,
}

impl Remote {
    /// Sets the state that the sound glides towards.
    pub fn set(&self, scene: Scene) {
        self.mailbox.set_scene(scene.in_range());
    }

    /// Plays a cue once. If nobody pulls samples, only the latest few are kept.
    pub fn play(&self, cue: Cue) {
        self.mailbox.push_cue(cue);
    }

    /// Takes what a synthesiser would read next, to send to one that shares no memory with this remote.
    pub fn take_mail(&self) -> Option<Mail> {
        self.mailbox.try_collect()
    }

    /// Sets the scene and plays the cues that were taken from another remote.
    pub fn deliver(&self, mail: Mail) {
        self.set(mail.scene);
        for cue in mail.cues.into_iter().flatten() {
            self.play(cue);
        }
    }

    /// Makes the source of samples. Play only one at a time, since each cue reaches only one.
    pub fn synth(&self) -> Synth {
        Synth::new(self.mailbox.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_flow_while_the_game_holds_the_lock() {
        let remote = Remote::default();
        let synth = remote.synth();
        let _held = remote.mailbox.lock();
        assert_eq!(synth.take(1000).count(), 1000);
    }
}
