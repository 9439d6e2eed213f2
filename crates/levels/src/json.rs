//! Our own level file. `docs/circuits.md` gives the format.

use std::path::Path;

use hairpin_generate::Genome;
use hairpin_store::{StoreError, check_header, parse_json};
use hairpin_track::{Circuit, Placement, Stretch};
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::Level;

pub(crate) const FORMAT: &str = "hairpin-level";
pub(crate) const VERSION: u32 = 2;
/// A level with nothing that version 2 added is written as this, so that older releases open it.
const PLAIN_VERSION: u32 = 1;
/// A file that was edited by hand is closed for its author if it misses by less than this.
const MENDED_WITHIN_M: f64 = 5.0;

/// A level file as it is read. The header has been checked already.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LevelFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "version")]
    _version: IgnoredAny,
    name: String,
    seed: Option<u64>,
    /// The metrics are stored for people to read. Opening a level measures them afresh.
    #[serde(rename = "metrics")]
    _metrics: Option<IgnoredAny>,
    genome: Option<Genome>,
    #[serde(default)]
    wraps: bool,
    #[serde(default)]
    open_road: bool,
    placement: Option<Placement>,
    stretches: Option<Vec<Stretch>>,
}

/// Reads a level from its stretches, or else from its genome. `path` is only for messages.
pub(crate) fn parse(path: &Path, text: &str) -> Result<Level, StoreError> {
    let invalid = |cause: &dyn std::fmt::Display| StoreError::invalid(path, None, cause);
    check_header(path, text, FORMAT, VERSION)?;
    let LevelFile {
        name,
        seed,
        genome,
        wraps,
        open_road,
        placement,
        stretches,
        ..
    } = parse_json(path, text)?;
    let circuit = match (stretches, &genome) {
        (Some(stretches), _) => Circuit::new(stretches)
            .map_err(|cause| invalid(&cause))?
            .wrapping(wraps || open_road),
        (None, Some(genome)) => genome.circuit().map_err(|error| invalid(&error))?,
        (None, None) => return Err(invalid(&"a level needs `stretches` or a `genome`")),
    };
    hairpin_layout::check_bulk(&circuit).map_err(|cause| invalid(&cause))?;
    let mut level = Level {
        seed,
        genome,
        placement,
        is_open_road: open_road && circuit.wraps(),
        ..Level::new(&name, circuit)
    };
    let metrics = level.metrics();
    let is_nearly_closed = !metrics.closed && !metrics.wraps && metrics.closure_error_m <= MENDED_WITHIN_M;
    if is_nearly_closed && let Ok(closed) = hairpin_layout::close(&level.circuit) {
        level.circuit = closed;
        level.notes.push(format!(
            "The lap missed its start by {:.3} m, and was closed.",
            metrics.closure_error_m
        ));
    }
    Ok(level)
}

/// The text of a level file. It has one stretch a line, which reads and diffs well.
pub(crate) fn write(level: &Level) -> serde_json::Result<String> {
    let stretches: Vec<String> = level
        .circuit
        .stretches()
        .iter()
        .map(serde_json::to_string)
        .collect::<Result<_, _>>()?;
    let is_plain = level.placement.is_none() && !level.is_open_road;
    let mut fields: Vec<(&str, String)> = vec![
        ("format", serde_json::to_string(FORMAT)?),
        ("version", if is_plain { PLAIN_VERSION } else { VERSION }.to_string()),
        ("name", serde_json::to_string(&level.name)?),
        ("seed", serde_json::to_string(&level.seed)?),
        (
            "metrics",
            serde_json::to_string_pretty(&level.metrics())?.replace('\n', "\n  "),
        ),
        ("genome", serde_json::to_string(&level.genome)?),
        ("wraps", level.circuit.wraps().to_string()),
    ];
    if !is_plain {
        fields.push(("open_road", level.is_open_road.to_string()));
        fields.push(("placement", serde_json::to_string(&level.placement)?));
    }
    fields.push(("stretches", format!("[\n    {}\n  ]", stretches.join(",\n    "))));
    let lines: Vec<String> = fields
        .iter()
        .map(|(name, value)| format!("  \"{name}\": {value}"))
        .collect();
    Ok(format!("{{\n{}\n}}\n", lines.join(",\n")))
}
