use std::fmt;

use serde::Serialize;

use super::Session;
use crate::game::benchmark::Report;

/// What the command prints when the window closes: the last race, if there was one.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    #[serde(flatten)]
    race: Option<LastRace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    benchmark: Option<Report>,
}

#[derive(Debug, Serialize)]
struct LastRace {
    mode: String,
    seed: u64,
    time_s: f64,
    #[serde(flatten)]
    feats: Feats,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Feats {
    Endless { segments: u32, clean_segments: u32, score: u32, skill: f64 },
    Circuit { lap_m: Option<f64>, laps: u32, best_lap_s: Option<f64>, position: usize },
}

impl Summary {
    pub(in crate::game) fn of_benchmark(report: Report) -> Self {
        Self { race: None, benchmark: Some(report) }
    }

    pub(in crate::game) fn followed_by(self, later: Self) -> Self {
        Self { race: later.race.or(self.race), benchmark: later.benchmark.or(self.benchmark) }
    }

    pub(super) fn of(Session { plan, tally, log, race, .. }: &Session) -> Self {
        let feats = match race.timings().next() {
            Some(timing) => Feats::Circuit {
                lap_m: plan.venue.as_ref().map(|venue| venue.level.circuit.length_m()),
                laps: timing.laps(),
                best_lap_s: timing.best_valid_lap_s(),
                position: race.position(timing),
            },
            None => Feats::Endless {
                segments: tally.segments,
                clean_segments: tally.clean_segments,
                score: tally.score(),
                skill: log.skill(),
            },
        };
        let race =
            LastRace { mode: plan.mode.name().to_lowercase(), seed: plan.setup.seed, time_s: tally.time_s, feats };
        Self { race: Some(race), benchmark: None }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(LastRace { mode, seed, time_s, feats }) = &self.race {
            write!(formatter, "{mode}, seed {seed}, {time_s:.1} s: ")?;
            match feats {
                Feats::Endless { segments, clean_segments: clean, score, skill } => {
                    writeln!(formatter, "{clean} of {segments} segments clean, {score} points, skill {skill:.2}")?;
                }
                Feats::Circuit { laps, best_lap_s, position, .. } => {
                    let best = best_lap_s.map_or(String::new(), |best_s| format!(", best lap {best_s:.2} s"));
                    writeln!(formatter, "position {position}, laps {laps}{best}")?;
                }
            }
        }
        self.benchmark.iter().try_for_each(|report| report.fmt(formatter))
    }
}
