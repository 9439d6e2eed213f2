//! Seeded properties of the files that a researcher types: answers, protocols and tuning.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestCaseResult, TestRunner};

use crate::fixture::{Lab, PROTOCOL};
use crate::importing::{SURVEY, import_mapped};
use crate::saving::{SplitMix64, damaged, resaved, spreadsheet};

const HEIGHT: &str = "\n[[questions]]\nid = \"height\"\nwhen = \"end\"\nkind = \"number\"\ntext = \"\"\"Größe\n(m)?\"\"\"\nmin = 0\nmax = 3\n";
const TUNING: &str = "# Schmäler\n[width]\nmin_m = 5.5\nmax_m = 12.0\n";

/// Checks a property for this many ways of saving or damaging a file.
fn check(cases: u32, property: impl Fn(&mut SplitMix64) -> TestCaseResult) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    TestRunner::new(config)
        .run(&any::<u64>().no_shrink(), |seed| property(&mut SplitMix64(seed)))
        .unwrap();
}

fn answer_rows() -> Vec<Vec<String>> {
    let rows = [
        ["participant", "condition", "question", "value"],
        ["Zoë", "a", "fun", "4"],
        ["Zoë", "b", "fun", "2.0"],
        ["Zoë", "", "height", "1.75"],
        ["Zoë", "", "best_comment", "#1, \"très\" bien;\nthen\tworse"],
        ["#2", "c", "fun", "5"],
        ["#2", "", "best", "b"],
    ];
    rows.map(|row| row.map(String::from).into()).into()
}

fn tuned_protocol() -> String {
    PROTOCOL.replace("[race]", "[race]\ntuning = \"mes réglages.TOML\"") + HEIGHT
}

#[test]
fn answers_are_the_same_from_any_spreadsheet() {
    let lab = Lab::new(&format!("{PROTOCOL}{HEIGHT}"));
    let clean = "Zoë,a,fun,4\nZoë,b,fun,2\nZoë,,height,1.75\n\
                 Zoë,,best_comment,\"#1, \"\"très\"\" bien;\nthen\tworse\"\n#2,c,fun,5\n#2,,best,b\n";
    assert_eq!(lab.import(clean).unwrap().answers, 6);
    let study = lab.study();
    check(300, |dice| {
        lab.write("réponses 1.CSV", resaved(&spreadsheet(&answer_rows(), dice), dice));
        let imported = study.import(&lab.path("réponses 1.CSV"))?;
        prop_assert_eq!([imported.repeated, imported.answers, imported.missing], [6, 0, 0]);
        Ok(())
    });
}

#[test]
fn damaged_answers_are_refused_with_a_line_and_leave_nothing_behind() {
    let refused = Cell::new(0);
    check(100, |dice| {
        let lab = Lab::new(&format!("{PROTOCOL}{HEIGHT}"));
        lab.write("in.csv", damaged(&spreadsheet(&answer_rows(), dice), dice));
        if let Err(error) = lab.study().import(&lab.path("in.csv")) {
            prop_assert!(error.to_string().contains("in.csv, line "), "{}", error);
            prop_assert!(!lab.path("data").exists());
            refused.set(refused.get() + 1);
        }
        Ok(())
    });
    assert!(refused.get() > 50, "only {} were refused", refused.get());
}

#[test]
fn a_number_that_may_be_thousands_is_refused() {
    let lab = Lab::new(&format!("{PROTOCOL}{}", HEIGHT.replace("max = 3", "max = 3000")));
    let message = lab.import("1,,height,\"1,750\"\n").unwrap_err().to_string();
    assert!(message.contains("line 2: `1,750` may mean 1750 or 1.75"), "{message}");
}

#[test]
fn saving_a_protocol_or_its_tuning_in_another_way_does_not_change_the_study() {
    let lab = Lab::new(&tuned_protocol());
    lab.write("mes réglages.TOML", TUNING);
    let clean = lab.study().protocol;
    check(40, |dice| {
        lab.write("study.toml", resaved(&tuned_protocol(), dice));
        lab.write("mes réglages.TOML", resaved(TUNING, dice));
        prop_assert_eq!(format!("{:?}", lab.study().protocol), format!("{clean:?}"));
        Ok(())
    });
}

#[test]
fn a_damaged_protocol_or_tuning_file_is_refused_by_name() {
    let lab = Lab::new("");
    let protocol = tuned_protocol();
    let files = [("study.toml", protocol.as_str()), ("mes réglages.TOML", TUNING)];
    let refused = Cell::new(0);
    check(400, |dice| {
        for (name, text) in files {
            lab.write(name, text);
        }
        let (name, text) = dice.pick(&files);
        lab.write(name, damaged(text, dice));
        if let Err(error) = hairpin_study::Study::open(&lab.path("")) {
            prop_assert!(error.to_string().contains(name), "{}", error);
            refused.set(refused.get() + 1);
        }
        Ok(())
    });
    assert!(refused.get() > 200, "only {} were refused", refused.get());
}

#[test]
fn a_damaged_export_or_map_is_refused_by_name_and_leaves_nothing_behind() {
    let export = "Finished,ResponseId,Code,Q1,Q2,Q3,Q4,Q5,games[SQ002]\n\
                  Finished,Response ID,Code,Rate - It was fun.,b,c,d,e,f\n\
                  True,R_1,Zoë,4 (Quite),AO02,7,x,2.5,N\nFalse,R_2,'007,(Very) 5,Not much,1,,-99,Y\n";
    let map = include_str!("../samples/v1/map.toml");
    assert_eq!(import_mapped(&Lab::new(SURVEY), export, map).unwrap().answers, 9);
    let refused = Cell::new(0);
    check(400, |dice| {
        let lab = Lab::new(SURVEY);
        let imported = match dice.below(3) {
            0 => import_mapped(&lab, export, &String::from_utf8_lossy(&damaged(map, dice))),
            _ => import_mapped(&lab, damaged(export, dice), map),
        };
        if let Err(error) = imported {
            let message = error.to_string();
            prop_assert!(
                message.contains("in.csv") || message.contains("map.toml"),
                "{}",
                message
            );
            prop_assert!(!message.contains(|letter: char| letter.is_control() && letter != '\n'));
            prop_assert!(!lab.path("data").exists());
            refused.set(refused.get() + 1);
        }
        Ok(())
    });
    assert!(refused.get() > 200, "only {} were refused", refused.get());
}
