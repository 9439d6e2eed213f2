//! What `--ghost` takes: a challenge's code or link, a file that holds one, or a recording.

use std::path::Path;

use anyhow::{Context, Result, bail};
use hairpin_career::SharedLap;
use hairpin_race::Recording;
use hairpin_store::{excerpt, read_partial_text};

pub fn open(argument: &str) -> Result<SharedLap> {
    let path = Path::new(argument);
    if !path.is_file() {
        if !SharedLap::is_in(argument) {
            bail!(
                "--ghost: `{}` is neither a file nor a challenge's code",
                excerpt(argument)
            );
        }
        return SharedLap::from_text(argument).context("--ghost");
    }
    let text = read_partial_text(path)?;
    let is_recording = text.trim_start().starts_with('{');
    let lap = if is_recording {
        hairpin_headless::best_recorded_lap(&Recording::read(path)?, "Recording").map_err(anyhow::Error::from)
    } else {
        SharedLap::from_text(&text).map_err(anyhow::Error::from)
    };
    lap.with_context(|| path.display().to_string())
}
