//! The levels that are built into the binary.

macro_rules! levels {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../../levels/", $name, ".json")))),*]
    };
}

/// Each level's name and text: easiest first, as `scripts/make-levels` makes them, and then the test tracks.
const LEVELS: &[(&str, &str)] = levels![
    "meadow",
    "lakeside",
    "estuary",
    "orchard",
    "foundry",
    "harbour",
    "plateau",
    "thicket",
    "downland",
    "quarry",
    "ravine",
    "summit",
    "test-curves",
    "test-straights",
    "test-narrows"
];

/// The tracks that a player is measured on: gentle curves, long straights with sharp turns, and narrow passages.
pub const TEST_TRACKS: [&str; 3] = ["test-curves", "test-straights", "test-narrows"];

/// The names of the bundled levels, which [`Level::open`](crate::Level::open) accepts in place of a file.
pub fn bundled_names() -> impl Iterator<Item = &'static str> {
    LEVELS.iter().copied().map(|(name, _)| name)
}

/// The level file of a bundled level, whose name may be in any case.
pub(crate) fn text(name: &str) -> Option<&'static str> {
    let (_, text) = LEVELS
        .iter()
        .find(|(bundled_name, _)| bundled_name.eq_ignore_ascii_case(name))?;
    Some(text)
}
