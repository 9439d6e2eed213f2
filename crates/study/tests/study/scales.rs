//! Numbered points, scales, grids, groups and attention checks, from the protocol to the record.

use std::collections::{BTreeMap, BTreeSet};

use hairpin_study::{Origin, Question, Reply, Rig, Sitting, Study, StudyPage, Value};

use crate::fixture::{Lab, advance, answer, assert_says};

const HEAD: &str = "version = 1\ntitle = \"t\"\nconsent = \"c\"\n";

fn question(keys: &str) -> Question {
    let lab = Lab::new(&format!(
        "{HEAD}questions = [{{ id = \"q\", when = \"end\", text = \"?\", {keys} }}]"
    ));
    lab.study().protocol.questions.remove(0)
}

/// A protocol with items `i1`, `i2` and so on from −3 to 3, asked at the end, after these lines.
fn with_items(count: usize, lines: &str) -> String {
    let item = |number| {
        format!(
            "[[questions]]\nid = \"i{number}\"\nwhen = \"end\"\nkind = \"likert\"\ntext = \"?\"\npoints = 7\nfirst = -3\n"
        )
    };
    format!("{HEAD}{lines}\n{}", (1..=count).map(item).collect::<String>())
}

fn scale_of_all(count: usize, keys: &str) -> String {
    let ids: Vec<String> = (1..=count).map(|number| format!("i{number}")).collect();
    format!("[[scales]]\nid = \"all\"\nitems = {ids:?}\n{keys}")
}

fn shown_ids(sitting: &Sitting) -> Vec<String> {
    let Some(StudyPage::Questions(page)) = sitting.page() else {
        return Vec::new();
    };
    page.questions.iter().map(|question| question.id.clone()).collect()
}

/// Answers every page with zeros, and gives the ids on each.
fn pages_of(mut sitting: Sitting) -> Vec<Vec<String>> {
    let mut pages = Vec::new();
    while sitting.page().is_some() {
        pages.push(shown_ids(&sitting));
        answer(&mut sitting, |_, _| Value::Number(0.0)).unwrap();
    }
    pages
}

#[test]
fn points_are_numbered_as_published() {
    for (keys, values) in [
        ("points = 3", vec![1.0, 2.0, 3.0]),
        ("points = 3, first = -1", vec![-1.0, 0.0, 1.0]),
        ("points = 4, first = 0, step = 0.1", vec![0.0, 0.1, 0.2, 0.3]),
        (r#"labels = ["−1", "0", "+1"]"#, vec![-1.0, 0.0, 1.0]),
        (r#"labels = ["3", "2", "1"]"#, vec![3.0, 2.0, 1.0]),
        (r#"points = 3, labels = ["0", "100"]"#, vec![0.0, 50.0, 100.0]),
        (r#"labels = ["0 = never", "1", "2 (often)"]"#, vec![0.0, 1.0, 2.0]),
        (r#"labels = ["1", "2", "5"]"#, vec![1.0, 2.0, 3.0]),
        (r#"labels = ["0 - 1 h", "2 - 3 h", "4 - 5 h"]"#, vec![1.0, 2.0, 3.0]),
        (r#"labels = ["7", "7"]"#, vec![1.0, 2.0]),
    ] {
        let question = question(&format!("kind = \"likert\", {keys}"));
        let points = question.points().unwrap();
        let found: Vec<f64> = (0..points.count()).map(|index| points.value(index)).collect();
        assert_eq!(found, values, "{keys}");
    }
}

#[test]
fn a_typed_label_wins_over_a_position() {
    let uneven = question(r#"kind = "likert", labels = ["0", "1", "2", "10"]"#);
    assert_eq!(uneven.parse("1"), Ok(Value::Number(2.0)));
    assert_eq!(uneven.points().unwrap().shown_number(1), "");

    let minutes = question(r#"kind = "likert", labels = ["10 min", "20 min", "30 min"]"#);
    assert_eq!(minutes.parse("20 min"), Ok(Value::Number(20.0)));
    assert_eq!(minutes.points().unwrap().shown_words(1), "20 min");

    let fives = question(r#"kind = "likert", points = 21, first = 0, step = 5, labels = ["Low", "High"]"#);
    assert_eq!(fives.parse("high"), Ok(Value::Number(100.0)));
    assert_eq!(fives.parse("35"), Ok(Value::Number(35.0)));
    assert!(fives.parse("7").unwrap_err().contains("from 0 to 100 in steps of 5"));
}

#[test]
fn a_multiple_choice_is_stored_in_the_order_of_its_options() {
    let multiple = question(r#"kind = "multiple", options = ["Pad", "Keys", "Wheel"]"#);
    assert_eq!(multiple.parse("wheel | pad|Pad"), Ok(Value::Text("Pad|Wheel".into())));
    assert!(multiple.parse("Pad|Mouse").is_err());
}

#[test]
fn mistakes_in_points_scales_and_groups_are_refused() {
    let likert =
        |keys: &str| format!("{HEAD}questions = [{{ id = \"q\", when = \"end\", text = \"?\", kind = {keys} }}]");
    let scale = |keys: &str| with_items(2, &format!("[[scales]]\n{keys}"));
    let groups = "design = \"between\"\nconditions = [{ rule = \"flow\" }, { rule = \"control\" }]\n";
    for (protocol, words) in [
        (likert(r#""likert", step = 0"#), "at least 0.001 apart"),
        (likert(r#""likert", first = nan"#), "within ±"),
        (
            likert(r#""likert", first = 1, labels = ["0", "1", "2"]"#),
            "labels run from 0 to 2",
        ),
        (likert(r#""likert", expect = 6"#), "nobody can give"),
        (
            likert(r#""likert", expect = 2, optional = true"#),
            "cannot be `optional`",
        ),
        (likert(r#""slider", step = 7"#), "equal steps"),
        (likert(r#""slider", step = 0"#), "equal steps"),
        (likert(r#""multiple", options = ["a|b", "c"]"#), "cannot hold `|`"),
        (likert(r#""text", reversed = true"#), "has no `reversed`"),
        (
            scale("id = \"s\"\nitems = [\"i1\", \"i3\"]"),
            "no question or scale `i3`",
        ),
        (scale("id = \"s\"\nitems = [\"i1\", \"i1\"]"), "twice"),
        (scale("id = \"s\"\nitems = [\"s\"]"), "lists only questions"),
        (scale("id = \"s\"\nitems = []"), "needs `items`"),
        (scale("id = \"I1\"\nitems = [\"i2\"]"), "already"),
        (scale("id = \"s\"\nitems = [\"i1\"]\nmin_items = 2"), "from 1 to 1"),
        (
            with_items(2, &scale_of_all(2, "")).replacen("first = -3", "", 1),
            "another range",
        ),
        (
            with_items(2, &scale_of_all(2, "")).replacen("\"end\"", "\"before\"", 1),
            "same `when`",
        ),
        (with_items(1, "design = \"between\""), "two `conditions`"),
        (
            likert("\"preference\"").replace("questions", &format!("{groups}questions")),
            "nobody can compare",
        ),
    ] {
        assert_says(Study::open(&Lab::new(&protocol).path("")), &["study.toml, line", words]);
    }
}

#[test]
fn thirty_three_items_take_five_even_pages_in_an_order_of_each_participants_own() {
    let lab = Lab::new(&with_items(33, &scale_of_all(33, "shuffle = true")));
    let orders = ["a", "b"].map(|id| pages_of(lab.study().begin(id, Origin::Kiosk, 1).unwrap()));
    for pages in &orders {
        assert_eq!(pages.iter().map(Vec::len).collect::<Vec<_>>(), [7, 7, 6, 7, 6]);
        assert_eq!(pages.iter().flatten().collect::<BTreeSet<_>>().len(), 33);
    }
    assert_ne!(orders[0], orders[1]);

    let mut sitting = lab.study().begin("c", Origin::Kiosk, 1).unwrap();
    answer(&mut sitting, |_, _| Value::Number(0.0)).unwrap();
    let second_page = shown_ids(&sitting);
    drop(sitting);
    assert_eq!(shown_ids(&lab.study().resume("c", Origin::Kiosk).unwrap()), second_page);
}

#[test]
fn questions_outside_a_scale_keep_a_page_each() {
    let lab = Lab::new(&with_items(4, &scale_of_all(2, "")));
    let pages = pages_of(lab.study().begin("a", Origin::Kiosk, 1).unwrap());
    assert_eq!(pages, [vec!["i1", "i2"], vec!["i3"], vec!["i4"]]);
}

#[test]
fn a_page_is_stored_whole_or_not_at_all() {
    let lab = Lab::new(&with_items(2, &scale_of_all(2, "")));
    let mut sitting = lab.study().begin("a", Origin::Kiosk, 1).unwrap();
    let mut reply = |values: &[Option<f64>]| {
        let replies = values.iter().map(|value| Reply {
            value: value.map(Value::Number),
            time_s: 1.0,
        });
        sitting.answer_page(replies.collect(), &Rig::default())
    };
    assert_says(reply(&[Some(1.0), Some(7.0)]), &["`7` is no answer to `i2`"]);
    assert_says(reply(&[Some(1.0), None]), &["`i2` needs an answer"]);
    assert_says(reply(&[Some(1.0)]), &["2 questions"]);
    assert!(!lab.read("data/id-a.jsonl").contains("answer"));
    reply(&[Some(-3.0), Some(3.0)]).unwrap();
    assert!(lab.read("data/id-a.jsonl").contains(r#""value":-3.0"#));
}

#[test]
fn going_back_changes_an_answer_and_keeps_the_old_one() {
    let lab = Lab::new(&with_items(3, ""));
    let mut sitting = lab.study().begin("a", Origin::Kiosk, 1).unwrap();
    assert!(!sitting.can_go_back());
    answer(&mut sitting, |_, _| Value::Number(1.0)).unwrap();
    answer(&mut sitting, |_, _| Value::Number(2.0)).unwrap();
    sitting.go_back();
    sitting.go_back();
    assert_eq!(shown_ids(&sitting), ["i1"]);
    answer(&mut sitting, |_, _| Value::Number(-1.0)).unwrap();
    assert_eq!(shown_ids(&sitting), ["i2"]);
    answer(&mut sitting, |_, _| Value::Number(2.0)).unwrap();
    assert_eq!(pages_of(sitting), [["i3"]]);
    assert_eq!(lab.read("data/id-a.jsonl").matches(r#"{"answer""#).count(), 4);
    assert_eq!(lab.report()["questions"]["i1"]["means"]["all"], -1.0);

    let strict = Lab::new(&with_items(2, "go_back = false"));
    let mut sitting = strict.study().begin("a", Origin::Kiosk, 1).unwrap();
    answer(&mut sitting, |_, _| Value::Number(1.0)).unwrap();
    assert!(!sitting.can_go_back());
}

/// Takes a participant of the `scales` case to the end, with this answer to its attention check. Gives their group.
fn sit_with_check(lab: &Lab, id: &str, check: f64) -> String {
    let mut sitting = lab.study().begin(id, Origin::Kiosk, 1).unwrap();
    let Some(StudyPage::Drive(slot)) = sitting.page().cloned() else {
        panic!("no drive is due")
    };
    advance(&mut sitting, 1);
    assert!(!sitting.can_go_back(), "a drive cannot be done again");
    answer(&mut sitting, |_, _| Value::Number(0.0)).unwrap();
    answer(&mut sitting, |_, _| Value::Number(check)).unwrap();
    assert_eq!(sitting.page(), None);
    slot.condition
}

#[test]
fn groups_are_balanced_and_whoever_is_excluded_is_replaced() {
    let lab = Lab::of_case("scales");
    let mut sizes: BTreeMap<String, usize> = BTreeMap::new();
    for number in 0..10 {
        if number % 3 == 0 {
            sit_with_check(&lab, &format!("careless{number}"), 7.0);
        }
        *sizes
            .entry(sit_with_check(&lab, &format!("p{number}"), 2.0))
            .or_default() += 1;
    }
    assert_eq!(sizes.into_values().collect::<Vec<_>>(), [5, 5]);
}

#[test]
fn an_exclusion_erases_nothing_and_can_be_undone() {
    let lab = Lab::of_case("scales");
    let study = lab.study();
    sit_with_check(&lab, "good", 2.0);
    sit_with_check(&lab, "careless", 7.0);
    let excluded = || lab.report()["excluded"].clone();
    assert_eq!(excluded()[0]["reason"], "failed the attention check `achtung`");

    let before = lab.read("data/id-good.jsonl");
    assert_says(study.exclude("good", " "), &["needs a reason"]);
    assert_says(study.exclude("nobody", "late"), &["no participant"]);
    assert_says(study.undo_exclusion("good", ""), &["not excluded"]);
    study.exclude("good", "knew the purpose").unwrap();
    assert_eq!(
        excluded()[1],
        serde_json::json!({ "participant": "good", "reason": "knew the purpose" })
    );
    assert!(lab.read("data/id-good.jsonl").starts_with(&before));
    assert_eq!(study.undo_exclusion("good", "").unwrap(), None);

    study.exclude("careless", "left the room").unwrap();
    assert!(
        study
            .undo_exclusion("careless", "")
            .unwrap()
            .unwrap()
            .contains("attention check")
    );
    assert_eq!(study.undo_exclusion("careless", "the pad stuck").unwrap(), None);
    assert_eq!(excluded(), serde_json::json!([]));
    assert_eq!(lab.report()["participants"], 2);
}

#[test]
#[allow(deprecated)]
fn a_program_for_the_first_release_gets_through_grids_and_text_pages() {
    use hairpin_study::{Kind, Step};

    let text = "[[questions]]\nid = \"intro\"\nwhen = \"end\"\nkind = \"page\"\ntext = \"Read.\"";
    let lab = Lab::new(&with_items(2, &format!("{}\n{text}", scale_of_all(2, ""))));
    let mut sitting = lab.study().begin("a", Origin::Kiosk, 1).unwrap();
    while let Some(step) = sitting.step().cloned() {
        match step {
            Step::Instructions => sitting.instructed().unwrap(),
            Step::Ask(question, _) => {
                let Kind::Likert(labels) = question.kind else {
                    panic!("it is a Likert question")
                };
                sitting
                    .answer(Some(Value::Number(labels.len() as f64)), 1.0, Rig::default())
                    .unwrap();
            }
            Step::Drive(_) => panic!("there is nothing to drive"),
        }
    }
    assert_eq!(lab.study().completed(Origin::Kiosk).unwrap(), 1);
    assert_eq!(lab.report()["questions"]["i2"]["means"]["all"], 3.0);
}
