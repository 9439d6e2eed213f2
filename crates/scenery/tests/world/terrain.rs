//! How the ground and its props meet the road.

use glam::DVec3;
use hairpin_scenery::{Detail, Land, SHOULDER_EDGE_M};
use hairpin_track::{Road, Segment, Side};
use proptest::prelude::*;

use crate::fixture::*;

/// The deepest step that is allowed from the shoulder down to the ground. The skirt that covers it is much deeper.
const MAX_STEP_DOWN_M: f64 = 0.9;

/// The tiles along a whole road. Some were first built before most of it was laid.
fn tiles_beside(road: &Road, seed: u64, detail: Detail) -> Tiles {
    let mut land = Land::new(seed, detail);
    let mut tiles = Tiles::new();
    let mut look_from = |land: &mut Land, distance_m| {
        tiles.extend(
            land.update(road.frame(distance_m).centre_m)
                .built
                .into_iter()
                .map(|tile| (tile.id, tile)),
        );
    };
    for span in road.spans() {
        land.add_span(span);
        if span.index() == 2 {
            look_from(&mut land, 0.0);
        }
    }
    for span in road.spans() {
        look_from(&mut land, span.start_m());
    }
    tiles
}

/// Points all over the road and its shoulders, including the shoulder behind the start.
fn paved_m(road: &Road) -> impl Iterator<Item = DVec3> {
    let mut behind_start = road.frame(0.0);
    behind_start.centre_m -= behind_start.forward * SHOULDER_EDGE_M;
    frames(road, 0.9).chain([behind_start]).flat_map(|frame| {
        (-6..=6).map(move |step| frame.point((0.5 * frame.width_m + SHOULDER_EDGE_M) * f64::from(step) / 6.0, 0.0))
    })
}

fn assert_road_is_clear_and_supported(road: &Road, tiles: &Tiles) {
    let ground = PlumbLine::new(tiles.values().map(|tile| &tile.ground));
    let props = PlumbLine::new(tiles.values().map(|tile| &tile.props));
    for point_m in paved_m(road) {
        let rise_m = ground.rise_m(point_m);
        assert!(rise_m < -0.03, "the ground is {rise_m} m above the road at {point_m}");
        assert_eq!(
            props.rises_m(point_m).next(),
            None,
            "a prop is over the road at {point_m}"
        );
    }
    let start = road.frame(0.0);
    let behind_start_m = (-2..=2).map(|step| start.point(0.25 * start.width_m * f64::from(step), 0.0));
    let brinks_m = frames(road, 0.9).flat_map(|frame| Side::BOTH.map(|side| frame.beside(side, SHOULDER_EDGE_M, 0.0)));
    for brink_m in brinks_m.chain(behind_start_m.map(|point_m| point_m - start.forward * SHOULDER_EDGE_M)) {
        let gap_m = -ground.rise_m(brink_m);
        assert!(
            gap_m < MAX_STEP_DOWN_M,
            "the shoulder is {gap_m} m above the ground at {brink_m}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(0, 3))]

    #[test]
    fn low_detail_meets_extreme_roads(road in extreme_roads(), seed: u64) {
        assert_road_is_clear_and_supported(&road, &tiles_beside(&road, seed, Detail::Low));
    }
}

proptest! {
    #![proptest_config(seeded(1, 2))]

    #[test]
    fn medium_detail_meets_extreme_roads(road in extreme_roads(), seed: u64) {
        assert_road_is_clear_and_supported(&road, &tiles_beside(&road, seed, Detail::Medium));
    }
}

proptest! {
    #![proptest_config(seeded(2, 1))]

    #[test]
    fn high_detail_meets_extreme_roads(road in extreme_roads(), seed: u64) {
        assert_road_is_clear_and_supported(&road, &tiles_beside(&road, seed, Detail::High));
    }
}

#[test]
fn a_road_that_ends_in_the_tightest_hairpin_is_met() {
    for camber_deg in [0.0, 15.0] {
        let mut road = Road::new(Segment::straight(20.0, 18.0, -8.0));
        road.push(Segment::curve(Side::Right, 13.0, 90.0, 18.0, -8.0, 0.0));
        road.push(Segment::curve(Side::Left, 13.0, 180.0, 18.0, -8.0, camber_deg));
        assert_road_is_clear_and_supported(&road, &tiles_beside(&road, 0, Detail::Low));
    }
}

#[test]
fn a_road_that_is_joined_far_from_the_origin_is_met_too() {
    let mut road = Road::new(Segment::straight(400_000.0, 10.0, -8.0));
    for span in extreme_road(1).spans() {
        road.push(*span.segment());
    }
    road.drop_first();
    assert_road_is_clear_and_supported(&road, &tiles_beside(&road, 1, Detail::Low));
}

#[test]
fn every_detail_has_the_same_hills() {
    let road = extreme_road(4);
    let [low, high] = [Detail::Low, Detail::High].map(|detail| {
        let tiles = land_beside(&road, 4, detail).update(DVec3::ZERO).built;
        PlumbLine::new(tiles.iter().map(|tile| &tile.ground))
    });
    let line_m = || (-25..25).map(|step| DVec3::new(-90.0, 0.0, 10.0 * f64::from(step)));
    assert!(line_m().all(|point_m| (low.rise_m(point_m) - high.rise_m(point_m)).abs() < 2.0));
    assert!(line_m().any(|point_m| (low.rise_m(point_m) - low.rise_m(point_m.with_z(0.0))).abs() > 15.0));
}
