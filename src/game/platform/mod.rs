//! All that depends on the machine: the graphics adapter, the sound device and the screen saver.

pub mod graphics;
pub mod screen_saver;
pub mod speaker;
