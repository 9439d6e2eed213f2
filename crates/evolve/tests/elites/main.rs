//! The archives alone, and whole runs of MAP-Elites in a folder.

mod archives;
mod folders;
mod searches;

use std::path::Path;

use hairpin_evolve::EvolveError;
use hairpin_evolve::elites::{Outcome, Settings, run};

fn small(evaluations: u32) -> Settings {
    let mut settings = Settings::new(7);
    settings.evaluations = evaluations;
    settings.side = 5;
    settings
}

fn finish(settings: &Settings, folder: &Path) -> Result<Outcome, EvolveError> {
    run(settings, folder, |_, _| (), || false)
}
