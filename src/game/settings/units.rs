//! Speeds and distances as the player wants to read them.

use serde::{Deserialize, Serialize};

const METRES_PER_MILE: f64 = 1609.344;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Units {
    Metric,
    Imperial,
}

impl Units {
    /// A speed in km/h or mph, and the symbol of that unit.
    pub fn speed(self, speed_mps: f64) -> (f64, &'static str) {
        let metres_per_hour = speed_mps * 3600.0;
        match self {
            Units::Metric => (metres_per_hour / 1000.0, "km/h"),
            Units::Imperial => (metres_per_hour / METRES_PER_MILE, "mph"),
        }
    }

    /// A distance in kilometres or miles, with its symbol.
    pub fn distance(self, distance_m: f64) -> String {
        match self {
            Units::Metric => format!("{:.1} km", distance_m / 1000.0),
            Units::Imperial => format!("{:.1} mi", distance_m / METRES_PER_MILE),
        }
    }
}
