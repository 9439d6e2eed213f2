//! Participants' records: resuming, balancing, withdrawing and merging.

use std::collections::BTreeMap;

use hairpin_study::{Feat, Origin, StudyPage, Value};

use crate::fixture::{Lab, PROTOCOL, advance, answer, assert_says};

const SAMPLE: &str = include_str!("../samples/v1/participant.jsonl");

#[test]
fn a_version_1_record_opens_whole_under_the_hash_that_it_was_made_with() {
    let lab = Lab::new(PROTOCOL);
    std::fs::create_dir(lab.path("data")).unwrap();
    lab.write("data/id-p1.jsonl", SAMPLE);
    lab.study().check_unchanged().unwrap();
    assert_eq!(lab.report()["questions"]["fun"]["answers"], 3);
    let rows = ["answers.csv", "tracks.csv", "segments.csv"].map(|file| lab.read(file).lines().count() - 1);
    assert_eq!(rows, [5, 4, 3]);

    let newer = SAMPLE.replacen("\"version\":1", "\"version\":4", 1);
    lab.write("data/id-p1.jsonl", &newer);
    assert_says(lab.study().resume("p1", Origin::Kiosk), &["version 4"]);
    assert_says(lab.study().withdraw("p1"), &["version 4"]);
    assert_eq!(lab.read("data/id-p1.jsonl"), newer);
}

#[test]
fn a_version_3_record_opens_whole_and_goes_on() {
    let lab = Lab::new(include_str!("../samples/v3/study.toml"));
    std::fs::create_dir(lab.path("data")).unwrap();
    lab.write("data/id-a.jsonl", include_str!("../samples/v3/participant.jsonl"));
    let study = lab.study();
    study.check_unchanged().unwrap();
    assert_eq!(study.resume("A", Origin::Kiosk).unwrap().progress(), (7, 9));
    assert_eq!(lab.report()["excluded"][0]["participant"], "A");
    study.undo_exclusion("A", "").unwrap();
    let report = lab.report();
    assert_eq!(report["questions"]["effort"]["means"]["control"], 35.0);
    assert_eq!(
        report["scales"]["enjoyment"]["means"]["control"],
        (1.0 + 2.0 - 1.0) / 3.0
    );
    assert!(report["warnings"].to_string().contains("frames a second"));
}

/// A script in a browser made the sample, not a person.
#[test]
fn a_version_3_record_from_a_link_opens_whole_and_is_found_by_its_token() {
    let lab = Lab::new(include_str!("../samples/v3-online/study.toml"));
    std::fs::create_dir(lab.path("data")).unwrap();
    lab.write(
        "data/id-vmh-2858.jsonl",
        include_str!("../samples/v3-online/participant.jsonl"),
    );
    lab.study().check_unchanged().unwrap();
    assert_eq!(lab.report()["participants"], 1);
    assert!(
        lab.read("browsers.csv")
            .contains("VMH-2858,online,Chrome,Linux,1280,720,0,")
    );
    let reception = hairpin_study::Reception::open(lab.study(), 1).unwrap();
    let access = "3a83a714a4e432d06998a52b1a4bded9e12f4ac2f24ee05e6ecdc973b4ccfcfc";
    assert_eq!(reception.id_of(access).unwrap(), "VMH-2858");
    assert_eq!(
        reception.visit("VMH-2858", |sitting| sitting.progress()).unwrap(),
        Some((13, 13))
    );
}

#[test]
fn positions_of_an_old_record_and_values_added_to_it_are_both_read_by_their_labels() {
    let lab = Lab::new(&PROTOCOL.replace("\"Fun?\"", "\"Fun?\"\nlabels = [\"-2\", \"-1\", \"0\", \"1\", \"2\"]"));
    std::fs::create_dir(lab.path("data")).unwrap();
    let until_second_rating: String = SAMPLE.split_inclusive('\n').take(13).collect();
    lab.write("data/id-p1.jsonl", &until_second_rating);
    let mut sitting = lab.study().resume("P1", Origin::Kiosk).unwrap();
    answer(&mut sitting, |_, _| Value::Number(2.0)).unwrap();
    // Both are stored as 2: one is the second point, and the other the point that is labelled 2.
    let means = lab.report()["questions"]["fun"]["means"].clone();
    assert_eq!([&means["b"], &means["c"]], [-1.0, 2.0]);
    assert!(lab.read("data/id-p1.jsonl").starts_with(&until_second_rating));
}

#[test]
fn what_is_noted_in_the_background_is_stored_in_order_and_a_failure_comes_back() {
    let lab = Lab::new(PROTOCOL);
    let mut sitting = lab.study().begin("p", Origin::Kiosk, 1).unwrap();
    sitting.begin_drive().unwrap();
    for lap_s in [1.5, 2.5, 3.5] {
        sitting.note_in_background(Feat::Lap(lap_s)).unwrap();
    }
    sitting.note(Feat::Lap(4.5)).unwrap();
    let laps: String = [1.5, 2.5, 3.5, 4.5]
        .map(|lap_s| format!("{{\"lap\":{{\"time_s\":{lap_s}}}}}\n"))
        .concat();
    assert!(lab.read("data/id-p.jsonl").ends_with(&laps));

    std::fs::rename(lab.path("data"), lab.path("unplugged")).unwrap();
    sitting.note_in_background(Feat::Lap(5.5)).unwrap();
    assert_says(sitting.flush(), &["cannot write", "id-p.jsonl"]);
}

#[test]
fn a_cut_at_any_byte_resumes_with_every_whole_answer_once() {
    let lab = Lab::new(PROTOCOL);
    lab.sit("p", Origin::Kiosk, 7);
    let whole = lab.read("data/id-p.jsonl");
    let study = lab.study();
    let ends: Vec<usize> = whole.match_indices('\n').map(|(at, _)| at).collect();
    for cut in ends[1..].iter().flat_map(|end| [end - 9, *end, end + 1]) {
        lab.write("data/id-p.jsonl", &whole[..cut]);
        advance(&mut study.resume("p", Origin::Kiosk).unwrap(), 99);
        let after = lab.read("data/id-p.jsonl");
        assert!(after.starts_with(&whole[..*ends.iter().rfind(|end| **end <= cut).unwrap()]));
        assert_eq!(
            ["\"answer\"", "\"finished\"", "\"completed\""].map(|key| after.matches(key).count()),
            [5, 3, 1]
        );
    }
    assert_eq!(lab.report()["questions"]["best_comment"]["answers"], 1);
    assert!(
        lab.read("answers.csv").contains("words of p,1,1,"),
        "the resumed page is flagged"
    );
}

#[test]
fn a_used_id_is_never_overwritten_or_opened_twice() {
    let lab = Lab::new(PROTOCOL);
    let mut open = lab.study().begin("../Zoë", Origin::Kiosk, 1).unwrap();
    assert_says(lab.study().resume("../Zoë", Origin::Kiosk), &["another copy"]);
    advance(&mut open, 99);
    drop(open);
    assert_says(lab.study().begin("../ZOË", Origin::Kiosk, 1), &["has been used"]);
    assert_says(lab.study().resume("../Zoë", Origin::Kiosk), &["finished"]);
    assert_eq!(lab.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn an_open_record_can_be_read_and_merged_from_but_not_merged_into() {
    let here = Lab::new(PROTOCOL);
    let there = Lab::new(PROTOCOL);
    let merge = |into: &Lab, from: &Lab| into.study().merge(&[from.path("")], false, false);
    let mut sitting = there.study().begin("p", Origin::Kiosk, 1).unwrap();
    advance(&mut sitting, 2);
    assert_eq!(there.study().unfinished(Origin::Kiosk).unwrap(), [""; 0]);
    assert_eq!(merge(&here, &there).unwrap().added, ["p"]);
    assert_eq!(merge(&there, &here).unwrap().unchanged, 1);

    advance(&mut sitting, 2);
    assert_eq!(merge(&here, &there).unwrap().extended, ["p"]);
    assert_eq!(here.read("data/id-p.jsonl"), there.read("data/id-p.jsonl"));
    here.study().exclude("p", "talked").unwrap();
    assert_says(merge(&there, &here), &["another copy"]);
    drop(sitting);
    assert_eq!(there.study().unfinished(Origin::Kiosk).unwrap(), ["p"]);
    assert_eq!(merge(&there, &here).unwrap().extended, ["p"]);
}

#[test]
fn an_answer_that_cannot_be_stored_is_not_confirmed() {
    let lab = Lab::new(PROTOCOL);
    let mut sitting = lab.study().begin("p", Origin::Kiosk, 1).unwrap();
    advance(&mut sitting, 1);
    std::fs::rename(lab.path("data"), lab.path("unplugged")).unwrap();
    assert_says(
        answer(&mut sitting, |_, _| Value::Number(3.0)),
        &["cannot write", "id-p.jsonl"],
    );
    assert!(matches!(sitting.page(), Some(StudyPage::Questions(_))));
    lab.write("data", "in the way");
    assert_says(lab.study().prepare_to_write(), &["cannot write"]);
}

#[test]
fn pilots_and_dropouts_do_not_unbalance_the_orders() {
    let lab = Lab::new(PROTOCOL);
    for number in 0..12 {
        lab.sit(&format!("pilot{number}"), Origin::Pilot, 99);
        for other in 0..number % 3 {
            lab.sit(&format!("left{number}-{other}"), Origin::Kiosk, 3);
        }
        lab.sit(&format!("whole{number}"), Origin::Kiosk, 99);
    }
    assert_eq!(lab.report()["participants"], 24);
    let table = lab.read("participants.csv");
    let mut orders: BTreeMap<&str, usize> = BTreeMap::new();
    for row in table.lines().filter(|row| row.contains("completed")) {
        *orders.entry(row.split(',').nth(3).unwrap()).or_default() += 1;
    }
    assert_eq!(orders.into_values().collect::<Vec<_>>(), [2; 6]);
}

#[test]
fn a_withdrawal_erases_every_copy_in_the_folder_and_survives_a_merge() {
    let here = Lab::new(PROTOCOL);
    let there = Lab::new(PROTOCOL);
    there.sit("gone", Origin::Kiosk, 99);
    let merge = |into: &Lab, from: &Lab| into.study().merge(&[from.path("")], false, false).unwrap();
    merge(&here, &there);
    here.report();
    here.study().withdraw("gone").unwrap();
    assert_eq!(merge(&here, &there).unchanged, 1);
    assert_eq!(merge(&there, &here).withdrawn, ["gone"]);
    for folder in [here.path(""), here.path("data"), there.path("data")] {
        let texts = folder
            .read_dir()
            .unwrap()
            .filter_map(|file| std::fs::read_to_string(file.unwrap().path()).ok());
        assert!(!texts.collect::<String>().contains("words of gone"));
    }
    assert_says(here.study().begin("gone", Origin::Kiosk, 1), &["has been used"]);
    assert_says(here.import("gone,a,fun,3"), &["withdrawn"]);
}

#[test]
fn a_merge_extends_reports_clashes_and_can_be_repeated() {
    let here = Lab::new(PROTOCOL);
    let there = Lab::new(PROTOCOL);
    here.import("1,a,fun,2").unwrap();
    there.import("1,a,fun,5").unwrap();
    there.sit("slow", Origin::Kiosk, 2);
    let merge = |keep_both: bool| here.study().merge(&[there.path("")], keep_both, false);
    let first = merge(false).unwrap();
    assert_eq!(first.added, ["slow"]);
    assert_eq!(first.clashes[0].participant, "1");
    advance(&mut there.study().resume("slow", Origin::Kiosk).unwrap(), 99);
    let second = merge(true).unwrap();
    assert_eq!(second.extended.len(), 1);
    assert_eq!(second.clashes[0].kept_as.as_deref(), Some("1~2"));
    assert_eq!(merge(true).unwrap().unchanged, 2);
    assert_eq!(here.report()["questions"]["fun"]["means"]["a"], 3.0);

    // A namesake's withdrawal erases nobody else.
    there.study().withdraw("1").unwrap();
    assert_eq!(merge(true).unwrap().withdrawn, ["1~2"]);
    assert_eq!(here.report()["questions"]["fun"]["means"]["a"], 2.0);

    there.write("study.toml", PROTOCOL.replace("Fun?", "Dull?"));
    there.sit("other", Origin::Kiosk, 2);
    assert_says(merge(true), &["nothing was merged", "another protocol"]);
}

#[test]
fn someone_who_was_renamed_by_a_merge_is_known_to_every_later_one_in_either_direction() {
    for withdraws_at_home in [true, false] {
        let here = Lab::new(PROTOCOL);
        let home = Lab::new(PROTOCOL);
        here.import("1,a,fun,2").unwrap();
        home.import("1,a,fun,5").unwrap();
        let merge = |into: &Lab, from: &Lab, keep_both| into.study().merge(&[from.path("")], keep_both, false).unwrap();
        merge(&here, &home, true);
        let again = merge(&here, &home, false);
        assert_eq!(again.unchanged, 1);
        assert_eq!(again.clashes, []);
        assert_eq!(merge(&home, &here, true).added.len(), 1);
        assert_eq!(home.report()["participants"], 2);

        let (first, second, id) = if withdraws_at_home {
            (&home, &here, "1")
        } else {
            (&here, &home, "1~2")
        };
        first.study().withdraw(id).unwrap();
        assert_eq!(merge(second, first, false).withdrawn.len(), 1);
        assert_eq!(second.report()["questions"]["fun"]["means"]["a"], 2.0);
    }
}
