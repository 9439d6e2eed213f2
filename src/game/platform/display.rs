//! The screen that the game is shown on.

use bevy::prelude::*;
use bevy::window::WindowOccluded;

pub fn plugin(app: &mut App) {
    app.init_resource::<Display>()
        .add_message::<GameHidden>()
        .add_systems(First, forward_occlusion);
}

/// What the window alone does not tell of the screen.
#[derive(Resource)]
pub struct Display {
    /// Whether fingers are its usual pointer, as on a phone or a tablet.
    pub is_touch_first: bool,
    /// The window's size as a share of the space that it fills. A browser stretches a smaller one to save pixels.
    pub resolution_share: f32,
}

impl Display {
    pub fn new(is_touch_first: bool) -> Self {
        Self {
            is_touch_first,
            resolution_share: 1.0,
        }
    }
}

impl Default for Display {
    fn default() -> Self {
        Self::new(false)
    }
}

/// The screen stays on for as long as any entity has this.
#[derive(Component)]
pub struct KeepScreenOn;

/// The player has lost sight of the game. It may be in view again by the time that this is read.
#[derive(Message)]
pub struct GameHidden;

fn forward_occlusion(mut changes: MessageReader<WindowOccluded>, mut hidden: MessageWriter<GameHidden>) {
    for _ in changes.read().filter(|change| change.occluded) {
        hidden.write(GameHidden);
    }
}
