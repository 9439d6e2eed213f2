//! The recordings of a participant's drives, which are kept in a folder beside their record.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{fs, io};

use hairpin_store::{AtomicFile, StoreError, make_folder};

use crate::study::{escape_for_file_name, files_in};

/// Conditions' names may be long, and a file's name cannot.
const MAX_CONDITION_LETTERS: usize = 16;

fn folder_of(record_path: &Path) -> PathBuf {
    record_path.with_extension("recordings")
}

/// Makes the folder, and gives the path for a drive's recording. `number` counts a record's drives from 1.
pub(crate) fn prepare(record_path: &Path, number: usize, condition: &str) -> Result<PathBuf, StoreError> {
    make_folder(&folder_of(record_path))?;
    Ok(path_of(record_path, number, condition))
}

/// Where a drive's recording is, if it was kept.
pub(crate) fn path_of(record_path: &Path, number: usize, condition: &str) -> PathBuf {
    let short_name: String = condition.chars().take(MAX_CONDITION_LETTERS).collect();
    folder_of(record_path).join(format!("{number}-{}.jsonl", escape_for_file_name(&short_name)))
}

/// Copies the finished recordings that one record has and its copy lacks.
pub(crate) fn copy_missing(from_record: &Path, to_record: &Path) -> Result<(), StoreError> {
    let folder = folder_of(to_record);
    for source in files_in(&folder_of(from_record), "jsonl")? {
        let target = folder.join(source.file_name().unwrap_or_default());
        if target.exists() {
            continue;
        }
        make_folder(&folder)?;
        let mut reader = fs::File::open(&source).map_err(|cause| StoreError::Read { path: source, cause })?;
        let mut copy = AtomicFile::create(&target)?;
        io::copy(&mut reader, &mut copy).map_err(|cause| StoreError::write(&target, cause))?;
        copy.commit()?;
    }
    Ok(())
}

/// Deletes all of a participant's recordings, unfinished ones too.
pub(crate) fn erase(record_path: &Path) -> Result<(), StoreError> {
    let folder = folder_of(record_path);
    match fs::remove_dir_all(&folder) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(StoreError::write(&folder, cause)),
        _ => Ok(()),
    }
}
