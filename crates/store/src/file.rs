//! Reading a file whole, up to a limit that suits its kind.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{StoreError, decode_text};

const MIB: u64 = 1 << 20;
/// Real ones are a few kilobytes, and parsing TOML can take a hundred times its size in memory.
const MOST_TYPED_MIB: u64 = 1;
/// Holds 200 km of road with a point every half metre.
const MOST_IMPORTED_MIB: u64 = 32;
const MOST_OWN_MIB: u64 = 1024;

/// Reads a file that Hairpin wrote, of up to 1 GiB, as [`decode_text`] does.
pub fn read_text(path: &Path) -> Result<String, StoreError> {
    decode_text(path, read_up_to(path, MOST_OWN_MIB)?)
}

/// The same for a file that may be a [`PartialFile`](crate::PartialFile)'s draft, whose end a power cut can fill with
/// zero bytes. They are left out.
pub fn read_partial_text(path: &Path) -> Result<String, StoreError> {
    let mut bytes = read_up_to(path, MOST_OWN_MIB)?;
    // A draft is UTF-8. In UTF-16, which an editor may have saved, zero bytes are part of the text.
    if bytes.starts_with(b"{\"") {
        let end = bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        bytes.truncate(end);
    }
    decode_text(path, bytes)
}

/// Reads a file that a person typed, such as tuning or a plan, of up to 1 MiB. An empty one is refused.
pub fn read_typed(path: &Path) -> Result<String, StoreError> {
    let text = decode_text(path, read_up_to(path, MOST_TYPED_MIB)?)?;
    if text.trim().is_empty() { Err(StoreError::invalid(path, Some(1), "the file is empty")) } else { Ok(text) }
}

/// Reads a track or a table from another program, of up to 32 MiB.
pub fn read_imported(path: &Path) -> Result<String, StoreError> {
    decode_text(path, read_imported_bytes(path)?)
}

/// The same, not yet decoded.
pub fn read_imported_bytes(path: &Path) -> Result<Vec<u8>, StoreError> {
    read_up_to(path, MOST_IMPORTED_MIB)
}

fn read_up_to(path: &Path, most_mib: u64) -> Result<Vec<u8>, StoreError> {
    let read = || {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        // A pipe or a device has no size to ask for, and may never end.
        let (kind, most_mib) = match metadata.is_file() {
            true => ("this kind of file", most_mib),
            false => ("a pipe or a device", most_mib.min(MOST_IMPORTED_MIB)),
        };
        let too_large =
            || io::Error::new(io::ErrorKind::FileTooLarge, format!("it is over {most_mib} MiB, the limit for {kind}"));
        if metadata.is_file() && metadata.len() > most_mib * MIB {
            return Err(too_large());
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(metadata.len().min(most_mib * MIB) as usize)?;
        file.take(most_mib * MIB + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most_mib * MIB { Err(too_large()) } else { Ok(bytes) }
    };
    read().map_err(|cause| StoreError::Read { path: path.into(), cause })
}
