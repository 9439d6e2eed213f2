//! The names of the report's files. A file that a researcher wrote is never replaced or deleted.

use std::collections::BTreeMap;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use hairpin_store::StoreError;

use super::columns::{self, Table};
use super::script;
use crate::error::{Result, refuse};

pub(super) const PAGE: &str = "report.html";
/// What is put before the name of one of our files, if the researcher has a file of that name.
const SPARE_PREFIX: &str = "report-";
/// A table is known by this many of its first columns, which every release has written alike.
const KNOWN_COLUMNS: usize = 3;
/// More than the longest script.
const MAX_READ_BYTES: u64 = 1 << 20;

/// Who wrote the file of some name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    Nobody,
    Report,
    Researcher,
}

/// Where each of the report's files is written.
pub(super) struct Files {
    folder: PathBuf,
    /// The names that are used in place of those that are taken.
    spare_names: BTreeMap<&'static str, String>,
}

impl Files {
    pub fn choose(folder: &Path) -> Result<Self> {
        let mut spare_names: BTreeMap<&'static str, String> = BTreeMap::new();
        for name in columns::TABLES
            .map(|table| table.file)
            .into_iter()
            .chain([script::FILE])
        {
            let spare_name = format!("{SPARE_PREFIX}{name}");
            let spare_path = folder.join(&spare_name);
            match (author(&folder.join(name), name), author(&spare_path, name)) {
                (Author::Researcher, Author::Researcher) => {
                    return refuse(format!(
                        "{} and {spare_name} are both your own, and a report would replace one; rename either",
                        folder.join(name).display()
                    ));
                }
                (Author::Researcher, _) => {
                    spare_names.insert(name, spare_name);
                }
                // The usual name is free again, and an outdated copy would mislead.
                (_, Author::Report) => delete(&spare_path)?,
                _ => {}
            }
        }
        Ok(Self {
            folder: folder.into(),
            spare_names,
        })
    }

    pub fn name(&self, usual_name: &'static str) -> &str {
        self.spare_names.get(usual_name).map_or(usual_name, String::as_str)
    }

    pub fn path(&self, usual_name: &'static str) -> PathBuf {
        self.folder.join(self.name(usual_name))
    }

    pub fn notes(&self) -> Vec<String> {
        let note = |(usual, spare): (&&str, &String)| {
            format!("{usual} is your own file and is left as it is. The report's is {spare}.")
        };
        self.spare_names.iter().map(note).collect()
    }
}

/// Who wrote the file at `path`, which is where the report's file of `usual_name` might be.
fn author(path: &Path, usual_name: &str) -> Author {
    let start = match read_start(path) {
        Ok(start) => start,
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Author::Nobody,
        Err(_) => return Author::Researcher,
    };
    let is_ours = match columns::TABLES.iter().find(|table| table.file == usual_name) {
        Some(table) => begins_as(table, &start),
        None => script::is_unedited(&start),
    };
    if is_ours { Author::Report } else { Author::Researcher }
}

fn begins_as(table: &Table, text: &str) -> bool {
    let header = text.trim_start_matches('\u{feff}').split([',', ';']);
    let names = table.columns.iter().map(|(name, _)| *name);
    header.take(KNOWN_COLUMNS).eq(names.take(KNOWN_COLUMNS))
}

fn read_start(path: &Path) -> std::io::Result<String> {
    let mut start: Vec<u8> = Vec::new();
    std::fs::File::open(path)?
        .take(MAX_READ_BYTES)
        .read_to_end(&mut start)?;
    Ok(String::from_utf8_lossy(&start).into_owned())
}

fn delete(path: &Path) -> Result<()> {
    match std::fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(StoreError::write(path, cause).into()),
        _ => Ok(()),
    }
}

/// Deletes the page and the tables that a report wrote. The R script holds no data, and stays.
pub(crate) fn remove(folder: &Path) -> Result<()> {
    for table in columns::TABLES {
        for prefix in ["", SPARE_PREFIX] {
            let path = folder.join(format!("{prefix}{}", table.file));
            if author(&path, table.file) == Author::Report {
                delete(&path)?;
            }
        }
    }
    delete(&folder.join(PAGE))
}
