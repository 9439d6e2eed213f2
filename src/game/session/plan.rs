//! What a race is set up as, and whether it counts for the player's profile.

use bevy::prelude::*;
use hairpin_adapt::Rule;
use hairpin_career::{Mode, Profile};
use hairpin_drive::Preset;
use hairpin_race::Setup;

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
    pub driver: Option<Preset>,
    /// The race behind the menu.
    pub is_backdrop: bool,
    /// It starts from the profile's level, and leaves a new one.
    pub carries_level: bool,
    /// It can set a record.
    pub is_ranked: bool,
}

impl Lineup {
    pub fn draw_seed(&mut self) {
        if !self.is_seed_chosen {
            self.setup.seed = crate::cli::draw_seed();
        }
    }

    pub fn plan(&self, mode: Mode, driver: Option<Preset>, profile: &Profile) -> Plan {
        let mut setup = self.setup.clone();
        let standard = Setup::new(Rule::FOR_PLAYERS, setup.seed);
        let is_own_race = driver.is_none() && setup.car == standard.car && setup.tuning == standard.tuning;
        let carries_level = is_own_race && !self.is_seed_chosen && setup.rule != Rule::Control;
        if carries_level {
            setup.level = profile.level.clone();
        }
        Plan {
            mode,
            driver,
            is_backdrop: false,
            carries_level,
            is_ranked: is_own_race && setup.rule == standard.rule,
            setup,
        }
    }

    pub fn backdrop(&self) -> Plan {
        let mut setup = Setup::new(Rule::Flow, self.setup.seed);
        // The varied road of `flow`, too wide for the expert to crash on.
        setup.tuning.flow.min_width_m = 10.5;
        Plan {
            mode: Mode::Cruise,
            setup,
            driver: Some(Preset::Expert),
            is_backdrop: true,
            carries_level: false,
            is_ranked: false,
        }
    }
}
