//! What a study's participant is told in a race: how far they are, and nothing of points, skill or rule.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::Align2;
use hairpin_career::Mode;

use super::card::{Card, hud_area};
use crate::game::race::{CurrentRace, RacePhase, RacePlan, Score};
use crate::game::ui::theme::{self, BLUE, PAPER, YELLOW};

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    score: Res<Score>,
) -> Result {
    let Some(words) = &plan.study_words else { return Ok(()) };
    let length = match (&plan.circuit, plan.mode) {
        (Some(circuit), _) => circuit.laps,
        (None, Mode::Sprint(segments)) => segments,
        _ => return Ok(()),
    };
    let done = race.timing().map_or(score.tally.segments, |timing| timing.laps());
    let (painter, area) = hud_area(&mut contexts)?;
    let card = Card::top_left(&painter, area);
    card.figure(&format!("{} / {length}", length.min(done + 1)), 34.0, PAPER);
    let meter = card.inner.with_min_y(card.inner.bottom() - 12.0).shrink(3.0);
    theme::meter(&painter, meter, done as f32 / length as f32, BLUE);

    let car = race.car();
    let banner = if phase.is_over() {
        &words.finish
    } else if car.body.forward().dot(car.place.frame.forward) < -0.3 {
        &words.wrong_way
    } else {
        return Ok(());
    };
    let at = area.lerp_inside([0.5, 0.25]);
    theme::floating(
        &painter,
        at,
        Align2::CENTER_CENTER,
        &banner.to_uppercase(),
        theme::display(52.0),
        YELLOW,
    );
    Ok(())
}
