//! Noticing that a protocol is no longer the one that participants sat under, and saying how.

use std::collections::BTreeSet;

use hairpin_store::{parse_toml, read_typed};
use toml::{Table, Value};

use crate::Study;
use crate::error::{Result, refuse};
use crate::record::Record;
use crate::study::PROTOCOL_FILE;

impl Study {
    /// Refuses a protocol that has changed since participants gave data, unless it has been accepted.
    pub fn check_unchanged(&self) -> Result<()> {
        let records = self.records()?;
        let hashes = protocol_hashes(&records);
        if hashes.contains(self.protocol.hash.as_str()) {
            return Ok(());
        }
        let Some(earlier) = hashes.first() else { return Ok(()) };
        refuse(format!(
            "the protocol {} has changed since data was collected. {}Put it back (the old text is {}), start a new \
             study, or give --accept-change to `study run`, `serve` or `import`, which the report will mention",
            self.folder.join(PROTOCOL_FILE).display(),
            self.differences(&records)
                .map_or(String::new(), |sentence| sentence + " "),
            self.protocol_copy_path(earlier).display()
        ))
    }

    /// A sentence on how the protocol differs from those of these records, as far as the stored copies tell.
    pub(crate) fn differences(&self, records: &[Record]) -> Option<String> {
        let current: Table = self.protocol.text.parse().ok()?;
        let mut parts: BTreeSet<String> = BTreeSet::new();
        for hash in protocol_hashes(records) {
            if hash != self.protocol.hash
                && let Some(earlier) = self.read_protocol_copy(hash)
            {
                parts.extend(differing_parts(&earlier, &current));
            }
        }
        if parts.is_empty() {
            return None;
        }
        Some(format!("What differs: {}.", Vec::from_iter(parts).join(", ")))
    }

    fn read_protocol_copy(&self, hash: &str) -> Option<Table> {
        let path = self.protocol_copy_path(hash);
        let text = read_typed(&path).ok()?;
        parse_toml(&path, &text).ok()
    }
}

/// The hashes of the protocols that real participants took part under.
fn protocol_hashes(records: &[Record]) -> BTreeSet<&str> {
    let people = records.iter().filter(|record| record.header.origin.is_participant());
    people.flat_map(|record| &record.hashes).map(String::as_str).collect()
}

/// Names what differs between two protocols that have different hashes.
fn differing_parts(old: &Table, new: &Table) -> Vec<String> {
    let old_questions = questions_by_id(old);
    let new_questions = questions_by_id(new);
    let mut parts: Vec<String> = differing_keys(&old_questions, &new_questions)
        .map(|id| format!("the question `{id}`"))
        .collect();
    let are_questions_named = !parts.is_empty();
    for key in differing_keys(old, new) {
        if key != "online" && (key != "questions" || !are_questions_named) {
            parts.push(format!("`{key}`"));
        }
    }
    if parts.is_empty() {
        parts.push("a circuit or tuning file that it names".into());
    }
    parts
}

fn differing_keys<'a>(old: &'a Table, new: &'a Table) -> impl Iterator<Item = &'a String> {
    old.keys()
        .chain(new.keys())
        .filter(|key| old.get(*key) != new.get(*key))
}

fn questions_by_id(protocol: &Table) -> Table {
    let questions = protocol
        .get("questions")
        .and_then(Value::as_array)
        .into_iter()
        .flatten();
    questions
        .filter_map(|question| Some((question.get("id")?.as_str()?.into(), question.clone())))
        .collect()
}
