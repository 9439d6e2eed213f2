//! Walls hold the car, and their hits are counted.

use hairpin_adapt::WallHit;
use hairpin_drive::{CarKind, Controls};
use hairpin_race::{Event, Race};
use hairpin_track::{Road, Segment, Side};

use crate::ground::*;

fn hits(events: &[Event]) -> Vec<WallHit> {
    events
        .iter()
        .filter_map(|event| {
            if let Event::Hit { hit, .. } = event {
                Some(*hit)
            } else {
                None
            }
        })
        .collect()
}

fn twisty() -> Road {
    let mut road = Road::new(Segment::straight(120.0, 10.0, 0.0));
    road.push(Segment::curve(Side::Left, 25.0, 80.0, 10.0, 4.0, 15.0));
    road.push(Segment::straight(40.0, 6.0, -6.0));
    road.push(Segment::curve(Side::Right, 20.0, 90.0, 6.0, -8.0, -15.0));
    road.push(Segment::straight(900.0, 12.0, 0.0));
    road
}

#[test]
fn no_angle_takes_a_car_through_or_over_a_wall_at_top_speed() {
    for car in CarKind::ALL {
        let mut race = Race::on_road(twisty(), car);
        for distance_m in (60..300).step_by(17) {
            for yaw_deg in [-90.0, -45.0, -15.0, 0.0, 15.0, 45.0, 90.0] {
                launch(&mut race, f64::from(distance_m), 0.0, 75.0, yaw_deg);
                for _ in 0..180 {
                    race.step(Controls::new(1.0, 0.0, 0.0));
                    let place = race.car().place;
                    let is_inside = place.lateral_m.abs() < 0.5 * place.frame.width_m && place.height_m > 0.0;
                    assert!(is_inside, "{car} from {distance_m} m at {yaw_deg}°: {place:?}");
                    assert!(race.car().body.speed_mps() < 80.0, "a wall gave the car energy");
                }
            }
        }
    }
}

#[test]
fn a_car_that_leans_on_a_wall_slides_past_every_joint() {
    for steer in [-0.25, 0.25] {
        let mut road = Road::new(Segment::straight(60.0, 8.0, 0.0));
        for step in 0..6 {
            let turn = Side::BOTH[step % 2];
            let width_m = 8.0 + step as f64 % 3.0;
            road.push(Segment::curve(turn, 300.0, 8.0, width_m, 2.0, 4.0));
            road.push(Segment::straight(30.0, width_m - 0.5, -2.0));
        }
        let mut race = Race::on_road(road, CarKind::Road);
        launch(&mut race, 20.0, 3.1 * f64::from(steer).signum(), 30.0, 0.0);
        let mut touching = 0;
        while race.outcome().index < 11 {
            race.step(Controls::new(0.6, 0.0, steer));
            let car = race.car();
            touching += u32::from(car.scrape_m.is_some());
            // A gentle touch rubs off less than it takes across the road. A snag takes speed along the road alone.
            let lost_mps = car.previous.velocity_mps - car.body.velocity_mps;
            let across_mps = lost_mps.dot(car.place.frame.left).abs();
            let is_crash = car.previous.velocity_mps.dot(car.place.frame.left).abs() > 3.0;
            assert!(
                is_crash || lost_mps.dot(car.place.frame.forward) < 0.5 + across_mps,
                "snagged at {:?}",
                car.place
            );
        }
        assert!(
            touching > 300 && speed(&race) > 4.9,
            "{touching} steps, {} m/s",
            speed(&race)
        );
    }
}

#[test]
fn a_scrape_is_one_hit_with_its_side_and_the_speed_before_it() {
    for side in Side::BOTH {
        let mut race = straight(CarKind::Road, 8.0, 0.0);
        launch(&mut race, 50.0, 2.8 * side.sign(), 30.0, 3.0 * side.sign());
        let scrape = hits(&hold(&mut race, Controls::new(0.3, 0.0, 0.3 * side.sign() as f32), 4.0));
        assert_eq!(scrape.len(), 1);
        assert_eq!(scrape[0].side, side);
        assert_within("speed at the hit", scrape[0].speed_mps, 29.8, 30.3);
        assert_eq!((race.outcome().hits.len(), race.outcome().min_clearance_m), (1, 0.0));
    }
}

#[test]
fn inside_and_outside_are_told_apart() {
    for (yaw_deg, expected) in [(35.0, (1, 0)), (-10.0, (0, 1))] {
        let mut race = Race::on_road(
            Road::new(Segment::curve(Side::Left, 80.0, 170.0, 8.0, 0.0, 0.0)),
            CarKind::Road,
        );
        launch(&mut race, 30.0, 0.0, 15.0, yaw_deg);
        hold(&mut race, Controls::default(), 0.9);
        assert_eq!((race.outcome().inside_hits(), race.outcome().outside_hits()), expected);
    }
}

#[test]
fn a_near_miss_is_clean_and_its_gap_is_measured() {
    let mut race = straight(CarKind::Road, 8.0, 0.0);
    launch(&mut race, 50.0, 4.0 - 0.85 - 0.05, 40.0, 0.0);
    hold(&mut race, Controls::new(0.5, 0.0, 0.0), 2.0);
    assert!(race.outcome().is_clean());
    assert_within("clearance", race.outcome().min_clearance_m, 0.045, 0.055);
}

#[test]
fn riding_the_wall_through_a_segment_is_not_clean() {
    let mut road = Road::new(Segment::straight(100.0, 8.0, 0.0));
    road.push(Segment::straight(900.0, 8.0, 0.0));
    let mut race = Race::on_road(road, CarKind::Road);
    launch(&mut race, 50.0, 3.0, 30.0, 1.0);
    hold(&mut race, Controls::new(0.5, 0.0, 0.3), 5.0);
    assert_eq!((race.outcome().index, race.outcome().hits.len()), (1, 1));
}
