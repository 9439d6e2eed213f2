//! Tiles as they come and go round a moving viewer.

use std::collections::HashSet;

use glam::DVec3;
use hairpin_scenery::{Detail, Land};
use hairpin_track::{Road, Segment, plan_of};

use crate::fixture::*;

/// Every edge in sight must be shared, bit for bit, by exactly one triangle on either side.
fn assert_watertight(tiles: &Tiles, viewer_m: DVec3) {
    let triangles_m = || tiles.values().flat_map(|tile| triangles_m(&tile.ground));
    let edges_m = || triangles_m().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    let key = |edge_m: [DVec3; 2]| edge_m.map(|end_m| (end_m + 0.0).to_array().map(f64::to_bits));
    let edges: HashSet<_> = edges_m().map(key).collect();
    assert!(!edges.is_empty() && edges.len() == edges_m().count(), "triangles overlap");
    for [from_m, to_m] in edges_m().filter(|edge_m| plan_of(edge_m[0] - viewer_m).length() < 280.0) {
        assert!(edges.contains(&key([to_m, from_m])), "a crack runs from {from_m} to {to_m}");
    }
}

#[test]
fn there_is_never_a_crack_as_road_is_laid() {
    for (detail, seed) in DETAILS.into_iter().zip(5..) {
        let (road, mut land, mut tiles) = (extreme_road(seed), Land::new(seed, detail), Tiles::new());
        for span in road.spans() {
            land.add_span(span);
            let viewer_m = road.frame(span.end_m() - 250.0).centre_m;
            show(&mut land, viewer_m, &mut tiles);
            if detail == Detail::Low || span.index() == road.last().index() {
                assert_watertight(&tiles, viewer_m);
            }
        }
    }
}

#[test]
fn a_new_span_rebuilds_only_the_tiles_near_it() {
    let mut road = Road::new(Segment::straight(100.0, 10.0, 0.0));
    let mut land = land_beside(&road, 1, Detail::Low);
    let first: Vec<_> = land.update(DVec3::ZERO).built.iter().map(|tile| tile.id).collect();
    assert!(land.update(DVec3::ZERO).built.is_empty());
    land.add_span(road.push(Segment::straight(40.0, 10.0, 5.0)));
    let changes = land.update(DVec3::ZERO);
    assert!(changes.dropped.is_empty() && !changes.built.is_empty());
    for tile in changes.built {
        assert!(first.contains(&tile.id) && tile.ground.origin_m.distance(DVec3::X * 120.0) < 160.0);
    }
}

#[test]
fn the_same_seed_gives_the_same_land_and_another_does_not() {
    let props = |seed| {
        let tiles = land_beside(&extreme_road(0), seed, Detail::Low).update(DVec3::ZERO).built;
        tiles.into_iter().map(|tile| (tile.ground, tile.props)).collect::<Vec<_>>()
    };
    assert!(props(1) == props(1) && props(1) != props(2));
}

#[test]
fn there_is_no_land_before_there_is_a_road() {
    assert!(Land::new(1, Detail::Low).update(DVec3::ZERO).built.is_empty());
}

#[test]
fn every_landscape_keeps_to_the_budget() {
    let road = Road::new(Segment::straight(600.0, 10.0, 0.0));
    for (detail, budget) in DETAILS.into_iter().zip([45_000, 160_000, 350_000]) {
        for seed in SEEDS {
            let tiles = land_beside(&road, seed, detail).update(DVec3::X * 230.0).built;
            let count: usize =
                tiles.iter().map(|tile| triangles_m(&tile.ground).chain(triangles_m(&tile.props)).count()).sum();
            assert!((budget / 3..budget).contains(&count), "{count} triangles at {detail:?} with seed {seed}");
        }
    }
}
