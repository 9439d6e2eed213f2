//! Takes the errors of measurement out of a lap's plan, widths, banks and heights.

use glam::DVec2;

use super::median::median;
use crate::cyclic::{blurred, eroded, triples};
use crate::ring::{Node, Ring, STEP_M, mean_side_m, turn_rad};

/// Smoothing may move even exact points this far.
const MIN_TOLERANCE_M: f64 = 0.2;
/// The blurs of the plan that are tried in turn, in nodes.
const REACHES: [usize; 5] = [1, 2, 4, 8, 16];
/// Points further apart than this show the shape of the road, and not the errors of its survey.
const LONGEST_NOISY_STEP_M: f64 = 25.0;
const MAX_SCATTER_M: f64 = 2.0;
/// The blur of widths and banks, in nodes.
const SECTION_REACH: usize = 4;
/// The sharpest crest or dip that is left, which gives 0.4 g at 180 km/h.
const VERTICAL_CURVATURE_PER_M: f64 = 0.0015;
/// The blurs of the heights that are tried in turn, in nodes.
const HEIGHT_REACHES: [usize; 7] = [4, 6, 9, 13, 18, 25, 35];

/// The standard deviation of the points' errors, from how much each curvature differs from its neighbours'.
/// The median ignores real corners.
pub(super) fn scatter_m(nodes: &[Node]) -> f64 {
    // The curvature at each node, and the spacing of the nodes there.
    let bends: Vec<(f64, f64)> = triples(nodes)
        .map(|three| {
            let side_m = mean_side_m(three);
            (turn_rad(three) / side_m, side_m)
        })
        .collect();
    let fourth_differences_m = triples(&bends).map(|[(before, _), (own, side_m), (after, _)]| {
        if side_m > LONGEST_NOISY_STEP_M {
            0.0
        } else {
            (before - 2.0 * own + after).abs() * side_m * side_m
        }
    });
    // For Gaussian errors, a fourth difference has √70 times their deviation, and its median size is 0.6745 of that.
    (median(fourth_differences_m) / (0.6745 * 70.0_f64.sqrt())).min(MAX_SCATTER_M)
}

/// Smooths each part of the lap as widely as it can while staying near the points: much on a straight, little in
/// a chicane.
pub(super) fn smooth_plan(ring: &mut Ring, scatter_m: f64) {
    let tolerance_m = MIN_TOLERANCE_M + 3.0 * scatter_m;
    let surveyed_m = ring.get(|node| node.position_m);
    for reach in REACHES.into_iter().filter(|reach| 16 * reach <= surveyed_m.len()) {
        let smooth_m = unshrunk_blur(&ring.get(|node| node.position_m), reach);
        let nearness: Vec<f64> = triples(&smooth_m)
            .zip(&surveyed_m)
            .map(|([before_m, own_m, after_m], &surveyed_m)| {
                let forward = (after_m - before_m).normalize_or_zero();
                let aside_m = forward.perp_dot(own_m - surveyed_m).abs();
                if aside_m <= tolerance_m { 1.0 } else { 0.0 }
            })
            .collect();
        let weights = blurred(&eroded(&nearness, 2 * reach), reach);
        for ((node, smooth_m), weight) in ring.nodes.iter_mut().zip(smooth_m).zip(weights) {
            node.position_m += (smooth_m - node.position_m) * weight;
        }
    }
}

/// Smooths the whole plan very lightly, since biarcs overshoot where curvature jumps from one node to the next.
pub(super) fn polish(ring: &mut Ring) {
    ring.set(unshrunk_blur(&ring.get(|node| node.position_m), 1), |node| {
        &mut node.position_m
    });
}

/// Tukey's twicing: adds back the blur of what a blur lost, so that corners keep their radius.
fn unshrunk_blur(points_m: &[DVec2], reach: usize) -> Vec<DVec2> {
    let once_m = blurred(points_m, reach);
    once_m
        .iter()
        .zip(blurred(&once_m, reach))
        .map(|(&once_m, twice_m)| 2.0 * once_m - twice_m)
        .collect()
}

/// Moves the line to the middle of the road, where a file has unequal half-widths.
pub(super) fn centre(ring: &mut Ring, notes: &mut Vec<String>) {
    let furthest_m = ring
        .nodes
        .iter()
        .map(|node| node.middle_left_m.abs())
        .fold(0.0, f64::max);
    if furthest_m < 0.01 {
        return;
    }
    // A move past the centre of a corner would tie a loop.
    let lefts_m: Vec<f64> = triples(&ring.nodes)
        .map(|three| {
            let left_m = three[1].middle_left_m;
            left_m / (1.5 * left_m * turn_rad(three) / STEP_M).max(1.0)
        })
        .collect();
    let normals = ring.normals();
    for ((node, normal), left_m) in ring.nodes.iter_mut().zip(normals).zip(blurred(&lefts_m, SECTION_REACH)) {
        node.position_m += normal * left_m;
    }
    smooth_plan(ring, 0.0);
    if furthest_m >= 0.1 {
        notes.push(format!(
            "Moved the centre line by up to {furthest_m:.1} m, to the middle of the road."
        ));
    }
}

/// Evens out widths and banks, and smooths heights until no crest would throw a car.
pub(super) fn smooth_sections(ring: &mut Ring) {
    ring.set(blurred(&ring.get(|node| node.width_m), SECTION_REACH), |node| {
        &mut node.width_m
    });
    ring.set(blurred(&ring.get(|node| node.bank_deg), SECTION_REACH), |node| {
        &mut node.bank_deg
    });
    let start_m = ring.nodes[0].height_m;
    let surveyed_m = ring.get(|node| node.height_m - start_m);
    let mut heights_m = Vec::new();
    for reach in HEIGHT_REACHES {
        heights_m = blurred(&surveyed_m, reach);
        let is_gentle = |[before, own, after]: [f64; 3]| {
            (before - 2.0 * own + after).abs() <= VERTICAL_CURVATURE_PER_M * STEP_M * STEP_M
        };
        if triples(&heights_m).all(is_gentle) {
            break;
        }
    }
    ring.set(heights_m, |node| &mut node.height_m);
}
