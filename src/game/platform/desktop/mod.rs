//! What only a desktop has.

pub mod graphics;
pub mod log_file;
pub mod screen_saver;
pub mod signals;
pub mod speaker;
