//! Each medal is within reach of the driver that it is meant for, and of no cheat.

use hairpin_career::{Medal, Medals};
use hairpin_drive::Preset;
use hairpin_generate::Method;
use hairpin_headless::MedalLaps;
use hairpin_levels::Level;
use hairpin_track::{Circuit, Stretch};

use crate::driving::{best_lap, fresh};

fn earned(level: &Level, medals: Medals, preset: Preset, laps: u32) -> Option<Medal> {
    medals.earned_by(best_lap(level, preset, laps, 1)?.lap_s)
}

#[test]
fn casual_skilled_and_expert_usually_earn_their_medals_and_no_cheat_earns_more_than_bronze() {
    let mut levels: Vec<Level> = ["meadow", "thicket", "test-narrows"]
        .map(|name| Level::built_in(name).unwrap())
        .into();
    levels.push(fresh(Method::Voronoi, 900));
    let meant = [
        (Preset::Casual, Medal::Bronze),
        (Preset::Skilled, Medal::Silver),
        (Preset::Expert, Medal::Gold),
    ];
    let mut counts = [0; 3];
    for level in &levels {
        let medals = MedalLaps::drive(level).unwrap().medals();
        for (count, (preset, medal)) in counts.iter_mut().zip(meant) {
            let won = earned(level, medals, preset, 5);
            assert!(won < Some(Medal::Author), "{preset} on {}", level.name);
            *count += usize::from(won >= Some(medal));
        }
        for cheat in [Preset::WallRider, Preset::FlatOut] {
            assert!(
                earned(level, medals, cheat, 2) <= Some(Medal::Bronze),
                "{cheat} on {}",
                level.name
            );
        }
    }
    assert!(counts.iter().all(|count| *count >= 3), "{counts:?}");
}

#[test]
fn a_ring_has_the_time_that_grip_allows_and_each_ghost_takes_its_medals_time() {
    let radius_m = 60.0;
    let lap_m = std::f64::consts::TAU * radius_m;
    let ring = Level::new(
        "Ring",
        Circuit::new(vec![Stretch::flat(lap_m, 1.0 / radius_m, 6.0)]).unwrap(),
    );
    let laps = MedalLaps::drive(&ring).unwrap();
    let limit_s = lap_m / (hairpin_drive::CarKind::Road.grip_mps2() * radius_m).sqrt();
    let author_s = laps.medals().time_s(Medal::Author);
    assert!(
        (0.99..1.08).contains(&(author_s / limit_s)),
        "{author_s} against {limit_s}"
    );
    for pair in Medal::ALL.windows(2) {
        assert!(laps.medals().time_s(pair[0]) > laps.medals().time_s(pair[1]));
    }
    for medal in Medal::ALL {
        let last = laps.ghost(medal).moments.last().unwrap();
        assert!((f64::from(last.time_s) - laps.medals().time_s(medal)).abs() < 1e-3);
        assert_eq!(last.distance_m, lap_m as f32);
    }
}

#[test]
fn a_daily_road_takes_about_two_minutes_in_any_of_its_weathers() {
    let first: hairpin_levels::Day = "2026-12-20".parse().unwrap();
    let mut levels: Vec<Level> = (0..40).map(|later| Level::daily(first.plus_days(later))).collect();
    levels.sort_by_key(|level| level.conditions().weather as u8);
    levels.dedup_by_key(|level| level.conditions().weather);
    assert_eq!(levels.len(), 3);
    for level in levels {
        let medals = MedalLaps::drive(&level).unwrap().medals();
        assert!(
            (100.0..145.0).contains(&medals.time_s(Medal::Silver)),
            "{}: {medals:?}",
            level.name
        );
    }
}
