//! Gathers the records of several machines. The other folders are only read.

mod compare;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use hairpin_store::{create_atomically, write_atomically};
use serde::Serialize;

use self::compare::{Likeness, additions, are_same_trace, likeness};
use crate::error::{Result, refuse};
use crate::ids::{id_key, near_match_warnings};
use crate::journal::{self, Line, Lines};
use crate::lock::Lock;
use crate::record::{Header, Record};
use crate::study::{PROTOCOL_FILE, record_files};
use crate::{Origin, Study, recordings};

/// How a merge treats records that it would otherwise leave out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MergeOptions {
    /// Takes a clashing record in, as `ID~2`.
    pub keep_both: bool,
    /// Takes in participants who took part under another protocol.
    pub accept_change: bool,
    /// The ids for which the researcher has settled a [`Doubt`]: it was another person who withdrew.
    pub other_people: Vec<String>,
}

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
    /// The withdrawals that could not be matched to a person, so that nothing was erased or copied.
    pub doubts: Vec<Doubt>,
    /// Sentences on records that count as different people, and may be one.
    pub warnings: Vec<String>,
}

/// A withdrawal and a record from an earlier release that have one id, and may be of one person or of two.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Doubt {
    /// The id in this study.
    pub participant: String,
    /// The file in the other folder.
    pub file: PathBuf,
    /// Whether this study has the withdrawal and the other folder the data, or the other way round.
    pub is_withdrawn_here: bool,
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
    /// Whether the two are known to be copies of one person's record, which have since been given different data.
    pub is_same_person: bool,
}

impl Study {
    /// Copies the participants of other folders into this study. Merging again changes nothing.
    ///
    /// With `keep_both`, a clashing record is taken in as `ID~2`. With `accept_change`, so is a participant who took
    /// part under another protocol.
    pub fn merge(&self, others: &[PathBuf], keep_both: bool, accept_change: bool) -> Result<Merged> {
        let options = MergeOptions {
            keep_both,
            accept_change,
            other_people: Vec::new(),
        };
        self.merge_with(others, &options)
    }

    /// Like [`merge`](Self::merge), with every option.
    pub fn merge_with(&self, others: &[PathBuf], options: &MergeOptions) -> Result<Merged> {
        let own = self.records()?;
        let files = self.files_to_merge(others, &own, options.accept_change)?;
        self.prepare_to_write()?;
        let mut merger = Merger {
            study: self,
            options,
            namesakes: BTreeMap::new(),
            merged: Merged::default(),
        };
        for record in own {
            merger.remember(record.header.id);
        }
        for file in files {
            let theirs = Lines::read(&file)?;
            if theirs.header.origin == Origin::Withdrawn {
                merger.merge_withdrawal(&theirs, &file)?;
            } else {
                merger.merge_record(&theirs, &file)?;
            }
        }
        let mut merged = merger.merged;
        if !merged.added.is_empty() {
            let ids = merger.namesakes.values().map(|ids| base_id(&ids[0]));
            merged.warnings.extend(near_match_warnings(ids));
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
}

/// A merge that is under way.
struct Merger<'a> {
    study: &'a Study,
    options: &'a MergeOptions,
    /// This study's ids, by what they were before any merge renamed them.
    namesakes: BTreeMap<String, Vec<String>>,
    merged: Merged,
}

impl Merger<'_> {
    fn remember(&mut self, id: String) {
        self.namesakes.entry(id_key(base_id(&id))).or_default().push(id);
    }

    /// Our records that may be this person's. An earlier merge, in either direction, may have renamed them.
    fn read_namesakes(&self, id: &str) -> Result<Vec<Lines>> {
        let ids = self.namesakes.get(&id_key(base_id(id))).into_iter().flatten();
        ids.map(|id| Ok(Lines::read(&self.study.path_of(id))?)).collect()
    }

    fn likeness(&self, trace: &Header, record: &Lines) -> Likeness {
        let key = id_key(base_id(&trace.id));
        let is_settled = self.options.other_people.iter().any(|id| id_key(base_id(id)) == key);
        match likeness(trace, record) {
            Likeness::Doubtful if is_settled => Likeness::Different,
            found => found,
        }
    }

    fn merge_withdrawal(&mut self, theirs: &Lines, file: &Path) -> Result<()> {
        let mut is_known = false;
        let mut has_news = false;
        let mut others: Vec<String> = Vec::new();
        for ours in self.read_namesakes(&theirs.header.id)? {
            let id = ours.header.id.clone();
            if ours.header.origin == Origin::Withdrawn {
                is_known |= are_same_trace(&ours.header, &theirs.header);
                continue;
            }
            match self.likeness(&theirs.header, &ours) {
                Likeness::Different => {
                    others.push(id);
                    continue;
                }
                Likeness::Same => {
                    self.study.withdraw(&id)?;
                    self.merged.withdrawn.push(id);
                }
                Likeness::Doubtful => self.merged.doubts.push(Doubt {
                    participant: id,
                    file: file.into(),
                    is_withdrawn_here: false,
                }),
            }
            has_news = true;
        }
        if has_news {
            return Ok(());
        }
        if is_known {
            self.merged.unchanged += 1;
            return Ok(());
        }
        for id in others {
            self.merged.warnings.push(format!(
                "The withdrawal in {} is of another record than {id} here, who is kept. If one person was entered in \
                 both folders, withdraw {id} here too.",
                file.display()
            ));
        }
        // The trace is kept even where its id is taken, so that no third folder can bring the person back.
        self.add(theirs, file)?;
        Ok(())
    }

    fn merge_record(&mut self, theirs: &Lines, file: &Path) -> Result<()> {
        let namesakes = self.read_namesakes(&theirs.header.id)?;
        let find_trace = |wanted: Likeness| {
            let mut headers = namesakes.iter().map(|ours| &ours.header);
            headers.find(|header| header.origin == Origin::Withdrawn && self.likeness(header, theirs) == wanted)
        };
        if find_trace(Likeness::Same).is_some() {
            self.merged.unchanged += 1;
            return Ok(());
        }
        for ours in &namesakes {
            if let Some(lines) = additions(ours, theirs) {
                return self.extend(ours, &lines, file);
            }
        }
        if let Some(trace) = find_trace(Likeness::Doubtful) {
            self.merged.doubts.push(Doubt {
                participant: trace.id.clone(),
                file: file.into(),
                is_withdrawn_here: true,
            });
            return Ok(());
        }

        let Header { id, identity, .. } = &theirs.header;
        let is_same_person = identity.is_some() && namesakes.iter().any(|ours| ours.header.identity == *identity);
        if !is_same_person && !self.study.is_used(id)? {
            self.add(theirs, file)?;
            return Ok(());
        }
        let mut kept_as: Option<String> = None;
        if self.options.keep_both {
            kept_as = Some(self.add(theirs, file)?);
        }
        self.merged.clashes.push(Clash {
            participant: id.clone(),
            file: file.into(),
            kept_as,
            is_same_person,
        });
        Ok(())
    }

    /// Copies a record in under its own id or, if that is taken, as `ID~2`, `ID~3` and so on. Gives the id.
    fn add(&mut self, theirs: &Lines, file: &Path) -> Result<String> {
        let mut header = theirs.header.clone();
        let mut number: u32 = 1;
        while self.study.path_of(&header.id).exists() {
            number += 1;
            header.id = format!("{}~{number}", base_id(&theirs.header.id));
        }
        let path = self.study.path_of(&header.id);
        create_atomically(&path, &file_bytes(&header, &theirs.after_header))?;
        recordings::copy_missing(file, &path)?;
        self.remember(header.id.clone());
        self.merged.added.push(header.id.clone());
        Ok(header.id)
    }

    /// Adds lines from another folder to our copy of a record. It fails if a kiosk is writing that.
    fn extend(&mut self, ours: &Lines, additions: &[&Line], file: &Path) -> Result<()> {
        let id = &ours.header.id;
        let path = self.study.path_of(id);
        if additions.is_empty() {
            self.merged.unchanged += 1;
        } else {
            let _lock = Lock::take(&path)?;
            let locked = Lines::read(&path)?;
            if locked.header != ours.header || !locked.events().eq(ours.events()) {
                return refuse(format!("the record of {id} changed during the merge; merge again"));
            }
            let all_lines = ours.after_header.iter().chain(additions.iter().copied());
            write_atomically(&path, &file_bytes(&ours.header, all_lines))?;
            self.merged.extended.push(id.clone());
        }
        Ok(recordings::copy_missing(file, &path)?)
    }
}

fn file_bytes<'a>(header: &Header, lines: impl IntoIterator<Item = &'a Line>) -> Vec<u8> {
    let mut bytes = journal::line(header);
    for line in lines {
        bytes.extend(&line.bytes);
        bytes.push(b'\n');
    }
    bytes
}

/// An id without the `~2` of a merge.
pub(crate) fn base_id(id: &str) -> &str {
    match id.rsplit_once('~') {
        Some((base, number)) if number.parse::<u32>().is_ok() => base,
        _ => id,
    }
}
