//! Packs the player's files, one a step.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hairpin_store::{is_file, list_folder, read_imported_bytes, write_atomically};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::item::LOGBOOKS_FOLDER;
use crate::game::platform::jobs::{Progress, Work};
use crate::game::platform::storage::Storage;

pub struct Export {
    home: PathBuf,
    files: Vec<PathBuf>,
    packed_count: usize,
    archive: Option<ZipWriter<Cursor<Vec<u8>>>>,
    path: PathBuf,
}

impl Export {
    pub fn new(storage: &Storage) -> Result<Self> {
        let home = storage.path("")?;
        let logbooks = list_folder(&home.join(LOGBOOKS_FOLDER)).unwrap_or_default();
        let mut files: Vec<PathBuf> = vec![home.join("settings.json"), home.join("profiles.json")];
        files.extend(logbooks.iter().map(|folder| folder.join("logbook.json")));
        files.extend(storage.circuits());
        files.retain(|path| is_file(path));
        ensure!(!files.is_empty(), "Nothing has been saved yet.");
        Ok(Self {
            home,
            files,
            packed_count: 0,
            archive: Some(ZipWriter::new(Cursor::default())),
            path: storage.export_path("hairpin-data", "zip")?,
        })
    }

    /// Where the archive is, once the work has ended.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Work for Export {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        let mut archive = self.archive.take().context("the export has ended")?;
        let Some(file) = self.files.get(self.packed_count) else {
            write_atomically(&self.path, archive.finish()?.get_ref())?;
            return Ok(Progress::Done);
        };
        archive.start_file_from_path(file.strip_prefix(&self.home)?, SimpleFileOptions::default())?;
        archive.write_all(&read_imported_bytes(file)?)?;
        self.archive = Some(archive);
        self.packed_count += 1;
        Ok(Progress::Working(self.packed_count as f32 / self.files.len() as f32))
    }
}
