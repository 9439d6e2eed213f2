//! Runs the game frame by frame, reads the words that it paints, and presses keys and clicks as a player would.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::app::TerminalCtrlCHandlerPlugin;
use bevy::gilrs::GilrsPlugin;
use bevy::input::ButtonState;
use bevy::input::gamepad::{RawGamepadButtonChangedEvent, RawGamepadEvent};
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::WgpuSettings;
use bevy::render::sync_world::SyncWorldPlugin;
use bevy::time::TimeUpdateStrategy;
use bevy::winit::WinitPlugin;
use bevy_egui::egui;
use bevy_egui::{EguiContext, EguiFullOutput, EguiInput, EguiPostUpdateSet};
use hairpin_track::plan_of;
use tempfile::TempDir;

use crate::game::app::add_game;
use crate::game::launch::{Launch, Start};
use crate::game::platform::jobs::JobRunner;
use crate::game::platform::storage::Storage;
use crate::game::race::{CurrentRace, RaceDefaults};
use crate::game::screen::Screen;
use crate::game::settings::Quality;
use crate::game::summary::ExitReport;
use crate::game::ui::painted::{PaintedText, painted_texts};

const FRAME: Duration = Duration::from_millis(200);
/// Only there to end a test that would never finish.
const MAX_FRAMES: usize = 3000;

pub struct Game {
    pub app: App,
    home: TempDir,
}

/// The texts that the last frame painted.
#[derive(Resource, Default)]
struct Painted(Vec<PaintedText>);

/// The pad of a test that has pressed a button on one.
#[derive(Component)]
struct TestPad;

pub fn launch(start: Start) -> Launch {
    Launch {
        quality: Some(Quality::Low),
        ..Launch::new(start, RaceDefaults::new(1))
    }
}

/// A player's folder that holds these files.
pub fn home_with(files: &[(&str, &str)]) -> TempDir {
    let home = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(home.path().join(name), text).unwrap();
    }
    home
}

fn read_painted(output: Single<&EguiFullOutput>, mut painted: ResMut<Painted>) {
    painted.0 = painted_texts(&output).collect();
}

impl Game {
    pub fn on_menu() -> Self {
        Self::open(launch(Start::Menu), home_with(&[]))
    }

    pub fn open(launch: Launch, home: TempDir) -> Self {
        let no_renderer = RenderPlugin {
            render_creation: WgpuSettings {
                backends: None,
                ..default()
            }
            .into(),
            ..default()
        };
        let engine = DefaultPlugins
            .set(no_renderer)
            .disable::<WinitPlugin>()
            .disable::<GilrsPlugin>()
            .disable::<LogPlugin>()
            .disable::<TerminalCtrlCHandlerPlugin>();
        let mut app = App::new();
        app.add_plugins(engine);
        if !app.is_plugin_added::<SyncWorldPlugin>() {
            app.add_plugins(SyncWorldPlugin);
        }
        app.insert_resource(Storage::in_folder(home.path()))
            .insert_resource(JobRunner::InFrame(Duration::from_secs(1)))
            .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME))
            .init_resource::<Painted>()
            .add_systems(
                PostUpdate,
                read_painted
                    .after(EguiPostUpdateSet::EndPass)
                    .before(EguiPostUpdateSet::ProcessOutput),
            );
        add_game(&mut app, launch, false);
        app.finish();
        app.cleanup();
        let mut game = Self { app, home };
        game.frames(3);
        game
    }

    /// Closes the window, and gives what the command would print and the player's folder.
    pub fn quit(mut self) -> (anyhow::Result<serde_json::Value>, TempDir) {
        self.app.world_mut().write_message(AppExit::Success);
        self.app.update();
        let summary = self.get::<ExitReport>().take();
        (summary.map(|summary| serde_json::to_value(summary).unwrap()), self.home)
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.app.world().resource()
    }

    pub fn screen(&self) -> Screen {
        *self.get::<State<Screen>>().get()
    }

    pub fn title(&mut self) -> String {
        let world = self.app.world_mut();
        world.query::<&Window>().single(world).unwrap().title.clone()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// A JSON file in the player's folder, or null if it is not there.
    pub fn stored(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&std::fs::read_to_string(self.path(name)).unwrap_or_default()).unwrap_or_default()
    }

    pub fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.app.update();
        }
    }

    #[track_caller]
    pub fn run_until(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) {
        for _ in 0..MAX_FRAMES {
            if holds(self) {
                return self.frames(2);
            }
            self.app.update();
        }
        panic!("gave up waiting for {what}; the screen says {:?}", self.words());
    }

    /// Runs until the screen shows these words.
    #[track_caller]
    pub fn wait_for(&mut self, words: &str) {
        self.run_until(words, |game| game.shows(words));
    }

    #[track_caller]
    pub fn wait_for_screen(&mut self, screen: Screen) {
        self.run_until(screen.name(), |game| game.screen() == screen);
    }

    /// Runs until the countdown is over.
    #[track_caller]
    pub fn wait_for_start(&mut self) {
        self.run_until("the start", |game| game.title() == "Hairpin: race");
    }

    fn words(&self) -> Vec<&str> {
        self.get::<Painted>().0.iter().map(|text| text.words.as_str()).collect()
    }

    /// Whether any text on the screen holds these words, in any case.
    pub fn shows(&self, words: &str) -> bool {
        self.words()
            .iter()
            .any(|shown| shown.to_lowercase().contains(&words.to_lowercase()))
    }

    /// The first text on the screen that holds these words.
    #[track_caller]
    pub fn text_with(&self, words: &str) -> &PaintedText {
        let found = self.get::<Painted>().0.iter().find(|text| text.words.contains(words));
        found.unwrap_or_else(|| panic!("there is no {words:?} among {:?}", self.words()))
    }

    pub fn context(&mut self) -> egui::Context {
        let world = self.app.world_mut();
        world
            .query::<&mut EguiContext>()
            .single_mut(world)
            .unwrap()
            .get_mut()
            .clone()
    }

    /// Moves down a menu with the keyboard until the row with this label has the focus.
    #[track_caller]
    pub fn focus(&mut self, label: &str) {
        for _ in 0..60 {
            let painted = &self.get::<Painted>().0;
            if painted
                .iter()
                .any(|text| text.words.eq_ignore_ascii_case(label) && text.has_focus())
            {
                return;
            }
            self.press(KeyCode::ArrowDown);
        }
        panic!("there is no row {label:?} among {:?}", self.words());
    }

    /// Chooses a menu's row with the keyboard.
    #[track_caller]
    pub fn choose(&mut self, label: &str) {
        self.focus(label);
        self.press(KeyCode::Enter);
    }

    /// Steps a row through its options until it shows this one.
    #[track_caller]
    pub fn set(&mut self, label: &str, option: &str) {
        self.focus(label);
        for _ in 0..12 {
            if self
                .get::<Painted>()
                .0
                .iter()
                .any(|text| text.words == option && text.has_focus())
            {
                return;
            }
            self.press(KeyCode::ArrowRight);
        }
        panic!("{label:?} has no option {option:?}");
    }

    /// Clicks on the last text that says just this.
    #[track_caller]
    pub fn click(&mut self, label: &str) {
        let found = self
            .get::<Painted>()
            .0
            .iter()
            .rfind(|text| text.words == label && text.is_in_view);
        let Some(pos) = found.map(|text| text.centre) else {
            panic!("there is no {label:?} among {:?}", self.words())
        };
        let button = |pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: default(),
        };
        for event in [
            egui::Event::PointerMoved(pos),
            button(true),
            button(false),
            egui::Event::PointerGone,
        ] {
            let world = self.app.world_mut();
            world
                .query::<&mut EguiInput>()
                .single_mut(world)
                .unwrap()
                .events
                .push(event);
            self.app.update();
        }
        self.frames(2);
    }

    pub fn press(&mut self, key: KeyCode) {
        self.tap(key, None);
    }

    /// Presses a button of a pad, which is plugged in the first time.
    pub fn press_on_pad(&mut self, button: GamepadButton) {
        let world = self.app.world_mut();
        let pad = match world.query_filtered::<Entity, With<TestPad>>().single(world) {
            Ok(pad) => pad,
            Err(_) => world.spawn((TestPad, Name::new("Test pad"), Gamepad::default())).id(),
        };
        for value in [0.0, 1.0, 0.0] {
            let change = RawGamepadButtonChangedEvent::new(pad, button, value);
            self.app.world_mut().write_message(RawGamepadEvent::Button(change));
            self.frames(1);
        }
        self.frames(2);
    }

    pub fn drop_file(&mut self, path: &Path) {
        self.app.world_mut().write_message(FileDragAndDrop::DroppedFile {
            window: Entity::PLACEHOLDER,
            path_buf: path.into(),
        });
        self.frames(3);
    }

    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            self.tap(KeyCode::F24, Some(letter));
        }
    }

    /// Holds the arrow key that turns the car towards the middle of the road ahead.
    pub fn steer(&mut self) {
        let race = self.get::<CurrentRace>();
        let body = race.car().body;
        let aim_m = race
            .road()
            .frame(race.distance_m() + 8.0 + 0.5 * body.speed_mps())
            .centre_m;
        let left_rad = plan_of(body.forward()).angle_to(plan_of(aim_m - body.position_m));
        for (key, is_held) in [
            (KeyCode::ArrowLeft, left_rad > 0.03),
            (KeyCode::ArrowRight, left_rad < -0.03),
        ] {
            if is_held { self.hold(key) } else { self.release(key) }
        }
    }

    pub fn hold(&mut self, key: KeyCode) {
        self.send_key(key, ButtonState::Pressed, None);
    }

    pub fn release(&mut self, key: KeyCode) {
        self.send_key(key, ButtonState::Released, None);
    }

    fn tap(&mut self, key: KeyCode, letter: Option<char>) {
        self.send_key(key, ButtonState::Pressed, letter);
        self.release(key);
        self.frames(3);
    }

    fn send_key(&mut self, key_code: KeyCode, state: ButtonState, letter: Option<char>) {
        let text = letter.map(|letter| letter.to_string().into());
        let window = Entity::PLACEHOLDER;
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key: Key::Dead(None),
            state,
            text,
            repeat: false,
            window,
        });
    }
}
