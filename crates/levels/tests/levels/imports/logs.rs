//! Logged sessions.

use super::*;

const PIT_LEFT_M: f64 = -22.0;

/// From the pits, an out lap, two good laps, one through the pit lane, one more good one, and an in lap.
fn session() -> Vec<DVec2> {
    let left_m = |step: usize| {
        let from_pits = [0, 4 * STEPS - 20, 6 * STEPS]
            .map(|middle| step.abs_diff(middle))
            .into_iter()
            .min()
            .unwrap();
        PIT_LEFT_M * (1.5 - from_pits as f64 / 8.0).clamp(0.0, 1.0)
    };
    (0..6 * STEPS).map(|step| degrees(place(step, left_m(step)))).collect()
}

fn log(head: &str, row: impl Fn(usize, DVec2) -> String) -> String {
    let session = session();
    format!("{head}\n{}", rows(0..session.len(), |step| row(step, session[step])))
}

#[test]
fn each_loggers_session_gives_the_mean_of_its_good_laps() {
    let height = |step: usize| 400.0 + height_m(step);
    for (name, text) in [
        (
            "chrono.csv",
            log(
                "Made by a lap timer\nFormat,3\nCreated,22/02/2026,10:00\n\ntimestamp,lap_number,altitude,latitude,longitude,speed,speed\n\
                 unix time,,m,deg,deg,m/s,m/s\n,,100: gps,100: gps,100: gps,100: gps,calc\n0.5,,,,,,3",
                |step, at| format!("{step},{},{},{},{},30,30", step / STEPS, height(step), at.y, at.x),
            ),
        ),
        (
            "aim.csv",
            log(
                "\"Format\",\"AiM CSV File\"\n\"Time\",\"10:30\"\n\n\"Time\",\"GPS LatAcc\",\"GPS_Latitude\",\"GPS_Longitude\",\"GPS Altitude\"\n\
                 \"s\",\"g\",\"deg\",\"deg\",\"cm\"\n\"1\",\"2\",\"3\",\"4\",\"5\"\n",
                |step, at| {
                    format!(
                        "\"{step}\",\"0.1\",\"{}\",\"{}\",\"{}\"",
                        at.y,
                        at.x,
                        100.0 * height(step)
                    )
                },
            ),
        ),
        (
            "box.csv",
            log("Record,Time,Latitude,Longitude,Altitude,KPH,X,Y,Z,Lap", |step, at| {
                format!(
                    "{step},2026-06-21T20:43:33.160Z,{},{},{},90,0.{step},-0.{step},1.0,0",
                    at.y,
                    at.x,
                    height(step)
                )
            }),
        ),
        (
            "box.vbo",
            log(
                "[header]\nsatellites\n\n[column names]\nsats time lat long velocity height\n\n[data]\n000 0 +0 +0 0 0",
                |step, at| {
                    format!(
                        "012 {step} {:+013.6} {:+013.6} 090.0 {:+09.2}",
                        60.0 * at.y,
                        -60.0 * at.x,
                        height(step)
                    )
                },
            ),
        ),
        (
            "phone.gpx",
            log("<gpx><trk><trkseg>", |step, at| {
                format!(
                    "<trkpt lat='{}' lon='{}'><ele>{}</ele><time>t</time></trkpt>",
                    at.y,
                    at.x,
                    height(step)
                )
            }) + "</trkseg></trk></gpx>",
        ),
    ] {
        let level = open(name, &text);
        assert_is_the_loop(&level);
        assert_noted(&level, "Averaged laps");
        assert!((level.circuit.elevation_m() - 16.0).abs() < 0.5, "{name}");
        assert!(
            (level.placement.unwrap().origin_deg.unwrap() - DVec2::new(8.0, 47.0)).length() < 0.01,
            "{name}"
        );
    }
}

#[test]
fn a_lap_can_be_picked_and_begins_where_the_logger_counts_it() {
    let text = log("time,lap,lon,lat", |step, at| {
        format!("{step},{},{},{}", (step + 90) / STEPS, at.x, at.y)
    });
    let level = open("a.csv", &text);
    let start_m = level.placement.unwrap().start_m + place(0, PIT_LEFT_M);
    assert!(start_m.distance(place(30, 0.0)) < 1.0, "{start_m}");

    let pick = |number: &str| open_with("a.csv", &text, with(|options| options.pick = number.parse().ok()));
    assert_eq!(level.choices.len(), 5);
    assert_is_the_loop(&pick("2").unwrap());
    assert_noted(&pick("2").unwrap(), "Took lap 2 of 5");
    assert!(pick("6").unwrap_err().contains("from 1 to 5"));
}

#[test]
fn laps_on_different_lines_lost_fixes_and_a_short_stop_give_the_loop() {
    let row = |at_m: DVec2| format!("{},{}", degrees(at_m).y, degrees(at_m).x);
    let weaving = rows(0..2 * STEPS, |step| {
        row(place(step, 3.5 * (0.5 * TAU * step as f64 / STEPS as f64).cos()))
    });
    let lap = rows(0..STEPS, |step| row(place(step, 0.0)));
    let short = rows(0..STEPS - 3, |step| row(place(step, 0.0)));
    let leaping = rows(0..STEPS, |step| {
        format!("{step},{}", row(place(step, if step == 50 { 900.0 } else { 0.0 })))
    });
    for (text, note) in [
        (format!("lat,lon\n{weaving}"), "Averaged laps 1, 2 of 2"),
        (
            format!("lat,lon\n0,0\n0,0\n{lap}"),
            "2 point(s) at which the logger had no fix",
        ),
        (format!("lat,lon\n{short}"), "Closed a gap of 42 m"),
        (format!("time,lat,lon\n{leaping}120,47.0"), "1 fix(es)"),
    ] {
        let level = open("a.csv", &text);
        assert_is_the_loop(&level);
        assert_noted(&level, note);
    }
}
