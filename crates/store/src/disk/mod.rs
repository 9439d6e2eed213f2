//! The few things that are asked of a file system. A browser has none, so there the page keeps the files.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod native;

use std::io;
use std::path::{Path, PathBuf};

#[cfg(target_family = "wasm")]
use browser as system;
#[cfg(not(target_family = "wasm"))]
use native as system;
pub(crate) use system::{make_folders, read, rename, write};

use crate::error::StoreError;

const MIB: u64 = 1 << 20;

/// Tells one content of a file from the next. It means nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Revision(u128, u64);

/// Whether there is a regular file at this path.
pub fn is_file(path: &Path) -> bool {
    system::is_file(path)
}

/// Whether there is a folder at this path.
pub fn is_folder(path: &Path) -> bool {
    system::is_folder(path)
}

/// Whether anything has this path. A link counts even if it leads nowhere.
pub fn is_taken(path: &Path) -> bool {
    system::is_taken(path)
}

/// The revision of a file, if it is there.
pub fn revision(path: &Path) -> Option<Revision> {
    system::revision(path)
}

/// The files and folders that a folder holds, sorted. It is `None` if the path is no folder that can be read.
pub fn list_folder(folder: &Path) -> Option<Vec<PathBuf>> {
    let mut inside = system::list_folder(folder)?;
    inside.sort();
    Some(inside)
}

/// Deletes a file, or a folder with all that it holds.
pub fn delete(path: &Path) -> Result<(), StoreError> {
    system::delete(path).map_err(|cause| StoreError::write(path, cause))
}

fn too_large(max_mib: u64, kind: &str) -> io::Error {
    let cause = format!("it is over {max_mib} MiB, the limit for {kind}");
    io::Error::new(io::ErrorKind::FileTooLarge, cause)
}
