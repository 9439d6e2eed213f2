//! The files that the page keeps, in the `Disk` of `web/app/disk.js`. A folder exists while it holds a file.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::{MIB, Revision, too_large};
use crate::error::StoreError;

mod page {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen(js_namespace = hairpinDisk)]
    extern "C" {
        pub fn size(path: &str) -> Option<f64>;
        pub fn revision(path: &str) -> Option<f64>;
        pub fn list(folder: &str) -> Vec<String>;
        pub fn read(path: &str) -> Option<Vec<u8>>;
        pub fn write(path: &str, bytes: Vec<u8>);
        pub fn remove(path: &str);
    }
}

pub fn is_file(path: &Path) -> bool {
    revision(path).is_some()
}

pub fn is_folder(path: &Path) -> bool {
    list_folder(path).is_some()
}

pub fn is_taken(path: &Path) -> bool {
    is_file(path) || is_folder(path)
}

pub fn revision(path: &Path) -> Option<Revision> {
    let count = page::revision(&path.to_string_lossy())?;
    Some(Revision(count as u128, 0))
}

pub fn list_folder(folder: &Path) -> Option<Vec<PathBuf>> {
    let names = page::list(&folder.to_string_lossy());
    (!names.is_empty()).then(|| names.iter().map(|name| folder.join(name)).collect())
}

pub fn delete(path: &Path) -> io::Result<()> {
    if !is_taken(path) {
        return Err(not_found());
    }
    page::remove(&path.to_string_lossy());
    Ok(())
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let bytes = page::read(&from.to_string_lossy()).ok_or_else(not_found)?;
    page::write(&to.to_string_lossy(), bytes);
    delete(from)
}

pub fn make_folders(_: &Path) -> io::Result<()> {
    Ok(())
}

/// The page stores the file a moment later, and tells the player itself if it cannot.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    page::write(&path.to_string_lossy(), bytes.into());
    Ok(())
}

pub fn read(path: &Path, max_mib: u64) -> io::Result<Vec<u8>> {
    let path = path.to_string_lossy();
    let size_bytes = page::size(&path).ok_or_else(not_found)?;
    if size_bytes > (max_mib * MIB) as f64 {
        return Err(too_large(max_mib, "this kind of file"));
    }
    page::read(&path).ok_or_else(not_found)
}

fn not_found() -> io::Error {
    io::Error::new(ErrorKind::NotFound, "there is no such file")
}
