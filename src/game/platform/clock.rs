//! Clocks for measuring work. What the player sees is timed by Bevy's `Time`.

use std::time::Duration;

/// The wall clock, on any platform. The standard library's panics in a browser.
pub use bevy::platform::time::Instant;

/// The processor time that this thread has used, which other programs do not disturb.
#[cfg(not(target_family = "wasm"))]
pub fn thread_time() -> Duration {
    cpu_time::ThreadTime::now().as_duration()
}
