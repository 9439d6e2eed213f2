//! The fast simulator against closed forms, and against itself. `tests/cli` compares it with the game's physics.

use std::f64::consts::{PI, TAU};

use hairpin_drive::{CarKind, Model, Network, Preset, Sensor, Style};
use hairpin_fast::{End, Heat, Outcome, race_all, race_all_portably, time_trials};
use hairpin_generate::{Method, Options, generate};
use hairpin_track::{Circuit, Obstacle, Stretch};

fn oval(straight_m: f64, radius_m: f64, width_m: f64) -> Circuit {
    Circuit::new(
        [
            Stretch::flat(straight_m, 0.0, width_m),
            Stretch::flat(PI * radius_m, radius_m.recip(), width_m),
        ]
        .repeat(2),
    )
    .unwrap()
}

fn race(circuit: &Circuit, drivers: &[Style], end: End) -> Outcome {
    let drivers: Vec<Model> = drivers.iter().copied().map(Model::from).collect();
    race_all(&[Heat::new(circuit, &drivers, 3, end)]).remove(0)
}

#[test]
fn no_result_depends_on_the_instruction_set_or_on_the_rest_of_the_batch() {
    let mut options = Options::default();
    options.elevation_m = 15.0;
    options.banking_deg = 6.0;
    let mut circuits: Vec<Circuit> = (0..24)
        .map(|seed| generate(Method::ALL[seed % 4], &options, seed as u64).unwrap().1)
        .collect();
    // Some have obstacles, and some a neural driver, which take paths of their own.
    for circuit in circuits.iter_mut().step_by(3) {
        let mut stretches = circuit.stretches().to_vec();
        for stretch in &mut stretches {
            if stretch.length_m > 60.0 {
                stretch.obstacle = Some(Obstacle::Left);
            }
        }
        *circuit = Circuit::new(stretches).unwrap();
    }
    let mut follower = Network::blank(Sensor::FAN);
    follower.hidden[0][0] = -4.0;
    follower.hidden[8][0] = 2.0;
    follower.hidden[1][1] = 9.0;
    follower.output[0][0] = 2.0;
    follower.output[1][1] = 2.0;
    let mut field = Preset::ALL.map(Model::from);
    field[1] = follower.into();
    let heat = |(index, circuit)| Heat::new(circuit, &field[index % 5..], index as u64, End::Laps(2));
    let heats: Vec<Heat> = circuits.iter().enumerate().map(heat).collect();
    let together = race_all(&heats);
    assert!(
        together
            .iter()
            .flat_map(|outcome| &outcome.cars)
            .all(|car| car.laps_s.len() == 2)
    );
    assert_eq!(together, race_all_portably(&heats));
    assert_eq!(
        together,
        heats.iter().flat_map(|heat| race_all(&[*heat])).collect::<Vec<_>>()
    );
}

#[test]
fn a_ring_is_lapped_at_the_speed_of_the_banked_turn_formula() {
    for bank_deg in [0.0f64, 12.0, -8.0] {
        let mut stretch = Stretch::flat(TAU * 70.0, 1.0 / 70.0, 4.0);
        stretch.bank_deg = bank_deg;
        let [trial] = &time_trials(&[&Circuit::new(vec![stretch]).unwrap()])[..] else {
            panic!()
        };
        let friction = Preset::Expert.style().grip_share * CarKind::Road.grip_mps2() / 9.81;
        let lean = bank_deg.to_radians().tan();
        let speed_mps = (9.81 * 70.0 * (friction + lean) / (1.0 - friction * lean)).sqrt();
        assert!(
            (trial.lap_s * speed_mps / stretch.length_m - 1.0).abs() < 0.06,
            "{bank_deg}°: {trial:?}"
        );
        assert!(trial.speed_entropy <= 1.0 && (trial.speed_shares.iter().sum::<f64>() - 1.0).abs() < 1e-9);
    }
}

#[test]
fn a_slope_costs_about_the_distance_that_gravity_says() {
    let mut steady = Preset::Expert.style();
    steady.steering_noise = 0.0;
    let gone_m = |gradient_deg: f64| {
        let mut stretches: Vec<Stretch> = oval(2000.0, 100.0, 12.0).into();
        for stretch in stretches.iter_mut() {
            stretch.gradient_deg = gradient_deg;
        }
        race(&Circuit::new(stretches).unwrap(), &[steady], End::Seconds(3.05)).cars[0].distance_m
    };
    let expected_m = 9.81 * 3f64.to_radians().sin() * 3.05 * 3.05;
    assert!(
        ((gone_m(-3.0) - gone_m(3.0)) / expected_m - 1.0).abs() < 0.25,
        "{}",
        gone_m(-3.0) - gone_m(3.0)
    );
}

#[test]
fn walls_stop_a_driver_who_asks_for_more_grip_than_there_is() {
    let mut reckless = Preset::Expert.style();
    reckless.grip_share = 2.0;
    let car = &race(&oval(400.0, 30.0, 10.0), &[reckless], End::Laps(3)).cars[0];
    assert!(car.laps_s.len() == 3 && car.wall_hits >= 6, "{car:?}");
}

#[test]
fn a_quicker_car_passes_on_a_wide_road_and_is_blocked_on_a_narrow_one() {
    let mut slow = Preset::Expert.style();
    slow.grip_share = 0.3;
    let drivers = [Preset::Expert.style(), slow];
    let [wide, narrow] = [14.0, 3.2].map(|width_m| race(&oval(300.0, 50.0, width_m), &drivers, End::Laps(2)));
    assert_eq!(
        [
            (wide.overtakes, wide.cars[0].position),
            (narrow.overtakes, narrow.cars[0].position)
        ],
        [(1, 1), (0, 2)]
    );
}

#[test]
fn a_crowd_of_novices_touch_and_all_finish() {
    let outcome = race(&oval(150.0, 30.0, 9.0), &[Preset::Novice.style(); 20], End::Laps(3));
    assert!(outcome.touching_s > 0.0 && outcome.cars.iter().all(|car| car.laps_s.len() == 3));
}
