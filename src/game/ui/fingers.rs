//! Sizes for a screen that is worked with fingers.

use bevy_egui::egui::{Context, Id, style::ScrollStyle};

/// The least that a finger can be sure to hit, in a browser's pixels.
const FINGER_PX: f32 = 42.0;
/// A tap may wander by this share of a finger, and still not be a drag.
const MAX_TAP_SHARE: f32 = 0.25;

/// Lays the interface out for fingers, on a screen where one of its points takes so many of a browser's pixels.
pub(super) fn apply(context: &Context, px_per_pt: f32) {
    let finger_pt = FINGER_PX / px_per_pt;
    if size_pt(context) == Some(finger_pt) {
        return;
    }
    context.data_mut(|data| data.insert_temp(id(), finger_pt));
    context.options_mut(|options| options.input_options.max_click_dist = MAX_TAP_SHARE * finger_pt);
    // With no pointer to hover, only a bar that always shows says that there is more.
    let scroll = ScrollStyle {
        foreground_color: true,
        ..ScrollStyle::solid()
    };
    context.all_styles_mut(|style| style.spacing.scroll = scroll);
}

/// The size that a control needs for a finger, or `None` if the interface is laid out for a mouse.
pub fn size_pt(context: &Context) -> Option<f32> {
    context.data(|data| data.get_temp(id()))
}

fn id() -> Id {
    Id::new("finger size")
}
