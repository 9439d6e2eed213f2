//! The levels that are built into the binary.

const LEVELS: [(&str, &str); 0] = [];

/// What [`Level::open`](crate::Level::open) accepts in place of a file.
pub fn bundled_names() -> impl Iterator<Item = &'static str> {
    LEVELS.into_iter().map(|(name, _)| name)
}

pub(crate) fn text(name: &str) -> Option<&'static str> {
    LEVELS.into_iter().find_map(|(own, text)| own.eq_ignore_ascii_case(name).then_some(text))
}
