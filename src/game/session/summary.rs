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
    segments: u32,
    clean_segments: u32,
    score: u32,
    skill: f64,
}

impl Summary {
    pub(in crate::game) fn of_benchmark(report: Report) -> Self {
        Self { race: None, benchmark: Some(report) }
    }

    pub(in crate::game) fn followed_by(self, later: Self) -> Self {
        Self { race: later.race.or(self.race), benchmark: later.benchmark.or(self.benchmark) }
    }

    pub(super) fn of(Session { plan, tally, log, .. }: &Session) -> Self {
        let race = LastRace {
            mode: plan.mode.name().to_lowercase(),
            seed: plan.setup.seed,
            time_s: tally.time_s,
            segments: tally.segments,
            clean_segments: tally.clean_segments,
            score: tally.score(),
            skill: log.skill(),
        };
        Self { race: Some(race), benchmark: None }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(LastRace { mode, seed, time_s, segments, clean_segments: clean, score, skill }) = &self.race {
            write!(formatter, "{mode}, seed {seed}: {segments} segments in {time_s:.1} s, {clean} clean, ")?;
            writeln!(formatter, "{score} points, skill {skill:.2}")?;
        }
        self.benchmark.iter().try_for_each(|report| report.fmt(formatter))
    }
}
