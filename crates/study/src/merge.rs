//! Gathers the records of several machines. The other folders are only read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use hairpin_store::{create_atomically, write_atomically};
use serde::Serialize;

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Header, Record};
use crate::study::record_files;
use crate::{Origin, Study};

/// What a merge did, by id.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Merged {
    /// They were new here.
    pub added: Vec<String>,
    /// They had got further there.
    pub extended: Vec<String>,
    /// They had withdrawn there, and are now erased here too.
    pub withdrawn: Vec<String>,
    /// How many had nothing new.
    pub unchanged: usize,
    /// The same id with other data.
    pub clashes: Vec<Clash>,
}

/// Two different records under one id. The one here is never touched.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Clash {
    /// The id.
    pub participant: String,
    /// The other record.
    pub file: PathBuf,
    /// The id that it was given here, if it was taken in.
    pub kept_as: Option<String>,
}

impl Study {
    /// With `keep_both`, a clashing record is taken in as `ID~2`. Merging again changes nothing.
    pub fn merge(&self, others: &[PathBuf], keep_both: bool, accept_change: bool) -> Result<Merged> {
        let own = self.records()?;
        let is_known =
            |hash: &String| *hash == self.protocol.hash || own.iter().any(|record| record.hashes.contains(hash));
        let mut files: Vec<PathBuf> = Vec::new();
        for other in others {
            if !other.join("data").is_dir() && !other.join(crate::study::PROTOCOL_FILE).is_file() {
                return refuse(format!("{} is not a study's folder", other.display()));
            }
            files.extend(record_files(other)?);
        }
        // All are read before any is copied, so that a refusal leaves nothing half done.
        for file in &files {
            let record = journal::read(file)?;
            if record.header.origin.is_participant() && !accept_change && !record.hashes.iter().all(is_known) {
                return refuse(format!(
                    "nothing was merged: {} was made under another protocol; --accept-change takes it all the same",
                    file.display()
                ));
            }
        }
        self.prepare_to_write()?;
        let mut merged = Merged::default();
        let mut namesakes: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for Record { header, .. } in own {
            namesakes.entry(stem(&header.id).to_lowercase()).or_default().push(header.id);
        }
        'files: for file in files {
            let theirs = journal::read(&file)?;
            let id = &theirs.header.id;
            // An earlier merge, in either direction, may have renamed this person.
            let known = namesakes.entry(stem(id).to_lowercase()).or_default();
            for name in known.iter() {
                if self.take(&file, &theirs, name, &mut merged)? {
                    continue 'files;
                }
            }
            let is_clash = self.is_used(id)?;
            let aliases = (2..u32::MAX).map(|number| format!("{}~{number}", stem(id))).take_while(|_| keep_both);
            let free = [id.clone()].into_iter().chain(aliases).find(|name| !self.path_of(name).exists());
            if let Some(name) = &free {
                self.take(&file, &theirs, name, &mut merged)?;
                known.push(name.clone());
            }
            merged.clashes.extend(is_clash.then(|| Clash { participant: id.clone(), file, kept_as: free }));
        }
        Ok(merged)
    }

    /// False if the id belongs to someone else.
    fn take(&self, file: &Path, theirs: &Record, id: &str, merged: &mut Merged) -> Result<bool> {
        let (path, header) = (self.path_of(id), Header { id: id.into(), ..theirs.header.clone() });
        let their_events = event_lines(file)?;
        let whole = [journal::line(&header), their_events.clone()].concat();
        if !self.is_used(id)? {
            create_atomically(&path, &whole)?;
            merged.added.push(id.into());
            return Ok(true);
        }
        let (ours, our_events) = (Journal::open(&path)?.record.header, event_lines(&path)?);
        if ours.origin == Origin::Withdrawn || header.origin == Origin::Withdrawn {
            // Erasing cannot be undone, so it must be of the same person and not only of the same id.
            if ours.seed != header.seed {
                return Ok(false);
            }
            if ours.origin == Origin::Withdrawn {
                merged.unchanged += 1;
            } else {
                self.withdraw(id)?;
                merged.withdrawn.push(id.into());
            }
        } else if ours == header && our_events.starts_with(&their_events) {
            merged.unchanged += 1;
        } else if ours == header && their_events.starts_with(&our_events) {
            write_atomically(&path, &whole)?;
            merged.extended.push(id.into());
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

/// An id without the `~2` of a merge.
fn stem(id: &str) -> &str {
    id.rsplit_once('~').filter(|(_, number)| number.parse::<u32>().is_ok()).map_or(id, |(stem, _)| stem)
}

/// All but the header, with any system's line ends made ours.
fn event_lines(path: &Path) -> Result<Vec<u8>> {
    let bytes = journal::read_lines(path)?.into_iter().filter(|byte| *byte != b'\r');
    Ok(bytes.skip_while(|byte| *byte != b'\n').skip(1).collect())
}
