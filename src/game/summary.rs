//! What the command prints when the window closes, and the way that it gets out of the app.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::*;
use serde::Serialize;

/// The last race, if there was one, and the figures of a benchmark.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    #[serde(flatten)]
    race: Option<LastRace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    benchmark: Option<BenchmarkReport>,
}

#[derive(Debug, Serialize)]
pub struct LastRace {
    pub mode: String,
    pub seed: u64,
    pub time_s: f64,
    #[serde(flatten)]
    pub result: RaceResult,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum RaceResult {
    Endless {
        segments: u32,
        clean_segments: u32,
        score: u32,
        skill: f64,
    },
    Circuit {
        lap_m: Option<f64>,
        laps: u32,
        best_lap_s: Option<f64>,
        position: usize,
    },
}

#[derive(Debug, Serialize)]
pub struct BenchmarkReport {
    pub frames_per_s: f64,
    pub systems_median_ms: f32,
    pub systems_p99_ms: f32,
    pub counts: Vec<MemoryCount>,
}

/// What the game held at one moment of a benchmark.
#[derive(Clone, Debug, Serialize)]
pub struct MemoryCount {
    pub time_s: f64,
    pub entities: u32,
    pub meshes: usize,
    /// Known only on Linux.
    pub resident_mb: Option<f64>,
}

/// Carries the summary, or the first error, out of the app, which is gone once it has run. Clones share it.
#[derive(Resource, Clone)]
pub struct ExitReport(Arc<Mutex<anyhow::Result<Summary>>>);

impl Default for ExitReport {
    fn default() -> Self {
        Self(Arc::new(Mutex::new(Ok(Summary::default()))))
    }
}

impl ExitReport {
    pub fn set_race(&self, race: LastRace) {
        if let Ok(summary) = &mut *self.lock() {
            summary.race = Some(race);
        }
    }

    pub fn set_benchmark(&self, benchmark: BenchmarkReport) {
        if let Ok(summary) = &mut *self.lock() {
            summary.benchmark = Some(benchmark);
        }
    }

    /// Makes the command fail once the window closes. The game goes on until then.
    pub fn fail(&self, error: impl Into<anyhow::Error>) {
        let error = error.into();
        warn!("{error:#}");
        let mut report = self.lock();
        if report.is_ok() {
            *report = Err(error);
        }
    }

    pub fn take(&self) -> anyhow::Result<Summary> {
        std::mem::replace(&mut *self.lock(), Ok(Summary::default()))
    }

    fn lock(&self) -> MutexGuard<'_, anyhow::Result<Summary>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(race) = &self.race {
            race.fmt(formatter)?;
        }
        if let Some(benchmark) = &self.benchmark {
            benchmark.fmt(formatter)?;
        }
        Ok(())
    }
}

impl fmt::Display for LastRace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}, seed {}, {:.1} s: ", self.mode, self.seed, self.time_s)?;
        match self.result {
            RaceResult::Endless {
                segments,
                clean_segments,
                score,
                skill,
            } => {
                writeln!(
                    formatter,
                    "{clean_segments} of {segments} segments clean, {score} points, skill {skill:.2}"
                )
            }
            RaceResult::Circuit {
                laps,
                best_lap_s,
                position,
                ..
            } => {
                write!(formatter, "position {position}, laps {laps}")?;
                if let Some(best_lap_s) = best_lap_s {
                    write!(formatter, ", best lap {best_lap_s:.2} s")?;
                }
                writeln!(formatter)
            }
        }
    }
}

impl fmt::Display for BenchmarkReport {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            formatter,
            "{:.1} frames/s; own systems {:.2} ms a frame, {:.2} ms at the 99th percentile",
            self.frames_per_s, self.systems_median_ms, self.systems_p99_ms
        )?;
        for count in &self.counts {
            write!(
                formatter,
                "at {:.0} s: {} entities, {} meshes",
                count.time_s, count.entities, count.meshes
            )?;
            if let Some(resident_mb) = count.resident_mb {
                write!(formatter, ", {resident_mb:.0} MB")?;
            }
            writeln!(formatter)?;
        }
        Ok(())
    }
}
