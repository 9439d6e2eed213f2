//! What the track commands say of a circuit.

use std::path::Path;

use hairpin_career::{Medal, Medals};
use hairpin_levels::{Level, Metrics};
use serde::Serialize;

#[derive(Serialize)]
pub struct Info {
    pub name: String,
    #[serde(flatten)]
    pub metrics: Metrics,
    elevation_m: f64,
    max_banking_deg: f64,
    /// Why the circuit cannot be raced, if it cannot.
    fault: Option<String>,
    pub notes: Vec<String>,
    /// What `--pick` chooses among.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    choices: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating: Option<u8>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Only `track info` finds them, since that takes a moment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub medals_s: Option<Medals>,
}

impl Info {
    pub fn of(level: &Level, file: Option<&Path>) -> Self {
        let banks_deg = level.circuit.stretches().iter().map(|stretch| stretch.bank_deg.abs());
        Self {
            name: level.name.clone(),
            metrics: level.metrics(),
            elevation_m: level.circuit.elevation_m(),
            max_banking_deg: banks_deg.fold(0.0, f64::max),
            fault: level.fault().map(|fault| fault.to_string()),
            notes: level.notes.clone(),
            choices: level.choices.clone(),
            file: file.map(|file| file.display().to_string()),
            rating: None,
            note: String::new(),
            medals_s: None,
        }
    }

    pub fn describe(&self) -> String {
        let Metrics {
            length_m,
            min_radius_m,
            min_width_m,
            crossings,
            closure_error_m,
            curvature_entropy,
            ..
        } = self.metrics;
        let mut lines: Vec<String> = vec![
            self.name.clone(),
            format!("length             {length_m:.1} m"),
            format!("tightest radius    {min_radius_m:.1} m"),
            format!("narrowest width    {min_width_m:.1} m"),
            format!("elevation          {:.1} m", self.elevation_m),
            format!("steepest banking   {:.1}°", self.max_banking_deg),
            format!("crossings          {crossings}"),
            if self.metrics.wraps {
                "closure            none needed: it is a ribbon".into()
            } else {
                format!("closure error      {closure_error_m:.3} m")
            },
            format!("curvature entropy  {curvature_entropy:.2} bits"),
        ];
        if self.metrics.obstacles > 0 {
            lines.push(format!("obstacles          {}", self.metrics.obstacles));
        }
        if let Some(medals) = &self.medals_s {
            for medal in Medal::ALL {
                lines.push(format!(
                    "{:<18} {:.2} s",
                    format!("{} medal", medal.name().to_lowercase()),
                    medals.time_s(medal)
                ));
            }
        }
        if let Some(rating) = self.rating {
            lines.push(format!("your rating        {rating} of 5"));
        }
        if !self.note.is_empty() {
            lines.push(format!("your note          {}", self.note));
        }
        if let Some(fault) = &self.fault {
            lines.push(format!("It cannot be raced: {fault}"));
        }
        if let Some(file) = &self.file {
            lines.push(format!("Wrote {file}"));
        }
        lines.join("\n")
    }
}
