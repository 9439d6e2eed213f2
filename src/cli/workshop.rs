use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::options::{Global, WindowOptions};
use super::source::Import;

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
    use crate::game::{self, Launch, Workshop};

    let seed = global.seed_or_draw();
    let mut workshop = Workshop::new(seed);
    match &arguments.track {
        Some(folder) if folder.is_dir() => workshop.open_run(folder)?,
        Some(track) => workshop.open_level(arguments.import.open(track)?),
        None => {}
    }
    let summary = game::run(Launch { workshop: Some(workshop), ..arguments.window.launch(seed)? })?;
    super::output::print(global, &summary, ToString::to_string)
}

#[cfg(not(feature = "game"))]
pub fn run(_: &Arguments, _: &Global) -> Result<()> {
    anyhow::bail!(super::options::NO_WINDOW)
}
