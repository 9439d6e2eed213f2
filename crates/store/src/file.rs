//! Reading a file whole, up to a limit that suits its kind.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::StoreError;
use crate::text::decode_text;

const MIB: u64 = 1 << 20;
/// Files that people type are a few kilobytes, and parsing TOML can take a hundred times their size in memory.
const MAX_TYPED_MIB: u64 = 1;
/// An imported file of this size holds 200 km of road with a point every half metre.
const MAX_IMPORTED_MIB: u64 = 32;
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

/// Reads a file from another program, of up to 32 MiB, without decoding it.
pub fn read_imported_bytes(path: &Path) -> Result<Vec<u8>, StoreError> {
    read_up_to(path, MAX_IMPORTED_MIB)
}

fn read_up_to(path: &Path, max_mib: u64) -> Result<Vec<u8>, StoreError> {
    let bytes = File::open(path).and_then(|file| read_open_file(file, max_mib));
    bytes.map_err(|cause| StoreError::Read {
        path: path.into(),
        cause,
    })
}

fn read_open_file(file: File, max_mib: u64) -> io::Result<Vec<u8>> {
    let metadata = file.metadata()?;
    // A pipe or a device has no size to ask for, and may never end.
    let max_mib = if metadata.is_file() {
        max_mib
    } else {
        max_mib.min(MAX_IMPORTED_MIB)
    };
    let max_bytes = max_mib * MIB;
    let too_large = || {
        let kind = if metadata.is_file() {
            "this kind of file"
        } else {
            "a pipe or a device"
        };
        io::Error::new(
            io::ErrorKind::FileTooLarge,
            format!("it is over {max_mib} MiB, the limit for {kind}"),
        )
    };
    if metadata.is_file() && metadata.len() > max_bytes {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len().min(max_bytes) as usize)?;
    file.take(max_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_bytes {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}
