//! What the command line or a link asks of the window, and the resources that the game starts with.

use std::path::PathBuf;

use bevy::prelude::*;
use hairpin_career::{Mode, Profile, Profiles};
use hairpin_model::Persona;
use hairpin_race::Recorder;
use hairpin_store::SaveFile;

#[cfg(not(target_family = "wasm"))]
use super::benchmark::Benchmark;
use super::first_quality::QualityProbe;
use super::input::TouchControls;
use super::notices::Notices;
use super::platform::IS_BROWSER;
use super::platform::display::Display;
use super::platform::storage::Storage;
use super::race::{CircuitRace, Players, RaceDefaults, RacePlan, Recording};
use super::screen::Screen;
use super::screens::{CircuitList, Kiosk, RecordingViewer, Workshop};
use super::screenshot::ScreenshotRequest;
use super::settings::{Quality, Settings, SettingsFile};

const SOFTWARE_NOTICE: &str = "No graphics card was found, so the processor is drawing and the game will be slow. \
    Install your card's Vulkan or OpenGL driver, or make the window smaller.";
const BROWSER_SOFTWARE_NOTICE: &str = "This browser is drawing without a graphics card, so the game will be slow. \
    Turn on graphics acceleration in its settings.";

/// What the command line or a link asked for.
pub struct Launch {
    pub start: Start,
    pub defaults: RaceDefaults,
    /// Whether the challenge in `defaults` was chosen, and so overrules the player's setting.
    pub is_challenge_chosen: bool,
    /// Whether the rule in `defaults` was chosen, and so overrules the player's setting in the menu too.
    pub is_rule_chosen: bool,
    /// A message to show at the start.
    pub notice: Option<String>,
    pub recorder: Option<Recorder>,
    pub measurement: Option<Measurement>,
    /// Holds for this run only.
    pub quality: Option<Quality>,
    pub window_px: Option<[u32; 2]>,
}

/// The ways to start.
pub enum Start {
    Menu,
    /// A race at once, driven by the player or by a simulated driver.
    Race(Box<FirstRace>, Option<Persona>),
    /// The Circuits menu, with this folder's circuits in it.
    Folder(PathBuf),
    /// The replay of a recording that has been read from this file.
    Watch(PathBuf, Box<hairpin_race::Recording>),
    Workshop(Box<Workshop>),
    /// A study's kiosk, from which no menu can be reached.
    Study(Box<Kiosk>),
    /// One race of a study that is run from a link.
    #[cfg(target_family = "wasm")]
    StudyRace(Box<RacePlan>),
}

/// The race that the window opens on.
pub enum FirstRace {
    Endless(Mode),
    Circuit(CircuitRace),
}

/// Something to take from the race, after which the window closes.
pub enum Measurement {
    Screenshot(ScreenshotRequest),
    #[cfg(not(target_family = "wasm"))]
    Benchmark(Benchmark),
}

impl Launch {
    /// A window that starts in this way, with nothing else chosen.
    pub fn new(start: Start, defaults: RaceDefaults) -> Self {
        Self {
            start,
            defaults,
            is_challenge_chosen: false,
            is_rule_chosen: false,
            notice: None,
            recorder: None,
            measurement: None,
            quality: None,
            window_px: None,
        }
    }

    /// Gives the app what the command line and the player's files hold.
    pub(super) fn insert_resources(mut self, app: &mut App, is_software_rendered: bool) {
        let storage = app.world().resource::<Storage>().clone();
        let mut notices = app.world_mut().resource_mut::<Notices>();
        let mut settings_file: SaveFile<Settings> = storage.open(&mut notices);
        let settings = settings_file.value.clone();
        let mut profiles: SaveFile<Profiles> = SaveFile::in_memory();
        if self.start.is_study() {
            // A study has the machine's keys and quality, but nothing that a participant does is kept.
            settings_file = SaveFile::in_memory();
        } else {
            profiles = storage.open(&mut notices);
        }
        if let Some(message) = &self.notice {
            notices.tell(message);
        }
        if is_software_rendered && self.measurement.is_none() {
            notices.tell(if IS_BROWSER {
                BROWSER_SOFTWARE_NOTICE
            } else {
                SOFTWARE_NOTICE
            });
        }
        // A study compares keys and pads, and its participants must not reach the automatic throttle.
        let allows_touch = !self.start.is_study();
        app.insert_resource(TouchControls::new(allows_touch));

        self.apply_settings(&settings);
        self.insert_quality(app, &settings, is_software_rendered);
        self.start
            .insert_resources(app, &self.defaults, profiles.value.current());
        match self.measurement {
            Some(Measurement::Screenshot(request)) => _ = app.insert_resource(request),
            #[cfg(not(target_family = "wasm"))]
            Some(Measurement::Benchmark(benchmark)) => _ = app.insert_resource(benchmark),
            None => {}
        }
        app.insert_resource(self.defaults)
            .insert_resource(Recording::new(self.recorder))
            .insert_resource(Players(profiles))
            .insert_resource(SettingsFile(settings_file))
            .insert_resource(settings);
    }

    fn apply_settings(&mut self, settings: &Settings) {
        self.defaults.matches_rival = settings.rival;
        let setup = &mut self.defaults.setup;
        // A simulated driver's race is the one that `simulate` runs, whatever the player has set.
        let is_simulated = matches!(self.start, Start::Race(_, Some(_)));
        if !self.is_challenge_chosen && !is_simulated {
            setup.challenge = settings.challenge;
        }
        // `play` has its own flags and defaults for these.
        if !matches!(self.start, Start::Race(..) | Start::Folder(_)) {
            if !self.is_rule_chosen {
                setup.rule = settings.rule;
            }
            setup.car = settings.car;
        }
    }

    fn insert_quality(&self, app: &mut App, settings: &Settings, is_software_rendered: bool) {
        let quality = match self.quality.or(settings.quality) {
            Some(quality) => quality,
            None if self.measurement.is_some() => Quality::default(),
            None => {
                app.init_resource::<QualityProbe>();
                if is_software_rendered {
                    Quality::Low
                } else if app
                    .world()
                    .get_resource::<Display>()
                    .is_some_and(|display| display.is_touch_first)
                {
                    // A phone that manages more when it is cool will not once it is warm.
                    Quality::Medium
                } else {
                    Quality::High
                }
            }
        };
        app.insert_resource(quality);
    }
}

impl Start {
    pub(super) fn is_study(&self) -> bool {
        match self {
            Start::Study(_) => true,
            #[cfg(target_family = "wasm")]
            Start::StudyRace(_) => true,
            _ => false,
        }
    }

    /// Inserts the first screen, the first race's plan, and whatever that screen works on.
    fn insert_resources(self, app: &mut App, defaults: &RaceDefaults, profile: &Profile) {
        let mut plan: RacePlan = defaults.backdrop();
        let screen = match self {
            Start::Menu => Screen::Title,
            Start::Race(race, driver) => {
                plan = match *race {
                    FirstRace::Endless(mode) => defaults.endless(mode, driver, profile),
                    FirstRace::Circuit(circuit) => defaults.on_circuit(circuit, driver),
                };
                Screen::Race
            }
            Start::Folder(folder) => {
                app.world_mut().get_resource_or_init::<CircuitList>().add(&folder);
                Screen::Circuits
            }
            Start::Watch(path, recording) => {
                app.insert_resource(RecordingViewer::opening(&path, Some(*recording)));
                Screen::Title
            }
            Start::Workshop(workshop) => {
                app.insert_resource(*workshop);
                Screen::Workshop
            }
            Start::Study(kiosk) => {
                app.insert_resource(*kiosk);
                Screen::Study
            }
            #[cfg(target_family = "wasm")]
            Start::StudyRace(race) => {
                plan = *race;
                Screen::Race
            }
        };
        app.insert_state(screen).insert_resource(plan);
    }
}
