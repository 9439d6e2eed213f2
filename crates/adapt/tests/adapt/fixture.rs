//! A tuning with round numbers, and outcomes to show it.

use std::path::Path;

use hairpin_adapt::{Designer, Outcome, Parameter, Reason, Rule, Tuning, WallHit};
use hairpin_track::{Segment, Side};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

/// The order of every array of expected values. At the sample's first width, the last rule's
/// steps are 0.4 of the first's.
pub const RULES: [Rule; 3] = [Rule::Linear, Rule::Proportional, Rule::WidthWeighted];
pub const GRIP_MPS2: f64 = 10.0;

/// The inside wall of [`curve`].
pub const INSIDE: Side = Side::Left;
pub const OUTSIDE: Side = Side::Right;

/// Speeds below, within and above the nominal 16 to 24 m/s of [`curve`].
pub const SLOW: f64 = 15.9;
pub const NOMINAL: f64 = 20.0;
pub const FAST: f64 = 24.1;

pub fn tuning() -> Tuning {
    Tuning::load(Path::new("tests/samples/tuning-v1.toml")).unwrap()
}

pub fn designer(rule: Rule, tuning: &Tuning) -> Designer {
    tuning.validate().unwrap();
    Designer::new(rule, tuning, GRIP_MPS2, 1)
}

pub fn straight(hits: &[(Side, f64)]) -> Outcome {
    driven(Segment::straight(100.0, 10.0, 0.0), NOMINAL, hits)
}

pub fn curve(entry_mps: f64, hits: &[(Side, f64)]) -> Outcome {
    driven(Segment::curve(INSIDE, 64.0, 45.0, 10.0, 0.0, 0.0), entry_mps, hits)
}

pub fn driven(segment: Segment, entry_mps: f64, hits: &[(Side, f64)]) -> Outcome {
    let mut outcome = Outcome::new(0, segment, entry_mps);
    outcome.hits = hits
        .iter()
        .map(|&(side, speed_mps)| WallHit::new(side, speed_mps))
        .collect();
    outcome
}

pub fn with_reset(mut outcome: Outcome) -> Outcome {
    outcome.resets = 1;
    outcome
}

pub fn random_outcome(segment: Segment, random: &mut ChaCha8Rng) -> Outcome {
    let hits: Vec<_> = (0..random.random_range(0..3))
        .map(|_| (Side::BOTH[random.random_range(0..2)], random.random_range(0.0..60.0)))
        .collect();
    driven(segment, random.random_range(0.0..50.0), &hits)
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, rule: Rule) {
    assert!(
        (actual - expected).abs() < 1e-6,
        "{rule}: expected {expected}, got {actual}"
    );
}

/// Checks what the last outcome does to one parameter under each rule, and what it reports.
#[track_caller]
pub fn assert_step(tuning: &Tuning, outcomes: &[Outcome], parameter: Parameter, reason: Reason, expected: [f64; 3]) {
    let (last, earlier) = outcomes.split_last().unwrap();
    for (rule, expected) in RULES.into_iter().zip(expected) {
        let mut designer = designer(rule, tuning);
        for outcome in earlier {
            designer.observe(outcome);
        }
        let before = value(&designer, parameter);
        let changes = designer.observe(last).changes;
        let after = value(&designer, parameter);
        assert_near(after, expected, rule);
        let reported: Vec<_> = changes
            .iter()
            .filter(|change| change.parameter == parameter)
            .map(|change| (change.from, change.to, change.reason))
            .collect();
        assert_eq!(reported, [(before, after, reason)], "{rule}");
    }
}

/// Checks that, under each rule, an outcome neither moves a parameter nor reports it.
#[track_caller]
pub fn assert_untouched(outcome: &Outcome, parameter: Parameter) {
    for rule in RULES {
        let mut designer = designer(rule, &tuning());
        let before = value(&designer, parameter);
        let changes = designer.observe(outcome).changes;
        assert_eq!(value(&designer, parameter), before, "{rule}: {parameter}");
        assert!(
            changes.iter().all(|change| change.parameter != parameter),
            "{rule}: {changes:?}"
        );
    }
}

fn value(designer: &Designer, parameter: Parameter) -> f64 {
    let now = designer.parameters();
    match parameter {
        Parameter::Width => now.width_m,
        Parameter::Gradient => now.gradient_deg,
        Parameter::Camber => now.camber_deg,
        Parameter::MinLength => now.min_length_m,
        Parameter::MaxLength => now.max_length_m,
        other => panic!("the tests do not know {other}"),
    }
}
