//! A study's folder: its protocol, and a file for each participant.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use hairpin_store::{AtomicFile, StoreError, make_folder, write_atomically};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Result, refuse};
use crate::ids::check_id;
use crate::journal::{self, Journal};
use crate::lock::Lock;
use crate::order::{self, Peer};
use crate::record::{Header, Origin, Record, Status};
use crate::text::composed;
use crate::{Protocol, Sitting};

pub(crate) const PROTOCOL_FILE: &str = "study.toml";
/// The letters of generated ids. None of them can be misread as another.
const ID_LETTERS: &[u8] = b"ACDFHJKMNPRTUVWXY";
/// Room for a whole sitting, which is asked of the disk before anyone begins.
const RESERVE_BYTES: usize = 256 << 10;

/// A study's folder, with its protocol read and checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study {
    /// The protocol as it is now, which earlier participants may not have had.
    pub protocol: Protocol,
    pub(crate) folder: PathBuf,
}

/// Why a participant who has begun has not finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfinished {
    /// The kiosk was closed, or failed.
    Interrupted,
    /// The participant chose to stop, which ends their consent to go on.
    Stopped,
}

/// A 32-bit seed from any bytes. Every program that reads JSON or CSV keeps a number of that size exactly.
pub(crate) fn seed_of(bytes: &[u8]) -> u64 {
    blake3::hash(bytes)
        .as_bytes()
        .iter()
        .take(4)
        .fold(0, |seed, byte| seed << 8 | u64::from(*byte))
}

/// Text as a part of a file's name that every system accepts. Case is dropped, since some systems ignore it.
pub(crate) fn escape_for_file_name(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' => char::from(byte).to_string(),
        _ => format!("%{byte:02x}"),
    };
    text.to_lowercase().bytes().map(escape).collect()
}

/// The files of a study's participants.
pub(crate) fn record_files(study_folder: &Path) -> Result<Vec<PathBuf>> {
    Ok(files_in(&study_folder.join("data"), "jsonl")?)
}

/// A folder's files with this extension, sorted so that no result depends on the file system.
pub(crate) fn files_in(folder: &Path, extension: &str) -> std::result::Result<Vec<PathBuf>, StoreError> {
    let unreadable = |cause: std::io::Error| StoreError::Read {
        path: folder.into(),
        cause,
    };
    let mut files: Vec<PathBuf> = match folder.read_dir() {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Vec::new(),
        entries => {
            let paths = entries
                .map_err(unreadable)?
                .map(|entry| entry.map(|entry| entry.path()));
            paths.collect::<std::io::Result<_>>().map_err(unreadable)?
        }
    };
    // macOS leaves a hidden twin of each file on a memory stick.
    let is_hidden = |file: &Path| {
        file.file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    };
    files.retain(|file| file.extension().is_some_and(|own| own == extension) && !is_hidden(file));
    files.sort();
    Ok(files)
}

impl Study {
    /// Reads and checks the folder's protocol.
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(PROTOCOL_FILE);
        if folder.is_file() {
            return refuse(format!("{} is a file; give the study's folder", folder.display()));
        }
        if !path.exists() {
            return refuse(format!("there is no {}; `hairpin study new` makes one", path.display()));
        }
        Ok(Self {
            protocol: Protocol::load(&path)?,
            folder: folder.into(),
        })
    }

    /// The study's folder.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The file of an id. Ids that differ only in case, or in the encoding of their accents, have the same file.
    pub(crate) fn path_of(&self, id: &str) -> PathBuf {
        let path_as_spelt = |spelling: &str| {
            let name = format!("id-{}.jsonl", escape_for_file_name(spelling));
            self.folder.join("data").join(name)
        };
        let proper = path_as_spelt(&composed(id));
        if id.is_ascii() {
            return proper;
        }
        // Before version 3, a file was named in whichever encoding its id came.
        let decomposed: String = id.nfd().collect();
        let spellings = [path_as_spelt(id), proper.clone(), path_as_spelt(&decomposed)];
        spellings.into_iter().find(|path| path.exists()).unwrap_or(proper)
    }

    pub(crate) fn existing_path_of(&self, id: &str) -> Result<PathBuf> {
        if !self.is_used(id)? {
            return refuse(format!("there is no participant {id} in {}", self.folder.display()));
        }
        Ok(self.path_of(id))
    }

    /// Whether this record's participant is at a kiosk right now.
    pub(crate) fn is_sitting(&self, record: &Record) -> bool {
        record.status == Status::Unfinished && Lock::is_held(&self.path_of(&record.header.id))
    }

    /// Where the text of the protocol with this hash is stored.
    pub(crate) fn protocol_copy_path(&self, hash: &str) -> PathBuf {
        let short_hash: String = hash.chars().take(12).collect();
        self.folder.join("data").join(format!("protocol-{short_hash}.toml"))
    }

    pub(crate) fn records(&self) -> Result<Vec<Record>> {
        let files = record_files(&self.folder)?;
        let read: Vec<Result<Record>> = files.par_iter().map(|file| self.read_record(file)).collect();
        // Collected in order, so that the same error is given on any number of threads.
        read.into_iter().collect()
    }

    fn read_record(&self, file: &Path) -> Result<Record> {
        let record = journal::read(file)?;
        let id = &record.header.id;
        let proper = self.path_of(id);
        if file != proper {
            return refuse(format!(
                "{} holds participant {id}, whose only file must be {}; move it",
                file.display(),
                proper.display()
            ));
        }
        Ok(record)
    }

    /// Checks that the disk can be written and has room for a sitting, and stores a copy of the protocol.
    pub fn prepare_to_write(&self) -> Result<()> {
        let copy = self.protocol_copy_path(&self.protocol.hash);
        make_folder(&self.folder.join("data"))?;
        let mut probe = AtomicFile::create(&copy)?;
        probe
            .write_all(&vec![0; RESERVE_BYTES])
            .map_err(|cause| StoreError::write(&copy, cause))?;
        drop(probe);
        if !copy.exists() {
            write_atomically(&copy, self.protocol.text.as_bytes())?;
        }
        Ok(())
    }

    /// The ids of those who were interrupted, and can [`resume`](Self::resume). Nobody who is at a kiosk is among them.
    pub fn unfinished(&self, origin: Origin) -> Result<Vec<String>> {
        let mut records = self.records()?;
        records.retain(|record| record.header.origin == origin && record.status == Status::Unfinished);
        records.retain(|record| !self.is_sitting(record));
        Ok(records.into_iter().map(|record| record.header.id).collect())
    }

    /// How many participants of this origin have completed the study.
    pub fn completed(&self, origin: Origin) -> Result<usize> {
        let records = self.records()?;
        Ok(records
            .iter()
            .filter(|record| record.header.origin == origin && record.status == Status::Completed)
            .count())
    }

    /// Whether a record with this id exists. It fails if the text cannot be an id.
    pub fn is_used(&self, id: &str) -> Result<bool> {
        check_id(id).or_else(refuse)?;
        Ok(self.path_of(id).exists())
    }

    /// A new random id, which says nothing of its owner, not even when they came.
    pub fn unused_id(&self, seed: u64) -> String {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        loop {
            let letters: String = (0..3)
                .filter_map(|_| ID_LETTERS.choose(&mut random))
                .map(|&byte| char::from(byte))
                .collect();
            let id = format!("{letters}-{}", random.random_range(1000..10_000));
            if !self.path_of(&id).exists() {
                return id;
            }
        }
    }

    /// The first line of a new record, with drives that are balanced against those of `peers`.
    pub(crate) fn header(&self, id: &str, origin: Origin, run_seed: u64, peers: &[Peer]) -> Header {
        let seed = seed_of(format!("{run_seed} {id}").as_bytes());
        let slots = order::assign(&self.protocol, peers, seed);
        Header::new(id, origin, &self.protocol.hash, seed, slots)
    }

    /// Those of this origin who count in the balance. Whoever stopped or is excluded leaves their place to another.
    fn peers(&self, origin: Origin) -> Result<Vec<Peer>> {
        let mut peers: Vec<Peer> = Vec::new();
        for record in self.records()? {
            let has_left = record.status == Status::Stopped || record.exclusion(&self.protocol).is_some();
            if record.header.origin == origin && !has_left {
                peers.push(Peer {
                    holds_place: record.status == Status::Completed || self.is_sitting(&record),
                    slots: record.header.slots,
                });
            }
        }
        Ok(peers)
    }

    /// Makes the record of someone who has just consented.
    pub fn begin(&self, id: &str, origin: Origin, run_seed: u64) -> Result<Sitting> {
        let _enrolment = self.lock_enrolment()?;
        self.enrol(id, origin, run_seed)
    }

    /// Like [`begin`](Self::begin), under an [unused id](Self::unused_id) that no other kiosk on the folder can take first.
    pub fn begin_with_new_id(&self, origin: Origin, run_seed: u64) -> Result<Sitting> {
        let _enrolment = self.lock_enrolment()?;
        self.enrol(&self.unused_id(run_seed), origin, run_seed)
    }

    /// Kiosks that share the folder take turns to enrol, so that each sees whom the others have.
    fn lock_enrolment(&self) -> Result<Lock> {
        self.prepare_to_write()?;
        Ok(Lock::wait_for(&self.folder.join("data").join("enrolment"))?)
    }

    fn enrol(&self, id: &str, origin: Origin, run_seed: u64) -> Result<Sitting> {
        if self.is_used(id)? {
            return refuse(format!("the id {id} has been used"));
        }
        let path = self.path_of(id);
        let header = self.header(id, origin, run_seed, &self.peers(origin)?);
        journal::create(&path, &header, &[])?;
        Sitting::new(self.protocol.clone(), Journal::open(&path)?)
    }

    /// Says how a sitting ended, and changes nothing. It fails if the sitting cannot be resumed.
    pub fn check_resumable(&self, id: &str, origin: Origin) -> Result<Unfinished> {
        let sitting = self.reopen(id, origin)?;
        if sitting.record().status == Status::Stopped {
            Ok(Unfinished::Stopped)
        } else {
            Ok(Unfinished::Interrupted)
        }
    }

    /// Continues a sitting at the page or track that was interrupted.
    pub fn resume(&self, id: &str, origin: Origin) -> Result<Sitting> {
        self.reopen(id, origin)?.resumed()
    }

    fn reopen(&self, id: &str, origin: Origin) -> Result<Sitting> {
        let journal = Journal::open(&self.existing_path_of(id)?)?;
        match (journal.record.header.origin, journal.record.status) {
            (Origin::Withdrawn, _) => refuse(format!("the id {id} has been used, by someone who withdrew")),
            (_, Status::Completed) => refuse(format!("the id {id} has been used, by someone who has finished")),
            (own, _) if own != origin => refuse(format!("the id {id} has been used, for a {} sitting", own.name())),
            _ => Sitting::new(self.protocol.clone(), journal),
        }
    }
}
