//! The rules, with simulated drivers in full physics.

use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Driver, Preset};
use hairpin_race::{Finished, Race, Setup};

use crate::ground::*;

fn clean_share(finished: &[Finished]) -> f64 {
    finished.iter().filter(|segment| segment.outcome.is_clean()).count() as f64 / finished.len() as f64
}

#[test]
fn on_control_the_drivers_spread_from_novice_to_expert() {
    let runs = Preset::ALL.map(|preset| {
        (1..=8)
            .flat_map(|seed| drive(Rule::Control, preset, seed, 50))
            .collect::<Vec<_>>()
    });
    let clean = runs.each_ref().map(|run| clean_share(run));
    let seconds = runs
        .each_ref()
        .map(|run| run.iter().map(|segment| segment.outcome.time_s).sum::<f64>() / 8.0);
    assert!(clean[0] <= 0.65 && clean[4] >= 0.95 && clean.is_sorted(), "{clean:?}");
    assert!(seconds.is_sorted_by(|slower, faster| slower > faster), "{seconds:?}");
    assert_within("intermediate over 50 segments, s", seconds[2], 120.0, 210.0);
}

#[test]
fn under_each_rule_the_novice_ends_on_a_wider_road_with_a_lower_skill() {
    for rule in [Rule::Linear, Rule::Proportional, Rule::WidthWeighted] {
        for seed in 1..=3 {
            let [novice, expert] =
                [Preset::Novice, Preset::Expert].map(|preset| drive(rule, preset, seed, 50).remove(49));
            assert!(
                novice.outcome.segment.width_m > expert.outcome.segment.width_m,
                "{rule}, seed {seed}"
            );
            assert!(novice.skill < expert.skill, "{rule}, seed {seed}");
        }
    }
}

#[test]
fn control_is_the_same_road_for_everyone() {
    let road = |preset, seed| {
        drive(Rule::Control, preset, seed, 30)
            .iter()
            .map(|f| f.outcome.segment)
            .collect::<Vec<_>>()
    };
    assert_eq!(road(Preset::Novice, 5), road(Preset::Expert, 5));
    assert_ne!(road(Preset::Expert, 6), road(Preset::Expert, 5));
}

#[test]
fn the_same_seed_gives_the_same_run() {
    assert_eq!(
        drive(Rule::Linear, Preset::Novice, 9, 40),
        drive(Rule::Linear, Preset::Novice, 9, 40)
    );
}

#[test]
fn the_drivers_can_race_the_cuboid_too() {
    let [novice, expert] = [Preset::Novice, Preset::Expert].map(|preset| {
        let mut setup = Setup::new(Rule::Control, 2);
        setup.car = CarKind::Cuboid;
        clean_share(&drive_on(
            &mut Race::endless(&setup),
            &mut Driver::new(preset.style(), setup.car, 2),
            200,
        ))
    });
    assert!(expert > 0.9 && novice < expert - 0.1, "{novice} {expert}");
}
