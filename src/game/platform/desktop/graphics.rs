//! Chooses a graphics adapter and opens the window. Bevy panics where either fails, so these say what to do instead.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use bevy::app::PluginGroupBuilder;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::{DisplayHandleWrapper, WinitPlugin};
use wgpu::{Backend, Backends, DeviceType, InstanceDescriptor};

const NO_DISPLAY: &str = "cannot open a window: no display answers at DISPLAY or WAYLAND_DISPLAY.\n\
    Start Hairpin from a desktop, or under `xvfb-run`. `hairpin simulate` needs no display.";
const NO_ADAPTER: &str = "cannot draw: there is no graphics adapter.\n\
    Install your graphics card's Vulkan or OpenGL driver. On Debian or Ubuntu, `mesa-vulkan-drivers` covers AMD, \
    Intel and software rendering. `hairpin simulate` needs no adapter.";

/// The adapter that the game draws with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Adapter {
    backend: Backend,
    /// Whether the processor does the drawing, for want of a graphics card or its driver.
    pub is_software: bool,
}

impl Adapter {
    /// Any graphics card comes before software, and OpenGL is the last resort of each.
    pub fn choose() -> Result<Self> {
        let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
        // A server lacks both a display and an adapter, and the display is the more useful one to name.
        ensure!(has_display || !cfg!(target_os = "linux"), NO_DISPLAY);
        let allowed = Backends::from_env().unwrap_or(Backends::all());
        let modern = Self::find(allowed & Backends::PRIMARY);
        if let Some(adapter) = modern.filter(|adapter| !adapter.is_software) {
            return Ok(adapter);
        }
        let open_gl = Self::find(allowed & Backends::GL);
        [modern, open_gl]
            .into_iter()
            .flatten()
            .min_by_key(|adapter| adapter.is_software)
            .context(NO_ADAPTER)
    }

    fn find(backends: Backends) -> Option<Self> {
        let instance = wgpu::Instance::new(InstanceDescriptor {
            backends,
            ..InstanceDescriptor::new_without_display_handle()
        });
        let info = block_on(instance.request_adapter(&default())).ok()?.get_info();
        Some(Self {
            backend: info.backend,
            is_software: info.device_type == DeviceType::Cpu,
        })
    }

    /// Adds the engine to the app, drawing with this adapter.
    pub fn add_engine(self, app: &mut App, engine: PluginGroupBuilder) -> Result<()> {
        let engine = if self.backend == Backend::Gl {
            engine
                .disable::<RenderPlugin>()
                .add_after::<WinitPlugin>(OpenGlRenderPlugin)
        } else {
            let settings = WgpuSettings {
                backends: Some(self.backend.into()),
                ..default()
            };
            engine.set(RenderPlugin {
                render_creation: settings.into(),
                ..default()
            })
        };
        explain_panic(|| _ = app.add_plugins(engine))
    }
}

/// OpenGL can only present to a display that it was opened on, and Bevy opens it on none.
struct OpenGlRenderPlugin;

impl Plugin for OpenGlRenderPlugin {
    fn build(&self, app: &mut App) {
        let display = app.world().resource::<DisplayHandleWrapper>().0.clone();
        let instance = wgpu::Instance::new(InstanceDescriptor {
            backends: Backends::GL,
            ..InstanceDescriptor::new_with_display_handle(Box::new(display))
        });
        let adapter = block_on(instance.request_adapter(&default())).expect("OpenGL cannot draw on this display");
        // With WebGL 2's limits Bevy uses no compute shaders, which old drivers lack.
        let required_limits = wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let wanted = wgpu::DeviceDescriptor {
            required_limits,
            ..default()
        };
        let (device, queue) = block_on(adapter.request_device(&wanted)).expect("the OpenGL driver is too old");
        let render_creation = RenderCreation::manual(
            device.into(),
            RenderQueue(Arc::new(WgpuWrapper::new(queue))),
            RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
            RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
            RenderInstance(Arc::new(WgpuWrapper::new(instance))),
        );
        app.add_plugins(RenderPlugin {
            render_creation,
            ..default()
        });
    }
}

/// A process may connect to the display only once, and Bevy unwraps that attempt, so its panic is the only sign.
fn explain_panic(add_engine: impl FnOnce()) -> Result<()> {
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
