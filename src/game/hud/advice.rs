//! Teaches each control once, at the moment that it is first needed, and reminds a player who never brakes.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Rect, vec2};
use hairpin_career::{Lesson, Profile};
use hairpin_race::Event;

use super::corner::next_corner;
use crate::game::input::{Presses, TouchControls, action_label};
use crate::game::race::{CurrentRace, LapTracker, Players, RacePhase, RacePlan, RacingLine};
use crate::game::schedule::{InitRaceResource, Step};
use crate::game::settings::{Action, Settings};
use crate::game::ui::theme::{self, BLUE, GLASS, PAPER, ROUNDING};
use crate::game::ui::{self, hints};

/// Advice on braking comes this long before braking must begin, which leaves time to read it.
const READING_S: f64 = 1.5;
/// Advice on a corner comes this long before the car reaches it.
const CORNER_WARNING_S: f64 = 3.0;
const SHOWN_S: f64 = 5.0;
/// Other advice may replace it after this long.
const MIN_SHOWN_S: f64 = 3.0;
/// A car that is less than this over a corner's speed gets round by lifting.
const TOO_FAST_MPS: f64 = 4.0;
/// No rule watches a circuit, so there the reminder is due after so many hard hits without a touch of the brake.
const UNBRAKED_HITS: u32 = 2;
const HARD_HIT_MPS: f64 = 4.0;
/// The handbrake is taught before a corner of this severity or more.
const SHARP_SEVERITY: u8 = 3;

pub fn plugin(app: &mut App) {
    app.init_race_resource::<Advice>()
        .add_systems(FixedUpdate, watch.in_set(Step::Follow));
}

#[derive(Resource, Default)]
pub struct Advice {
    unbraked_hits: u32,
    /// The last advice, and the race time at which it appeared.
    given: Option<(Topic, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Lesson(Lesson),
    /// The player keeps crashing for want of braking.
    BrakingReminder,
}

/// What the car is about to meet, or has just met.
struct Situation {
    /// The severity of a corner that is about to begin.
    coming_corner: Option<u8>,
    is_too_fast: bool,
    has_hit_hard: bool,
    never_brakes: bool,
}

impl Situation {
    /// The most urgent advice that this player has not had.
    fn topic_for(&self, profile: &Profile, allows_rewind: bool) -> Option<Topic> {
        let knows_braking = profile.lessons.contains(&Lesson::Braking);
        let needs: [(Lesson, bool); _] = [
            (Lesson::Steering, self.coming_corner.is_some()),
            (Lesson::Braking, self.is_too_fast),
            (Lesson::Rewind, self.has_hit_hard && allows_rewind),
            (
                Lesson::Handbrake,
                self.coming_corner >= Some(SHARP_SEVERITY) && knows_braking && !self.is_too_fast,
            ),
        ];
        let due = needs
            .into_iter()
            .find(|(lesson, is_needed)| *is_needed && !profile.lessons.contains(lesson));
        let needs_reminder = self.is_too_fast && self.never_brakes && !profile.has_had_braking_advice;
        due.map(|(lesson, _)| Topic::Lesson(lesson))
            .or(needs_reminder.then_some(Topic::BrakingReminder))
    }
}

fn watch(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    line: Res<RacingLine>,
    laps: Option<Res<LapTracker>>,
    mut advice: ResMut<Advice>,
    mut players: ResMut<Players>,
) {
    if !phase.is_played() || !phase.has_started() || plan.is_study() {
        return;
    }
    let car = race.car();
    let is_hard_hit = |event: &Event| matches!(event, Event::Hit { closing_mps, .. } if *closing_mps > HARD_HIT_MPS);
    let has_hit_hard = race.events().iter().any(is_hard_hit);
    advice.unbraked_hits = if car.controls.brake > 0.0 {
        0
    } else {
        advice.unbraked_hits + u32::from(has_hit_hard)
    };
    if advice
        .given
        .is_some_and(|(_, given_s)| race.time_s() < given_s + MIN_SHOWN_S)
    {
        return;
    }

    let speed_mps = car.body.forward_speed_mps();
    let soon = line.ahead(race.distance_m() + READING_S * speed_mps).next();
    let corner = next_corner(&race, laps.as_deref()).filter(|corner| corner.away_m < CORNER_WARNING_S * speed_mps);
    let situation = Situation {
        coming_corner: corner.map(|corner| corner.severity),
        is_too_fast: soon.is_some_and(|(_, allowed_mps)| speed_mps > allowed_mps + TOO_FAST_MPS)
            && car.vehicle.engine_cut_s() == 0.0,
        has_hit_hard,
        never_brakes: advice.unbraked_hits >= UNBRAKED_HITS || race.designer().needs_braking_advice(),
    };
    let Some(topic) = situation.topic_for(players.value.current(), plan.allows_rewind()) else {
        return;
    };
    advice.given = Some((topic, race.time_s()));
    let profile = players.value.current_mut();
    match topic {
        Topic::Lesson(lesson) => _ = profile.lessons.insert(lesson),
        Topic::BrakingReminder => profile.has_had_braking_advice = true,
    }
}

/// The words of some advice.
struct Wording {
    heading: &'static str,
    actions: &'static [Action],
    /// What the control is called on a touch screen.
    on_screen: &'static str,
    how: &'static str,
}

impl Wording {
    fn of(topic: Topic) -> Self {
        match topic {
            Topic::Lesson(Lesson::Steering) => Self {
                heading: "Steer into the corner",
                actions: &[Action::Left, Action::Right],
                on_screen: "Slide",
                how: "A little is enough. Aim for the inside kerb.",
            },
            Topic::Lesson(Lesson::Handbrake) => Self {
                heading: "A sharp corner: try a drift",
                actions: &[Action::Handbrake],
                on_screen: "Drift",
                how: "Turn in, tap it, then hold throttle and steering.",
            },
            Topic::Lesson(Lesson::Rewind) => Self {
                heading: "Take that corner again",
                actions: &[Action::Rewind],
                on_screen: "Rewind",
                how: "Goes back three seconds. The run then sets no record.",
            },
            Topic::Lesson(_) => Self {
                heading: "Slow down for this corner",
                actions: &[Action::Brake],
                on_screen: "Brake",
                how: "Brake in a straight line, then let go and turn in.",
            },
            Topic::BrakingReminder => Self {
                heading: "Try braking for this corner",
                actions: &[Action::Brake],
                on_screen: "Brake",
                how: "Hold it before you turn in. It is quicker than meeting the wall.",
            },
        }
    }
}

pub fn draw(
    mut contexts: EguiContexts,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    advice: Res<Advice>,
    settings: Res<Settings>,
    presses: Res<Presses>,
    touch: Res<TouchControls>,
) -> Result {
    let Some((topic, given_s)) = advice.given else {
        return Ok(());
    };
    let left_s = given_s + SHOWN_S - race.time_s();
    let is_learnt = topic == Topic::Lesson(Lesson::Rewind) && race.rewinds() > 0;
    if left_s <= 0.0 || is_learnt || phase.count().is_some() || phase.is_over() {
        return Ok(());
    }
    let wording = Wording::of(topic);
    let context = contexts.ctx_mut()?;
    let mut painter = ui::painter(context);
    painter.set_opacity((2.0 * left_s) as f32);
    let card = Rect::from_center_size(
        context.content_rect().center_top() + vec2(0.0, 142.0),
        vec2(520.0, 84.0),
    );
    painter.rect_filled(card, ROUNDING, GLASS);
    painter.rect_filled(card.with_max_x(card.left() + 6.0), 3.0, BLUE);
    painter.text(
        card.center_top() + vec2(0.0, 26.0),
        Align2::CENTER_CENTER,
        wording.heading,
        theme::display(25.0),
        PAPER,
    );

    let labels = wording
        .actions
        .iter()
        .filter_map(|action| action_label(&settings, *action, presses.is_on_pad()));
    let control = if touch.is_in_use() {
        wording.on_screen.into()
    } else {
        labels.collect::<Vec<String>>().join(" ")
    };
    hints::draw_centred(
        &painter,
        card.center_bottom() - vec2(0.0, 24.0),
        &[(control, wording.how)],
    );
    Ok(())
}
