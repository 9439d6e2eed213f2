//! A road's solid parts: a mesh for the surface, a row of thick boxes for each wall, and a box for each obstacle.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use glam::{DMat3, DQuat, DVec3};
use hairpin_track::{Block, Frame, Road, Side, Span};

use crate::origin::Origin;

/// A wall's thickness: more than three steps of travel at top speed.
const WALL_THICKNESS_M: f64 = 2.0;
/// A wall's height, far more than is drawn, so that a car is never thrown over it.
const WALL_REACH_M: f64 = 14.0;
const WALL_FOOTING_M: f64 = 1.0;
const CHORD_TOLERANCE_M: f64 = 0.02;
const MAX_CHORD_M: f64 = 25.0;
const MIN_CHORD_M: f64 = 0.5;
const CHORDS_PER_COLLIDER: usize = 128;
/// How far the colliders go on beyond each end of a ribbon, for the half of a car that is over the line.
const OVERHANG_STEPS_M: [f64; 3] = [2.0, 4.0, 6.0];

/// A collider of the road.
#[derive(Component, Clone, Copy, Debug)]
pub(crate) struct Solid {
    pub span: u64,
    pub part: Part,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    Surface,
    Wall(Side),
    Block(Block),
}

pub(crate) fn of_span(span: &Span, origin: Origin) -> Vec<(Solid, Collider, Transform)> {
    of_frames(&span.frames(CHORD_TOLERANCE_M, MAX_CHORD_M), span.index(), origin)
}

/// The colliders of a whole road. A circuit's spans are merged, since there may be thousands and Rapier visits every
/// collider in every step.
pub(crate) fn of_road(road: &Road, origin: Origin) -> Vec<(Solid, Collider, Transform)> {
    let Some(lap_m) = road.lap_m() else {
        return road.spans().flat_map(|span| of_span(span, origin)).collect();
    };
    let mut frames: Vec<Frame> = road
        .spans()
        .flat_map(|span| span.frames(CHORD_TOLERANCE_M, MAX_CHORD_M))
        .collect();
    frames.dedup_by(|next, kept| next.distance_m - kept.distance_m < MIN_CHORD_M);
    frames.push(road.frame_from(lap_m + MIN_CHORD_M, 0.0));
    if road.wraps() {
        for past_m in OVERHANG_STEPS_M {
            frames.insert(0, road.frame_from(-past_m, 0.0));
            frames.push(road.frame_from(lap_m + past_m, 0.0));
        }
    }
    let firsts = (0..frames.len() - 1).step_by(CHORDS_PER_COLLIDER);
    firsts
        .flat_map(|first| {
            of_frames(
                &frames[first..frames.len().min(first + CHORDS_PER_COLLIDER + 1)],
                0,
                origin,
            )
        })
        .chain(road.blocks().iter().map(|block| of_block(road, block, origin)))
        .collect()
}

fn of_block(road: &Road, block: &Block, origin: Origin) -> (Solid, Collider, Transform) {
    let frame = road.frame(block.distance_m);
    let [right_m, left_m] = block.sides_m;
    let half_m = 0.5 * DVec3::new(Block::LENGTH_M, WALL_REACH_M + WALL_FOOTING_M, left_m - right_m);
    let centre_m = frame.point(right_m.midpoint(left_m), half_m.y - WALL_FOOTING_M);
    let rotation = DQuat::from_mat3(&DMat3::from_cols(
        frame.forward,
        frame.up,
        frame.forward.cross(frame.up),
    ));
    let half_m = half_m.as_vec3();
    let transform = Transform::from_translation(origin.local_m(centre_m));
    let solid = Solid {
        span: 0,
        part: Part::Block(*block),
    };
    (
        solid,
        Collider::cuboid(half_m.x, half_m.y, half_m.z),
        transform.with_rotation(rotation.as_quat()),
    )
}

fn of_frames(frames: &[Frame], span: u64, origin: Origin) -> Vec<(Solid, Collider, Transform)> {
    let anchor_m = frames[0].centre_m;
    let transform = Transform::from_translation(origin.local_m(anchor_m));
    let walls = Side::BOTH.map(|side| (Part::Wall(side), wall(frames, side, anchor_m)));
    let parts = surface(frames, anchor_m)
        .map(|collider| (Part::Surface, collider))
        .into_iter()
        .chain(walls);
    parts
        .map(|(part, collider)| (Solid { span, part }, collider, transform))
        .collect()
}

fn surface(frames: &[Frame], anchor_m: DVec3) -> Option<Collider> {
    let edges = |frame: &Frame| Side::BOTH.map(|side| (frame.beside(side, 0.0, 0.0) - anchor_m).as_vec3());
    let strip = (0..frames.len() as u32 - 1).map(|row| 2 * row);
    let triangles = strip.flat_map(|left| [[left, left + 1, left + 3], [left, left + 3, left + 2]]);
    Collider::trimesh(frames.iter().flat_map(edges).collect(), triangles.collect()).ok()
}

fn wall(frames: &[Frame], side: Side, anchor_m: DVec3) -> Collider {
    let blocks = frames.windows(2).map(|pair| {
        let [from_m, to_m] = [&pair[0], &pair[1]].map(|frame| frame.beside(side, 0.0, 0.0));
        let along = (to_m - from_m).normalize_or(pair[0].forward);
        let right = along.cross(pair[0].up + pair[1].up).normalize_or(-pair[0].left);
        let up = right.cross(along);
        let half_m = 0.5
            * DVec3::new(
                from_m.distance(to_m).max(0.01),
                WALL_REACH_M + WALL_FOOTING_M,
                WALL_THICKNESS_M,
            );
        let centre_m = from_m.midpoint(to_m) + up * (half_m.y - WALL_FOOTING_M) - right * side.sign() * half_m.z;
        let rotation = DQuat::from_mat3(&DMat3::from_cols(along, up, right));
        let half_m = half_m.as_vec3();
        (
            (centre_m - anchor_m).as_vec3(),
            rotation.as_quat(),
            Collider::cuboid(half_m.x, half_m.y, half_m.z),
        )
    });
    Collider::compound(blocks.collect())
}
