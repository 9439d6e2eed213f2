//! The player's settings, which are saved and applied as they change.

mod bindings;
mod quality;
mod units;
mod values;

use bevy::input::common_conditions::input_pressed;
use bevy::prelude::*;
use bevy::window::{MonitorSelection, WindowMode};
use hairpin_store::SaveFile;

use super::notices::Notices;
use super::schedule::{Exit, Frame};
pub use bindings::{Action, Bindings, PadInput};
pub use quality::Quality;
pub use units::Units;
pub use values::{
    CameraView, DEAD_ZONE, FIELD_OF_VIEW_DEG, INTERFACE_SCALE, KEY_STEERING_SPEED, STEERING_RESPONSE, Settings, VOLUME,
    WHEEL_ROTATION,
};

pub fn plugin(app: &mut App) {
    // A slider that is being dragged is saved when it is let go.
    let save_when_settled = save.run_if(not(input_pressed(MouseButton::Left)));
    app.add_systems(Update, (fill_screen, save_when_settled).in_set(Frame::Save))
        .add_systems(Last, save.in_set(Exit::Save));
}

/// The settings as they were last saved.
#[derive(Resource, Deref, DerefMut)]
pub struct SettingsFile(pub SaveFile<Settings>);

fn save(settings: Res<Settings>, mut file: ResMut<SettingsFile>, mut notices: ResMut<Notices>) {
    if file.value != *settings {
        file.value = settings.clone();
        notices.tell_error(file.save());
    }
}

fn fill_screen(settings: Res<Settings>, window: Single<&mut Window>) {
    let mode = if settings.full_screen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    window
        .into_inner()
        .map_unchanged(|window| &mut window.mode)
        .set_if_neq(mode);
}
