//! The menus, and the way from one to another.

mod circuits;
mod debrief;
mod entry;
mod kiosk;
mod pause;
mod personal;
mod profiles;
mod racing;
mod rebinding;
mod results;
mod road_and_car;
mod settings;
mod title;
mod workshop;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::CursorOptions;
use bevy_egui::egui::{self, Align2, Painter, Rect, pos2, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::audio::Sound;
use super::capture::Readiness;
use super::input::{Nav, Press, Presses};
use super::session::{Request, Session};
use super::ui::menu::{self, Focus, Menu};
use super::ui::theme::{self, MUTED, PAPER};
use super::ui::{self, Layer, hints};
pub use circuits::Shelf;
pub use kiosk::Kiosk;
pub use workshop::Workshop;

const LEFT_PT: f32 = 56.0;
/// The height kept free at the bottom for help and hints.
const FOOT_PT: f32 = 96.0;

pub fn plugin(app: &mut App) {
    let on = resource_equals::<Screen>;
    let is_on_circuit = |session: Res<Session>| session.lapping.is_some();
    let is_entry = |screen: Res<Screen>| matches!(*screen, Screen::Entry(_));
    app.init_resource::<Turn>()
        .add_plugins((racing::plugin, circuits::plugin, kiosk::plugin, personal::plugin))
        .add_systems(PostUpdate, personal::state_name.pipe(dress_window))
        .add_systems(
            EguiPrimaryContextPass,
            (
                begin_turn,
                title::draw.run_if(on(Screen::Title)),
                profiles::draw.run_if(on(Screen::Profiles)),
                entry::draw.run_if(is_entry),
                road_and_car::draw.run_if(on(Screen::RoadAndCar)),
                settings::draw.run_if(on(Screen::Settings)),
                pause::draw.run_if(on(Screen::Pause)),
                circuits::draw.run_if(on(Screen::Circuits)),
                personal::draw.run_if(on(Screen::Personal)),
                results::draw.run_if(on(Screen::Results).and_then(not(is_on_circuit))),
                debrief::draw.run_if(on(Screen::Results).and_then(is_on_circuit)),
                kiosk::draw.run_if(on(Screen::Study)),
                workshop::draw.run_if(on(Screen::Workshop)),
                end_turn,
            )
                .chain()
                .in_set(Layer::Screen),
        );
}

#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Title,
    Circuits,
    Personal,
    Profiles,
    Entry(entry::Purpose),
    RoadAndCar,
    Settings,
    Race,
    Pause,
    Results,
    Study,
    Workshop,
}

/// One frame of a menu. A change of screen waits for its end, so that one press never works two screens.
#[derive(Resource, Default)]
struct Turn {
    press: Press,
    focus: Focus,
    next: Option<Screen>,
    /// True in a screen's first frame.
    is_new: bool,
    /// The screens that led here, each with the row that was lit.
    trail: Vec<(Screen, usize)>,
}

/// What every screen draws and answers with.
#[derive(SystemParam)]
struct Page<'w, 's> {
    contexts: EguiContexts<'w, 's>,
    turn: ResMut<'w, Turn>,
    presses: Res<'w, Presses>,
    requests: MessageWriter<'w, Request>,
}

impl Page<'_, '_> {
    /// Darkens the left of the window and writes a heading there.
    fn open(&mut self, width_pt: f32, heading: &str) -> Result<(Painter, Rect)> {
        let context = self.contexts.ctx_mut()?;
        let painter = ui::painter(context);
        theme::scrim(&painter, LEFT_PT + width_pt + 12.0);
        painter.text(pos2(LEFT_PT + 16.0, 36.0), Align2::LEFT_TOP, heading.to_uppercase(), theme::display(44.0), PAPER);
        Ok((painter, context.content_rect()))
    }

    /// The rows, and under them the lit row's help.
    fn menu(&mut self, painter: &Painter, top_pt: f32, width_pt: f32, rows: impl FnOnce(&mut Menu)) {
        let bottom_pt = painter.ctx().content_rect().bottom() - FOOT_PT;
        let (rect, nav) =
            (Rect::from_min_max(pos2(LEFT_PT, top_pt), pos2(LEFT_PT + width_pt, bottom_pt)), self.turn.press.nav);
        menu::show(painter.ctx(), rect, &mut self.turn.focus, nav, rows);
        let help = painter.layout(self.turn.focus.help.into(), theme::text(15.0), MUTED, width_pt - 20.0);
        painter.galley(pos2(LEFT_PT + 20.0, bottom_pt + 8.0), help, MUTED);
    }

    /// Each hint is a key, a pad button, and what they do.
    fn hints(&self, painter: &Painter, all: &[(&str, &str, &str)]) {
        let shown = all
            .iter()
            .map(|(key, pad, meaning)| (if self.presses.is_on_pad() { pad } else { key }.to_string(), *meaning));
        let left: egui::Pos2 = painter.ctx().content_rect().left_bottom() + vec2(LEFT_PT + 20.0, -28.0);
        hints::draw(painter, left, &shown.collect::<Vec<_>>());
    }

    fn is_back(&self) -> bool {
        self.turn.press.nav == Some(Nav::Back)
    }

    fn go(&mut self, screen: Screen) {
        self.turn.next = Some(screen);
    }
}

const CHOOSE_HINT: (&str, &str, &str) = ("Enter", "A", "Choose");
const BACK_HINT: (&str, &str, &str) = ("Esc", "B", "Back");

fn begin_turn(screen: Res<Screen>, mut presses: ResMut<Presses>, mut turn: ResMut<Turn>) {
    turn.is_new = turn.trail.last().is_none_or(|(last, _)| *last != *screen);
    if turn.is_new {
        // A race ends the way back; otherwise, going back lights the row that was left.
        let place = turn.trail.iter().position(|(earlier, _)| *earlier == *screen);
        let row = place.map_or(0, |place| turn.trail[place].1);
        turn.trail.truncate(if *screen == Screen::Race { 0 } else { place.unwrap_or(usize::MAX) });
        turn.trail.push((*screen, row));
        turn.focus = Focus::default();
        turn.focus.row = row;
        presses.stop_repeats();
    }
    turn.press =
        if turn.is_new || *screen == Screen::Race { Press::default() } else { presses.next().unwrap_or_default() };
}

fn end_turn(mut screen: ResMut<Screen>, turn: ResMut<Turn>, sound: Res<Sound>) {
    let turn = turn.into_inner();
    if let Some((_, row)) = turn.trail.last_mut() {
        *row = turn.focus.row;
    }
    if let Some(cue) = turn.focus.cue.take() {
        sound.play(cue);
    }
    if let Some(next) = turn.next.take() {
        *screen = next;
    }
}

/// The title names the screen, for task bars and screen readers; the pointer hides during a race.
fn dress_window(
    In(personal): In<&'static str>,
    screen: Res<Screen>,
    session: Res<Session>,
    readiness: Res<Readiness>,
    kiosk: Option<Res<Kiosk>>,
    workshop: Option<Res<Workshop>>,
    window: Single<(&mut Window, &mut CursorOptions)>,
) {
    let page_name =
        kiosk.map(|kiosk| kiosk.page_name()).or(workshop.map(|workshop| workshop.place_name())).unwrap_or_default();
    let name = match *screen {
        _ if !readiness.has_drawn() => "loading",
        Screen::Title => "menu",
        Screen::Circuits => "circuits",
        Screen::Personal => personal,
        Screen::Profiles => "players",
        Screen::Entry(_) => "typing",
        Screen::RoadAndCar => "road and car",
        Screen::Settings => "settings",
        Screen::Race if session.count().is_some() => "countdown",
        Screen::Race => "race",
        Screen::Pause => "paused",
        Screen::Results => "results",
        Screen::Study | Screen::Workshop => &page_name,
    };
    let (window, cursor) = window.into_inner();
    window.map_unchanged(|window| &mut window.title).set_if_neq(format!("Hairpin: {name}"));
    cursor.map_unchanged(|cursor| &mut cursor.visible).set_if_neq(*screen != Screen::Race);
}
