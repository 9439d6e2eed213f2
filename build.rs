//! Gives the linker the options that shrink the binary, where this machine's linker and C library have them.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const LINKER_OPTIONS: [&str; 2] = [
    // Keeps one copy of functions that have the same code. GNU ld lacks it.
    "-Wl,--icf=all",
    // Stores relocations as bitmaps. A program that is linked so needs glibc 2.36 to start.
    "-Wl,-z,pack-relative-relocs",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let is_native = env::var("HOST")? == env::var("TARGET")?;
    if !is_native || env::var("CARGO_CFG_TARGET_OS")? != "linux" {
        return Ok(());
    }
    let source = PathBuf::from(env::var("OUT_DIR")?).join("probe.rs");
    fs::write(&source, "fn main() { println!(\"linked\"); }")?;
    for option in LINKER_OPTIONS {
        if links_and_runs(&source, option)? {
            println!("cargo::rustc-link-arg-bins={option}");
        }
    }
    Ok(())
}

/// Tries an option on a small program, with the linker and the flags that the real one gets.
fn links_and_runs(source: &Path, option: &str) -> Result<bool, Box<dyn Error>> {
    let program = source.with_extension("");
    let mut rustc = Command::new(env::var("RUSTC")?);
    rustc.arg(source).arg("-o").arg(&program);
    rustc.arg(format!("-Clink-arg={option}"));
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    rustc.args(flags.split('\u{1f}').filter(|flag| !flag.is_empty()));
    if let Ok(linker) = env::var("RUSTC_LINKER") {
        rustc.arg(format!("-Clinker={linker}"));
    }
    if !rustc.output()?.status.success() {
        return Ok(false);
    }
    Ok(Command::new(&program).output().is_ok_and(|run| run.status.success()))
}
