//! A circuit in the workshop, valid or not, with its measurements.

use std::sync::Arc;

use bevy::math::DVec2;
use hairpin_generate::{Genome, Method, Options};
use hairpin_levels::Level;

const OUTLINE_STEP_M: f64 = 6.0;

#[derive(Clone)]
pub(super) struct WorkshopCircuit {
    pub name: String,
    /// The genome that it was built from. An imported road has none.
    pub genome: Option<Genome>,
    /// The level, or the reason that the circuit cannot be raced.
    pub level: Result<Arc<Level>, String>,
    pub outline_m: Vec<DVec2>,
    /// The name and value of each measurement.
    pub figures: Vec<(&'static str, String)>,
}

impl WorkshopCircuit {
    pub fn of_level(level: Level) -> Self {
        Self::unraced_level(level).raced()
    }

    pub fn of_genome(name: &str, genome: Genome) -> Self {
        Self::unraced(name, genome).raced()
    }

    pub fn generated(method: Method, options: &Options, seed: u64) -> Self {
        match Level::generate(method, options, seed) {
            Ok(level) => Self::of_level(level),
            Err(error) => Self::failed(method.name(), error),
        }
    }

    pub fn failed(name: &str, cause: impl ToString) -> Self {
        Self {
            name: name.into(),
            genome: None,
            level: Err(cause.to_string()),
            outline_m: Vec::new(),
            figures: Vec::new(),
        }
    }

    /// The circuit of a genome, without the measurements that need a simulated lap.
    pub fn unraced(name: &str, genome: Genome) -> Self {
        match Level::from_genome(name, genome.clone(), None) {
            Ok(level) => Self::unraced_level(level),
            Err(error) => {
                let outline_m = genome.construction().centre_line_m;
                Self {
                    outline_m,
                    genome: Some(genome),
                    ..Self::failed(name, error)
                }
            }
        }
    }

    /// Adds the measurements of a simulated lap, if the circuit can be raced.
    pub fn raced(mut self) -> Self {
        if let Ok(level) = &self.level {
            for trial in hairpin_fast::time_trials(&[&level.circuit]) {
                self.figures
                    .push(("Speed entropy", format!("{:.2} bits", trial.speed_entropy)));
                self.figures
                    .push(("Simulated expert's lap", format!("{:.1} s", trial.lap_s)));
            }
        }
        self
    }

    fn unraced_level(level: Level) -> Self {
        let metrics = level.metrics();
        let steps = (metrics.length_m / OUTLINE_STEP_M).clamp(16.0, 1500.0) as u32;
        Self {
            name: level.name.clone(),
            genome: level.genome.clone(),
            outline_m: level.circuit.outline_m(steps),
            figures: vec![
                ("Length", format!("{:.0} m", metrics.length_m)),
                ("Tightest radius", format!("{:.0} m", metrics.min_radius_m)),
                ("Curvature entropy", format!("{:.2} bits", metrics.curvature_entropy)),
            ],
            level: match level.fault() {
                Some(fault) => Err(fault.to_string()),
                None => Ok(level.into()),
            },
        }
    }
}
