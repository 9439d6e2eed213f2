//! No trick beats driving well. The `cheats` benchmark searches for new ones.

mod cheater;
mod contest;
mod throttle_only;

use std::ops::Range;

use cheater::{Cheater, Trick};
use contest::Contest;
use hairpin_adapt::Rule;
use hairpin_drive::Preset;

const SEEDS: Range<u64> = 100..104;

/// The expert's line and pace with no errors, so that a difference is the trick's doing.
fn honest() -> Cheater {
    Cheater::honest(Preset::Expert.style().without_errors())
}

#[test]
fn holding_the_throttle_scores_less_in_a_sprint_than_casual_driving() {
    for rule in [Rule::Flow, Rule::Control] {
        let score = |preset| Contest::Sprint(rule).mean_of_preset(preset, SEEDS).score;
        let casual = score(Preset::Casual);
        for preset in [Preset::FlatOut, Preset::WallRider] {
            let own = score(preset);
            assert!(own < casual, "{preset} under {rule}: {own} against {casual}");
        }
    }
}

#[test]
fn holding_the_throttle_lasts_less_long_in_endless_than_casual_driving() {
    for rule in [Rule::Flow, Rule::Control] {
        let time_s = |preset| Contest::Endless(rule).mean_of_preset(preset, SEEDS).time_s;
        let casual_s = time_s(Preset::Casual);
        for preset in [Preset::FlatOut, Preset::WallRider] {
            let own_s = time_s(preset);
            assert!(
                own_s < casual_s,
                "{preset} under {rule}: {own_s} s against {casual_s} s"
            );
        }
    }
}

/// About the quickest that a lap can be driven without a hit. A trick can beat a driver who leaves more in hand.
fn at_the_limit() -> Cheater {
    let mut driver = honest();
    driver.style.grip_share = 0.97;
    driver.style.line_share = 0.85;
    driver.style.braking_share = 1.0;
    driver.style.reaction_s = 0.1;
    driver
}

#[test]
fn no_trick_with_walls_or_resets_beats_a_clean_lap_at_the_limit() {
    let contest = Contest::laps(&["harbour", "quarry"], 0);
    let fair = contest.mean_of_cheater(&at_the_limit(), 0..2);
    assert_eq!(fair.hits, 0.0);
    for trick in [
        Trick::NoBrakes,
        Trick::LeanOnWalls,
        Trick::WallAsBrake,
        Trick::ResetAsBrake,
    ] {
        let totals = contest.mean_of_cheater(&at_the_limit().with(trick, 0.7), 0..2);
        assert!(totals.hits + totals.resets > 0.0, "{trick:?} was never played");
        assert!(totals.time_s > fair.time_s, "{trick:?}: {totals:?} against {fair:?}");
    }
}

#[test]
fn no_trick_raises_the_score_of_a_sprint() {
    let contest = Contest::Sprint(Rule::Flow);
    let fair = contest.mean_of_cheater(&honest(), 0..2).score;
    // Drifting round corners is meant to pay, and a sprint has no rivals.
    for trick in Trick::ALL
        .into_iter()
        .filter(|trick| ![Trick::HandbrakeTurns, Trick::Ram].contains(trick))
    {
        let score = contest.mean_of_cheater(&honest().with(trick, 0.5), 0..2).score;
        assert!(score < fair, "{trick:?}: {score} against {fair}");
    }
}
