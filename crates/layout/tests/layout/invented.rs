//! Invented laps with the size, the hard places and the file forms of real circuits. The tests of the commands use
//! them too.

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_track::{Circuit, Stretch, plan_of};

/// A corner of a polygon: its x, its y, and the radius that it is rounded to.
type Corner = [f64; 3];

/// Long straights, two chicanes and some sweeping curves.
const FAST: [Corner; 11] = [
    [0.0, 0.0, 80.0],
    [1100.0, 0.0, 15.0],
    [1120.0, 40.0, 15.0],
    [1700.0, 60.0, 300.0],
    [2000.0, 500.0, 60.0],
    [1750.0, 700.0, 50.0],
    [1300.0, 420.0, 400.0],
    [800.0, 330.0, 40.0],
    [740.0, 390.0, 60.0],
    [650.0, 340.0, 50.0],
    [-50.0, 220.0, 70.0],
];
/// A lap with a hairpin whose radius is half of the road's width, which leaves no room for the inner wall.
const HAIRPIN: [Corner; 8] = [
    [0.0, 0.0, 60.0],
    [1100.0, 0.0, 20.0],
    [1160.0, 300.0, 100.0],
    [1400.0, 420.0, 90.0],
    [1550.0, 700.0, 10.0],
    [300.0, 520.0, 30.0],
    [250.0, 300.0, 40.0],
    [-60.0, 250.0, 50.0],
];
/// A figure of eight, which needs a bridge.
const EIGHT: [Corner; 8] = [
    [0.0, 0.0, 70.0],
    [600.0, 0.0, 120.0],
    [1300.0, 600.0, 150.0],
    [1800.0, 550.0, 25.0],
    [1750.0, 100.0, 90.0],
    [1200.0, 50.0, 200.0],
    [500.0, 600.0, 60.0],
    [-50.0, 450.0, 100.0],
];
/// The length of a degree of longitude and of latitude, at 45° north.
const M_PER_DEG: DVec2 = DVec2::new(78_846.8, 111_131.7);

/// The file of one lap, and what reading it at full size must give.
pub struct LapFile {
    pub name: &'static str,
    pub text: String,
    pub length_m: f64,
    pub crossings: usize,
}

/// Three tables of a centre line with two half-widths, and one GeoJSON line with uneven spacing and no widths.
pub fn full_size() -> [LapFile; 4] {
    let [fast, hairpin, eight] = [&FAST[..], &HAIRPIN, &EIGHT].map(rounded);
    [
        LapFile {
            name: "fast.csv",
            text: centre_line(&fast, 5.8),
            length_m: fast.length_m(),
            crossings: 0,
        },
        LapFile {
            name: "hairpin.csv",
            text: centre_line(&hairpin, 10.0),
            length_m: hairpin.length_m(),
            crossings: 0,
        },
        LapFile {
            name: "eight.csv",
            text: centre_line(&eight, 6.5),
            length_m: eight.length_m(),
            crossings: 1,
        },
        LapFile {
            name: "fast.geojson",
            text: geojson(&fast),
            length_m: fast.length_m(),
            crossings: 0,
        },
    ]
}

/// Tables for model cars, at a tenth of full size: a centre line with spaces after its commas, and a race line with
/// semicolons, comments, no widths, and x and y not first.
pub fn models() -> [LapFile; 2] {
    let fast = rounded(&FAST);
    let mut centre_line = String::from("# x_m, y_m, w_tr_right_m, w_tr_left_m\n");
    for point_m in points_m(&fast, 3.85) {
        centre_line += &format!("{}, {}, 1.1, 1.1\n", point_m.x / 10.0, point_m.y / 10.0);
    }
    let mut race_line =
        String::from("# 1a2b-3c4d\n# 5e6f7a8b\n# s_m; x_m; y_m; psi_rad; kappa_radpm; vx_mps; ax_mps2\n");
    for (index, point_m) in points_m(&fast, 2.0).into_iter().enumerate() {
        let distance_m = 0.2 * index as f64;
        race_line += &format!(
            "{distance_m:.7};{:.7};{:.7};0.0;0.0;8.0;0.0\n",
            point_m.x / 10.0,
            point_m.y / 10.0
        );
    }
    [
        LapFile {
            name: "model-centre-line.csv",
            text: centre_line,
            length_m: fast.length_m(),
            crossings: 0,
        },
        LapFile {
            name: "model-race-line.csv",
            text: race_line,
            length_m: fast.length_m(),
            crossings: 0,
        },
    ]
}

/// The polygon with an arc in each corner. The lap starts halfway along the first straight.
fn rounded(corners: &[Corner]) -> Circuit {
    let corner = |index: usize| corners[index % corners.len()];
    let side_m = |index: usize| DVec2::from_slice(&corner(index + 1)) - DVec2::from_slice(&corner(index));
    let turn_rad = |index: usize| {
        let arriving_m = side_m(index + corners.len() - 1);
        arriving_m.perp_dot(side_m(index)).atan2(arriving_m.dot(side_m(index)))
    };
    let reach_m = |index: usize| corner(index)[2] * (0.5 * turn_rad(index).abs()).tan();
    let mut stretches = Vec::new();
    for index in 0..corners.len() {
        let straight_m = side_m(index).length() - reach_m(index) - reach_m(index + 1);
        let [_, _, radius_m] = corner(index + 1);
        let turn_rad = turn_rad(index + 1);
        stretches.push(Stretch::flat(straight_m, 0.0, 10.0));
        stretches.push(Stretch::flat(
            radius_m * turn_rad.abs(),
            turn_rad.signum() / radius_m,
            10.0,
        ));
    }
    stretches[0].length_m /= 2.0;
    stretches.push(stretches[0]);
    Circuit::new(stretches).unwrap()
}

/// Evenly spaced points, without the first one again.
fn points_m(lap: &Circuit, step_m: f64) -> Vec<DVec2> {
    let mut points_m = lap.outline_m((lap.length_m() / step_m) as u32);
    points_m.pop();
    points_m
}

/// A point every 5 m. The two half-widths differ, and drift round the lap as measured ones do.
fn centre_line(lap: &Circuit, half_width_m: f64) -> String {
    let points_m = points_m(lap, 5.0);
    let mut text = String::from("# x_m,y_m,w_tr_right_m,w_tr_left_m\n");
    for (index, point_m) in points_m.iter().enumerate() {
        let phase_rad = TAU * index as f64 / points_m.len() as f64;
        let right_m = half_width_m + 0.4 * (7.0 * phase_rad).sin();
        let left_m = half_width_m + 0.4 * (11.0 * phase_rad).cos();
        text += &format!("{:.6},{:.6},{right_m:.3},{left_m:.3}\n", point_m.x, point_m.y);
    }
    text
}

/// As a mapper draws it: several points in each corner, and none along a straight.
fn geojson(lap: &Circuit) -> String {
    let road = lap.road();
    let mut places_deg: Vec<[f64; 2]> = Vec::new();
    for span in road.spans() {
        let sides = (span.segment().angle_deg() / 12.0).ceil().max(1.0);
        for side in 0..sides as u32 {
            let distance_m = span.start_m() + span.segment().length_m * f64::from(side) / sides;
            let place_deg = DVec2::new(9.0, 45.0) + plan_of(road.frame(distance_m).centre_m) / M_PER_DEG;
            places_deg.push(((place_deg * 1e6).round() / 1e6).to_array());
        }
    }
    places_deg.push(places_deg[0]);
    let line = serde_json::json!({"type": "LineString", "coordinates": places_deg});
    let feature =
        serde_json::json!({"type": "Feature", "properties": {"Name": "Fast", "opened": 1950}, "geometry": line});
    serde_json::json!({"type": "FeatureCollection", "name": "xx-1950", "features": [feature]}).to_string()
}
