//! Simulated power, against closed forms.

use hairpin_study::{Power, PowerQuery, StudyError};

use crate::fixture::{Lab, assert_says};

const FREE_NUMBER: &str = r#"kind = "number", min = 0, max = 100"#;

fn lab(design: &str, conditions: usize, kind: &str) -> Lab {
    let condition = |number: usize| format!(r#"{{ name = "c{number}", rule = "control" }}"#);
    let conditions: Vec<String> = (0..conditions).map(condition).collect();
    Lab::new(&format!(
        "version = 1\ntitle = \"t\"\nconsent = \"c\"\ndesign = \"{design}\"\nconditions = [{}]\n\
         questions = [{{ id = \"fun\", when = \"after-each\", text = \"?\", {kind} }}]",
        conditions.join(", ")
    ))
}

fn simulate(lab: &Lab, effect: f64, participants: Option<usize>) -> Result<Power, StudyError> {
    let mut query = PowerQuery::default();
    query.effect = effect;
    query.participants = participants;
    lab.study().protocol.power(&query)
}

fn power(lab: &Lab, effect: f64, participants: usize) -> f64 {
    simulate(lab, effect, Some(participants)).unwrap().power
}

/// By the noncentral t distribution, a t-test has 80% power at d = 0.5 with 33.4 pairs, or with 63.8 people in each of
/// two groups. On normal values, both rank tests need π / 3 times as many.
#[test]
fn the_rank_tests_need_a_twentieth_more_participants_than_a_t_test() {
    let needed = simulate(&lab("within", 2, FREE_NUMBER), 0.5, None).unwrap();
    assert!((34..=37).contains(&needed.participants), "{}", needed.sentence);
    assert!((0.8..0.83).contains(&needed.power));
    let between = power(&lab("between", 2, FREE_NUMBER), 0.5, 2 * 67);
    assert!((between - 0.8).abs() < 0.02, "{between}");
}

#[test]
fn no_effect_is_found_in_one_study_of_twenty_and_five_pairs_find_nothing() {
    let lab = lab("within", 2, FREE_NUMBER);
    assert!((power(&lab, 0.0, 20) - 0.05).abs() < 0.01);
    // The smallest exact p of five pairs is 2 / 32.
    assert_eq!(power(&lab, 5.0, 5), 0.0);
    assert_eq!(power(&lab, 5.0, 6), 1.0);
}

#[test]
fn few_points_and_holms_correction_cost_power() {
    let plain = power(&lab("within", 2, FREE_NUMBER), 0.8, 14);
    let two_points = power(&lab("within", 2, r#"kind = "likert", points = 2"#), 0.8, 14);
    let three_conditions = power(&lab("within", 3, FREE_NUMBER), 0.8, 14);
    assert!(two_points < plain - 0.2, "{two_points} against {plain}");
    assert!(
        (plain - 0.2..plain - 0.05).contains(&three_conditions),
        "{three_conditions} against {plain}"
    );
}

#[test]
fn what_cannot_be_worked_out_is_refused() {
    let groups = lab("between", 3, FREE_NUMBER);
    for effect in [-0.5, 50.0, f64::NAN] {
        assert_says(simulate(&groups, effect, None), &["Cohen's d, from 0 to 5"]);
    }
    for effect in [0.0, 0.01] {
        assert_says(simulate(&groups, effect, None), &["more than 10000 participants"]);
    }
    assert_says(simulate(&groups, 0.5, Some(5)), &["from 6 to 10000"]);
    assert_says(
        simulate(&lab("within", 1, FREE_NUMBER), 0.5, None),
        &["two `conditions`"],
    );
    let mut query = PowerQuery::default();
    query.measure = Some("joy".into());
    assert_says(groups.study().protocol.power(&query), &["`joy`", "fun, time_s"]);
}
