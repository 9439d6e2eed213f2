//! Which condition an answer is about.

use super::entry::Entry;
use super::guard::unguarded;
use super::map_file::MapFile;
use super::names::Names;
use super::value::is_blank;
use crate::record::Record;
use crate::text::fold;
use crate::{Design, Protocol};

/// The condition that a row or the map names, as it is written there.
pub(super) fn stated_in_row<'a>(entry: &Entry<'a>, names: &Names, map: &'a MapFile) -> Option<&'a str> {
    let cell = map.translate_condition(entry.row_condition);
    if is_blank(cell) && names.condition_or_track(cell).is_none() {
        return map.condition();
    }
    Some(cell)
}

/// The condition of an answer that names none, if the participant had only one.
pub(super) fn implied(protocol: &Protocol, record: &Record) -> Option<String> {
    match (&protocol.conditions[..], protocol.design) {
        ([only], _) => Some(only.name.clone()),
        (_, Design::Between) => record.group().map(String::from),
        (_, Design::Within) => None,
    }
}

/// The name of the condition that a cell gives by name, or by its place in this participant's order.
pub(super) fn resolve(cell: &str, names: &Names, record: &Record) -> Result<String, String> {
    if let Some(name) = of_track(cell, names.protocol, record)? {
        return Ok(name.into());
    }
    let name = named(cell, names.protocol).ok_or_else(|| names.no_such_condition(cell))?;
    Ok(name.into())
}

fn named<'p>(cell: &str, protocol: &'p Protocol) -> Option<&'p str> {
    let spellings = [fold(cell), fold(&unguarded(cell))];
    let condition = protocol
        .conditions
        .iter()
        .find(|known| spellings.contains(&fold(&known.name)))?;
    Some(&condition.name)
}

/// The condition that this participant drove second, for `Track 2` or `2`, since the form names no condition.
/// Gives `None` for any other cell.
pub(super) fn of_track<'r>(cell: &str, protocol: &Protocol, record: &'r Record) -> Result<Option<&'r str>, String> {
    let folded = fold(cell);
    let digits = folded.strip_prefix(&fold(&protocol.words.track)).unwrap_or(&folded);
    let Ok(place) = digits.trim().parse::<usize>() else {
        return Ok(None);
    };
    if named(cell, protocol).is_some() {
        return Ok(None);
    }
    let id = &record.header.id;
    match place.checked_sub(1).and_then(|index| record.order().nth(index)) {
        Some(slot) => Ok(Some(&slot.condition)),
        None if record.order().next().is_some() => Err(format!("{id} had no track {place}")),
        None => Err(format!(
            "{id} did not drive at the kiosk, so their track {place} is unknown; name the condition"
        )),
    }
}
