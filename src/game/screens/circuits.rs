//! Choosing a circuit: the bundled ones, the player's own folder, dropped files, and new random ones.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, vec2};
use hairpin_career::Logbook;
use hairpin_generate::{Method, Options};
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, Metrics, bundled_names, is_readable};
use hairpin_store::home_dir;

use super::{BACK_HINT, LEFT_PT, Page, Screen};
use crate::game::Draw;
use crate::game::session::{Players, Request, Session, Venue, open_logbook};
use crate::game::settings::{Preferences, Units};
use crate::game::ui::theme::{self, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{Notices, map};

const WIDTH_PT: f32 = 420.0;
const LAPS: [(u32, &str); 5] = [(1, "1"), (2, "2"), (3, "3"), (5, "5"), (10, "10")];
/// `None` is the player's own model, which not every player has.
const RIVALS: [(Option<usize>, &str); 7] = [
    (Some(0), "None"),
    (Some(1), "1"),
    (Some(3), "3"),
    (Some(5), "5"),
    (Some(7), "7"),
    (Some(9), "9"),
    (None, "Myself"),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<Shelf>()
        .add_systems(Update, take_dropped.before(Draw::Decide).run_if(not(resource_exists::<super::Kiosk>)));
}

struct Preview {
    level: Arc<Level>,
    metrics: Metrics,
    logbook: Logbook,
    fault: Option<String>,
}

struct Listed {
    label: String,
    /// A file, or the name of a bundled level.
    path: PathBuf,
    /// Read when the row is first lit.
    preview: Option<Result<Preview, String>>,
}

#[derive(Resource)]
pub struct Shelf {
    listed: Vec<Listed>,
    dropped: Vec<PathBuf>,
    /// The file to light once the list has been read again.
    wanted: Option<PathBuf>,
    shown: usize,
    laps: u32,
    rivals: Option<usize>,
    method: Method,
}

impl Default for Shelf {
    fn default() -> Self {
        Self {
            listed: Vec::new(),
            dropped: Vec::new(),
            wanted: None,
            shown: 0,
            laps: 3,
            rivals: Some(5),
            method: Method::Voronoi,
        }
    }
}

fn own_folder() -> Option<PathBuf> {
    home_dir().ok().map(|home| home.join("circuits"))
}

/// Saves a level in the player's folder, unless the name is taken.
pub(super) fn keep(level: &Level, stem: &str) -> anyhow::Result<PathBuf> {
    let folder = home_dir()?.join("circuits");
    hairpin_store::make_folder(&folder)?;
    let path = folder.join(format!("{stem}.json"));
    if !path.exists() {
        level.save(&path)?;
    }
    Ok(path)
}

/// A file itself, a run folder's tracks, or what any other folder holds, `depth` folders down.
fn circuits_in(path: &Path, depth: u8) -> Vec<PathBuf> {
    let (tracks, is_run) = (path.join("tracks"), path.join("checkpoint.json").is_file());
    let Ok(entries) = if is_run { &tracks } else { path }.read_dir() else {
        return Vec::from_iter((!is_run).then(|| path.into()));
    };
    let mut inside: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    inside.retain(|path| if path.is_dir() { depth > 0 } else { is_readable(path) });
    inside.sort();
    inside.iter().flat_map(|path| circuits_in(path, depth.saturating_sub(1))).collect()
}

impl Shelf {
    /// Lists a file or a folder too, and lights its first circuit.
    pub fn offer(&mut self, path: &Path) {
        if !self.dropped.iter().any(|other| other == path) {
            self.dropped.push(path.into());
        }
        self.wanted = circuits_in(path, 1).into_iter().next();
    }

    fn refresh(&mut self) {
        let places = own_folder().into_iter().filter(|folder| folder.is_dir()).chain(self.dropped.iter().cloned());
        let paths = bundled_names().map(PathBuf::from).chain(places.flat_map(|place| circuits_in(&place, 1)));
        let list = |path: PathBuf| {
            let mut stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            // A run's tracks are only numbered.
            if let Some(run) = path.parent().filter(|folder| folder.ends_with("tracks")).and_then(Path::parent) {
                stem = format!("{:.24} {stem}", run.file_name().unwrap_or_default().to_string_lossy());
            }
            let mut letters = stem.chars().take(30);
            Listed {
                label: letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
                path,
                preview: None,
            }
        };
        self.listed = paths.map(list).collect();
    }

    /// Saved in the player's folder, so that a good one is not lost.
    fn add_random(&mut self) -> anyhow::Result<()> {
        let mut options = Options::default();
        (options.elevation_m, options.banking_deg) = (14.0, 6.0);
        let level = Level::generate(self.method, &options, crate::cli::draw_seed())?;
        self.wanted = Some(keep(&level, &level.name)?);
        Ok(())
    }
}

impl Listed {
    fn preview(&mut self, notices: &mut Notices) -> &Result<Preview, String> {
        self.preview.get_or_insert_with(|| {
            let level = Level::open(&self.path, &ImportOptions::default()).map_err(|error| error.to_string())?;
            let (logbook, trouble) = open_logbook(&level);
            trouble.into_iter().for_each(|message| notices.tell(message));
            let fault = level.fault().map(|fault| format!("It cannot be raced: {fault}"));
            Ok(Preview { metrics: level.metrics(), logbook: logbook.value, fault, level: level.into() })
        })
    }
}

fn take_dropped(
    mut drops: MessageReader<FileDragAndDrop>,
    mut shelf: ResMut<Shelf>,
    mut screen: ResMut<Screen>,
    session: Res<Session>,
    mut notices: ResMut<Notices>,
) {
    for drop in drops.read() {
        let FileDragAndDrop::DroppedFile { path_buf, .. } = drop else { continue };
        shelf.offer(path_buf);
        if session.plan.is_backdrop {
            *screen = Screen::Circuits;
        } else {
            notices.tell(format!("{} is waiting in the Circuits menu.", path_buf.display()));
        }
    }
}

pub(super) fn draw(
    mut page: Page,
    shelf: ResMut<Shelf>,
    players: Res<Players>,
    preferences: Res<Preferences>,
    mut notices: ResMut<Notices>,
) -> Result {
    const FIRST_CIRCUIT_ROW: usize = 4;
    let (shelf, (painter, screen)) = (shelf.into_inner(), page.open(WIDTH_PT, "Circuits")?);
    if page.turn.is_new || shelf.wanted.is_some() {
        shelf.refresh();
        let wanted =
            shelf.wanted.take().and_then(|wanted| shelf.listed.iter().position(|listed| listed.path == wanted));
        page.turn.focus.jump_to(FIRST_CIRCUIT_ROW + wanted.unwrap_or(shelf.shown));
    }
    let twin = players.value.current().twin;
    shelf.rivals = shelf.rivals.or(twin.is_none().then_some(1));
    let (mut is_done, mut is_chosen) = (page.is_back(), false);
    page.menu(&painter, 104.0, WIDTH_PT, |menu| {
        menu.choice("Laps", &mut shelf.laps, &LAPS);
        menu.choice("Rivals", &mut shelf.rivals, &RIVALS[..RIVALS.len() - usize::from(twin.is_none())]);
        menu.help("Simulated drivers of every level. You start last.");
        menu.choice("Generator", &mut shelf.method, &Method::ALL.map(|method| (method, method.name())));
        if menu.button("New random circuit", "")
            && let Err(error) = shelf.add_random()
        {
            notices.tell(error.to_string());
        }
        menu.help("It is saved in your circuits folder.");
        menu.gap();
        for (index, listed) in shelf.listed.iter().enumerate() {
            is_chosen |= menu.button(&listed.label, "");
            shelf.shown = if menu.is_lit() { index } else { shelf.shown };
            menu.help("To race your own, drop a level, TORCS, CSV or GeoJSON file, or a run's folder, on this window.");
        }
        menu.gap();
        is_done |= menu.button("Back", "");
    });
    page.hints(&painter, &[("Enter", "A", "Race"), BACK_HINT]);

    let card = screen.shrink(36.0).with_min_x((LEFT_PT + WIDTH_PT + 90.0).max(screen.right() - 700.0));
    painter.rect_filled(card, ROUNDING, SLATE);
    if let Some(listed) = shelf.listed.get_mut(shelf.shown) {
        let source = listed.path.is_file().then(|| (listed.path.clone(), Arc::default()));
        match listed.preview(&mut notices) {
            Ok(preview) => {
                draw_preview(&painter, card.shrink(20.0), preview, preferences.units);
                let (rivals, twin) = (shelf.rivals.unwrap_or(0), twin.filter(|_| shelf.rivals.is_none()));
                let venue = Venue { source, rivals, twin, ..Venue::new(preview.level.clone(), shelf.laps) };
                page.requests.write_batch((is_chosen && preview.fault.is_none()).then_some(Request::Circuit(venue)));
            }
            Err(error) => _ = theme::paragraph(&painter, card.shrink(20.0), error, YELLOW),
        }
    }
    if is_done {
        page.go(Screen::Title);
    }
    Ok(())
}

fn draw_preview(painter: &Painter, card: Rect, Preview { level, metrics, logbook, fault }: &Preview, units: Units) {
    let painter = &painter.with_clip_rect(card.expand(10.0));
    let mut rest =
        card.with_min_y(painter.text(card.min, Align2::LEFT_TOP, &level.name, theme::display(30.0), PAPER).bottom());
    let old_best =
        logbook.old_best_lap_s().map(|lap_s| format!("Best lap under older physics: {}", theme::lap_time(lap_s)));
    let said = fault
        .iter()
        .map(|fault| (fault, YELLOW))
        .chain([(&logbook.note, PAPER)])
        .chain(old_best.iter().map(|words| (words, MUTED)))
        .chain(level.notes.iter().take(2).map(|note| (note, MUTED)));
    for (words, colour) in said.filter(|(words, _)| !words.is_empty()) {
        rest.min.y += theme::paragraph(painter, rest, words, colour);
    }
    let _ =
        map::draw_circuit(painter, rest.with_max_y(card.bottom() - 100.0).shrink(18.0), &level.circuit.road(), &|_| {
            PAPER
        });
    let figures: [(&str, String); _] = [
        ("Length", units.distance(metrics.length_m)),
        ("Tightest radius", format!("{:.0} m", metrics.min_radius_m)),
        ("Narrowest", format!("{:.0} m", metrics.min_width_m)),
        ("Variety", format!("{:.2} bits", metrics.curvature_entropy)),
        ("Best lap", logbook.best_lap_s.map_or("–".into(), theme::lap_time)),
        ("Your rating", logbook.rating.map_or("–".into(), |stars| "★".repeat(stars.into()))),
    ];
    for (index, (name, value)) in figures.into_iter().enumerate() {
        let at = card.left_bottom() + vec2(card.width() / 3.0 * (index % 3) as f32, -92.0 + 50.0 * (index / 3) as f32);
        theme::caption(painter, at, Align2::LEFT_TOP, name);
        painter.text(at + vec2(0.0, 15.0), Align2::LEFT_TOP, value, theme::display(21.0), PAPER);
    }
}

#[cfg(test)]
mod tests {
    use hairpin_adapt::Rule;
    use hairpin_race::Setup;

    use super::*;
    use crate::game::session::Lineup;

    #[test]
    fn a_run_folder_gives_its_tracks_and_not_its_other_files() {
        let folder = tempfile::tempdir().unwrap();
        let run = folder.path().join("twisty");
        std::fs::create_dir_all(run.join("tracks")).unwrap();
        for file in ["checkpoint.json", "history.csv", "tracks/02.json", "tracks/01.json"] {
            std::fs::write(run.join(file), "").unwrap();
        }
        let mut shelf = Shelf::default();
        shelf.offer(folder.path());
        shelf.refresh();
        let inside = shelf.listed.iter().filter(|listed| listed.path.starts_with(&run));
        assert_eq!(inside.map(|listed| listed.label.as_str()).collect::<Vec<_>>(), ["Twisty 01", "Twisty 02"]);
    }

    #[test]
    fn a_dropped_file_opens_the_circuits_menu_and_is_listed_once() {
        let mut app = App::new();
        let lineup = Lineup { setup: Setup::new(Rule::Flow, 1), is_seed_chosen: true };
        app.add_message::<FileDragAndDrop>().add_plugins(plugin).init_resource::<Notices>();
        app.insert_resource(Screen::Title).insert_resource(Session::new(lineup.backdrop()));
        let drop = FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: "maps/spa.csv".into() };
        app.world_mut().write_message_batch([drop.clone(), drop]);
        app.update();
        assert_eq!(*app.world().resource::<Screen>(), Screen::Circuits);
        let mut shelf = app.world_mut().resource_mut::<Shelf>();
        shelf.refresh();
        assert_eq!(shelf.listed.iter().filter(|listed| listed.label == "Spa").count(), 1);
    }
}
