//! Mends the joints that a mapper has just missed, so that ways which should meet share a point exactly.

use std::collections::HashMap;

use glam::{DVec2, I64Vec2};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::import::curve::{direction_at, length_m};
use crate::import::decode::Way;

/// The widest miss that is mended.
pub(super) const REACH_M: f64 = 20.0;
const SAME_PLACE_M: f64 = 0.02;
/// So many of the nearest points are tried for an end.
const MAX_POINTS_TRIED: usize = 64;

/// What the points at one place have in common.
pub(super) fn place_key(position_m: DVec2) -> I64Vec2 {
    (position_m / SAME_PLACE_M).round().as_i64vec2()
}

/// Leads each end that meets nothing to the nearest other such end, or else to the nearest point of another way.
pub(super) fn join_loose_ends(ways: &mut [Way]) {
    let mut visits: HashMap<I64Vec2, usize> = HashMap::new();
    // Each point, with the index of its way and whether it is an end.
    let mut points: Vec<GeomWithData<[f64; 2], (usize, bool)>> = Vec::new();
    for (index, way) in ways.iter_mut().enumerate() {
        way.nodes.dedup_by_key(|node| place_key(node.position_m));
        for (rank, node) in way
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.position_m.length() < 1e12)
        {
            *visits.entry(place_key(node.position_m)).or_default() += 1;
            points.push(GeomWithData::new(
                node.position_m.into(),
                (index, rank == 0 || rank + 1 == way.nodes.len()),
            ));
        }
    }
    let points = RTree::bulk_load(points);
    for (index, way) in ways.iter_mut().enumerate().filter(|(_, way)| way.nodes.len() >= 2) {
        let may_close = length_m(&way.nodes) > 4.0 * REACH_M;
        // Each pass mends the last end, and then turns the way round.
        for _ in 0..2 {
            let end = way.nodes[way.nodes.len() - 1];
            let is_loose = |position_m: DVec2| visits.get(&place_key(position_m)) == Some(&1);
            if is_loose(end.position_m) {
                let near = points
                    .nearest_neighbor_iter(end.position_m.into())
                    .take(MAX_POINTS_TRIED);
                let near = near.map(|point| (DVec2::from(*point.geom()), point.data));
                let near: Vec<(DVec2, (usize, bool))> = near
                    .take_while(|(at_m, _)| at_m.distance(end.position_m) <= REACH_M)
                    // An end that was moved has left its place.
                    .filter(|(at_m, _)| *at_m != end.position_m && visits.get(&place_key(*at_m)) != Some(&0))
                    .collect();
                let loose_end = near
                    .iter()
                    .find(|(at_m, (own, is_end))| *is_end && is_loose(*at_m) && (*own != index || may_close));
                if let Some(&(target_m, _)) = loose_end.or(near.iter().find(|(_, (own, _))| *own != index)) {
                    let onward = direction_at(&way.nodes, way.nodes.len() - 1, 1);
                    let is_ahead = onward.dot((target_m - end.position_m).normalize_or_zero()) > 0.7;
                    if !is_ahead {
                        way.nodes.pop();
                    }
                    visits.insert(place_key(end.position_m), if is_ahead { 2 } else { 0 });
                    *visits.entry(place_key(target_m)).or_default() += 1;
                    way.nodes.push(crate::ring::Node {
                        position_m: target_m,
                        ..end
                    });
                }
            }
            way.nodes.reverse();
        }
    }
}
