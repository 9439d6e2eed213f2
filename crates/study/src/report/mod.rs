//! The report: a page, tables with a codebook, and an R script.

mod codebook;
mod columns;
mod figures;
mod files;
mod form;
mod measures;
mod page;
mod people;
mod questions;
mod rows;
mod script;
mod sheet;
mod tables;
mod wide;

use std::path::PathBuf;

use hairpin_store::write_atomically;

pub(crate) use files::remove;
use files::{Files, PAGE};
pub use sheet::Dialect;
pub(crate) use sheet::guarded;

use crate::analysis::{Cohort, analyse};
use crate::error::Result;
use crate::{Analysis, Study};

impl Study {
    /// Writes `report.html`, the CSV files and an R script into the study's folder.
    pub fn report(&self, dialect: Dialect) -> Result<Analysis> {
        let files = Files::choose(&self.folder)?;
        let cohort = Cohort::new(&self.protocol, self.records()?);
        // In a large study the tables take as long as the statistics.
        let (written, analysis) = rayon::join(
            || tables::write_all(self, &cohort, &files, dialect),
            || self.write_page(&cohort, &files),
        );
        written?;
        let script = script::text(&cohort, &files, dialect);
        write_atomically(&files.path(script::FILE), script.as_bytes())?;
        analysis
    }

    fn write_page(&self, cohort: &Cohort, files: &Files) -> Result<Analysis> {
        let mut analysis = analyse(cohort);
        analysis.notes = files.notes();
        if let Some(differences) = self.differences(&cohort.members) {
            analysis
                .warnings
                .push(differences + " Old answers are read by the questions as they are now.");
        }
        write_atomically(&self.page_path(), page::html(cohort, &analysis)?.as_bytes())?;
        Ok(analysis)
    }

    /// The path of the report's page.
    pub fn page_path(&self) -> PathBuf {
        self.folder.join(PAGE)
    }

    /// Writes the questions as a page to print, and gives its path.
    pub fn write_form(&self) -> Result<PathBuf> {
        let path = self.folder.join("form.html");
        write_atomically(&path, form::html(&self.protocol).as_bytes())?;
        self.write_form_key()?;
        Ok(path)
    }
}
