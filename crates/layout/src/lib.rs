//! This crate is internal to the `hairpin` binary and is not published.
