//! "Make me a track" and "Race myself".

mod atelier;
mod job;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, vec2};
use hairpin_evolve::personal::Shape;
use hairpin_levels::Level;

use super::{BACK_HINT, CHOOSE_HINT, LEFT_PT, Page, Screen};
use crate::game::Draw;
use crate::game::session::{Players, Request, Venue};
use crate::game::ui::map;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use atelier::Atelier;
use job::{LAPS, Made};

const WIDTH_PT: f32 = 400.0;
/// Shares of the distance on a straight, within the range of Togelius, De Nardi and Lucas 2006.
const TARGETS: [(f64, &str); 3] = [(0.72, "Easier"), (0.62, "Normal"), (0.52, "Harder")];
const SHAPES: [(Shape, &str); 2] = [(Shape::Circuit, "Circuit"), (Shape::Ribbon, "Obstacle run")];

pub fn plugin(app: &mut App) {
    app.init_resource::<Atelier>().add_systems(Update, atelier::watch.before(Draw::Decide));
}

/// For the window's title.
pub(super) fn state_name(atelier: Res<Atelier>) -> &'static str {
    match (&atelier.job, &atelier.made) {
        (Some(_), _) => "making",
        (None, Some(_)) => "made",
        (None, None) => "personal",
    }
}

pub(super) fn draw(mut page: Page, mut atelier: ResMut<Atelier>, players: Res<Players>) -> Result {
    let (profile, (painter, screen)) = (players.value.current(), page.open(WIDTH_PT, "Made for you")?);
    let (mut venue, mut is_done): (Option<Venue>, bool) = (None, page.is_back());
    let tests_done = atelier.traces.as_ref().map(Vec::len).or(profile.twin.is_none().then_some(0));
    page.menu(&painter, 120.0, WIDTH_PT, |menu| {
        if atelier.job.is_some() {
            atelier.job.take_if(|_| menu.button("Stop", ""));
        } else if let Some(done) = tests_done.filter(|done| *done < atelier.test_tracks.len()) {
            if menu.big_button(&format!("Test track {} of {}", done + 1, atelier.test_tracks.len())) {
                venue = atelier.order(profile);
            }
            menu.help("One lap, as you usually drive. After the third, your track is made.");
            menu.choice("Your track", &mut atelier.target, &TARGETS);
            menu.choice("Kind", &mut atelier.shape, &SHAPES);
            if profile.twin.is_some() && menu.button("Keep my last test", "") {
                atelier.traces = None;
            }
        } else {
            if atelier.made.is_some() {
                venue = atelier.venue(true).filter(|_| menu.big_button("Race myself"));
                menu.help("Against a simulated rival with your line, braking and mistakes.");
                venue = atelier.venue(false).filter(|_| menu.big_button("Race alone")).or(venue.take());
            }
            if menu.big_button("Make me a track") {
                atelier.order(profile);
            }
            menu.help("It is saved with your circuits.");
            menu.choice("Your track", &mut atelier.target, &TARGETS);
            menu.help("A harder track slows you more, with corners, narrows and obstacles.");
            menu.choice("Kind", &mut atelier.shape, &SHAPES);
            menu.help("A closed lap, or a road with obstacles whose end carries you back to its start.");
            menu.gap();
            atelier.traces = menu.button("Test me again", "").then(Vec::new).or(atelier.traces.take());
            menu.help("Drive the three test tracks again, once you have improved.");
        }
        is_done |= menu.button("Back", "");
    });
    page.hints(&painter, &[CHOOSE_HINT, BACK_HINT]);
    page.requests.write_batch(venue.map(Request::Circuit));
    page.turn.next = is_done.then_some(Screen::Title);

    let card = screen.shrink(36.0).with_min_x((LEFT_PT + WIDTH_PT + 90.0).max(screen.right() - 700.0));
    let next_test = tests_done.and_then(|done| atelier.test_tracks.get(done));
    match (&atelier.job, next_test, &atelier.made) {
        (Some(job), ..) => draw_work(&painter, card.with_max_y(card.top() + 130.0), job.share_done()),
        (None, Some(level), _) => draw_level(&painter, card, level),
        (None, None, Some(made)) => draw_made(&painter, card, made),
        (None, None, None) => {}
    }
    Ok(())
}

fn draw_work(painter: &Painter, card: Rect, share_done: f32) {
    painter.rect_filled(card, ROUNDING, SLATE);
    let inner = card.shrink(20.0);
    painter.text(inner.min, Align2::LEFT_TOP, "Making your track", theme::display(30.0), PAPER);
    theme::paragraph(
        painter,
        inner.with_min_y(inner.top() + 38.0),
        "A model of you is driving thousands of tracks.",
        MUTED,
    );
    theme::meter(painter, inner.with_min_y(inner.bottom() - 8.0), share_done, BLUE);
}

fn draw_level(painter: &Painter, card: Rect, level: &Level) {
    painter.rect_filled(card, ROUNDING, SLATE);
    painter.text(card.min + vec2(20.0, 20.0), Align2::LEFT_TOP, &level.name, theme::display(30.0), PAPER);
    let _ = map::draw_circuit(painter, card.shrink2(vec2(44.0, 104.0)), &level.circuit.road(), &|_| PAPER);
}

fn draw_made(painter: &Painter, card: Rect, Made { twin, level, forecast }: &Made) {
    draw_level(painter, card, level);
    let figures: [(String, String); _] = [
        (format!("Predicted, {LAPS} laps"), theme::clock(forecast.time_s)),
        ("Predicted hits".into(), format!("{:.1}", forecast.wall_hits)),
        ("Grip you use".into(), format!("{:.0}%", 100.0 * twin.grip_share)),
        ("Width you use".into(), format!("{:.0}%", 100.0 * twin.line_share)),
    ];
    for (index, (name, value)) in figures.into_iter().enumerate() {
        let at = card.left_bottom() + vec2(20.0 + (card.width() - 20.0) / 4.0 * index as f32, -64.0);
        theme::caption(painter, at, Align2::LEFT_TOP, &name);
        painter.text(
            at + vec2(0.0, 15.0),
            Align2::LEFT_TOP,
            value,
            theme::display(24.0),
            if index < 2 { YELLOW } else { PAPER },
        );
    }
}
