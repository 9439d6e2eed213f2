//! Importing and correcting answers that were given on paper.

use hairpin_study::Origin;

use crate::fixture::{Lab, PROTOCOL, assert_says};

#[test]
fn files_as_spreadsheets_save_them_give_the_same_answers() {
    let clean = "participant,condition,question,value\nZoë,a,fun,4\nZoë,b,fun,\nZoë,,best_comment,\"x, y; z\"\n";
    let utf16: Vec<u8> = format!("\u{feff}{}", clean.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let german = b"Sheet 1;;;\r;;;\r Value ;QUESTION;Participant;Condition\r4,0;Fun;Zo\xeb;A\r;;;\rNA;fun;Zo\xeb;b\r\"x, y; z\";best_comment;Zo\xeb\r";
    let tables = [clean.as_bytes(), &utf16, german].map(|bytes| {
        let lab = Lab::new(PROTOCOL);
        lab.write("in.csv", bytes);
        let imported = lab.study().import(&lab.path("in.csv")).unwrap();
        assert_eq!((imported.answers, imported.missing), (2, 1));
        assert_eq!(lab.study().import(&lab.path("in.csv")).unwrap().repeated, 2);
        lab.report();
        lab.read("answers.csv")
    });
    assert!(tables[0].contains("Zoë,paper,a,,fun,4,") && tables.iter().all(|table| *table == tables[0]));
}

#[test]
fn every_wrong_row_is_named_and_nothing_is_imported() {
    let lab = Lab::new(PROTOCOL);
    let rows = "1,a,fun,3\n\n1,b,fun,6\n1,,best_comment,\"two\nlines\"\n1,d,fun,2\n1,a,fun,4\n2,a,fun,2,5\n2,,fun,1\n2,a,fun,2.5\n3,,best_comment,\"open\n4,a,fun,1";
    let faults = [
        "line 4: `6` is no answer",
        "line 7: there is no condition `d`",
        "line 8: 1 has already",
        "line 9: there are more cells",
        "line 10: `fun` is asked for each",
        "line 11: `2.5`",
        "line 12: a quote",
    ];
    assert_says(lab.import(rows), &faults);
    assert_eq!(lab.report()["participants"], 0);
}

#[test]
fn a_form_completes_the_record_of_someone_who_drove_at_the_kiosk() {
    let lab = Lab::new(PROTOCOL);
    lab.sit("p", Origin::Kiosk, 6);
    lab.import("P,,best,c").unwrap();
    let report = lab.report();
    assert_eq!(report["participants"], 1);
    assert_eq!(report["questions"]["best"]["counts"]["all"]["c"], 1);
}

#[test]
fn the_forms_track_numbers_follow_each_participants_own_order() {
    let lab = Lab::new(PROTOCOL);
    let ids = ["p", "q", "r", "s"];
    for id in ids {
        lab.sit(id, Origin::Kiosk, 0);
    }
    lab.import(&ids.map(|id| format!("{id},Track 2,fun,5\n{id},,best,3\n")).concat())
        .unwrap();
    lab.report();
    let people = lab.read("participants.csv");
    let answers = lab.read("answers.csv");
    for (id, row) in ids.iter().zip(people.lines().skip(1)) {
        let order: Vec<&str> = row.split(',').nth(3).unwrap().split(" > ").collect();
        assert!(
            answers.contains(&format!("{id},kiosk,{},2,fun,5,", order[1])),
            "{answers}"
        );
        assert!(
            answers.contains(&format!("{id},kiosk,,,best,{},", order[2])),
            "{answers}"
        );
    }
    let faults = [
        "line 2: p had no track 4",
        "line 3: p had no track 0",
        "line 4: new did not drive",
    ];
    assert_says(lab.import("p,4,fun,1\np,track 0,fun,1\nnew,Track 1,fun,1"), &faults);
}

#[test]
fn a_correction_replaces_or_takes_back_only_what_was_typed_in() {
    let lab = Lab::new(PROTOCOL);
    lab.sit("kiosk", Origin::Kiosk, 99);
    lab.import("p,a,fun,1\np,b,fun,1").unwrap();
    assert_says(lab.import("p,a,fun,4\np,b,fun,"), &["with 1, not 4; --correct"]);
    let correct = || lab.study().correct(&lab.path("paper.csv"));
    assert_eq!([correct().unwrap().corrected, correct().unwrap().corrected], [2, 0]);
    let means = &lab.report()["questions"]["fun"]["means"];
    assert_eq!(means["a"], 3.0);
    assert_eq!(means["b"], 3.0);
    lab.write(
        "paper.csv",
        "participant,condition,question,value\nkiosk,a,fun,5\np,c,fun,1\np,c,fun,2",
    );
    assert_says(
        correct(),
        &["with 2, not 5, at the kiosk", "with 1, not 2, in an earlier row"],
    );
}

#[test]
fn a_report_names_the_changed_questions_and_counts_the_answers_that_it_cannot_use() {
    let lab = Lab::new(PROTOCOL);
    lab.import("p,a,fun,1\np,b,fun,2\np,,best,a").unwrap();
    lab.write("study.toml", PROTOCOL.replace("\"fun\"", "\"joy\""));
    let changes = "What differs: the question `fun`, the question `joy`.";
    assert_says(lab.study().check_unchanged(), &[changes]);
    let warnings = lab.report()["warnings"].to_string();
    assert!(
        warnings.contains(changes) && warnings.contains("only in answers.csv: 2."),
        "{warnings}"
    );
    assert!(lab.read("answers.csv").contains("p,paper,b,,fun,2,"));
}
