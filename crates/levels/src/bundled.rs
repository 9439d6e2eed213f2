//! The levels that are built into the binary.

macro_rules! levels {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../../levels/", $name, ".json")))),*]
    };
}

/// Easiest first. `scripts/make-levels` makes them.
const LEVELS: &[(&str, &str)] = levels![
    "meadow", "lakeside", "estuary", "orchard", "foundry", "harbour", "plateau", "thicket", "downland", "quarry",
    "ravine", "summit"
];

/// What [`Level::open`](crate::Level::open) accepts in place of a file.
pub fn bundled_names() -> impl Iterator<Item = &'static str> {
    LEVELS.iter().copied().map(|(name, _)| name)
}

pub(crate) fn text(name: &str) -> Option<&'static str> {
    LEVELS.iter().copied().find_map(|(own, text)| own.eq_ignore_ascii_case(name).then_some(text))
}
