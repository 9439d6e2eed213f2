//! Studies, from the protocol to the report, with no window and no physics.

mod fixture;
mod paper;
mod protocols;
mod records;
mod reports;
