//! Units, axes, borders and cones.

use hairpin_layout::Axes;

use super::*;

fn table(header: &str, row: impl Fn(DVec2, usize) -> String) -> String {
    format!("{header}\n{}", rows(0..STEPS, |step| row(place(step, 0.0), step)))
}

fn pair(at: DVec2) -> String {
    format!("{:.7},{:.7}", at.x, at.y)
}

#[test]
fn a_unit_is_taken_from_the_header_or_from_fast_f1s_columns_and_never_guessed_against_a_header() {
    assert_is_the_loop(&open("a.csv", &table("x_dm,y_dm", |at, _| pair(10.0 * at))));
    assert_is_the_loop(&open(
        "a.csv",
        &table("X pos (ft),Y coord (ft)", |at, _| pair(at / 0.3048)),
    ));
    let fast_f1 = open(
        "a.csv",
        &table("Time,Speed,Status,X,Y,Z", |at, step| {
            format!("{step},150,OnTrack,{},{}", pair(10.0 * at), 10.0 * height_m(step))
        }),
    );
    assert_is_the_loop(&fast_f1);
    assert_noted(&fast_f1, "decimetres");
    assert!((fast_f1.circuit.elevation_m() - 16.0).abs() < 0.3);
    assert_refused(
        "a.csv",
        &table("across (ft),along (ft)", |at, _| pair(at / 0.3048)),
        "across (ft)",
    );
    assert_noted(&open("a.csv", &table("x,y", |at, _| pair(30.0 * at))), "not in metres");
}

#[test]
fn degrees_are_known_under_other_names_and_win_over_accelerations() {
    let as_xy = open("a.csv", &table("X,Y", |at, _| pair(degrees(at))));
    assert_is_the_loop(&as_xy);
    assert_noted(&as_xy, "degrees");
    assert_refused(
        "a.csv",
        &table("", |at, _| pair(degrees(at))),
        "head the columns `lat` and `lon`",
    );
    let with_g = table("time,longitude,latitude,x,y,z", |at, step| {
        format!("{step},{},{},1", pair(degrees(at)), pair(at / 400.0))
    });
    assert_is_the_loop(&open("a.csv", &with_g));
    let with_metres = open(
        "a.csv",
        &table("lon,lat,x,y", |at, _| format!("{},{}", pair(degrees(at)), pair(at))),
    );
    assert_eq!(with_metres.placement.unwrap().origin_deg, None);
}

#[test]
fn height_in_y_has_unitys_handedness_unless_told_and_a_doubtful_one_is_refused() {
    let y_up = table("x,y,z", |at, step| format!("{},{},{}", at.x, height_m(step), at.y));
    for text in [&y_up, &table("", |at, _| format!("{},0,{}", at.x, at.y))] {
        let level = open("a.csv", text);
        assert_is_the_loop(&level);
        assert_noted(&level, "--axes y-up-right");
    }
    let right_handed = open_with("a.csv", &y_up, with(|options| options.axes = Some(Axes::YUpRight))).unwrap();
    assert_eq!(
        (turns(&right_handed), right_handed.circuit.elevation_m().round()),
        (-1.0, 16.0)
    );
    assert_refused(
        "a.csv",
        &table("x,y,z", |at, _| format!("{},{}", pair(at), at.y)),
        "--axes",
    );
}

#[test]
fn borders_give_the_middle_its_width_and_its_bank_and_win_over_a_racing_line() {
    let header = "right_bound_x,right_bound_y,right_bound_z,left_bound_x,left_bound_y,left_bound_z,pos_x,pos_y";
    let row = |_, step: usize| {
        format!(
            "{},1.4,{},0,{}",
            pair(place(step, -7.0)),
            pair(place(step, 7.0)),
            pair(place(step, 5.0))
        )
    };
    let level = open("a.csv", &table(header, row));
    assert_is_the_loop(&level);
    let frame = level.circuit.road().frame(500.0);
    assert!(
        (frame.width_m - 14.0).abs() < 0.1 && (frame.bank_rad - 0.1_f64.atan()).abs() < 0.002,
        "{frame:?}"
    );

    let folder = tempfile::tempdir().unwrap();
    for (name, left_m, stride) in [("ring_left.csv", 6.0, 1), ("ring_right.csv", -6.0, 2)] {
        let points = rows((0..STEPS).step_by(stride), |step| {
            pair(degrees(place(step + 7 * stride, left_m)))
        });
        std::fs::write(folder.path().join(name), format!("lon,lat\n{points}")).unwrap();
    }
    let of_two_files = Level::open(&folder.path().join("ring_left.csv"), &Default::default()).unwrap();
    assert_is_the_loop(&of_two_files);
    assert!((of_two_files.circuit.min_width_m() - 12.0).abs() < 0.3);
}

#[test]
fn cones_in_any_order_give_the_road_between_them_with_blue_on_the_left() {
    let cones = |stride: usize, row: &dyn Fn(&str, String, [u8; 2]) -> String| {
        let side = |colour: &str, left_m: f64, flags: [u8; 2]| {
            rows(0..STEPS, |step| row(colour, pair(place(step * stride, left_m)), flags))
        };
        side("blue", 2.5, [0, 1]) + &side("yellow", -2.5, [1, 0]) + &row("big_orange", pair(place(0, 3.0)), [0, 0])
    };
    for stride in [1, 49, STEPS - 1] {
        for text in [
            format!(
                "cone_type,x,y\n{}",
                cones(stride, &|colour, at, _| format!("{colour},{at}"))
            ),
            cones(stride, &|colour, at, _| format!("{colour},{at},0,0.01,0.01,0")),
            format!(
                "X,Y,right,left\n{}",
                cones(stride, &|_, at, [right, left]| format!("{at},{right},{left}"))
            ),
        ] {
            let level = open("a.csv", &text);
            assert_is_the_loop(&level);
            assert!((level.circuit.min_width_m() - 5.0).abs() < 0.1);
        }
    }
}

#[test]
fn a_narrow_track_is_full_size() {
    let level = open(
        "a.csv",
        &table("x,y,right_width,left_width", |at, _| {
            format!("{},1.75,1.75", pair(at / 5.0))
        }),
    );
    assert!((level.circuit.length_m() * 5.0 / LAP_M - 1.0).abs() < 0.005);
}

#[test]
fn misspelt_numbers_in_a_log_and_cones_of_an_unknown_colour_are_refused() {
    let bracketed = |at: DVec2, step: usize| {
        format!(
            "{step},{},{}",
            at.x,
            if at.y < 0.0 {
                format!("({})", -at.y)
            } else {
                at.y.to_string()
            }
        )
    };
    assert_refused("a.csv", &table("time,x,y", bracketed), "is not a number");
    let cones = table("colour,x,y", |at, step| {
        format!("{},{}", ["blue", "gelb"][step % 2], pair(at))
    });
    assert_refused("a.csv", &cones, "only one side");
}
