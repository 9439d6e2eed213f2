//! Medals and challenges, with laps that simulated drivers drive in full physics.

mod challenges;
mod driving;
mod medals;
mod rival;
