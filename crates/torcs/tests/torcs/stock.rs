//! The tracks that ship with TORCS, against what TORCS itself makes of them.

use std::collections::BTreeMap;
use std::path::Path;

use crate::support::{assert_closed, assert_near};

const STOCK_TRACKS: &str = "/usr/share/games/torcs/tracks";
/// What `scripts/torcs-check` reports for each track, with TORCS 1.3.7.
const MEASURED: &str = include_str!("../samples/stock-tracks.tsv");

#[test]
fn stock_tracks_have_the_length_and_gap_that_torcs_finds_and_the_known_entropies() {
    assert!(
        Path::new(STOCK_TRACKS).is_dir(),
        "there is no {STOCK_TRACKS}; scripts/test installs torcs-data"
    );
    let mut entropies: BTreeMap<&str, f64> = BTreeMap::new();
    for row in MEASURED.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let category = cells[0];
        let name = cells[1];
        let [length_m, width_m, gap_x_m, gap_y_m] = [2, 3, 4, 5].map(|column| cells[column].parse::<f64>().unwrap());
        println!("{name}");
        let track = hairpin_torcs::read(format!("{STOCK_TRACKS}/{category}/{name}/{name}.xml").as_ref()).unwrap();
        assert_near(track.circuit.length_m(), length_m, 0.1);
        assert_near(track.circuit.min_width_m(), width_m, 1e-3);
        assert_near(track.gap_m, gap_x_m.hypot(gap_y_m), 0.03);
        assert_closed(&track.circuit);
        assert!(
            track.notes.iter().all(|note| note.contains("0.00 m in height")),
            "{:?}",
            track.notes
        );
        assert!(track.circuit.stretches().len() < length_m as usize / 4);
        entropies.insert(name, track.circuit.curvature_entropy());
    }
    assert_eq!(entropies.len(), 38);
    for (name, bits) in [
        ("d-speedway", 0.0),
        ("wheel-2", 1.95),
        ("aalborg", 2.23),
        ("spring", 2.56),
    ] {
        assert_near(entropies[name], bits, 0.01);
    }
    assert_near(entropies.into_values().fold(0.0, f64::max), 2.79, 0.01);
}
