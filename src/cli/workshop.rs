//! `hairpin workshop`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::options::Global;
use super::source::Import;
use super::window::WindowOptions;

#[derive(Debug, Args)]
pub struct Arguments {
    /// A circuit to edit, or the folder of a search to browse
    #[arg(value_name = "TRACK | RUN_DIR")]
    track: Option<PathBuf>,
    #[command(flatten)]
    import: Import,
    #[command(flatten)]
    window: WindowOptions,
}

#[cfg(feature = "game")]
pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    use crate::game::{Launch, RaceDefaults, Start, Workshop};

    let seed = global.seed_or_draw();
    let mut workshop = Workshop::new(seed);
    match &arguments.track {
        Some(folder) if folder.is_dir() => workshop.open_search(folder)?,
        Some(track) => workshop.open_level(arguments.import.open(track)?),
        None => {}
    }
    let summary = arguments
        .window
        .open(Launch::new(Start::Workshop(workshop.into()), RaceDefaults::new(seed)))?;
    super::output::print(global, &summary, ToString::to_string)
}

#[cfg(not(feature = "game"))]
pub fn run(_: &Arguments, _: &Global) -> Result<()> {
    anyhow::bail!(super::window::NO_WINDOW)
}
