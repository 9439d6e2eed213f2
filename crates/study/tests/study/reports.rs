//! The statistics, the page and the tables of a report.

use hairpin_study::{Dialect, Origin, Study};

use crate::fixture::{Lab, PROTOCOL};

fn rows(answers: &[&str]) -> String {
    let mut rows = String::new();
    for (person, points) in answers.iter().enumerate() {
        for (condition, point) in ["a", "b", "c"].iter().zip(points.chars()) {
            rows += &format!("{person},{condition},fun,{point}\n");
        }
    }
    rows
}

#[test]
fn each_test_uses_all_who_can_be_in_it_and_names_the_rest() {
    let lab = Lab::new(PROTOCOL);
    lab.import(&rows(&["124", "235", "224", "143", "355", "13-", "-25", "24-"]))
        .unwrap();
    let report = lab.report();
    let fun = &report["questions"]["fun"];
    let near = |value: &serde_json::Value, expected: f64| {
        assert!((value.as_f64().unwrap() - expected).abs() < 1e-9, "{value}")
    };
    // Rank sums of 5.5, 11 and 13.5, with two ties: 6.7 / 0.9, whose chance on two degrees is exp(−x / 2).
    near(&fun["friedman"]["statistic"], 6.7 / 0.9);
    near(&fun["friedman"]["p"], (-6.7f64 / 1.8).exp());
    near(&fun["means"]["a"], 12.0 / 7.0);
    // Six differences, all of one sign.
    near(&fun["pairs"][0]["p"], 2.0 / 64.0);
    near(&fun["pairs"][0]["p_holm"], 6.0 / 64.0);
    let left_out = report["left_out"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|gap| gap["question"] == "fun");
    assert_eq!(
        left_out
            .map(|gap| gap["participant"].as_str().unwrap())
            .collect::<Vec<_>>(),
        ["5", "6", "7"]
    );
}

#[test]
fn equal_answers_give_null_with_a_reason() {
    let lab = Lab::new(PROTOCOL);
    lab.import(&rows(&["333", "333"])).unwrap();
    let fun = &lab.report()["questions"]["fun"];
    assert!(
        [&fun["friedman"], &fun["pairs"][1]]
            .iter()
            .all(|test| test["p"].is_null() && test["reason"].is_string())
    );
    assert!(!lab.read("report.html").contains("NaN"));
}

#[test]
fn agreement_with_fitness_leaves_out_neither_and_is_split_by_experience() {
    let lab = Lab::new("");
    let study = Study::create(&lab.path("visual"), "visual").unwrap();
    // The fitter circuit is A in the first pair, and B in the second.
    let answers = "1,,pair1,A\n1,,pair2,b\n1,,frequency,often\n2,,pair1,B\n2,,pair2,neither\n2,,frequency,Never";
    lab.write("in.csv", format!("participant,condition,question,value\n{answers}"));
    study.import(&lab.path("in.csv")).unwrap();
    let report = serde_json::to_value(study.report(Dialect::Plain).unwrap()).unwrap();
    let splits = report["agreement_with_fitness"].as_array().unwrap().iter();
    let counts: Vec<String> = splits
        .map(|split| format!("{}/{} {}", split["count"], split["n"], split["p"].is_null()))
        .collect();
    assert_eq!(counts, ["2/3 false", "0/1 false", "0/0 true", "2/2 false"]);
    let form = std::fs::read_to_string(study.write_form().unwrap()).unwrap();
    assert!(form.matches("<svg").count() == 20 && !form.contains("evolved"));
}

#[test]
fn free_text_stays_text_in_the_page_and_in_a_spreadsheet() {
    let lab = Lab::new(PROTOCOL);
    lab.import("007,,best_comment,=1+1 <script>é\n007,a,fun,3\n8,,best_comment,1-2")
        .unwrap();
    lab.report();
    assert!(
        lab.read("report.html").contains("=1+1 &lt;script&gt;é")
            && lab.read("answers.csv").contains(",'=1+1 <script>é,")
    );
    lab.study().report(Dialect::ExcelDecimalComma).unwrap();
    let table = lab.read("answers.csv");
    assert!(table.starts_with("\u{feff}participant;") && table.contains("\r\n'007;") && table.contains(";'1-2;"));
}

#[test]
fn simulated_participants_are_marked_on_every_table_and_give_way_to_people() {
    let lab = Lab::new(PROTOCOL);
    let study = lab.study();
    study.prepare_to_write().unwrap();
    for stand_in in study.stand_ins(4, 1) {
        assert!(study.simulate(&stand_in, |_, _| Some(Vec::new())).unwrap());
    }
    assert_eq!(study.stand_ins(5, 1).len(), 1);
    assert_eq!(lab.report()["simulated"], true);
    let page = lab.read("report.html");
    assert!(page.matches("<table").count() >= 6);
    assert_eq!(
        page.matches("<table").count(),
        page.matches("<caption>Simulated participants").count()
    );
    lab.sit("person", Origin::Kiosk, 99);
    let report = lab.report();
    assert_eq!(report["participants"], 1);
    assert_eq!(report["simulated"], false);
}
