//! A participant's file: one JSON object a line, only ever added to, and synced before anything moves on.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use hairpin_drive::PHYSICS_VERSION;
use hairpin_store::{StoreError, check_version, create_atomically};
use serde::Serialize;

use crate::record::{Event, Header, Origin, Record, Slot};

const FORMAT: &str = "hairpin-participant";
const VERSION: u32 = 2;
pub(crate) const HAIRPIN_VERSION: &str = env!("CARGO_PKG_VERSION");

/// A record that is open for writing. No other journal of the same file can be open, but the file can be read.
#[derive(Debug)]
pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    /// The number of bytes in the file's whole lines.
    length: u64,
    pub record: Record,
}

impl Header {
    pub fn new(id: &str, origin: Origin, protocol_hash: &str, seed: u64, slots: Vec<Slot>) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            id: id.into(),
            origin,
            protocol_hash: protocol_hash.into(),
            hairpin_version: HAIRPIN_VERSION.into(),
            physics_version: PHYSICS_VERSION,
            seed,
            slots,
        }
    }
}

/// A header or an event as one line of JSON, with its line end.
pub(crate) fn line(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec(value).expect("records have only text keys");
    bytes.push(b'\n');
    bytes
}

/// Writes a whole record at once. It fails if the file exists.
pub(crate) fn create(path: &Path, header: &Header, events: &[Event]) -> Result<(), StoreError> {
    let mut bytes = line(header);
    bytes.extend(events.iter().flat_map(line));
    create_atomically(path, &bytes)
}

/// The file's whole lines. What follows the last line end was cut off by a crash, and so never confirmed.
pub(crate) fn read_lines(path: &Path) -> Result<Vec<u8>, StoreError> {
    fs::read(path).map(whole_lines).map_err(|cause| StoreError::Read {
        path: path.into(),
        cause,
    })
}

fn whole_lines(mut bytes: Vec<u8>) -> Vec<u8> {
    let end = bytes.iter().rposition(|byte| *byte == b'\n').map_or(0, |last| last + 1);
    // An editor may have dropped only the line end.
    if serde_json::from_slice::<serde::de::IgnoredAny>(&bytes[end..]).is_ok() {
        bytes.push(b'\n');
    } else {
        bytes.truncate(end);
    }
    bytes
}

pub(crate) fn parse(path: &Path, bytes: &[u8]) -> Result<Record, StoreError> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let mut lines = (1..)
        .zip(bytes.split(|byte| *byte == b'\n'))
        .filter(|(_, line)| !line.trim_ascii().is_empty());
    let first = lines.next().map_or(&[][..], |(_, line)| line);
    let format_header = hairpin_store::Header::from_first_line(first);
    let Some(version) = format_header.and_then(|header| header.version_of(FORMAT)) else {
        return Err(StoreError::invalid(path, Some(1), "this is not a participant's record"));
    };
    check_version(path, "participant record", version, VERSION)?;
    let damaged = |number: usize, error: serde_json::Error| {
        StoreError::invalid(
            path,
            Some(number),
            error.to_string().replace(" at line 1 column ", " at column "),
        )
    };
    let mut record = Record::new(serde_json::from_slice(first).map_err(|error| damaged(1, error))?);
    for (number, line) in lines {
        record.apply(serde_json::from_slice(line).map_err(|error| damaged(number, error))?);
    }
    Ok(record)
}

pub(crate) fn read(path: &Path) -> Result<Record, StoreError> {
    parse(path, &read_lines(path)?)
}

fn already_open() -> io::Error {
    io::Error::other("another copy of Hairpin has this participant open")
}

/// Opens a file so that nothing else can open it in this way, though anything can still read it.
#[cfg(not(windows))]
fn open_as_only_writer(path: &Path) -> io::Result<File> {
    let file = File::options().read(true).write(true).open(path)?;
    // Some network drives cannot lock at all, which is no reason to stop.
    if let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
        return Err(already_open());
    }
    Ok(file)
}

/// Opens a file so that nothing else can write it. A lock would not do, since on Windows it keeps readers out too.
#[cfg(windows)]
fn open_as_only_writer(path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_SHARE_READ: u32 = 1;
    const FILE_SHARE_DELETE: u32 = 4;
    const ERROR_SHARING_VIOLATION: i32 = 32;

    match File::options()
        .read(true)
        .write(true)
        .share_mode(FILE_SHARE_READ | FILE_SHARE_DELETE)
        .open(path)
    {
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Err(already_open()),
        opened => opened,
    }
}

impl Journal {
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        let (journal, _) = Self::open_with_lines(path)?;
        Ok(journal)
    }

    /// Opens a record, and also gives the whole lines that it was read from.
    pub fn open_with_lines(path: &Path) -> Result<(Self, Vec<u8>), StoreError> {
        let failed = |cause: io::Error| StoreError::write(path, cause);
        let mut file = open_as_only_writer(path).map_err(failed)?;
        let mut bytes: Vec<u8> = Vec::new();
        let stored_length = file.read_to_end(&mut bytes).map_err(failed)?;
        let bytes = whole_lines(bytes);
        let record = parse(path, &bytes)?;
        if bytes.len() > stored_length {
            file.write_all(b"\n").map_err(failed)?;
        }
        let journal = Self {
            path: path.into(),
            file,
            length: bytes.len() as u64,
            record,
        };
        Ok((journal, bytes))
    }

    /// Adds events to the record, and returns once they are on the disk.
    pub fn append(&mut self, events: Vec<Event>) -> Result<(), StoreError> {
        let bytes: Vec<u8> = events.iter().flat_map(line).collect();
        self.write(&bytes)
            .map_err(|cause| StoreError::write(&self.path, cause))?;
        self.length += bytes.len() as u64;
        for event in events {
            self.record.apply(event);
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        // A file that has been moved away would swallow answers without a word.
        if fs::metadata(&self.path)?.len() < self.length {
            return Err(io::Error::other("another program has changed it"));
        }
        // Drops what a crash or a full disk left of a line.
        self.file.set_len(self.length)?;
        self.file.seek(io::SeekFrom::End(0))?;
        self.file.write_all(bytes)?;
        self.file.sync_data()
    }
}
