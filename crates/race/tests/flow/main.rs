//! The `flow` rule in full physics, on seeds that it was neither fitted nor tuned on.
//!
//! The `flow` benchmark measures the same things on more seeds.

mod field;
mod pursuer;
mod runs;

use std::ops::Range;

use field::*;
use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::{Model, Preset};
use hairpin_race::Setup;
use runs::*;

const FIRST_SEED: u64 = 5000;
/// Enough seeds for a standard error of under 1.5 points in a clean share.
const SEEDS: Range<u64> = FIRST_SEED..FIRST_SEED + 12;
/// Enough seeds to measure a width or a skill.
const FEW_SEEDS: Range<u64> = FIRST_SEED..FIRST_SEED + 4;
const ON_TARGET: Range<f64> = 0.79..0.91;

fn flow(seeds: Range<u64>, one: impl Fn(&Setup) -> Run + Sync + Send) -> Vec<Run> {
    runs(&Setup::new(Rule::Flow, 0), seeds, one)
}

#[track_caller]
fn assert_on_target(who: &str, runs: &[Run], indices: Range<usize>) {
    let share = clean_share(runs, indices);
    assert!(ON_TARGET.contains(&share), "{who}: {share}");
    assert!(min_width_m(runs) >= 6.5, "{who}: {} m", min_width_m(runs));
}

#[test]
fn the_five_presets_are_held_at_the_target_ranked_rightly_and_given_more_variety_than_by_linear() {
    let mut ranked = Vec::new();
    for preset in Preset::ALL {
        let all = flow(SEEDS, |setup| sprint(setup, preset));
        assert_on_target(preset.name(), &all, ADAPTED);
        assert!(mean_width_m(&all) >= 7.0, "{preset}: {} m", mean_width_m(&all));
        let linear = runs(&Setup::new(Rule::Linear, 0), FEW_SEEDS, |setup| sprint(setup, preset));
        assert!(
            entropy(&all) >= entropy(&linear),
            "{preset}: {} against {}",
            entropy(&all),
            entropy(&linear)
        );
        ranked.extend(
            all.iter()
                .map(|run| [f64::from(preset as u8), run[ADAPTED.end - 1].skill]),
        );
    }
    assert!(spearman(&ranked) >= 0.9, "{}", spearman(&ranked));
}

#[test]
fn keyboard_drivers_are_held_at_the_target() {
    for preset in [Preset::KeysNovice, Preset::KeysIntermediate, Preset::KeysExpert] {
        assert_on_target(preset.name(), &flow(SEEDS, |setup| sprint(setup, preset)), ADAPTED);
    }
    let at_random_on_keys = |setup: &Setup| sprint(setup, Model::Keys(at_random(ON_KEYS, setup.seed)));
    assert_on_target("at random", &flow(SEEDS, at_random_on_keys), ADAPTED);
}

#[test]
fn a_driver_that_the_model_was_not_fitted_to_is_held_at_the_target() {
    assert_on_target(
        "shaky pursuer",
        &flow(SEEDS, |setup| pursue(setup, SHAKY_PURSUER)),
        ADAPTED,
    );
}

#[test]
fn a_fast_driver_who_never_misjudges_a_corner_gets_the_hardest_road_and_no_corridor() {
    let all = flow(FEW_SEEDS, |setup| pursue(setup, GOOD_PURSUER));
    assert!(
        min_width_m(&all) >= 6.5 && mean_width_m(&all) < 7.5,
        "{} m",
        mean_width_m(&all)
    );
    assert!(Corners::of(&all).off_camber_share > 0.6, "{:?}", Corners::of(&all));
}

#[test]
fn lopsided_and_random_drivers_are_held_at_the_target_and_their_strengths_told_apart() {
    assert_on_target(
        "at random",
        &flow(SEEDS, |setup| sprint(setup, at_random(ON_WHEEL, setup.seed))),
        ADAPTED,
    );
    let reckless = flow(SEEDS, |setup| sprint(setup, precise_but_reckless()));
    let sloppy = flow(SEEDS, |setup| sprint(setup, sloppy_but_slow()));
    assert_on_target("precise but reckless", &reckless, ADAPTED);
    assert_on_target("sloppy but slow", &sloppy, ADAPTED);
    let lean = |runs| {
        mean(runs, 49..50, |last| {
            last.estimate
                .map_or(0.0, |estimate| estimate.precision.mean - estimate.judgement.mean)
        })
    };
    assert!(
        lean(&reckless) > lean(&sloppy) + 0.5,
        "{} {}",
        lean(&reckless),
        lean(&sloppy)
    );
}

#[test]
fn the_expert_is_challenged_by_the_corners_and_the_novice_is_spared_them() {
    let novice = Corners::of(&flow(FEW_SEEDS, |setup| sprint(setup, Preset::Novice)));
    let expert = Corners::of(&flow(FEW_SEEDS, |setup| sprint(setup, Preset::Expert)));
    let context = format!("{novice:?} {expert:?}");
    assert!(
        novice.off_camber_share < 0.15 && expert.off_camber_share > 0.5,
        "{context}"
    );
    assert!(
        novice.braking_zone_share < 0.1 && expert.braking_zone_share > 0.15,
        "{context}"
    );
    assert!(expert.tightening_share > novice.tightening_share, "{context}");
    assert!(expert.crest_share > novice.crest_share, "{context}");
    assert!(expert.mean_angle_deg > 1.3 * novice.mean_angle_deg, "{context}");
}

#[test]
fn the_corners_open_for_drivers_who_never_brake() {
    let flat_out = flow(SEEDS, |setup| sprint(setup, Preset::FlatOut));
    let pursuer = flow(SEEDS, |setup| pursue(setup, UNBRAKED_PURSUER));
    for (who, all) in [("flat-out", flat_out), ("pursuer", pursuer)] {
        assert!(
            clean_share(&all, ADAPTED) >= 0.75,
            "{who}: {}",
            clean_share(&all, ADAPTED)
        );
        assert!(
            Corners::of(&all).median_radius_m > 100.0,
            "{who}: {:?}",
            Corners::of(&all)
        );
    }
}

#[test]
fn caution_is_not_punished_with_narrowness_nor_taken_for_skill() {
    let on_wheel = flow(FEW_SEEDS, |setup| sprint(setup, slow_and_careful()));
    let on_keys = flow(FEW_SEEDS, |setup| pursue(setup, CAREFUL_PURSUER));
    for (who, all) in [("on a wheel", on_wheel), ("on keys", on_keys)] {
        assert!(min_width_m(&all) >= 8.0, "{who}: {} m", min_width_m(&all));
        assert!(last_skill(&all) < 0.3, "{who}: {}", last_skill(&all));
    }
}

#[test]
fn a_fast_driver_is_known_without_a_crash() {
    let mut quick = flow(SEEDS, |setup| relay(setup, &[(Preset::Expert.into(), 6)]));
    quick.retain(|run| run.iter().all(|finished| finished.outcome.is_clean()));
    let skill = mean(&quick, 5..6, |last| last.skill);
    assert!(
        quick.len() >= 8 && skill > 0.7,
        "{} clean runs, skill {skill}",
        quick.len()
    );
}

#[test]
fn after_a_swap_the_clean_share_is_back_within_twenty_segments() {
    for [before, after] in [[Preset::Expert, Preset::Novice], [Preset::Novice, Preset::Expert]] {
        let all = flow(SEEDS, |setup| relay(setup, &[(before.into(), 30), (after.into(), 50)]));
        assert!(
            !ON_TARGET.contains(&clean_share(&all, 31..36)),
            "the swap must upset it"
        );
        // The hardest road is barely hard enough for the expert, who settles at the top of the target's range.
        let share = clean_share(&all, 50..80);
        assert!((0.79..0.92).contains(&share), "{after}: {share}");
        assert!(min_width_m(&all) >= 6.5, "{after}: {} m", min_width_m(&all));
    }
}

#[test]
fn relaxed_is_cleaner_and_intense_less_so() {
    let [relaxed, intense] = [Challenge::Relaxed, Challenge::Intense].map(|challenge| {
        let mut setup = Setup::new(Rule::Flow, 0);
        setup.challenge = challenge;
        clean_share(
            &runs(&setup, SEEDS, |setup| sprint(setup, at_random(ON_WHEEL, setup.seed))),
            ADAPTED,
        )
    });
    assert!(
        (relaxed - 0.94).abs() < 0.05 && (intense - 0.72).abs() < 0.07,
        "{relaxed} {intense}"
    );
}

#[test]
fn under_linear_the_last_skill_spreads_from_novice_to_expert() {
    let skills = [Preset::Novice, Preset::Intermediate, Preset::Expert].map(|preset| {
        last_skill(&runs(&Setup::new(Rule::Linear, 0), SEEDS, |setup| {
            sprint(setup, preset)
        }))
    });
    assert!(skills.is_sorted() && skills[2] - skills[0] >= 0.4, "{skills:?}");
}

#[test]
fn novice_and_expert_alike_meet_every_kind_of_stretch_and_the_width_creeps() {
    for preset in [Preset::Novice, Preset::Expert] {
        let road: Vec<_> = relay(&Setup::new(Rule::Flow, FIRST_SEED), &[(preset.into(), 120)])
            .iter()
            .map(|one| one.outcome.segment)
            .collect();
        let has = |radii: Range<f64>, angles: Range<f64>| {
            road.iter().any(|curve| {
                curve.radius_m().is_some_and(|radius| radii.contains(&radius)) && angles.contains(&curve.angle_deg())
            })
        };
        assert!(
            has(13.0..30.0, 120.0..180.0) && has(60.0..140.0, 60.0..120.0) && has(110.0..220.0, 10.0..70.0),
            "{preset}"
        );
        let is_ess = |five: &[hairpin_track::Segment]| {
            let swings =
                |a: usize| five[a].curvature_per_m * five[a + 2].curvature_per_m < 0.0 && five[a + 1].length_m < 33.0;
            swings(0) && swings(2)
        };
        assert!(road.windows(5).any(is_ess), "{preset} met no esses");
        assert!(
            road.windows(2)
                .any(|pair| pair[0].gradient_deg > 3.0 && pair[1].gradient_deg < -2.0),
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
