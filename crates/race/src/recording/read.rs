use std::path::Path;

use hairpin_drive::Model;
use hairpin_store::{StoreError, check_version, read_text};

use super::{END, Entry, FORMAT, Header, VERSION};
use crate::Heat;

/// Every entry of a whole recording. The first, if there is one, begins a run.
pub fn read_recording(path: &Path) -> Result<Vec<Entry>, StoreError> {
    let mut entries: Vec<Entry> = Vec::new();
    match read_entries(path, |entry| entries.push(entry))? {
        Some(line) => Err(StoreError::invalid(path, Some(line), "the recording is cut off here")),
        None => Ok(entries),
    }
}

/// Gives the line at which the file is cut off, if it is.
pub(super) fn read_entries(path: &Path, mut take: impl FnMut(Entry)) -> Result<Option<usize>, StoreError> {
    let text = read_text(path)?;
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let header = lines.next().and_then(|(_, line)| serde_json::from_str::<Header>(line).ok());
    let Some(header) = header.filter(|header| header.format == FORMAT) else {
        return Err(StoreError::invalid(path, Some(1), "this is not a Hairpin recording; `--record` makes one"));
    };
    check_version(path, "recording", header.version, VERSION)?;
    let (mut last, mut is_first) = (1, true);
    while let Some((number, line)) = lines.next() {
        last = number;
        match parse(line, std::mem::take(&mut is_first)) {
            Ok(entry) => take(entry),
            Err(_) if lines.peek().is_none() => return Ok((line.replace(' ', "") != END).then_some(number)),
            Err(cause) => return Err(StoreError::invalid(path, Some(number), cause)),
        }
    }
    Ok(Some(last))
}

fn parse(line: &str, is_first: bool) -> Result<Entry, String> {
    // Serde counts lines within this one line, which would mislead.
    let entry: Entry =
        serde_json::from_str(line).map_err(|error| error.to_string().replace(" at line 1 column ", " at column "))?;
    match &entry {
        Entry::Run { setup, .. } => setup.tuning.validate().map_err(|error| error.to_string())?,
        Entry::Heat { heat, .. } if heat.rivals.len() >= Heat::MOST_CARS => return Err("too many rivals".into()),
        Entry::Heat { heat, .. } => heat.rivals.iter().try_for_each(Model::check)?,
        _ if is_first => return Err("a `run` line must come first".into()),
        _ => {}
    }
    Ok(entry)
}
