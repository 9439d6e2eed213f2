//! The searches on known problems, and whole runs in a folder.

mod delivery;
mod folders;
mod personal;
mod problems;

use std::path::Path;

use hairpin_evolve::{EvolveError, Goal, Outcome, Settings, run};

fn small(goal: Goal) -> Settings {
    let mut settings = Settings::new(goal, 5, 7);
    settings.population = 30;
    settings.generations = 20;
    settings
}

fn finish(settings: &Settings, folder: &Path) -> Result<Outcome, EvolveError> {
    run(settings, folder, |_| (), || false)
}
