//! A lap survives its way to a friend, and whatever else arrives is refused.

use std::io::{Read, Write};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use hairpin_career::{CodeError, SharedLap};
use hairpin_drive::Preset;
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::driving::{best_lap, fresh};

const SAMPLE: &str = include_str!("../samples/challenge-v1.ghost");
const SAMPLE_LAP_S: f64 = 35.75;

fn lap_on(level: Level, name: &str) -> SharedLap {
    let ghost = best_lap(&level, Preset::KeysIntermediate, 1, 1).unwrap();
    SharedLap::new(name, level, ghost)
}

fn code_of(bytes: &[u8]) -> String {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    format!("HAIRPIN1.{}", BASE64_URL_SAFE_NO_PAD.encode(encoder.finish().unwrap()))
}

#[test]
fn a_two_minute_lap_on_any_kind_of_road_is_under_8000_characters_and_comes_back_within_centimetres() {
    let mut options = Options::default();
    options.length_m = 4000.0;
    options.elevation_m = 40.0;
    options.banking_deg = 8.0;
    let mut obstacles = Level::built_in("test-narrows").unwrap();
    obstacles.name = "A ribbon".into();
    for (level, is_long) in [
        (Level::daily("2026-12-24".parse().unwrap()), true),
        (Level::built_in("ravine").unwrap(), true),
        (Level::generate(Method::Voronoi, &options, 3).unwrap(), true),
        (obstacles, false),
    ] {
        let sent = lap_on(level, "Ada");
        let code = sent.to_code().unwrap();
        assert!(code.len() < 8000, "{}: {}", sent.level.name, code.len());
        assert!(sent.ghost.lap_s > 110.0 || !is_long, "{}", sent.ghost.lap_s);

        let received = SharedLap::from_text(&code).unwrap();
        assert!(received.is_on(&sent.level) && !received.is_on(&fresh(Method::Hull, 1)));
        assert_eq!(received.level.conditions(), sent.level.conditions());
        assert!((received.ghost.lap_s - sent.ghost.lap_s).abs() < 0.001);
        let mut misses_m: Vec<f64> = (1..sent.ghost.lap_s as u16)
            .map(|second| [&sent, &received].map(|lap| lap.ghost.pose_at(f32::from(second) + 0.05 - 0.5).unwrap().0))
            .map(|[there, here]| there.distance(here))
            .collect();
        misses_m.sort_by(f64::total_cmp);
        assert!(
            misses_m[misses_m.len() / 2] < 0.06 && misses_m[misses_m.len() - 1] < 0.7,
            "{misses_m:?}"
        );
    }
}

#[test]
fn version_1_opens_whole_in_a_link_or_a_broken_up_message() {
    let lines: Vec<&str> = SAMPLE
        .trim()
        .as_bytes()
        .chunks(72)
        .map(|line| str::from_utf8(line).unwrap())
        .collect();
    let quoted = format!("> Beat this:\r\n> {}\r\n> if you can!", lines.join("\r\n> "));
    for text in [
        SAMPLE,
        &format!("https://example.org/?#ghost={}.", SAMPLE.trim()),
        &quoted,
    ] {
        let lap = SharedLap::from_text(text).unwrap();
        assert_eq!(
            (lap.driver.as_str(), lap.level.name.as_str(), lap.physics_version),
            ("sim. expert", "hull-7", 2)
        );
        assert!((lap.ghost.lap_s - SAMPLE_LAP_S).abs() < 0.005);
        assert!(lap.level.metrics().closed && (lap.level.circuit.length_m() - 802.0).abs() < 0.1);
    }
}

#[test]
fn a_name_stays_text() {
    let level = Level::built_in("meadow").unwrap();
    let ghost = lap_on(level.clone(), "").ghost;
    for (typed, shown) in [
        ("<b>&#é\"{}%41", "<b>&#é\"{}%41"),
        ("a\u{1b}[2J\nb", "a [2J b"),
        ("0123456789abcdefghi", "0123456789abcdef"),
    ] {
        let code = SharedLap::new(typed, level.clone(), ghost.clone()).to_code().unwrap();
        assert!(
            code.bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
        );
        assert_eq!(SharedLap::from_text(&code).unwrap().driver, shown);
    }
}

#[test]
fn a_code_that_is_cut_changed_newer_or_oversized_is_refused() {
    let code = SAMPLE.trim();
    let refusal = |text: &str| SharedLap::from_text(text).unwrap_err();
    for length in "HAIRPIN1.".len()..code.len() - 1 {
        assert_eq!(refusal(&code[..length]), CodeError::Damaged, "{length}");
    }
    for index in 9..code.len() - 1 {
        let other = if &code[index..=index] == "x" { "Y" } else { "x" };
        let changed = format!("{}{other}{}", &code[..index], &code[index + 1..]);
        // A few bits of a zlib stream are padding, and change nothing.
        assert!(
            SharedLap::from_text(&changed)
                .ok()
                .is_none_or(|lap| Ok(lap) == SharedLap::from_text(code)),
            "{index}"
        );
    }
    assert_eq!(refusal("see you at the track"), CodeError::Missing);
    assert_eq!(refusal(&code.replace("HAIRPIN1", "HAIRPIN2")), CodeError::Newer(2));
    assert_eq!(refusal(&format!("{code}{}", "A".repeat(100_000))), CodeError::TooLarge);
    assert_eq!(refusal(&code_of(&vec![0; 10 << 20])), CodeError::TooLarge);
}

#[test]
fn a_forged_code_with_a_good_checksum_never_panics_and_what_opens_can_be_raced() {
    let packed = BASE64_URL_SAFE_NO_PAD
        .decode(&SAMPLE.trim()["HAIRPIN1.".len()..])
        .unwrap();
    let mut bytes: Vec<u8> = Vec::new();
    flate2::read::ZlibDecoder::new(&packed[..])
        .read_to_end(&mut bytes)
        .unwrap();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut opened = 0;
    for _ in 0..3000 {
        let mut forged = bytes.clone();
        for _ in 0..random.random_range(1..4) {
            let index = random.random_range(0..forged.len());
            let replaced = index..forged.len().min(index + random.random_range(0..2));
            let huge = [0xff, 0xff, 0xff, 0xff, 0x0f];
            let any = [random.random::<u8>()];
            forged.splice(
                replaced,
                if random.random_bool(0.2) {
                    huge.to_vec()
                } else {
                    any.to_vec()
                },
            );
        }
        if let Ok(lap) = SharedLap::from_text(&code_of(&forged)) {
            opened += 1;
            assert_eq!(lap.level.fault(), None);
            assert!(
                lap.ghost
                    .moments
                    .iter()
                    .flat_map(|moment| moment.position_m)
                    .all(f32::is_finite)
            );
        }
    }
    assert!((10..2000).contains(&opened), "{opened}");
}
