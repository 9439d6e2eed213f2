//! Choosing a circuit and the race to hold on it.

#[cfg(target_family = "wasm")]
mod actions;
mod import;
mod list;
mod preview;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use hairpin_drive::Style;
use hairpin_generate::{Method, Options};
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, READABLE_FILES, is_readable};
use hairpin_store::{delete, is_file, is_folder, read_logged_bytes};

use super::kiosk::Kiosk;
use super::page::{AddScreen, Page};
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::platform::IS_BROWSER;
use crate::game::platform::files::{FileDropped, has_extension, is_challenge, is_recording};
use crate::game::platform::storage::Storage;
use crate::game::race::{CircuitFile, CircuitRace, MedalBook, Players, RacePlan, RaceRequest};
use crate::game::schedule::Frame;
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::transfer::is_saved_data;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, ROUNDING, SLATE, YELLOW};
use crate::seed::draw_seed;
pub use list::CircuitList;
pub(super) use preview::Preview;
#[cfg(target_family = "wasm")]
pub use preview::ReadCircuit;

const WIDTH_PT: f32 = 420.0;
/// The number of rows above the first circuit.
const OPTION_ROWS: usize = if IS_BROWSER { 5 } else { 4 };
const OWN_FILES_HELP: &str = if IS_BROWSER {
    "To race your own, drop a track, a map or a logger's file on this page."
} else {
    "To race your own, drop a track, a map or a logger's file, or a run's folder, on this window."
};
const LAPS: [(u32, &str); 5] = [(1, "1"), (2, "2"), (3, "3"), (5, "5"), (10, "10")];
/// The last is offered only to a player who has been modelled.
const RIVALS: [(Rivals, &str); 7] = [
    (Rivals::Mixed(0), "None"),
    (Rivals::Mixed(1), "1"),
    (Rivals::Mixed(3), "3"),
    (Rivals::Mixed(5), "5"),
    (Rivals::Mixed(7), "7"),
    (Rivals::Mixed(9), "9"),
    (Rivals::Twin, "Myself"),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<CircuitList>()
        .init_resource::<RaceOptions>()
        .add_systems(OnEnter(Screen::Circuits), enter)
        .add_systems(
            Update,
            take_dropped.in_set(Frame::Files).run_if(not(resource_exists::<Kiosk>)),
        )
        .add_systems(
            Update,
            list::update
                .in_set(Frame::Jobs)
                .run_if(in_state(Screen::Circuits).or_else(in_state(Screen::Import))),
        )
        .add_screen(Screen::Circuits, draw)
        .add_plugins(import::plugin);
}

#[derive(Clone, Copy, PartialEq)]
enum Rivals {
    /// So many simulated drivers of mixed levels.
    Mixed(usize),
    /// The player's own model.
    Twin,
}

/// The choices above the list.
#[derive(Resource)]
struct RaceOptions {
    laps: u32,
    rivals: Rivals,
    generator: Method,
    /// The entry that was chosen. Its race begins as soon as it has been read.
    chosen: Option<usize>,
    /// The entry whose Delete has been pressed once.
    #[cfg(target_family = "wasm")]
    doomed: Option<usize>,
}

impl Default for RaceOptions {
    fn default() -> Self {
        Self {
            laps: 3,
            rivals: Rivals::Mixed(5),
            generator: Method::Voronoi,
            chosen: None,
            #[cfg(target_family = "wasm")]
            doomed: None,
        }
    }
}

impl RaceOptions {
    fn race(&self, level: Arc<Level>, path: &Path, options: ImportOptions, twin: Option<Style>) -> CircuitRace {
        let mut race = CircuitRace::new(level, self.laps);
        if is_file(path) {
            race.file = Some(CircuitFile {
                path: path.into(),
                options: options.into(),
            });
        }
        match self.rivals {
            Rivals::Mixed(count) => race.rivals = count,
            Rivals::Twin => race.twin = twin,
        }
        race
    }
}

fn enter(mut list: ResMut<CircuitList>, mut options: ResMut<RaceOptions>, players: Res<Players>) {
    list.show_after_refresh(None);
    options.chosen = None;
    if options.rivals == Rivals::Twin && players.value.current().twin.is_none() {
        options.rivals = Rivals::Mixed(1);
    }
}

fn take_dropped(
    mut drops: MessageReader<FileDropped>,
    plan: Res<RacePlan>,
    storage: Res<Storage>,
    mut list: ResMut<CircuitList>,
    mut next_screen: ResMut<NextState<Screen>>,
    mut notices: ResMut<Notices>,
) {
    let is_circuit = |path: &Path| !is_saved_data(path) && !is_challenge(path) && !is_recording(path);
    for FileDropped(path) in drops.read().filter(|FileDropped(path)| is_circuit(path)) {
        if IS_BROWSER {
            match keep_brought(path, &storage) {
                Ok(kept) => list.show_after_refresh(Some(kept)),
                Err(error) => {
                    notices.tell(error);
                    continue;
                }
            }
        } else {
            list.add(path);
        }
        if plan.is_backdrop {
            let is_foreign = is_readable(path) && !has_extension(path, "json") && !is_folder(path);
            next_screen.set(if is_foreign { Screen::Import } else { Screen::Circuits });
        } else {
            let name = path.file_name().unwrap_or_default().display();
            notices.tell(format!("{name} is waiting in the Circuits menu."));
        }
    }
}

/// A browser cannot open a file again by itself, so it keeps a copy among the player's circuits.
fn keep_brought(path: &Path, storage: &Storage) -> anyhow::Result<PathBuf> {
    let name = Path::new(path.file_name().unwrap_or_default());
    let bytes = read_logged_bytes(path);
    delete(path)?;
    anyhow::ensure!(
        is_readable(name),
        "{} cannot be opened: circuits are read from {READABLE_FILES}.",
        name.display()
    );
    storage.keep_circuit_file(name, &bytes?)
}

fn draw(
    mut page: Page,
    list: ResMut<CircuitList>,
    options: ResMut<RaceOptions>,
    players: Res<Players>,
    settings: Res<Settings>,
    storage: Res<Storage>,
    time: Res<Time<Real>>,
    mut book: ResMut<MedalBook>,
    mut notices: ResMut<Notices>,
) -> Result {
    let list = list.into_inner();
    let options = options.into_inner();
    let panel = page.open(WIDTH_PT, "Circuits")?;
    if list.should_focus {
        page.frame.focus.jump_to(OPTION_ROWS + list.shown);
        list.should_focus = false;
    }
    let twin = players.value.current().twin;
    let offered_rivals = if twin.is_some() {
        &RIVALS[..]
    } else {
        &RIVALS[..RIVALS.len() - 1]
    };
    let is_for_fingers = panel.is_for_fingers();
    let is_accepted = page.frame.press.nav == Some(Nav::Accept);
    page.menu(&panel, 104.0, |menu, choice| {
        menu.choice("Laps", &mut options.laps, &LAPS);
        menu.choice("Rivals", &mut options.rivals, offered_rivals);
        menu.help("Simulated drivers of every level. You start last.");
        menu.choice(
            "Generator",
            &mut options.generator,
            &Method::ALL.map(|method| (method, method.name())),
        );
        if menu.button("New random circuit") {
            match save_random_circuit(options.generator, &storage) {
                Ok(path) => list.show_after_refresh(Some(path)),
                Err(error) => notices.tell(error),
            }
        }
        menu.help("It is saved with your circuits.");
        #[cfg(target_family = "wasm")]
        {
            super::browser_rows::open_file(menu, "Open a file");
            menu.help("A track, a map or a logger's file. It is kept in this browser.");
        }
        menu.gap();
        for (index, entry) in list.entries.iter().enumerate() {
            // A finger cannot point without pressing, so its tap only shows the circuit.
            let (best_lap, medal) = entry.best();
            if menu.button_with_medal(&entry.label, &best_lap, medal) && (is_accepted || !is_for_fingers) {
                options.chosen = Some(index);
            }
            menu.help(if is_for_fingers { "" } else { OWN_FILES_HELP });
            if menu.has_focus() {
                list.shown = index;
            }
        }
        menu.gap();
        if menu.button("Back") {
            choice.go_to(Screen::Title);
        }
    });
    page.hints(&panel, &[Hint::new("Enter", "A", "Race"), Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Title);
    }

    let card = panel.space_beside(700.0);
    #[cfg(target_family = "wasm")]
    let card = actions::draw(&panel.painter, card, list, options, &storage, &mut notices);
    panel.painter.rect_filled(card, ROUNDING, SLATE);
    let inner = card.shrink(20.0);
    let import_options = list.options();
    let entry = &mut list.entries[list.shown];
    if options.chosen == Some(list.shown) && entry.is_import() {
        options.chosen = None;
        page.go_to(Screen::Import);
    }
    match &mut entry.preview {
        None => _ = theme::paragraph(&panel.painter, inner, "Reading…", MUTED),
        Some(Err(error)) => _ = theme::paragraph(&panel.painter, inner, error, YELLOW),
        Some(Ok(preview)) => {
            preview.find_medals(&mut book, time.delta_secs());
            preview.draw(&panel.painter, inner, settings.units);
            if options.chosen.take() == Some(list.shown) && preview.fault.is_none() {
                page.request(RaceRequest::Circuit(options.race(
                    preview.level.clone(),
                    &entry.path,
                    import_options,
                    twin,
                )));
            }
        }
    }
    Ok(())
}

/// The circuit is saved in the player's folder, so that a good one is not lost.
fn save_random_circuit(generator: Method, storage: &Storage) -> anyhow::Result<PathBuf> {
    let mut options = Options::default();
    options.elevation_m = 14.0;
    options.banking_deg = 6.0;
    let level = Level::generate(generator, &options, draw_seed())?;
    storage.keep_circuit(&level, &level.name)
}
