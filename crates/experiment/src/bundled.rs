//! The plans that are built into the binary.

macro_rules! plans {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../plans/", $name, ".toml")))),*]
    };
}

const PLANS: &[(&str, &str)] = plans![
    "bird-2012",
    "loiacono-2011",
    "maciel-2013",
    "piaggi-2025",
    "togelius-2006"
];

/// The names that [`Plan::open`](crate::Plan::open) accepts in place of a file.
pub fn bundled_names() -> impl Iterator<Item = &'static str> {
    PLANS.iter().map(|(name, _)| *name)
}

pub(crate) fn text(name: &str) -> Option<&'static str> {
    PLANS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|(_, text)| *text)
}
