//! Several sites and kiosks: nobody is lost who did not withdraw, and nobody who did comes back.

use std::collections::{BTreeMap, BTreeSet};

use hairpin_study::{MergeOptions, Merged, Origin, StudyPage, Unfinished};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::fixture::{Lab, PROTOCOL, advance};

const OLD_KIOSK_RECORD: &str = include_str!("../samples/v1/participant.jsonl");
const SITES: usize = 3;

fn merge(into: &Lab, from: &Lab, keep_both: bool) -> Merged {
    into.study().merge(&[from.path("")], keep_both, false).unwrap()
}

fn lab_with(record: &str) -> Lab {
    let lab = Lab::new(PROTOCOL);
    std::fs::create_dir(lab.path("data")).unwrap();
    lab.write("data/id-p1.jsonl", record);
    lab
}

#[test]
fn equal_records_of_two_people_survive_the_withdrawal_of_one() {
    let enrolments: [fn(&Lab); 2] = [
        |lab| lab.sit("1", Origin::Kiosk, 99),
        |lab| _ = lab.import("1,a,fun,2").unwrap(),
    ];
    for enrol in enrolments {
        let here = Lab::new(PROTOCOL);
        let there = Lab::new(PROTOCOL);
        enrol(&here);
        enrol(&there);
        there.study().withdraw("1").unwrap();
        let merged = merge(&here, &there, false);
        assert_eq!(merged.withdrawn, [""; 0]);
        assert!(merged.warnings[0].contains("withdraw 1 here too"));
        assert_eq!(here.report()["participants"], 1);
        assert_eq!(merge(&there, &here, true).clashes[0].kept_as.as_deref(), Some("1~2"));
        assert_eq!(there.report()["participants"], 1);
    }
}

#[test]
fn old_records_that_cannot_be_told_apart_are_neither_erased_nor_revived() {
    // As the first release left it: only the id and the seed.
    let trace = r#"{"format":"hairpin-participant","version":1,"id":"P1","origin":"withdrawn","protocol_hash":"","hairpin_version":"0.1.0","seed":1039300613,"slots":[]}"#;
    let withdrawn = lab_with(&format!("{trace}\n"));
    let present = lab_with(OLD_KIOSK_RECORD);
    assert!(!merge(&present, &withdrawn, true).doubts[0].is_withdrawn_here);
    assert_eq!(present.read("data/id-p1.jsonl"), OLD_KIOSK_RECORD);
    assert!(merge(&withdrawn, &present, true).doubts[0].is_withdrawn_here);
    assert_eq!(withdrawn.report()["participants"], 0);

    let mut options = MergeOptions::default();
    options.keep_both = true;
    options.other_people = vec!["p1".into()];
    let settled = withdrawn.study().merge_with(&[present.path("")], &options).unwrap();
    assert_eq!(settled.added, ["P1~2"]);
    assert_eq!(merge(&withdrawn, &present, false).unchanged, 1);
}

#[test]
fn the_withdrawal_of_an_old_kiosk_record_reaches_its_copies_and_not_its_namesake() {
    let home = lab_with(OLD_KIOSK_RECORD);
    let copy = lab_with(OLD_KIOSK_RECORD);
    let namesake = lab_with(&OLD_KIOSK_RECORD.replace("2.44", "3.1"));
    copy.study().exclude("P1", "late").unwrap();
    home.study().withdraw("P1").unwrap();
    assert_eq!(merge(&home, &copy, true).unchanged, 1);
    assert_eq!(merge(&copy, &home, false).withdrawn, ["P1"]);
    assert_eq!(merge(&namesake, &home, false).doubts.len(), 1);
    assert_eq!(namesake.report()["participants"], 1);
}

#[test]
fn what_two_sites_add_to_one_person_is_joined_unless_it_disagrees() {
    let here = Lab::new(PROTOCOL);
    let there = Lab::new(PROTOCOL);
    here.import("1,a,fun,2").unwrap();
    merge(&there, &here, false);
    here.study().exclude("1", "late").unwrap();
    there.import("1,b,fun,4").unwrap();
    assert_eq!(merge(&here, &there, false).extended, ["1"]);
    assert_eq!(merge(&there, &here, false).extended, ["1"]);
    assert_eq!(merge(&here, &there, false).unchanged, 1);
    there.study().undo_exclusion("1", "").unwrap();
    merge(&here, &there, false);
    assert_eq!(here.report()["questions"]["fun"]["answers"], 2);

    here.import("1,c,fun,1").unwrap();
    there.import("1,c,fun,5").unwrap();
    assert!(merge(&here, &there, true).clashes[0].is_same_person);
    here.study().withdraw("1").unwrap();
    assert_eq!(here.report()["participants"], 0, "the renamed copy is erased too");
}

#[test]
fn an_undo_lifts_no_exclusion_from_another_site() {
    let here = Lab::new(PROTOCOL);
    let there = Lab::new(PROTOCOL);
    here.import("1,a,fun,2").unwrap();
    merge(&there, &here, false);
    here.study().exclude("1", "a slip").unwrap();
    here.study().undo_exclusion("1", "").unwrap();
    there.study().exclude("1", "under age").unwrap();
    merge(&there, &here, false);
    merge(&here, &there, false);
    for lab in [here, there] {
        assert_eq!(lab.report()["excluded"][0]["reason"], "under age");
    }
}

#[test]
fn recordings_travel_with_a_merge_and_go_with_a_withdrawal() {
    let protocol = PROTOCOL.replacen("title", "keep_recordings = true\ntitle", 1);
    let here = Lab::new(&protocol);
    let there = Lab::new(&protocol);
    let mut sitting = there.study().begin("p", Origin::Kiosk, 1).unwrap();
    sitting.begin_drive().unwrap();
    let path = sitting.recording_path().unwrap().unwrap();
    std::fs::write(&path, "steps").unwrap();
    drop(sitting);
    let name = format!("data/id-p.recordings/{}", path.file_name().unwrap().display());
    merge(&here, &there, false);
    assert_eq!(here.read(&name), "steps");
    here.study().withdraw("p").unwrap();
    merge(&there, &here, false);
    assert!(!here.path(&name).exists() && !there.path(&name).exists());
}

#[test]
fn kiosks_on_one_folder_count_each_others_participants_and_do_not_offer_them() {
    let lab = Lab::of_case("balance");
    let study = lab.study();
    let first_track = |sitting: &hairpin_study::Sitting| match sitting.page() {
        Some(StudyPage::Drive(slot)) => slot.condition.clone(),
        other => panic!("{other:?}"),
    };
    let mut firsts: BTreeMap<String, usize> = BTreeMap::new();
    let mut done = study.begin("done", Origin::Kiosk, 1).unwrap();
    firsts.insert(first_track(&done), 1);
    advance(&mut done, 2);
    crate::fixture::answer(&mut done, |_, _| hairpin_study::Value::Number(1.0)).unwrap();

    let begin = || study.begin_with_new_id(Origin::Kiosk, 1).unwrap();
    let mut open = std::thread::scope(|scope| [(); 3].map(|()| scope.spawn(begin)).map(|kiosk| kiosk.join().unwrap()));
    for sitting in &open {
        *firsts.entry(first_track(sitting)).or_default() += 1;
    }
    assert_eq!(firsts.into_values().collect::<Vec<_>>(), [2, 2]);
    assert_eq!(study.unfinished(Origin::Kiosk).unwrap(), [""; 0]);

    open[0].stop().unwrap();
    let ids = open.map(|sitting| sitting.id().to_owned());
    assert_eq!(study.unfinished(Origin::Kiosk).unwrap().len(), 2);
    assert_eq!(
        study.check_resumable(&ids[0], Origin::Kiosk).unwrap(),
        Unfinished::Stopped
    );
    assert_eq!(
        study.check_resumable(&ids[1], Origin::Kiosk).unwrap(),
        Unfinished::Interrupted
    );
}

#[derive(Clone, Debug)]
enum Act {
    Import { site: usize, id: u8 },
    Sit { site: usize, id: u8, pages: usize },
    Withdraw { site: usize, choice: usize },
    Exclude { site: usize, choice: usize },
    Merge { into: usize, from: usize, keep_both: bool },
}

fn act() -> impl Strategy<Value = Act> {
    let site = || 0..SITES;
    prop_oneof![
        2 => (site(), 0..2u8).prop_map(|(site, id)| Act::Import { site, id }),
        2 => (site(), 0..2u8, 0..9usize).prop_map(|(site, id, pages)| Act::Sit { site, id, pages }),
        1 => (site(), 0..9usize).prop_map(|(site, choice)| Act::Withdraw { site, choice }),
        1 => (site(), 0..9usize).prop_map(|(site, choice)| Act::Exclude { site, choice }),
        4 => (site(), site(), any::<bool>()).prop_map(|(into, from, keep_both)| Act::Merge { into, from, keep_both }),
    ]
}

/// The id and identity of each record that has data, read from the files with no help from the library.
fn people_at(lab: &Lab) -> Vec<(String, String)> {
    let mut people = Vec::new();
    for file in lab.path("data").read_dir().into_iter().flatten().map(Result::unwrap) {
        let text = std::fs::read_to_string(file.path()).unwrap_or_default();
        let header: Value = serde_json::from_str(text.lines().next().unwrap_or_default()).unwrap_or_default();
        if header["origin"] == "kiosk" || header["origin"] == "paper" {
            people.push((
                header["id"].as_str().unwrap().into(),
                header["identity"].as_str().unwrap().into(),
            ));
        }
    }
    people.sort();
    people
}

fn identities_at(lab: &Lab) -> BTreeSet<String> {
    people_at(lab).into_iter().map(|(_, identity)| identity).collect()
}

/// The sites, and what has really happened at them.
struct History {
    sites: [Lab; SITES],
    enrolled: BTreeSet<String>,
    /// The withdrawals that each site has been told of.
    withdrawn: [BTreeSet<String>; SITES],
}

impl History {
    fn enrol(&mut self, site: usize, id: u8, add: impl Fn(&Lab, &str)) {
        let lab = &self.sites[site];
        let id = id.to_string();
        if !lab.study().is_used(&id).unwrap() {
            add(lab, &id);
            let (_, identity) = people_at(lab).into_iter().find(|(own, _)| *own == id).unwrap();
            assert!(self.enrolled.insert(identity), "two people share an identity");
        }
    }

    fn choose(&self, site: usize, choice: usize) -> Option<(String, String)> {
        people_at(&self.sites[site]).into_iter().cycle().nth(choice)
    }

    fn apply(&mut self, act: &Act) {
        match *act {
            Act::Import { site, id } => {
                self.enrol(site, id, |lab, id| _ = lab.import(&format!("{id},a,fun,3")).unwrap())
            }
            Act::Sit { site, id, pages } => self.enrol(site, id, |lab, id| lab.sit(id, Origin::Kiosk, pages)),
            Act::Withdraw { site, choice } => {
                if let Some((id, identity)) = self.choose(site, choice) {
                    self.sites[site].study().withdraw(&id).unwrap();
                    self.withdrawn[site].insert(identity);
                }
            }
            Act::Exclude { site, choice } => {
                if let Some((id, _)) = self.choose(site, choice) {
                    self.sites[site].study().exclude(&id, &format!("at {site}")).unwrap();
                }
            }
            Act::Merge { into, from, keep_both } => {
                let first = merge(&self.sites[into], &self.sites[from], keep_both);
                let again = merge(&self.sites[into], &self.sites[from], keep_both);
                assert_eq!(first.doubts, []);
                assert_eq!([again.added, again.extended, again.withdrawn].concat(), [""; 0]);
                let told = self.withdrawn[from].clone();
                self.withdrawn[into].extend(told);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_history_loses_someone_who_stayed_or_revives_someone_who_withdrew(acts in prop::collection::vec(act(), 8..28)) {
        let mut history = History {
            sites: std::array::from_fn(|_| Lab::new(PROTOCOL)),
            enrolled: BTreeSet::new(),
            withdrawn: Default::default(),
        };
        for act in &acts {
            let before = history.sites.each_ref().map(identities_at);
            history.apply(act);
            for (site, lab) in history.sites.iter().enumerate() {
                let now = identities_at(lab);
                prop_assert_eq!(now.len(), people_at(lab).len(), "someone is there twice");
                prop_assert!(now.is_disjoint(&history.withdrawn[site]));
                prop_assert!(before[site].difference(&now).all(|gone| history.withdrawn[site].contains(gone)));
            }
        }
        for (into, from) in [(0, 1), (0, 2), (1, 0), (2, 0)] {
            history.apply(&Act::Merge { into, from, keep_both: true });
        }
        let stayed = &history.enrolled - &history.withdrawn[0];
        for lab in &history.sites {
            prop_assert_eq!(&identities_at(lab), &stayed);
        }
    }
}
