//! Writes a circuit as a track file.

use hairpin_track::Circuit;
use quick_xml::escape::escape;

use crate::segments::{Station, TorcsSegment, segments};

const WIDEST_VERGE_M: f64 = 2.0;
const NARROWEST_VERGE_M: f64 = 0.1;

/// A track file, and what it could not hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The text of the file, to be saved as UTF-8.
    pub xml: String,
    /// Sentences about where the file differs from the circuit.
    pub notes: Vec<String>,
}

/// Writes version 4, to be installed as `tracks/road/NAME/NAME.xml`, where NAME is `file_stem`. `name` is any text.
pub fn write(circuit: &Circuit, name: &str, file_stem: &str) -> Export {
    // The narrowest width cannot overlap where the circuit did not.
    let width_m = circuit.min_width_m();
    // Inside the tightest corner, the verge must leave room for the wall.
    let verge_m = (0.5 * (circuit.min_radius_m() - 0.5 * width_m)).clamp(NARROWEST_VERGE_M, WIDEST_VERGE_M);
    let segments: String = (1..)
        .zip(segments(circuit))
        .map(|(number, segment)| segment_xml(number, &segment, width_m))
        .collect();
    let name = attribute_text(name);
    let model = attribute_text(&format!("{file_stem}.ac"));
    let xml = format!(
        include_str!("template.xml"),
        name = name,
        model = model,
        width_m = rounded(width_m),
        verge_m = rounded(verge_m),
        segments = segments
    );
    Export {
        xml,
        notes: notes(circuit, width_m),
    }
}

fn notes(circuit: &Circuit, width_m: f64) -> Vec<String> {
    let mut notes = Vec::new();
    let widest_m = circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.width_m)
        .fold(0.0, f64::max);
    if widest_m - width_m >= 0.05 {
        notes.push(format!(
            "TORCS has one width for a whole track, so the road, which is from {width_m:.1} to {widest_m:.1} m wide, \
             is {width_m:.1} m wide throughout."
        ));
    }
    let closure = circuit.closure();
    let gap_m = closure.position_m.length().hypot(closure.height_m);
    if gap_m > 0.05 {
        notes.push(format!(
            "The lap misses its start by {gap_m:.2} m, and TORCS will not close it."
        ));
    }
    notes
}

/// Escapes text for an attribute. Control characters become spaces, since XML cannot hold most of them even escaped.
fn attribute_text(text: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    escape(text.replace(is_forbidden, " ")).into()
}

fn segment_xml(number: usize, segment: &TorcsSegment, width_m: f64) -> String {
    let TorcsSegment {
        length_m,
        turn_rad,
        start,
        end,
    } = *segment;
    let kind = if turn_rad == 0.0 {
        "str"
    } else if turn_rad > 0.0 {
        "lft"
    } else {
        "rgt"
    };
    // Each number has a name, a unit and a value.
    let mut numbers = if turn_rad == 0.0 {
        vec![("lg", "m", length_m)]
    } else {
        vec![
            ("radius", "m", length_m / turn_rad.abs()),
            ("arc", "deg", turn_rad.abs().to_degrees()),
        ]
    };
    let is_level = |station: Station| station.slope == 0.0 && station.bank_rad == 0.0;
    if !(is_level(start) && is_level(end) && start.height_m == end.height_m) {
        // A changing bank makes one edge climb faster than the centre, and the other slower.
        let twist = 0.5 * width_m * (end.bank_rad.tan() - start.bank_rad.tan()) / length_m;
        numbers.extend([
            ("z end", "m", end.height_m),
            ("banking start", "deg", start.bank_rad.to_degrees()),
            ("banking end", "deg", end.bank_rad.to_degrees()),
            ("profil start tangent left", "%", 100.0 * (start.slope + twist)),
            ("profil start tangent right", "%", 100.0 * (start.slope - twist)),
            ("profil end tangent left", "%", 100.0 * (end.slope + twist)),
            ("profil end tangent right", "%", 100.0 * (end.slope - twist)),
        ]);
    } else {
        // Otherwise the slopes of the segment before would carry on.
        numbers.extend([("profil start tangent", "%", 0.0), ("profil end tangent", "%", 0.0)]);
    }
    let mut xml = format!("      <section name=\"s{number}\">\n        <attstr name=\"type\" val=\"{kind}\"/>\n");
    xml += &format!(
        "        <attnum name=\"profil steps\" val=\"{}\"/>\n",
        segment.step_count()
    );
    for (name, unit, value) in numbers {
        xml += &format!(
            "        <attnum name=\"{name}\" unit=\"{unit}\" val=\"{}\"/>\n",
            rounded(value)
        );
    }
    xml + "      </section>\n"
}

/// Rounds to nine decimals: finer than TORCS can tell, and free of binary noise and negative zeros.
fn rounded(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}
