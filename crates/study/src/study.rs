//! A study's folder: its protocol, and a file for each participant.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use hairpin_store::{AtomicFile, StoreError, make_folder, write_atomically};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Header, Origin, Record, Status};
use crate::{Protocol, Sitting, order, report};

pub(crate) const PROTOCOL_FILE: &str = "study.toml";
const LONGEST_ID_BYTES: usize = 64;
/// None can be misread as another.
const ID_LETTERS: &[u8] = b"ACDFHJKMNPRTUVWXY";
/// Room for a whole sitting, which is asked of the disk before anyone begins.
const RESERVE_BYTES: usize = 256 << 10;

/// A study, opened.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study {
    /// As it is now.
    pub protocol: Protocol,
    pub(crate) folder: PathBuf,
}

pub(crate) fn check_id(id: &str) -> std::result::Result<(), String> {
    let is_usable = !id.is_empty() && id.len() <= LONGEST_ID_BYTES && !id.contains(char::is_control);
    is_usable.then_some(()).ok_or_else(|| format!("an id is one line of 1 to {LONGEST_ID_BYTES} characters"))
}

/// Short enough for every program that reads JSON or CSV to keep exactly.
pub(crate) fn seed_of(bytes: &[u8]) -> u64 {
    blake3::hash(bytes).as_bytes().iter().take(4).fold(0, |seed, byte| seed << 8 | u64::from(*byte))
}

/// Sorted, so that no result depends on the file system.
pub(crate) fn record_files(study_folder: &Path) -> Result<Vec<PathBuf>> {
    let folder = study_folder.join("data");
    let unreadable = |cause: std::io::Error| StoreError::Read { path: folder.clone(), cause };
    let mut files: Vec<PathBuf> = match folder.read_dir() {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Vec::new(),
        entries => {
            let paths = entries.map_err(unreadable)?.map(|entry| entry.map(|entry| entry.path()));
            paths.collect::<std::io::Result<_>>().map_err(unreadable)?
        }
    };
    // macOS leaves a hidden twin of each file on a memory stick.
    let is_hidden = |file: &Path| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl") && !is_hidden(file));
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
        Ok(Self { protocol: Protocol::load(&path)?, folder: folder.into() })
    }

    /// Any id gives a name that every system accepts, and ids that differ only in case give the same one.
    pub(crate) fn path_of(&self, id: &str) -> PathBuf {
        let escape = |byte: u8| match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' => char::from(byte).to_string(),
            _ => format!("%{byte:02x}"),
        };
        self.folder.join("data").join(format!("id-{}.jsonl", id.to_lowercase().bytes().map(escape).collect::<String>()))
    }

    pub(crate) fn records(&self) -> Result<Vec<Record>> {
        let mut records: Vec<Record> = Vec::new();
        for file in record_files(&self.folder)? {
            let record = journal::read(&file)?;
            let (id, proper) = (&record.header.id, self.path_of(&record.header.id));
            if file != proper {
                let (file, proper) = (file.display(), proper.display());
                return refuse(format!("{file} holds participant {id}, whose only file must be {proper}; move it"));
            }
            records.push(record);
        }
        Ok(records)
    }

    /// Fails on a full or read-only disk, and keeps a copy of the protocol.
    pub fn prepare_to_write(&self) -> Result<()> {
        let kept = self.kept_protocol(&self.protocol.hash);
        make_folder(&self.folder.join("data"))?;
        let mut probe = AtomicFile::create(&kept)?;
        probe.write_all(&vec![0; RESERVE_BYTES]).map_err(|cause| StoreError::write(&kept, cause))?;
        drop(probe);
        if !kept.exists() {
            write_atomically(&kept, self.protocol.text.as_bytes())?;
        }
        Ok(())
    }

    /// Those who were interrupted, and can [`resume`](Self::resume).
    pub fn unfinished(&self, origin: Origin) -> Result<Vec<String>> {
        let records = self.records()?.into_iter();
        let open = records.filter(|record| record.header.origin == origin && record.status == Status::Unfinished);
        Ok(open.map(|record| record.header.id).collect())
    }

    /// How many have come to the end.
    pub fn completed(&self, origin: Origin) -> Result<usize> {
        let records = self.records()?;
        Ok(records.iter().filter(|record| record.header.origin == origin && record.status == Status::Completed).count())
    }

    /// Whether an id has a file. The error says why it could not have one.
    pub fn is_used(&self, id: &str) -> Result<bool> {
        check_id(id).or_else(refuse)?;
        Ok(self.path_of(id).exists())
    }

    /// An id that says nothing of its owner, not even when they came.
    pub fn unused_id(&self, seed: u64) -> String {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        loop {
            let letters: String =
                (0..3).filter_map(|_| ID_LETTERS.choose(&mut random)).map(|&byte| char::from(byte)).collect();
            let id = format!("{letters}-{}", random.random_range(1000..10_000));
            if !self.path_of(&id).exists() {
                return id;
            }
        }
    }

    pub(crate) fn header(&self, id: &str, origin: Origin, run_seed: u64, peers: &[Record]) -> Header {
        let seed = seed_of(format!("{run_seed} {id}").as_bytes());
        Header::new(id, origin, &self.protocol.hash, seed, order::assign(&self.protocol, peers, seed))
    }

    /// Makes the record of someone who has just consented.
    pub fn begin(&self, id: &str, origin: Origin, run_seed: u64) -> Result<Sitting> {
        if self.is_used(id)? {
            return refuse(format!("the id {id} has been used"));
        }
        self.prepare_to_write()?;
        let mut peers = self.records()?;
        peers.retain(|peer| peer.header.origin == origin);
        journal::create(&self.path_of(id), &self.header(id, origin, run_seed, &peers), &[])?;
        Sitting::new(self.protocol.clone(), Journal::open(&self.path_of(id))?)
    }

    /// Goes on at the page or track that was interrupted.
    pub fn resume(&self, id: &str, origin: Origin) -> Result<Sitting> {
        let journal = Journal::open(&self.path_of(id))?;
        match (journal.record.header.origin, journal.record.status) {
            (Origin::Withdrawn, _) => refuse(format!("the id {id} has been used, by someone who withdrew")),
            (_, Status::Completed) => refuse(format!("the id {id} has been used, by someone who has finished")),
            (own, _) if own != origin => refuse(format!("the id {id} has been used, for a {} sitting", own.name())),
            _ => Sitting::new(self.protocol.clone(), journal)?.resumed(),
        }
    }

    /// Leaves only the id and seed, so that the id is not used again and a merge does not bring the data back.
    /// The report's files hold the data too, so they are deleted.
    pub fn withdraw(&self, id: &str) -> Result<()> {
        if !self.is_used(id)? {
            return refuse(format!("there is no participant {id} in {}", self.folder.display()));
        }
        let path = self.path_of(id);
        // A damaged record can be erased too, but not one that is being written or is of a later release.
        let seed = match Journal::open(&path) {
            Err(StoreError::Invalid { .. }) => 0,
            opened => opened?.record.header.seed,
        };
        let trace = journal::line(&Header::new(id, Origin::Withdrawn, "", seed, Vec::new()));
        report::remove(&self.folder)?;
        Ok(write_atomically(&path, &trace)?)
    }
}
