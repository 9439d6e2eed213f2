//! Overtakes come from the racing, in both physics.

use std::f64::consts::PI;

use hairpin_drive::Preset;
use hairpin_model::Persona;
use rayon::prelude::*;
use serde_json::Value;

use crate::json;

/// The mean count in some races of three laps. Each stretch is a length and a curvature.
fn overtakes(stretches: &[(f64, f64)], width_m: f64, flags: &str) -> f64 {
    let stretch = |(length_m, curvature): &(f64, f64)| serde_json::json!({ "length_m": length_m, "curvature_per_m": curvature, "width_m": width_m });
    let stretches: Vec<Value> = stretches.iter().map(stretch).collect();
    let level = serde_json::json!({ "format": "hairpin-level", "version": 1, "name": "", "stretches": stretches });
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("track.json");
    std::fs::write(&path, level.to_string()).unwrap();
    let count = |seed: u32| {
        json(&format!("race {} --cars 4 --seed {seed} {flags}", path.display()))["overtakes"]
            .as_f64()
            .unwrap()
    };
    (0..6).into_par_iter().map(count).sum::<f64>() / 6.0
}

#[test]
fn equal_drivers_and_a_narrow_twisty_road_give_fewer_overtakes() {
    let long = [(450.0, 0.0), (PI * 25.0, 1.0 / 25.0)].repeat(2);
    let twisty = [(0.75 * PI * 35.0, 1.0 / 35.0), (0.5 * PI * 35.0, -1.0 / 35.0)].repeat(8);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("faultless.json");
    let faultless = Preset::Expert.style().without_errors();
    Persona::new("faultless", faultless.into())
        .save(&file, "a test")
        .unwrap();
    for physics in ["fast", "full"] {
        let flags = format!("--physics {physics}");
        let mixed = overtakes(&long, 15.0, &flags);
        let equal = overtakes(&long, 15.0, &format!("{flags} --driver expert"));
        let narrow = overtakes(&twisty, 6.0, &flags);
        println!("{physics}: mixed {mixed:.1}, equal {equal:.1}, narrow {narrow:.1}");
        assert!(
            equal < mixed && narrow < mixed,
            "{physics}: mixed {mixed}, equal {equal}, narrow {narrow}"
        );
        let [short, long] = [2, 5].map(|laps| {
            overtakes(
                &long,
                15.0,
                &format!("{flags} --driver {} --laps {laps}", file.display()),
            )
        });
        println!("{physics}: faultless {long:.1}");
        assert!(
            long == short && long < mixed,
            "{physics}: {short} in two laps, and {long} in five"
        );
    }
}
