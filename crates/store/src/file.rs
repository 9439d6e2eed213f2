//! Reading a file whole, up to a limit that suits its kind.

use std::path::Path;

use crate::disk;
use crate::error::StoreError;
use crate::text::decode_text;

/// Files that people type are a few kilobytes, and parsing TOML can take a hundred times their size in memory.
const MAX_TYPED_MIB: u64 = 1;
/// An imported file of this size holds 200 km of road with a point every half metre.
const MAX_IMPORTED_MIB: u64 = 32;
/// A logger writes up to 500 bytes a row, and 180,000 rows in two hours.
const MAX_LOGGED_MIB: u64 = 96;
const MAX_OWN_MIB: u64 = 1024;

/// Reads a file that Hairpin wrote, of up to 1 GiB, as [`decode_text`] does.
pub fn read_text(path: &Path) -> Result<String, StoreError> {
    decode_text(path, read_up_to(path, MAX_OWN_MIB)?)
}

/// Reads a file that may be the draft of a [`PartialFile`](crate::PartialFile), as [`read_text`] does. Zero bytes at
/// its end, which a power cut can leave there, are dropped.
pub fn read_partial_text(path: &Path) -> Result<String, StoreError> {
    let mut bytes = read_up_to(path, MAX_OWN_MIB)?;
    // A draft is UTF-8. In UTF-16, which an editor may have saved, zero bytes are part of the text.
    if bytes.starts_with(b"{\"") {
        let end = bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        bytes.truncate(end);
    }
    decode_text(path, bytes)
}

/// Reads a file that a person typed, such as tuning or a plan, of up to 1 MiB. An empty one is refused.
pub fn read_typed(path: &Path) -> Result<String, StoreError> {
    let text = decode_text(path, read_up_to(path, MAX_TYPED_MIB)?)?;
    if text.trim().is_empty() {
        Err(StoreError::invalid(path, Some(1), "the file is empty"))
    } else {
        Ok(text)
    }
}

/// Reads a track or a table from another program, of up to 32 MiB.
pub fn read_imported(path: &Path) -> Result<String, StoreError> {
    decode_text(path, read_imported_bytes(path)?)
}

/// Reads a file that may be a logger's session, of up to 96 MiB.
pub fn read_logged(path: &Path) -> Result<String, StoreError> {
    decode_text(path, read_logged_bytes(path)?)
}

/// Does what [`read_logged`] does, without decoding the file.
pub fn read_logged_bytes(path: &Path) -> Result<Vec<u8>, StoreError> {
    read_up_to(path, MAX_LOGGED_MIB)
}

/// Reads a file from another program, of up to 32 MiB, without decoding it.
pub fn read_imported_bytes(path: &Path) -> Result<Vec<u8>, StoreError> {
    read_up_to(path, MAX_IMPORTED_MIB)
}

fn read_up_to(path: &Path, max_mib: u64) -> Result<Vec<u8>, StoreError> {
    disk::read(path, max_mib).map_err(|cause| StoreError::Read {
        path: path.into(),
        cause,
    })
}
