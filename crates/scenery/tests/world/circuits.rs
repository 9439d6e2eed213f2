//! Scenery and land round closed roads.

use glam::DVec3;
use hairpin_scenery::{Detail, Land, Placed, circuit_scenery, circuit_scenery_parts};
use hairpin_track::{Circuit, Frame, Road, Side, Stretch, WALL_HEIGHT_M, plan_of};

use crate::fixture::*;
use crate::laps::{figure_of_eight, paperclip};

/// The height above the road that must stay clear, even below a deck or a gantry.
const HEADROOM_M: f64 = 4.5;

fn tiles_round(road: &Road, seed: u64, detail: Detail) -> Tiles {
    let mut land = Land::around_circuit(seed, detail, road);
    let mut tiles = Tiles::new();
    for frame in frames(road, 100.0) {
        tiles.extend(
            land.update(frame.centre_m)
                .built
                .into_iter()
                .map(|tile| (tile.id, tile)),
        );
    }
    tiles
}

/// Points all over the asphalt, short of the barriers, which lean over it on a bank.
fn asphalt_m(road: &Road) -> impl Iterator<Item = DVec3> {
    let frames = (0..(road.last().end_m() / 0.7) as u32).map(|step| road.frame(0.013 + 0.7 * f64::from(step)));
    frames.flat_map(|frame| {
        let reach_m = 0.5 * frame.width_m - 0.15 - WALL_HEIGHT_M * frame.bank_rad.tan().abs();
        (-6..=6).map(move |step| frame.point(reach_m * f64::from(step) / 6.0, 0.0))
    })
}

/// Upright faces are missed by a plumb line, so this looks at points along the edges of every triangle.
fn assert_nothing_stands_on(road: &Road, pieces: &[Placed]) {
    let stations: Vec<Frame> = frames(road, 8.0).collect();
    let edges_m = pieces
        .iter()
        .flat_map(triangles_m)
        .flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]);
    let upright_m = edges_m.filter(|(from_m, to_m)| (from_m.y - to_m.y).abs() > 1.0);
    for point_m in upright_m.flat_map(|(from_m, to_m)| [0.0, 0.25, 0.5, 0.75].map(|share| from_m.lerp(to_m, share))) {
        for station in stations
            .iter()
            .filter(|station| plan_of(station.centre_m - point_m).length() < 10.0)
        {
            let place = road.locate(point_m, station.distance_m);
            let is_over = place.lateral_m.abs() < 0.5 * place.frame.width_m - 0.15;
            assert!(
                !is_over || !(0.1..HEADROOM_M).contains(&place.height_m),
                "an obstacle at {point_m}"
            );
        }
    }
}

fn assert_road_is_clear(circuit: &Circuit, seed: u64, detail: Detail) {
    let road = circuit.road();
    let pieces = circuit_scenery(&road);
    let tiles = tiles_round(&road, seed, detail);
    let scenery = PlumbLine::new(&pieces);
    let ground = PlumbLine::new(tiles.values().map(|tile| &tile.ground));
    let props = PlumbLine::new(tiles.values().map(|tile| &tile.props));
    for point_m in asphalt_m(&road) {
        assert!(
            scenery.rises_m(point_m).any(|rise_m| rise_m.abs() < 0.05),
            "a hole at {point_m}"
        );
        let cover_m = scenery
            .rises_m(point_m)
            .find(|rise_m| (0.06..HEADROOM_M).contains(rise_m));
        assert_eq!(cover_m, None, "scenery covers the road at {point_m}");
        let rise_m = ground.rise_m(point_m);
        assert!(rise_m < -0.03, "the ground is {rise_m} m above the road at {point_m}");
        assert_eq!(
            props.rises_m(point_m).next(),
            None,
            "a prop is over the road at {point_m}"
        );
    }
    assert_nothing_stands_on(&road, &pieces);
}

#[test]
fn nothing_covers_either_road_of_a_figure_of_eight() {
    for (seed, detail) in SEEDS.into_iter().zip(DETAILS) {
        assert_road_is_clear(&figure_of_eight(1.0, 1.0), seed, detail);
    }
    assert_road_is_clear(&figure_of_eight(0.3, 1.0), SEEDS[3], Detail::Medium);
}

#[test]
fn parts_that_are_built_one_by_one_are_small_and_make_the_whole_scenery() {
    let road = figure_of_eight(1.0, 1.0).road();
    let whole = circuit_scenery(&road);
    let mut parts = circuit_scenery_parts(road);
    let mut built = vec![parts.next().unwrap()];
    // The rest can be built later, and elsewhere.
    built.extend(
        std::thread::spawn(move || parts.collect::<Vec<Placed>>())
            .join()
            .unwrap(),
    );
    assert!(built == whole);
    assert!(built.len() > 15);
    assert!(
        built
            .iter()
            .all(|part| (1..10_000).contains(&triangles_m(part).count()))
    );
}

#[test]
fn the_start_may_be_on_a_bridge_or_under_one() {
    for start_rad in [0.0, 0.02, -0.02] {
        assert_road_is_clear(&figure_of_eight(0.7, start_rad), 0, Detail::Low);
    }
}

#[test]
fn legs_two_metres_apart_leave_each_other_clear_at_any_height() {
    for (gradient_deg, seed) in [0.0, 0.5, 2.0, 6.0].into_iter().zip(SEEDS) {
        assert_road_is_clear(&paperclip(7.0, gradient_deg), seed, Detail::Medium);
    }
}

#[test]
fn a_bridge_has_an_underside_and_piers_that_reach_the_ground() {
    let road = figure_of_eight(1.0, 1.0).road();
    let stations: Vec<DVec3> = frames(&road, 1.0).map(|frame| frame.centre_m).collect();
    let is_under = |low_m: &DVec3| {
        stations
            .iter()
            .any(|high_m| high_m.y > low_m.y + 5.0 && plan_of(high_m - low_m).length() < 1.0)
    };
    let crossing_m = stations.iter().copied().find(is_under).unwrap();
    let near_m: Vec<Triangle> = Vec::from_iter(circuit_scenery(&road).iter().flat_map(triangles_m))
        .into_iter()
        .filter(|[a, ..]| plan_of(a - crossing_m).length() < 15.0)
        .collect();
    let faces_down = |[a, b, c]: &&Triangle| (b - a).cross(c - a).normalize().y < -0.95;
    assert!(
        near_m
            .iter()
            .filter(faces_down)
            .any(|[a, ..]| a.y > crossing_m.y + HEADROOM_M)
    );

    let tiles = tiles_round(&road, 0, Detail::Low);
    let ground = PlumbLine::new(tiles.values().map(|tile| &tile.ground));
    let is_pier = |[a, b, c]: &&Triangle| c.y > a.y + 5.0 && plan_of(b - a).length() < 1.0;
    let feet_m: Vec<DVec3> = near_m.iter().filter(is_pier).map(|[a, ..]| *a).collect();
    assert!(feet_m.len() >= 4 * 4, "{}", feet_m.len());
    assert!(feet_m.iter().all(|&foot_m| ground.rise_m(foot_m) > 0.0));
}

#[test]
fn the_inner_edge_of_a_corner_tighter_than_the_half_width_does_not_fold() {
    let side = [
        Stretch::flat(80.0, 0.0, 12.0),
        Stretch::flat(std::f64::consts::TAU, 0.25, 12.0),
    ];
    let road = Circuit::new(side.repeat(4)).unwrap().road();
    let level = |[a, b, c]: &Triangle| [a, b, c].iter().all(|corner_m| corner_m.y.abs() < 1e-4);
    let paved_m: Vec<Triangle> = circuit_scenery(&road)
        .iter()
        .flat_map(triangles_m)
        .filter(level)
        .collect();
    assert!(paved_m.len() > 1000);
    assert!(paved_m.iter().all(|[a, b, c]| (b - a).cross(c - a).y > -1e-4));
}

#[test]
fn barriers_and_dashes_carry_on_over_the_start_line() {
    let mut stretches = Vec::from(paperclip(40.0, 0.0));
    stretches.rotate_left(2);
    let road = Circuit::new(stretches).unwrap().road();
    let pieces = circuit_scenery(&road);
    assert_nothing_stands_on(&road, &pieces);
    let scenery = PlumbLine::new(&pieces);
    for (step, side) in (-40..40).flat_map(|step| Side::BOTH.map(|side| (step, side))) {
        let rail_m = road.frame(0.1 * f64::from(step) + 0.01).beside(side, 0.04, 0.0);
        assert!(
            scenery.rises_m(rail_m).any(|rise_m| (0.8..0.9).contains(&rise_m)),
            "no rail at {rail_m}"
        );
    }

    let painted = pieces
        .iter()
        .flat_map(|piece| triangles_m(piece).zip(piece.mesh.paints.iter().step_by(3)));
    let on_centre_line = |at_m: &DVec3| at_m.x.abs() < 30.0 && at_m.z.abs() < 0.1 && at_m.y.abs() < 1e-4;
    let dashes = painted.filter(|(corners_m, paint)| paint[0] > 0.8 && corners_m.iter().all(on_centre_line));
    let mut starts_m: Vec<f64> = dashes.map(|([a, b, c], _)| a.x.min(b.x).min(c.x)).collect();
    starts_m.sort_by(f64::total_cmp);
    starts_m.dedup_by(|next_m, kept_m| *next_m - *kept_m < 3.0);
    let gaps_m: Vec<f64> = starts_m.windows(2).map(|pair_m| pair_m[1] - pair_m[0]).collect();
    assert!(gaps_m.len() >= 5, "{gaps_m:?}");
    assert!(
        gaps_m.iter().all(|gap_m| (gap_m - gaps_m[0]).abs() < 0.01),
        "{gaps_m:?}"
    );
}

#[test]
fn land_remembers_the_start_of_a_long_lap() {
    let half = [
        Stretch::flat(3000.0, 0.0, 12.0),
        Stretch::flat(std::f64::consts::PI * 50.0, 0.02, 12.0),
    ];
    let road = Circuit::new(half.repeat(2)).unwrap().road();
    let mut land = Land::around_circuit(0, Detail::Low, &road);
    let mut ground_at = |distance_m| {
        Vec::from_iter(
            land.update(road.frame(distance_m).centre_m)
                .built
                .into_iter()
                .map(|tile| tile.ground),
        )
    };
    let first_lap = ground_at(0.0);
    ground_at(3000.0);
    assert!(ground_at(0.0) == first_lap);
}
