//! Bevy panics with no display or no graphics adapter. These checks say what to do instead.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{Result, anyhow, ensure};

const NO_DISPLAY: &str = "cannot open a window: no display answers at DISPLAY or WAYLAND_DISPLAY.\n\
    Start Hairpin from a desktop, or under `xvfb-run`. `hairpin simulate` needs no display.";
const NO_ADAPTER: &str = "cannot draw: there is no graphics adapter.\n\
    Install your graphics card's Vulkan driver. On Debian or Ubuntu, `mesa-vulkan-drivers` covers AMD, Intel \
    and software rendering. `hairpin simulate` needs no adapter.";

pub fn check_adapter() -> Result<()> {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    // A server lacks both, and the display is the more useful one to name.
    ensure!(
        !cfg!(target_os = "linux") || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().any(is_set),
        NO_DISPLAY
    );
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = bevy::tasks::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions::default()));
    ensure!(adapter.is_ok(), NO_ADAPTER);
    Ok(())
}

/// A process may connect only once, and Bevy unwraps that attempt, so its panic is the only sign of failure.
pub fn connect_to_display(add_engine: impl FnOnce()) -> Result<()> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(add_engine));
    panic::set_hook(hook);
    result.map_err(|payload| match payload.downcast_ref::<String>() {
        Some(cause) if cause.contains("event loop") => anyhow!(NO_DISPLAY),
        Some(cause) => anyhow!("cannot open a window: {cause}"),
        None => anyhow!("cannot open a window"),
    })
}
