//! The skill estimate.

use hairpin_adapt::Rule;

use crate::fixture::*;

#[test]
fn skill_is_the_weighted_mean_of_four_scores() {
    for rule in Rule::ALL.into_iter().filter(|rule| *rule != Rule::Flow) {
        // (4 * 0.6 + 3 * 0.75 + 2 * 0.5 + 1 * 0.8) / 10
        assert_near(designer(rule, &tuning()).skill(), 0.645, rule);
    }
}

#[test]
fn the_ends_of_the_ranges_score_one_and_zero() {
    for (starts, expected) in [
        ((6.0, 20.0, 200.0, 0.0), 1.0),
        ((16.0, 100.0, 100.0, 15.0), 0.0),
        ((16.0, 100.0, 100.0, -15.0), 0.0),
    ] {
        let mut tuning = tuning();
        tuning.max_length.min_m = 100.0;
        (
            tuning.width.start_m,
            tuning.min_length.start_m,
            tuning.max_length.start_m,
            tuning.camber.start_deg,
        ) = starts;
        assert_eq!(designer(Rule::Linear, &tuning).skill(), expected, "{starts:?}");
    }
}

#[test]
fn a_pinned_parameter_scores_a_half() {
    let mut tuning = tuning();
    tuning.width.min_m = 10.0;
    tuning.width.max_m = 10.0;
    assert_near(designer(Rule::Linear, &tuning).skill(), 0.605, Rule::Linear);
}

#[test]
fn skill_follows_the_width_and_control_estimates_it_as_linear_does() {
    let rules = [Rule::Linear, Rule::Proportional, Rule::WidthWeighted, Rule::Control];
    for (outcome, expected) in [
        (straight(&[]), [0.685, 0.725, 0.661, 0.685]),
        (straight(&[(INSIDE, SLOW)]), [0.605, 0.545, 0.629, 0.605]),
    ] {
        for (rule, expected) in rules.into_iter().zip(expected) {
            let mut designer = designer(rule, &tuning());
            designer.observe(&outcome);
            assert_near(designer.skill(), expected, rule);
        }
    }
}
