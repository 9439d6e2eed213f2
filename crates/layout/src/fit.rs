//! Fits straights and arcs to a closed ring of points.

use glam::DVec2;
use hairpin_track::{Circuit, Stretch};

use crate::biarc::{Biarc, Ray};
use crate::close::close;

/// Points closer than this are one point.
const SAME_POINT_M: f64 = 1e-3;
/// Three points that turn less than this are in line.
const IN_LINE_RAD: f64 = 1e-9;
/// A merged biarc leaves and meets its chord within 75°, so it cannot loop.
const MIN_COSINE_TO_CHORD: f64 = 0.25;
/// A merged biarc is no longer than this times the path through its points, so it cannot bulge between them.
const LONGEST_DETOUR: f64 = 1.03;

/// A point of a centre line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    /// The position, seen from above.
    pub position_m: DVec2,
    /// The width of the road there, from wall to wall.
    pub width_m: f64,
}

/// A point of the ring, with the direction in which the fit passes it.
struct Knot {
    ray: Ray,
    width_m: f64,
    /// The distance from the first point, along the chords.
    distance_m: f64,
}

/// Arcs and straights through or near a closed ring of points, whose last joins its first.
///
/// Neighbouring points are joined by biarcs, which are merged while the points that they skip, and the widths
/// there, stay within `tolerance_m`. The circuit is flat, starts at the first point, and closes within 1e-6 m.
pub fn fit(ring: &[Waypoint], tolerance_m: f64) -> Result<Circuit, String> {
    let knots = knots(&distinct(ring)?);
    let mut stretches: Vec<Stretch> = Vec::new();
    let mut rest = &knots[..];
    let mut width_before_m = knots[0].width_m;
    while rest.len() > 1 {
        let (steps, biarc) = longest_biarc(rest, tolerance_m);
        let lengths_m = biarc.arcs.map(|arc| arc.length_m());
        let from_m = rest[0].width_m;
        let to_m = rest[steps].width_m;
        let widths_m = [
            from_m + (to_m - from_m) * lengths_m[0] / (lengths_m[0] + lengths_m[1]),
            to_m,
        ];
        for half in 0..2 {
            let next = Stretch::flat(lengths_m[half], biarc.arcs[half].curvature_per_m, widths_m[half]);
            match stretches.last_mut() {
                Some(last) if carries_on(width_before_m, last, &next) => {
                    last.length_m += next.length_m;
                    last.width_m = next.width_m;
                }
                last => {
                    width_before_m = last.map_or(width_before_m, |last| last.width_m);
                    stretches.push(next);
                }
            }
        }
        rest = &rest[steps..];
    }
    close(&Circuit::new(stretches)?)
}

/// Whether two stretches are parts of one arc with one taper.
fn carries_on(width_before_m: f64, last: &Stretch, next: &Stretch) -> bool {
    let taper_change = (last.width_m - width_before_m) / last.length_m - (next.width_m - last.width_m) / next.length_m;
    (last.curvature_per_m - next.curvature_per_m).abs() < 1e-12 && taper_change.abs() < 1e-9
}

/// The ring without repeated points. It must be finite, and keep three points or more.
fn distinct(ring: &[Waypoint]) -> Result<Vec<Waypoint>, String> {
    if let Some(index) = ring
        .iter()
        .position(|point| !(point.position_m.is_finite() && point.width_m.is_finite()))
    {
        return Err(format!("point {} is not a finite number", index + 1));
    }
    let is_same = |a: &Waypoint, b: &Waypoint| a.position_m.distance_squared(b.position_m) < SAME_POINT_M.powi(2);
    let mut ring = ring.to_vec();
    ring.dedup_by(|a, b| is_same(a, b));
    while ring.len() > 1 && is_same(&ring[0], &ring[ring.len() - 1]) {
        ring.pop();
    }
    if ring.len() < 3 {
        return Err(format!(
            "a circuit needs at least 3 different points, but there are {}",
            ring.len()
        ));
    }
    Ok(ring)
}

/// Gives each point a tangent, and repeats the first at the end.
///
/// A tangent is that of the circle through a point and its neighbours, except at the end of a straight, which must
/// not be bent by the corner that follows.
fn knots(ring: &[Waypoint]) -> Vec<Knot> {
    let count = ring.len();
    let chords: Vec<(DVec2, f64)> = (0..count)
        .map(|index| (ring[(index + 1) % count].position_m - ring[index].position_m).normalize_and_length())
        .collect();
    let is_in_line = |a: DVec2, b: DVec2| a.perp_dot(b).abs() < IN_LINE_RAD && a.dot(b) > 0.0;
    let mut distance_m = 0.0;
    let mut knots = Vec::with_capacity(count + 1);
    for index in 0..=count {
        let chord = |offset: usize| chords[(index + offset) % count];
        let (earlier, _) = chord(count - 2);
        let (before, before_m) = chord(count - 1);
        let (after, after_m) = chord(0);
        let (later, _) = chord(1);
        let direction = match (is_in_line(earlier, before), is_in_line(after, later)) {
            (true, false) => before,
            (false, true) => after,
            _ => (before * after_m + after * before_m).normalize_or(after.perp()),
        };
        let Waypoint { position_m, width_m } = ring[index % count];
        knots.push(Knot {
            ray: Ray {
                origin_m: position_m,
                direction,
            },
            width_m,
            distance_m,
        });
        distance_m += after_m;
    }
    knots
}

/// How many steps from the first knot one biarc can cover: doubles the reach until it fails, then bisects.
fn longest_biarc(knots: &[Knot], tolerance_m: f64) -> (usize, Biarc) {
    let mut best_steps = 1;
    let mut best = Biarc::new(knots[0].ray, knots[1].ray);
    let mut too_far = knots.len();
    while best_steps + 1 < too_far {
        let steps = (2 * best_steps).min((best_steps + too_far) / 2);
        match merged(&knots[..=steps], tolerance_m) {
            Some(biarc) => {
                best_steps = steps;
                best = biarc;
            }
            None => too_far = steps,
        }
    }
    (best_steps, best)
}

/// One biarc from the first knot to the last, if it stays near those between.
fn merged(knots: &[Knot], tolerance_m: f64) -> Option<Biarc> {
    let [first, skipped @ .., last] = knots else {
        return None;
    };
    let along = (last.ray.origin_m - first.ray.origin_m).try_normalize()?;
    if along.dot(first.ray.direction).min(along.dot(last.ray.direction)) < MIN_COSINE_TO_CHORD {
        return None;
    }
    let biarc = Biarc::new(first.ray, last.ray);
    let path_m = last.distance_m - first.distance_m;
    let taper = (last.width_m - first.width_m) / path_m;
    let is_near = |knot: &Knot| {
        let wall_error_m = 0.5 * (first.width_m + taper * (knot.distance_m - first.distance_m) - knot.width_m).abs();
        wall_error_m <= tolerance_m && biarc.distance_m(knot.ray.origin_m) <= tolerance_m
    };
    let is_direct = || biarc.arcs[0].length_m() + biarc.arcs[1].length_m() <= LONGEST_DETOUR * path_m;
    if skipped.iter().all(is_near) && is_direct() {
        Some(biarc)
    } else {
        None
    }
}
