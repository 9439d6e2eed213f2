//! Starting, resuming and finishing a comparison in its folder.

use std::path::{Path, PathBuf};

use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_store::{Claim, RunFolder, StoreError, write_atomically};
use rayon::prelude::*;

use super::cell::Cell;
use super::page;
use super::results::{Comparison, ComparisonDesign};
use crate::endless::{EndlessRun, drive_endless};
use crate::error::{HeadlessError, Result};

const RESULTS_FILE: &str = "comparison.json";
const REPORT_FILE: &str = "report.html";

fn run_folder(path: &Path) -> RunFolder {
    RunFolder::new(path, RESULTS_FILE, &[REPORT_FILE])
}

/// A file that cannot be read as a comparison may be someone else's, so it is left as it is.
fn unusable_folder(cause: impl std::fmt::Display) -> HeadlessError {
    HeadlessError::Failed(format!("{cause}; choose another folder"))
}

impl Comparison {
    /// The seed of the comparison that was started in this folder, if one was.
    pub fn stored_seed(folder: &Path) -> Result<Option<u64>> {
        let folder = run_folder(folder);
        let Some(text) = folder.read_marker().map_err(unusable_folder)? else {
            return Ok(None);
        };
        let stored = Self::parse(&folder.marker_path(), &text).map_err(unusable_folder)?;
        Ok(Some(stored.design.setup.seed))
    }

    /// Opens the comparison in this folder, or starts one there. It refuses one that has another design.
    pub fn open(folder: &Path, mut design: ComparisonDesign) -> Result<Self> {
        let files = run_folder(folder);
        let stored = match files.claim()? {
            Claim::New => return Ok(Self::new(design)),
            Claim::Started(text) => Self::parse(&files.marker_path(), &text).map_err(unusable_folder)?,
            Claim::Taken(path) => {
                let name = path.file_name().unwrap_or_default().display();
                return Err(unusable_folder(format!("{} holds another {name}", folder.display())));
            }
        };
        if stored.physics_warning().is_some() {
            // The default tuning changes with the physics, and must not keep an old comparison from opening.
            design.setup.tuning = stored.design.setup.tuning.clone();
        }
        if stored.design != design {
            let ComparisonDesign { runs, segments, setup } = &stored.design;
            return Err(unusable_folder(format!(
                "{} holds a comparison with other settings: --runs {runs} --segments {segments} --seed {}, with the \
                 car and tuning in its {RESULTS_FILE}",
                folder.display(),
                setup.seed
            )));
        }
        Ok(stored)
    }

    /// How many segments [`measure`](Self::measure) has yet to drive.
    pub fn segments_left(&self) -> u64 {
        self.missing_pairs().len() as u64 * u64::from(self.design.runs) * u64::from(self.design.segments)
    }

    /// Races the rules and drivers that have no result yet, on the current rayon pool, and saves after each pair.
    ///
    /// A comparison from other physics is left as it is.
    pub fn measure(
        &mut self,
        folder: &Path,
        on_segment: impl Fn() + Sync,
        should_stop: impl Fn() -> bool + Sync,
    ) -> Result<()> {
        if self.physics_warning().is_some() {
            return Ok(());
        }
        let folder = run_folder(folder);
        self.save(&folder)?;
        for (rule, driver) in self.missing_pairs() {
            let design = &self.design;
            let drive = |number: u32| {
                let mut setup = design.setup.clone();
                setup.rule = rule;
                setup.seed = design.setup.seed.wrapping_add(number.into());
                drive_endless(
                    &setup,
                    &driver.into(),
                    design.segments as usize,
                    None,
                    &on_segment,
                    &should_stop,
                )
            };
            let runs: Option<Vec<EndlessRun>> = (0..design.runs).into_par_iter().map(drive).collect::<Result<_>>()?;
            let runs = runs.ok_or(HeadlessError::Stopped)?;
            self.cells.push(Cell::new(rule, driver, &runs));
            self.save(&folder)?;
        }
        Ok(())
    }

    /// Writes the HTML report into the folder, and gives its path.
    pub fn write_report(&self, folder: &Path) -> Result<PathBuf> {
        let path = folder.join(REPORT_FILE);
        write_atomically(&path, page::render(self)?.as_bytes())?;
        Ok(path)
    }

    fn missing_pairs(&self) -> Vec<(Rule, Preset)> {
        let mut missing = Vec::new();
        for rule in Rule::ALL {
            for &driver in Preset::EVERY {
                if self.cell(rule, driver).is_none() {
                    missing.push((rule, driver));
                }
            }
        }
        missing
    }

    fn save(&self, folder: &RunFolder) -> Result<()> {
        let text = serde_json::to_string_pretty(self)
            .map_err(|error| StoreError::write(&folder.marker_path(), error.into()))?;
        Ok(folder.write_marker((text + "\n").as_bytes())?)
    }
}
