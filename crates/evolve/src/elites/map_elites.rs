//! MAP-Elites in memory, a round at a time. Its state is all that a checkpoint holds.

use std::collections::BTreeMap;

use hairpin_embed::outline;
use hairpin_features::Features;
use hairpin_generate::Genome;
use hairpin_stats::mean_of;
use hairpin_track::Circuit;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::breeding::{BATCH, breed, race_seed};
use super::circuit_archive::{CircuitArchive, Find, Newcomer};
use super::racing::{RACES_PER_CALL, race};
use super::{Entry, Settings};
use crate::Search;

/// The candidates in a round. One batch would leave lanes and threads idle, so ten are bred from the same archive.
const ROUND: u32 = 10 * BATCH;
/// The fewest elites that race again in each round. More do if there are lanes to spare.
const MIN_RERUNS: usize = 4;

/// The state of the archive after a round.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Round {
    pub evaluations: u32,
    pub coverage: f64,
    pub qd_score: f64,
    pub best_fitness: f64,
    /// The share of this round's candidates that were valid.
    pub valid_share: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct MapElites {
    pub settings: Settings,
    pub history: Vec<Round>,
    /// The random candidates that come first. They wait here until there are enough to fix the archive's axes.
    starters: Vec<Newcomer>,
    /// The archive, once the random start is over. Checkpoints store it under this name.
    pub atlas: Option<CircuitArchive>,
}

/// A numbered genome, if breeding gave one.
type Candidate = (u32, Option<Genome>);

impl Search for MapElites {
    type Candidate = Candidate;
    /// None for an invalid candidate.
    type Score = Option<Newcomer>;

    fn ask(&self) -> Vec<Candidate> {
        let done = self.evaluations();
        let settings = &self.settings;
        let end = if done < settings.starters() {
            settings.starters()
        } else {
            settings.evaluations
        };
        let numbers = done..end.min(done + ROUND);
        numbers
            .into_par_iter()
            .map(|number| (number, breed(number, self.elites(), settings)))
            .collect()
    }

    fn tell(&mut self, scored: impl IntoIterator<Item = (Candidate, Option<Newcomer>)>) {
        let scores: Vec<Option<Newcomer>> = scored.into_iter().map(|(_, score)| score).collect();
        let evaluations = self.evaluations() + scores.len() as u32;
        let valid_share = scores.iter().flatten().count() as f64 / scores.len().max(1) as f64;
        let newcomers = scores.into_iter().flatten();
        match &mut self.atlas {
            Some(atlas) => atlas.add(newcomers.collect(), &self.settings),
            None => self.starters.extend(newcomers),
        }
        if !self.starters.is_empty() && evaluations >= self.settings.starters() {
            self.atlas = Some(CircuitArchive::from_starters(
                std::mem::take(&mut self.starters),
                &self.settings,
            ));
        }
        let archive = self.atlas.as_ref().map(|atlas| &atlas.archive);
        self.history.push(Round {
            evaluations,
            coverage: archive.map_or(0.0, |archive| archive.coverage()),
            qd_score: archive.map_or(0.0, |archive| archive.qd_score(self.settings.qd_offset)),
            best_fitness: self
                .elites()
                .iter()
                .map(|(_, elite)| elite.fitness)
                .reduce(f64::max)
                .unwrap_or(0.0),
            valid_share,
        });
    }
}

impl MapElites {
    pub fn new(settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            history: Vec::new(),
            starters: Vec::new(),
            atlas: None,
        }
    }

    pub fn evaluations(&self) -> u32 {
        self.history.last().map_or(0, |round| round.evaluations)
    }

    pub fn elites(&self) -> &[([usize; 2], Entry<Find>)] {
        self.atlas.as_ref().map_or(&[], |atlas| atlas.archive.elites())
    }

    /// Whether a search that was read from a file is safe to go on with.
    pub fn is_sound(&self) -> bool {
        let is_sound = |find: &Find| find.is_sound(&self.settings);
        self.evaluations() <= self.settings.evaluations
            && (self.atlas.is_none() || self.starters.is_empty())
            && self.starters.iter().all(|starter| is_sound(&starter.find))
            && self
                .atlas
                .iter()
                .all(|atlas| atlas.archive.is_sound(self.settings.side, is_sound))
    }

    /// Breeds a round and races it, beside the elites that most need another race.
    pub fn step(&mut self) {
        let batch = self.ask();
        let settings = &self.settings;
        let circuits: Vec<Option<Circuit>> = batch
            .par_iter()
            .map(|(_, genome)| genome.as_ref()?.circuit().ok())
            .collect();
        let mut races: Vec<(&Circuit, u64)> = Vec::new();
        for ((number, _), circuit) in batch.iter().zip(&circuits) {
            if let Some(circuit) = circuit {
                races.push((circuit, race_seed(settings, *number, 1)));
            }
        }
        let valid_count = races.len();
        let race_count = (valid_count + MIN_RERUNS).next_multiple_of(RACES_PER_CALL);
        let uncertain = self.most_uncertain(race_count - valid_count);
        for (find, circuit) in &uncertain {
            races.push((circuit, race_seed(settings, find.number, find.races + 1)));
        }

        let mut measured = race(&races);
        let mut reruns: Vec<(u32, f64)> = Vec::new();
        for ((find, _), features) in uncertain.iter().zip(measured.split_off(valid_count)) {
            reruns.push((find.number, settings.objective.fitness(&features)));
        }
        let mut measured = measured.into_iter();
        let mut score = |(number, genome): &Candidate, circuit: Option<Circuit>| {
            let circuit = circuit?;
            let find = Find {
                number: *number,
                genome: genome.clone()?,
                features: measured.next()?,
                races: 1,
            };
            let outline = if settings.uses_embedding() {
                outline(&circuit)
            } else {
                Vec::new()
            };
            Some(Newcomer { find, outline })
        };
        let scores: Vec<_> = batch
            .iter()
            .zip(circuits)
            .map(|(candidate, circuit)| score(candidate, circuit))
            .collect();
        self.average_in(&reruns);
        self.tell(batch.into_iter().zip(scores));
    }

    /// Races every candidate that is kept once more, as if for the first time, and forgets its earlier races.
    pub fn race_again(&mut self) {
        let features = self.first_races();
        let settings = &self.settings;
        let renewed = |find: &Find| {
            Some(Find {
                features: features.get(&find.number)?.clone(),
                races: 1,
                ..find.clone()
            })
        };
        let starters = std::mem::take(&mut self.starters).into_iter();
        self.starters = starters
            .filter_map(|starter| {
                Some(Newcomer {
                    find: renewed(&starter.find)?,
                    ..starter
                })
            })
            .collect();
        let Some(atlas) = &mut self.atlas else { return };
        atlas.archive.refill(|entry| {
            let find = renewed(&entry.item)?;
            // An embedding axis is no feature, and no race changes it.
            let measure = |axis: usize| {
                find.features
                    .get(&settings.descriptors[axis])
                    .unwrap_or(entry.measures[axis])
            };
            let measures = [0, 1].map(measure);
            Some(Entry {
                fitness: settings.objective.fitness(&find.features),
                measures,
                item: find,
            })
        });
    }

    /// The features of every candidate that is kept, by its number.
    fn first_races(&self) -> BTreeMap<u32, Features> {
        let archived = self
            .atlas
            .iter()
            .flat_map(|atlas| atlas.archive.entries())
            .map(|entry| &entry.item);
        let finds = archived.chain(self.starters.iter().map(|starter| &starter.find));
        let genomes: BTreeMap<u32, &Genome> = finds.map(|find| (find.number, &find.genome)).collect();
        let circuits: BTreeMap<u32, Circuit> = genomes
            .into_par_iter()
            .filter_map(|(number, genome)| Some((number, genome.circuit().ok()?)))
            .collect();
        let races: Vec<(&Circuit, u64)> = circuits
            .iter()
            .map(|(number, circuit)| (circuit, race_seed(&self.settings, *number, 1)))
            .collect();
        circuits.keys().copied().zip(race(&races)).collect()
    }

    /// The elites that most need another race: those with the greatest lead over the mean elite for each race they have
    /// run.
    fn most_uncertain(&self, count: usize) -> Vec<(&Find, Circuit)> {
        let mut elites: Vec<&Entry<Find>> = self.elites().iter().map(|(_, elite)| elite).collect();
        let mean = mean_of(elites.iter().map(|elite| elite.fitness));
        let uncertainty = |elite: &Entry<Find>| (elite.fitness - mean) / f64::from(elite.item.races);
        elites.sort_by(|a, b| uncertainty(b).total_cmp(&uncertainty(a)));
        elites.truncate(count);
        elites
            .into_par_iter()
            .filter_map(|elite| Some((&elite.item, elite.item.genome.circuit().ok()?)))
            .collect()
    }

    /// Adds each rerun, given as a candidate's number and a fitness, to that candidate's mean.
    fn average_in(&mut self, reruns: &[(u32, f64)]) {
        let Some(atlas) = &mut self.atlas else { return };
        atlas.archive.revise(|mean, find| {
            if let Some((_, fitness)) = reruns.iter().find(|(number, _)| *number == find.number) {
                find.races += 1;
                *mean += (fitness - *mean) / f64::from(find.races);
            }
        });
    }
}
