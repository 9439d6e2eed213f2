//! Wide tables in the shapes that survey tools and people give them, and the map file.

use crate::fixture::{Lab, assert_says};
use crate::importing::{SURVEY, assert_mentions, import_mapped, import_table, printed_map, stored};

const BOTH_TRACKS: [&str; 3] = ["P1 fun control=2", "P1 fun flow=4", "P1 hours=3"];

fn answers_of(table: &str) -> Vec<String> {
    let lab = Lab::new(SURVEY);
    import_table(&lab, table).unwrap();
    stored(&lab)
}

#[test]
fn qualtrics_is_matched_by_its_second_row_with_or_without_the_third() {
    let names = "Status\tFinished\tResponseId\tQ1\tQ2_1\tQ2_2\tQ3_1\tQ4\tQ4_4_TEXT\tQ5\n";
    let texts = "Response Type\tFinished\tResponse ID\tParticipant ID\tIt was fun. - flow\tIt was fun. - control\t\
                 Do you agree? - The car had grip.\tWhat do you play? - Selected Choice\t\
                 What do you play? - Other - Text\tAnything else?\n";
    let rows = "Survey Preview\tTrue\tR_0\ttest\tNo\tNo\t1\t\t\t\n\
                IP Address\tTrue\tR_1\tP1\tQuite\tHardly\t-2\tCards, dice,Racing\tGo\t-99\n\
                IP Address\tFalse\tR_2\tP2\tVery\t\t\t\t\t\nIP Address\tFalse\tR_3\t\tNo\t\t\t\t\t\n";
    for third in ["", "{\"ImportId\":\"status\"}\t{\"ImportId\":\"finished\"}\n"] {
        let text = format!("\u{feff}{names}{texts}{third}{rows}");
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let lab = Lab::new(SURVEY);
        let imported = import_table(&lab, &utf16).unwrap();
        let all = [
            "P1 fun control=2",
            "P1 fun flow=4",
            "P1 games=Racing|Cards, dice",
            "P1 grip=-2",
            "P2 fun flow=5",
        ];
        assert_eq!(stored(&lab), all);
        assert_mentions(&imported.notes, "Previews");
        assert_mentions(&imported.notes, "Unfinished responses are imported");
        assert_mentions(&imported.warnings, "left out: `Q4_4_TEXT`");
        let finished = Lab::new(SURVEY);
        import_mapped(&finished, &utf16, "skip_unfinished = true").unwrap();
        assert_eq!(stored(&finished), all[..4]);
    }
}

#[test]
fn a_tools_codes_are_never_taken_for_the_points_of_a_signed_scale() {
    let table = |grip: &str, pace: &str| format!("ResponseId,grip,pace\nResponse ID,A,B\nR_1,{grip},{pace}\n");
    let lab = Lab::new(SURVEY);
    assert_says(
        import_table(&lab, table("2", "3")),
        &["line 3", "may be its points, -3 to 3", "numbers = "],
    );
    assert_says(
        import_table(&lab, table("2", "7")),
        &["`7` is no answer", "numbers = \"positions\""],
    );
    assert_says(
        import_mapped(&lab, table("2", "0"), "numbers = 'positions'"),
        &["positions from 1 to 7"],
    );
    import_mapped(&lab, table("2", "7"), "numbers = 'positions'").unwrap();
    assert_eq!(stored(&lab), ["R_1 grip=-2", "R_1 pace=3"]);
    assert_eq!(answers_of(&table("2", "0")), ["R_1 grip=2", "R_1 pace=0"]);
}

#[test]
fn a_name_and_a_wording_that_disagree_are_refused() {
    let table = "ResponseId,grip\nResponse ID,The pace was right.\nR_1,0\n";
    assert_says(
        import_table(&Lab::new(SURVEY), table),
        &["may be the question `grip` or `pace`"],
    );
}

#[test]
fn google_forms_needs_a_map_for_a_repeated_question() {
    let table = "Timestamp,Participant,It was fun.,It was fun.,Rate these [The car had grip.],What do you play?,\
                 \"Say \"\"hi\"\" \\ 'now'\n[x]\"\n1/2/2026,P1,4,2,+1,\"Cards, dice, Puzzles\",hi\n";
    let lab = Lab::new(SURVEY);
    let map = printed_map(import_table(&lab, table))
        .replacen("condition = \"\"", "condition = \"flow\"", 1)
        .replacen("condition = \"\"", "condition = \"control\"", 1);
    import_mapped(&lab, table, &map).unwrap();
    assert_eq!(
        stored(&lab),
        [
            "P1 fun control=2",
            "P1 fun flow=4",
            "P1 games=Cards, dice|Puzzles",
            "P1 grip=1"
        ]
    );
}

#[test]
fn limesurvey_is_read_with_codes_or_with_texts() {
    let codes = "id,submitdate,participant,grip,hand,games[SQ001],games[SQ002],games[SQ003],hours\n\
                 1,2026-01-02,P1,A2,AO02,Y,,Y,N/A\n";
    let texts = "id. Response ID,submitdate. Date submitted,G1. Participant,G2[SQ001]. Rate [The car had grip.],\
                 G3. Which hand?,G4[a]. What do you play? [Racing],\"G4[b]. What do you play? [Cards, dice]\",\
                 G4[c]. What do you play? [Puzzles]\n1,2026-01-02,P1,-2,Right,Yes,No,Yes\n";
    for table in [codes, texts] {
        assert_eq!(
            answers_of(table),
            ["P1 games=Racing|Puzzles", "P1 grip=-2", "P1 hand=Right"]
        );
    }
}

#[test]
fn microsoft_forms_counts_its_responses_and_numbers_a_repeated_question() {
    let table = "ID,Start time,Completion time,Email,Name,It was fun.,It was fun.2,What do you play?\n\
                 1,1/2/26,1/2/26,anonymous,,Quite,Hardly,Puzzles;Racing;\n";
    let lab = Lab::new(SURVEY);
    assert_says(
        import_table(&lab, table),
        &["participant's id", "hold the question `fun`"],
    );
    let map = "numbered_ids = 'W'\ncondition = 'flow'\n[columns]\n'It was fun.2' = 'ignore'";
    import_mapped(&lab, table, map).unwrap();
    assert_eq!(stored(&lab), ["W1 fun flow=4", "W1 games=Racing|Puzzles"]);
}

#[test]
fn a_condition_may_stand_anywhere_in_a_typed_header() {
    let tables = [
        "Study 3;;;\nID;flow.fun;Control fun;hours\nP1;4.0;2;3\nMean;4;2;3\n",
        "participant,flow,control,\n,fun,fun,hours\nP1,4,2,3\n",
        ",flow,control,\nparticipant,fun,fun,hours\nP1,4,2,3\n",
        "participant,fun,,hours\n,flow,control,\nP1,4,2,3\n",
        "participant,1 flow,1 control,6\nP1,4,2,3\n",
        "participant,condition,question,value\nP1,flow,1,4\nP1,control,It was fun.,2\nP1,,6,3\n",
    ];
    for table in tables {
        assert_eq!(answers_of(table), BOTH_TRACKS, "{table}");
    }
}

#[test]
fn words_that_contradict_their_number_are_refused() {
    let rows = "1,flow,fun,2 (Quite)\n2,flow,fun,1 - Very much\n3,,grip,2-Jan\n4,,grip,1 or 2\n5,,games,Racing;Golf\n";
    assert_says(Lab::new(SURVEY).import(rows), &["rows refused: 5"]);
}

#[test]
fn a_map_translates_values_and_conditions_in_a_long_table_too() {
    let table = "Who,Road,Item,Said\nP1,Easy,fun,Good\nP1,control,fun,2\nP1,,hours,3\nP1,,hand,99\nP1,,more,Good\n";
    let map = "missing = [99]\nconditions = { Easy = 'flow' }\nvalues = { Good = 4 }\n\
               columns = { Who = 'participant', Road = 'condition', Item = 'question', Said = 'value' }";
    let lab = Lab::new(SURVEY);
    import_mapped(&lab, table, map).unwrap();
    assert_eq!(stored(&lab), [&BOTH_TRACKS[..], &["P1 more=Good"]].concat());
}

#[test]
fn the_sample_map_of_version_1_is_read() {
    let lab = Lab::new(SURVEY);
    let table = "Code,Q1,Q2,Q3,Q4,Q5\nP1,4,Not much,2,x,99\n";
    import_mapped(&lab, table, include_str!("../samples/v1/map.toml")).unwrap();
    assert_eq!(
        stored(&lab),
        ["P1 fun control=2", "P1 fun flow=4", "P1 games=Racing", "P1 grip=-2"]
    );
}

#[test]
fn a_slip_in_a_map_is_named_with_its_line() {
    let lab = Lab::new(SURVEY);
    let slips = [
        (
            "[columns]\nhours = 'ours'",
            "line 2, column 1: there is no question `ours`",
        ),
        ("[columns]\nours = 'hours'", "has no column `ours`"),
        ("[columns]\nhours = { question = 'fun', conditon = 'flow' }", "line 2"),
        ("condition = 'flew'", "there is no condition `flew`"),
        ("number = 'positions'", "unknown field `number`"),
        ("version = 2\nnew = 1", "newer"),
    ];
    for (map, cause) in slips {
        assert_says(
            import_mapped(&lab, "participant,hours\nP1,3\n", map),
            &["map.toml", cause],
        );
    }
}

#[test]
fn an_empty_cell_takes_back_no_answer_that_another_row_gives() {
    let lab = Lab::new(SURVEY);
    import_table(&lab, "participant,condition,fun,hours\nP1,flow,4,\nP1,control,2,3\n").unwrap();
    assert_eq!(lab.study().correct(&lab.path("in.csv")).unwrap().corrected, 0);
    assert_eq!(stored(&lab), BOTH_TRACKS);
}

#[test]
fn between_groups_each_participant_is_in_one() {
    let lab = Lab::new(&format!("design = 'between'{SURVEY}"));
    import_table(&lab, "participant,fun_flow,fun_control\nP1,4,\nP2,,2\n").unwrap();
    import_table(&lab, "participant,group,hours\nP3,control,3\n").unwrap();
    lab.import("P3,,fun,5\nP1,control,fun,NA").unwrap();
    let all = ["P1 fun flow=4", "P2 fun control=2", "P3 fun control=5", "P3 hours=3"];
    assert_eq!(stored(&lab), all);
    let faults = [
        "line 2: P1 would be in the groups control and flow",
        "line 4: P4 would be",
    ];
    assert_says(
        lab.import("P1,control,hours,1\nP4,flow,fun,1\nP4,control,fun,1"),
        &faults,
    );
    assert_eq!(stored(&lab), all);
}

#[test]
fn an_old_qualtrics_export_numbers_its_own_columns() {
    let table = "V1,V2,V10,Q1_1,Q2\nResponseID,ResponseSet,Finished,Do you agree?-The car had grip.,Which hand?\n\
                 R_1,Default Response Set,1,5,2\n";
    let lab = Lab::new(SURVEY);
    import_mapped(&lab, table, "numbers = 'positions'").unwrap();
    assert_eq!(stored(&lab), ["R_1 grip=1", "R_1 hand=Right"]);
}

#[test]
fn a_first_row_that_repeats_a_heading_is_still_a_row_of_answers() {
    assert_eq!(
        answers_of("participant,finished,hand\nP1,Finished,Left\n"),
        ["P1 hand=Left"]
    );
}

#[test]
fn a_map_can_drop_an_option_that_someone_wrote_in() {
    let lab = Lab::new(SURVEY);
    import_mapped(&lab, "participant,games\nP1,Racing;Golf\n", "values = { Golf = '' }").unwrap();
    assert_eq!(stored(&lab), ["P1 games=Racing"]);
}

const NUMBERS_AND_SIGNS: &str = r#"
version = 1
title = "t"
consent = "c"
questions = [
    { id = "titles", when = "end", kind = "choice", text = "Titles?", options = ["0", "1", "2", "3+"] },
    { id = "lang", when = "end", kind = "multiple", text = "Languages?", options = ["C", "C#", "C++"] },
]
"#;

#[test]
fn a_qualtrics_code_is_never_taken_for_an_option_that_is_a_number() {
    let table = "ResponseId,titles\nResponse ID,Titles?\nR_1,1\n";
    let lab = Lab::new(NUMBERS_AND_SIGNS);
    assert_says(import_table(&lab, table), &["line 3", "Qualtrics' code for `0`"]);
    import_mapped(&lab, table, "numbers = 'positions'").unwrap();
    assert_eq!(stored(&lab), ["R_1 titles=0"]);
}

#[test]
fn options_that_differ_only_in_a_sign_stay_apart_and_a_question_for_the_id_is_found() {
    let lab = Lab::new(NUMBERS_AND_SIGNS);
    let table = "Please enter your participant ID:,Languages? [C#],Languages? [C],Languages? [C++]\nP1,Y,N,Y\n";
    let imported = import_table(&lab, table).unwrap();
    assert_eq!(stored(&lab), ["P1 lang=C#|C++"]);
    assert_mentions(&imported.notes, "is taken for the participant's id");
}
