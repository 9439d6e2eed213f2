//! The two ways in: a window that a command opens, and a canvas that a page provides.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
pub mod desktop;
#[cfg(target_family = "wasm")]
mod inspection;
