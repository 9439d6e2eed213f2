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
use crate::{Protocol, Sitting, order};

pub(crate) const PROTOCOL_FILE: &str = "study.toml";
const MAX_ID_BYTES: usize = 64;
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

pub(crate) fn check_id(id: &str) -> std::result::Result<(), String> {
    let is_usable = !id.is_empty() && id.len() <= MAX_ID_BYTES && !id.contains(char::is_control);
    if !is_usable {
        return Err(format!("an id is one line of 1 to {MAX_ID_BYTES} characters"));
    }
    Ok(())
}

/// A 32-bit seed from any bytes. Every program that reads JSON or CSV keeps a number of that size exactly.
pub(crate) fn seed_of(bytes: &[u8]) -> u64 {
    blake3::hash(bytes)
        .as_bytes()
        .iter()
        .take(4)
        .fold(0, |seed, byte| seed << 8 | u64::from(*byte))
}

/// The files of a study's participants, sorted so that no result depends on the file system.
pub(crate) fn record_files(study_folder: &Path) -> Result<Vec<PathBuf>> {
    let folder = study_folder.join("data");
    let unreadable = |cause: std::io::Error| StoreError::Read {
        path: folder.clone(),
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
        Ok(Self {
            protocol: Protocol::load(&path)?,
            folder: folder.into(),
        })
    }

    /// The file of an id. Every system accepts its name, and ids that differ only in case have the same file.
    pub(crate) fn path_of(&self, id: &str) -> PathBuf {
        let escape = |byte: u8| match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' => char::from(byte).to_string(),
            _ => format!("%{byte:02x}"),
        };
        let escaped: String = id.to_lowercase().bytes().map(escape).collect();
        self.folder.join("data").join(format!("id-{escaped}.jsonl"))
    }

    /// Where the text of the protocol with this hash is stored.
    pub(crate) fn protocol_copy_path(&self, hash: &str) -> PathBuf {
        let short_hash: String = hash.chars().take(12).collect();
        self.folder.join("data").join(format!("protocol-{short_hash}.toml"))
    }

    pub(crate) fn records(&self) -> Result<Vec<Record>> {
        let mut records: Vec<Record> = Vec::new();
        for file in record_files(&self.folder)? {
            let record = journal::read(&file)?;
            let id = &record.header.id;
            let proper = self.path_of(id);
            if file != proper {
                return refuse(format!(
                    "{} holds participant {id}, whose only file must be {}; move it",
                    file.display(),
                    proper.display()
                ));
            }
            records.push(record);
        }
        Ok(records)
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

    /// The ids of those who were interrupted, and can [`resume`](Self::resume).
    pub fn unfinished(&self, origin: Origin) -> Result<Vec<String>> {
        let records = self.records()?.into_iter();
        let open = records.filter(|record| record.header.origin == origin && record.status == Status::Unfinished);
        Ok(open.map(|record| record.header.id).collect())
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
    pub(crate) fn header(&self, id: &str, origin: Origin, run_seed: u64, peers: &[Record]) -> Header {
        let seed = seed_of(format!("{run_seed} {id}").as_bytes());
        Header::new(
            id,
            origin,
            &self.protocol.hash,
            seed,
            order::assign(&self.protocol, peers, seed),
        )
    }

    /// Makes the record of someone who has just consented.
    pub fn begin(&self, id: &str, origin: Origin, run_seed: u64) -> Result<Sitting> {
        if self.is_used(id)? {
            return refuse(format!("the id {id} has been used"));
        }
        self.prepare_to_write()?;
        let mut peers = self.records()?;
        peers.retain(|peer| peer.header.origin == origin);
        let path = self.path_of(id);
        let header = self.header(id, origin, run_seed, &peers);
        journal::create(&path, &header, &[])?;
        Sitting::new(self.protocol.clone(), Journal::open(&path)?)
    }

    /// Continues a sitting at the page or track that was interrupted.
    pub fn resume(&self, id: &str, origin: Origin) -> Result<Sitting> {
        let journal = Journal::open(&self.path_of(id))?;
        match (journal.record.header.origin, journal.record.status) {
            (Origin::Withdrawn, _) => refuse(format!("the id {id} has been used, by someone who withdrew")),
            (_, Status::Completed) => refuse(format!("the id {id} has been used, by someone who has finished")),
            (own, _) if own != origin => refuse(format!("the id {id} has been used, for a {} sitting", own.name())),
            _ => Sitting::new(self.protocol.clone(), journal)?.resumed(),
        }
    }
}
