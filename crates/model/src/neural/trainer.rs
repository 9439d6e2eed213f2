//! The evolution of a driver for any road.

use hairpin_drive::{Model, Network, Preset, Sensor};
use hairpin_evolve::personal::random_ribbon;
use hairpin_evolve::{Cascade, Search, TRIAL_S, drive_all, trial_seed};
use hairpin_fast::{End, Standing};
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use hairpin_stats::mean_of;
use hairpin_track::Circuit;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::genome::Genome;

/// The survivors are ranked on this many sets of roads at the end.
const FINAL_ROUNDS: u64 = 20;

/// Evolves networks on the test tracks, and on ribbons and circuits that are new in each generation.
#[derive(Clone, Debug)]
pub struct DriverTrainer {
    seed: u64,
    generations: u64,
    search: Cascade<Genome>,
    test_tracks: Vec<Circuit>,
}

/// A hand-made first driver. It heads for the waypoint, shies from walls, and slows as the road ahead shortens. From
/// weights of zero, evolution finds full throttle along the walls and stays there.
fn beginner() -> Network {
    let mut network = Network::blank(Sensor::FAN);
    let pedal: [f32; 9] = [-3.0, 0.0, 0.0, 0.0, -1.2, -1.2, 0.0, 0.0, 3.2];
    let wheel: [f32; 9] = [0.0, 2.0, -1.0, -1.0, 0.0, 0.0, 1.0, 1.0, 0.0];
    for (input, row) in network.hidden.iter_mut().enumerate() {
        row[0] = pedal[input];
        row[1] = wheel[input];
    }
    network.output[0][0] = 2.0;
    network.output[1][1] = 2.0;
    network
}

impl DriverTrainer {
    /// Starts from `founder`, or else from a slow hand-made driver.
    pub fn new(founder: Option<Network>, seed: u64) -> Self {
        let search = Cascade::new(Genome(founder.unwrap_or_else(beginner)), seed);
        let test_tracks = Level::test_tracks().into_iter().map(|level| level.circuit).collect();
        Self {
            seed,
            generations: 0,
            search,
            test_tracks,
        }
    }

    /// Evolves one generation, on the current rayon pool.
    pub fn step(&mut self) {
        let batch = self.search.ask();
        let fitnesses = self.fitnesses(&batch, self.generations);
        self.search.tell(
            batch
                .into_iter()
                .zip(fitnesses.into_iter().map(|fitness| vec![fitness; 3])),
        );
        self.generations += 1;
    }

    /// The best survivor, and its fitness: progress as a share of a faultless expert's.
    pub fn best(&self) -> (Network, f64) {
        let survivors = self.search.survivors();
        let rounds: Vec<Vec<f64>> = (0..FINAL_ROUNDS)
            .map(|round| self.fitnesses(survivors, self.generations + round))
            .collect();
        let mean = |index: usize| mean_of(rounds.iter().map(|round| round[index]));
        let best = (0..survivors.len())
            .max_by(|&a, &b| mean(a).total_cmp(&mean(b)))
            .unwrap_or(0);
        (survivors[best].0.clone(), mean(best))
    }

    fn fitnesses(&self, genomes: &[Genome], round: u64) -> Vec<f64> {
        let seed = trial_seed(self.seed, round);
        let reference = Preset::Expert.style().without_errors().into();
        let roads = self.roads(seed);
        let models: Vec<Model> = [reference]
            .into_iter()
            .chain(genomes.iter().map(|genome| genome.0.clone().into()))
            .collect();
        let entries = roads
            .iter()
            .flat_map(|road| models.iter().map(move |model| (road, model, End::Seconds(TRIAL_S))));
        let driven: Vec<Standing> = drive_all(&entries.collect::<Vec<_>>(), 1, seed).concat();
        let score = |cars: &[Standing], index: usize| cars[index].distance_m / cars[0].distance_m;
        let mean = |index: usize| mean_of(driven.chunks(models.len()).map(|cars| score(cars, index)));
        (1..models.len()).map(mean).collect()
    }

    fn roads(&self, seed: u64) -> Vec<Circuit> {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut roads = self.test_tracks.clone();
        roads.extend([2, 6].map(|mutations| random_ribbon(mutations, &mut rng)));
        for method in [0, 2].map(|first| Method::ALL[first + rng.random_range(0..2)]) {
            let mut options = Options::default();
            options.length_m = rng.random_range(1000.0..2500.0);
            options.width_m = rng.random_range(6.0..15.0);
            roads.extend(hairpin_generate::generate(method, &options, rng.random()).map(|(_, circuit)| circuit));
        }
        roads
    }
}
