//! The colours that figures share. Colour-blind readers can tell them apart.

/// Text and roads.
pub(crate) const INK: &str = "#141a28";
/// Text on a dark background.
pub(crate) const WHITE: &str = "#fff";
/// The background of a figure's area.
pub(crate) const PANEL: &str = "#f4f5f8";
/// Grid lines.
pub(crate) const GRID: &str = "#e6e9ee";
/// The data of a figure that needs only one colour.
pub(crate) const DARK_BLUE: &str = "#00488c";

/// The colours of a plot's series, in order, based on the set of Okabe and Ito. The fifth is the strongest, to stress
/// the last of five series.
pub(crate) const SERIES: [&str; 7] = [
    "#e69f00", "#cc79a7", "#56b4e9", "#828282", DARK_BLUE, "#009e73", "#d55e00",
];

/// The hue of a signed value, in degrees: brown below zero, and otherwise blue.
pub(crate) fn diverging_hue(value: f64) -> u32 {
    if value < 0.0 { 30 } else { 208 }
}
