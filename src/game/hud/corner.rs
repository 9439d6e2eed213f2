//! The prompt for the next corner: an arrow that bends as it does, and its severity in words.

use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use hairpin_scenery::corner_severity;
use hairpin_track::Side;

use crate::game::session::Session;
use crate::game::ui::theme::{self, GLASS, INK, PAPER, ROUNDING, YELLOW};

const NAMES: [&str; 4] = ["Easy", "Medium", "Sharp", "Hairpin"];
const TURNS_DEG: [f32; 4] = [35.0, 65.0, 105.0, 180.0];
/// The prompt comes this long before the corner.
const WARNING_S: f64 = 4.0;
const SHORTEST_WARNING_M: f64 = 70.0;

/// Its distance, direction and severity.
fn next_corner(session: &Session) -> Option<(f64, Side, u8)> {
    let (road, car_m) = (session.race.road(), session.race.car().place.frame.distance_m);
    if let Some((lapping, lap_m)) = session.lapping.as_ref().zip(road.lap_m()) {
        let all = lapping
            .corners
            .iter()
            .map(|corner| ((corner.entry_m - car_m).rem_euclid(lap_m), corner.turn, corner.severity));
        return all.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| !lapping.is_wrong_way());
    }
    let mut ahead = road.spans().filter(|span| span.entry_m() > car_m);
    ahead.find_map(|span| Some((span.entry_m() - car_m, span.segment().turn()?, corner_severity(span.segment())?)))
}

pub fn draw(painter: &Painter, top: Pos2, session: &Session) {
    let (race, Some((away_m, turn, severity))) = (&session.race, next_corner(session)) else { return };
    let warning_m = (WARNING_S * race.car().body.speed_mps()).max(SHORTEST_WARNING_M);
    let mut painter = painter.clone();
    painter.set_opacity(((warning_m - away_m) / 10.0) as f32);

    let card = Rect::from_min_size(top - vec2(120.0, 0.0), vec2(240.0, 64.0));
    let (index, (fill, ink)) =
        (usize::from(severity.clamp(1, 4) - 1), if severity >= 3 { (YELLOW, INK) } else { (GLASS, PAPER) });
    painter.rect_filled(card, ROUNDING, fill);
    draw_arrow(&painter, card.left_center() + vec2(36.0, 0.0), turn, TURNS_DEG[index], Stroke::new(6.0, ink));
    let side = if turn == Side::Left { "left" } else { "right" };
    painter.text(
        card.min + vec2(72.0, 24.0),
        Align2::LEFT_CENTER,
        format!("{} {side}", NAMES[index]),
        theme::display(21.0),
        ink,
    );
    theme::meter(
        &painter,
        Rect::from_min_size(card.min + vec2(72.0, 44.0), vec2(150.0, 5.0)),
        (away_m / warning_m) as f32,
        ink,
    );
}

fn draw_arrow(painter: &Painter, centre: Pos2, turn: Side, turn_deg: f32, stroke: Stroke) {
    const STEPS: u8 = 14;
    let direction = |step: u8| {
        let turned = (f32::from(step) - 3.0).clamp(0.0, 10.0) / 10.0;
        Vec2::angled((-90.0 - turn.sign() as f32 * turn_deg * turned).to_radians())
    };
    let step_pt = 2.2 + turn_deg / 130.0;
    let mut points: Vec<Pos2> = vec![Pos2::ZERO];
    (0..STEPS).for_each(|step| points.push(points[usize::from(step)] + direction(step) * step_pt));
    let (neck, along) = (points[usize::from(STEPS)], direction(STEPS));
    let head = [neck + along * 13.0, neck + along.rot90() * 10.0 - along, neck - along.rot90() * 10.0 - along];
    let shift = centre - Rect::from_points(&points).union(Rect::from_points(&head)).center();
    painter.line(points.into_iter().map(|point| point + shift).collect(), stroke);
    painter.add(Shape::convex_polygon(head.map(|point| point + shift).into(), stroke.color, Stroke::NONE));
}
