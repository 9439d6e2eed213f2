//! Whole laps of several kilometres, in the forms that people exchange.

use hairpin_layout::{ImportOptions, crossings};

use crate::files::{assert_noted, assert_refused, import, options};
use crate::invented;
use crate::shapes::assert_near;

#[test]
fn full_size_files_keep_their_length_in_a_few_hundred_stretches() {
    for file in invented::full_size() {
        println!("{}", file.name);
        let imported = import(file.name, &file.text, &ImportOptions::default()).unwrap();
        assert_near(imported.circuit.length_m(), file.length_m, 0.002 * file.length_m);
        assert!(imported.circuit.stretches().len() < 400);
        assert_eq!(crossings(&imported.circuit), file.crossings);
        match file.name {
            "hairpin.csv" => assert_noted(&imported.notes, "Pinched"),
            "eight.csv" => assert_noted(&imported.notes, "Built a bridge"),
            _ => {}
        }
    }
}

#[test]
fn models_are_read_at_the_scale_that_is_suggested() {
    for file in invented::models() {
        assert_refused(
            import(file.name, &file.text, &ImportOptions::default()),
            "try --scale 10",
        );
        let circuit = import(file.name, &file.text, &options(Some(10.0), None))
            .unwrap()
            .circuit;
        assert_near(circuit.length_m(), file.length_m, 0.002 * file.length_m);
    }
}
