//! Messages for the player, such as trouble with a file. They go to the screen, standard error and the log.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::Write;

use bevy::prelude::*;

/// A message stays for the time to notice it and the time to read it, up to a limit.
const NOTICING_S: f32 = 3.0;
const READING_LETTERS_PER_S: f32 = 12.0;
const MAX_SHOWN_S: f32 = 12.0;

/// The messages that are still to be shown, oldest first.
#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<String>,
    shown_s: f32,
}

impl Notices {
    /// Adds a message, unless the same one is already waiting.
    pub fn tell(&mut self, message: impl Display) {
        let message = format!("{message:#}");
        if !self.waiting.contains(&message) {
            let _ = writeln!(std::io::stderr(), "warning: {message}");
            info!("told the player: {message}");
            self.waiting.push_back(message);
        }
    }

    /// Tells the player of the error, if there was one.
    pub fn tell_error<T>(&mut self, result: Result<T, impl Display>) {
        if let Err(error) = result {
            self.tell(error);
        }
    }

    /// Tells the player what was done, or why it was not.
    pub fn tell_outcome(&mut self, result: Result<impl Display, impl Display>) {
        match result {
            Ok(message) => self.tell(message),
            Err(error) => self.tell(error),
        }
    }

    /// The message to show now.
    pub fn current(&self) -> Option<&str> {
        self.waiting.front().map(String::as_str)
    }

    /// Counts time for which the current message was on the screen, and moves on once it has had enough.
    pub fn note_shown(&mut self, time_s: f32) {
        self.shown_s += time_s;
        let letters = self.current().map_or(0, |message| message.chars().count());
        let needed_s = NOTICING_S + letters as f32 / READING_LETTERS_PER_S;
        if self.shown_s > needed_s.min(MAX_SHOWN_S) {
            self.waiting.pop_front();
            self.shown_s = 0.0;
        }
    }
}
