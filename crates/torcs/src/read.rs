use std::path::Path;

use hairpin_store::StoreError;
use hairpin_track::Circuit;

use crate::decode::read_xml_text;
use crate::fault::Fault;
use crate::params::{self, Section};
use crate::{relief, steps};

const NEWEST_VERSION: f64 = 5.0;
const DEFAULT_WIDTH_M: f64 = 15.0;
const WIDEST_CLOSED_GAP_M: f64 = 5.0;
const NOTABLE_GAP_M: f64 = 0.01;
const NOTABLE_HEIGHT_MISS_M: f64 = 0.5;

/// A track that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Track {
    /// From the header, or else from the file's name.
    pub name: String,
    /// Closed, unless a note says otherwise.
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

fn track(root: &Section, file_stem: &str) -> Result<Track, Fault> {
    let header = root.section("Header");
    let version = header.map_or(Ok(None), |header| header.number("version", 0.0..=NEWEST_VERSION))?.unwrap_or(0.0);
    let main = root
        .section("Main Track")
        .ok_or_else(|| Fault::at(root.offset, "there is no `Main Track` section, so this is not a TORCS track"))?;
    let list_name = if version < 4.0 { "segments" } else { "Track Segments" };
    let list = main.section(list_name).ok_or_else(|| {
        main.fault(format!("has no `{list_name}` section, which a track needs whose `Header` has version {version}"))
    })?;
    let width_m = main.number("width", 0.01..=200.0)?.unwrap_or(DEFAULT_WIDTH_M);

    let relief = relief::smooth(&steps::steps(main, list, width_m)?, width_m);
    let mut notes = Vec::new();
    if relief.worst_miss_m > NOTABLE_HEIGHT_MISS_M {
        notes.push(format!(
            "A ledge or sharp bump {:.0} m into the lap was smoothed, which moved the road by {:.1} m in height.",
            relief.worst_at_m, relief.worst_miss_m
        ));
    }
    let as_drawn = Circuit::new(relief.stretches).map_err(|cause| Fault::at(list.offset, cause))?;
    let gap_m = as_drawn.closure().position_m.length();
    let name = header.and_then(|header| header.text("name")).filter(|name| !name.is_empty()).unwrap_or(file_stem);
    Ok(Track { name: name.into(), circuit: close_if_near(as_drawn, &mut notes), notes, gap_m })
}

fn close_if_near(circuit: Circuit, notes: &mut Vec<String>) -> Circuit {
    let closure = circuit.closure();
    let (plan_m, height_m) = (closure.position_m.length(), closure.height_m.abs());
    let turn_deg = closure.heading_rad.abs().to_degrees();
    let miss = format!(
        "The lap missed its start by {plan_m:.2} m in the plan, {height_m:.2} m in height and {turn_deg:.1}° in heading"
    );
    // The margin is for a gap of just the limit, which rounding may put on either side.
    let closed = if plan_m.max(height_m) > WIDEST_CLOSED_GAP_M + 1e-6 {
        Err(format!("only a gap of up to {WIDEST_CLOSED_GAP_M} m is closed"))
    } else {
        hairpin_layout::close(&circuit)
    };
    match closed {
        Ok(closed) => {
            if plan_m.max(height_m) > NOTABLE_GAP_M || turn_deg > 0.1 {
                notes.push(format!("{miss}, and was closed."));
            }
            closed
        }
        Err(cause) => {
            notes.push(format!("{miss}, and is left open: {cause}."));
            circuit
        }
    }
}
