//! Writing a file so that it is whole or absent, whenever the program stops.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

use crate::disk;
use crate::error::StoreError;
use crate::sync::sync_to_disk;

/// Replaces a file so that a crash leaves either the old content or the new. A read-only file is refused.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    disk::write(path, bytes)
}

/// Writes a new file whole or not at all. It fails if the name is taken.
pub fn create_atomically(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    let mut file = AtomicFile::with_draft(path, create_hidden_draft)?;
    file.write_all(bytes).map_err(|cause| StoreError::write(path, cause))?;
    file.finish(false)
}

/// Makes a folder, and those above it, unless it is there.
pub fn make_folder(folder: &Path) -> Result<(), StoreError> {
    disk::make_folders(folder).map_err(|cause| match folder.ancestors().find(|above| above.is_file()) {
        Some(file) => StoreError::write(
            folder,
            io::Error::other(format!("{} is a file, not a folder", file.display())),
        ),
        None => StoreError::write(folder, cause),
    })
}

/// Refuses a file that is marked read-only. A rename would replace it all the same, as it asks only the folder.
pub(crate) fn check_not_read_only(path: &Path) -> Result<(), StoreError> {
    let is_read_only = fs::metadata(path).is_ok_and(|metadata| metadata.is_file() && metadata.permissions().readonly());
    if is_read_only {
        let cause = "it is read-only; make it writable, or choose another name";
        return Err(StoreError::write(
            path,
            io::Error::new(io::ErrorKind::PermissionDenied, cause),
        ));
    }
    Ok(())
}

/// Makes an empty file beside the target that it is given.
type CreateDraft = fn(&Path) -> io::Result<NamedTempFile>;

/// A buffered file that takes its name only when committed. Dropping it leaves nothing behind.
#[derive(Debug)]
pub struct AtomicFile {
    path: PathBuf,
    /// `path` with links followed, so that a link is written through and not replaced.
    target: PathBuf,
    draft: BufWriter<NamedTempFile>,
}

impl AtomicFile {
    /// Starts a file. A path that cannot be written fails here, before any long work.
    pub fn create(path: &Path) -> Result<Self, StoreError> {
        check_not_read_only(path)?;
        Self::with_draft(path, create_hidden_draft)
    }

    pub(crate) fn with_draft(path: &Path, create_draft: CreateDraft) -> Result<Self, StoreError> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let draft = draft_for(&target, create_draft).map_err(|cause| StoreError::write(path, cause))?;
        Ok(Self {
            path: path.into(),
            target,
            draft: BufWriter::new(draft),
        })
    }

    pub(crate) fn draft(&mut self) -> &mut NamedTempFile {
        self.draft.get_mut()
    }

    /// The path that was asked for.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Syncs the content to disk and gives it its name.
    pub fn commit(self) -> Result<(), StoreError> {
        self.finish(true)
    }

    fn finish(self, may_replace: bool) -> Result<(), StoreError> {
        let failed = |cause: io::Error| StoreError::write(&self.path, cause);
        let draft = self.draft.into_inner().map_err(|error| failed(error.into_error()))?;
        sync_to_disk(draft.as_file()).map_err(failed)?;
        let named = if may_replace {
            draft.persist(&self.target)
        } else {
            draft.persist_noclobber(&self.target)
        };
        named.map_err(|error| failed(error.error))?;
        // Makes the rename durable. Not every system can sync a folder, and the file is whole either way.
        let _ = fs::File::open(folder_of(&self.target)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Makes a temporary file beside the target, since a rename is atomic only within one file system.
fn draft_for(target: &Path, create_draft: CreateDraft) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if target.is_dir() || target.file_name().is_none() || target.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::new(
            io::ErrorKind::IsADirectory,
            "it is a folder; give a file name",
        ));
    }
    // A rename would replace a device or a pipe instead of writing to it.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
    }
    let folder = folder_of(target);
    if !folder.is_dir() {
        return Err(io::Error::new(
            io::ErrorKind::NotFound,
            format!("there is no folder {}", folder.display()),
        ));
    }
    let draft = create_draft(target)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    Ok(draft)
}

fn create_hidden_draft(target: &Path) -> io::Result<NamedTempFile> {
    // Opened here because tempfile's own files are private (0600), whatever the umask.
    Builder::new()
        .prefix(".hairpin-")
        .suffix(".part")
        .make_in(folder_of(target), |path| fs::File::create_new(path))
}
