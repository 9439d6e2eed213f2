//! The checks that a circuit must pass.

use std::f64::consts::{PI, TAU};

use hairpin_layout::{FaultKind, Limits, crossings, validate};
use hairpin_track::{Circuit, Stretch};

use crate::shapes::{assert_near, edited, eight, stadium};

fn kind(circuit: &Circuit, limits: &Limits) -> Option<FaultKind> {
    validate(circuit, limits).err().map(|fault| fault.kind)
}

#[test]
fn closure_is_to_a_millimetre() {
    let longer = |by_m: f64| edited(&stadium(300.0, 40.0, 10.0), |stretches| stretches[0].length_m += by_m);
    assert_eq!(kind(&longer(0.0009), &Limits::GENERATED), None);
    assert!(matches!(
        kind(&longer(0.0011), &Limits::GENERATED),
        Some(FaultKind::Open { .. })
    ));
    let rising = edited(&longer(0.0), |stretches| stretches[0].gradient_deg = 0.001);
    assert!(matches!(
        kind(&rising, &Limits::GENERATED),
        Some(FaultKind::Open { .. })
    ));
}

#[test]
fn each_limit_of_a_stretch_is_held() {
    let fault = validate(&stadium(300.0, 10.0, 8.0), &Limits::GENERATED).unwrap_err();
    assert_eq!(
        fault.to_string(),
        "316 m into the lap, at (310, 10), a corner has a radius of 10.0 m, but needs at least 12 m"
    );
    assert!(matches!(
        kind(&stadium(300.0, 8.0, 15.0), &Limits::DRIVABLE),
        Some(FaultKind::TooWideForCorner { .. })
    ));
    assert!(matches!(
        kind(&stadium(300.0, 40.0, 3.0), &Limits::DRIVABLE),
        Some(FaultKind::TooNarrow { .. })
    ));
    let steep = edited(&stadium(300.0, 40.0, 10.0), |stretches| {
        stretches[0].gradient_deg = 11.0;
        stretches[2].gradient_deg = -11.0;
    });
    assert!(matches!(
        kind(&steep, &Limits::GENERATED),
        Some(FaultKind::TooSteep { .. })
    ));
    assert_eq!(kind(&steep, &Limits::DRIVABLE), None);
}

#[test]
fn the_gap_is_measured_from_wall_to_wall() {
    assert_eq!(kind(&stadium(300.0, 12.0, 20.0), &Limits::GENERATED), None);
    assert!(matches!(
        kind(&stadium(300.0, 12.0, 20.1), &Limits::GENERATED),
        Some(FaultKind::Overlap { .. })
    ));
}

#[test]
fn an_arc_can_overlap_itself() {
    let circle = |turns: f64| Circuit::new(vec![Stretch::flat(turns * TAU * 50.0, 0.02, 10.0)]).unwrap();
    assert_eq!(kind(&circle(1.0), &Limits::GENERATED), None);
    assert!(matches!(
        kind(&circle(2.0), &Limits::GENERATED),
        Some(FaultKind::Overlap { .. })
    ));
}

#[test]
fn a_crossing_needs_a_bridge_that_is_high_enough() {
    let fault = validate(&eight(100.0), &Limits::DRIVABLE).unwrap_err();
    assert_near(fault.position_m.length(), 0.0, 16.0);
    let bridged = |height_m: f64| {
        let gradient_deg = (height_m / (100.0 + 150.0 * PI)).atan().to_degrees();
        edited(&eight(100.0), |stretches| {
            for (stretch, sign) in stretches.iter_mut().zip([1.0, 1.0, 0.0, -1.0, -1.0, 0.0]) {
                stretch.gradient_deg = sign * gradient_deg;
            }
        })
    };
    assert_eq!(kind(&bridged(5.6), &Limits::DRIVABLE), None);
    assert!(matches!(
        kind(&bridged(5.4), &Limits::DRIVABLE),
        Some(FaultKind::Overlap { .. })
    ));
    assert!(matches!(
        kind(&bridged(5.6), &Limits::GENERATED),
        Some(FaultKind::Overlap { .. })
    ));
}

#[test]
fn crossings_are_counted() {
    assert_eq!(crossings(&stadium(300.0, 40.0, 10.0)), 0);
    for radius_m in [20.0, 64.0, 100.0, 333.3] {
        assert_eq!(crossings(&eight(radius_m)), 1);
    }
}
