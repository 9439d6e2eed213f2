//! A progress bar on standard error, and a way to stop long work without losing it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Starts a bar, which is drawn only on a terminal. From here on, Ctrl-C or SIGTERM sets [`is_interrupted`].
pub fn start(total: u64, unit: &str) -> Result<ProgressBar> {
    catch_interrupts()?;
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {{pos}}/{{len}} {unit}, {{eta}} left"))?;
    Ok(ProgressBar::new(total)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear))
}

/// From here on, Ctrl-C or SIGTERM sets [`is_interrupted`].
pub fn catch_interrupts() -> Result<()> {
    // The window's `ctrlc` would catch SIGHUP too, and so stop a long run that was started with `nohup`.
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED))?;
    }
    Ok(())
}

/// Whether the user has asked the command to stop.
pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Moves the bar of a run that may have been resumed: work from a checkpoint says nothing of the time that is left.
pub fn resuming(bar: &ProgressBar) -> impl FnMut(u32) + Send {
    let mut is_first_report = true;
    move |done: u32| {
        bar.set_position(done.into());
        if is_first_report {
            is_first_report = false;
            bar.reset_eta();
        }
    }
}
