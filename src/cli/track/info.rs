//! What the track commands say of a circuit.

use std::path::Path;

use hairpin_levels::{Level, Metrics};
use serde::Serialize;

#[derive(Serialize)]
pub struct Info {
    pub name: String,
    #[serde(flatten)]
    pub metrics: Metrics,
    elevation_m: f64,
    max_banking_deg: f64,
    /// Why it cannot be raced.
    fault: Option<String>,
    pub notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating: Option<u8>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
}

impl Info {
    pub fn of(level: &Level, file: Option<&Path>) -> Self {
        let (name, notes, fault) =
            (level.name.clone(), level.notes.clone(), level.fault().map(|fault| fault.to_string()));
        let file = file.map(|file| file.display().to_string());
        let max_banking_deg =
            level.circuit.stretches().iter().map(|stretch| stretch.bank_deg.abs()).fold(0.0, f64::max);
        let (metrics, elevation_m) = (level.metrics(), level.circuit.elevation_m());
        Self { name, metrics, elevation_m, max_banking_deg, fault, notes, file, rating: None, note: String::new() }
    }

    pub fn describe(&self) -> String {
        let Metrics { length_m, min_radius_m, min_width_m, crossings, closure_error_m, curvature_entropy, .. } =
            self.metrics;
        let mut lines: Vec<String> = vec![
            self.name.clone(),
            format!("length             {length_m:.1} m"),
            format!("tightest radius    {min_radius_m:.1} m"),
            format!("narrowest width    {min_width_m:.1} m"),
            format!("elevation          {:.1} m", self.elevation_m),
            format!("steepest banking   {:.1}°", self.max_banking_deg),
            format!("crossings          {crossings}"),
            match self.metrics.wraps {
                true => "closure            none needed: it is a ribbon".into(),
                false => format!("closure error      {closure_error_m:.3} m"),
            },
            format!("curvature entropy  {curvature_entropy:.2} bits"),
        ];
        lines.extend((self.metrics.obstacles > 0).then(|| format!("obstacles          {}", self.metrics.obstacles)));
        lines.extend(self.rating.map(|rating| format!("your rating        {rating} of 5")));
        lines.extend((!self.note.is_empty()).then(|| format!("your note          {}", self.note)));
        lines.extend(self.fault.as_ref().map(|fault| format!("It cannot be raced: {fault}")));
        lines.extend(self.file.as_ref().map(|file| format!("Wrote {file}")));
        lines.join("\n")
    }
}
