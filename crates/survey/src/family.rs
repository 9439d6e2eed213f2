//! A random circuit and its near mutants, raced.

use std::ops::Range;

use hairpin_features::{Features, measure};
use hairpin_generate::Genome;
use hairpin_track::Circuit;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::{Result, SurveyError};
use crate::settings::Settings;

pub(crate) const MUTANTS: usize = 9;
pub(crate) const INTENSITY: f64 = 0.1;
const ATTEMPTS: usize = 100;

pub(crate) struct Family {
    /// The outline of the parent.
    pub outline: Vec<f32>,
    /// The features of the parent, then those of each mutant.
    pub members: Vec<Features>,
}

impl Family {
    /// The families with these numbers. They are raced together, which fills the simulator's lanes.
    pub fn raced(numbers: Range<usize>, settings: &Settings) -> Result<Vec<Self>> {
        let bred = numbers.map(|number| breed(number, settings).ok_or(SurveyError::NothingValid(settings.genome)));
        let bred: Vec<Vec<(Circuit, u64)>> = bred.collect::<Result<_>>()?;
        let races: Vec<(&Circuit, u64)> = bred.iter().flatten().map(|(circuit, seed)| (circuit, *seed)).collect();
        let mut measured = measure(&races).into_iter();
        let family = |members: &Vec<(Circuit, u64)>| Self {
            outline: hairpin_embed::outline(&members[0].0),
            members: measured.by_ref().take(members.len()).collect(),
        };
        Ok(bred.iter().map(family).collect())
    }

    /// Each member's value of the feature with this index.
    pub fn values(&self, feature: usize) -> Vec<f64> {
        self.members.iter().map(|member| member.values()[feature]).collect()
    }
}

/// A valid parent and its valid mutants, each with the seed of its race, or `None` if too many attempts fail.
fn breed(number: usize, settings: &Settings) -> Option<Vec<(Circuit, u64)>> {
    let mut rng = ChaCha8Rng::seed_from_u64(settings.seed);
    rng.set_stream(number as u64);
    for _ in 0..ATTEMPTS {
        let Ok(parent) = Genome::random(settings.genome, rng.random()) else {
            continue;
        };
        let Ok(circuit) = parent.circuit() else { continue };
        let mut circuits = vec![circuit];
        let mutants = (0..ATTEMPTS).filter_map(|_| parent.mutated(INTENSITY, rng.random()).circuit().ok());
        circuits.extend(mutants.take(MUTANTS));
        if circuits.len() > MUTANTS {
            return Some(circuits.into_iter().map(|circuit| (circuit, rng.random())).collect());
        }
    }
    None
}
