//! The prompt for the next corner: an arrow that bends as it does, and its severity in words.

use bevy::prelude::{Res, Result};
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use hairpin_scenery::corner_severity;
use hairpin_track::Side;

use super::card::hud_area;
use crate::game::race::{CurrentRace, LapTracker, RacePhase};
use crate::game::ui::theme::{self, GLASS, INK, PAPER, ROUNDING, YELLOW};

/// The name and the arrow's turn of each severity, from 1 to 4.
const SEVERITIES: [(&str, f32); 4] = [("Easy", 35.0), ("Medium", 65.0), ("Sharp", 105.0), ("Hairpin", 180.0)];
/// The prompt comes this long before the corner.
const WARNING_S: f64 = 4.0;
const MIN_WARNING_M: f64 = 70.0;
const ARROW_STEPS: u8 = 14;

pub(super) struct NextCorner {
    pub away_m: f64,
    turn: Side,
    pub severity: u8,
}

pub(super) fn next_corner(race: &CurrentRace, laps: Option<&LapTracker>) -> Option<NextCorner> {
    match laps {
        Some(laps) if laps.is_wrong_way() => None,
        Some(laps) => next_on_circuit(race, laps),
        None => next_on_endless_road(race),
    }
}

pub fn draw(
    mut contexts: EguiContexts,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    laps: Option<Res<LapTracker>>,
) -> Result {
    let corner = next_corner(&race, laps.as_deref()).filter(|_| phase.has_started() && !phase.is_over());
    let Some(NextCorner { away_m, turn, severity }) = corner else {
        return Ok(());
    };
    let warning_m = (WARNING_S * race.car().body.speed_mps()).max(MIN_WARNING_M);
    let (mut painter, area) = hud_area(&mut contexts)?;
    painter.set_opacity(((warning_m - away_m) / 10.0) as f32);

    let card = Rect::from_min_size(area.center_top() - vec2(120.0, 0.0), vec2(240.0, 64.0));
    let (name, turn_deg) = SEVERITIES[usize::from(severity.clamp(1, 4) - 1)];
    let is_severe = severity >= 3;
    let colour = if is_severe { INK } else { PAPER };
    painter.rect_filled(card, ROUNDING, if is_severe { YELLOW } else { GLASS });
    draw_arrow(
        &painter,
        card.left_center() + vec2(36.0, 0.0),
        turn,
        turn_deg,
        Stroke::new(6.0, colour),
    );
    let side = if turn == Side::Left { "left" } else { "right" };
    painter.text(
        card.min + vec2(72.0, 24.0),
        Align2::LEFT_CENTER,
        format!("{name} {side}"),
        theme::display(21.0),
        colour,
    );
    let meter = Rect::from_min_size(card.min + vec2(72.0, 44.0), vec2(150.0, 5.0));
    theme::meter(&painter, meter, (away_m / warning_m) as f32, colour);
    Ok(())
}

fn next_on_circuit(race: &CurrentRace, laps: &LapTracker) -> Option<NextCorner> {
    let lap_m = race.road().lap_m()?;
    let corners = laps.corners.iter().map(|corner| NextCorner {
        away_m: (corner.entry_m - race.distance_m()).rem_euclid(lap_m),
        turn: corner.turn,
        severity: corner.severity,
    });
    corners.min_by(|one, other| one.away_m.total_cmp(&other.away_m))
}

fn next_on_endless_road(race: &CurrentRace) -> Option<NextCorner> {
    let car_m = race.distance_m();
    let mut ahead = race.road().spans().filter(|span| span.entry_m() > car_m);
    ahead.find_map(|span| {
        let segment = span.segment();
        Some(NextCorner {
            away_m: span.entry_m() - car_m,
            turn: segment.turn()?,
            severity: corner_severity(segment)?,
        })
    })
}

fn draw_arrow(painter: &Painter, centre: Pos2, turn: Side, turn_deg: f32, stroke: Stroke) {
    let direction = |step: u8| {
        let turned_share = (f32::from(step) - 3.0).clamp(0.0, 10.0) / 10.0;
        Vec2::angled((-90.0 - turn.sign() as f32 * turn_deg * turned_share).to_radians())
    };
    let step_pt = 2.2 + turn_deg / 130.0;
    let mut neck = Pos2::ZERO;
    let mut shaft: Vec<Pos2> = vec![neck];
    for step in 0..ARROW_STEPS {
        neck += direction(step) * step_pt;
        shaft.push(neck);
    }
    let along = direction(ARROW_STEPS);
    let head = [
        neck + along * 13.0,
        neck + along.rot90() * 10.0 - along,
        neck - along.rot90() * 10.0 - along,
    ];
    let shift = centre - Rect::from_points(&shaft).union(Rect::from_points(&head)).center();
    painter.line(shaft.into_iter().map(|point| point + shift).collect(), stroke);
    painter.add(Shape::convex_polygon(
        head.map(|point| point + shift).into(),
        stroke.color,
        Stroke::NONE,
    ));
}
