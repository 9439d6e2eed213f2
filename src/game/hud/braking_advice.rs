//! Tells a player who crashes for want of braking when to brake: once, as the next such corner comes up.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Rect, vec2};
use hairpin_race::Event;

use crate::game::input::{Presses, TouchControls, action_label};
use crate::game::race::{CurrentRace, Players, RacePhase, RacePlan, RacingLine};
use crate::game::schedule::{InitRaceResource, Step};
use crate::game::settings::{Action, Settings};
use crate::game::ui::theme::{self, BLUE, GLASS, PAPER, ROUNDING};
use crate::game::ui::{self, hints};

/// The advice comes this long before braking must begin, which leaves time to read it.
const READING_S: f64 = 1.5;
const SHOWN_S: f64 = 5.0;
/// A car that is less than this over a corner's speed gets round by lifting.
const TOO_FAST_MPS: f64 = 4.0;
/// No rule watches a circuit, so there the advice is due after so many hard hits without a touch of the brake.
const UNBRAKED_HITS: u32 = 2;
const HARD_HIT_MPS: f64 = 4.0;

pub fn plugin(app: &mut App) {
    app.init_race_resource::<BrakingAdvice>()
        .add_systems(FixedUpdate, watch.in_set(Step::Follow));
}

#[derive(Resource, Default)]
pub struct BrakingAdvice {
    unbraked_hits: u32,
    /// The race time at which the advice appeared.
    given_s: Option<f64>,
}

fn watch(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    line: Res<RacingLine>,
    mut advice: ResMut<BrakingAdvice>,
    mut players: ResMut<Players>,
) {
    if !phase.is_played() || plan.is_study() || players.value.current().has_had_braking_advice {
        return;
    }
    let car = race.car();
    for event in race.events() {
        if matches!(event, Event::Hit { closing_mps, .. } if *closing_mps > HARD_HIT_MPS) {
            advice.unbraked_hits += 1;
        }
    }
    if car.controls.brake > 0.0 {
        advice.unbraked_hits = 0;
    }
    if advice.unbraked_hits < UNBRAKED_HITS && !race.designer().needs_braking_advice() {
        return;
    }
    let speed_mps = car.body.forward_speed_mps();
    let Some((_, allowed_mps)) = line.ahead(car.place.frame.distance_m + READING_S * speed_mps).next() else {
        return;
    };
    if speed_mps > allowed_mps + TOO_FAST_MPS && car.vehicle.engine_cut_s() == 0.0 {
        advice.given_s = Some(race.time_s());
        players.value.current_mut().has_had_braking_advice = true;
    }
}

pub fn draw(
    mut contexts: EguiContexts,
    race: Res<CurrentRace>,
    advice: Res<BrakingAdvice>,
    settings: Res<Settings>,
    presses: Res<Presses>,
    touch: Res<TouchControls>,
) -> Result {
    let Some(given_s) = advice.given_s else { return Ok(()) };
    let left_s = given_s + SHOWN_S - race.time_s();
    if left_s <= 0.0 {
        return Ok(());
    }
    let context = contexts.ctx_mut()?;
    let mut painter = ui::painter(context);
    painter.set_opacity((2.0 * left_s) as f32);
    let card = Rect::from_center_size(
        context.content_rect().center_top() + vec2(0.0, 142.0),
        vec2(520.0, 84.0),
    );
    painter.rect_filled(card, ROUNDING, GLASS);
    painter.rect_filled(card.with_max_x(card.left() + 6.0), 3.0, BLUE);
    let heading = card.center_top() + vec2(0.0, 26.0);
    painter.text(
        heading,
        Align2::CENTER_CENTER,
        "Try braking for this corner",
        theme::display(25.0),
        PAPER,
    );
    let brake = if touch.is_in_use() {
        "Brake".into()
    } else {
        action_label(&settings, Action::Brake, presses.is_on_pad()).unwrap_or_default()
    };
    let hint = [(
        brake,
        "Hold it before you turn in. It is quicker than meeting the wall.",
    )];
    hints::draw_centred(&painter, card.center_bottom() - vec2(0.0, 24.0), &hint);
    Ok(())
}
