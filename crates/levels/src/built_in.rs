//! The levels that every copy of the game has, and can therefore be named in place of being sent: the bundled ones
//! and the daily roads.

use std::path::Path;

use hairpin_store::StoreError;
use hairpin_track::{Conditions, TimeOfDay, Weather};

use crate::daily::{self, Day, NAME_PREFIX};
use crate::{Level, bundled, bundled_names, json};

/// The bundled levels that are not raced by day.
const LIGHTS: [(&str, TimeOfDay); 6] = [
    ("estuary", TimeOfDay::Dawn),
    ("foundry", TimeOfDay::Night),
    ("harbour", TimeOfDay::Dusk),
    ("plateau", TimeOfDay::Dusk),
    ("thicket", TimeOfDay::Dawn),
    ("summit", TimeOfDay::Dawn),
];

impl Level {
    /// A bundled level, or a daily road such as `daily-2026-12-25`, by its name in any case. No file is looked at.
    pub fn built_in(name: &str) -> Result<Self, StoreError> {
        let path = Path::new(name);
        let invalid = |cause: String| StoreError::invalid(path, None, cause);
        if let Some(text) = bundled::text(name) {
            return json::parse(path, text);
        }
        if let Some(date) = name.to_lowercase().strip_prefix(NAME_PREFIX) {
            return Ok(Self::daily(date.parse().map_err(invalid)?));
        }
        let names: Vec<&str> = bundled_names().collect();
        Err(invalid(format!(
            "there is no such file or level; the levels are {}",
            names.join(", ")
        )))
    }

    /// The road of a day. It is a ribbon, raced once from a standing start.
    pub fn daily(day: Day) -> Self {
        let road = daily::road(day).expect("every figure is within a circuit's limits");
        Self::new(&format!("Daily {day}"), road)
    }

    /// The name under which [`Level::built_in`] gives this very road, if there is one.
    pub fn built_in_name(&self) -> Option<String> {
        let name = self.name.to_lowercase().replace(": ", "-").replace(' ', "-");
        Self::built_in(&name)
            .is_ok_and(|known| known.circuit == self.circuit)
            .then_some(name)
    }

    /// The day whose road this is, if it is a daily road.
    pub fn day(&self) -> Option<Day> {
        self.built_in_name()?.strip_prefix(NAME_PREFIX)?.parse().ok()
    }

    /// The light and the weather in which its laps earn medals and records.
    pub fn conditions(&self) -> Conditions {
        if let Some(day) = self.day() {
            return daily::conditions(day);
        }
        let name = self.built_in_name();
        let listed = LIGHTS.iter().find(|(listed, _)| Some(*listed) == name.as_deref());
        Conditions::new(listed.map_or(TimeOfDay::Day, |(_, light)| *light), Weather::Clear)
    }
}
