//! Noticing that a protocol is no longer the one that participants sat under, and saying how.

use std::collections::BTreeSet;
use std::path::PathBuf;

use hairpin_store::{parse_toml, read_typed};
use toml::{Table, Value};

use crate::Study;
use crate::error::{Result, refuse};
use crate::record::Record;
use crate::study::PROTOCOL_FILE;

impl Study {
    pub(crate) fn kept_protocol(&self, hash: &str) -> PathBuf {
        self.folder.join("data").join(format!("protocol-{}.toml", hash.chars().take(12).collect::<String>()))
    }

    /// Refuses a protocol that has changed since participants gave data, unless it has been accepted.
    pub fn check_unchanged(&self) -> Result<()> {
        let records = self.records()?;
        let hashes = hashes(&records);
        let Some(earlier) = hashes.first().filter(|_| !hashes.contains(&self.protocol.hash.as_str())) else {
            return Ok(());
        };
        refuse(format!(
            "the protocol {} has changed since data was collected. {}Put it back (the old text is {}), start a new \
             study, or give --accept-change to `study run` or `study import`, which the report will mention",
            self.folder.join(PROTOCOL_FILE).display(),
            self.differences(&records).map_or(String::new(), |sentence| sentence + " "),
            self.kept_protocol(earlier).display()
        ))
    }

    /// A sentence on what is no longer as it was for these people, as far as the kept copies tell.
    pub(crate) fn differences(&self, records: &[Record]) -> Option<String> {
        let now: Table = self.protocol.text.parse().ok()?;
        let since = |hash: &str| -> Option<Vec<String>> {
            let path = self.kept_protocol(hash);
            Some(differing_parts(&parse_toml(&path, &read_typed(&path).ok()?).ok()?, &now))
        };
        let earlier = hashes(records).into_iter().filter(|hash| *hash != self.protocol.hash);
        let parts: BTreeSet<String> = earlier.filter_map(since).flatten().collect();
        (!parts.is_empty()).then(|| format!("What differs: {}.", Vec::from_iter(parts).join(", ")))
    }
}

fn hashes(records: &[Record]) -> BTreeSet<&str> {
    let people = records.iter().filter(|record| record.header.origin.is_participant());
    people.flat_map(|record| &record.hashes).map(String::as_str).collect()
}

/// Of two protocols whose hashes differ.
fn differing_parts(old: &Table, new: &Table) -> Vec<String> {
    let [old_questions, new_questions] = [old, new].map(questions_by_id);
    let mut parts: Vec<String> =
        differing_keys(&old_questions, &new_questions).map(|id| format!("the question `{id}`")).collect();
    let is_told = !parts.is_empty();
    parts
        .extend(differing_keys(old, new).filter(|key| !(is_told && *key == "questions")).map(|key| format!("`{key}`")));
    if parts.is_empty() { vec!["a circuit or tuning file that it names".into()] } else { parts }
}

fn differing_keys<'a>(old: &'a Table, new: &'a Table) -> impl Iterator<Item = &'a String> {
    old.keys().chain(new.keys()).filter(|key| old.get(*key) != new.get(*key))
}

fn questions_by_id(protocol: &Table) -> Table {
    let questions = protocol.get("questions").and_then(Value::as_array).into_iter().flatten();
    questions.filter_map(|question| Some((question.get("id")?.as_str()?.into(), question.clone()))).collect()
}
