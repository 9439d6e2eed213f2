//! Hairpin: a racing game whose road adapts to how you drive, and a laboratory for racing tracks.
//!
//! This crate joins the crates in `crates/` to a person. `cli` parses a command, calls a crate and prints the result.
//! `game`, behind the feature of that name, is the window. `cli` starts `game`, and nothing imports `cli`.
//! `docs/architecture.md` explains both.

mod cli;
#[cfg(feature = "game")]
mod game;
mod glyphs;
mod seed;

use std::io::Write;
use std::process::ExitCode;

/// Runs the command that the process's arguments name, or opens the game if they name none.
/// An error is printed with its causes, and gives a failing exit code.
pub fn run() -> ExitCode {
    match cli::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // `eprintln!` would panic on a closed pipe.
            let _ = writeln!(std::io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
