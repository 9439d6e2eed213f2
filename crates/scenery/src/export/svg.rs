//! A map of a circuit.

use glam::{DVec2, DVec3};
use hairpin_track::{Block, Circuit, Frame, Placement, Side, plan_of};

use super::frames::lap_frames;
use crate::circuit::blocks::footprint_m;
use crate::lap::LapGeometry;

const MARGIN_M: f64 = 20.0;
const LONGER_SIDE_PX: f64 = 1000.0;
const DECK_STEP_M: f64 = 2.0;
const ASPHALT: &str = "#737b8a";
const INK: &str = "#1b1d24";
const YELLOW: &str = "#f9c928";
const RED: &str = "#d8453a";

/// An SVG map of the road at its true width, with its bridges, obstacles, start line and direction.
///
/// One unit of the drawing is a metre, and `name` is its title.
pub fn svg(circuit: &Circuit, name: &str) -> String {
    placed_svg(circuit, &Placement::default(), name)
}

/// Does what [`svg`] does, with the origin and the north of the circuit's source.
pub fn placed_svg(circuit: &Circuit, placement: &Placement, name: &str) -> String {
    let lap = LapGeometry::new(circuit.road());
    let road = &lap.road;
    let frames = lap_frames(&lap);
    let corners_m = || {
        Side::BOTH
            .into_iter()
            .flat_map(|side| edge_m(&frames, side))
            .map(|world_m| on_page_m(placement, world_m))
    };
    let low_m = corners_m().fold(DVec2::INFINITY, DVec2::min) - MARGIN_M;
    let size_m = corners_m().fold(DVec2::NEG_INFINITY, DVec2::max) + MARGIN_M - low_m;
    let size_px = size_m * LONGER_SIDE_PX / size_m.max_element();
    let decks: String = lap
        .decks_m
        .iter()
        .map(|&deck_m| road_shape(placement, "bridge", &deck_frames(&lap, deck_m)))
        .collect();
    let block = |block: &Block| {
        format!(
            "<polygon class=\"obstacle\" points=\"{}\" fill=\"{YELLOW}\"/>\n",
            points(placement, footprint_m(road, block))
        )
    };
    let blocks: String = road.blocks().iter().map(block).collect();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}" height="{:.0}" viewBox="{:.2} {:.2} {:.2} {:.2}">
<title>{}</title>
{}{decks}{blocks}{}</svg>
"#,
        size_px.x,
        size_px.y,
        low_m.x,
        low_m.y,
        size_m.x,
        size_m.y,
        escaped(name),
        road_shape(placement, "road", &frames),
        start(placement, &frames[0]),
    )
}

fn deck_frames(lap: &LapGeometry, [from_m, to_m]: [f64; 2]) -> Vec<Frame> {
    let steps = ((to_m - from_m) / DECK_STEP_M).ceil() as u32;
    (0..=steps)
        .map(|step| lap.narrowed(lap.road.frame(from_m + f64::from(step) * DECK_STEP_M)))
        .collect()
}

/// A length of road with its two edges. The outline goes out along one edge and back along the other, so that the
/// non-zero rule fills a crossing too.
fn road_shape(placement: &Placement, class: &str, frames: &[Frame]) -> String {
    let outline = points(
        placement,
        edge_m(frames, Side::Left).chain(edge_m(frames, Side::Right).rev()),
    );
    let [left, right] = Side::BOTH.map(|side| points(placement, edge_m(frames, side)));
    format!(
        r#"<g class="{class}">
<polygon points="{outline}" fill="{ASPHALT}" fill-rule="nonzero"/>
<path d="M {left} M {right}" fill="none" stroke="{INK}" stroke-width="1" stroke-linejoin="round"/>
</g>
"#
    )
}

/// A line across the road, and an arrowhead beyond it.
fn start(placement: &Placement, frame: &Frame) -> String {
    let line = points(placement, Side::BOTH.map(|side| frame.beside(side, 4.0, 0.0)));
    let corners = [(0.6, 0.4), (1.7, 0.0), (0.6, -0.4)];
    let arrow = points(
        placement,
        corners.map(|(ahead, left)| frame.centre_m + (frame.forward * ahead + frame.left * left) * frame.width_m),
    );
    format!(
        r#"<g class="start">
<polyline points="{line}" stroke="{RED}" stroke-width="3"/>
<polygon points="{arrow}" fill="{RED}"/>
</g>
"#
    )
}

fn edge_m(frames: &[Frame], side: Side) -> impl DoubleEndedIterator<Item = DVec3> {
    frames.iter().map(move |frame| frame.beside(side, 0.0, 0.0))
}

/// Where a point of the world lies on the page. The page's y runs down, which is south.
fn on_page_m(placement: &Placement, world_m: DVec3) -> DVec2 {
    placement.source_m(plan_of(world_m)) * DVec2::new(1.0, -1.0)
}

fn points(placement: &Placement, world_m: impl IntoIterator<Item = DVec3>) -> String {
    Vec::from_iter(
        world_m
            .into_iter()
            .map(|world_m| on_page_m(placement, world_m))
            .map(|at_m| format!("{:.2},{:.2}", at_m.x, at_m.y)),
    )
    .join(" ")
}

/// Escapes text for XML. Control characters become spaces, since XML cannot hold most of them even as references.
fn escaped(text: &str) -> String {
    let is_forbidden = |glyph: char| glyph.is_control() || matches!(glyph, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(is_forbidden, " ")
}
