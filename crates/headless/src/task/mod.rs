//! The work of one run of an experiment.

mod measure;

use std::path::Path;

use hairpin_evolve::{Evolution, elites, personal};
use hairpin_experiment::Measured;
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use hairpin_model::Persona;
use hairpin_race::Setup;
use hairpin_store::make_folder;

use crate::endless::drive_endless;
use crate::error::{HeadlessError, Result};

/// One thing that an experiment can run, with all its settings and its seed.
#[non_exhaustive]
pub enum Task {
    /// A run on an endless road.
    Drive {
        /// The road's rule, the car and the seed.
        setup: Box<Setup>,
        /// The simulated driver.
        driver: Box<Persona>,
        /// How many segments to drive.
        segments: usize,
    },
    /// Generating one circuit.
    Generate {
        /// The generator.
        method: Method,
        /// The generator's settings.
        options: Options,
        /// The circuit's seed.
        seed: u64,
    },
    /// A search with the genetic algorithm or NSGA-II.
    Genetic(hairpin_evolve::Settings),
    /// A search with MAP-Elites.
    Elites(elites::Settings),
    /// A search for one driver's track.
    Personal(personal::Settings),
}

impl Task {
    /// Refuses settings that are out of range, without doing the work.
    pub fn check(&self) -> Result<()> {
        match self {
            Self::Drive { .. } => {}
            Self::Generate { method, options, .. } => options.check(*method)?,
            Self::Genetic(settings) => {
                Evolution::new(settings)?;
            }
            Self::Elites(settings) => settings.check()?,
            Self::Personal(settings) => {
                personal::PersonalSearch::new(settings)?;
            }
        }
        Ok(())
    }

    /// Does the work on the current rayon pool. Files go to `folder`, where a search resumes from its checkpoint.
    pub fn perform(&self, folder: &Path, should_stop: impl Fn() -> bool) -> Result<Measured> {
        match self {
            Self::Drive {
                setup,
                driver,
                segments,
            } => {
                let run = drive_endless(setup, driver, *segments, None, || {}, should_stop)?;
                Ok(measure::drive(&run.ok_or(HeadlessError::Stopped)?))
            }
            Self::Generate { method, options, seed } => {
                let level = Level::generate(*method, options, *seed)?;
                make_folder(folder)?;
                level.save(&folder.join("track.json"))?;
                Ok(measure::level(&level))
            }
            Self::Genetic(settings) => {
                let outcome = hairpin_evolve::run(settings, folder, |_| {}, should_stop)?;
                measure::genetic(&outcome, settings.goal, folder)
            }
            Self::Elites(settings) => {
                let outcome = elites::run(settings, folder, |_, _| {}, should_stop)?;
                measure::elites(&outcome, folder)
            }
            Self::Personal(settings) => {
                let outcome = personal::run(settings, folder, |_| {}, should_stop)?;
                measure::personal(&outcome, folder)
            }
        }
    }
}
