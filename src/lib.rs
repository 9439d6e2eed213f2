//! Hairpin: a racing game whose road adapts to how you drive, and a laboratory for racing tracks.
//!
//! This crate joins the crates in `crates/` to a person. `cli` parses a command, calls a crate and prints the result.
//! `game`, behind the feature of that name, is the window. `cli` starts `game`, and nothing imports `cli`.
//! A build for browsers has only `game`, which the page in `web/` starts. `docs/architecture.md` explains all three.

// The browser has no command line, and so uses only a part of the game. The desktop's build finds what is unused.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(feature = "game")]
mod game;
#[cfg(not(target_family = "wasm"))]
mod glyphs;
mod seed;

use std::process::ExitCode;

/// Runs the command that the process's arguments name, or opens the game if they name none.
/// An error is printed with its causes, and gives a failing exit code.
#[cfg(not(target_family = "wasm"))]
pub fn run() -> ExitCode {
    use std::io::Write;

    match cli::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // `eprintln!` would panic on a closed pipe.
            let _ = writeln!(std::io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Prepares the module, in the page and in each of its workers. They then call what they need of it.
#[cfg(target_family = "wasm")]
pub fn run() -> ExitCode {
    game::report_panics();
    ExitCode::SUCCESS
}
