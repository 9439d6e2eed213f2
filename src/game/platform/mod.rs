//! All that depends on the machine. The rest of the game reaches disks, threads, clocks and devices only through here.

pub mod clock;
pub mod files;
pub mod graphics;
pub mod jobs;
pub mod log_file;
pub mod screen_saver;
pub mod signals;
pub mod speaker;
pub mod storage;
