//! The paper's controllers: an evolved general driver, and four ways to make one like a player.

mod adapting;
mod genome;
mod supervised;
mod trainer;

pub(crate) use adapting::adapt;
pub(crate) use supervised::{remember, train};
pub use trainer::DriverTrainer;
