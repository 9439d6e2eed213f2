use std::sync::Arc;

use bevy::math::DVec2;
use bevy_egui::egui::{Button, RichText, Ui};
use hairpin_generate::{Genome, Method, Options};
use hairpin_levels::Level;

use super::Wish;
use super::drawing::{figure, heading};
use crate::game::ui::theme::YELLOW;

const OUTLINE_STEP_M: f64 = 6.0;

/// A circuit in the workshop, valid or not.
#[derive(Clone)]
pub(super) struct Specimen {
    pub name: String,
    /// `None` for an imported road.
    pub genome: Option<Genome>,
    /// Or why it cannot be raced.
    pub level: Result<Arc<Level>, String>,
    pub outline_m: Vec<DVec2>,
    figures: Vec<(&'static str, String)>,
}

impl Specimen {
    pub fn of_level(level: Level) -> Self {
        let metrics = level.metrics();
        let steps = (metrics.length_m / OUTLINE_STEP_M).clamp(16.0, 1500.0) as u32;
        let mut figures: Vec<(&str, String)> = vec![
            ("Length", format!("{:.0} m", metrics.length_m)),
            ("Tightest radius", format!("{:.0} m", metrics.min_radius_m)),
            ("Curvature entropy", format!("{:.2} bits", metrics.curvature_entropy)),
        ];
        let fault = level.fault().map(|fault| fault.to_string());
        for trial in hairpin_fast::time_trials(&Vec::from_iter(fault.is_none().then_some(&level.circuit))) {
            figures.push(("Speed entropy", format!("{:.2} bits", trial.speed_entropy)));
            figures.push(("Simulated expert's lap", format!("{:.1} s", trial.lap_s)));
        }
        let (name, genome, outline_m) = (level.name.clone(), level.genome.clone(), level.circuit.outline_m(steps));
        Self { name, genome, outline_m, figures, level: fault.map_or_else(|| Ok(level.into()), Err) }
    }

    pub fn of_genome(name: &str, genome: Genome) -> Self {
        Level::from_genome(name, genome.clone(), None).map_or_else(
            |error| Self {
                outline_m: genome.construction().centre_line_m,
                genome: Some(genome),
                ..Self::failed(name, error)
            },
            Self::of_level,
        )
    }

    pub fn generated(method: Method, options: &Options, seed: u64) -> Self {
        Level::generate(method, options, seed).map_or_else(|error| Self::failed(method.name(), error), Self::of_level)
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

    /// Whether it is valid, and what it measures.
    pub fn describe(&self, ui: &mut Ui) {
        heading(ui, if self.level.is_ok() { "Valid" } else { "Not valid" });
        if let Err(cause) = &self.level {
            ui.label(RichText::new(cause).color(YELLOW));
        }
        self.figures.iter().for_each(|(name, value)| figure(ui, name, value));
    }

    pub fn offer_drive(&self, ui: &mut Ui, wishes: &mut Vec<Wish>) {
        wishes.extend(
            ui.add_enabled(self.level.is_ok(), Button::new("Drive")).clicked().then(|| Wish::Drive(self.clone())),
        );
    }

    pub fn offer_drive_and_edit(&self, ui: &mut Ui, wishes: &mut Vec<Wish>) {
        ui.horizontal(|ui| {
            self.offer_drive(ui, wishes);
            wishes.extend(ui.button("Edit or save").clicked().then(|| Wish::Edit(self.clone())));
        });
    }
}
