//! What a player's drives on one road add up to, in the paper's terms.

use hairpin_drive::{Command, Moment, Reflex, STEP_S, Trace, command_of};
use hairpin_evolve::TRIAL_S;
use hairpin_fast::{End, Standing};
use hairpin_stats::{mean_and_deviation, mean_of};
use hairpin_track::Circuit;

/// Full physics makes this many steps to a reacting driver's decision.
pub(crate) const STEPS_PER_DECISION: usize = (Reflex::DECISION_S / STEP_S + 0.5) as usize;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Characteristics {
    pub progress_m: f64,
    /// The standard deviation of progress from trial to trial.
    pub spread_m: f64,
    pub command_changes: f64,
    /// A model's mean number of hits. A player's are not matched, and are left at zero.
    pub wall_hits: f64,
}

pub(crate) struct RecordedRoad<'a> {
    pub circuit: &'a Circuit,
    /// The time that is compared: a trial's, or the shortest drive's if that is less.
    pub time_s: f64,
    pub drives: usize,
    pub player: Characteristics,
}

/// The keys that would have come nearest to a moment's controls.
pub(crate) fn command(moment: &Moment) -> Command {
    command_of([moment.pedal, moment.steer])
}

impl Characteristics {
    /// Sums up trials, each of which is a distance and a number of changes of command.
    fn of(trials: &[(f64, f64)]) -> Self {
        let (progress_m, spread_m) = mean_and_deviation(trials.iter().map(|trial| trial.0));
        Self {
            progress_m,
            spread_m,
            command_changes: mean_of(trials.iter().map(|trial| trial.1)),
            wall_hits: 0.0,
        }
    }

    pub fn simulated(trials: &[Standing]) -> Self {
        let pairs: Vec<(f64, f64)> = trials
            .iter()
            .map(|trial| (trial.distance_m, trial.command_changes.into()))
            .collect();
        let wall_hits = mean_of(trials.iter().map(|trial| f64::from(trial.wall_hits)));
        Self {
            wall_hits,
            ..Self::of(&pairs)
        }
    }
}

impl<'a> RecordedRoad<'a> {
    /// The different roads of some traces, in the order in which they first come.
    pub fn all(traces: &'a [Trace]) -> Vec<Self> {
        let mut roads: Vec<Self> = Vec::new();
        for circuit in traces.iter().map(|trace| &trace.circuit) {
            if roads.iter().any(|road| road.circuit == circuit) {
                continue;
            }
            let drives = || {
                traces
                    .iter()
                    .filter(|trace| trace.circuit == *circuit)
                    .map(|trace| &trace.moments)
            };
            let steps = drives()
                .map(Vec::len)
                .fold((TRIAL_S / STEP_S).round() as usize, usize::min);
            let trial = |moments: &Vec<Moment>| {
                let commands: Vec<Command> = moments[..steps]
                    .iter()
                    .step_by(STEPS_PER_DECISION)
                    .map(command)
                    .collect();
                let furthest_m = moments[..steps]
                    .iter()
                    .map(|moment| moment.view.distance_m)
                    .fold(1.0, f64::max);
                (
                    furthest_m,
                    commands.windows(2).filter(|pair| pair[0] != pair[1]).count() as f64,
                )
            };
            let trials: Vec<(f64, f64)> = drives().map(trial).collect();
            roads.push(Self {
                circuit,
                time_s: steps as f64 * STEP_S,
                drives: trials.len(),
                player: Characteristics::of(&trials),
            });
        }
        roads
    }

    pub fn end(&self) -> End {
        End::Seconds(self.time_s)
    }
}
