//! The controls of a replay: pause, a timeline, speed, cameras, and a picture with nothing over it.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Id, Painter, Rect, Sense, pos2, remap, remap_clamp, vec2};
use hairpin_drive::STEP_S;

use super::page::{AddScreen, Page};
use super::recordings::RecordingViewer;
use crate::game::input::{Nav, Press};
use crate::game::race::{CurrentRace, Playback, RacePlan, RaceRequest};
use crate::game::readiness::Readiness;
use crate::game::screen::Screen;
use crate::game::screenshot::{PictureWanted, take_picture};
use crate::game::settings::{CameraView, PadInput, Settings};
use crate::game::ui::theme::{self, GLASS, MUTED, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, fingers, format, hints, map};

const SPEEDS: [(f32, &str); 5] = [
    (0.1, "× 0.1"),
    (0.25, "× 0.25"),
    (0.5, "× 0.5"),
    (1.0, "× 1"),
    (2.0, "× 2"),
];
/// One press of Left or Right moves by this much while the film plays, and by this much in a pause.
const SKIP_S: f64 = 3.0;
const PAUSED_SKIP_S: f64 = 0.2;
const BAR_WIDTH_PT: f32 = 980.0;
const BUTTON_PT: f32 = 40.0;
const GAP_PT: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Replay), spawn_overlay)
        .add_screen(Screen::Replay, draw);
}

/// What is drawn over the replay. Its entity lasts as long as the screen.
#[derive(Component, Default)]
struct Overlay {
    is_hidden: bool,
    /// A picture is taken in the frame after it was asked for, which is the first with nothing over it.
    is_picture_due: bool,
}

/// What a button or a key asks of the replay.
#[derive(Clone, Copy, PartialEq)]
enum Command {
    Pause,
    Skip {
        is_forward: bool,
    },
    Faster,
    Slower,
    /// Slower, and from the slowest round to the fastest.
    NextSpeed,
    NextCamera,
    Hide,
    Picture,
    NextRace,
    Leave,
}

impl Command {
    fn of(press: Press) -> Option<Self> {
        let pad_button = |button: GamepadButton| press.pad == Some(PadInput::Button(button));
        Some(match (press.nav, press.key) {
            (Some(Nav::Accept | Nav::Pause), _) | (_, Some(KeyCode::Space)) => Self::Pause,
            (Some(Nav::Left), _) => Self::Skip { is_forward: false },
            (Some(Nav::Right), _) => Self::Skip { is_forward: true },
            (Some(Nav::Up), _) => Self::Faster,
            (Some(Nav::Down), _) => Self::Slower,
            (Some(Nav::NextTab), _) | (_, Some(KeyCode::KeyC)) => Self::NextCamera,
            (Some(Nav::PreviousTab), _) | (_, Some(KeyCode::KeyH)) => Self::Hide,
            (Some(Nav::Back), _) => Self::Leave,
            (_, Some(KeyCode::KeyP)) => Self::Picture,
            (_, Some(KeyCode::KeyN)) => Self::NextRace,
            _ if pad_button(GamepadButton::North) => Self::Picture,
            _ if pad_button(GamepadButton::West) => Self::NextRace,
            _ => return None,
        })
    }
}

fn spawn_overlay(mut commands: Commands) {
    commands.spawn((
        Name::new("Replay overlay"),
        Overlay::default(),
        DespawnOnExit(Screen::Replay),
    ));
}

fn draw(
    mut commands: Commands,
    mut page: Page,
    mut overlay: Single<&mut Overlay>,
    mut playback: If<ResMut<Playback>>,
    mut viewer: ResMut<RecordingViewer>,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    settings: Res<Settings>,
    readiness: Res<Readiness>,
    picture: Option<Res<PictureWanted>>,
) -> Result {
    if picture.is_some() {
        if readiness.has_drawn() && std::mem::take(&mut overlay.is_picture_due) {
            take_picture(&mut commands);
        }
        return Ok(());
    }
    let painter = ui::painter(&page.context()?);
    let (race_number, race_count) = if plan.film.is_some() { viewer.place() } else { (1, 1) };
    let mut command = Command::of(page.frame.press);
    if overlay.is_hidden {
        let is_tapped = painter.ctx().input(|input| input.pointer.any_click());
        if is_tapped || command == Some(Command::Leave) {
            command = Some(Command::Hide);
        }
    } else {
        let (speed, unit) = settings.units.speed(race.car().body.speed_mps());
        let status = format!("{} · {speed:.0} {unit}", format::clock(playback.time_s()));
        let next_race = (race_count > 1).then(|| format!("Race {race_number} of {race_count}"));
        command = draw_bar(&painter, &mut playback, &status, next_race.as_deref(), page.is_on_pad()).or(command);
    }

    match command {
        Some(Command::Hide) => overlay.is_hidden = !overlay.is_hidden,
        Some(Command::Picture) => {
            playback.is_paused = true;
            overlay.is_picture_due = true;
            commands.insert_resource(PictureWanted);
        }
        Some(Command::NextRace) if race_count > 1 => viewer.show_next_race(),
        Some(Command::Leave) if plan.film.is_some() => page.request(RaceRequest::Leave),
        Some(Command::Leave) => page.go_to(plan.results_screen()),
        Some(command) => obey(command, &mut playback),
        None => {}
    }
    Ok(())
}

fn obey(command: Command, playback: &mut Playback) {
    let speed_index = SPEEDS
        .iter()
        .position(|(speed, _)| *speed == playback.speed)
        .unwrap_or(0);
    match command {
        Command::Pause => playback.toggle_pause(),
        Command::Skip { is_forward } => {
            let skip_s = if playback.is_paused { PAUSED_SKIP_S } else { SKIP_S };
            playback.seek(playback.time_s() + if is_forward { skip_s } else { -skip_s });
        }
        Command::Faster => playback.speed = SPEEDS[(speed_index + 1).min(SPEEDS.len() - 1)].0,
        Command::Slower => playback.speed = SPEEDS[speed_index.saturating_sub(1)].0,
        Command::NextSpeed => playback.speed = SPEEDS[(speed_index + SPEEDS.len() - 1) % SPEEDS.len()].0,
        Command::NextCamera => {
            playback.view = match playback.view {
                None => Some(CameraView::Chase),
                Some(view) => Some(view.next()).filter(|next| *next != CameraView::Chase),
            };
        }
        Command::Hide | Command::Picture | Command::NextRace | Command::Leave => {}
    }
}

/// Draws the timeline and the buttons, and gives what a button asked for.
fn draw_bar(
    painter: &Painter,
    playback: &mut Playback,
    status: &str,
    next_race: Option<&str>,
    is_on_pad: bool,
) -> Option<Command> {
    let finger_pt = fingers::size_pt(painter.ctx());
    let button_pt = finger_pt.unwrap_or(0.0).max(BUTTON_PT);
    let hints_pt = if finger_pt.is_some() { 0.0 } else { 32.0 };
    let screen = painter.ctx().content_rect().shrink(16.0);
    let size = vec2(BAR_WIDTH_PT.min(screen.width()), 2.0 * button_pt + hints_pt + 16.0);
    let bar = Align2::CENTER_BOTTOM.align_size_within_rect(size, screen);
    painter.rect_filled(bar, ROUNDING, GLASS);
    let inner = bar.shrink2(vec2(16.0, 4.0));

    let top_row = inner.with_max_y(inner.top() + button_pt);
    painter.text(
        top_row.left_center(),
        Align2::LEFT_CENTER,
        status,
        theme::bold(16.0),
        PAPER,
    );
    let end = format::clock(playback.ends_s()[1]);
    painter.text(
        top_row.right_center(),
        Align2::RIGHT_CENTER,
        end,
        theme::text(16.0),
        MUTED,
    );
    draw_timeline(
        painter,
        top_row
            .with_min_x(top_row.left() + 170.0)
            .with_max_x(top_row.right() - 74.0),
        playback,
    );

    let speed = SPEEDS
        .iter()
        .find(|(speed, _)| *speed == playback.speed)
        .map_or("", |(_, name)| name);
    let camera = CameraView::NAMES
        .iter()
        .find(|(view, _)| Some(*view) == playback.view)
        .map_or("Trackside", |(_, name)| name);
    let mut buttons: Vec<(Command, &str, [&str; 2])> = vec![
        (
            Command::Pause,
            if playback.is_paused { "Play" } else { "Pause" },
            ["Space", "A"],
        ),
        (Command::NextSpeed, speed, ["↑ ↓", "↑ ↓"]),
        (Command::NextCamera, camera, ["C", "RB"]),
        (Command::Hide, "Hide", ["H", "LB"]),
        (Command::Picture, "Picture", ["P", "Y"]),
    ];
    buttons.extend(next_race.map(|label| (Command::NextRace, label, ["N", "X"])));
    buttons.push((Command::Leave, "Back", ["Esc", "B"]));

    let pitch_pt = (inner.width() + GAP_PT) / buttons.len() as f32;
    let mut pressed: Option<Command> = None;
    for (column, (command, label, keys)) in (0u8..).zip(buttons) {
        let rect = Rect::from_min_size(
            top_row.left_bottom() + vec2(f32::from(column) * pitch_pt, 0.0),
            vec2(pitch_pt - GAP_PT, button_pt),
        );
        if ui::button(painter, rect, label, false) {
            pressed = Some(command);
        }
        if finger_pt.is_none() {
            let key = keys[usize::from(is_on_pad)].to_owned();
            hints::draw_centred(painter, rect.center_bottom() + vec2(3.5, 20.0), &[(key, "")]);
        }
    }
    pressed
}

/// The timeline marks each crash, and follows a pointer that is pressed on it.
fn draw_timeline(painter: &Painter, area: Rect, playback: &mut Playback) {
    let [first_s, last_s] = playback.ends_s();
    let times_s = first_s as f32..=(last_s as f32).max(first_s as f32 + 0.01);
    let response = ui::region(painter.ctx(), "timeline", area).interact(
        area.expand2(vec2(10.0, 0.0)),
        Id::new("timeline"),
        Sense::CLICK | Sense::DRAG,
    );
    if let Some(pointer) = response.interact_pointer_pos() {
        playback.seek(remap_clamp(pointer.x, area.x_range(), times_s.clone()).into());
    }
    let place = |time_s: f64| pos2(remap(time_s as f32, times_s.clone(), area.x_range()), area.center().y);
    let track = Rect::from_center_size(area.center(), vec2(area.width(), 6.0));
    theme::meter(
        painter,
        track,
        remap(playback.time_s() as f32, times_s.clone(), 0.0..=1.0),
        YELLOW,
    );
    for step in playback.film.hit_steps() {
        map::draw_crash(painter, place(step as f64 * STEP_S) - vec2(0.0, 12.0), 3.0);
    }
    painter.circle_filled(place(playback.time_s()), 9.0, PAPER);
}
