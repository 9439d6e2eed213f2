//! The sample tables in `tests/cases`, and the report's own table.

use hairpin_study::{Dialect, ImportOptions, Imported, StudyError};

use crate::fixture::{Lab, assert_says};
use crate::importing::{SURVEY, assert_mentions, import_mapped, import_table, printed_map, stored};

const FIRST: [&str; 3] = ["P1 freude control=3", "P1 freude flow=4", "P1 stunden=2.5"];
const SECOND: [&str; 3] = ["P2 freude control=2", "P2 freude flow=5", "P2 stunden=10"];

fn import(lab: &Lab, file: &str) -> Result<Imported, StudyError> {
    lab.study().import(&lab.path(file))
}

fn answers_of(case: &str, file: &str) -> Vec<String> {
    let lab = Lab::of_case(case);
    std::fs::rename(lab.path(file), lab.path("input")).unwrap();
    if lab.path("answers.csv").exists() {
        std::fs::remove_file(lab.path("answers.csv")).unwrap();
    }
    import(&lab, "input").unwrap();
    stored(&lab)
}

#[test]
fn a_label_wins_over_a_position() {
    let all = [
        "P1 bipolar=3",
        "P1 zero=0",
        "P2 bipolar=-1",
        "P2 zero=1",
        "P3 bipolar=0",
        "P3 zero=4",
        "P4 bipolar=1",
        "P5 bipolar=-3",
    ];
    assert_eq!(answers_of("signed", "answers.csv"), all);
    let positive = ["P1 bipolar=3", "P1 zero=4", "P2 bipolar=2", "P2 zero=1", "P3 bipolar=1"];
    assert_eq!(answers_of("signed", "answers-positive.csv"), positive);
    let imported = import(&Lab::of_case("signed"), "answers-positive.csv").unwrap();
    assert_mentions(&imported.notes, "`zero` are read as participants see them");
}

#[test]
fn the_wide_samples_give_the_same_answers() {
    for file in ["wide-excel.csv", "wide-limesurvey.csv"] {
        assert_eq!(answers_of("import", file), [FIRST, SECOND].concat(), "{file}");
    }
    let lab = Lab::of_case("import");
    let imported = import(&lab, "wide-qualtrics.csv").unwrap();
    assert_mentions(&imported.notes, "`-99` is read as a missing answer (line 5)");
    assert_eq!(stored(&lab), FIRST);
}

#[test]
fn the_map_that_is_printed_only_needs_completing() {
    let lab = Lab::of_case("import");
    let map = printed_map(import(&lab, "wide-forms.csv"))
        .replace(r#""Teilnehmer" = """#, r#""Teilnehmer" = "participant""#)
        .replace(r#""Welche Strecke?" = """#, r#""Welche Strecke?" = "condition""#);
    import_mapped(&lab, lab.read("wide-forms.csv"), &map).unwrap();
    assert_eq!(stored(&lab), [FIRST, SECOND].concat());
}

#[test]
fn the_long_samples_are_read_however_a_point_is_written() {
    let decorated = [
        "P1 freude flow=4",
        "P2 freude flow=4",
        "P3 freude flow=5",
        "P4 freude flow=4",
    ];
    assert_eq!(answers_of("import", "long-decorated.csv"), decorated);
    assert_eq!(answers_of("import", "long-nfd.csv"), ["P1 freude flow=3"]);
    let german = [
        "Jörg-1 freude flow=5",
        "Jörg-1 notiz=Größe für 3 €",
        "Jörg-1 stunden=2.5",
    ];
    assert_eq!(answers_of("import", "long-german-excel.csv"), german);
    let of_workbook = answers_of("import", "long.xlsx");
    assert_eq!(of_workbook.len(), 11);
    assert_eq!(of_workbook, answers_of("import", "long.csv"));
    let faults = ["line 2: `3.5`", "line 3: `Maessig`", "`Kaum`, `Mäßig`, `Ziemlich`"];
    assert_says(import(&Lab::of_case("import"), "long-wrong.csv"), &faults);
}

#[test]
fn two_spellings_of_an_id_are_one_person_and_near_matches_are_two() {
    assert_eq!(
        answers_of("ids", "nfd-id.csv"),
        ["Jörg freude control=2", "Jörg freude flow=4"]
    );
    let lab = Lab::of_case("ids");
    import(&lab, "zeros.csv").unwrap();
    lab.study().report(Dialect::Excel).unwrap();
    assert!(lab.read("answers.csv").contains("'007"));
    assert_eq!(import(&lab, "answers.csv").unwrap().repeated, 1);
    let imported = import(&lab, "near-ids.csv").unwrap();
    for pair in ["`007` and `7`", "`P01` and `P1`", "`MVX 4630` and `MVX-4630`"] {
        assert_mentions(&imported.warnings, pair);
    }
    assert_eq!(lab.report()["participants"], 6);
}

#[test]
fn the_reports_own_table_imports_back_in_every_dialect() {
    let lab = Lab::new(SURVEY);
    let rows = "007,flow,fun,4\n007,,grip,2\n007,,more,=1+1\nMAR-4630,,games,Puzzles|Racing\nMAR-4630,,more,1-2\n\
                -x,,pace,-3\n-x,,more,'tis fine\nJörg,,hours,2.125\nJörg,,more,\"x;=1+1,@y\nNA\"\nTRUE,,more,None\n";
    lab.import(rows).unwrap();
    let expected = stored(&lab);
    for dialect in [Dialect::Plain, Dialect::Excel, Dialect::ExcelDecimalComma] {
        lab.study().report(dialect).unwrap();
        let again = import(&lab, "answers.csv").unwrap();
        assert_eq!([again.answers, again.repeated], [0, 10], "{dialect:?}");
        let elsewhere = Lab::new(SURVEY);
        import_table(&elsewhere, lab.read("answers.csv")).unwrap();
        assert_eq!(stored(&elsewhere), expected, "{dialect:?}");
    }
}

#[test]
fn the_first_releases_table_holds_positions() {
    let lab = Lab::new(SURVEY);
    let table =
        "participant,source,condition,position,question,value,time_s,resumed,device\nP1,kiosk,,,grip,2,1.5,0,pad\n";
    assert_mentions(&import_table(&lab, table).unwrap().notes, "earlier release");
    assert_eq!(stored(&lab), ["P1 grip=-2"]);
}

#[test]
fn a_correction_clears_an_answer_that_may_have_been_misread() {
    let lab = Lab::new(SURVEY);
    lab.import("P1,,grip,3").unwrap();
    let file = "data/id-p1.jsonl";
    lab.write(file, lab.read(file).replace(r#","as_published":true"#, ""));
    assert_says(lab.import("P1,,grip,3"), &["with -1, not 3"]);
    assert_eq!(lab.import("P1,,grip,-1").unwrap().repeated, 1);
    let correct = || lab.study().correct(&lab.path("paper.csv")).unwrap().corrected;
    assert_eq!([correct(), correct()], [1, 0]);
}

#[test]
fn a_dry_run_shows_the_matching_and_stores_nothing() {
    let lab = Lab::of_case("import");
    let mut options = ImportOptions::default();
    options.is_dry_run = true;
    let imported = lab.study().import_with(&lab.path("wide-excel.csv"), &options).unwrap();
    let json = serde_json::to_value(imported).unwrap();
    assert_eq!([&json["participants"], &json["answers"]], [2, 6]);
    let column = &json["columns"][2];
    assert_eq!(
        [&column["heading"], &column["question"], &column["condition"]],
        ["freude_control", "freude", "control"]
    );
    assert!(!lab.path("data").exists());
}
