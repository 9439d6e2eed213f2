//! A file that is written over a long time, and of which a crash must not lose what has been written.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use tempfile::{NamedTempFile, TempPath};

use crate::atomic::{AtomicFile, check_not_read_only};
use crate::error::StoreError;
use crate::sync::sync_to_disk;

const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// Like an [`AtomicFile`], but its draft is `NAME.partial`, which stays unless it is committed or discarded.
#[derive(Debug)]
pub struct PartialFile {
    file: AtomicFile,
    last_sync: Instant,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

// The thread only syncs a copy of the handle, so a panic can leave nothing half changed.
impl UnwindSafe for PartialFile {}
impl RefUnwindSafe for PartialFile {}

impl PartialFile {
    /// Starts a file. If an earlier crash left `NAME.partial`, the draft is `NAME.2.partial`, and so on.
    pub fn create(path: &Path) -> Result<Self, StoreError> {
        check_not_read_only(path)?;
        let file = AtomicFile::with_draft(path, create_draft)?;
        Ok(Self {
            file,
            last_sync: Instant::now(),
            syncing: None,
        })
    }

    /// The path that was asked for.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Hands what has been written to the system, so that it outlives this process. At most once a second it is also
    /// sent to the disk, against a power cut. That is done on another thread, since it can take longer than a frame.
    pub fn save(&mut self) -> Result<(), StoreError> {
        self.flush()
            .and_then(|()| self.sync_if_due())
            .map_err(|cause| StoreError::write(self.path(), cause))
    }

    fn sync_if_due(&mut self) -> io::Result<()> {
        if let Some(finished) = self.syncing.take_if(|thread| thread.is_finished()) {
            finished
                .join()
                .map_err(|_| io::Error::other("the thread that syncs it has died"))??;
        }
        if self.syncing.is_none() && self.last_sync.elapsed() >= SYNC_INTERVAL {
            let file = self.file.draft().as_file().try_clone()?;
            self.syncing = Some(thread::Builder::new().spawn(move || sync_to_disk(&file))?);
            self.last_sync = Instant::now();
        }
        Ok(())
    }

    /// Syncs the content to disk and gives it its name. If that fails, the draft stays.
    pub fn commit(self) -> Result<(), StoreError> {
        self.file.commit()
    }

    /// Deletes the draft.
    pub fn discard(mut self) {
        self.file.draft().disable_cleanup(false);
    }
}

impl Write for PartialFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn create_draft(target: &Path) -> io::Result<NamedTempFile> {
    for number in 1..u32::MAX {
        let path = draft_path(target, number);
        match File::create_new(&path) {
            Ok(file) => {
                let mut draft = NamedTempFile::from_parts(file, TempPath::try_from_path(path)?);
                draft.disable_cleanup(true);
                return Ok(draft);
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(error),
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}

fn draft_path(target: &Path, number: u32) -> PathBuf {
    let mut name = target.as_os_str().to_owned();
    if number > 1 {
        name.push(format!(".{number}"));
    }
    name.push(".partial");
    name.into()
}
