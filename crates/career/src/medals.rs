//! The four medals of a circuit, and the times that earn them.

use serde::{Deserialize, Serialize};

/// A prize for a quick lap. They order from the easiest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Medal {
    /// For a careful lap, or a quicker one with a few mistakes.
    Bronze,
    /// For a quick lap that brakes for the corners.
    Silver,
    /// For a clean lap near the car's limit.
    Gold,
    /// For beating a driver who is at the limit and makes no mistake.
    Author,
}

impl Medal {
    /// Every medal, from the easiest.
    pub const ALL: [Medal; 4] = [Medal::Bronze, Medal::Silver, Medal::Gold, Medal::Author];

    /// The medal's name, for menus.
    pub fn name(self) -> &'static str {
        match self {
            Medal::Bronze => "Bronze",
            Medal::Silver => "Silver",
            Medal::Gold => "Gold",
            Medal::Author => "Author",
        }
    }
}

/// The slowest lap that earns each medal, in seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Medals {
    bronze: f64,
    silver: f64,
    gold: f64,
    author: f64,
}

impl Medals {
    /// The times, in the order of [`Medal::ALL`].
    pub fn new([bronze, silver, gold, author]: [f64; 4]) -> Self {
        Self {
            bronze,
            silver,
            gold,
            author,
        }
    }

    /// The slowest lap that earns a medal.
    pub fn time_s(&self, medal: Medal) -> f64 {
        match medal {
            Medal::Bronze => self.bronze,
            Medal::Silver => self.silver,
            Medal::Gold => self.gold,
            Medal::Author => self.author,
        }
    }

    /// The best medal that a lap earns. Times are compared in hundredths, as they are shown.
    pub fn earned_by(&self, lap_s: f64) -> Option<Medal> {
        let hundredths = |time_s: f64| (100.0 * time_s).round();
        Medal::ALL
            .into_iter()
            .rfind(|medal| hundredths(lap_s) <= hundredths(self.time_s(*medal)))
    }

    /// The easiest medal that a best lap has not earned yet.
    pub fn next_after(&self, best_lap_s: Option<f64>) -> Option<Medal> {
        let earned = best_lap_s.and_then(|lap_s| self.earned_by(lap_s));
        Medal::ALL.into_iter().find(|medal| Some(*medal) > earned)
    }
}
