//! Reads a recording, whole or cut off.

use std::path::Path;

use hairpin_drive::{Model, PHYSICS_VERSION, Style};
use hairpin_store::{StoreError, check_version, read_partial_text};

use super::format::{END, Entry, FORMAT, Header, VERSION};
use crate::Heat;

/// All that can be read of a recording, which may be cut off or made with other physics.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recording {
    /// The physics that it was driven under. Under any other, its controls give another path.
    pub physics_version: u32,
    /// The line at which it is cut off, as by a crash; `None` if it is whole.
    pub cut_off_line: Option<usize>,
    /// The lines after the header. The first, if there is one, begins a run.
    pub entries: Vec<Entry>,
}

impl Recording {
    /// Reads a file, or the whole part of one that is cut off.
    pub fn read(path: &Path) -> Result<Self, StoreError> {
        let mut entries: Vec<Entry> = Vec::new();
        let recording = read_entries(path, |entry| entries.push(entry))?;
        Ok(Self { entries, ..recording })
    }

    /// The entries of each race, from the one that begins it.
    pub fn races(&self) -> impl DoubleEndedIterator<Item = &[Entry]> {
        self.entries.chunk_by(|_, next| !next.begins_race())
    }

    /// What its user should be told, a sentence each. `path` is where it was read from.
    pub fn warnings(&self, path: &Path) -> Vec<String> {
        let path = path.display();
        let mut warnings: Vec<String> = Vec::new();
        if let Some(line) = self.cut_off_line {
            warnings.push(format!("{path} is cut off at line {line}; the whole part is used"));
        }
        if self.physics_version != PHYSICS_VERSION {
            warnings.push(format!(
                "the physics differ: {path} was recorded with physics version {}, and this release has version \
                 {PHYSICS_VERSION}",
                self.physics_version
            ));
        }
        warnings
    }
}

/// Every entry of a whole recording. The first, if there is one, begins a run.
pub fn read_recording(path: &Path) -> Result<Vec<Entry>, StoreError> {
    let recording = Recording::read(path)?;
    match recording.cut_off_line {
        Some(line) => Err(StoreError::invalid(path, Some(line), "the recording is cut off here")),
        None => Ok(recording.entries),
    }
}

/// Hands the entries to `take` one at a time, and leaves them out of the result.
pub(super) fn read_entries(path: &Path, mut take: impl FnMut(Entry)) -> Result<Recording, StoreError> {
    let text = read_partial_text(path)?;
    let mut lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .peekable();
    let first_line = lines.next().map_or("", |(_, line)| line);
    let not_a_recording =
        || StoreError::invalid(path, Some(1), "this is not a Hairpin recording; `--record` makes one");
    let version =
        hairpin_store::Header::from_first_line(first_line.as_bytes()).and_then(|found| found.version_of(FORMAT));
    check_version(path, "recording", version.ok_or_else(not_a_recording)?, VERSION)?;
    let header: Header = serde_json::from_str(first_line).map_err(|_| not_a_recording())?;
    let mut cut_off_line = Some(1);
    let mut is_first = true;
    while let Some((number, line)) = lines.next() {
        cut_off_line = Some(number);
        match parse(line, std::mem::take(&mut is_first)) {
            Ok(entry) => take(entry),
            Err(_) if lines.peek().is_none() => {
                if line.replace(' ', "") == END {
                    cut_off_line = None;
                }
            }
            Err(cause) => return Err(StoreError::invalid(path, Some(number), cause)),
        }
    }
    Ok(Recording {
        physics_version: header.physics_version,
        cut_off_line,
        entries: Vec::new(),
    })
}

fn parse(line: &str, is_first: bool) -> Result<Entry, String> {
    // Serde counts lines within this one line, which would mislead.
    let entry: Entry =
        serde_json::from_str(line).map_err(|error| error.to_string().replace(" at line 1 column ", " at column "))?;
    match &entry {
        Entry::Run { setup, .. } => {
            setup.tuning.validate().map_err(|error| error.to_string())?;
            setup.rival.iter().try_for_each(Style::check)?;
        }
        Entry::Heat { heat, .. } if heat.rivals.len() >= Heat::MAX_CARS => return Err("too many rivals".into()),
        Entry::Heat { heat, .. } => heat.rivals.iter().try_for_each(Model::check)?,
        _ if is_first => return Err("a `run` line must come first".into()),
        _ => {}
    }
    Ok(entry)
}
