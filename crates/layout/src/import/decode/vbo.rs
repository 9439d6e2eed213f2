//! Reads Racelogic's VBO: sections in brackets, of which `[column names]` heads the rows of `[data]`.

use glam::DVec2;
use hairpin_store::parse_number;

use super::MAX_POINTS;
use super::columns::{Column, Role};
use super::sheet::Sheet;
use crate::import::globe;
use crate::import::refusal::Refusal;

const MINUTES_PER_DEGREE: f64 = 60.0;

pub(super) fn decode(text: &str) -> Result<Sheet, Refusal> {
    let mut lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty());
    let mut skip_to = |section: &str| {
        let found = lines.find(|(_, line)| line.eq_ignore_ascii_case(section));
        found
            .and(lines.clone().next())
            .ok_or_else(|| format!("there is no {section} section with lines in it, so this is not a whole VBO file"))
    };
    let (names_line, names) = skip_to("[column names]")?;
    skip_to("[data]")?;
    let names: Vec<String> = names.split_whitespace().map(str::to_lowercase).collect();
    let index_of = |wanted: &[&str]| names.iter().position(|name| wanted.contains(&name.as_str()));
    let Some((east, north)) = index_of(&["long", "lon", "longitude"]).zip(index_of(&["lat", "latitude"])) else {
        return Err(Refusal::on_line(
            names_line,
            "the columns have no `lat` and `long`".into(),
        ));
    };
    let [height, satellites] = [
        index_of(&["height", "alt", "altitude"]),
        index_of(&["sats", "satellites"]),
    ];

    let mut sheet = Sheet {
        has_header: true,
        is_log: true,
        ..Sheet::default()
    };
    let mut columns: [Vec<f64>; 3] = Default::default();
    let mut lost_count = 0;
    for (number, line) in lines {
        if sheet.lines.len() + lost_count == MAX_POINTS {
            return Err(Refusal::on_line(
                number,
                format!("a log may have at most {MAX_POINTS} rows"),
            ));
        }
        let value = |index: usize| parse_number(line.split_ascii_whitespace().nth(index)?);
        // A row that is cut off may end within its position.
        let is_whole = line
            .split_ascii_whitespace()
            .nth((east.max(north) + 1).min(names.len() - 1))
            .is_some();
        let has_fix = is_whole && satellites.and_then(value) != Some(0.0);
        // The format counts minutes of arc, and longitude to the west.
        let place_deg = value(east)
            .zip(value(north))
            .map(|(west, north)| DVec2::new(-west, north) / MINUTES_PER_DEGREE);
        let Some(place_deg) = place_deg.filter(|place_deg| has_fix && globe::check_degrees(*place_deg).is_ok()) else {
            lost_count += 1;
            continue;
        };
        for (column, value) in
            columns
                .iter_mut()
                .zip([place_deg.x, place_deg.y, height.and_then(value).unwrap_or(f64::NAN)])
        {
            column.push(value);
        }
        sheet.lines.push(number);
    }
    if sheet.lines.is_empty() {
        return Err("no row of [data] has a position".into());
    }
    if lost_count > 0 {
        sheet
            .notes
            .push(format!("Left out {lost_count} row(s) with no position."));
    }
    let roles = [Role::Longitude, Role::Latitude, Role::Height].map(|role| Column::plain(0, role));
    sheet.columns = roles.into_iter().zip(columns).collect();
    Ok(sheet)
}
