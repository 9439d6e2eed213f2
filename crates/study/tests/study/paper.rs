use hairpin_study::Origin;

use crate::fixture::{Lab, PROTOCOL, assert_says};

#[test]
fn files_as_spreadsheets_save_them_give_the_same_answers() {
    let clean = "participant,condition,question,value\nZoë,a,fun,4\nZoë,b,fun,\nZoë,,best_comment,\"x, y; z\"\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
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
    assert_eq!((&report["participants"], &report["questions"]["best"]["counts"]["all"]["c"]), (&1.into(), &1.into()));
}
