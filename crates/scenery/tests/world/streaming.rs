//! Tiles as they come and go round a moving viewer.

use std::collections::HashSet;

use glam::{DVec2, DVec3};
use hairpin_scenery::{Detail, Land};
use hairpin_track::{Road, Segment, plan_of};
use proptest::prelude::*;

use crate::fixture::*;

/// Every edge in sight must be shared, bit for bit, by exactly one triangle on either side.
fn assert_watertight(tiles: &Tiles, viewer_m: DVec3) {
    let triangles_m = || tiles.values().flat_map(|tile| triangles_m(&tile.ground));
    let edges_m = || triangles_m().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    let key = |edge_m: [DVec3; 2]| edge_m.map(|end_m| (end_m + 0.0).to_array().map(f64::to_bits));
    let edges: HashSet<_> = edges_m().map(key).collect();
    assert!(!edges.is_empty());
    assert!(edges.len() == edges_m().count(), "triangles overlap");
    for [from_m, to_m] in edges_m().filter(|edge_m| plan_of(edge_m[0] - viewer_m).length() < 280.0) {
        assert!(
            edges.contains(&key([to_m, from_m])),
            "a crack runs from {from_m} to {to_m}"
        );
    }
}

/// Calls `build_next` until it is done, and checks that each call does a little, but not nothing.
fn show_in_steps(land: &mut Land, viewer_m: DVec3, tiles: &mut Tiles) {
    while let Some(changes) = land.build_next(viewer_m) {
        assert!(changes.built.len() <= 1);
        assert!(!changes.built.is_empty() || !changes.dropped.is_empty());
        show(changes, tiles);
    }
}

fn assert_same_tiles(these: &Tiles, those: &Tiles) {
    assert!(!these.is_empty());
    assert!(these.keys().eq(those.keys()));
    for (this, that) in these.values().zip(those.values()) {
        assert!(this.ground == that.ground, "the ground of {:?} differs", this.id);
        assert!(this.props == that.props, "the props of {:?} differ", this.id);
    }
}

proptest! {
    #![proptest_config(seeded(5, 1))]

    #[test]
    fn there_is_never_a_crack_as_road_is_laid(roads in prop::array::uniform3(extreme_roads()), seed: u64) {
        for (detail, road) in DETAILS.into_iter().zip(roads) {
            let mut land = Land::new(seed, detail);
            let mut tiles = Tiles::new();
            for span in road.spans() {
                land.add_span(span);
                let viewer_m = road.frame(span.end_m() - 250.0).centre_m;
                show(land.update(viewer_m), &mut tiles);
                if detail == Detail::Low || span.index() == road.last().index() {
                    assert_watertight(&tiles, viewer_m);
                }
            }
        }
    }

    #[test]
    fn steps_give_the_same_tiles_as_updates_while_road_is_laid(road in extreme_roads(), seed: u64) {
        let mut updated = Land::new(seed, Detail::Low);
        let mut stepped = Land::new(seed, Detail::Low);
        let mut updated_tiles = Tiles::new();
        let mut stepped_tiles = Tiles::new();
        for span in road.spans() {
            updated.add_span(span);
            stepped.add_span(span);
            let viewer_m = span.frame(span.start_m()).centre_m;
            show(updated.update(viewer_m), &mut updated_tiles);
            show_in_steps(&mut stepped, viewer_m, &mut stepped_tiles);
            assert_same_tiles(&stepped_tiles, &updated_tiles);
        }
    }
}

#[test]
fn steps_build_the_nearest_tile_first() {
    let viewer_m = DVec3::new(20.0, 0.0, 9.0);
    let mut land = land_beside(&Road::new(Segment::straight(100.0, 10.0, 0.0)), 1, Detail::Low);
    let mut distances_m = Vec::new();
    while let Some(changes) = land.build_next(viewer_m) {
        // A tile is a square of 64 m round its origin.
        let offset_m = plan_of(changes.built[0].ground.origin_m - viewer_m).abs();
        distances_m.push((offset_m - 32.0).max(DVec2::ZERO).length());
    }
    assert_eq!(distances_m[0], 0.0);
    assert!(distances_m.len() > 50);
    assert!(distances_m.is_sorted(), "{distances_m:?}");
}

#[test]
fn a_viewer_who_leaves_before_the_steps_are_done_is_told_to_drop_only_what_was_built() {
    let mut land = land_beside(&Road::new(Segment::straight(900.0, 10.0, 0.0)), 1, Detail::Low);
    let first = land.build_next(DVec3::ZERO).unwrap().built[0].id;
    assert_eq!(land.build_next(DVec3::X * 800.0).unwrap().dropped, [first]);
    assert_eq!(land.build_next(DVec3::ZERO).unwrap().built[0].id, first);
}

#[test]
fn a_new_span_rebuilds_only_the_tiles_near_it() {
    let mut road = Road::new(Segment::straight(100.0, 10.0, 0.0));
    let mut land = land_beside(&road, 1, Detail::Low);
    let first: Vec<_> = land.update(DVec3::ZERO).built.iter().map(|tile| tile.id).collect();
    assert!(land.update(DVec3::ZERO).built.is_empty());
    land.add_span(road.push(Segment::straight(40.0, 10.0, 5.0)));
    let changes = land.update(DVec3::ZERO);
    assert!(changes.dropped.is_empty());
    assert!(!changes.built.is_empty());
    for tile in changes.built {
        assert!(first.contains(&tile.id));
        assert!(tile.ground.origin_m.distance(DVec3::X * 120.0) < 160.0);
    }
}

#[test]
fn the_same_seed_gives_the_same_land_and_another_does_not() {
    let props = |seed| {
        let tiles = land_beside(&extreme_road(0), seed, Detail::Low)
            .update(DVec3::ZERO)
            .built;
        tiles
            .into_iter()
            .map(|tile| (tile.ground, tile.props))
            .collect::<Vec<_>>()
    };
    assert!(props(1) == props(1));
    assert!(props(1) != props(2));
}

#[test]
fn there_is_no_land_before_there_is_a_road() {
    assert!(Land::new(1, Detail::Low).update(DVec3::ZERO).built.is_empty());
    assert!(Land::new(1, Detail::Low).build_next(DVec3::ZERO).is_none());
}

#[test]
fn every_landscape_keeps_to_the_budget() {
    let road = Road::new(Segment::straight(600.0, 10.0, 0.0));
    for (detail, budget) in DETAILS.into_iter().zip([45_000, 160_000, 350_000]) {
        for seed in SEEDS {
            let tiles = land_beside(&road, seed, detail).update(DVec3::X * 230.0).built;
            let count: usize = tiles
                .iter()
                .map(|tile| triangles_m(&tile.ground).chain(triangles_m(&tile.props)).count())
                .sum();
            assert!(
                (budget / 3..budget).contains(&count),
                "{count} triangles at {detail:?} with seed {seed}"
            );
        }
    }
}
