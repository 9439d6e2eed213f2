//! Reports on the studies in `tests/cases`, and on those whose results SciPy and pingouin have computed.

use hairpin_study::Dialect;
use serde_json::{Value, json};

use crate::fixture::Lab;
use crate::tables::{column, rows_of};

fn imported(case: &str, file: &str) -> Lab {
    let lab = Lab::of_case(case);
    lab.study().import(&lab.path(file)).unwrap();
    lab
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    let actual = value.as_f64().unwrap_or(f64::NAN);
    assert!((actual - expected).abs() <= tolerance, "{value} is not {expected}");
}

#[test]
fn signed_answers_are_reported_by_their_labels() {
    let lab = imported("signed", "answers.csv");
    let report = lab.report();
    assert_near(&report["questions"]["bipolar"]["means"]["all"], 0.0, 1e-12);
    assert_near(&report["questions"]["zero"]["means"]["all"], 5.0 / 3.0, 1e-12);
    let mut rows = rows_of(&lab, "report-answers.csv");
    rows.retain(|row| row["question"] == "bipolar");
    assert_eq!(column(&rows, "value"), ["3", "-1", "0", "1", "-3"]);
    assert_eq!(column(&rows, "label"), ["3", "'-1", "0", "1", "'-3"]);
    // The bar has five points, with one answer each.
    let page = lab.read("report.html");
    let bar = page
        .split("<table class=\"bars\">")
        .nth(1)
        .unwrap()
        .split("</table>")
        .next()
        .unwrap();
    assert_eq!(bar.matches(">1</span>").count(), 5);
}

#[test]
fn an_old_position_is_reported_as_its_point_and_a_typed_one_gets_a_warning() {
    let lab = Lab::of_case("signed");
    std::fs::create_dir(lab.path("data")).unwrap();
    let store = |id: &str, origin: &str, device: &str| {
        let header = json!({ "format": "hairpin-participant", "version": 2, "id": id, "origin": origin, "seed": 1,
            "protocol_hash": lab.study().protocol.hash, "hairpin_version": "0.1.0", "slots": [] });
        let answer = json!({ "answer": { "question": "bipolar", "value": 3, "rig": { "device": device } } });
        lab.write(&format!("data/id-{id}.jsonl"), format!("{header}\n{answer}\n"));
    };
    store("sat", "kiosk", "pad");
    assert_eq!(lab.report()["warnings"], json!([]));
    assert_eq!(column(&rows_of(&lab, "report-answers.csv"), "value"), ["-1"]);

    store("p1", "paper", "paper");
    let warnings = lab.report()["warnings"].to_string();
    assert!(warnings.contains("misread: 1 to `bipolar`") && warnings.contains("--correct"));
    lab.write("mended.csv", "participant,condition,question,value\np1,,bipolar,-2\n");
    lab.study().correct(&lab.path("mended.csv")).unwrap();
    assert_eq!(lab.report()["warnings"], json!([]));
}

#[test]
fn a_scale_is_scored_and_compared_without_whoever_fails_the_check() {
    let lab = imported("scales", "answers.csv");
    let report = lab.report();
    let reason = "failed the attention check `achtung`";
    assert_eq!(report["excluded"], json!([{ "participant": "A5", "reason": reason }]));
    assert_eq!(report["left_out"].as_array().unwrap().len(), 1);
    assert_eq!(
        report["questions"]["achtung"],
        json!({ "answers": 8, "attention_check": { "right": 8, "wrong": 1 } })
    );
    let scale = &report["scales"]["freude"];
    assert_near(&scale["alpha"], 0.9497, 5e-5);
    assert_near(&scale["means"]["flow"], 2.25, 1e-12);
    assert_near(&scale["means"]["control"], -0.75, 1e-12);
    assert_eq!(scale["mann_whitney"]["statistic"], 16.0);
    assert_near(&scale["mann_whitney"]["p"], 2.0 / 70.0, 1e-12);
    assert_eq!(
        scale["sentence"],
        "Scores on “freude” were significantly higher in flow (Mdn = 2.17, n = 4) than in control (Mdn = −1.00, n = 4), \
         Mann-Whitney U = 16, exact p = .029, rank-biserial r = 1.00."
    );
    assert_eq!(
        report["participation"]["sentence"],
        "Of 9 participants who began, 9 finished, 1 was excluded (failed the attention check achtung) and 8 were analysed."
    );
    assert!(lab.read("report.html").contains(scale["sentence"].as_str().unwrap()));

    lab.study().undo_exclusion("A5", "").unwrap();
    assert_eq!(lab.report()["scales"]["freude"]["mann_whitney"]["sizes"], json!([5, 4]));
}

#[test]
fn someone_excluded_is_flagged_in_every_table_and_has_no_values_in_the_wide_one() {
    let lab = imported("scales", "answers.csv");
    lab.report();
    for file in ["participants.csv", "report-answers.csv", "scores.csv", "wide.csv"] {
        let rows = rows_of(&lab, file);
        assert!(column(&rows, "participant").contains(&"A5"), "{file}");
        for row in rows {
            let is_excluded = row["participant"] == "A5";
            assert_eq!(row["excluded"] == "1", is_excluded);
            assert_eq!(row["exclusion_reason"].contains("achtung"), is_excluded);
            assert!(row.get("analysed").is_none_or(|flag| (flag == "0") == is_excluded));
            assert!(row.get("freude").is_none_or(|score| score.is_empty() == is_excluded));
        }
    }
    let first = &rows_of(&lab, "wide.csv")[0];
    assert_eq!([&first["group"], &first["f3"]], ["flow", "-3"]);
    assert_eq!(rows_of(&lab, "report-answers.csv")[2]["scored"], "3");
}

#[test]
fn groups_without_a_design_get_a_warning_and_with_it_a_test() {
    let lab = imported("between-by-name", "answers.csv");
    assert!(lab.report()["warnings"].to_string().contains("`design = "));
    lab.write(
        "study.toml",
        format!("design = \"between\"\n{}", lab.read("study.toml")),
    );
    let report = lab.report();
    let test = &report["questions"]["fun"]["mann_whitney"];
    assert_eq!(test["statistic"], 36.0);
    assert_near(&test["p"], 0.002165, 5e-7);
    assert_eq!(report["left_out"], json!([]));
    assert!(!report["warnings"].to_string().contains("Nobody answered"));
}

#[test]
fn tenths_tie_as_whole_numbers_do() {
    let report = imported("decimals", "typed.csv").report();
    for id in ["tenths", "whole"] {
        assert_near(&report["questions"][id]["pairs"][0]["p"], 0.0742, 5e-5);
    }
}

#[test]
fn no_cell_is_misread_as_missing_a_date_or_a_formula() {
    let lab = imported("decimals", "typed.csv");
    lab.report();
    let rows = rows_of(&lab, "answers.csv");
    for guarded in ["'None", "'x;'=1+1", "'＝1+1", "'=1+1"] {
        assert!(column(&rows, "value").contains(&guarded), "{guarded}");
    }
    assert!(column(&rows, "condition").contains(&"'None"));
    assert!(lab.read("analysis.R").contains(r#"conditions <- c("a", "b", "'None")"#));
    assert!(column(&rows, "participant").contains(&"MAR-4630"));

    lab.study().report(Dialect::Excel).unwrap();
    let rows = rows_of(&lab, "answers.csv");
    assert!(column(&rows, "participant").contains(&"'MAR-4630"));
    for guarded in ["'TRUE", "'SEPT2", "'1-2"] {
        assert!(column(&rows, "value").contains(&guarded), "{guarded}");
    }
}

#[test]
fn a_scale_with_ties_and_missing_answers_has_the_results_of_scipy_and_pingouin() {
    let sample: Value = serde_json::from_str(include_str!("../samples/scipy-studies.json")).unwrap();
    let studies = sample["studies"].as_array().unwrap();
    assert_eq!(studies.len(), 4);
    for study in studies {
        let item = r#"when = "after-each", kind = "likert", text = "?", first = -2"#;
        let lab = Lab::new(&format!(
            r#"version = 1
            title = "t"
            consent = "c"
            design = {}
            conditions = [{{ name = "a", rule = "linear" }}, {{ name = "b", rule = "control" }}, {{ name = "c", rule = "flow" }}]
            scales = [{{ id = "s", items = ["i1", "i2", "i3"], min_items = 2 }}]
            questions = [{{ id = "i1", {item} }}, {{ id = "i2", {item} }}, {{ id = "i3", {item}, reversed = true }}]"#,
            study["design"]
        ));
        lab.import(study["rows"].as_str().unwrap()).unwrap();
        let report = lab.report();
        for (pointer, expected) in study["expected"].as_object().unwrap() {
            let expected = expected.as_f64().unwrap();
            let actual = report["scales"]["s"].pointer(pointer).unwrap();
            assert_near(actual, expected, 1e-7 * expected.abs() + 1e-14);
        }
    }
}
