//! Renders the sound to buffers and measures it.

mod cleanliness;
mod controls;
mod measure;
mod music;
mod rig;
mod sounds;
