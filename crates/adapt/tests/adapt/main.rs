//! The adaptive road through its public API. The modules share one binary, to link only once.

mod after_curve;
mod after_straight;
mod braking;
mod fixture;
mod limits;
mod road;
mod skill;
mod tuning_file;
