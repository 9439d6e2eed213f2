//! Seeded properties of the files that a researcher types: answers, protocols and tuning.

use crate::fixture::{Lab, PROTOCOL};
use crate::saving::{Dice, damaged, resaved, spreadsheet};

const HEIGHT: &str = "\n[[questions]]\nid = \"height\"\nwhen = \"end\"\nkind = \"number\"\ntext = \"\"\"Größe\n(m)?\"\"\"\nmin = 0\nmax = 3\n";
const TUNING: &str = "# Schmäler\n[width]\nmin_m = 5.5\nmax_m = 12.0\n";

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
    for seed in 0..300 {
        let dice = &mut Dice(seed);
        lab.write("réponses 1.CSV", resaved(&spreadsheet(&answer_rows(), dice), dice));
        let imported = study.import(&lab.path("réponses 1.CSV")).unwrap_or_else(|error| panic!("{seed}: {error}"));
        assert_eq!((imported.repeated, imported.answers, imported.missing), (6, 0, 0), "seed {seed}");
    }
}

#[test]
fn damaged_answers_are_refused_with_a_line_and_leave_nothing_behind() {
    let mut refused = 0;
    for seed in 0..100 {
        let (lab, dice) = (Lab::new(&format!("{PROTOCOL}{HEIGHT}")), &mut Dice(seed));
        lab.write("in.csv", damaged(&spreadsheet(&answer_rows(), dice), dice));
        if let Err(error) = lab.study().import(&lab.path("in.csv")) {
            assert!(error.to_string().contains("in.csv, line ") && !lab.path("data").exists(), "{seed}: {error}");
            refused += 1;
        }
    }
    assert!(refused > 50, "only {refused} were refused");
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
    for seed in 0..40 {
        let dice = &mut Dice(seed);
        lab.write("study.toml", resaved(&tuned_protocol(), dice));
        lab.write("mes réglages.TOML", resaved(TUNING, dice));
        assert_eq!(format!("{:?}", lab.study().protocol), format!("{clean:?}"), "seed {seed}");
    }
}

#[test]
fn a_damaged_protocol_or_tuning_file_is_refused_by_name() {
    let (lab, mut refused) = (Lab::new(""), 0);
    for seed in 0..400 {
        let mut files = [("study.toml", tuned_protocol()), ("mes réglages.TOML", TUNING.into())];
        files.rotate_left(seed % 2);
        let [(name, text), (sound_name, sound_text)] = files;
        lab.write(name, damaged(&text, &mut Dice(seed as u64)));
        lab.write(sound_name, sound_text);
        if let Err(error) = hairpin_study::Study::open(&lab.path("")) {
            assert!(error.to_string().contains(name), "{seed}: {error}");
            refused += 1;
        }
    }
    assert!(refused > 200, "only {refused} were refused");
}
