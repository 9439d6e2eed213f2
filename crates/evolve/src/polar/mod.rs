//! The polar genome as a problem for a search: what genes mean, and how good they are.

mod fitness;
mod genes;

pub(crate) use fitness::{judge, time_trials};
pub(crate) use genes::Encoding;
