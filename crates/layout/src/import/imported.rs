//! The result of an import.

use std::path::Path;

use hairpin_track::{Circuit, Placement};

/// A circuit that was read from a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// The circuit's name, from the file's content or else from the file's name.
    pub name: String,
    /// The lap, ready to race.
    pub circuit: Circuit,
    /// Each repair and assumption, as a sentence.
    pub notes: Vec<String>,
    /// Where the circuit lies among the file's own points.
    pub placement: Option<Placement>,
    /// The circuits or laps that the file holds, if it has several. A [`Pick`](crate::Pick) counts them from one.
    pub choices: Vec<String>,
}

impl Imported {
    /// Gathers the parts of an import, for readers of other formats.
    pub fn new(name: String, circuit: Circuit, notes: Vec<String>) -> Self {
        Self {
            name,
            circuit,
            notes,
            placement: None,
            choices: Vec::new(),
        }
    }
}

/// The name of a circuit whose file does not give one.
pub(super) fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
