//! Test grounds, and the manoeuvres that measure a car on them.

use hairpin_adapt::Rule;
use hairpin_drive::{Body, CarKind, Controls, Driver, Preset};
use hairpin_race::{Event, Finished, Race, Setup};
use hairpin_track::{Road, Segment, Side};

pub const G: f64 = 9.8;
pub const HUNDRED_KPH: f64 = 100.0 / 3.6;

pub fn straight(car: CarKind, width_m: f64, gradient_deg: f64) -> Race {
    Race::on_road(Road::new(Segment::straight(6000.0, width_m, gradient_deg)), car)
}

pub fn launch(race: &mut Race, distance_m: f64, lateral_m: f64, speed_mps: f64, yaw_deg: f64) {
    let frame = race.road().frame(distance_m);
    let mut body = Body::on_road(&frame, lateral_m, speed_mps);
    let yaw = glam::DQuat::from_axis_angle(frame.up, yaw_deg.to_radians());
    body.rotation = yaw * body.rotation;
    body.velocity_mps = yaw * body.velocity_mps;
    race.place_car(body, distance_m);
}

pub fn hold(race: &mut Race, controls: Controls, seconds: f64) -> Vec<Event> {
    let step = |_| {
        race.step(controls);
        race.events().to_vec()
    };
    (0..(seconds * 120.0) as usize).flat_map(step).collect()
}

pub fn speed(race: &Race) -> f64 {
    race.car().body.forward_speed_mps()
}

pub fn seconds_to(race: &mut Race, speed_mps: f64) -> f64 {
    let start_s = race.time_s();
    while speed(race) < speed_mps {
        race.step(Controls::new(1.0, 0.0, 0.0));
        assert!(race.time_s() < start_s + 60.0, "never reached {speed_mps} m/s");
    }
    race.time_s() - start_s
}

pub fn stopping_distance(race: &mut Race, from_mps: f64) -> f64 {
    launch(race, 50.0, 0.0, from_mps, 0.0);
    let start = race.car().body.position_m;
    while speed(race) > 0.05 {
        race.step(Controls::new(0.0, 1.0, 0.0));
    }
    race.car().body.position_m.distance(start)
}

/// Circles ever faster, and gives the highest v²/r that the car held for three seconds on end.
pub fn skid_pad_g(car: CarKind, camber_deg: f64) -> f64 {
    let radius = 50.0;
    let mut race = Race::on_road(
        Road::new(Segment::curve(Side::Left, radius, 5000.0, 30.0, 0.0, camber_deg)),
        car,
    );
    launch(&mut race, 20.0, 0.0, 12.0, 0.0);
    let mut trim = 0.0;
    let mut held = Vec::new();
    while race.car().place.lateral_m > -4.0 {
        let body = race.car().body;
        let place = race.car().place;
        let drift_mps = body.velocity_mps.dot(place.frame.left);
        let is_steady = place.lateral_m.abs() < 1.0 && drift_mps.abs() < 0.2;
        held.push(if is_steady {
            body.speed_mps().powi(2) / (radius - place.lateral_m) / G
        } else {
            0.0
        });
        trim = (trim - 0.1 * place.lateral_m / 120.0).clamp(-1.0, 1.0);
        let steer = 0.4 + trim - 0.15 * place.lateral_m - 0.2 * drift_mps;
        let throttle = 0.2 + 0.5 * (12.0 + 0.15 * race.time_s() - body.speed_mps());
        race.step(Controls::new(throttle as f32, 0.0, steer as f32));
    }
    held.windows(360)
        .map(|window| window.iter().copied().fold(f64::MAX, f64::min))
        .fold(0.0, f64::max)
}

pub fn drive_on(race: &mut Race, driver: &mut Driver, segments: usize) -> Vec<Finished> {
    let mut finished = Vec::new();
    while finished.len() < segments {
        race.step_driven_by(driver);
        assert!(race.outcome().time_s < 120.0, "the driver never got going again");
        for event in race.events() {
            if let Event::Finished(segment) = event {
                finished.push((**segment).clone());
            }
        }
    }
    finished
}

pub fn drive(rule: Rule, preset: Preset, seed: u64, segments: usize) -> Vec<Finished> {
    let mut driver = Driver::new(preset.style(), CarKind::Road, seed);
    drive_on(&mut Race::endless(&Setup::new(rule, seed)), &mut driver, segments)
}

#[track_caller]
pub fn assert_within(what: &str, value: f64, low: f64, high: f64) {
    println!("{what}: {value:.3}");
    assert!((low..=high).contains(&value), "{what} is {value}, not {low} to {high}");
}
