//! Carries scenes and cues from the game to the audio thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::{Cue, Scene, Synth};

const MOST_WAITING_CUES: usize = 16;

/// The latest scene and the latest cues, oldest first.
#[derive(Default)]
pub(crate) struct Mail {
    pub scene: Scene,
    pub cues: [Option<Cue>; MOST_WAITING_CUES],
}

/// The game's handle on the sound. Clones control the same sound.
#[derive(Clone, Default)]
pub struct Remote {
    mail: Arc<Mutex<Mail>>,
}

impl Remote {
    /// Sets the state that the sound glides towards.
    pub fn set(&self, scene: Scene) {
        self.lock().scene = scene.in_range();
    }

    /// Plays a cue once. If nobody pulls samples, only the latest few are kept.
    pub fn play(&self, cue: Cue) {
        let cues = &mut self.lock().cues;
        cues.rotate_left(1);
        cues[MOST_WAITING_CUES - 1] = Some(cue);
    }

    /// Makes the source of samples. Play only one at a time, since each cue reaches only one.
    pub fn synth(&self) -> Synth {
        Synth::new(self.clone())
    }

    /// Takes the waiting cues, or gives up at once if the game is writing.
    pub(crate) fn try_collect(&self) -> Option<Mail> {
        let mut mail = self.mail.try_lock().ok()?;
        Some(Mail { scene: mail.scene, cues: std::mem::take(&mut mail.cues) })
    }

    fn lock(&self) -> MutexGuard<'_, Mail> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_latest_cues_wait() {
        let remote = Remote::default();
        (0..1000).for_each(|_| remote.play(Cue::Count));
        remote.play(Cue::Go);
        let mut collected = std::iter::repeat_with(|| remote.try_collect().unwrap().cues);
        assert_eq!(collected.next().unwrap().last(), Some(&Some(Cue::Go)));
        assert_eq!(collected.next().unwrap(), [None; MOST_WAITING_CUES]);
    }

    #[test]
    fn samples_flow_while_the_game_holds_the_lock() {
        let remote = Remote::default();
        let synth = remote.synth();
        let _held = remote.lock();
        assert_eq!(synth.take(1000).count(), 1000);
    }
}
