//! Where and in what order things are painted. Everything shares one egui layer, so the order of systems decides.

use bevy::prelude::SystemSet;
use bevy_egui::egui::{Context, Id, LayerId, Painter, Rect, Ui, UiBuilder};

/// The systems of egui's pass, from back to front.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// Hides the world while it loads.
    Curtain,
    Hud,
    Screen,
    /// Whatever may appear over any screen.
    Prompts,
    Notices,
}

/// A `Ui` over a part of the window, for widgets that answer the mouse.
pub fn region(context: &Context, name: &str, rect: Rect) -> Ui {
    Ui::new(
        context.clone(),
        Id::new(name),
        UiBuilder::new().layer_id(LayerId::background()).max_rect(rect),
    )
}

/// A painter for the whole window.
pub fn painter(context: &Context) -> Painter {
    context.layer_painter(LayerId::background())
}
