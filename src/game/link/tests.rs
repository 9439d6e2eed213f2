use hairpin_adapt::Challenge;
use hairpin_career::Profile;

use super::*;
use crate::game::settings::Quality;

fn circuit_of(link: &str) -> CircuitRace {
    let launch = launch(link);
    assert_eq!(launch.notice, None);
    match launch.start {
        Start::Race(race, None) => match *race {
            FirstRace::Circuit(race) => race,
            FirstRace::Endless(_) => panic!("{link} opens the endless road"),
        },
        _ => panic!("{link} opens no race"),
    }
}

fn refusal(link: &str) -> String {
    let launch = launch(link);
    assert!(matches!(launch.start, Start::Menu), "{link}");
    launch.notice.unwrap_or_else(|| panic!("{link} was accepted"))
}

fn renamed_quarry() -> Level {
    let mut level = bundled("quarry").unwrap();
    level.name = "Tom & Jerry's #1 <b>é".into();
    level
}

#[test]
fn a_seed_and_a_rule_wait_in_the_menu_and_other_sites_names_are_ignored() {
    let launch = launch("?seed=7&Rule=Linear&quality=low&fbclid=%zz&utm_source=a#top");
    assert!(matches!(launch.start, Start::Menu));
    assert_eq!(launch.notice, None);
    assert_eq!(launch.quality, Some(Quality::Low));
    assert_eq!(
        (launch.defaults.setup.seed, launch.defaults.setup.rule),
        (7, Rule::Linear)
    );
    assert!(launch.defaults.is_seed_chosen && launch.is_rule_chosen);
}

#[test]
fn the_link_of_an_endless_race_gives_the_same_setup() {
    let mut defaults = RaceDefaults::new(u64::MAX);
    defaults.setup.challenge = Challenge::Intense;
    let plan = defaults.endless(Mode::SPRINT, None, &Profile::default());
    let launch = launch(&of_race(&plan).unwrap());
    assert_eq!(launch.defaults.setup, plan.setup);
    assert!(matches!(launch.start, Start::Race(race, None) if matches!(*race, FirstRace::Endless(Mode::SPRINT))));
}

#[test]
fn a_bundled_circuit_goes_by_name_and_any_other_whole() {
    let link = of_circuit(&bundled("quarry").unwrap(), 2, 5).unwrap();
    assert_eq!(link, "?track=quarry&laps=2&rivals=5");
    let race = circuit_of(&link);
    assert_eq!((race.laps, race.rivals), (2, 5));

    let level = renamed_quarry();
    let race = circuit_of(&of_circuit(&level, 1, 0).unwrap());
    assert_eq!((&race.level.name, &race.level.circuit), (&level.name, &level.circuit));
}

/// The sample was packed with Python's `zlib` and `base64`.
#[test]
fn a_link_of_level_version_1_opens() {
    let race = circuit_of(include_str!("../../../tests/samples/link-v1.txt").trim());
    assert_eq!(race.level.name, "Ring");
    assert!((race.level.circuit.length_m() - 600.0).abs() < 1e-6);
}

#[test]
fn a_bad_link_names_its_fault() {
    for (link, cause) in [
        ("?seed=-1", "`seed` is `-1`"),
        ("?seed=1&seed=2", "two values of `seed`"),
        ("?rule=fastest", "the rules are"),
        ("?track=../settings.json", "the tracks are"),
        ("?track=quarry&laps=0", "from 1 to"),
        ("?track=quarry&rivals=10", "from 0 to 9"),
        ("?track=quarry&mode=sprint", "a `mode`"),
        ("?mode=race", "sprint, endless or cruise"),
        ("?quality=ultra", "`quality`"),
        ("#circuit=!!", "damaged"),
    ] {
        let message = refusal(link);
        assert!(message.contains(cause), "{link}: {message}");
    }
    assert!(refusal(&format!("?rule={}", "x".repeat(10_000))).len() < 300);
}

#[test]
fn a_circuit_that_is_cut_short_or_swells_is_refused() {
    let link = of_circuit(&renamed_quarry(), 1, 0).unwrap();
    for kept in (40..link.len() - 8).step_by(97) {
        assert!(refusal(&link[..kept]).contains("cut short"), "{kept}");
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&vec![b' '; 4 << 20]).unwrap();
    let packed = BASE64_URL_SAFE_NO_PAD.encode(encoder.finish().unwrap());
    assert!(refusal(&format!("#circuit={packed}")).contains("too large"));
}

#[test]
fn a_link_names_a_daily_road_or_carries_a_ghost() {
    assert_eq!(circuit_of("?daily=2026-12-24").day, "2026-12-24".parse().ok());
    assert!(circuit_of("?daily").day.is_some());
    let level = Level::daily("2026-12-24".parse().unwrap());
    assert_eq!(*circuit_of(&of_circuit(&level, 1, 0).unwrap()).level, level);
    assert!(refusal("?daily=2026-02-30").contains("2026-02-30"));
    assert!(refusal("?daily&track=quarry").contains("both"));

    let code = include_str!("../../../crates/headless/tests/samples/challenge-v1.ghost").trim();
    let race = circuit_of(&format!("?#ghost={code}"));
    assert_eq!(
        (race.level.name.as_str(), race.friend.unwrap().driver.as_str()),
        ("hull-7", "sim. expert")
    );
    assert!(refusal(&format!("?#ghost={}", &code[..200])).contains("damaged"));
}
