//! A participant's file: one JSON object a line, only ever added to, and synced before anything moves on.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use hairpin_drive::PHYSICS_VERSION;
use hairpin_store::{StoreError, check_version, create_atomically};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::appender::Appender;
use crate::ids::draw_identity;
use crate::lock::Lock;
use crate::record::{Event, Header, Origin, Record, Slot};
use crate::text::composed;

const FORMAT: &str = "hairpin-participant";
const VERSION: u32 = 3;
/// The first version in which every person has an identity.
pub(crate) const IDENTITY_VERSION: u32 = 3;
pub(crate) const HAIRPIN_VERSION: &str = env!("CARGO_PKG_VERSION");

/// A record that is open for writing. No other journal of the same file can be open, but the file can be read.
#[derive(Debug)]
pub(crate) struct Journal {
    pub path: PathBuf,
    pub record: Record,
    appender: Appender,
    /// Fields are dropped in order, so the lock outlasts the last write.
    _lock: Lock,
}

/// A record as its file has it, line by line.
pub(crate) struct Lines {
    pub header: Header,
    pub after_header: Vec<Line>,
}

pub(crate) struct Line {
    pub event: Event,
    /// The event as it was written, without the line end.
    pub bytes: Vec<u8>,
}

impl Header {
    /// The header of a new record. A person gets a new identity; a simulated participant follows from the seed alone.
    pub fn new(id: &str, origin: Origin, protocol_hash: &str, seed: u64, slots: Vec<Slot>) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            id: composed(id),
            identity: (origin != Origin::Simulated).then(draw_identity),
            fingerprint: None,
            origin,
            protocol_hash: protocol_hash.into(),
            hairpin_version: HAIRPIN_VERSION.into(),
            physics_version: PHYSICS_VERSION,
            seed,
            slots,
            access: None,
            browser: None,
        }
    }

    /// The header that takes the place of an erased record.
    pub fn trace(id: &str, identity: Option<String>, seed: u64) -> Self {
        Self {
            id: id.into(),
            identity,
            ..Self::new(id, Origin::Withdrawn, "", seed, Vec::new())
        }
    }
}

impl Lines {
    pub fn read(path: &Path) -> Result<Self, StoreError> {
        let bytes = read_whole_lines(path)?;
        let mut lines = Self::without_events(parse_header(path, &bytes)?);
        for (number, line) in numbered_lines(&bytes).skip(1) {
            lines.after_header.push(Line {
                event: parse_line(path, number, line)?,
                bytes: line.into(),
            });
        }
        Ok(lines)
    }

    pub fn without_events(header: Header) -> Self {
        Self {
            header,
            after_header: Vec::new(),
        }
    }

    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.after_header.iter().map(|line| &line.event)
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
fn read_whole_lines(path: &Path) -> Result<Vec<u8>, StoreError> {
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

/// The lines that are not blank, each with its number from 1.
fn numbered_lines(bytes: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let lines = bytes.split(|byte| *byte == b'\n').map(<[u8]>::trim_ascii_end);
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}

fn parse_line<T: DeserializeOwned>(path: &Path, number: usize, line: &[u8]) -> Result<T, StoreError> {
    serde_json::from_slice(line).map_err(|error| {
        let cause = error.to_string().replace(" at line 1 column ", " at column ");
        StoreError::invalid(path, Some(number), cause)
    })
}

fn parse_header(path: &Path, bytes: &[u8]) -> Result<Header, StoreError> {
    let first = numbered_lines(bytes).next().map_or(&[][..], |(_, line)| line);
    let format_header = hairpin_store::Header::from_first_line(first);
    let Some(version) = format_header.and_then(|header| header.version_of(FORMAT)) else {
        return Err(StoreError::invalid(path, Some(1), "this is not a participant's record"));
    };
    check_version(path, "participant record", version, VERSION)?;
    parse_line(path, 1, first)
}

fn parse(path: &Path, bytes: &[u8]) -> Result<Record, StoreError> {
    let mut record = Record::new(parse_header(path, bytes)?);
    for (number, line) in numbered_lines(bytes).skip(1) {
        record.apply(parse_line(path, number, line)?);
    }
    Ok(record)
}

pub(crate) fn read(path: &Path) -> Result<Record, StoreError> {
    parse(path, &read_whole_lines(path)?)
}

/// Reads a record's first line, whatever is wrong with the others.
pub(crate) fn read_header(path: &Path) -> Result<Header, StoreError> {
    parse_header(path, &read_whole_lines(path)?)
}

impl Journal {
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        let failed = |cause: io::Error| StoreError::write(path, cause);
        // The lock comes first, since its holder may replace the file.
        let lock = Lock::take(path)?;
        let mut file = File::options().read(true).write(true).open(path).map_err(failed)?;
        let mut bytes: Vec<u8> = Vec::new();
        let stored_length = file.read_to_end(&mut bytes).map_err(failed)?;
        let bytes = whole_lines(bytes);
        let record = parse(path, &bytes)?;
        if bytes.len() > stored_length {
            file.write_all(b"\n").map_err(failed)?;
        }
        Ok(Self {
            path: path.into(),
            record,
            appender: Appender::new(path.into(), file, bytes.len() as u64),
            _lock: lock,
        })
    }

    /// Adds events to the record, and returns once they are on the disk.
    pub fn append(&mut self, events: Vec<Event>) -> Result<(), StoreError> {
        let bytes: Vec<u8> = events.iter().flat_map(line).collect();
        let written = self.appender.write(&bytes);
        written.map_err(|cause| StoreError::write(&self.path, cause))?;
        for event in events {
            self.record.apply(event);
        }
        Ok(())
    }

    /// Adds an event to the record, and returns while another thread takes it to the disk.
    pub fn queue(&mut self, event: Event) -> Result<(), StoreError> {
        let queued = self.appender.queue(line(&event));
        queued.map_err(|cause| StoreError::write(&self.path, cause))?;
        self.record.apply(event);
        Ok(())
    }

    /// Returns once every queued event is on the disk.
    pub fn flush(&mut self) -> Result<(), StoreError> {
        self.appender
            .flush()
            .map_err(|cause| StoreError::write(&self.path, cause))
    }
}
