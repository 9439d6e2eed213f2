//! Files that other people made. Their licences keep them out of the repository.

use std::path::Path;
use std::{env, fs};

use hairpin_layout::{ImportOptions, crossings};

use crate::files::{assert_refused, import, options};
use crate::shapes::assert_near;

fn shared(file_name: &str) -> Option<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/circuits").join(file_name);
    let text = fs::read_to_string(&path).ok();
    if text.is_none() {
        assert!(env::var("CI").as_deref() != Ok("true"), "{} is missing", path.display());
        eprintln!("skipped: {} is missing", path.display());
    }
    text
}

#[test]
fn full_size_files_keep_their_length_in_a_few_hundred_stretches() {
    for (file_name, length_m, bridges) in
        [("Monza.csv", 5790.2, 0), ("Austin.csv", 5507.5, 0), ("Suzuka.csv", 5802.9, 1), ("it-1922.geojson", 5790.3, 0)]
    {
        let Some(text) = shared(file_name) else { continue };
        let circuit = import(file_name, &text, &ImportOptions::default()).unwrap().circuit;
        assert_near(circuit.length_m(), length_m, 0.002 * length_m);
        assert!(circuit.stretches().len() < 400);
        assert_eq!(crossings(&circuit), bridges);
    }
}

#[test]
fn models_are_read_at_the_scale_that_is_suggested() {
    for (file_name, length_m) in [("Monza_centerline.csv", 4461.0), ("Monza_raceline.csv", 4392.0)] {
        let Some(text) = shared(file_name) else { continue };
        assert_refused(import(file_name, &text, &ImportOptions::default()), "try --scale 10");
        let circuit = import(file_name, &text, &options(Some(10.0), None)).unwrap().circuit;
        assert_near(circuit.length_m(), length_m, 0.002 * length_m);
    }
}
