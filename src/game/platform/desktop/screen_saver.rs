//! Holds the screen saver off. A desktop counts only keys and the mouse as activity, and not a pad.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use bevy::prelude::*;

use crate::game::platform::display::KeepScreenOn;

const POKE_EVERY: Duration = Duration::from_secs(2);

pub fn plugin(app: &mut App) {
    app.add_systems(Last, hold_while_asked);
}

fn hold_while_asked(askers: Query<(), With<KeepScreenOn>>, mut awake: Local<Option<ScreenAwake>>) {
    if askers.is_empty() {
        *awake = None;
    } else if awake.is_none() {
        *awake = Some(ScreenAwake::hold());
    }
}

/// Keeps the screen on until it is dropped.
struct ScreenAwake {
    _stop: Sender<()>,
}

impl ScreenAwake {
    /// The desktop may be slow to answer, so a thread asks it. If it refuses, the screen saver just comes on.
    fn hold() -> Self {
        let (stop, stopped) = mpsc::channel::<()>();
        thread::spawn(move || {
            let _inhibitor = keepawake::Builder::default()
                .display(true)
                .reason("A race is on")
                .app_name("Hairpin")
                .app_reverse_domain("hairpin")
                .create();
            poke_x_server();
            while stopped.recv_timeout(POKE_EVERY) == Err(RecvTimeoutError::Timeout) {
                poke_x_server();
            }
        });
        Self { _stop: stop }
    }
}

/// A bare X server has a screen saver of its own, and no desktop service to ask.
#[cfg(target_os = "linux")]
fn poke_x_server() {
    use x11rb::protocol::xproto::{ConnectionExt, ScreenSaver};

    if let Ok((connection, _)) = x11rb::connect(None)
        && let Ok(request) = connection.force_screen_saver(ScreenSaver::RESET)
    {
        let _ = request.check();
    }
}

#[cfg(not(target_os = "linux"))]
fn poke_x_server() {}
