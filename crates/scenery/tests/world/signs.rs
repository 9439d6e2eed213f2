//! Chevrons, braking boards and gantries.

use glam::DVec3;
use hairpin_scenery::{Gate, Placed, corner_severity, gantry, signs};
use hairpin_track::{Road, Segment, Side};
use proptest::prelude::*;

use crate::fixture::*;

fn corner(turn: Side, radius_m: f64, angle_deg: f64) -> Segment {
    Segment::curve(turn, radius_m, angle_deg, 10.0, 0.0, 0.0)
}

fn signs_after(straight_m: f64, corner: Segment) -> (Road, Placed) {
    let mut road = Road::new(Segment::straight(straight_m, 10.0, 0.0));
    road.push(corner);
    let placed = signs(&road, road.last());
    (road, placed)
}

/// The glowing triangles whose red lies in a range: near zero for ink, and high for a board.
fn faces_m(placed: &Placed, red: std::ops::Range<f32>) -> Vec<Triangle> {
    let painted = triangles_m(placed).zip(placed.mesh.paints.iter().step_by(3));
    painted
        .filter(|(_, paint)| paint[3] == 3.0 && red.contains(&paint[0]))
        .map(|(corners_m, _)| corners_m)
        .collect()
}

#[test]
fn severity_grows_with_tightness_and_angle() {
    let corners = [
        (200.0, 90.0),
        (15.0, 10.0),
        (90.0, 60.0),
        (50.0, 60.0),
        (15.0, 60.0),
        (15.0, 170.0),
    ];
    let severities = corners.map(|(radius_m, angle_deg)| corner_severity(&corner(Side::Right, radius_m, angle_deg)));
    assert_eq!(severities, [1, 1, 2, 3, 3, 4].map(Some));
    assert_eq!(corner_severity(&Segment::straight(50.0, 10.0, 0.0)), None);
}

#[test]
fn chevrons_stand_outside_face_the_driver_and_point_into_the_turn() {
    for turn in Side::BOTH {
        let (road, placed) = signs_after(30.0, corner(turn, 150.0, 15.0));
        let arrows_m = faces_m(&placed, 0.0..0.1);
        assert!(!arrows_m.is_empty());
        for arrow_m in arrows_m.chunks(4) {
            let [a, b, c] = arrow_m[0];
            assert!((b - a).cross(c - a).normalize().x < -0.9);
            let inward_m = |point_m: &&DVec3| turn.sign() * road.locate(**point_m, 40.0).lateral_m;
            let corners_m = || arrow_m.iter().flatten();
            let tip_m = corners_m().max_by(|a, b| inward_m(a).total_cmp(&inward_m(b))).unwrap();
            let middle_m = corners_m().map(|corner_m| corner_m.y).sum::<f64>() / 12.0;
            assert!(inward_m(&tip_m) < -5.0);
            assert!((tip_m.y - middle_m).abs() < 0.1);
        }
    }
}

#[test]
fn braking_boards_stand_at_their_distances_where_the_straight_has_room() {
    let distances_m = |straight_m, corner| {
        let (road, placed) = signs_after(straight_m, corner);
        let before_m = faces_m(&placed, 0.5..1.1)
            .into_iter()
            .map(|[a, _, _]| (road.last().entry_m() - a.x).round() as i32);
        let mut before_m: Vec<_> = before_m.filter(|&before_m| before_m > 10).collect();
        before_m.dedup();
        before_m
    };
    assert_eq!(distances_m(200.0, corner(Side::Left, 15.0, 90.0)), [50, 100, 150]);
    assert_eq!(distances_m(70.0, corner(Side::Left, 15.0, 90.0)), [50]);
    assert!(distances_m(200.0, corner(Side::Left, 200.0, 40.0)).is_empty());
}

proptest! {
    #![proptest_config(seeded(0, 6))]

    #[test]
    fn no_sign_hangs_over_the_road(road in extreme_roads()) {
        let placed: Vec<_> = road.spans().map(|span| signs(&road, span)).collect();
        let plumb = PlumbLine::new(&placed);
        for frame in frames(&road, 0.1) {
            for side in Side::BOTH {
                assert_eq!(plumb.rises_m(frame.beside(side, 0.0, 0.0)).next(), None, "{frame:?}");
            }
        }
    }
}

#[test]
fn a_gantry_leaves_headroom_over_a_line_on_the_road() {
    let road = extreme_road(3);
    for (frame, gate) in frames(&road, 20.0).zip([Gate::Start, Gate::Checkpoint, Gate::Finish].into_iter().cycle()) {
        let placed = gantry(&frame, gate);
        let heights_m = |is_wanted: fn(f64) -> bool| {
            let offsets_m = triangles_m(&placed).flatten().map(|corner_m| corner_m - frame.centre_m);
            let across = frame.left.with_y(0.0) / frame.left.with_y(0.0).length_squared();
            let offsets_m = offsets_m.filter(|offset_m| is_wanted(offset_m.dot(across).abs() - 0.5 * frame.width_m));
            offsets_m.map(|offset_m| offset_m.dot(frame.up)).collect::<Vec<_>>()
        };
        let (line_m, overhead_m): (Vec<f64>, Vec<f64>) = heights_m(|outside_m| outside_m < 0.35)
            .into_iter()
            .partition(|&height_m| height_m < 1.0);
        assert!(!line_m.is_empty());
        assert!(line_m.iter().all(|height_m| (height_m - 0.03).abs() < 1e-3));
        assert!(!overhead_m.is_empty());
        assert!(overhead_m.iter().all(|&height_m| height_m > 5.5));
        assert!(
            heights_m(|outside_m| outside_m > 0.35)
                .iter()
                .any(|&height_m| height_m < -3.0)
        );
    }
}
