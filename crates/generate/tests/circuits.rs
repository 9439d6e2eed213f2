//! What every generated circuit promises.

use hairpin_generate::{GenerateError, Method, Options, generate};
use hairpin_layout::{Limits, validate};
use hairpin_track::{Circuit, Stretch};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn circuits(method: Method, options: &Options, count: u64) -> impl Iterator<Item = Circuit> + use<> {
    let options = options.clone();
    (0..count).map(move |seed| match generate(method, &options, seed) {
        Ok((_, circuit)) => circuit,
        Err(error) => panic!("{method}, seed {seed}, {options:?}: {error}"),
    })
}

/// Each stretch after the one before it, which for the first is the last.
fn with_befores(circuit: &Circuit) -> impl Iterator<Item = (&Stretch, &Stretch)> {
    let stretches = circuit.stretches();
    stretches.last().into_iter().chain(stretches).zip(stretches)
}

fn turning_rad(circuit: &Circuit, count: fn(f64) -> f64) -> f64 {
    circuit
        .stretches()
        .iter()
        .map(|stretch| count(stretch.curvature_per_m) * stretch.length_m)
        .sum()
}

#[test]
fn circuits_are_valid_and_of_the_size_asked_for() {
    for method in Method::ALL {
        for (length_m, width_m) in [
            (300.0, 8.0),
            (600.0, 12.0),
            (2000.0, 12.0),
            (1500.0, 30.0),
            (25_000.0, 6.0),
        ] {
            let options = options(|options| {
                options.length_m = length_m;
                options.width_m = width_m;
            });
            for circuit in circuits(method, &options, 12) {
                validate(&circuit, &Limits::GENERATED).unwrap();
                assert!((circuit.length_m() / length_m - 1.0).abs() <= 0.05);
                assert_eq!(circuit.min_width_m(), width_m);
            }
        }
    }
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn any_reasonable_options_and_seed_give_a_valid_circuit(
        method in prop::sample::select(Method::ALL.to_vec()),
        length_m in 800.0..8000.0,
        width_m in 6.0..20.0,
        climb_per_m in prop_oneof![1 => Just(0.0), 3 => 0.0..0.03_f64],
        banking_deg in prop_oneof![1 => Just(0.0), 3 => 0.0..30.0],
        log_difficulty in -1.0..1.0,
        is_plain_hull in prop::bool::weighted(0.2),
        seed in any::<u64>(),
    ) {
        let mut options = Options::default();
        options.length_m = length_m;
        options.width_m = width_m;
        options.elevation_m = climb_per_m * options.length_m;
        options.banking_deg = banking_deg;
        options.difficulty = 10_f64.powf(log_difficulty);
        options.is_plain_hull = is_plain_hull;
        let (genome, circuit) = generate(method, &options, seed).unwrap();
        prop_assert_eq!(validate(&circuit, &Limits::GENERATED), Ok(()));
        prop_assert_eq!(genome.circuit().ok(), Some(circuit));
    }
}

#[test]
fn the_grid_and_the_start_are_on_a_straight() {
    let straight_m = |stretches: &mut dyn Iterator<Item = &Stretch>| -> f64 {
        stretches
            .take_while(|stretch| stretch.curvature_per_m.abs() <= 0.002)
            .map(|stretch| stretch.length_m)
            .sum()
    };
    for method in Method::ALL {
        for circuit in circuits(method, &Options::default(), 40) {
            let behind_m = straight_m(&mut circuit.stretches().iter().rev());
            assert!((50.0..=70.0).contains(&behind_m), "{method}: {behind_m}");
            assert!(straight_m(&mut circuit.stretches().iter()) >= 80.0, "{method}");
        }
    }
}

#[test]
fn laps_run_either_way_round() {
    for method in Method::ALL {
        let laps = circuits(method, &Options::default(), 40);
        let clockwise = laps
            .filter(|circuit| turning_rad(circuit, |curvature| curvature) < 0.0)
            .count();
        assert!((10..=30).contains(&clockwise), "{method}: {clockwise}");
    }
}

#[test]
fn hills_and_banking_are_gentle_and_close() {
    let slope = |stretch: &Stretch| stretch.gradient_deg.to_radians().tan();
    for method in Method::ALL {
        for (length_m, elevation_m) in [(2000.0, 30.0), (2000.0, 85.0), (500.0, 17.0)] {
            let options = options(|options| {
                options.length_m = length_m;
                options.elevation_m = elevation_m;
                options.banking_deg = 12.0;
            });
            for circuit in circuits(method, &options, 10) {
                assert!(circuit.closure().height_m.abs() < 1e-9);
                let mut height_m = 0.0;
                let mut lowest_m = 0.0_f64;
                let mut highest_m = 0.0_f64;
                for (before, own) in with_befores(&circuit) {
                    height_m += 0.5 * (slope(before) + slope(own)) * own.length_m;
                    lowest_m = lowest_m.min(height_m);
                    highest_m = highest_m.max(height_m);
                    assert!((slope(own) - slope(before)).abs() <= 0.0015 * own.length_m + 1e-9);
                    assert!((own.bank_deg - before.bank_deg).abs() <= 0.3 * own.length_m + 1e-9);
                    assert!(own.bank_deg.abs() <= 12.0);
                    assert!(own.bank_deg * own.curvature_per_m >= 0.0 && before.bank_deg * own.curvature_per_m >= 0.0);
                }
                assert!(((highest_m - lowest_m) / elevation_m - 1.0).abs() <= 0.02);
                assert!(circuit.stretches().iter().any(|stretch| stretch.bank_deg.abs() > 5.0));
            }
        }
    }
}

#[test]
fn no_polar_arc_is_shorter_than_ten_metres() {
    for points in [5, 10, 15] {
        let options = options(|options| {
            options.points = Some(points);
            options.elevation_m = 20.0;
        });
        for circuit in circuits(Method::Polar, &options, 30) {
            assert!(circuit.stretches().iter().all(|stretch| stretch.length_m > 10.0 - 1e-9));
        }
    }
}

#[test]
fn a_lower_exponent_turns_more_and_a_plain_hull_least() {
    let turning_rad = |difficulty: f64, is_plain_hull: bool| -> f64 {
        let options = options(|options| {
            options.difficulty = difficulty;
            options.is_plain_hull = is_plain_hull;
        });
        circuits(Method::Hull, &options, 30)
            .map(|circuit| turning_rad(&circuit, f64::abs))
            .sum()
    };
    let hard_rad = turning_rad(0.2, false);
    let easy_rad = turning_rad(8.0, false);
    let plain_rad = turning_rad(1.0, true);
    assert!(
        hard_rad > 1.2 * easy_rad && easy_rad > plain_rad,
        "{hard_rad}, {easy_rad}, {plain_rad}"
    );
}

#[test]
fn impossible_settings_get_a_reason() {
    let refusal = |change: fn(&mut Options)| generate(Method::Polar, &options(change), 1).unwrap_err();
    assert!(
        refusal(|options| options.length_m = 50.0)
            .to_string()
            .contains("length in metres is 50")
    );
    assert!(
        refusal(|options| options.width_m = f64::NAN)
            .to_string()
            .contains("width")
    );
    assert!(
        refusal(|options| options.points = Some(2))
            .to_string()
            .contains("from 3 to 200")
    );
    assert!(
        refusal(|options| options.elevation_m = 500.0)
            .to_string()
            .contains("can climb 85 m at most")
    );
    assert!(matches!(
        refusal(|options| options.points = Some(150)),
        GenerateError::Exhausted { .. }
    ));
}

#[test]
fn methods_are_read_by_name() {
    for method in Method::ALL {
        assert_eq!(method.to_string().parse(), Ok(method));
        assert_eq!(serde_json::to_value(method).unwrap(), method.name());
    }
    assert!(
        "oval"
            .parse::<Method>()
            .unwrap_err()
            .to_string()
            .contains("hull, voronoi, perlin, polar")
    );
}
