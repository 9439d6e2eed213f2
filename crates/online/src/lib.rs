//! Runs a study from a link. `docs/online.md` describes it for researchers.
//!
//! A [`Server`] keeps no state of a participant but their record. Each request opens that record, checks what was sent
//! against it, and is answered once the record is on disk. So a server can be killed at any moment, and a browser can
//! send anything twice.
//!
//! | path | gives |
//! |---|---|
//! | `/` | consent and the check; a POST begins a record |
//! | `/p/TOKEN` | the page that is due for the token's participant; a POST takes what they did |
//! | `/progress/SECRET` | the researcher's page |
//! | `/game/…`, `/assets/…` | the browser's version of the game, and the pages' scripts |
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod arrival;
mod error;
mod host;
mod keys;
mod limits;
mod listen;
mod pages;
mod participant;
mod recruits;
mod refusal;
mod routes;
mod site;

pub use error::OnlineError;
pub use listen::Server;
pub use site::find_site;
