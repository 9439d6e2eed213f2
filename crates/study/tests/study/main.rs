//! Studies, from the protocol to the report, with no window and no physics.

mod fixture;
mod form;
mod groups;
mod import_cases;
mod import_exports;
mod import_workbooks;
mod importing;
mod paper;
mod physics;
mod power;
mod properties;
mod protocols;
mod records;
mod report_cases;
mod reports;
#[path = "../../../store/tests/saving/mod.rs"]
mod saving;
mod scales;
mod sites;
mod tables;
