//! Studies, from the protocol to the report, with no window and no physics.

mod fixture;
mod paper;
mod physics;
mod properties;
mod protocols;
mod records;
mod reports;
#[path = "../../../store/tests/saving/mod.rs"]
mod saving;
mod scales;
mod sites;
