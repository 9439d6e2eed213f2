//! The operating system's files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use super::{MIB, Revision, too_large};
use crate::atomic::AtomicFile;
use crate::error::StoreError;

/// A pipe or a device has no size to ask for, and may never end.
const MAX_STREAM_MIB: u64 = 32;

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

pub fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

pub fn revision(path: &Path) -> Option<Revision> {
    let metadata = path.metadata().ok()?;
    let age = metadata.modified().ok()?.duration_since(UNIX_EPOCH).unwrap_or_default();
    Some(Revision(age.as_nanos(), metadata.len()))
}

pub fn list_folder(folder: &Path) -> Option<Vec<PathBuf>> {
    let entries = folder.read_dir().ok()?;
    Some(entries.flatten().map(|entry| entry.path()).collect())
}

pub fn delete(path: &Path) -> io::Result<()> {
    if path.symlink_metadata()?.is_dir() {
        fs::remove_dir_all(path)
    } else {
        fs::remove_file(path)
    }
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)
}

pub fn make_folders(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    let mut file = AtomicFile::create(path)?;
    file.write_all(bytes).map_err(|cause| StoreError::write(path, cause))?;
    file.commit()
}

pub fn read(path: &Path, max_mib: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    let (max_mib, kind) = if metadata.is_file() {
        (max_mib, "this kind of file")
    } else {
        (max_mib.min(MAX_STREAM_MIB), "a pipe or a device")
    };
    let max_bytes = max_mib * MIB;
    if metadata.is_file() && metadata.len() > max_bytes {
        return Err(too_large(max_mib, kind));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len().min(max_bytes) as usize)?;
    file.take(max_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_bytes {
        Err(too_large(max_mib, kind))
    } else {
        Ok(bytes)
    }
}
