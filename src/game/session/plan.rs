//! What a race is set up as, and whether it counts for the player's profile.

use std::sync::Arc;

use bevy::prelude::*;
use hairpin_adapt::Rule;
use hairpin_career::{Mode, Profile};
use hairpin_drive::{CarKind, Model, Preset};
use hairpin_model::Persona;
use hairpin_race::{Heat, Setup};
use hairpin_study::Words;

use super::{Errand, Venue};
use crate::game::screens::Screen;

/// What every race in this window starts from: the command line's choices and the menu's seed.
#[derive(Resource)]
pub struct Lineup {
    /// Its seed is that of the next race.
    pub setup: Setup,
    /// A chosen seed is kept from race to race, and gives everyone the same start.
    pub is_seed_chosen: bool,
}

#[derive(Clone)]
pub struct Plan {
    pub mode: Mode,
    pub setup: Setup,
    /// `None` on the endless road.
    pub venue: Option<Venue>,
    pub driver: Option<Persona>,
    /// The race behind the menu.
    pub is_backdrop: bool,
    /// It starts from the profile's level, and leaves a new one.
    pub carries_level: bool,
    /// It can set a record, or a best lap.
    pub is_ranked: bool,
    /// In a study, the only words that may be shown.
    pub study_words: Option<Arc<Words>>,
}

impl Plan {
    /// Whether it must show nothing of the rule, and neither use nor leave anything in the player's files.
    pub fn is_blind(&self) -> bool {
        self.study_words.is_some()
    }

    /// Where leaving the race leads, and what menus call it.
    pub fn way_out(&self) -> (Screen, &'static str) {
        match self.errand() {
            Errand::Race => (Screen::Title, "Main menu"),
            Errand::Workshop => (Screen::Workshop, "Workshop"),
            Errand::Test(_) | Errand::Personal(_) => (Screen::Personal, "Made for you"),
        }
    }

    pub fn errand(&self) -> Errand {
        self.venue.as_ref().map_or(Errand::Race, |venue| venue.errand)
    }

    pub fn heat(&self) -> Option<Heat> {
        let venue = self.venue.as_ref()?;
        let mut heat = Heat::new(&venue.level.name, venue.level.circuit.clone(), self.setup.seed);
        (heat.car, heat.laps, heat.rivals) = (self.setup.car, Some(venue.laps), Heat::mixed_field(venue.rivals));
        heat.rivals.extend(venue.twin.map(Model::from));
        Some(heat)
    }
}

impl Lineup {
    pub fn heat(&self, venue: Venue, driver: Option<Persona>) -> Plan {
        let mut setup = self.setup.clone();
        // A player's model is fitted to the sports car, and its forecast holds only for that.
        if matches!(venue.errand, Errand::Test(_) | Errand::Personal(_)) {
            setup.car = CarKind::Road;
        }
        let is_ranked = driver.is_none() && setup.car == CarKind::Road;
        Plan {
            mode: Mode::Circuit,
            venue: Some(venue),
            setup,
            driver,
            is_backdrop: false,
            carries_level: false,
            is_ranked,
            study_words: None,
        }
    }

    pub fn draw_seed(&mut self) {
        if !self.is_seed_chosen {
            self.setup.seed = crate::cli::draw_seed();
        }
    }

    pub fn plan(&self, mode: Mode, driver: Option<Persona>, profile: &Profile) -> Plan {
        let mut setup = self.setup.clone();
        let standard = Setup::new(Rule::FOR_PLAYERS, setup.seed);
        let is_own_race = driver.is_none() && setup.car == standard.car && setup.tuning == standard.tuning;
        let carries_level = is_own_race && !self.is_seed_chosen && setup.rule != Rule::Control;
        if carries_level {
            setup.level = profile.level.clone();
        }
        Plan {
            mode,
            venue: None,
            driver,
            is_backdrop: false,
            carries_level,
            is_ranked: is_own_race && setup.rule == standard.rule,
            study_words: None,
            setup,
        }
    }

    pub fn backdrop(&self) -> Plan {
        let mut setup = Setup::new(Rule::Flow, self.setup.seed);
        // The varied road of `flow`, too wide for the expert to crash on.
        setup.tuning.flow.min_width_m = 10.5;
        Plan {
            mode: Mode::Cruise,
            venue: None,
            setup,
            driver: Some(Preset::Expert.into()),
            is_backdrop: true,
            carries_level: false,
            is_ranked: false,
            study_words: None,
        }
    }
}
