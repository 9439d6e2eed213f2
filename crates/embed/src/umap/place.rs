//! Placing a new item among its fitted neighbours, with no random draws.

use glam::Vec2;

use super::graph::memberships;
use super::kernel::{attraction, strain};
use crate::table::Neighbour;

const ITERATIONS: usize = 20;

/// The point of least strain on the edges to the neighbours, by iteratively reweighted means. It starts from the best
/// of their own points, since their plain mean may fall in the gap between two clusters.
pub(super) fn among(neighbours: &[Neighbour], points: &[[f32; 2]]) -> Vec2 {
    let Some(nearest) = neighbours.first() else {
        return Vec2::ZERO;
    };
    if nearest.distance_squared == 0.0 {
        return points[nearest.index].into();
    }
    // The inverse square makes an item's place approach a fitted item's point as it comes to resemble that item.
    let anchor = |(other, membership): (&Neighbour, f32)| {
        (
            Vec2::from(points[other.index]),
            membership * (nearest.distance_squared / other.distance_squared),
        )
    };
    let anchors: Vec<(Vec2, f32)> = neighbours.iter().zip(memberships(neighbours)).map(anchor).collect();
    let strain_at = |at: Vec2| {
        anchors
            .iter()
            .map(|(point, weight)| weight * strain(at.distance_squared(*point)))
            .sum::<f32>()
    };
    let best = anchors
        .iter()
        .map(|(point, _)| (*point, strain_at(*point)))
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let mut at = best.map_or(Vec2::ZERO, |(point, _)| point);
    for _ in 0..ITERATIONS {
        let mut sum = Vec2::ZERO;
        let mut total = 0.0;
        for (point, weight) in &anchors {
            let pull = weight * attraction(at.distance_squared(*point));
            sum += (point - at) * pull;
            total += pull;
        }
        if total > 0.0 {
            at += sum / total;
        }
    }
    at
}
