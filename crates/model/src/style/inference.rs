//! The search for a player's traits. Each round simulates styles near the present guess, and then moves the guess.

use hairpin_drive::Style;
use hairpin_evolve::trial_seed;
use hairpin_fast::LANES;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::habits::{self, Habits};
use super::posterior;
use super::simulation::Simulation;
use super::stage::Stage;
use super::traits::{self, Traits};

const ROUNDS: u64 = 7;
/// The last rounds only wander about the answer, so their guesses are averaged.
const SETTLED_ROUNDS: u64 = 3;
/// How many styles are simulated in a round.
const SAMPLES: usize = 8 * LANES;

pub(super) struct Inference {
    /// The player's habits.
    observed: Habits,
    top_speed_mps: f64,
    seed: u64,
    rng: ChaCha8Rng,
    rounds_done: u64,
    guess: Traits,
    /// The mean of the settled rounds' guesses, once all have been added.
    settled: Traits,
    round: Option<Round>,
}

struct Round {
    samples: Vec<Traits>,
    simulation: Simulation<Habits>,
}

impl Inference {
    pub fn new(stages: &[Stage], top_speed_mps: f64, seed: u64) -> Self {
        Self {
            observed: habits::of(stages.iter().map(|stage| (stage, &stage.recorded))),
            top_speed_mps,
            seed,
            rng: ChaCha8Rng::seed_from_u64(seed),
            rounds_done: 0,
            guess: traits::typical(),
            settled: Traits::zeros(),
            round: None,
        }
    }

    /// Does a little of the present round.
    pub fn step(&mut self, stages: &[Stage]) {
        let mut round = self.round.take().unwrap_or_else(|| self.start_round());
        let Some(simulated) = round.simulation.step(stages) else {
            self.round = Some(round);
            return;
        };
        let better = posterior::step(&self.guess, &round.samples, &simulated, &self.observed);
        self.guess = traits::clamped(better.unwrap_or(self.guess));
        if self.rounds_done >= ROUNDS - SETTLED_ROUNDS {
            self.settled += self.guess / SETTLED_ROUNDS as f64;
        }
        self.rounds_done += 1;
    }

    fn start_round(&mut self) -> Round {
        let samples: Vec<Traits> = (0..SAMPLES).map(|_| self.draw_sample()).collect();
        let styles: Vec<Style> = samples
            .iter()
            .map(|sample| traits::style(sample, self.top_speed_mps))
            .collect();
        let seed = trial_seed(self.seed, self.rounds_done);
        let simulation = Simulation::new(&styles, seed, |stages, drives| habits::of(stages.iter().zip(drives)));
        Round { samples, simulation }
    }

    fn draw_sample(&mut self) -> Traits {
        let offset = traits::SCATTER.map(|scatter| scatter * self.rng.sample::<f64, _>(StandardNormal));
        traits::clamped(self.guess + offset)
    }

    pub fn is_finished(&self) -> bool {
        self.rounds_done == ROUNDS
    }

    pub fn share_done(&self, stages: &[Stage]) -> f64 {
        let of_round = self
            .round
            .as_ref()
            .map_or(0.0, |round| round.simulation.share_done(stages));
        (self.rounds_done as f64 + of_round) / ROUNDS as f64
    }

    /// The result once the search is finished, and until then the present guess.
    pub fn style(&self) -> Style {
        let best = if self.is_finished() { &self.settled } else { &self.guess };
        traits::style(best, self.top_speed_mps)
    }
}
