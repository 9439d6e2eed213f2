//! The player's settings, which are saved and applied as they change.

mod bindings;
mod paint;
mod quality;
mod units;
mod values;

use bevy::input::common_conditions::input_pressed;
use bevy::prelude::*;
use bevy::window::{MonitorSelection, WindowMode};
use hairpin_store::SaveFile;

use super::notices::Notices;
use super::platform::IS_BROWSER;
use super::schedule::{Exit, Frame};
pub use bindings::{Action, Bindings, PadInput};
pub use paint::CarPaint;
pub use quality::Quality;
pub use units::Units;
pub use values::{
    CameraView, DEAD_ZONE, FIELD_OF_VIEW_DEG, INTERFACE_SCALE, KEY_STEERING_SPEED, STEERING_RESPONSE, Settings, VOLUME,
    WHEEL_ROTATION,
};

pub fn plugin(app: &mut App) {
    // A slider that is being dragged is saved when it is let go.
    let save_when_settled = save.run_if(not(input_pressed(MouseButton::Left)));
    // A browser's page fills the screen itself, and only when the player has just asked it to.
    let fill_screen = fill_screen.run_if(|| !IS_BROWSER);
    app.add_systems(First, follow_file)
        .add_systems(Update, follow_file.in_set(Frame::Reread))
        .add_systems(Update, (fill_screen, save_when_settled).in_set(Frame::Save))
        .add_systems(Last, save.in_set(Exit::Save));
}

/// The settings as they were last saved.
#[derive(Resource, Deref, DerefMut)]
pub struct SettingsFile(pub SaveFile<Settings>);

/// Takes what another window or an import has saved.
fn follow_file(mut file: ResMut<SettingsFile>, mut settings: ResMut<Settings>, mut notices: ResMut<Notices>) {
    match file.refresh() {
        Ok(true) => *settings = file.value.clone(),
        Ok(false) => {}
        Err(error) => notices.tell(error),
    }
}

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
