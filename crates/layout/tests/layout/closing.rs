//! Closing the gap between the end of a lap and its start.

use std::f64::consts::TAU;

use hairpin_layout::{Limits, close, validate};
use hairpin_track::{Circuit, Stretch};

use crate::shapes::{assert_near, edited, stadium};

#[test]
fn a_gap_is_closed_with_the_length_and_the_straights_kept() {
    let open = edited(&stadium(400.0, 50.0, 10.0), |stretches| {
        stretches[0].length_m += 4.0;
        stretches[1].curvature_per_m *= 1.003;
        stretches[2].gradient_deg = 0.5;
    });
    let closed = close(&open).unwrap();
    assert_eq!(validate(&closed, &Limits::GENERATED), Ok(()));
    assert_near(closed.length_m(), open.length_m(), 1e-6);
    for (after, before) in closed.stretches().iter().zip(open.stretches()) {
        assert_near(after.length_m, before.length_m, 4.0);
        assert_near(
            after.curvature_per_m,
            before.curvature_per_m,
            0.02 * before.curvature_per_m,
        );
    }
}

#[test]
fn an_arc_becomes_the_circle_of_its_length() {
    let closed = close(&Circuit::new(vec![Stretch::flat(625.0, 0.01, 10.0)]).unwrap()).unwrap();
    assert_near(closed.min_radius_m(), 625.0 / TAU, 1e-4);
}

#[test]
fn a_closed_lap_is_untouched_and_an_open_road_refused() {
    let circuit = stadium(400.0, 50.0, 10.0);
    assert_eq!(close(&circuit).unwrap(), circuit);
    assert!(
        close(&edited(&circuit, |stretches| stretches[0].length_m = 900.0))
            .unwrap_err()
            .contains("500.0 m")
    );
}
