//! What the page in `web/` calls: the game in its canvas, and long work in its workers.

use std::time::Duration;

use bevy::app::PanicHandlerPlugin;
use bevy::prelude::*;
use bevy::winit::WinitSettings;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::inspection;
use crate::game::app::{add_game, engine};
use crate::game::audio::Sound;
use crate::game::first_quality::QualityProbe;
use crate::game::launch::{Launch, Start};
use crate::game::link;
use crate::game::platform::browser::worker::ServedWork;
use crate::game::platform::browser::{self, page};
use crate::game::platform::display::Display;
use crate::game::platform::jobs::JobRunner;
use crate::game::platform::storage::Storage;
use crate::game::race::RaceDefaults;
use crate::game::readiness::Readiness;
use crate::game::resolution::Governor;
use crate::game::screen::Screen;
use crate::game::screens::{OnlineDrive, PORTABLE_WORK};
use crate::game::settings::Quality;

/// While the world is hidden, building it matters more than smooth frames.
const LOADING_BUDGET: Duration = Duration::from_millis(40);
/// Scenery gets this share of a frame, so that it keeps ahead of the car at any frame rate.
const BUDGET_SHARE: f32 = 0.12;
/// The quality is chosen at no more lines of pixels than this, so that a dense screen costs resolution before detail.
const PROBE_LINES: f32 = 1080.0;
/// In a menu, clear words matter more than smooth frames.
const MIN_MENU_LINES: f32 = 900.0;

/// Starts the game in the page's canvas, and returns at once. `link` is the address from its `?` or `#` on.
#[wasm_bindgen]
pub fn play(link: &str, is_software_rendered: bool, is_touch_first: bool) {
    build_app(link::launch(link), is_software_rendered, is_touch_first).run();
}

/// Starts the drive that a study's server has ordered, or with no order the race of its check.
#[wasm_bindgen(js_name = playStudy)]
pub fn play_study(packed_order: Option<String>) -> Result<(), JsError> {
    let drive = packed_order.as_deref().map(OnlineDrive::new).transpose();
    let drive = drive.map_err(|error| JsError::new(&error.to_string()))?;
    let plan = drive
        .as_ref()
        .map_or_else(OnlineDrive::plan_of_check, OnlineDrive::plan);
    let defaults = RaceDefaults::new(plan.setup.seed);
    let launch = Launch {
        // Everyone must see the same, and most machines manage this.
        quality: Some(Quality::Low),
        ..Launch::new(Start::StudyRace(plan.into()), defaults)
    };
    let mut app = build_app(launch, false, false);
    if let Some(drive) = drive {
        drive.add_to(&mut app);
    }
    app.run();
    Ok(())
}

fn build_app(launch: Launch, is_software_rendered: bool, is_touch_first: bool) -> App {
    let window = Window {
        title: "Hairpin".into(),
        canvas: Some("#game".into()),
        ..default()
    };
    let mut app = App::new();
    app.insert_resource(Storage::in_browser())
        .insert_resource(JobRunner::InFrame(LOADING_BUDGET))
        .insert_resource(Display::new(is_touch_first))
        // It would replace the hook that shows a panic on the page.
        .add_plugins(engine(window).disable::<PanicHandlerPlugin>())
        // Bevy would otherwise pace a frame that lacks the focus by a timer, and not by the screen.
        .insert_resource(WinitSettings::continuous());
    add_game(&mut app, launch, is_software_rendered);
    app.add_plugins((browser::plugin, inspection::plugin))
        .add_systems(First, set_budget)
        .add_systems(Last, (send_sound, set_resolution));
    app
}

fn set_budget(readiness: Res<Readiness>, time: Res<Time<Real>>, mut runner: ResMut<JobRunner>) {
    let budget = if readiness.has_drawn() {
        time.delta().mul_f32(BUDGET_SHARE).min(LOADING_BUDGET)
    } else {
        LOADING_BUDGET
    };
    *runner = JobRunner::InFrame(budget);
}

fn set_resolution(
    window: Single<&Window>,
    screen: Res<State<Screen>>,
    readiness: Res<Readiness>,
    probe: Option<Res<QualityProbe>>,
    time: Res<Time<Real>>,
    mut display: ResMut<Display>,
    mut governor: Local<Governor>,
) {
    let screen_lines = page::screen_lines().max(1.0);
    let governed_lines = governor.lines(screen_lines);
    let lines = if screen.hides_race() {
        screen_lines
    } else if probe.is_some() {
        PROBE_LINES
    } else if *screen == Screen::Race {
        governed_lines
    } else {
        governed_lines.max(MIN_MENU_LINES)
    };
    let lines = lines.min(screen_lines);
    let is_drawn_as_governed = (window.physical_height() as f32 - governed_lines).abs() < 4.0;
    if is_drawn_as_governed && readiness.has_drawn() && probe.is_none() && !screen.hides_race() {
        governor.note_frame(time.delta_secs(), screen_lines);
    }
    let share = lines / screen_lines;
    if share != display.resolution_share {
        display.resolution_share = share;
        page::set_resolution(share);
    }
}

fn send_sound(sound: Res<Sound>) -> Result {
    if let Some(mail) = sound.take_mail() {
        page::send_sound(serde_json::to_vec(&mail)?);
    }
    Ok(())
}

/// Long work that the game has sent to this worker.
#[wasm_bindgen]
pub struct WorkerJob(Box<dyn ServedWork>);

#[wasm_bindgen]
impl WorkerJob {
    /// Takes on the work that the game described.
    pub fn begin(kind: &str, json: &str) -> Result<Self, JsError> {
        let mut known = PORTABLE_WORK.iter().filter_map(|begin| begin(kind, json));
        let work = known.next().ok_or_else(|| JsError::new("the work is unknown"))?;
        Ok(Self(work?))
    }

    /// Does one step, or stops the work, and gives the news for the game.
    pub fn step(&mut self, should_stop: bool) -> Result<String, JsError> {
        Ok(self.0.step(should_stop)?)
    }

    /// Whether the last news has been given.
    #[wasm_bindgen(js_name = hasEnded)]
    pub fn has_ended(&self) -> bool {
        self.0.has_ended()
    }
}
