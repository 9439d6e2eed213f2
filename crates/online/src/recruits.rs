//! Which recruiter's id belongs to which participant. It is kept apart from the answers, and can be deleted.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hairpin_store::{StoreError, create_atomically, csv_text, read_imported_bytes, sync_to_disk, without_csv_guards};

const FILE: &str = "recruits.csv";
const HEADER: &str = "recruiter_id,participant\n";
/// The length of a participant's id, such as `MVX-4630`.
const ID_BYTES: usize = 8;

pub struct Recruits {
    path: PathBuf,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    /// Each recruiter's id, with its participant.
    participants: HashMap<String, String>,
    /// The ids of those who are being admitted now, each with the hash of their token.
    claims: HashMap<String, String>,
}

impl Recruits {
    pub fn open(folder: &Path) -> Result<Self, StoreError> {
        let path = folder.join(FILE);
        let mut known = Known::default();
        if path.exists() {
            known.participants = read(&path)?;
        }
        Ok(Self {
            path,
            known: Mutex::new(known),
        })
    }

    /// What was in a file that has been deleted is forgotten here too.
    fn known(&self) -> MutexGuard<'_, Known> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if !self.path.exists() {
            known.participants.clear();
        }
        known
    }

    pub fn participant_of(&self, recruiter_id: &str) -> Option<String> {
        self.known().participants.get(recruiter_id).cloned()
    }

    /// Each participant's recruiter's id.
    pub fn by_participant(&self) -> HashMap<String, String> {
        let known = self.known();
        let pairs = known.participants.iter();
        pairs
            .map(|(recruiter_id, id)| (id.clone(), recruiter_id.clone()))
            .collect()
    }

    /// Reserves an id for one token, so that two browsers cannot begin with it at once. Gives whether it was free.
    pub fn claim(&self, recruiter_id: &str, access: &str) -> bool {
        let mut known = self.known();
        !known.participants.contains_key(recruiter_id)
            && known.claims.entry(recruiter_id.into()).or_insert(access.into()) == access
    }

    pub fn release(&self, recruiter_id: &str) {
        self.known().claims.remove(recruiter_id);
    }

    /// Returns once the pair is on disk. An id or a participant that is there already is not added again.
    pub fn add(&self, recruiter_id: &str, participant: &str) -> Result<(), StoreError> {
        let failed = |cause: io::Error| StoreError::write(&self.path, cause);
        let mut known = self.known();
        if !self.path.exists() {
            create_atomically(&self.path, HEADER.as_bytes())?;
        }
        let mut file = File::options()
            .read(true)
            .write(true)
            .open(&self.path)
            .map_err(failed)?;
        let is_known =
            known.participants.contains_key(recruiter_id) || known.participants.values().any(|id| id == participant);
        if !is_known {
            append(&mut file, [&csv_text(recruiter_id), participant]).map_err(failed)?;
            known.participants.insert(recruiter_id.into(), participant.into());
        }
        // Others can append while the disk is waited for.
        drop(known);
        sync_to_disk(&file).map_err(failed)
    }
}

/// Rows are added to the file as they come, so it must keep its encoding and columns.
fn read(path: &Path) -> Result<HashMap<String, String>, StoreError> {
    let invalid = |line: usize, cause: &str| StoreError::invalid(path, Some(line), cause);
    let text = String::from_utf8(read_imported_bytes(path)?).map_err(|_| invalid(1, "it must be UTF-8"))?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut rows = text.trim_start_matches('\u{feff}').lines().map(cells);
    if rows.next() != Some(cells(HEADER)) {
        return Err(invalid(
            1,
            "the columns must be `recruiter_id,participant`; keep your own notes in a copy",
        ));
    }
    let mut participants = HashMap::new();
    for (line, row) in (2..).zip(rows) {
        match &row[..] {
            [recruiter_id, id] if id.len() >= ID_BYTES => {
                _ = participants.insert(without_csv_guards(recruiter_id).into(), id.clone())
            }
            // It is blank, or was cut off by a crash and never confirmed.
            [] | [_] | [_, _] => {}
            _ => return Err(invalid(line, "a row must have two cells")),
        }
    }
    Ok(participants)
}

/// Each line is read alone, so that one that was cut off inside quotes cannot swallow the next.
fn cells(line: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(line.as_bytes());
    let row = reader.records().flatten().next().unwrap_or_default();
    row.iter().map(|cell| cell.trim().into()).collect()
}

fn append(file: &mut File, row: [&str; 2]) -> io::Result<()> {
    let mut last_byte = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut last_byte)?;
    // A crash, a full disk or an editor may have left the last line open.
    let line_end: &[u8] = if last_byte == *b"\n" { b"" } else { b"\n" };
    let mut writer = csv::Writer::from_writer(line_end.to_vec());
    writer.write_record(row)?;
    file.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_id_comes_back_a_cut_line_is_dropped_and_a_deleted_file_is_forgotten() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(FILE);
        std::fs::write(
            &path,
            "\u{feff}recruiter_id,participant\r\n\"open\ncut,BB\rfirst,AAA-1000",
        )
        .unwrap();
        let ids = ["=1+1", "a,\"b\"", "'x", "007", "Zoë"];
        let recruits = Recruits::open(folder.path()).unwrap();
        for id in ids.iter().chain(&ids) {
            recruits.add(id, &format!("P{}", blake3::hash(id.as_bytes()))).unwrap();
        }
        let again = Recruits::open(folder.path()).unwrap();
        assert_eq!(again.by_participant(), recruits.by_participant());
        assert_eq!(again.participant_of("first").unwrap(), "AAA-1000");
        assert_eq!(again.participant_of("cut"), None);
        let text = std::fs::read_to_string(&path).unwrap();
        assert_eq!(text.lines().count(), 3 + ids.len());
        assert!(!text.contains("\n="));

        assert!(!again.claim("first", "access"));
        std::fs::remove_file(path).unwrap();
        assert!(again.claim("first", "access") && !again.claim("first", "other"));
    }
}
