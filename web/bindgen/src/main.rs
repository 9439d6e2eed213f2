//! Writes the JavaScript bindings of a WebAssembly module: `hairpin-bindgen MODULE NAME FOLDER`.
//!
//! It is the one step of the `wasm-bindgen` command that the site needs, and builds in a fraction of the time.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, name, folder] = &arguments[..] else {
        bail!("usage: hairpin-bindgen MODULE NAME FOLDER")
    };
    Bindgen::new()
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .remove_producers_section(true)
        .generate(folder)
}
