//! Renders the sound to buffers and measures it.

mod cleanliness;
mod controls;
mod measure;
mod rig;
mod sounds;
