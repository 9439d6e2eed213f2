//! The two drivers who never lift.

use hairpin_drive::{CarKind, Controls, Preset};

use crate::{bundled_circuits, drive_laps};

#[test]
fn the_wall_rider_only_holds_the_throttle() {
    for car in CarKind::ALL {
        let drive = drive_laps(&bundled_circuits()[0], Preset::WallRider, car, 1, 1);
        assert!(
            drive
                .controls
                .iter()
                .all(|controls| *controls == Controls::new(1.0, 0.0, 0.0))
        );
    }
}

#[test]
fn flat_out_steers_but_never_lifts_or_brakes() {
    for car in CarKind::ALL {
        let drive = drive_laps(&bundled_circuits()[0], Preset::FlatOut, car, 1, 1);
        let mut driving = drive.controls.iter().filter(|controls| !controls.reset);
        assert!(driving.all(|controls| controls.throttle == 1.0 && controls.brake == 0.0 && !controls.handbrake));
        assert!(drive.controls.iter().any(|controls| controls.steer.abs() > 0.5));
    }
}
