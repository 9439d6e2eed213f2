//! Sending a file's content to the disk, as far as its file system can.

use std::fs::File;
use std::io::{self, ErrorKind};

/// Waits until the file's content is on the disk.
///
/// Some network drives cannot promise that, as under macOS over SMB. They hold the content all the same, so there it
/// is no error.
pub fn sync_to_disk(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if is_unsupported(&error) => {}
        synced => return synced,
    }
    match file.sync_data() {
        Err(error) if is_unsupported(&error) => Ok(()),
        synced => synced,
    }
}

fn is_unsupported(error: &io::Error) -> bool {
    // `ENOTSUP` and `ENOTTY` of macOS, for which Rust has no kind.
    const APPLE_CODES: [i32; 2] = [45, 25];
    let is_apple_code = error.raw_os_error().is_some_and(|code| APPLE_CODES.contains(&code));
    let has_kind = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput);
    has_kind || (cfg!(target_vendor = "apple") && is_apple_code)
}
