//! Merges an archive, or one file, into the player's folder, one file a step.

use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hairpin_store::{excerpt, read_imported_bytes};
use zip::ZipArchive;

use super::item::Item;
use crate::game::platform::files::has_extension;
use crate::game::platform::jobs::{Progress, Work};
use crate::game::platform::storage::Storage;

const MIB: u64 = 1 << 20;
/// An archive can swell a thousand times. These limits hold for what comes out of it.
const MAX_FILE_MIB: u64 = 32;
const MAX_TOTAL_MIB: u64 = 256;

pub struct Import {
    path: PathBuf,
    storage: Storage,
    /// The first step opens it.
    archive: Option<ZipArchive<Cursor<Vec<u8>>>>,
    next_entry: usize,
    unpacked_bytes: u64,
    merged: Vec<Item>,
    /// The reason for each file that was left out.
    refusals: Vec<String>,
}

pub fn is_archive(path: &Path) -> bool {
    has_extension(path, "zip")
}

impl Import {
    pub fn new(path: &Path, storage: &Storage) -> Self {
        Self {
            path: path.into(),
            storage: storage.clone(),
            archive: None,
            next_entry: 0,
            unpacked_bytes: 0,
            merged: Vec::new(),
            refusals: Vec::new(),
        }
    }

    /// Says what was imported, and what was not.
    pub fn report(&self) -> String {
        let count = |is_kind: fn(&Item) -> bool| self.merged.iter().filter(|item| is_kind(item)).count();
        let mut parts: Vec<String> = Vec::new();
        for (item, words) in [(Item::Settings, "settings"), (Item::Profiles, "players")] {
            if self.merged.contains(&item) {
                parts.push(words.into());
            }
        }
        let logbooks = count(|item| matches!(item, Item::Logbook(_)));
        let circuits = count(|item| matches!(item, Item::Circuit(_)));
        for (count, noun) in [(logbooks, "logbook"), (circuits, "circuit")] {
            match count {
                0 => {}
                1 => parts.push(format!("1 {noun}")),
                _ => parts.push(format!("{count} {noun}s")),
            }
        }
        let imported = if parts.is_empty() {
            format!("Nothing was imported from {}.", self.file_name())
        } else {
            format!("Imported {}.", parts.join(", "))
        };
        match &self.refusals[..] {
            [] if parts.is_empty() => format!("{imported} It holds none of Hairpin's saved files."),
            [] => imported,
            [only] => format!("{imported} Left out: {only}"),
            [first, ..] => format!(
                "{imported} {} files were left out. The first: {first}",
                self.refusals.len()
            ),
        }
    }

    fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().display().to_string()
    }

    fn begin(&mut self) -> Result<Progress> {
        let bytes = read_imported_bytes(&self.path)?;
        if let Some(item) = Item::of_loose_file(&self.path) {
            item.merge(Path::new(&self.file_name()), bytes, &self.storage)?;
            self.merged.push(item);
            return Ok(Progress::Done);
        }
        let archive = ZipArchive::new(Cursor::new(bytes));
        self.archive = Some(archive.with_context(|| format!("{} is not a whole ZIP archive", self.file_name()))?);
        Ok(Progress::Working(0.0))
    }
}

impl Work for Import {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        let Some(archive) = &mut self.archive else {
            return self.begin();
        };
        let index = self.next_entry;
        let Some(name) = archive.name_for_index(index) else {
            return Ok(Progress::Done);
        };
        let name: String = name?.into();
        self.next_entry += 1;
        let share_done = self.next_entry as f32 / archive.len() as f32;
        let Some(item) = Item::of(&name) else {
            return Ok(Progress::Working(share_done));
        };
        let mut bytes: Vec<u8> = Vec::new();
        let unpacked = unpack(archive, index, &mut bytes).with_context(|| excerpt(&name).to_string());
        self.unpacked_bytes += bytes.len() as u64;
        if self.unpacked_bytes > MAX_TOTAL_MIB * MIB {
            self.refusals
                .insert(0, format!("all after the first {MAX_TOTAL_MIB} MiB."));
            return Ok(Progress::Done);
        }
        match unpacked.and_then(|()| item.merge(Path::new(&name), bytes, &self.storage)) {
            Ok(()) => self.merged.push(item),
            Err(error) => self.refusals.push(format!("{error:#}")),
        }
        Ok(Progress::Working(share_done))
    }
}

fn unpack(archive: &mut ZipArchive<Cursor<Vec<u8>>>, index: usize, bytes: &mut Vec<u8>) -> Result<()> {
    archive
        .by_index(index)?
        .take(MAX_FILE_MIB * MIB + 1)
        .read_to_end(bytes)?;
    ensure!(
        bytes.len() as u64 <= MAX_FILE_MIB * MIB,
        "it is over {MAX_FILE_MIB} MiB"
    );
    Ok(())
}
