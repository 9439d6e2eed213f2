//! "Make me a track" and "Race myself".

mod state;
mod work;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, vec2};
use hairpin_career::Profile;
use hairpin_evolve::personal::Shape;
use hairpin_levels::Level;

use super::page::{AddScreen, Choice, Page};
use crate::game::platform::jobs::JobRunner;
use crate::game::race::{CircuitRace, Players, RaceRequest};
use crate::game::screen::Screen;
use crate::game::ui::hints::Hint;
use crate::game::ui::menu::Menu;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{format, map};
use state::PersonalTrackState;
#[cfg(target_family = "wasm")]
pub use work::{EvolveTrack, ModelPlayer};
use work::{LAPS, PersonalTrack};

const WIDTH_PT: f32 = 400.0;
/// Shares of the distance on a straight, within the range of Togelius, De Nardi and Lucas 2006.
const TARGETS: [(f64, &str); 3] = [(0.72, "Easier"), (0.62, "Normal"), (0.52, "Harder")];
const SHAPES: [(Shape, &str); 2] = [(Shape::Circuit, "Circuit"), (Shape::Ribbon, "Obstacle run")];

pub fn plugin(app: &mut App) {
    app.add_plugins(state::plugin).add_screen(Screen::PersonalTrack, draw);
}

fn draw(
    mut page: Page,
    mut state: ResMut<PersonalTrackState>,
    players: Res<Players>,
    runner: Res<JobRunner>,
) -> Result {
    let panel = page.open(WIDTH_PT, "Made for you")?;
    let profile = players.value.current();
    page.menu(&panel, 120.0, |menu, choice| {
        if state.share_done().is_some() {
            if menu.button("Stop") {
                state.stop_work();
            }
        } else if let Some(index) = state.next_test(profile) {
            add_test_rows(menu, choice, &mut state, index, profile);
        } else {
            if let Some(track) = &state.track {
                add_race_rows(menu, choice, track);
            }
            if menu.big_button("Make me a track") {
                state.start_work(profile, *runner);
            }
            menu.help("It is saved with your circuits.");
            add_track_options(menu, &mut state);
            menu.gap();
            if menu.button("Test me again") {
                state.test_drives = Some(Vec::new());
            }
            menu.help("Drive the three test tracks again, once you have improved.");
        }
        if menu.button("Back") {
            choice.go_to(Screen::Title);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Title);
    }

    let card = panel.space_beside(700.0);
    if let Some(share_done) = state.share_done() {
        draw_progress(&panel.painter, card.with_max_y(card.top() + 130.0), share_done);
        page.frame.title = Some("making".into());
    } else if let Some(index) = state.next_test(profile) {
        draw_level(&panel.painter, card, &state.test_tracks[index]);
    } else if let Some(track) = &state.track {
        draw_track(&panel.painter, card, track);
        page.frame.title = Some("made".into());
    }
    Ok(())
}

fn add_test_rows(
    menu: &mut Menu,
    choice: &mut Choice,
    state: &mut PersonalTrackState,
    index: usize,
    profile: &Profile,
) {
    if menu.big_button(&format!("Test track {} of {}", index + 1, state.test_tracks.len())) {
        choice.request(RaceRequest::Circuit(state.begin_test(index)));
    }
    menu.help("One lap, as you usually drive. After the third, your track is made.");
    add_track_options(menu, state);
    if profile.twin.is_some() && menu.button("Keep my last test") {
        state.test_drives = None;
    }
}

fn add_race_rows(menu: &mut Menu, choice: &mut Choice, track: &PersonalTrack) {
    if menu.big_button("Race myself") {
        choice.request(RaceRequest::Circuit(CircuitRace {
            twin: Some(track.twin),
            ..track.race()
        }));
    }
    menu.help("Against a simulated rival with your line, braking and mistakes.");
    if menu.big_button("Race alone") {
        choice.request(RaceRequest::Circuit(track.race()));
    }
}

fn add_track_options(menu: &mut Menu, state: &mut PersonalTrackState) {
    menu.choice("Your track", &mut state.target_share, &TARGETS);
    menu.help("A harder track slows you more, with corners, narrows and obstacles.");
    menu.choice("Kind", &mut state.shape, &SHAPES);
    menu.help("A closed lap, or a road with obstacles whose end carries you back to its start.");
}

fn draw_progress(painter: &Painter, card: Rect, share_done: f32) {
    painter.rect_filled(card, ROUNDING, SLATE);
    let inner = card.shrink(20.0);
    painter.text(
        inner.min,
        Align2::LEFT_TOP,
        "Making your track",
        theme::display(30.0),
        PAPER,
    );
    let under_heading = inner.with_min_y(inner.top() + 38.0);
    theme::paragraph(
        painter,
        under_heading,
        "A model of you is driving thousands of tracks.",
        MUTED,
    );
    theme::meter(painter, inner.with_min_y(inner.bottom() - 8.0), share_done, BLUE);
}

fn draw_level(painter: &Painter, card: Rect, level: &Level) {
    painter.rect_filled(card, ROUNDING, SLATE);
    painter.text(
        card.min + vec2(20.0, 20.0),
        Align2::LEFT_TOP,
        &level.name,
        theme::display(30.0),
        PAPER,
    );
    map::draw_circuit(painter, card.shrink2(vec2(44.0, 104.0)), &level.circuit.road(), &|_| {
        PAPER
    });
}

fn draw_track(painter: &Painter, card: Rect, PersonalTrack { twin, level, forecast }: &PersonalTrack) {
    draw_level(painter, card, &level.0);
    let figures = [
        (
            format!("Predicted, {LAPS} laps"),
            format::clock(forecast.time_s),
            YELLOW,
        ),
        ("Predicted hits".into(), format!("{:.1}", forecast.wall_hits), YELLOW),
        ("Grip you use".into(), format::percent(twin.grip_share as f32), PAPER),
        ("Width you use".into(), format::percent(twin.line_share as f32), PAPER),
    ];
    for (index, (name, value, colour)) in figures.into_iter().enumerate() {
        let at = card.left_bottom() + vec2(20.0 + (card.width() - 20.0) / 4.0 * index as f32, -64.0);
        theme::caption(painter, at, Align2::LEFT_TOP, &name);
        painter.text(
            at + vec2(0.0, 15.0),
            Align2::LEFT_TOP,
            value,
            theme::display(24.0),
            colour,
        );
    }
}
