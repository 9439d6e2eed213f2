//! What a study's participant is told in a race: how far they are, and nothing of points, skill or rule.

use bevy_egui::egui::{Align2, Painter, Rect};
use hairpin_career::Mode;
use hairpin_study::Words;

use super::standing::card;
use crate::game::session::Session;
use crate::game::ui::theme::{self, BLUE, PAPER, YELLOW};

pub fn draw(painter: &Painter, screen: Rect, session: &Session, words: &Words) {
    let (done, all) = match (session.plan.mode, session.plan.venue.as_ref().zip(session.race.timings().next())) {
        (_, Some((venue, timing))) => (timing.laps(), venue.laps),
        (Mode::Sprint(segments), _) => (session.tally.segments, segments),
        _ => return,
    };
    let (inner, count) = (card(painter, screen.left_top()), format!("{} / {all}", all.min(done + 1)));
    painter.text(inner.lerp_inside([0.0, 0.33]), Align2::LEFT_CENTER, count, theme::display(34.0), PAPER);
    theme::meter(painter, inner.with_min_y(inner.bottom() - 12.0).shrink(3.0), done as f32 / all as f32, BLUE);

    let car = session.race.car();
    let is_turned = car.body.forward().dot(car.place.frame.forward) < -0.3;
    let shout = if session.over_s.is_some() { Some(&words.finish) } else { is_turned.then_some(&words.wrong_way) };
    if let Some(shout) = shout {
        let at = screen.lerp_inside([0.5, 0.25]);
        theme::floating(painter, at, Align2::CENTER_CENTER, &shout.to_uppercase(), theme::display(52.0), YELLOW);
    }
}
