//! Reads a track file into a circuit.

use std::path::Path;

use hairpin_store::StoreError;
use hairpin_track::Circuit;

use crate::decode::read_xml_text;
use crate::error::ParseError;
use crate::params::{self, XmlSection};
use crate::{relief, seam, steps};

const NEWEST_VERSION: f64 = 5.0;
const DEFAULT_WIDTH_M: f64 = 15.0;
const NOTABLE_HEIGHT_MISS_M: f64 = 0.5;

/// A track that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Track {
    /// The track's name, from the header or else from the file's name.
    pub name: String,
    /// The lap, which is closed unless a note says otherwise.
    pub circuit: Circuit,
    /// Sentences about what was changed, or could not be.
    pub notes: Vec<String>,
    /// How far the file's own lap ends from its start, seen from above.
    pub gap_m: f64,
}

/// Reads versions 0 to 5. A gap of up to 5 m is closed, keeping the length; a larger one is left open, with a note.
pub fn read(path: &Path) -> Result<Track, StoreError> {
    let text = read_xml_text(path)?;
    let file_stem = path.file_stem().unwrap_or_default().to_string_lossy();
    params::parse(&text)
        .and_then(|root| track(&root, &file_stem))
        .map_err(|fault| StoreError::invalid_at(path, &text, fault.offset, fault.cause))
}

fn track(root: &XmlSection, file_stem: &str) -> Result<Track, ParseError> {
    let header = root.section("Header");
    let version = match header {
        Some(header) => header.number("version", 0.0..=NEWEST_VERSION)?.unwrap_or(0.0),
        None => 0.0,
    };
    let main = root.section("Main Track").ok_or_else(|| {
        ParseError::at(
            root.offset,
            "there is no `Main Track` section, so this is not a TORCS track",
        )
    })?;
    let list_name = if version < 4.0 { "segments" } else { "Track Segments" };
    let list = main.section(list_name).ok_or_else(|| {
        main.fault(format!(
            "has no `{list_name}` section, which a track needs whose `Header` has version {version}"
        ))
    })?;
    let width_m = main.number("width", 0.01..=200.0)?.unwrap_or(DEFAULT_WIDTH_M);

    let mut notes: Vec<String> = Vec::new();
    let relief = relief::smooth(&steps::steps(main, list, width_m, &mut notes)?, width_m);
    if let Some(tag) = &main.unknown {
        notes.push(format!(
            "As TORCS does, skipped elements that it does not know, such as <{tag}>."
        ));
    }
    if relief.worst_miss_m > NOTABLE_HEIGHT_MISS_M {
        notes.push(format!(
            "A ledge or sharp bump {:.0} m into the lap was smoothed, which moved the road by {:.1} m in height.",
            relief.worst_at_m, relief.worst_miss_m
        ));
    }
    let as_drawn = Circuit::new(relief.stretches).map_err(|cause| ParseError::at(list.offset, cause))?;
    hairpin_layout::check_bulk(&as_drawn).map_err(|cause| ParseError::at(list.offset, cause))?;
    let gap_m = as_drawn.closure().position_m.length();
    let name = header
        .and_then(|header| header.text("name"))
        .filter(|name| !name.is_empty())
        .unwrap_or(file_stem);
    let circuit = seam::close_if_near(as_drawn, &mut notes);
    Ok(Track {
        name: name.into(),
        circuit,
        notes,
        gap_m,
    })
}
