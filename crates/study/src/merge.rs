//! Gathers the records of several machines. The other folders are only read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use hairpin_store::{create_atomically, write_atomically};
use serde::Serialize;

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Header, Record};
use crate::study::{PROTOCOL_FILE, record_files};
use crate::{Origin, Study};

/// What a merge did to each participant.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Merged {
    /// The ids that were new to this study.
    pub added: Vec<String>,
    /// The ids of those who had got further in another folder.
    pub extended: Vec<String>,
    /// The ids of those who had withdrawn in another folder, and are now erased in this one too.
    pub withdrawn: Vec<String>,
    /// How many records had nothing new.
    pub unchanged: usize,
    /// The ids that have other data in another folder.
    pub clashes: Vec<Clash>,
}

/// Two different records under one id. This study's own record is never touched.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Clash {
    /// The id that both records have.
    pub participant: String,
    /// The file of the other folder's record.
    pub file: PathBuf,
    /// The new id of the other folder's record, if it was taken in.
    pub kept_as: Option<String>,
}

impl Study {
    /// Copies the participants of other folders into this study. Merging again changes nothing.
    ///
    /// With `keep_both`, a clashing record is taken in as `ID~2`. With `accept_change`, so is a participant who took
    /// part under another protocol.
    pub fn merge(&self, others: &[PathBuf], keep_both: bool, accept_change: bool) -> Result<Merged> {
        let own = self.records()?;
        let files = self.files_to_merge(others, &own, accept_change)?;
        self.prepare_to_write()?;
        let mut merged = Merged::default();
        let mut namesakes: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for Record { header, .. } in own {
            namesakes
                .entry(base_id(&header.id).to_lowercase())
                .or_default()
                .push(header.id);
        }
        'files: for file in files {
            let lines = journal::read_lines(&file)?;
            let theirs = Incoming {
                header: journal::parse(&file, &lines)?.header,
                event_lines: event_lines(&lines),
            };
            let id = &theirs.header.id;
            // An earlier merge, in either direction, may have renamed this person.
            let known_ids = namesakes.entry(base_id(id).to_lowercase()).or_default();
            for known_id in known_ids.iter() {
                if self.merge_record(&theirs, known_id, &mut merged)? {
                    continue 'files;
                }
            }
            let is_clash = self.is_used(id)?;
            let free_id = self.free_id(id, keep_both);
            if let Some(free_id) = &free_id {
                self.merge_record(&theirs, free_id, &mut merged)?;
                known_ids.push(free_id.clone());
            }
            if is_clash {
                merged.clashes.push(Clash {
                    participant: id.clone(),
                    file,
                    kept_as: free_id,
                });
            }
        }
        Ok(merged)
    }

    /// The other folders' records. All are checked before any is copied, so that a refusal leaves nothing half done.
    fn files_to_merge(&self, others: &[PathBuf], own: &[Record], accept_change: bool) -> Result<Vec<PathBuf>> {
        let is_known =
            |hash: &String| *hash == self.protocol.hash || own.iter().any(|record| record.hashes.contains(hash));
        let mut files: Vec<PathBuf> = Vec::new();
        for other in others {
            if !other.join("data").is_dir() && !other.join(PROTOCOL_FILE).is_file() {
                return refuse(format!("{} is not a study's folder", other.display()));
            }
            files.extend(record_files(other)?);
        }
        for file in &files {
            let record = journal::read(file)?;
            if record.header.origin.is_participant() && !accept_change && !record.hashes.iter().all(is_known) {
                return refuse(format!(
                    "nothing was merged: {} was made under another protocol; --accept-change takes it all the same",
                    file.display()
                ));
            }
        }
        Ok(files)
    }

    /// The id itself if it is unused, or else, if renaming is allowed, the first unused one of `ID~2`, `ID~3` and so on.
    fn free_id(&self, id: &str, may_rename: bool) -> Option<String> {
        if !self.path_of(id).exists() {
            return Some(id.into());
        }
        if !may_rename {
            return None;
        }
        let mut new_ids = (2..u32::MAX).map(|number| format!("{}~{number}", base_id(id)));
        new_ids.find(|new_id| !self.path_of(new_id).exists())
    }

    /// Merges a record under this id. Gives `false`, and changes nothing, if the id belongs to someone else.
    fn merge_record(&self, theirs: &Incoming, id: &str, merged: &mut Merged) -> Result<bool> {
        let path = self.path_of(id);
        let their_header = Header {
            id: id.into(),
            ..theirs.header.clone()
        };
        let their_events = &theirs.event_lines;
        let their_file = [journal::line(&their_header), their_events.clone()].concat();
        if !self.is_used(id)? {
            create_atomically(&path, &their_file)?;
            merged.added.push(id.into());
            return Ok(true);
        }
        let (our_header, our_events) = read_unless_open(&path)?;
        if our_header.origin == Origin::Withdrawn || their_header.origin == Origin::Withdrawn {
            // Erasing cannot be undone, so it must be of the same person and not only of the same id.
            if our_header.seed != their_header.seed {
                return Ok(false);
            }
            if our_header.origin == Origin::Withdrawn {
                merged.unchanged += 1;
            } else {
                self.withdraw(id)?;
                merged.withdrawn.push(id.into());
            }
        } else if our_header == their_header && our_events.starts_with(their_events) {
            merged.unchanged += 1;
        } else if our_header == their_header && their_events.starts_with(&our_events) {
            write_atomically(&path, &their_file)?;
            merged.extended.push(id.into());
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

/// A record from another folder.
struct Incoming {
    header: Header,
    event_lines: Vec<u8>,
}

/// A record's header and event lines, from a single reading. It fails if a kiosk is writing the record.
fn read_unless_open(path: &Path) -> Result<(Header, Vec<u8>)> {
    let (journal, lines) = Journal::open_with_lines(path)?;
    Ok((journal.record.header, event_lines(&lines)))
}

/// An id without the `~2` of a merge.
fn base_id(id: &str) -> &str {
    match id.rsplit_once('~') {
        Some((base, number)) if number.parse::<u32>().is_ok() => base,
        _ => id,
    }
}

/// A record's lines after the header, without carriage returns.
fn event_lines(lines: &[u8]) -> Vec<u8> {
    let bytes = lines.iter().copied().filter(|byte| *byte != b'\r');
    bytes.skip_while(|byte| *byte != b'\n').skip(1).collect()
}
