//! The runs of each setting, taken together.

use std::collections::BTreeMap;

use hairpin_drive::PHYSICS_VERSION;
use hairpin_stats::{Mean, mean};
use hairpin_store::StoreError;
use serde::Serialize;

use crate::plan::{Grid, RUNS};
use crate::{Folder, Measured, Plan, Setting};

/// An experiment's result.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Merged {
    /// The title of the plan.
    pub title: String,
    /// The runs that are not finished, as commands.
    pub missing: Vec<String>,
    /// How many of the finished runs had each version of the physics.
    pub runs_by_physics_version: BTreeMap<u32, usize>,
    /// The result of each grid, in the plan's order.
    pub grids: Vec<Table>,
}

/// The result of one grid.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// The name of the grid.
    pub name: String,
    /// The names of the grid's measures.
    #[serde(skip)]
    pub columns: Vec<String>,
    /// The result of each setting, in the plan's order.
    pub settings: Vec<Row>,
}

/// The result of one setting.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// What sets the setting apart from the others of its grid.
    pub label: String,
    /// The setting as it would be typed.
    pub command: String,
    /// The value of each option, as text.
    pub options: BTreeMap<String, String>,
    /// The setting's folder, relative to the experiment's.
    pub folder: String,
    /// The mean of each measure over the seeds.
    pub measures: BTreeMap<String, Mean>,
    #[serde(skip)]
    pub(crate) runs: Vec<(u64, Measured)>,
}

impl Merged {
    pub(crate) fn of(plan: &Plan, folder: &Folder) -> Result<Self, StoreError> {
        let mut missing: Vec<String> = Vec::new();
        let mut grids: Vec<Table> = Vec::new();
        for grid in &plan.grids {
            let mut table = Table {
                name: grid.name.clone(),
                columns: Vec::new(),
                settings: Vec::new(),
            };
            for setting in &grid.settings {
                let mut runs: Vec<(u64, Measured)> = Vec::new();
                for run in grid.runs_of(setting) {
                    match folder.result(&run)? {
                        Some(measured) => runs.push((run.seed, measured)),
                        None => missing.push(run.to_string()),
                    }
                }
                table.add(grid, setting, runs);
            }
            grids.push(table);
        }
        let mut runs_by_physics_version: BTreeMap<u32, usize> = BTreeMap::new();
        for (_, run) in grids.iter().flat_map(|table| &table.settings).flat_map(|row| &row.runs) {
            *runs_by_physics_version.entry(run.physics_version).or_default() += 1;
        }
        Ok(Self {
            title: plan.title.clone(),
            missing,
            runs_by_physics_version,
            grids,
        })
    }

    pub(crate) fn has_old_physics(&self) -> bool {
        self.runs_by_physics_version
            .keys()
            .any(|version| *version != PHYSICS_VERSION)
    }

    /// What a reader must know if any run was finished under other physics than today's.
    pub fn physics_warning(&self) -> Option<String> {
        if !self.has_old_physics() {
            return None;
        }
        let counts = self
            .runs_by_physics_version
            .iter()
            .map(|(version, count)| format!("{count} with version {version}"));
        let counts = counts.collect::<Vec<String>>().join(", ");
        let problem = if self.runs_by_physics_version.len() > 1 {
            "Physics versions are mixed, so these figures may not be comparable"
        } else {
            "The physics differ from this release's"
        };
        Some(format!(
            "{problem}. Runs: {counts}. runs.csv gives the version of each; a new folder does them all again."
        ))
    }
}

impl Table {
    fn add(&mut self, grid: &Grid, setting: &Setting, runs: Vec<(u64, Measured)>) {
        let mut measures: BTreeMap<String, Mean> = BTreeMap::new();
        for (name, _) in runs.iter().flat_map(|(_, run)| &run.measures) {
            let over_seeds = || {
                mean(
                    &runs
                        .iter()
                        .filter_map(|(_, run)| run.measure(name))
                        .collect::<Vec<f64>>(),
                )
            };
            measures.entry(name.clone()).or_insert_with(over_seeds);
            if !self.columns.contains(name) {
                self.columns.push(name.clone());
            }
        }
        let varied = setting.options.iter().filter(|(name, _)| grid.axes.contains(name));
        let label = varied
            .map(|(name, value)| format!("{name} {value}"))
            .collect::<Vec<String>>()
            .join(", ");
        self.settings.push(Row {
            label: if label.is_empty() {
                setting.command.clone()
            } else {
                label
            },
            command: setting.to_string(),
            options: setting
                .options
                .iter()
                .map(|(name, value)| (name.clone(), value.to_string()))
                .collect(),
            folder: format!("{}/{}", RUNS, setting.id()),
            measures,
            runs,
        });
    }
}

impl Row {
    /// A measure's mean ± half its 95% interval, rounded to the second digit of that half.
    pub fn figure(&self, measure: &str) -> String {
        let Some(Mean {
            mean: Some(mean), ci95, ..
        }) = self.measures.get(measure)
        else {
            return "–".into();
        };
        let decimals = |value: f64, digits: f64| (digits - 1.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize;
        // Equal values can differ from their mean by a rounding error.
        match ci95
            .map(|[_, high]| high - mean)
            .filter(|margin| *margin > 1e-9 * mean.abs())
        {
            Some(margin) => format!("{mean:.places$} ± {margin:.places$}", places = decimals(margin, 2.0)),
            None if mean.fract() == 0.0 => format!("{mean:.0}"),
            None => format!("{mean:.*}", decimals(*mean, 3.0)),
        }
    }
}
