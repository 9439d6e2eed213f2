//! The daily road, and the dates that name it.

use std::path::Path;

use hairpin_levels::{Day, Level};

fn day(text: &str) -> Day {
    text.parse().unwrap()
}

#[test]
fn three_years_of_roads_can_be_raced_and_all_differ() {
    let mut lengths_mm: Vec<i64> = Vec::new();
    for later in 0..1100 {
        let level = Level::daily(day("2026-01-01").plus_days(later));
        assert_eq!(level.fault(), None, "{}", level.name);
        assert_eq!(level.metrics().crossings, 0);
        lengths_mm.push((1000.0 * level.circuit.length_m()) as i64);
    }
    lengths_mm.sort();
    lengths_mm.dedup();
    assert!(lengths_mm.len() > 1090);
}

/// Times and ghost codes name a road only by its date, so no release may change one.
#[test]
fn a_released_road_never_changes() {
    let stored = Level::open(Path::new("tests/samples/daily-2026-12-24.json"), &Default::default()).unwrap();
    let made = Level::open(Path::new("Daily-2026-12-24"), &Default::default()).unwrap();
    assert_eq!(made, stored);
    assert_eq!(stored.day(), Some(day("2026-12-24")));
    assert_eq!(stored.conditions().to_string(), "day, clear");
}

#[test]
fn a_road_that_only_has_a_built_in_name_is_not_built_in() {
    for name in ["Daily 2026-12-24", "Harbour"] {
        let impostor = Level::new(name, Level::built_in("meadow").unwrap().circuit);
        assert_eq!((impostor.built_in_name(), impostor.day()), (None, None));
        assert!(impostor.conditions().is_default());
    }
    for name in hairpin_levels::bundled_names() {
        assert_eq!(Level::built_in(name).unwrap().built_in_name().as_deref(), Some(name));
    }
}

#[test]
fn dates_follow_the_calendar_and_anything_else_is_refused() {
    assert_eq!(day("2028-02-28").plus_days(2), day("2028-03-01"));
    assert_eq!(
        (day("2000-01-01").number(), day("2000-01-01").of_week()),
        (2_451_545, 5)
    );
    assert_eq!(day("2000-01-03").plus_days(-9), day("2000-01-01"));
    for text in [
        "2027-02-29",
        "24-12-2026",
        "2026/12/24",
        "2026-13-01",
        "1999-12-31",
        "2026-12-24-1",
        "",
    ] {
        assert!(text.parse::<Day>().unwrap_err().contains("YYYY-MM-DD"), "{text}");
    }
}
