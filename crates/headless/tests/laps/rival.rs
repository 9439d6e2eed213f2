//! The rival that a player's skill chooses is a match for them.

use hairpin_adapt::Rule;
use hairpin_career::style_at_skill;
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Race, Setup};

const SEEDS: u64 = 20;

fn sprint(setup: &Setup, driver: Preset) -> Race {
    let mut race = Race::endless(setup);
    let mut driver = Driver::new(driver, setup.car, setup.seed);
    while race.outcome().index < 50 {
        race.step_driven_by(&mut driver);
    }
    race
}

/// The rival's lead after a second sprint, as a share of its length.
fn lead_share(driver: Preset, seed: u64) -> f64 {
    let first = sprint(&Setup::new(Rule::Flow, seed), driver);
    let mut setup = Setup::new(Rule::Flow, seed + SEEDS);
    first.designer().update_level(&mut setup.level);
    setup.rival = Some(style_at_skill(first.skill().value));
    let second = sprint(&setup, driver);
    second.rival_lead_m().unwrap() / second.car().place.frame.distance_m
}

#[test]
fn neither_a_slow_player_nor_a_quick_one_is_outclassed_or_left_alone() {
    for driver in [Preset::Casual, Preset::KeysIntermediate, Preset::Expert] {
        let shares: Vec<f64> = (0..SEEDS).map(|seed| lead_share(driver, seed)).collect();
        let mean = shares.iter().sum::<f64>() / SEEDS as f64;

        assert!(mean.abs() < 0.1, "{driver:?}: {shares:?}");
    }
}
