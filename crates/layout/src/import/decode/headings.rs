//! What a column's heading says: what it holds, of which line, and in which unit.

use super::columns::Role::{Bank, Distance, Height, Lap, Latitude, Left, Longitude, Right, Width, X, Y, Z};
use super::columns::{Column, Line, Role};

/// Headings in lower case, without punctuation, a unit or any [`FILLER`].
const NAMES: [(Role, &[&str]); 12] = [
    (X, &["x", "px", "east", "easting"]),
    (Y, &["y", "py", "north", "northing"]),
    (Z, &["z", "pz"]),
    (Longitude, &["longitude", "lon", "lng", "long"]),
    (Latitude, &["latitude", "lat"]),
    (
        Height,
        &["height", "ele", "elev", "elevation", "alt", "altitude", "altitudemsl"],
    ),
    (
        Width,
        &["w", "wtr", "width", "trackwidth", "roadwidth", "wtotal", "totalwidth"],
    ),
    (
        Right,
        &["wtrright", "wright", "wr", "widthright", "rightwidth", "right"],
    ),
    (Left, &["wtrleft", "wleft", "wl", "widthleft", "leftwidth", "left"]),
    (Bank, &["bank", "banking"]),
    (Lap, &["lap", "lapnumber", "lapindex", "lapno"]),
    (Distance, &["distance"]),
];
/// Words round a coordinate that do not change what it is. Of two that begin alike, the longer is first.
const FILLER: [&str; 22] = [
    "position",
    "pos",
    "coordinates",
    "coordinate",
    "coords",
    "coord",
    "location",
    "gps",
    "gnss",
    "world",
    "ref",
    "centerline",
    "centreline",
    "center",
    "centre",
    "boundary",
    "border",
    "bound",
    "edge",
    "track",
    "utm",
    "car",
];
/// The words for each border. Which side `inner` is on does not matter, since the road lies between the two.
const BORDERS: [(&str, Line); 6] = [
    ("left", Line::LeftBorder),
    ("right", Line::RightBorder),
    ("inner", Line::LeftBorder),
    ("outer", Line::RightBorder),
    ("inside", Line::LeftBorder),
    ("outside", Line::RightBorder),
];
/// Each unit with its size in metres or degrees.
const UNITS: [(&[&str], f64); 11] = [
    (&["m", "metres", "meters", "metre", "meter"], 1.0),
    (&["km"], 1000.0),
    (&["dm"], 0.1),
    (&["cm"], 0.01),
    (&["mm"], 0.001),
    (&["ft", "feet"], 0.3048),
    (&["yd", "yards"], 0.9144),
    (&["inch", "inches"], 0.0254),
    (&["mi", "miles"], 1609.344),
    (&["deg", "degrees", "degree", "dd"], 1.0),
    (&["rad", "radians"], 180.0 / std::f64::consts::PI),
];
/// The first words of the headings by which a logger's file is known.
const CLOCKS: [&str; 7] = ["time", "timestamp", "sessiontime", "utc", "elapsed", "date", "datetime"];
const FAST_F1: [&str; 6] = [
    "Status",
    "SessionTime",
    "nGear",
    "DRS",
    "DriverAhead",
    "RelativeDistance",
];
/// The headings of a column that says which side of the road a row marks.
const SIDE_HEADINGS: [&str; 7] = ["side", "border", "boundary", "edge", "conetype", "cone", "coneside"];

/// The words of a heading, in lower case.
pub(super) fn words(heading: &str) -> Vec<String> {
    let words = heading.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

pub(super) fn unit_size(word: &str) -> Option<f64> {
    UNITS
        .iter()
        .find(|(names, _)| names.contains(&word))
        .map(|(_, size)| *size)
}

pub(super) fn is_clock(heading: &str) -> bool {
    words(heading)
        .iter()
        .take(2)
        .any(|word| CLOCKS.contains(&word.as_str()))
}

pub(super) fn is_of_fast_f1(heading: &str) -> bool {
    FAST_F1.iter().any(|known| known.eq_ignore_ascii_case(heading))
}

pub(super) fn names_sides(heading: &str) -> bool {
    SIDE_HEADINGS.contains(&words(heading).concat().as_str())
}

/// The column that a heading such as `w_tr_left_m` or `GPS Latitude (deg)` names, if it is one that is used.
pub(super) fn column_named(index: usize, heading: &str) -> Option<Column> {
    // RaceChrono ends a heading with its source, as in `Latitude (deg) *gps`.
    let mut words = words(heading.split(" *").next()?);
    let unit = words.last().and_then(|word| unit_size(word));
    if unit.is_some() {
        words.pop();
        words.pop_if(|word| word == "in");
    }
    let name = words.concat();
    let role_of = |name: &str| {
        NAMES
            .iter()
            .find(|(_, names)| names.contains(&name))
            .map(|(role, _)| *role)
    };
    let (line, role) = match role_of(&name) {
        Some(role) => (Line::Centre, role),
        None => {
            let border = BORDERS.iter().find(|(word, _)| name.contains(word));
            let rest = border.map_or(name.clone(), |(word, _)| name.replacen(word, "", 1));
            let role = role_of(without_filler(&rest)).filter(|role| role.is_coordinate())?;
            (border.map_or(Line::Centre, |(_, line)| *line), role)
        }
    };
    // Radians and degrees are both usual for a bank, so one with no unit cannot be read.
    (role != Bank || unit.is_some()).then_some(Column {
        index,
        line,
        role,
        unit,
    })
}

fn without_filler(mut name: &str) -> &str {
    while let Some(rest) = FILLER
        .iter()
        .find_map(|word| name.strip_prefix(word).or(name.strip_suffix(word)))
    {
        name = rest;
    }
    name
}
