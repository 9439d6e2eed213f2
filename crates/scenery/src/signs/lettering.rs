//! Block capitals and digits, as thick strokes with mitred corners.

use glam::{Vec2, vec2};

use crate::builder::MeshBuilder;
use crate::mesh::Paint;

/// A glyph's strokes run on a grid of this size, and these lengths are in its units.
const GRID: Vec2 = vec2(4.0, 8.0);
const HALF_STROKE: f32 = 0.85;
const GAP: f32 = 2.9;

type Stroke = &'static [[i8; 2]];

/// The strokes of a glyph. Only the glyphs that signs use have any, and every other is a space.
fn strokes(glyph: char) -> &'static [Stroke] {
    const STEM: Stroke = &[[0, 0], [0, 8]];
    const BOWL: Stroke = &[[0, 8], [3, 8], [4, 7], [4, 5], [3, 4], [0, 4]];
    match glyph {
        'A' => &[&[[0, 0], [0, 7], [1, 8], [3, 8], [4, 7], [4, 0]], &[[0, 3], [4, 3]]],
        'C' => &[&[[4, 8], [1, 8], [0, 7], [0, 1], [1, 0], [4, 0]]],
        'E' => &[&[[4, 8], [0, 8], [0, 0], [4, 0]], &[[0, 4], [3, 4]]],
        'F' => &[&[[4, 8], [0, 8], [0, 0]], &[[0, 4], [3, 4]]],
        'H' => &[STEM, &[[4, 0], [4, 8]], &[[0, 4], [4, 4]]],
        'I' => &[STEM],
        'K' => &[
            STEM,
            &[[4, 8], [4, 7], [1, 4], [0, 4]],
            &[[4, 0], [4, 1], [1, 4], [0, 4]],
        ],
        'N' => &[STEM, &[[4, 0], [4, 8]], &[[0, 8], [4, 0]]],
        'O' | '0' => &[&[
            [2, 0],
            [3, 0],
            [4, 1],
            [4, 7],
            [3, 8],
            [1, 8],
            [0, 7],
            [0, 1],
            [1, 0],
            [2, 0],
        ]],
        'P' => &[STEM, BOWL],
        'R' => &[STEM, BOWL, &[[2, 4], [4, 1], [4, 0]]],
        'S' => &[&[
            [4, 8],
            [1, 8],
            [0, 7],
            [0, 5],
            [1, 4],
            [3, 4],
            [4, 3],
            [4, 1],
            [3, 0],
            [0, 0],
        ]],
        'T' => &[&[[0, 8], [4, 8]], &[[2, 0], [2, 8]]],
        '1' => &[&[[0, 8], [1, 8], [1, 0]]],
        '5' => &[&[[4, 8], [0, 8], [0, 5], [3, 5], [4, 4], [4, 1], [3, 0], [0, 0]]],
        _ => &[],
    }
}

fn width(glyph: char) -> f32 {
    strokes(glyph)
        .iter()
        .copied()
        .flatten()
        .map(|point| f32::from(point[0]))
        .fold(0.0, f32::max)
}

/// Writes as large as fits in `room_m`, centred on the builder's origin.
pub(crate) fn write(builder: &mut MeshBuilder, text: &str, room_m: Vec2, paint: Paint) {
    let size = vec2(text.chars().map(|glyph| width(glyph) + GAP).sum::<f32>() - GAP, GRID.y);
    let unit_m = (room_m / (size + 2.0 * HALF_STROKE)).min_element();
    let mut pen = -0.5 * size;
    for glyph in text.chars() {
        for stroke in strokes(glyph) {
            for pair in outline(stroke).windows(2) {
                let corners = [pair[0][0], pair[1][0], pair[1][1], pair[0][1]];
                builder.polygon(&corners.map(|corner| ((pen + corner) * unit_m).extend(0.0)), paint);
            }
        }
        pen.x += width(glyph) + GAP;
    }
}

/// The right and left edges of a stroke at each of its points.
fn outline(stroke: Stroke) -> Vec<[Vec2; 2]> {
    let points: Vec<Vec2> = stroke.iter().map(|point| Vec2::from(point.map(f32::from))).collect();
    let direction = |leg: usize| (points[leg + 1] - points[leg]).normalize();
    let last = points.len() - 1;
    let edges = |index: usize| {
        let before = direction(index.saturating_sub(1));
        let after = direction(index.min(last - 1));
        let mitre = (before + after).perp() * HALF_STROKE / (1.0 + before.dot(after));
        // Square ends are drawn out to the glyph's edge; a slanting one hides inside another stroke.
        let overshoot = if before.x * before.y == 0.0 { HALF_STROKE } else { 0.0 };
        let mut centre = points[index];
        if index == 0 {
            centre -= before * overshoot;
        } else if index == last {
            centre += before * overshoot;
        }
        [centre - mitre, centre + mitre]
    };
    (0..=last).map(edges).collect()
}
