//! A circuit's shape as a vector. Centre, axis and first point all come from integrals round the lap, not from the
//! samples, so that none depends on where the lap starts.

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_track::{Circuit, Pose};

const POINTS: usize = 100;
/// The place and the weight of each node of three-point Gauss-Legendre quadrature from 0 to 1.
const GAUSS: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];
/// The most that one piece of quadrature turns, or advances the lap's phase.
const PIECE_RAD: f64 = 0.4;
/// A stretch is cut into at most this many pieces, which bounds the work if it winds round many times.
const MAX_PIECES: f64 = 32.0;
/// A moment below this share of its greatest possible size is taken for zero: the shape is symmetric.
const NEGLIGIBLE: f64 = 1e-5;
const MAX_SYMMETRY: i32 = 12;

/// A point of quadrature on the centre line.
struct Node {
    position_m: DVec2,
    /// The distance from the start as an angle, with one whole turn to the lap.
    phase_rad: f64,
    /// The share of the lap's length that the node stands for.
    share: f64,
}

/// The centre line as 100 evenly spaced points, `x` then `y`, in metres: centred, with its principal axis along `x`,
/// and not scaled. The points run anticlockwise, whichever way the lap is driven; the shape is never mirrored.
pub fn outline(circuit: &Circuit) -> Vec<f32> {
    let starts = stretch_starts(circuit);
    let nodes = centred_nodes(circuit, &starts);
    let axis = oriented_by_skew(&nodes, principal_axis(&nodes));
    let length_m = circuit.length_m();
    let first_m = first_phase_rad(&nodes, axis) / TAU * length_m;
    let mut points_m: [DVec2; POINTS] = std::array::from_fn(|point| {
        let distance_m = (first_m + length_m * point as f64 / POINTS as f64).rem_euclid(length_m);
        let index = starts
            .partition_point(|(start_m, _)| *start_m <= distance_m)
            .saturating_sub(1);
        let (start_m, pose) = starts[index];
        let position_m = pose
            .advanced(distance_m - start_m, circuit.stretches()[index].curvature_per_m)
            .position_m;
        DVec2::new(axis.dot(position_m), axis.perp_dot(position_m))
    });
    let twice_area_m2: f64 = (0..POINTS)
        .map(|point| points_m[point].perp_dot(points_m[(point + 1) % POINTS]))
        .sum();
    // A clockwise lap is reversed, or the direction of travel would outweigh the shape and split every map in two.
    if twice_area_m2 < 0.0 {
        points_m[1..].reverse();
    }
    let centre_m = points_m.iter().sum::<DVec2>() / POINTS as f64;
    points_m
        .iter()
        .flat_map(|point_m| (point_m - centre_m).as_vec2().to_array())
        .collect()
}

/// The distance along the lap, and the pose, at which each stretch begins.
fn stretch_starts(circuit: &Circuit) -> Vec<(f64, Pose)> {
    let mut starts = Vec::with_capacity(circuit.stretches().len());
    let mut distance_m = 0.0;
    let mut pose = Pose::default();
    for stretch in circuit.stretches() {
        starts.push((distance_m, pose));
        distance_m += stretch.length_m;
        pose = pose.advanced(stretch.length_m, stretch.curvature_per_m);
    }
    starts
}

fn centred_nodes(circuit: &Circuit, starts: &[(f64, Pose)]) -> Vec<Node> {
    let length_m = circuit.length_m();
    let mut nodes = Vec::with_capacity(2 * GAUSS.len() * starts.len());
    for (stretch, (start_m, pose)) in circuit.stretches().iter().zip(starts) {
        let turn_rad = stretch.length_m * stretch.curvature_per_m.abs().max(TAU / length_m);
        let pieces = (turn_rad / PIECE_RAD).ceil().min(MAX_PIECES);
        let piece_m = stretch.length_m / pieces;
        for piece in 0..pieces as u32 {
            nodes.extend(GAUSS.map(|(place, weight)| {
                let along_m = (f64::from(piece) + place) * piece_m;
                Node {
                    position_m: pose.advanced(along_m, stretch.curvature_per_m).position_m,
                    phase_rad: (start_m + along_m) / length_m * TAU,
                    share: weight * piece_m / length_m,
                }
            }));
        }
    }
    let centre_m: DVec2 = nodes.iter().map(|node| node.position_m * node.share).sum();
    for node in &mut nodes {
        node.position_m -= centre_m;
    }
    nodes
}

/// The direction in which the shape is longest.
///
/// With positions as complex numbers, the mean of their squares points at twice the principal axis's angle. A shape
/// such as a square has no such axis, and takes one from the lowest power whose mean is not zero.
fn principal_axis(nodes: &[Node]) -> DVec2 {
    let axis_of = |order: i32| {
        let mut moment = DVec2::ZERO;
        let mut greatest = 0.0;
        for node in nodes {
            let power = (1..order).fold(node.position_m, |power, _| power.rotate(node.position_m));
            moment += power * node.share;
            greatest += power.length() * node.share;
        }
        (moment.length() > NEGLIGIBLE * greatest).then(|| DVec2::from_angle(moment.to_angle() / f64::from(order)))
    };
    (2..=MAX_SYMMETRY).find_map(axis_of).unwrap_or(DVec2::X)
}

/// The axis or its opposite, whichever makes the skew along it positive. If the two ends mirror each other, the
/// moments that are odd across the axis decide; if those vanish too, half a turn changes nothing.
fn oriented_by_skew(nodes: &[Node], axis: DVec2) -> DVec2 {
    let skew_of = |(along, across): (i32, i32)| {
        let mut moment = 0.0;
        let mut greatest = 0.0;
        for node in nodes {
            let term = axis.dot(node.position_m).powi(along) * axis.perp_dot(node.position_m).powi(across) * node.share;
            moment += term;
            greatest += term.abs();
        }
        if moment.abs() > NEGLIGIBLE * greatest {
            Some(moment.signum())
        } else {
            None
        }
    };
    axis * [(3, 0), (0, 3), (2, 1), (1, 2)]
        .into_iter()
        .find_map(skew_of)
        .unwrap_or(1.0)
}

/// Where the first harmonic of the motion along the axis peaks. The furthest point would jump between two lobes of
/// nearly equal reach; this moves smoothly with the shape.
fn first_phase_rad(nodes: &[Node], axis: DVec2) -> f64 {
    let terms = nodes
        .iter()
        .map(|node| DVec2::from_angle(node.phase_rad) * (axis.dot(node.position_m) * node.share));
    terms.sum::<DVec2>().to_angle()
}
