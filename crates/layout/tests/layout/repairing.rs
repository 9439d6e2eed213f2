//! Repairs of circuits that cannot be raced as they are.

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_layout::{Limits, Waypoint, adjust, crossings, fit, repair, validate};
use hairpin_track::{Circuit, Stretch};

use crate::files::{assert_noted, options};
use crate::shapes::{assert_near, edited, eight, relief_m, stadium};

fn repaired(circuit: &Circuit) -> (Circuit, Vec<String>) {
    let mut notes = Vec::new();
    let repaired = repair(circuit.clone(), &mut notes).unwrap();
    assert_eq!(validate(&repaired, &Limits::DRIVABLE), Ok(()));
    assert_near(repaired.length_m(), circuit.length_m(), 0.001 * circuit.length_m());
    (repaired, notes)
}

fn sharpest_crest_per_m(circuit: &Circuit) -> f64 {
    let road = circuit.road();
    let slope = |distance_m: u32| road.frame(distance_m.into()).slope;
    (0..circuit.length_m() as u32)
        .map(|at_m| (slope(at_m + 1) - slope(at_m)).abs())
        .fold(0.0, f64::max)
}

#[test]
fn a_sound_circuit_is_untouched() {
    let circuit = stadium(300.0, 7.0, 10.0);
    assert_eq!(repaired(&circuit), (circuit, vec![]));
}

#[test]
fn a_gap_a_cliff_and_a_footpath_are_each_mended() {
    let circuit = edited(&stadium(300.0, 40.0, 3.0), |stretches| {
        stretches[0].length_m += 3.0;
        stretches[0].gradient_deg = 50.0;
        stretches[2].gradient_deg = -50.0;
    });
    let (_, notes) = repaired(&circuit);
    for words in ["Closed a gap", "Lowered the hills", "Widened"] {
        assert_noted(&notes, words);
    }
}

#[test]
fn a_wide_road_is_pinched_only_near_a_tight_corner() {
    let corner = Stretch::flat(TAU * 8.0 / 4.0, 1.0 / 8.0, 20.0);
    let stretches = [Stretch::flat(300.0, 0.0, 20.0), corner].repeat(4);
    let (circuit, notes) = repaired(&Circuit::new(stretches).unwrap());
    assert_noted(&notes, "Pinched");
    let road = circuit.road();
    assert_near(road.frame(150.0).width_m, 20.0, 1e-9);
    assert_near(road.frame(306.0).width_m, 13.5, 0.5);
    for distance_m in (0..600).map(f64::from) {
        assert_near(
            road.frame(distance_m + 1.0).width_m,
            road.frame(distance_m).width_m,
            0.101,
        );
    }
}

#[test]
fn a_hairpin_too_tight_is_opened_and_keeps_its_hills() {
    let hilly = edited(&stadium(300.0, 3.0, 8.0), |stretches| {
        stretches[0].gradient_deg = 3.0;
        stretches[1].gradient_deg = 3.0;
        stretches[2].gradient_deg = -3.0;
        stretches[3].gradient_deg = -3.0;
    });
    let (circuit, notes) = repaired(&hilly);
    assert_noted(&notes, "Eased");
    assert_near(relief_m(&circuit), relief_m(&hilly), 0.5);
}

#[test]
fn a_figure_of_eight_gets_a_gentle_bridge_away_from_the_grid() {
    let (circuit, notes) = repaired(&eight(100.0));
    assert_eq!(notes.len(), 1);
    assert_near(circuit.road().frame(0.5 * circuit.length_m()).centre_m.y, 6.0, 1e-6);
    assert!(sharpest_crest_per_m(&circuit) <= 0.0015);
    assert_eq!(circuit.min_width_m(), 10.0);
}

#[test]
fn a_trefoil_gets_three_bridges() {
    let point = |at: f64| 150.0 * DVec2::new(at.sin() + 2.0 * (2.0 * at).sin(), at.cos() - 2.0 * (2.0 * at).cos());
    let ring: Vec<_> = (0..200)
        .map(|index| Waypoint {
            position_m: point(TAU * f64::from(index) / 200.0),
            width_m: 12.0,
        })
        .collect();
    let (circuit, notes) = repaired(&fit(&ring, 0.1).unwrap());
    assert_eq!((crossings(&circuit), notes.len()), (3, 3));
    assert!(sharpest_crest_per_m(&circuit) <= 0.0015);
}

#[test]
fn a_refusal_names_the_crossing_that_has_no_room() {
    let straight = |length_m| Stretch::flat(length_m, 0.0, 10.0);
    let lobe = |side: f64| Stretch::flat(0.75 * TAU * 200.0, side / 200.0, 10.0);
    let right_angle = Stretch::flat(0.25 * TAU * 8.0, -1.0 / 8.0, 10.0);
    let curl = Stretch::flat(0.75 * TAU * 8.0, 1.0 / 8.0, 10.0);
    let left_lobe = [straight(200.0), lobe(1.0), straight(384.0)];
    // Three corners of a square, of which the second is turned the long way round, by a curl.
    let square = [
        right_angle,
        straight(200.0),
        curl,
        straight(200.0),
        right_angle,
        straight(184.0),
    ];
    let stretches = [&left_lobe[..], &square[..]].concat();
    let cause = repair(Circuit::new(stretches).unwrap(), &mut Vec::new()).unwrap_err();
    assert!(cause.contains("at 1731 m and 1785 m"), "{cause}");
}

#[test]
fn scale_and_width_are_applied() {
    let circuit = stadium(300.0, 32.0, 10.0);
    assert_eq!(
        adjust(&circuit, &options(Some(2.0), None)),
        Ok(stadium(600.0, 64.0, 20.0))
    );
    assert_eq!(
        adjust(&circuit, &options(Some(2.0), Some(8.0))),
        Ok(stadium(600.0, 64.0, 8.0))
    );
    assert!(adjust(&circuit, &options(Some(-1.0), None)).is_err());
}
