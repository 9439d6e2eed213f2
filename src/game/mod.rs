//! All that needs a window. It only draws what a [`hairpin_race::Race`] holds.

mod audio;
mod benchmark;
mod camera;
mod capture;
mod first_quality;
mod guide;
mod hud;
mod input;
mod platform;
mod quality;
mod rumble;
mod scenery;
mod screens;
mod session;
mod settings;
mod ui;

use std::path::PathBuf;
use std::sync::mpsc;

use anyhow::{Result, ensure};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;
use bevy::window::{ExitSystems, WindowResolution};
use hairpin_career::Mode;
use hairpin_drive::STEP_S;
use hairpin_model::Persona;
use hairpin_race::{Recorder, Setup};
use hairpin_store::{Format, Kept, home_dir};

pub use benchmark::Benchmark;
pub use capture::Shot;
use first_quality::QualityTrial;
use platform::graphics::Adapter;
use quality::Quality;
pub use screens::{Kiosk, Workshop};
use screens::{Screen, Shelf};
pub use session::Venue;
use session::{Lineup, Players, Recording, Session, Summary};
use settings::{Preferences, Settings};
use ui::Notices;

const SOFTWARE_NOTICE: &str = "No graphics card was found, so the processor is drawing and the game will be slow. \
    Install your card's Vulkan or OpenGL driver, or make the window smaller.";

/// What the command line asked for.
pub struct Launch {
    pub setup: Setup,
    pub is_seed_chosen: bool,
    pub is_challenge_chosen: bool,
    /// `None` opens the menu.
    pub mode: Option<Mode>,
    /// A circuit, whatever the mode.
    pub venue: Option<Venue>,
    /// Opens the Circuits menu, with this folder in it.
    pub folder: Option<PathBuf>,
    pub workshop: Option<Workshop>,
    /// A study, in place of all else.
    pub kiosk: Option<Kiosk>,
    pub driver: Option<Persona>,
    pub recorder: Option<Recorder>,
    pub quality: Option<Quality>,
    pub window_px: Option<[u32; 2]>,
    pub shot: Option<Shot>,
    pub benchmark: Option<Benchmark>,
}

/// The order of a fixed step.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tick {
    Race,
    /// Whatever follows the race step by step, and so does not depend on the frame rate.
    Follow,
}

/// The order of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Draw {
    Decide,
    Aim,
    Build,
    Place,
}

/// The last frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum WindUp {
    Save,
    Report,
}

/// Carries results out of the app, which its runner consumes.
#[derive(Resource, Clone)]
struct Outbox(mpsc::Sender<Result<Summary>>);

impl Outbox {
    fn report(&self, summary: Summary) {
        let _ = self.0.send(Ok(summary));
    }

    fn fail(&self, error: impl Into<anyhow::Error>) {
        let _ = self.0.send(Err(error.into()));
    }
}

/// Opens the window, and returns when it closes.
pub fn run(launch: Launch) -> Result<Summary> {
    let adapter = Adapter::choose()?;
    let mut app = App::new();
    let [width_px, height_px] = launch.window_px.unwrap_or([1280, 720]);
    // The desktop finds the window's icon by its name.
    let (title, name) = ("Hairpin".into(), Some("hairpin".into()));
    let window = Window { title, name, resolution: WindowResolution::new(width_px, height_px), ..default() };
    let engine = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() })
        .set(PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() });
    adapter.add_engine(&mut app, engine)?;

    let (sender, results) = mpsc::channel();
    furnish(&mut app, launch, Outbox(sender));
    app.insert_resource(Time::<Fixed>::from_seconds(STEP_S))
        .configure_sets(
            FixedUpdate,
            (Tick::Race.run_if(session::is_running), Tick::Follow.run_if(session::is_running)).chain(),
        )
        .configure_sets(Update, (Draw::Decide, Draw::Aim, Draw::Build, Draw::Place).chain())
        .configure_sets(Last, (WindUp::Save, WindUp::Report).chain().after(ExitSystems).run_if(on_message::<AppExit>))
        .add_plugins((settings::plugin, input::plugin, session::plugin, guide::plugin, camera::plugin, scenery::plugin))
        .add_plugins((audio::plugin, ui::plugin, hud::plugin, screens::plugin, capture::plugin, benchmark::plugin))
        .add_plugins((first_quality::plugin, rumble::plugin))
        .add_systems(Last, (|mut recording: ResMut<Recording>| recording.finish()).in_set(WindUp::Save));
    // The systems are short: handing them to threads costs more than they do.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    let exit = app.run();

    let summaries = results.try_iter().collect::<Result<Vec<Summary>>>()?;
    // 130 is Ctrl-C, a fair way to leave.
    let is_orderly = exit.is_success() || exit == AppExit::from_code(130);
    ensure!(is_orderly, "the game stopped after a fault in the window or graphics driver");
    Ok(summaries.into_iter().fold(Summary::default(), Summary::followed_by))
}

/// Gives the app what the command line and the player's files hold.
fn furnish(app: &mut App, launch: Launch, outbox: Outbox) {
    let mut notices = Notices::default();
    let mut settings: Kept<Settings> = open_kept(&mut notices);
    let players = Players(if launch.kiosk.is_some() { Kept::in_memory() } else { open_kept(&mut notices) });
    if launch.kiosk.is_some() {
        // A study has the machine's keys and quality, but nothing that a participant does is kept.
        settings.value = std::mem::replace(&mut settings, Kept::in_memory()).value;
    }
    let preferences = Preferences::new(settings);
    let mut lineup = Lineup { setup: launch.setup, is_seed_chosen: launch.is_seed_chosen };
    // A simulated driver's race is the one that `simulate` runs, whatever the player has set.
    if !launch.is_challenge_chosen && launch.driver.is_none() {
        lineup.setup.challenge = preferences.challenge;
    }
    // `play` has its own flags and defaults for these.
    if launch.mode.is_none() {
        lineup.setup.rule = preferences.rule;
        lineup.setup.car = preferences.car;
    }
    let is_software = app.world().resource::<Adapter>().is_software;
    let is_measured = launch.shot.is_some() || launch.benchmark.is_some();
    if is_software && !is_measured {
        notices.tell(SOFTWARE_NOTICE.into());
    }
    let quality = match launch.quality.or(preferences.quality) {
        Some(quality) => quality,
        None if is_measured => Quality::default(),
        None => {
            app.init_resource::<QualityTrial>();
            if is_software { Quality::Low } else { Quality::High }
        }
    };
    let (screen, plan) = match (launch.venue, launch.mode) {
        _ if launch.folder.is_some() => (Screen::Circuits, lineup.backdrop()),
        (Some(venue), _) => (Screen::Race, lineup.heat(venue, launch.driver)),
        (None, Some(mode)) => (Screen::Race, lineup.plan(mode, launch.driver, players.value.current())),
        _ if launch.kiosk.is_some() => (Screen::Study, lineup.backdrop()),
        _ if launch.workshop.is_some() => (Screen::Workshop, lineup.backdrop()),
        (None, None) => (Screen::Title, lineup.backdrop()),
    };
    app.insert_resource(quality)
        .insert_resource(Recording::new(launch.recorder, outbox.clone()))
        .insert_resource(Session::new(plan))
        .insert_resource(outbox)
        .insert_resource(notices)
        .insert_resource(preferences)
        .insert_resource(players)
        .insert_resource(lineup)
        .insert_resource(screen);
    if let Some(folder) = launch.folder {
        app.world_mut().get_resource_or_init::<Shelf>().offer(&folder);
    }
    if let Some(workshop) = launch.workshop {
        app.insert_resource(workshop);
    }
    if let Some(kiosk) = launch.kiosk {
        app.insert_resource(kiosk);
    }
    if let Some(shot) = launch.shot {
        app.insert_resource(shot);
    }
    if let Some(benchmark) = launch.benchmark {
        app.insert_resource(benchmark);
    }
}

fn open_kept<T: Format>(notices: &mut Notices) -> Kept<T> {
    let (kept, message) = match home_dir() {
        Ok(folder) => Kept::open(&folder),
        Err(error) => (Kept::in_memory(), Some(error.to_string())),
    };
    message.into_iter().for_each(|message| notices.tell(message));
    kept
}
