//! What is kept of one run.

use std::path::Path;

use hairpin_drive::{PHYSICS_VERSION, first_physics_version};
use hairpin_store::{StoreError, read_text};
use serde::{Deserialize, Serialize};

/// The numbers of a finished run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measured {
    /// The physics that the run was finished with.
    #[serde(default = "first_physics_version")]
    pub physics_version: u32,
    /// Each measure's name and value, in the order of the page's columns.
    pub measures: Vec<(String, f64)>,
    /// How the run's figures changed as it went on.
    pub curves: Curves,
    /// The outline of the run's best track, or nothing if it makes no track.
    pub outline_m: Vec<[f32; 2]>,
}

/// Named columns of one length. The first is what the others are plotted against.
pub type Curves = Vec<(String, Vec<f64>)>;

impl Default for Measured {
    fn default() -> Self {
        Self {
            physics_version: PHYSICS_VERSION,
            measures: Vec::new(),
            curves: Vec::new(),
            outline_m: Vec::new(),
        }
    }
}

impl Measured {
    /// Takes named measures. One that is not finite, such as the radius of a straight road, is left out.
    pub fn new<'a>(measures: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        let finite = measures.into_iter().filter(|(_, value)| value.is_finite());
        Self {
            measures: finite.map(|(name, value)| (name.into(), value)).collect(),
            ..Self::default()
        }
    }

    /// Takes the curves from these columns of a search's `history.csv`.
    pub fn with_history(mut self, path: &Path, columns: &[&str]) -> Result<Self, StoreError> {
        let text = read_text(path)?;
        let mut lines = text.lines().map(|line| line.split(',').collect::<Vec<&str>>());
        let header = lines.next().unwrap_or_default();
        let rows: Vec<Vec<&str>> = lines.collect();
        for name in columns {
            let no_numbers = || StoreError::invalid(path, None, format!("no numbers for `{name}`"));
            let column = header.iter().position(|own| own == name).ok_or_else(no_numbers)?;
            let values: Option<Vec<f64>> = rows.iter().map(|row| row.get(column)?.parse().ok()).collect();
            let values = values.ok_or_else(no_numbers)?;
            self.curves.push((name.to_string(), values));
        }
        Ok(self)
    }

    pub(crate) fn measure(&self, name: &str) -> Option<f64> {
        self.measures
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| *value)
    }
}
