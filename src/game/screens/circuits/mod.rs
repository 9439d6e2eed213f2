//! Choosing a circuit and the race to hold on it.

mod list;
mod preview;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use hairpin_drive::Style;
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;

use super::kiosk::Kiosk;
use super::page::{AddScreen, Page};
use crate::game::notices::Notices;
use crate::game::platform::files::{self, FileDropped};
use crate::game::platform::storage::Storage;
use crate::game::race::{CircuitFile, CircuitRace, Players, RacePlan, RaceRequest};
use crate::game::schedule::Frame;
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, ROUNDING, SLATE, YELLOW};
use crate::seed::draw_seed;
pub use list::CircuitList;

const WIDTH_PT: f32 = 420.0;
/// The number of rows above the first circuit.
const OPTION_ROWS: usize = 4;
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
            list::update.in_set(Frame::Jobs).run_if(in_state(Screen::Circuits)),
        )
        .add_screen(Screen::Circuits, draw);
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
}

impl Default for RaceOptions {
    fn default() -> Self {
        Self {
            laps: 3,
            rivals: Rivals::Mixed(5),
            generator: Method::Voronoi,
            chosen: None,
        }
    }
}

impl RaceOptions {
    fn race(&self, level: Arc<Level>, path: &Path, twin: Option<Style>) -> CircuitRace {
        let mut race = CircuitRace::new(level, self.laps);
        let is_file = files::modified(path).is_some();
        if is_file {
            race.file = Some(CircuitFile {
                path: path.into(),
                options: Arc::default(),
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
    mut list: ResMut<CircuitList>,
    mut next_screen: ResMut<NextState<Screen>>,
    mut notices: ResMut<Notices>,
) {
    for FileDropped(path) in drops.read() {
        list.add(path);
        if plan.is_backdrop {
            next_screen.set(Screen::Circuits);
        } else {
            notices.tell(format!("{} is waiting in the Circuits menu.", path.display()));
        }
    }
}

fn draw(
    mut page: Page,
    list: ResMut<CircuitList>,
    options: ResMut<RaceOptions>,
    players: Res<Players>,
    settings: Res<Settings>,
    storage: Res<Storage>,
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
        menu.help("It is saved in your circuits folder.");
        menu.gap();
        for (index, entry) in list.entries.iter().enumerate() {
            if menu.button(&entry.label) {
                options.chosen = Some(index);
            }
            menu.help("To race your own, drop a level, TORCS, CSV or GeoJSON file, or a run's folder, on this window.");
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
    panel.painter.rect_filled(card, ROUNDING, SLATE);
    let inner = card.shrink(20.0);
    let entry = &list.entries[list.shown];
    match &entry.preview {
        None => _ = theme::paragraph(&panel.painter, inner, "Reading…", MUTED),
        Some(Err(error)) => _ = theme::paragraph(&panel.painter, inner, error, YELLOW),
        Some(Ok(preview)) => {
            preview.draw(&panel.painter, inner, settings.units);
            if options.chosen.take() == Some(list.shown) && preview.fault.is_none() {
                page.request(RaceRequest::Circuit(options.race(
                    preview.level.clone(),
                    &entry.path,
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
