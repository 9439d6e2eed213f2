//! Reading and writing tables of points.

use std::f64::consts::TAU;

use hairpin_layout::write_csv;

use crate::files::{assert_noted, assert_refused, csv, import, options, table};
use crate::shapes::{assert_near, polar, relief_m, stadium};

fn circle(header: &str, row: impl Fn(f64, f64) -> String) -> String {
    table(header, &polar(240, |_| 200.0), row)
}

#[test]
fn every_form_gives_the_same_circle() {
    let forms = [
        (
            circle("# x_m,y_m,w_tr_right_m,w_tr_left_m", |x, y| format!("{x}, {y}, 6, 6")),
            12.0,
        ),
        (circle("", |x, y| format!("{x},{y}")), 10.0),
        (circle("", |x, y| format!("{x},{y},12")), 12.0),
        (circle("", |x, y| format!("{x}\t{y}\t6\t6")), 12.0),
        (circle("", |x, y| format!("{x}  {y} 150 6 6")), 12.0),
        (circle("", |x, y| format!("0;{x};{y};0;0;8;0")), 10.0),
        (circle("x,y,z", |x, y| format!("{x},{y},12")), 10.0),
        (
            circle("My lap\n\nWidth (m);Y;X", |x, y| {
                format!("12,5;{y};{x}").replace('.', ",")
            }),
            12.5,
        ),
        (
            circle("# id\n# s_m; x_m; y_m; psi_rad", |x, y| format!("0;{x};{y};1.5")),
            10.0,
        ),
        (
            circle("x_cm,y_cm,w_cm", |x, y| {
                format!("\"{}\",\"{}\",900", 100.0 * x, 100.0 * y)
            }),
            9.0,
        ),
        (
            circle("easting,northing", |x, y| format!("{0},{1}\n{0},{1}", x + 5e5, y + 5e6)),
            10.0,
        ),
        (circle("x,y", |x, y| format!("{x},{y}")) + "200,0\n", 10.0),
        (
            circle("lat,lon", |x, y| format!("{},{}", y / 110_574.3, x / 111_319.5)),
            10.0,
        ),
    ];
    for (text, width_m) in forms {
        let circuit = csv(&text).unwrap().circuit;
        assert_near(circuit.length_m(), TAU * 200.0, 0.5);
        assert_near(circuit.min_radius_m(), 200.0, 4.0);
        assert_near(circuit.min_width_m(), width_m, 1e-6);
        assert_near(relief_m(&circuit), 0.0, 1e-6);
    }
}

#[test]
fn what_was_assumed_is_said() {
    assert_noted(
        &csv(&circle("", |x, y| format!("{x},{y},12"))).unwrap().notes,
        "x, y and width",
    );
    assert_noted(
        &csv(&circle("", |x, y| format!("{x},{y},312"))).unwrap().notes,
        "x, y and z",
    );
    assert_noted(
        &csv(&circle("x,y,breite", |x, y| format!("{x},{y},12"))).unwrap().notes,
        "`breite`",
    );
    assert_noted(
        &csv(&circle("200,-5\nx,y", |x, y| format!("{x},{y}"))).unwrap().notes,
        "1 row(s) of numbers above",
    );
}

#[test]
fn whole_numbers_between_commas_are_not_taken_for_decimal_commas() {
    let circuit = csv(&circle("", |x, y| format!("{:.0},{:.0},6,5", x + 300.0, y + 300.0)))
        .unwrap()
        .circuit;
    assert_near(circuit.min_width_m(), 11.0, 1e-6);
}

#[test]
fn heights_and_banks_are_kept() {
    let hilly = csv(&circle("x,y,z", |x, y| format!("{x},{y},{}", 100.0 + 0.05 * x))).unwrap();
    assert_near(relief_m(&hilly.circuit), 20.0, 0.2);
    let banked = csv(&circle("x_m,y_m,w_tr_right_m,w_tr_left_m,banking_rad", |x, y| {
        format!("{x},{y},6,6,-0.2")
    }));
    assert_near(banked.unwrap().circuit.road().frame(300.0).bank_rad, 0.2, 1e-6);
}

#[test]
fn unequal_half_widths_move_the_centre_line() {
    let imported = csv(&circle("x,y,w_tr_right_m,w_tr_left_m", |x, y| format!("{x},{y},9,3"))).unwrap();
    // Smoothing may move a line by 0.2 m.
    assert_near(imported.circuit.length_m() / TAU, 203.0, 0.2);
    assert_noted(&imported.notes, "3.0 m");
}

#[test]
fn a_model_needs_a_scale() {
    let model = circle("x,y,width", |x, y| format!("{},{},1.2", x / 4.0, y / 4.0));
    assert_refused(csv(&model), "try --scale 10");
    let circuit = import("lap.csv", &model, &options(Some(10.0), None)).unwrap().circuit;
    assert_near(circuit.length_m(), TAU * 500.0, 1.0);
    assert_near(circuit.min_width_m(), 12.0, 1e-6);
    assert_near(
        import("lap.csv", &model, &options(Some(10.0), Some(8.0)))
            .unwrap()
            .circuit
            .min_width_m(),
        8.0,
        1e-6,
    );
    assert_refused(import("lap.csv", &model, &options(Some(f64::NAN), None)), "above zero");
    assert_refused(
        import("lap.csv", &model, &options(Some(10.0), Some(0.0))),
        "from 4 to 100",
    );
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    let text = circle("x,y,width", |x, y| format!("{x:.2},{y:.2},12"));
    for (row, cause) in [
        ("1.0,abc,12", "`abc` in column 2 is not a number"),
        ("NaN,1.0,12", "`NaN` in column 1"),
        ("#N/A,1.0,12", "`#N/A` in column 1"),
        ("1.0,2.0", "column 3 has no value"),
        ("1,5,2,5,12", "found 5 values, but expected 3"),
        ("1.0,2.0,-3", "`-3` in column 3 is a width"),
        ("\"1,234\",2.0,12", "`1,234` has another decimal mark"),
        ("1950.0,40.0,12", "this point is 1"),
    ] {
        let mut lines: Vec<&str> = text.lines().collect();
        lines[8] = row;
        assert_refused(csv(&lines.join("\n")), &format!("lap.csv, line 9: {cause}"));
    }
}

#[test]
fn a_file_with_no_circuit_is_refused() {
    assert_refused(csv(""), "found no points");
    assert_refused(csv("x,y\n1,2\n1,2\n"), "3 different points");
    assert_refused(
        csv("x,y,left\n1,2,3\n"),
        "line 1: the header has a width to one side only",
    );
    assert_refused(csv("1,2,3,4,5,6\n"), "these 6 columns");
    assert_refused(csv("0,0\n1e308,0\n-1e308,1e308\n"), "too large");
    assert_refused(csv("0,0\n100,0\n200,0\n100,0\n"), "back on itself");
}

#[test]
fn an_export_reads_back() {
    let circuit = stadium(400.0, 50.0, 13.0);
    let text = write_csv(&circuit);
    assert!(text.starts_with("# x_m,y_m,w_tr_right_m,w_tr_left_m\n0.000000,0.000000,6.500,6.500\n"));
    let imported = csv(&text).unwrap();
    assert_near(imported.circuit.length_m(), circuit.length_m(), 1.0);
    assert_eq!((imported.name.as_str(), imported.notes), ("lap", vec![]));
}
