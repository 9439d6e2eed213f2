//! What a user may say of a file that is imported.

use std::fmt;
use std::str::FromStr;

use arrayvec::ArrayString;
use hairpin_track::{Circuit, Stretch};
use serde::{Deserialize, Serialize};

use super::scale::{LONGEST_LAP_M, SHORTEST_LAP_M};
use crate::validate::Limits;

pub(super) const WIDEST_ROAD_M: f64 = 100.0;

/// What the user may say of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ImportOptions {
    /// A factor on every length, widths and heights too.
    pub scale: Option<f64>,
    /// A width that replaces the file's own. It is not scaled.
    pub width_m: Option<f64>,
    /// The length that the lap is scaled to, in place of a scale.
    pub lap_length_m: Option<f64>,
    /// Whether the lap is driven the other way round.
    pub reverse: bool,
    /// How far the start line is moved along the lap, in the file's direction.
    pub start_m: Option<f64>,
    /// Whether a gap of any size is closed.
    pub close: bool,
    /// Whether the road is raced from its start to its end, as a ribbon.
    pub open: bool,
    /// The circuit or lap that is wanted, of a file that holds several.
    pub pick: Option<Pick>,
    /// The axes of a table's x, y and z, if they are not to be worked out.
    pub axes: Option<Axes>,
}

/// Which axis is the height, and where the others point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Axes {
    /// X is east and y north, as on a map.
    ZUp,
    /// X is east and z north, as in Unity.
    YUpLeft,
    /// X is east and z south, as in glTF and Godot.
    YUpRight,
}

impl Axes {
    /// Each with its name on the command line.
    pub const NAMES: [(Self, &str); 3] = [
        (Self::ZUp, "z-up"),
        (Self::YUpLeft, "y-up-left"),
        (Self::YUpRight, "y-up-right"),
    ];
}

impl FromStr for Axes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::NAMES.into_iter().find(|(_, name)| *name == text);
        found
            .map(|(axes, _)| axes)
            .ok_or_else(|| "give z-up, y-up-left or y-up-right".into())
    }
}

/// The number of a circuit or lap, from one, or a circuit's name. It is held inline, so that options can be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Pick(ArrayString<120>);

impl Pick {
    /// The index that it stands for, if it is the number of one of so many choices.
    pub fn index_among(self, count: usize) -> Option<usize> {
        self.0
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|index| *index < count)
    }
}

impl FromStr for Pick {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let held = ArrayString::from(text.trim()).ok().filter(|held| !held.is_empty());
        held.map(Self)
            .ok_or_else(|| "give a number, or a short part of a name".into())
    }
}

impl TryFrom<String> for Pick {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Pick> for String {
    fn from(pick: Pick) -> Self {
        pick.to_string()
    }
}

impl fmt::Display for Pick {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl ImportOptions {
    pub(super) fn check(&self) -> Result<(), String> {
        let min_m = Limits::DRIVABLE.min_width_m;
        if self.open && self.close {
            return Err("give --open or --close, but not both".into());
        }
        if self.scale.is_some() && self.lap_length_m.is_some() {
            return Err("give --scale or --lap-length, but not both".into());
        }
        if let Some(lap_m) = self.lap_length_m
            && !(SHORTEST_LAP_M..=LONGEST_LAP_M).contains(&lap_m)
        {
            return Err(format!(
                "--lap-length is {lap_m} m, but must be from {SHORTEST_LAP_M} to {LONGEST_LAP_M}"
            ));
        }
        if let Some(scale) = self.scale
            && !(scale.is_finite() && scale > 0.0)
        {
            return Err(format!("the scale is {scale}, but must be a number above zero"));
        }
        if let Some(width_m) = self.width_m
            && !(min_m..=WIDEST_ROAD_M).contains(&width_m)
        {
            return Err(format!(
                "the width is {width_m} m, but must be from {min_m} to {WIDEST_ROAD_M}"
            ));
        }
        Ok(())
    }
}

/// Applies the size and width to a circuit that came from another format. It may need [`repair`](crate::repair())
/// afterwards.
pub fn adjust(circuit: &Circuit, options: &ImportOptions) -> Result<Circuit, String> {
    options.check()?;
    let to_length = options.lap_length_m.map(|lap_m| lap_m / circuit.length_m());
    let scale = options.scale.or(to_length).unwrap_or(1.0);
    let mut stretches: Vec<Stretch> = circuit.stretches().to_vec();
    for stretch in &mut stretches {
        stretch.length_m *= scale;
        stretch.curvature_per_m /= scale;
        stretch.width_m = options.width_m.unwrap_or(stretch.width_m * scale);
    }
    let adjusted = Circuit::new(stretches).map_err(|cause| format!("at a scale of {scale}, {cause}"))?;
    Ok(adjusted.wrapping(circuit.wraps()))
}
