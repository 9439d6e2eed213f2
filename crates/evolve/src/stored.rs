use std::path::Path;

use hairpin_generate::Genome;

use crate::Settings;
use crate::error::Result;
use crate::folder::checkpoint;

/// The best circuits of a run, as far as it has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finds {
    /// The run's.
    pub settings: Settings,
    /// So far.
    pub generations_bred: u32,
    /// Each with its one or two objectives, in bits.
    pub circuits: Vec<(Genome, Vec<f64>)>,
}

/// From the folder's checkpoint, if it has one.
pub fn stored_finds(folder: &Path) -> Result<Option<Finds>> {
    let Some(stored) = checkpoint::load(folder)? else { return Ok(None) };
    let circuits =
        stored.finds.iter().map(|find| Ok((stored.encoding.genome(&find.genes)?, find.score.objectives.to_vec())));
    let circuits = circuits.collect::<Result<_>>()?;
    Ok(Some(Finds { generations_bred: stored.generations_bred(), circuits, settings: stored.settings }))
}
