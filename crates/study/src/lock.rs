//! Keeps two copies of Hairpin from changing one record at once.
//!
//! The lock is on an empty file beside the record. On Windows and SMB, a lock on the record would keep readers out too.

use std::fs::{File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use hairpin_store::StoreError;

/// Another program takes a lock for an instant to see whether it is free, so one refusal proves nothing.
const TRIES: u32 = 5;
const PAUSE: Duration = Duration::from_millis(20);

/// The sole right to change something. It ends when this is dropped, or when the program dies.
#[derive(Debug)]
pub(crate) struct Lock {
    _file: File,
}

impl Lock {
    /// Takes the lock of a record. It fails if another program holds it.
    pub fn take(record_path: &Path) -> Result<Self, StoreError> {
        let file = open_lock_file(record_path)?;
        for _ in 0..TRIES {
            // Some network drives cannot lock at all, which is no reason to stop.
            if !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
                return Ok(Self { _file: file });
            }
            std::thread::sleep(PAUSE);
        }
        let cause = io::Error::other("another copy of Hairpin has this participant open");
        Err(StoreError::write(record_path, cause))
    }

    /// Takes a lock that is only ever held briefly, and waits for it if need be.
    pub fn wait_for(guarded_path: &Path) -> Result<Self, StoreError> {
        let file = open_lock_file(guarded_path)?;
        // As above, a drive that cannot lock is used without.
        let _ = file.lock();
        Ok(Self { _file: file })
    }

    /// Whether some program, this one included, holds the lock of a record.
    pub fn is_held(record_path: &Path) -> bool {
        let file = File::open(lock_path(record_path));
        file.is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}

fn lock_folder(guarded_path: &Path) -> PathBuf {
    guarded_path.with_file_name(".locks")
}

fn lock_path(guarded_path: &Path) -> PathBuf {
    let name = guarded_path.file_stem().unwrap_or_default();
    lock_folder(guarded_path).join(name).with_extension("lock")
}

fn open_lock_file(guarded_path: &Path) -> Result<File, StoreError> {
    let failed = |cause: io::Error| StoreError::write(guarded_path, cause);
    match std::fs::create_dir(lock_folder(guarded_path)) {
        Err(cause) if cause.kind() != io::ErrorKind::AlreadyExists => return Err(failed(cause)),
        _ => {}
    }
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    options.open(lock_path(guarded_path)).map_err(failed)
}
