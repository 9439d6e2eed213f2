//! Open roads, closing, reversing and moving the start, and exports that lie over their source.

use hairpin_track::plan_of;

use super::*;

/// The loop far from the origin, as on a map's grid, with a width and a height that change along it.
fn surveyed(steps: usize) -> String {
    let row = |step: usize| {
        let at_m = place(step, 0.0) + GRID_M;
        format!(
            "{},{},{},{}",
            at_m.x,
            at_m.y,
            500.0 + height_m(step),
            12.0 + height_m(step + 30) / 4.0
        )
    };
    format!("x,y,z,width\n{}", rows(0..steps, row))
}

const GRID_M: DVec2 = DVec2::new(430_000.0, 5_200_000.0);

/// The place in the source, the height and the width at a distance along a level.
fn section(level: &Level, distance_m: f64) -> [f64; 4] {
    let frame = level.circuit.road().frame_from(distance_m, 0.0);
    let placement = level.placement.unwrap_or_default();
    let at_m = placement.source_m(plan_of(frame.centre_m));
    [at_m.x, at_m.y, placement.height_m + frame.centre_m.y, frame.width_m]
}

#[track_caller]
fn assert_same(one: [f64; 4], other: [f64; 4], within_m: f64) {
    assert!(
        one.iter().zip(other).all(|(one, other)| (one - other).abs() < within_m),
        "{one:?} {other:?}"
    );
}

#[test]
fn a_reversed_lap_and_a_moved_start_lie_where_the_road_did() {
    let folder = tempfile::tempdir().unwrap();
    let kept = folder.path().join("kept.json");
    let level = open("a.csv", &surveyed(STEPS));
    assert_same(section(&level, 0.0), [GRID_M.x + 350.0, GRID_M.y, 500.0, 14.0], 0.3);
    level.save(&kept).unwrap();
    let turned = with(|options| {
        options.reverse = true;
        options.start_m = Some(300.0);
    });
    let lap_m = level.circuit.length_m();
    for other in [
        open_with("a.csv", &surveyed(STEPS), turned).unwrap(),
        Level::open(&kept, &turned).unwrap(),
    ] {
        assert!(other.metrics().closed && turns(&other) == -1.0);
        for distance_m in [0.0, 123.0, 1500.0] {
            assert_same(
                section(&other, distance_m),
                section(&level, (300.0 - distance_m).rem_euclid(lap_m)),
                0.01,
            );
        }
    }
    assert!(
        Level::open(&kept, &with(|options| options.start_m = Some(5000.0)))
            .unwrap_err()
            .to_string()
            .contains("--start")
    );
}

#[test]
fn each_export_lies_over_the_source() {
    let folder = tempfile::tempdir().unwrap();
    let export = |level: &Level, name: &str| {
        level.save(&folder.path().join(name)).unwrap();
        String::from_utf8_lossy(&std::fs::read(folder.path().join(name)).unwrap()).into_owned()
    };
    let off_ellipse_m = |at_m: DVec2| ((at_m / DVec2::new(350.0, 200.0)).length() - 1.0).abs() * 350.0;
    let level = open("a.csv", &surveyed(STEPS));
    for row in export(&level, "b.csv").lines().skip(1) {
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert!(off_ellipse_m(DVec2::from_slice(&cells) - GRID_M) < 0.5, "{row}");
    }
    assert!(export(&level, "b.svg").contains(r#"viewBox="42962"#));
    assert!(export(&level, "b.glb").contains(r#""translation":[4303"#));
    assert!(level.save(&folder.path().join("b.geojson")).is_err());

    let mapped = open(
        "a.csv",
        &format!(
            "lon,lat\n{}",
            rows(0..STEPS, |step| format!(
                "{},{}",
                degrees(place(step, 0.0)).x,
                degrees(place(step, 0.0)).y
            ))
        ),
    );
    let feature: serde_json::Value = serde_json::from_str(&export(&mapped, "b.geojson")).unwrap();
    for point in serde_json::from_value::<Vec<[f64; 3]>>(feature["geometry"]["coordinates"].clone()).unwrap() {
        assert!(
            off_ellipse_m((DVec2::from_slice(&point) - DVec2::new(8.0, 47.0)) * DVec2::new(76_056.0, 111_171.0)) < 0.5
        );
    }
}

#[test]
fn an_open_road_is_raced_to_its_end_or_closed_but_only_when_asked() {
    let half = surveyed(STEPS / 2 + 1);
    assert_refused("a.csv", &half, "--open");
    let stage = open_with("a.csv", &half, with(|options| options.open = true)).unwrap();
    assert!(stage.is_one_run() && stage.circuit.wraps() && stage.fault().is_none());
    assert_same(
        section(&stage, stage.circuit.length_m()),
        [GRID_M.x - 350.0, GRID_M.y, 500.0, 10.0],
        2.5,
    );
    let closed = open_with("a.csv", &half, with(|options| options.close = true)).unwrap();
    assert!(closed.metrics().closed && closed.fault().is_none());
}

#[test]
fn a_hill_climb_with_needle_hairpins_is_repaired_and_so_is_a_scaled_ribbon() {
    let corner = |leg: usize| {
        format!(
            "{},{},{}",
            300 * (leg.div_ceil(2) % 2),
            9 * (leg / 2),
            15 * leg.div_ceil(2)
        )
    };
    let climb = open_with(
        "a.csv",
        &format!("x,y,height\n{}", rows(0..12, corner)),
        with(|options| options.open = true),
    )
    .unwrap();
    assert_eq!(climb.fault(), None);
    assert!(
        (climb.circuit.length_m() / 1845.0 - 1.0).abs() < 0.025 && climb.circuit.elevation_m() > 80.0,
        "{:?}",
        climb.metrics()
    );

    let small = open_with(
        "a.json",
        &climb.to_json().unwrap(),
        with(|options| options.scale = Some(0.5)),
    )
    .unwrap();
    assert!(small.fault().is_none() && small.is_open_road);
}

#[test]
fn version_2_opens_whole_and_a_version_may_be_written_as_a_float() {
    let sample = include_str!("../../samples/level-v2.json");
    let level = open("a.json", &sample.replace(r#""version": 2"#, r#""version": 2.0"#));
    assert!(level.is_open_road && level.circuit.length_m() == 300.0);
    assert_same(section(&level, 100.0), [10.0, 120.0, 400.0, 8.0], 1e-9);
    assert_eq!(level.placement.unwrap().origin_deg, Some(DVec2::new(8.0, 47.0)));
    assert_eq!(open("a.json", &level.to_json().unwrap()), level);
    assert!(
        Level::built_in("meadow")
            .unwrap()
            .to_json()
            .unwrap()
            .contains(r#""version": 1"#)
    );
}

#[test]
fn torcs_files_are_read_as_torcs_reads_them_and_a_wide_gap_is_closed_when_asked() {
    let number = |name: &str, value: f64| format!("<attnum name='{name}' val='{value}'/>");
    let segment =
        |kind: &str, inside: &str| format!("<section name='s'><attstr name='type' val='{kind}'/>{inside}</section>");
    let oval = |main: &str, straight: &str, turn: &str, last: &str| {
        let bend = number("radius", 80.0) + &number("arc", 0.5 * TAU);
        let segments = segment("str", &(straight.to_owned() + &number("lg", 300.0)))
            + &segment("lft", &(bend.clone() + turn))
            + &segment("str", &number("lg", 300.0))
            + &segment("lft", &bend)
            + last;
        format!(
            "<params><section name='Header'>{}</section><section name='Main Track'>{main}\
                 <section name='Track Segments'>{segments}</section></section></params>",
            number("version", 4.0)
        )
    };
    for text in [
        oval(
            "",
            "",
            "",
            &segment("str", &(number("lg", 50.0) + &number("profil steps", 0.0))),
        ),
        oval("", "", "<attstr name='end radius' val='120'/>", ""),
        oval(&number("start Z", 400.0), &number("z end", 400.0), "", ""),
        oval("<attform name='unused' val='1+1'/><note>mine</note>", "", "", ""),
    ] {
        let metrics = open("a.xml", &text).metrics();
        assert!(metrics.closed && (metrics.length_m - 1102.66).abs() < 0.01, "{text}");
    }
    for first_m in [308.0, 340.0, 600.0] {
        let text = oval("", &number("lg", first_m), "", "");
        assert_noted(&open("a.xml", &text), "--close");
        assert_eq!(
            open_with("a.xml", &text, with(|options| options.close = true))
                .unwrap()
                .fault(),
            None
        );
    }
}
