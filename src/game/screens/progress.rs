//! The cards of a player's page: their skill race by race, and what the game has learnt about their driving.

use bevy_egui::egui::{Align2, Painter, Rect, vec2};
use hairpin_adapt::Portrait;
use hairpin_career::{Medal, PastRace, Profile};

use crate::game::ui::medal;
use crate::game::ui::plot::Plot;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, ROUNDING, SLATE};

/// A trait within this many standard deviations of the middle is called middling.
const MIDDLING: f64 = 0.45;
/// The first races and the latest are compared in groups of so many.
const COMPARED_RACES: usize = 3;
/// A smaller change of skill is within the estimate's noise.
const NOTICEABLE_SKILL: f64 = 0.05;
const ROW_PT: f32 = 27.0;

/// One trait, and the words for a low, a middling and a high value of it.
struct Trait {
    name: &'static str,
    value: fn(&Portrait) -> f64,
    words: [&'static str; 3],
    /// What to try if it is the player's weakest.
    tip: &'static str,
}

const TRAITS: [Trait; 4] = [
    Trait {
        name: "Line",
        value: |portrait| portrait.precision,
        words: [
            "You wander, so the road gives you room.",
            "You hold a fair line.",
            "You place the car exactly.",
        ],
        tip: "Try smaller steering inputs, and look further ahead.",
    },
    Trait {
        name: "Corners",
        value: |portrait| portrait.judgement,
        words: [
            "You often arrive too fast.",
            "You judge most corners well.",
            "You rarely misjudge a corner.",
        ],
        tip: "Try braking at the boards, before you turn in.",
    },
    Trait {
        name: "Pace",
        value: |portrait| portrait.pace,
        words: ["You take your time.", "You keep a good pace.", "You are quick."],
        tip: "Try opening the throttle earlier as you leave a corner.",
    },
    Trait {
        name: "Rhythm",
        value: |portrait| portrait.steadiness,
        words: [
            "Your speed varies a lot.",
            "Your speed is fairly even.",
            "Your speed is very even.",
        ],
        tip: "Try a pace that you can hold through every corner.",
    },
];

pub fn draw_history(painter: &Painter, card: Rect, profile: &Profile) {
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(
        painter,
        card.min + vec2(16.0, 14.0),
        Align2::LEFT_TOP,
        "Skill, race by race",
    );
    draw_daily_medals(painter, card, profile);
    let history = profile.history();
    let [first, .., last] = history else {
        let words = "Your progress shows here after two races on the endless road.";
        painter.text(card.center(), Align2::CENTER_CENTER, words, theme::text(15.0), MUTED);
        return;
    };
    let rect = Rect::from_min_max(card.min + vec2(48.0, 46.0), card.max - vec2(64.0, 34.0));
    let plot = Plot {
        painter,
        rect,
        x: 0.0..=(history.len() - 1) as f64,
        y: 0.0..=1.0,
    };
    for level in [0.0, 0.5, 1.0] {
        plot.level(level);
    }
    let points: Vec<[f64; 2]> = (0..)
        .zip(history)
        .map(|(index, race)| [f64::from(index), race.skill.clamp(0.0, 1.0)])
        .collect();
    plot.line(&points, 2.5, BLUE);
    let end = plot.place(points[points.len() - 1]);
    painter.text(
        end + vec2(10.0, 0.0),
        Align2::LEFT_CENTER,
        format!("{:.2}", last.skill),
        theme::display(18.0),
        BLUE,
    );
    for (anchor, words) in [
        (Align2::LEFT_TOP, first.day.to_string()),
        (Align2::CENTER_TOP, trend(history)),
        (Align2::RIGHT_TOP, last.day.to_string()),
    ] {
        let at = anchor.pos_in_rect(&rect.translate(vec2(0.0, rect.height() + 9.0)));
        painter.text(at, anchor, words, theme::text(13.0), MUTED);
    }
}

/// Compares the latest races with the first.
fn trend(history: &[PastRace]) -> String {
    let count = COMPARED_RACES.min(history.len() / 2);
    let mean = |races: &[PastRace]| races.iter().map(|race| race.skill).sum::<f64>() / count as f64;
    let latest = &history[history.len() - count..];
    let change = mean(latest) - mean(&history[..count]);
    let direction = match change {
        _ if change > NOTICEABLE_SKILL => "Better than at first",
        _ if change < -NOTICEABLE_SKILL => "Below your first races",
        _ => "Holding steady",
    };
    let total = |field: fn(&PastRace) -> u32| latest.iter().map(|race| f64::from(field(race))).sum::<f64>();
    let clean_share = total(|race| race.clean_segments) / total(|race| race.segments).max(1.0);
    format!("{direction} · lately {:.0}% of segments clean", 100.0 * clean_share)
}

/// Counts the daily roads by their medals, from the card's top right corner leftwards.
fn draw_daily_medals(painter: &Painter, card: Rect, profile: &Profile) {
    let mut right = card.right_top() + vec2(-16.0, 21.0);
    for won in Medal::ALL.into_iter().rev() {
        let count = profile
            .dailies()
            .values()
            .filter(|result| result.medal == Some(won))
            .count();
        if count > 0 {
            let written = painter.text(right, Align2::RIGHT_CENTER, count.to_string(), theme::bold(14.0), PAPER);
            medal::draw(painter, written.left_center() - vec2(14.0, 0.0), 10.0, won);
            right.x = written.left() - 36.0;
        }
    }
    if profile.dailies().values().any(|result| result.medal.is_some()) {
        theme::caption(painter, right, Align2::RIGHT_CENTER, "Daily roads");
    }
}

pub fn draw_portrait(painter: &Painter, card: Rect, profile: &Profile) {
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(
        painter,
        card.min + vec2(16.0, 14.0),
        Align2::LEFT_TOP,
        "What the road has learnt about you",
    );
    let Some(portrait) = profile.level.portrait() else {
        let words = "Nothing yet. Drive a Sprint, and it will tell you.";
        painter.text(card.center(), Align2::CENTER_CENTER, words, theme::text(15.0), MUTED);
        return;
    };
    let mut left = card.min + vec2(16.0, 48.0);
    for Trait { name, value, words, .. } in &TRAITS {
        let value = value(&portrait);
        let grade = usize::from(value > -MIDDLING) + usize::from(value > MIDDLING);
        painter.text(left, Align2::LEFT_CENTER, name, theme::bold(15.0), PAPER);
        let meter = Rect::from_min_size(left + vec2(84.0, -3.0), vec2(130.0, 6.0));
        theme::meter(painter, meter, (0.5 + 0.25 * value as f32).max(0.03), BLUE);
        painter.text(
            left + vec2(232.0, 0.0),
            Align2::LEFT_CENTER,
            words[grade],
            theme::text(15.0),
            PAPER,
        );
        left.y += ROW_PT;
    }
    let weakest = TRAITS
        .iter()
        .min_by(|one, other| (one.value)(&portrait).total_cmp(&(other.value)(&portrait)));
    let tip = if portrait.brakes_for_corners {
        weakest.map_or("", |weakest| weakest.tip)
    } else {
        "You hardly brake, so the corners have been opened up. Braking earns more points."
    };
    painter.text(left, Align2::LEFT_CENTER, tip, theme::text(15.0), MUTED);
}
