//! A random circuit and its near mutants, raced.

use std::ops::Range;

use hairpin_features::{Features, measure};
use hairpin_generate::Genome;
use hairpin_track::Circuit;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Settings;
use crate::error::{Result, SurveyError};

pub(crate) const MUTANTS: usize = 9;
pub(crate) const INTENSITY: f64 = 0.1;
const ATTEMPTS: usize = 100;

pub(crate) struct Family {
    /// Of the parent.
    pub outline: Vec<f32>,
    /// The parent first.
    pub members: Vec<Features>,
}

impl Family {
    /// The families with these numbers. They are raced together, which fills the simulator's lanes.
    pub fn raced(numbers: Range<usize>, settings: &Settings) -> Result<Vec<Self>> {
        let bred = numbers.map(|number| bred(number, settings).ok_or(SurveyError::NothingValid(settings.genome)));
        let bred: Vec<Vec<(Circuit, u64)>> = bred.collect::<Result<_>>()?;
        let races: Vec<(&Circuit, u64)> = bred.iter().flatten().map(|(circuit, seed)| (circuit, *seed)).collect();
        let mut measured = measure(&races).into_iter();
        let family = |members: &Vec<(Circuit, u64)>| Self {
            outline: hairpin_embed::outline(&members[0].0),
            members: measured.by_ref().take(members.len()).collect(),
        };
        Ok(bred.iter().map(family).collect())
    }

    /// Of one feature, for each member.
    pub fn values(&self, feature: usize) -> Vec<f64> {
        self.members.iter().map(|member| member.values()[feature]).collect()
    }
}

/// Valid circuits, each with the seed of its race.
fn bred(number: usize, settings: &Settings) -> Option<Vec<(Circuit, u64)>> {
    let mut rng = ChaCha8Rng::seed_from_u64(settings.seed);
    rng.set_stream(number as u64);
    (0..ATTEMPTS).find_map(|_| {
        let parent = Genome::random(settings.genome, rng.random()).ok()?;
        let mut circuits = vec![parent.circuit().ok()?];
        let mutants = (0..ATTEMPTS).filter_map(|_| parent.mutated(INTENSITY, rng.random()).circuit().ok());
        circuits.extend(mutants.take(MUTANTS));
        (circuits.len() > MUTANTS).then(|| circuits.into_iter().map(|circuit| (circuit, rng.random())).collect())
    })
}
