//! What is remembered of a circuit.

use hairpin_career::Logbook;
use hairpin_track::{Circuit, Stretch};

const SAMPLE: &str = include_str!("samples/logbook-v1.json");

fn ring(width_m: f64) -> Circuit {
    Circuit::new(vec![Stretch::flat(150.0, std::f64::consts::TAU / 150.0, width_m)]).unwrap()
}

#[test]
fn version_1_opens_whole_from_the_folder_that_its_circuit_always_has() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("logbooks/04ad9a48ce763c27");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("logbook.json"), SAMPLE).unwrap();
    let (logbook, trouble) = Logbook::open(home.path(), &ring(8.0));
    assert_eq!(trouble, None);
    assert_eq!(
        serde_json::to_value(&logbook.value).unwrap(),
        serde_json::from_str::<serde_json::Value>(SAMPLE).unwrap()
    );
    assert_eq!(Logbook::open(home.path(), &ring(9.0)).0.value, Logbook::default());
}

#[test]
fn the_gap_is_to_the_time_at_which_the_ghost_was_at_the_same_place() {
    let logbook: Logbook = serde_json::from_str(SAMPLE).unwrap();
    assert_eq!([logbook.gap_s(4.0, 37.5), logbook.gap_s(7.0, 112.5)], [Some(1.0), Some(-1.0)]);
    assert_eq!([logbook.gap_s(1.0, -3.0), logbook.gap_s(11.0, 160.0)], [None, None]);
}
