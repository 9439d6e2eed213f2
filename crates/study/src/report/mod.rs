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
        if let Some(TableFile { path, .. }) = table_files(&self.folder).into_iter().find(|file| !file.is_ours) {
            return refuse(format!(
                "{} was not written by a report, and would be replaced; rename it",
                path.display()
            ));
        }
        let cohort = Cohort::new(&self.protocol, self.records()?);
        let mut analysis = analyse(&self.protocol, &cohort);
        if let Some(differences) = self.differences(&cohort.members) {
            analysis
                .warnings
                .push(differences + " Old answers are read by the questions as they are now.");
        }
        tables::write_all(&self.folder, &cohort, dialect)?;
        write_atomically(&self.page_path(), page::html(&cohort, &analysis)?.as_bytes())?;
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
        Ok(path)
    }
}

/// An existing file with the name of one of the report's tables.
struct TableFile {
    path: PathBuf,
    /// Whether it begins as that table does. A researcher's own file may well be called `answers.csv`.
    is_ours: bool,
}

fn table_files(folder: &Path) -> Vec<TableFile> {
    let mut files: Vec<TableFile> = Vec::new();
    for table in tables::ALL {
        let path = folder.join(table.file);
        let Ok(start) = read_start(&path) else { continue };
        let plain_start = start.replace('\u{feff}', "").replace(';', ",");
        let (first_column, _) = table.columns[0];
        let (second_column, _) = table.columns[1];
        let is_ours = plain_start.starts_with(&format!("{first_column},{second_column},"));
        files.push(TableFile { path, is_ours });
    }
    files
}

fn read_start(path: &Path) -> std::io::Result<String> {
    let mut start: Vec<u8> = Vec::new();
    std::fs::File::open(path)?.take(64).read_to_end(&mut start)?;
    Ok(String::from_utf8_lossy(&start).into_owned())
}

/// Deletes the page and the tables that a report wrote.
pub(crate) fn remove(folder: &Path) -> Result<()> {
    let tables = table_files(folder)
        .into_iter()
        .filter(|file| file.is_ours)
        .map(|file| file.path);
    for path in tables.chain([folder.join(PAGE)]) {
        match std::fs::remove_file(&path) {
            Err(cause) if cause.kind() != ErrorKind::NotFound => return Err(StoreError::write(&path, cause).into()),
            _ => {}
        }
    }
    Ok(())
}
