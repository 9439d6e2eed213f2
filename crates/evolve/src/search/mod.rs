//! Searches that know nothing of what they search for.

mod ask_tell;
mod breeding;
mod cascade;
mod genetic;
mod ranking;
mod score;

pub use ask_tell::Search;
pub use cascade::{Cascade, Mutate};
pub use genetic::Genetic;
pub use ranking::Ranking;
pub use score::{Member, Score};
