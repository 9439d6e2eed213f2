//! The circuits that a run delivers, and the bounds that they keep to.

use std::fs::read_to_string;

use hairpin_evolve::{Bounds, EvolveError, Goal, Settings};
use hairpin_generate::longest_straight_m;
use hairpin_layout::{ImportOptions, Limits, validate};
use hairpin_levels::Level;
use tempfile::tempdir;

use crate::{finish, small};

#[test]
fn delivered_levels_are_valid_distinct_within_bounds_and_measure_as_reported() {
    for goal in [Goal::Curvature, Goal::Speed, Goal::Pareto] {
        let folder = tempdir().unwrap();
        let mut settings = small(goal);
        let bounds = &mut settings.bounds;
        bounds.set_lengths(1200.0, Some(1600.0));
        bounds.width_m = 14.0;
        bounds.min_radius_m = 20.0;
        bounds.min_straight_m = 150.0;
        bounds.elevation_m = 15.0;
        bounds.banking_deg = 5.0;
        let outcome = finish(&settings, folder.path()).unwrap();
        assert!(outcome.evaluations == 21 * 30 && outcome.tracks.len() > 1, "{goal:?}");
        assert!(outcome.tracks.is_sorted_by(|a, b| a.fitness > b.fitness));
        for track in &outcome.tracks {
            let lap = Level::open(&folder.path().join(&track.file), &ImportOptions::default())
                .unwrap()
                .circuit;
            validate(&lap, &Limits::GENERATED).unwrap();
            assert!((1200.0..=1600.0).contains(&lap.length_m()) && lap.min_width_m() == 14.0);
            assert!(lap.min_radius_m() >= 20.0 && longest_straight_m(&lap) >= 150.0);
            assert!(
                lap.stretches()
                    .iter()
                    .any(|stretch| stretch.gradient_deg > 1.0 && stretch.bank_deg != 0.0)
            );
            let bits = [
                lap.curvature_entropy(),
                hairpin_fast::time_trials(&[&lap])[0].speed_entropy,
            ];
            assert_eq!(bits, [track.curvature_entropy, track.speed_entropy]);
            let fitness = match goal {
                Goal::Curvature => bits[0],
                Goal::Speed => bits[1],
                _ => 0.5 * (bits[0] + bits[1]),
            };
            assert_eq!(track.fitness, fitness);
            let mut others = outcome.tracks.iter();
            let is_beaten = others.any(|other| other.curvature_entropy > bits[0] && other.speed_entropy > bits[1]);
            assert!(goal != Goal::Pareto || !is_beaten);
        }
        let page = read_to_string(folder.path().join("report.html")).unwrap();
        let is_pareto = goal == Goal::Pareto;
        let front_figures = if is_pareto { 1 + outcome.tracks.len() } else { 0 };
        assert_eq!(
            page.matches("<svg").count(),
            2 + front_figures + 3 * outcome.tracks.len()
        );
        let history = read_to_string(folder.path().join("history.csv")).unwrap();
        assert!(
            history
                .lines()
                .nth(21)
                .unwrap()
                .starts_with(&format!("20,630,{:.6},", outcome.tracks[0].fitness))
        );
    }
}

#[test]
fn evolution_beats_random_sampling_at_the_same_budget() {
    let [evolved, random] = [false, true].map(|is_random| {
        let mut settings = Settings::new(Goal::Curvature, 5, 1);
        settings.generations = 100;
        settings.is_random = is_random;
        finish(&settings, tempdir().unwrap().path()).unwrap()
    });
    assert_eq!(evolved.evaluations, random.evaluations);
    assert!(evolved.tracks[0].fitness > random.tracks[0].fitness + 0.3);
}

#[test]
fn bounds_that_nothing_meets_deliver_nothing_and_say_so() {
    let folder = tempdir().unwrap();
    let mut settings = small(Goal::Pareto);
    settings.bounds.min_radius_m = 600.0;
    settings.bounds.min_straight_m = 2000.0;
    assert!(matches!(
        finish(&settings, folder.path()),
        Err(EvolveError::NothingValid(630))
    ));
    assert!(
        read_to_string(folder.path().join("report.html"))
            .unwrap()
            .contains("No candidate was valid")
    );
}

#[test]
fn senseless_bounds_are_named_and_leave_no_folder() {
    let cases: [(fn(&mut Bounds), &str); _] = [
        (|bounds| bounds.set_lengths(f64::NAN, None), "least length"),
        (|bounds| bounds.set_lengths(900.0, Some(900.0)), "greatest length"),
        (|bounds| bounds.width_m = -1.0, "width"),
        (|bounds| bounds.min_radius_m = 1000.0, "radius"),
        (|bounds| bounds.min_straight_m = f64::INFINITY, "straight"),
        (|bounds| bounds.elevation_m = 500.0, "climb"),
        (|bounds| bounds.banking_deg = 90.0, "banking"),
    ];
    for (spoil, word) in cases {
        let folder = tempdir().unwrap();
        let mut settings = small(Goal::Curvature);
        spoil(&mut settings.bounds);
        let message = finish(&settings, &folder.path().join("run")).unwrap_err().to_string();
        assert!(
            message.contains(word) && !folder.path().join("run").exists(),
            "{message}"
        );
    }
}
