//! The synthesiser as a small WebAssembly module of its own, for a browser's audio thread.
//!
//! There no slow frame can make it late. `web/app/sound-worklet.js` runs it. On other targets this crate is empty.

#[cfg(target_family = "wasm")]
mod speaker;
