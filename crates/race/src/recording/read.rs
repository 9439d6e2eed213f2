use std::path::Path;

use hairpin_store::{StoreError, check_version, read_text};

use super::{Entry, FORMAT, Header, VERSION};
use crate::Heat;

/// Every entry of a recording. The first, if there is one, begins a run.
pub fn read_recording(path: &Path) -> Result<Vec<Entry>, StoreError> {
    let text = read_text(path)?;
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let header = lines.next().and_then(|(_, line)| serde_json::from_str::<Header>(line).ok());
    let Some(header) = header.filter(|header| header.format == FORMAT) else {
        return Err(StoreError::invalid(path, Some(1), "this is not a Hairpin recording; `--record` makes one"));
    };
    check_version(path, "recording", header.version, VERSION)?;
    let mut entries: Vec<Entry> = Vec::new();
    for (number, line) in lines {
        let entry = parse(line, entries.is_empty());
        entries.push(entry.map_err(|cause| StoreError::invalid(path, Some(number), cause))?);
    }
    Ok(entries)
}

fn parse(line: &str, is_first: bool) -> Result<Entry, String> {
    // Serde counts lines within this one line, which would mislead.
    let entry: Entry =
        serde_json::from_str(line).map_err(|error| error.to_string().replace(" at line 1 column ", " at column "))?;
    match &entry {
        Entry::Run { setup, .. } => setup.tuning.validate().map_err(|error| error.to_string())?,
        Entry::Heat { heat, .. } if heat.rivals.len() >= Heat::MOST_CARS => return Err("too many rivals".into()),
        Entry::Heat { .. } => {}
        _ if is_first => return Err("a `run` line must come first".into()),
        _ => {}
    }
    Ok(entry)
}
