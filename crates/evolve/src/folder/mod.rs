//! What every kind of search needs to live in a folder: its files, its checkpoint, and how it resumes.

pub(crate) mod envelope;
pub(crate) mod files;
pub(crate) mod physics;
pub(crate) mod resume;
