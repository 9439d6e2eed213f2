//! The drawn road against the exact one, over random roads at the limits of the rules.

use glam::{DVec3, Vec3};
use hairpin_scenery::{Paint, Placed, SHOULDER_EDGE_M, roadway};
use hairpin_track::{Road, Segment, Side, Span, WALL_HEIGHT_M, plan_of};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const WIDTHS_M: &[f64] = &[4.5, 10.0, 18.0];
const GRADIENTS_DEG: &[f64] = &[-8.0, 0.0, 8.0];

fn extreme_straight() -> impl Strategy<Value = Segment> {
    (13.0..120.0, select(WIDTHS_M), select(GRADIENTS_DEG))
        .prop_map(|(length_m, width_m, gradient_deg)| Segment::straight(length_m, width_m, gradient_deg))
}

prop_compose! {
    fn extreme_curve()(
        turn in select(&Side::BOTH[..]),
        radius_m in select(&[13.0, 23.0, 61.0, 200.0][..]),
        angle_deg in select(&[10.0, 75.0, 170.0][..]),
        width_m in select(WIDTHS_M),
        gradient_deg in select(GRADIENTS_DEG),
        camber_deg in select(&[-15.0, 0.0, 15.0][..]),
    ) -> Segment {
        Segment::curve(turn, radius_m, angle_deg, width_m, gradient_deg, camber_deg)
    }
}

fn extreme_road() -> impl Strategy<Value = Road> {
    let segment = prop_oneof![1 => extreme_straight(), 2 => extreme_curve()];
    prop::collection::vec(segment, 6).prop_map(|segments| {
        let mut road = Road::new(Segment::straight(40.0, 10.0, 0.0));
        for segment in segments {
            road.push(segment);
        }
        road
    })
}

fn triangles_m(placed: &Placed) -> impl Iterator<Item = ([DVec3; 3], Paint)> {
    let world_m = |position_m| placed.origin_m + Vec3::from(position_m).as_dvec3();
    let (corners_m, _) = placed.mesh.positions_m.as_chunks::<3>();
    corners_m
        .iter()
        .zip(placed.mesh.paints.iter().step_by(3))
        .map(move |(at_m, &paint)| (at_m.map(world_m), Paint(paint)))
}

fn centre_m([a, b, c]: [DVec3; 3]) -> DVec3 {
    (a + b + c) / 3.0
}

fn normal([a, b, c]: [DVec3; 3]) -> DVec3 {
    (b - a).cross(c - a).normalize()
}

/// The distance along a span that is nearest a point, to within a few metres.
fn near_m(span: &Span, point_m: DVec3) -> f64 {
    let gap_m2 = |distance_m: &f64| plan_of(span.frame(*distance_m).centre_m - point_m).length_squared();
    let samples_m = (0..=16).map(|step| span.start_m() + (span.end_m() - span.start_m()) * f64::from(step) / 16.0);
    samples_m.min_by(|a, b| gap_m2(a).total_cmp(&gap_m2(b))).unwrap()
}

/// The nearest triangle that faces a ray, as a renderer that culls back faces would see it.
fn first_hit(placed: &Placed, from_m: DVec3, direction: DVec3) -> Option<(f64, Paint)> {
    let hit = |([a, b, c], paint): ([DVec3; 3], Paint)| {
        let normal = (b - a).cross(c - a);
        let range_m = normal.dot(a - from_m) / normal.dot(direction);
        let point_m = from_m + direction * range_m;
        let within = [(a, b), (b, c), (c, a)]
            .iter()
            .all(|&(p, q)| (q - p).cross(point_m - p).dot(normal) >= 0.0);
        (normal.dot(direction) < 0.0 && range_m > 0.0 && within).then_some((range_m, paint))
    };
    triangles_m(placed).filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn asphalt_lies_on_the_surface_and_faces_up(road in extreme_road()) {
        for span in road.spans() {
            let placed = roadway(span);
            let asphalt: Vec<_> =
                triangles_m(&placed).filter(|(_, paint)| paint.0[3] == Paint::asphalt(0).0[3]).collect();
            assert!(!asphalt.is_empty());
            for (corners_m, _) in asphalt {
                let point_m = centre_m(corners_m);
                let surface = road.surface(point_m, near_m(span, point_m), 0.0).expect("asphalt is on the road");
                assert!(surface.point_m.distance(point_m) < 0.025, "{point_m} is off {surface:?}");
                assert!(surface.normal.dot(normal(corners_m)) > 0.99, "{corners_m:?} is tilted from {surface:?}");
            }
        }
    }

    #[test]
    fn barriers_stand_at_the_edge_and_are_seen_from_both_sides(road in extreme_road()) {
        for span in road.spans() {
            let placed = roadway(span);
            for (share, side) in [0.13, 0.52, 0.97].into_iter().flat_map(|share| Side::BOTH.map(|side| (share, side))) {
                let frame = span.frame(span.start_m() + share * (span.end_m() - span.start_m()));
                let outward = frame.left * side.sign();
                let range_m = |outward_m, height_m, direction| {
                    let hit = first_hit(&placed, frame.beside(side, outward_m, height_m), direction);
                    hit.map_or(f64::INFINITY, |(range_m, _)| range_m)
                };
                for height_m in [0.1, WALL_HEIGHT_M - 0.05] {
                    assert!((range_m(-1.0, height_m, outward) - 1.0).abs() < 0.05, "{frame:?}");
                    assert!(range_m(1.0, height_m, -outward) < 1.0, "{frame:?}");
                }
                assert!((range_m(0.05, WALL_HEIGHT_M + 1.0, -frame.up) - 1.0).abs() < 0.02, "{frame:?}");
            }
        }
    }

    #[test]
    fn neighbouring_spans_share_their_ground_vertices(road in extreme_road()) {
        for (before, after) in road.spans().zip(road.spans().skip(1)) {
            let joint = after.frame(after.start_m());
            let on_joint = |point_m: &DVec3| {
                let offset_m = *point_m - joint.centre_m;
                let in_plane = plan_of(offset_m).perp_dot(plan_of(joint.left)).abs() < 1e-3;
                in_plane && offset_m.length() < 0.5 * joint.width_m + 6.0 && offset_m.dot(joint.up) < 1e-3
            };
            let [ends_m, starts_m] = [before, after].map(|span| {
                triangles_m(&roadway(span)).flat_map(|(at_m, _)| at_m).filter(on_joint).collect::<Vec<_>>()
            });
            assert!(ends_m.len() >= 18);
            for (these_m, those_m) in [(&ends_m, &starts_m), (&starts_m, &ends_m)] {
                for point_m in these_m {
                    assert!(
                        those_m.iter().any(|other_m| other_m.distance(*point_m) < 2e-4),
                        "{point_m} has no partner"
                    );
                }
            }
        }
    }

    #[test]
    fn extreme_spans_have_finite_points_and_unit_normals(road in extreme_road()) {
        for mesh in road.spans().map(|span| roadway(span).mesh) {
            assert!(mesh.positions_m.iter().all(|&at_m| Vec3::from(at_m).is_finite()));
            assert!(mesh.normals.iter().all(|&normal| Vec3::from(normal).is_normalized()));
        }
    }
}

#[test]
fn dashes_go_by_distance_along_the_road() {
    let mut road = Road::new(Segment::straight(19.3, 8.0, 0.0));
    road.push(Segment::curve(Side::Left, 20.0, 70.0, 8.0, 0.0, 0.0));
    road.push(Segment::straight(30.0, 8.0, 0.0));
    for distance_m in (0..75).map(|metre| f64::from(metre) + 0.6) {
        let placed = roadway(road.span_at(distance_m));
        let (_, paint) = first_hit(&placed, road.frame(distance_m).point(0.0, 1.0), DVec3::NEG_Y).unwrap();
        assert_eq!(paint.0[0] > 0.5, distance_m % 9.0 < 3.0, "at {distance_m} m");
    }
}

#[test]
fn the_skirt_does_not_fold_inside_a_hairpin() {
    for (turn, width_m) in [(Side::Left, 18.0), (Side::Right, 18.0), (Side::Left, 4.5)] {
        let mut road = Road::new(Segment::straight(40.0, width_m, 0.0));
        let placed = roadway(road.push(Segment::curve(turn, 13.0, 170.0, width_m, 0.0, 0.0)));
        let skirt: Vec<_> = triangles_m(&placed)
            .filter(|(at_m, _)| centre_m(*at_m).y < -0.5)
            .collect();
        assert!(!skirt.is_empty());
        assert!(skirt.iter().all(|(at_m, _)| normal(*at_m).y > 0.3));
    }
}

#[test]
fn the_shoulder_ends_where_it_says() {
    let road = Road::new(Segment::straight(40.0, 10.0, 0.0));
    let drop_m = |beyond_m: f64| {
        let from_m = road.frame(20.0).beside(Side::Right, SHOULDER_EDGE_M + beyond_m, 1.0);
        first_hit(&roadway(road.first()), from_m, DVec3::NEG_Y).unwrap().0 - 1.0
    };
    assert!(drop_m(-0.05).abs() < 1e-4);
    assert!(drop_m(0.05) > 0.02);
}

#[test]
fn only_the_first_span_is_closed_behind() {
    let mut road = Road::new(Segment::straight(40.0, 10.0, 0.0));
    road.push(Segment::straight(40.0, 10.0, 0.0));
    let range_m = |span: &Span| {
        let from_m = span.frame(span.start_m() + 14.0).point(1.0, 0.5);
        first_hit(&roadway(span), from_m, DVec3::NEG_X).map(|(range_m, _)| range_m.round())
    };
    assert_eq!(range_m(road.first()), Some(14.0));
    assert_eq!(range_m(road.last()), None);
}

#[test]
fn a_long_span_stays_lean() {
    for segment in [
        Segment::straight(250.0, 16.0, 0.0),
        Segment::curve(Side::Left, 160.0, 90.0, 16.0, 0.0, 0.0),
    ] {
        assert!(triangles_m(&roadway(Road::new(segment).first())).count() < 6200);
    }
}
