//! Works out the unit and the axes of a sheet's positions.

use glam::{DVec2, DVec3};

use crate::import::decode::{Line, Role, Sheet};
use crate::import::median::{median, spread};
use crate::import::options::{Axes, ImportOptions};
use crate::import::refusal::Refusal;
use crate::ring::Node;

/// An axis holds the height if the other spans at least this many times as much.
const FLATNESS: f64 = 2.0;
/// Points that span less than this, and lie further than it from zero, can only be degrees.
const WIDEST_SITE_DEG: f64 = 0.3;
const DECIMETRE_M: f64 = 0.1;
/// In decimetres no Formula 1 circuit spans less than this. In metres, none spans much more.
const SMALLEST_FAST_F1_SPAN: f64 = 2500.0;

/// How the numbers of a sheet become positions.
pub(super) enum Space {
    /// These columns are the longitude and the latitude.
    Globe([Role; 2]),
    Flat {
        axes: Axes,
        unit_m: f64,
    },
}

impl Space {
    /// Judges by the columns of one line, and notes what it assumed.
    pub fn of(sheet: &Sheet, line: Line, options: &ImportOptions, notes: &mut Vec<String>) -> Result<Self, Refusal> {
        if sheet.values(line, Role::Longitude).is_some() {
            return Ok(Self::Globe([Role::Longitude, Role::Latitude]));
        }
        let values = |role: Role| {
            sheet
                .values(line, role)
                .unwrap_or_default()
                .iter()
                .copied()
                .filter(|value| !value.is_nan())
        };
        let spans = DVec3::from_array([Role::X, Role::Y, Role::Z].map(|role| spread(values(role))));
        let is_size_known = sheet.states_unit() || options.scale.is_some() || options.lap_length_m.is_some();
        let is_tiny = [spans.x, spans.y]
            .iter()
            .all(|span| *span > 0.0 && *span < WIDEST_SITE_DEG);
        if !is_size_known && is_tiny {
            let middle = DVec2::from_array([Role::X, Role::Y].map(|role| median(values(role)))).abs();
            if middle.max_element() > WIDEST_SITE_DEG && middle.max_element() <= 360.0 && middle.min_element() <= 90.0 {
                return degrees(middle, sheet.has_header, notes);
            }
        }
        let axes = match options.axes {
            Some(axes) => axes,
            None => axes_by_spans(spans, sheet.values(line, Role::Y).is_some(), notes)?,
        };
        let is_decimetres = !is_size_known
            && spans.max_element() > SMALLEST_FAST_F1_SPAN
            && (sheet.is_fast_f1 || is_ten_times_distance(sheet));
        if is_decimetres {
            notes.push(
                "Took the positions to be in decimetres, as FastF1's are; --scale 1 takes them as metres.".into(),
            );
        }
        Ok(Self::Flat {
            axes,
            unit_m: if is_decimetres { DECIMETRE_M } else { 1.0 },
        })
    }

    pub fn is_globe(&self) -> bool {
        matches!(self, Self::Globe(_))
    }

    /// A node for each row. On the globe, its position is still in degrees.
    pub fn nodes(&self, sheet: &Sheet, line: Line) -> Vec<Node> {
        let heights_m = sheet.values(line, Role::Height);
        let (roles, axes, unit_m) = match *self {
            Self::Globe([east, north]) => ([east, north, Role::Z], Axes::ZUp, 1.0),
            Self::Flat { axes, unit_m } => ([Role::X, Role::Y, Role::Z], axes, unit_m),
        };
        let columns = roles.map(|role| sheet.values(line, role));
        let node = |row: usize| {
            let [x, y, z] = columns.map(|values| values.map_or(0.0, |values| values[row] * unit_m));
            let (north, up) = match axes {
                Axes::ZUp => (y, z),
                Axes::YUpLeft => (z, y),
                Axes::YUpRight => (-z, y),
            };
            Node {
                position_m: DVec2::new(x, north),
                height_m: heights_m.map_or(up, |heights_m| heights_m[row]),
                ..Node::default()
            }
        };
        (0..sheet.lines.len()).map(node).collect()
    }
}

/// `middle` is the size of a usual x and y. No latitude is over 90°, and maps call the longitude x.
fn degrees(middle: DVec2, has_header: bool, notes: &mut Vec<String>) -> Result<Space, Refusal> {
    let (roles, order) = if middle.y > 90.0 {
        ([Role::Y, Role::X], "latitude and longitude")
    } else if middle.x > 90.0 || has_header {
        ([Role::X, Role::Y], "longitude and latitude")
    } else {
        return Err(
            "the points are in degrees, but either may be the latitude; head the columns `lat` and `lon`".into(),
        );
    };
    notes.push(format!(
        "Took x and y for degrees of {order}; head the columns `lat` and `lon` to say otherwise."
    ));
    Ok(Space::Globe(roles))
}

/// A circuit is far wider than it is high.
fn axes_by_spans(spans: DVec3, has_y: bool, notes: &mut Vec<String>) -> Result<Axes, Refusal> {
    if has_y && spans.y >= FLATNESS * spans.z {
        return Ok(Axes::ZUp);
    }
    if spans.z < FLATNESS * spans.y {
        return Err("either y or z may be the height; say which with --axes z-up, y-up-left or y-up-right".into());
    }
    notes.push(
        "Took y for the height, with Unity's left-handed axes; if the lap is mirrored, give --axes y-up-right.".into(),
    );
    Ok(Axes::YUpLeft)
}

/// Whether the line is ten times as long as the sheet's own column of distance says.
fn is_ten_times_distance(sheet: &Sheet) -> bool {
    let [Some(xs), Some(ys), Some(distances_m)] =
        [Role::X, Role::Y, Role::Distance].map(|role| sheet.values(Line::Centre, role))
    else {
        return false;
    };
    let ratio =
        |row: usize| (xs[row] - xs[row - 1]).hypot(ys[row] - ys[row - 1]) / (distances_m[row] - distances_m[row - 1]);
    let ratios: Vec<f64> = (1..xs.len()).map(ratio).filter(|ratio| ratio.is_normal()).collect();
    !ratios.is_empty() && (8.0..12.5).contains(&median(ratios.into_iter()))
}
