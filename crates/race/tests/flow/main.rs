//! The `flow` rule in full physics, on seeds that it was neither fitted nor tuned on.

mod field;

use std::ops::Range;

use field::*;
use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::{Preset, Style};
use hairpin_race::Finished;

const SEEDS: Range<u64> = 5000..5030;

fn flow(stints: &[(Style, usize)]) -> Vec<Vec<Finished>> {
    runs(SEEDS, |seed| run(Rule::Flow, Challenge::Normal, seed, stints))
}

#[track_caller]
fn assert_on_target(who: &str, runs: &[Vec<Finished>], indices: Range<usize>) {
    let share = clean_share(runs, indices);
    assert!((0.79..=0.91).contains(&share), "{who}: {share}");
}

#[test]
fn every_preset_is_held_at_the_target_ranked_rightly_and_given_more_variety_than_by_linear() {
    let mut ranked = Vec::new();
    for preset in Preset::ALL {
        let all = flow(&[(preset.style(), 50)]);
        assert_on_target(preset.name(), &all, 15..50);
        let linear = runs(SEEDS, |seed| run(Rule::Linear, Challenge::Normal, seed, &[(preset.style(), 50)]));
        assert!(entropy(&all) >= entropy(&linear), "{preset}");
        ranked.extend(all.iter().map(|run| [f64::from(preset as u8), run[49].skill]));
    }
    assert!(spearman(&ranked) >= 0.9, "{}", spearman(&ranked));
}

#[test]
fn so_are_drivers_drawn_at_random_and_lopsided_ones_whose_strengths_are_told_apart() {
    assert_on_target(
        "at random",
        &runs(SEEDS, |seed| run(Rule::Flow, Challenge::Normal, seed, &[(at_random(seed), 50)])),
        15..50,
    );
    let [reckless, sloppy] = [precise_but_reckless(), sloppy_but_slow()].map(|style| flow(&[(style, 50)]));
    assert_on_target("precise but reckless", &reckless, 15..50);
    assert_on_target("sloppy but slow", &sloppy, 15..50);
    let lean = |runs| {
        mean(runs, 49..50, |last| {
            last.estimate.map_or(0.0, |estimate| estimate.precision.mean - estimate.judgement.mean)
        })
    };
    assert!(lean(&reckless) > lean(&sloppy) + 0.5, "{} {}", lean(&reckless), lean(&sloppy));
}

#[test]
fn after_a_swap_the_clean_share_is_back_within_twenty_segments() {
    for [before, after] in [[Preset::Expert, Preset::Novice], [Preset::Novice, Preset::Expert]] {
        let all = flow(&[(before.style(), 30), (after.style(), 35)]);
        assert!(!(0.79..=0.91).contains(&clean_share(&all, 31..36)), "the swap must upset it");
        assert_on_target(after.name(), &all, 50..65);
    }
}

#[test]
fn a_crawler_is_no_expert_and_a_fast_driver_is_known_without_a_crash() {
    for seed in 5000..5005 {
        let last = run(Rule::Flow, Challenge::Normal, seed, &[(careful_crawler(), 30)]).remove(29);
        assert!(last.skill < 0.2 && last.outcome.segment.width_m > 7.0, "{last:?}");
    }
    let mut quick = flow(&[(Preset::Expert.style(), 6)]);
    quick.retain(|run| run.iter().all(|finished| finished.outcome.is_clean()));
    assert!(quick.len() > 20 && mean(&quick, 5..6, |last| last.skill) > 0.7);
}

#[test]
fn relaxed_is_cleaner_and_intense_less_so() {
    let [relaxed, intense] = [Challenge::Relaxed, Challenge::Intense].map(|challenge| {
        clean_share(&runs(5000..5015, |seed| run(Rule::Flow, challenge, seed, &[(at_random(seed), 50)])), 15..50)
    });
    assert!((relaxed - 0.94).abs() < 0.05 && (intense - 0.72).abs() < 0.07, "{relaxed} {intense}");
}

#[test]
fn novice_and_expert_alike_meet_every_kind_of_stretch_and_the_width_creeps() {
    for preset in [Preset::Novice, Preset::Expert] {
        let road: Vec<_> = run(Rule::Flow, Challenge::Normal, 5000, &[(preset.style(), 120)])
            .iter()
            .map(|one| one.outcome.segment)
            .collect();
        let has = |radii: Range<f64>, angles: Range<f64>| {
            road.iter().any(|curve| {
                curve.radius_m().is_some_and(|radius| radii.contains(&radius)) && angles.contains(&curve.angle_deg())
            })
        };
        assert!(
            has(13.0..30.0, 120.0..180.0) && has(60.0..140.0, 60.0..120.0) && has(110.0..220.0, 10.0..36.0),
            "{preset}"
        );
        let is_ess = |five: &[hairpin_track::Segment]| {
            let swings =
                |a: usize| five[a].curvature_per_m * five[a + 2].curvature_per_m < 0.0 && five[a + 1].length_m < 33.0;
            swings(0) && swings(2)
        };
        assert!(road.windows(5).any(is_ess), "{preset} met no esses");
        assert!(
            road.windows(2).any(|pair| pair[0].gradient_deg > 3.0 && pair[1].gradient_deg < -2.0),
            "{preset} met no crest"
        );
        assert!(
            road.windows(2)
                .all(|pair| (pair[1].width_m - pair[0].width_m).abs() <= (0.08 * pair[0].width_m).min(1.0) + 1e-9)
        );
        let mut lengths: Vec<f64> = road.iter().map(|segment| segment.length_m).collect();
        lengths.sort_by(f64::total_cmp);
        assert!(lengths.is_sorted_by(|a, b| a < b), "a segment repeats");
    }
}

#[test]
fn spearman_matches_scipy() {
    // scipy.stats.spearmanr([1, 1, 2, 2, 3], [0.1, 0.4, 0.3, 0.9, 0.8])
    let pairs = [[1.0, 0.1], [1.0, 0.4], [2.0, 0.3], [2.0, 0.9], [3.0, 0.8]];
    assert!((spearman(&pairs) - 0.5797509043642028).abs() < 1e-12);
}
