//! The `style` method, by indirect inference: many styles drive the recorded roads in the fast simulator, and the one
//! is chosen whose habits are most like the player's. It matches what the car did, not how the controls were worked,
//! so keys, pads and wheels are all alike to it.

mod habits;
mod inference;
mod posterior;
mod simulation;
mod stage;
mod traits;

use hairpin_drive::shared::TOP_SPEED_MPS;
use hairpin_drive::{Style, Trace};
use hairpin_fast::LANES;
use hairpin_stats::mean_and_deviation;

use crate::error::FitError;
use crate::usable::usable;
use inference::Inference;
use simulation::Simulation;
use stage::Stage;

/// The most road that is used, of all drives together.
const MAX_ROAD_M: f64 = 40_000.0;
/// A player whose top speed is clearly under this share of a similar driver's is holding back on straights.
const HOLDING_BACK_SHARE: f64 = 0.95;
/// "Clearly" is by this many standard deviations.
const HOLDING_BACK_DEVIATIONS: f64 = 2.5;
const MIN_TOP_SPEED_MPS: f64 = 5.0;

/// Fits a [`Style`] to a player's drives in small steps, so that a caller can show progress, stop, or do without threads.
///
/// The result is that of [`fit`](crate::fit()) with [`Method::Style`](crate::Method::Style), on any number of threads.
/// The fit makes one pass with no limit on speed. If the player turns out to hold back on straights, it makes a second
/// pass with their top speed.
///
/// ```
/// use hairpin_drive::{Style, Trace};
/// use hairpin_model::{FitError, StyleFit};
///
/// fn style_of(traces: Vec<Trace>) -> Result<Style, FitError> {
///     let mut fit = StyleFit::new(traces, 1)?;
///     while !fit.is_finished() {
///         fit.step();
///         println!("{:.0}%", 100.0 * fit.share_done());
///     }
///     Ok(fit.style())
/// }
///
/// assert!(matches!(style_of(Vec::new()), Err(FitError::TooShort { .. })));
/// ```
pub struct StyleFit {
    traces: Vec<Trace>,
    seed: u64,
    /// The player's own top speed, in the second pass.
    speed_limit_mps: Option<f64>,
    /// One for each trace, once they are prepared.
    stages: Vec<Stage>,
    phase: Phase,
    style: Style,
}

enum Phase {
    PreparingStages,
    Inferring(Box<Inference>),
    /// Finds the top speeds that the fitted style reaches.
    CheckingTopSpeed(Simulation<f64>),
    Finished,
}

impl StyleFit {
    /// Starts a fit, and simulates nothing yet. Drives that are too short are left out; it fails if all are.
    pub fn new(traces: Vec<Trace>, seed: u64) -> Result<Self, FitError> {
        let traces = usable(traces, &mut Vec::new())?;
        Ok(Self::of_usable(traces, seed))
    }

    fn of_usable(traces: Vec<Trace>, seed: u64) -> Self {
        Self {
            traces,
            seed,
            speed_limit_mps: None,
            stages: Vec::new(),
            phase: Phase::PreparingStages,
            style: traits::style(&traits::typical(), TOP_SPEED_MPS),
        }
    }

    /// Simulates one recorded road, with at most one batch of cars on each thread of the current rayon pool.
    /// It does nothing once the fit is finished.
    pub fn step(&mut self) {
        match &mut self.phase {
            Phase::PreparingStages => self.prepare_stage(),
            Phase::Inferring(inference) => {
                inference.step(&self.stages);
                self.style = inference.style();
                if inference.is_finished() {
                    self.finish_pass();
                }
            }
            Phase::CheckingTopSpeed(simulation) => {
                if let Some(top_speeds_mps) = simulation.step(&self.stages) {
                    self.compare_top_speed(top_speeds_mps);
                }
            }
            Phase::Finished => {}
        }
    }

    /// Whether [`style`](Self::style) is final.
    pub fn is_finished(&self) -> bool {
        matches!(self.phase, Phase::Finished)
    }

    /// The share of the work that is done, from 0 to 1. It jumps from a half to 1 if no second pass is needed.
    pub fn share_done(&self) -> f64 {
        let before_pass = if self.speed_limit_mps.is_some() { 0.5 } else { 0.0 };
        match &self.phase {
            Phase::PreparingStages => before_pass,
            Phase::Inferring(inference) => before_pass + 0.5 * inference.share_done(&self.stages),
            Phase::CheckingTopSpeed(_) => 0.5,
            Phase::Finished => 1.0,
        }
    }

    /// The fitted style, or the present guess if the fit is not finished.
    pub fn style(&self) -> Style {
        self.style
    }

    fn prepare_stage(&mut self) {
        let top_speed_mps = self.speed_limit_mps.unwrap_or(TOP_SPEED_MPS);
        let max_length_m = MAX_ROAD_M / self.traces.len() as f64;
        let trace = &self.traces[self.stages.len()];
        self.stages.push(Stage::new(trace, max_length_m, top_speed_mps));
        if self.stages.len() == self.traces.len() {
            self.phase = Phase::Inferring(Box::new(Inference::new(&self.stages, top_speed_mps, self.seed)));
        }
    }

    fn finish_pass(&mut self) {
        if self.speed_limit_mps.is_some() {
            self.phase = Phase::Finished;
            return;
        }
        let copies = [self.style; 2 * LANES];
        let simulation = Simulation::new(&copies, self.seed, |_, drives| habits::top_speed_mps(drives.iter()));
        self.phase = Phase::CheckingTopSpeed(simulation);
    }

    /// Starts the second pass if the player holds back, and otherwise finishes.
    fn compare_top_speed(&mut self, simulated_mps: Vec<f64>) {
        let player_mps = habits::top_speed_mps(self.stages.iter().map(|stage| &stage.recorded));
        let (mean_mps, deviation_mps) = mean_and_deviation(simulated_mps);
        let holding_back_mps = (HOLDING_BACK_SHARE * mean_mps).min(mean_mps - HOLDING_BACK_DEVIATIONS * deviation_mps);
        if player_mps > holding_back_mps {
            self.phase = Phase::Finished;
            return;
        }
        self.speed_limit_mps = Some(player_mps.max(MIN_TOP_SPEED_MPS));
        self.stages.clear();
        self.phase = Phase::PreparingStages;
    }
}

/// Runs a [`StyleFit`] to its end, on traces that are known to be usable.
pub(crate) fn fit(traces: &[Trace], seed: u64, go_on: &mut dyn FnMut(f64) -> bool) -> Result<Style, FitError> {
    let mut fit = StyleFit::of_usable(traces.to_vec(), seed);
    while !fit.is_finished() {
        if !go_on(fit.share_done()) {
            return Err(FitError::Stopped);
        }
        fit.step();
    }
    Ok(fit.style())
}
