//! Lets Ctrl-C, SIGTERM and SIGHUP close the window in good order, so that nothing is lost.

use bevy::app::TerminalCtrlCHandlerPlugin;

/// Call it before the engine is added. Bevy's own handler is left out whenever one of the signals is ignored, as it is
/// for a program that a script starts in the background.
pub fn exit_gracefully() {
    // Without a handler the game still runs, and a signal ends it at once.
    let _ = ctrlc::set_handler(TerminalCtrlCHandlerPlugin::gracefully_exit);
}
