//! All that depends on the machine. The rest of the game reaches disks, threads, clocks and devices only through here.

#[cfg(target_family = "wasm")]
pub mod browser;
pub mod clock;
#[cfg(not(target_family = "wasm"))]
pub mod desktop;
pub mod display;
pub mod files;
pub mod jobs;
pub mod portable;
pub mod sharing;
pub mod storage;

/// Whether this is the build for browsers.
pub const IS_BROWSER: bool = cfg!(target_family = "wasm");
