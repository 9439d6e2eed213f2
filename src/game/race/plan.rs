//! What a race is set up as, and whether it counts for the player's profile.

use std::sync::Arc;

use bevy::prelude::*;
use hairpin_adapt::Rule;
use hairpin_career::{Mode, Profile, style_at_skill};
use hairpin_drive::{CarKind, Model, Preset};
use hairpin_levels::Day;
use hairpin_model::Persona;
use hairpin_race::{Film, Heat, Setup};
use hairpin_scenery::Setting;
use hairpin_study::Words;
use hairpin_track::{Conditions, TimeOfDay, Weather};

use super::circuit_race::{CircuitRace, RacePurpose};
use crate::game::screen::Screen;
use crate::seed::draw_seed;

/// What every race in this window starts from: the choices of the command line and the menu.
#[derive(Resource)]
pub struct RaceDefaults {
    /// The rule, car and tuning, and the seed of the next race.
    pub setup: Setup,
    /// A chosen seed is kept from race to race, and gives everyone the same start.
    pub is_seed_chosen: bool,
    /// A light that was chosen in place of each race's own.
    pub light: Option<TimeOfDay>,
    /// A weather that was chosen in place of each race's own.
    pub weather: Option<Weather>,
    /// Whether a player whose skill is known gets a rival, if the setup has none.
    pub matches_rival: bool,
}

/// All that was decided about the race in progress before it began.
#[derive(Resource, Clone)]
pub struct RacePlan {
    pub mode: Mode,
    pub setup: Setup,
    /// The circuit, or `None` for the endless road.
    pub circuit: Option<CircuitRace>,
    /// A simulated driver in the player's place.
    pub driver: Option<Persona>,
    /// Whether this is the race that runs behind the menu.
    pub is_backdrop: bool,
    /// Whether the road starts from the profile's level of difficulty, and leaves a new one there.
    pub carries_level: bool,
    /// Whether the race can set a record or a best lap.
    pub is_ranked: bool,
    /// In a study, the only words that may be shown.
    pub study_words: Option<Arc<Words>>,
    /// Why a race that would be ranked is not, in a few words for the player.
    pub unranked_because: Option<&'static str>,
    /// Whether there are places to remember, and a circuit looks like a venue.
    pub has_places: bool,
    pub has_music: bool,
    /// Whether it follows a run of the same time trial, and so has hardly any countdown.
    pub is_retry: bool,
    /// A recorded race, which is watched and not driven.
    pub film: Option<Arc<Film>>,
}

impl RacePlan {
    /// A race for the player on the endless road, which neither uses nor changes their profile.
    pub fn new(mode: Mode, setup: Setup) -> Self {
        Self {
            mode,
            setup,
            circuit: None,
            driver: None,
            is_backdrop: false,
            carries_level: false,
            is_ranked: false,
            study_words: None,
            unranked_because: None,
            has_places: true,
            has_music: true,
            is_retry: false,
            film: None,
        }
    }

    /// A study's race shows nothing of the rule, and neither uses nor leaves anything in the player's files.
    pub fn is_study(&self) -> bool {
        self.study_words.is_some()
    }

    fn unrank(&mut self, reason: &'static str) {
        if std::mem::take(&mut self.is_ranked) {
            self.unranked_because = Some(reason);
        }
    }

    pub fn purpose(&self) -> RacePurpose {
        self.circuit
            .as_ref()
            .map_or(RacePurpose::Play, |circuit| circuit.purpose)
    }

    /// The day whose road is raced, if it is a daily road.
    pub fn day(&self) -> Option<Day> {
        self.circuit.as_ref()?.day
    }

    pub fn is_time_trial(&self) -> bool {
        self.circuit.as_ref().is_some_and(CircuitRace::is_time_trial)
    }

    /// A rewind would spoil what a study or a test drive measures.
    pub fn allows_rewind(&self) -> bool {
        !self.is_study() && !matches!(self.purpose(), RacePurpose::TestDrive(_))
    }

    /// The look of the world round the road.
    pub(super) fn setting(&self) -> Setting {
        match &self.circuit {
            _ if !self.has_places => Setting::plain(self.setup.seed),
            None => Setting::open_road(self.setup.seed),
            Some(CircuitRace { day: Some(day), .. }) => Setting::open_road(day.number() as u64),
            Some(race) => Setting::venue(&race.level.circuit.road(), race.level.built_in_name().as_deref()),
        }
    }

    /// The screen that the race opens on.
    pub fn first_screen(&self) -> Screen {
        if self.film.is_some() {
            Screen::Replay
        } else {
            Screen::Race
        }
    }

    /// The screen that leaving the race leads to.
    pub fn exit_screen(&self) -> Screen {
        match self.purpose() {
            RacePurpose::Play if self.day().is_some() && self.film.is_none() => Screen::Daily,
            RacePurpose::Play => Screen::Title,
            RacePurpose::Workshop => Screen::Workshop,
            RacePurpose::TestDrive(_) | RacePurpose::PersonalTrack(_) => Screen::PersonalTrack,
        }
    }

    /// What menus call the [`Self::exit_screen`].
    pub fn exit_label(&self) -> &'static str {
        match self.exit_screen() {
            Screen::Workshop => "Workshop",
            Screen::Daily => "Calendar",
            Screen::PersonalTrack => "Made for you",
            _ => "Main menu",
        }
    }

    /// The screen that a pause shows. A study has its own, since the game's would show the rule's work.
    pub fn pause_screen(&self) -> Screen {
        if self.is_study() { Screen::Study } else { Screen::Pause }
    }

    /// The screen that follows the finish.
    pub fn results_screen(&self) -> Screen {
        if self.is_study() {
            Screen::Study
        } else if self.circuit.is_some() {
            Screen::CircuitResults
        } else {
            Screen::Results
        }
    }

    /// The circuit and its grid, as the physics needs them. The endless road has none.
    pub(super) fn heat(&self) -> Option<Heat> {
        let race = self.circuit.as_ref()?;
        let mut heat = Heat::new(&race.level.name, race.level.circuit.clone(), self.setup.seed);
        heat.car = self.setup.car;
        heat.conditions = self.setup.conditions;
        heat.laps = Some(race.laps);
        heat.rivals = Heat::mixed_field(race.rivals);
        if let Some(twin) = race.twin {
            heat.rivals.push(Model::from(twin));
        }
        Some(heat)
    }
}

impl RaceDefaults {
    /// The players' rule and car, with a seed that nobody chose.
    pub fn new(seed: u64) -> Self {
        Self {
            setup: Setup::new(Rule::FOR_PLAYERS, seed),
            is_seed_chosen: false,
            light: None,
            weather: None,
            matches_rival: false,
        }
    }

    /// Gives the next race a new seed, unless one was chosen.
    pub fn renew_seed(&mut self) {
        if !self.is_seed_chosen {
            self.setup.seed = draw_seed();
        }
    }

    pub fn endless(&self, mode: Mode, driver: Option<Persona>, profile: &Profile) -> RacePlan {
        let mut setup = self.setup.clone();
        let standard = Setup::new(Rule::FOR_PLAYERS, setup.seed);
        let is_standard_drive = driver.is_none() && setup.car == standard.car && setup.tuning == standard.tuning;
        let is_ranked = is_standard_drive && setup.rule == standard.rule;
        let carries_level = is_standard_drive && !self.is_seed_chosen && setup.rule != Rule::Control;
        if carries_level {
            setup.level = profile.level.clone();
        }
        if self.matches_rival && driver.is_none() {
            setup.rival = setup.rival.or(profile.skill.map(style_at_skill));
        }
        let own = match mode {
            // A simulated driver's race is the one that `simulate` runs, which is dry.
            Mode::Cruise if driver.is_some() => Conditions::new(TimeOfDay::Changing, Weather::Clear),
            Mode::Cruise => Conditions::new(TimeOfDay::Changing, Weather::Changing),
            _ => Conditions::default(),
        };
        let plan = RacePlan {
            driver,
            carries_level,
            is_ranked,
            ..RacePlan::new(mode, setup)
        };
        self.held_in(own, plan)
    }

    /// Gives a race its own conditions, or else the chosen ones. Only its own can set a record.
    fn held_in(&self, own: Conditions, mut plan: RacePlan) -> RacePlan {
        plan.setup.conditions = Conditions::new(self.light.unwrap_or(own.light), self.weather.unwrap_or(own.weather));
        if plan.setup.conditions != own && plan.mode != Mode::Cruise {
            plan.unrank("Other conditions: no record");
        }
        plan
    }

    pub fn on_circuit(&self, mut circuit: CircuitRace, driver: Option<Persona>) -> RacePlan {
        let mut setup = self.setup.clone();
        // A player's model is fitted to the sports car, and its forecast holds only for that.
        if matches!(
            circuit.purpose,
            RacePurpose::TestDrive(_) | RacePurpose::PersonalTrack(_)
        ) {
            setup.car = CarKind::Road;
        }
        let is_ranked = driver.is_none() && setup.car == CarKind::Road;
        let own = circuit.level.conditions();
        let day = circuit.day;
        if circuit.level.is_one_run() {
            // Its medals are for a standing start, which a second lap would not have.
            circuit.laps = 1;
        }
        let mut plan = RacePlan {
            circuit: Some(circuit),
            driver,
            is_ranked,
            ..RacePlan::new(Mode::Circuit, setup)
        };
        if day > Some(Day::today()) {
            plan.unrank("A day to come: no record");
        }
        if matches!(
            plan.purpose(),
            RacePurpose::TestDrive(_) | RacePurpose::PersonalTrack(_)
        ) {
            // The model was fitted in the dry, too.
            return plan;
        }
        self.held_in(own, plan)
    }

    /// The race behind the menu.
    pub fn backdrop(&self) -> RacePlan {
        let mut setup = Setup::new(Rule::Flow, self.setup.seed);
        // The varied road of `flow`, too wide and gentle for the expert to crash on.
        setup.tuning.flow.min_width_m = 10.5;
        setup.tuning.flow.normal_clean = 0.99;
        RacePlan {
            driver: Some(Preset::Expert.into()),
            is_backdrop: true,
            ..RacePlan::new(Mode::Cruise, setup)
        }
    }
}
