//! Ribbons and obstacles.

use hairpin_drive::{Body, CRASH_S, Controls, Driver, Preset, STEP_S};
use hairpin_race::{Event, Heat, Race, Rescue};
use hairpin_track::{Circuit, Obstacle, Stretch};

fn ribbon(obstacle: Option<Obstacle>) -> Heat {
    let mut stretches = vec![
        Stretch::flat(200.0, 0.0, 12.0),
        Stretch::flat(90.0, 1.0 / 80.0, 12.0),
        Stretch::flat(60.0, 0.0, 12.0),
    ];
    stretches[0].obstacle = obstacle;
    stretches[1].gradient_deg = 3.0;
    Heat::new("", Circuit::new(stretches).unwrap().wrapping(true), 1)
}

#[test]
fn a_car_is_carried_to_the_start_with_its_relative_pose_and_velocity() {
    let mut race = Race::on_circuit(&ribbon(None));
    let mut body = Body::on_road(&race.road().frame(345.0), 2.0, 30.0);
    body.rotation = glam::DQuat::from_rotation_y(0.05) * body.rotation;
    body.velocity_mps = body.forward() * 30.0;
    race.place_car(body, 345.0);
    let mut turns_rad = Vec::new();
    for _ in 0..60 {
        race.step(Controls::new(0.2, 0.0, 0.0));
        turns_rad.extend(race.events().iter().filter_map(|event| {
            if let Event::Carried { turn_rad } = event {
                Some(*turn_rad)
            } else {
                None
            }
        }));
        assert!(race.car().body.position_m.distance(race.car().previous.position_m) < 31.0 * STEP_S);
    }
    // It has gone 15 m in a straight line, and the ribbon starts at the origin along x.
    let at_m = race.car().body.position_m;
    let velocity_mps = race.car().body.velocity_mps;
    assert!(
        turns_rad.len() == 1 && (turns_rad[0] + 90.0 / 80.0).abs() < 1e-9,
        "{turns_rad:?}"
    );
    assert!(
        (at_m.x - 10.0).abs() < 0.2 && (-at_m.z - 2.75).abs() < 0.05 && (0.3..0.6).contains(&at_m.y),
        "{at_m}"
    );
    assert!((velocity_mps.length() - 30.0).abs() < 0.5 && (-velocity_mps.z / velocity_mps.x - 0.05).abs() < 0.003);
}

#[test]
fn a_block_stops_a_car_at_top_speed_and_it_is_put_down_in_the_passage() {
    let mut race = Race::on_circuit(&ribbon(Some(Obstacle::Centre)));
    race.place_car(Body::on_road(&race.road().frame(80.0), 0.3, 70.0), 80.0);
    while !race.events().contains(&Event::Rescued(Rescue::Crashed)) {
        race.step(Controls::new(1.0, 0.0, 0.0));
        assert!(race.car().place.frame.distance_m < 98.0 && race.time_s() < CRASH_S + 0.4);
    }
    assert!((race.car().place.lateral_m - 3.4).abs() < 1e-6 && !race.outcome().hits.is_empty());
}

#[test]
fn a_steady_driver_goes_round_every_kind_of_block_lap_after_lap() {
    for obstacle in [Obstacle::Left, Obstacle::Centre, Obstacle::Right] {
        let heat = ribbon(Some(obstacle));
        let mut race = Race::on_circuit(&heat);
        let mut driver = Driver::new(Preset::Novice.style().without_errors(), heat.car, 1);
        for _ in 0..6000 {
            race.step_driven_by(&mut driver);
        }
        let timing = race.timings().next().unwrap();
        assert!(
            timing.is_finished() && timing.wall_hits == 0 && timing.resets == 0,
            "{obstacle:?}: {timing:?}"
        );
    }
}
