//! Carries scenes and cues from the game to the audio thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use crate::scene::{Cue, Scene};

const MAX_WAITING_CUES: usize = 16;

/// The latest scene and the latest cues, oldest first.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Mail {
    pub(crate) scene: Scene,
    pub(crate) cues: [Option<Cue>; MAX_WAITING_CUES],
}

/// A handle on the mail. Clones share the same mail.
#[derive(Clone, Default)]
pub(crate) struct Mailbox(Arc<Mutex<Mail>>);

impl Mailbox {
    pub fn set_scene(&self, scene: Scene) {
        self.lock().scene = scene;
    }

    /// Adds a cue, and drops the oldest if there is no room.
    pub fn push_cue(&self, cue: Cue) {
        let cues = &mut self.lock().cues;
        cues.rotate_left(1);
        cues[MAX_WAITING_CUES - 1] = Some(cue);
    }

    /// Copies the scene and takes the waiting cues, or gives up at once if the game is writing.
    pub fn try_collect(&self) -> Option<Mail> {
        let mut mail = self.0.try_lock().ok()?;
        Some(Mail {
            scene: mail.scene,
            cues: std::mem::take(&mut mail.cues),
        })
    }

    pub fn lock(&self) -> MutexGuard<'_, Mail> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_latest_cues_wait() {
        let mailbox = Mailbox::default();
        for _ in 0..1000 {
            mailbox.push_cue(Cue::Count);
        }
        mailbox.push_cue(Cue::Go);
        let collect_cues = || mailbox.try_collect().unwrap().cues;
        assert_eq!(collect_cues().last(), Some(&Some(Cue::Go)));
        assert_eq!(collect_cues(), [None; MAX_WAITING_CUES]);
    }
}
