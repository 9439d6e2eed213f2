//! Features of ovals, against closed forms.

use std::f64::consts::PI;

use hairpin_features::{Features, measure};
use hairpin_track::{Circuit, Stretch};

/// An oval that starts halfway along a straight, and whose bends are each cut in two.
fn oval(width_m: f64) -> Circuit {
    let straight = Stretch::flat(200.0, 0.0, width_m);
    let arc = Stretch::flat(0.5 * PI * 40.0, 1.0 / 40.0, width_m);
    Circuit::new([straight, arc, arc, straight].repeat(2)).unwrap()
}

#[test]
fn an_oval_has_two_bends_and_two_straights_however_it_is_cut() {
    let features = measure(&[(&oval(12.0), 1)]).remove(0);
    let lap_m = 800.0 + 80.0 * PI;
    let bent = 80.0 * PI / lap_m;
    let entropy = -bent * bent.log2() - (1.0 - bent) * (1.0 - bent).log2();
    for (name, expected) in [
        ("length_m", lap_m),
        ("radius_mean_m", 40.0),
        ("radius_variance_m2", 0.0),
        ("left_bends_per_km", 2000.0 / lap_m),
        ("right_bends_per_km", 0.0),
        ("straights_per_km", 2000.0 / lap_m),
        ("curvature_entropy_30", entropy),
        ("closure_x_m", 0.0),
    ] {
        assert!(
            (features.get(name).unwrap() - expected).abs() < 1e-6,
            "{name} is {:?}",
            features.get(name)
        );
    }
    for name in ["speed_entropy_30", "acceleration_entropy_30", "braking_entropy_30"] {
        assert!(
            (2.0..30f64.log2()).contains(&features.get(name).unwrap()),
            "{name} is {:?}",
            features.get(name)
        );
    }
    let stored = serde_json::to_string(&features).unwrap();
    assert_eq!(serde_json::from_str::<Features>(&stored).unwrap().values().len(), 22);
}

#[test]
fn where_no_car_can_pass_no_place_changes() {
    let [wide, narrow] = &measure(&[(&oval(14.0), 1), (&oval(3.2), 1)])[..] else {
        panic!()
    };
    assert_eq!(narrow.get("overtakes"), Some(0.0));
    assert_eq!(narrow.get("position_change_mean"), Some(0.0));
    assert!(wide.get("overtakes") >= Some(3.0), "{wide:?}");
    assert!(wide.get("position_change_mean") >= Some(0.3), "{wide:?}");
}
