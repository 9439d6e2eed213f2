//! The report: a page, and tidy tables with a codebook.

mod figures;
mod form;
mod page;
mod questions;
mod sheet;
mod tables;

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use hairpin_store::{StoreError, write_atomically};

pub use sheet::Dialect;

use crate::analysis::{Cohort, analyse};
use crate::error::{Result, refuse};
use crate::{Analysis, Study};

const PAGE: &str = "report.html";

impl Study {
    /// Writes `report.html` and the CSV files into the study's folder.
    pub fn report(&self, dialect: Dialect) -> Result<Analysis> {
        if let Some((path, _)) = files(&self.folder).find(|(_, is_ours)| !is_ours) {
            return refuse(format!("{} was not written by a report, and would be replaced; rename it", path.display()));
        }
        let cohort = Cohort::new(&self.protocol, self.records()?);
        let mut analysis = analyse(&self.protocol, &cohort);
        let read_anew = |sentence: String| sentence + " Old answers are read by the questions as they are now.";
        analysis.warnings.extend(self.differences(&cohort.members).map(read_anew));
        tables::write_all(&self.folder, &cohort, dialect)?;
        write_atomically(&self.page_path(), page::html(&cohort, &analysis)?.as_bytes())?;
        Ok(analysis)
    }

    /// Where the page goes.
    pub fn page_path(&self) -> PathBuf {
        self.folder.join(PAGE)
    }

    /// Writes the questions as a page to print, and gives its path.
    pub fn write_form(&self) -> Result<PathBuf> {
        let path = self.folder.join("form.html");
        write_atomically(&path, form::html(&self.protocol).as_bytes())?;
        Ok(path)
    }
}

/// The tables that exist, each with whether it begins as ours do. Typed-in answers may well be `answers.csv`.
fn files(folder: &Path) -> impl Iterator<Item = (PathBuf, bool)> {
    tables::ALL.into_iter().filter_map(|table| {
        let (path, mut start) = (folder.join(table.file), Vec::<u8>::new());
        std::fs::File::open(&path).and_then(|file| file.take(64).read_to_end(&mut start)).ok()?;
        let start = String::from_utf8_lossy(&start).replace('\u{feff}', "").replace(';', ",");
        Some((path, start.starts_with(&format!("{},{},", table.columns[0].0, table.columns[1].0))))
    })
}

pub(crate) fn remove(folder: &Path) -> Result<()> {
    for path in files(folder).filter_map(|(path, is_ours)| is_ours.then_some(path)).chain([folder.join(PAGE)]) {
        match std::fs::remove_file(&path) {
            Err(cause) if cause.kind() != ErrorKind::NotFound => return Err(StoreError::write(&path, cause).into()),
            _ => {}
        }
    }
    Ok(())
}
