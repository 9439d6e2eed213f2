//! Pictures of the game: those that a player takes in a replay, and `--screenshot`, which stops the race at a set time,
//! saves the picture once it is whole, and exits.

use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::Context;
use bevy::image::ImageFormat;
use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use hairpin_store::{AtomicFile, StoreError, write_atomically};

use super::notices::Notices;
use super::platform::storage::{Storage, hand_over};
use super::race::{FreezeAt, RacePlan, is_frozen};
use super::readiness::Readiness;
use super::schedule::Frame;
use super::summary::ExitReport;

pub fn plugin(app: &mut App) {
    let Some(request) = app.world().get_resource::<ScreenshotRequest>() else {
        return;
    };
    let freeze_at = FreezeAt(request.after_s);
    app.insert_resource(freeze_at).add_systems(
        Update,
        (
            skip_ahead.in_set(Frame::SkipAhead),
            capture.run_if(is_frozen).in_set(Frame::Report),
        ),
    );
}

/// A screenshot that is still to be taken.
#[derive(Resource)]
pub struct ScreenshotRequest {
    file: Option<AtomicFile>,
    after_s: f64,
}

impl ScreenshotRequest {
    /// A path that cannot be written fails here, before the window opens.
    pub fn new(path: &Path, after_s: f64) -> anyhow::Result<Self> {
        Ok(Self {
            file: Some(AtomicFile::create(path)?),
            after_s,
        })
    }
}

/// Runs all the steps at once if the driver is simulated, since nobody needs to watch it get there.
fn skip_ahead(world: &mut World) -> Result {
    let is_simulated = world.resource::<RacePlan>().driver.is_some();
    if is_simulated && world.resource::<Readiness>().has_drawn() {
        while !world.run_system_cached(is_frozen)? {
            world.run_schedule(FixedUpdate);
            world.resource_mut::<Readiness>().wait();
        }
    }
    Ok(())
}

fn capture(mut commands: Commands, readiness: Res<Readiness>, mut has_asked: Local<bool>) {
    if !*has_asked && readiness.is_complete() {
        *has_asked = true;
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

fn save(
    captured: On<ScreenshotCaptured>,
    mut request: ResMut<ScreenshotRequest>,
    report: Res<ExitReport>,
    mut exit: MessageWriter<AppExit>,
) {
    if let Some(file) = request.file.take()
        && let Err(error) = write_png(captured.image.clone(), file)
    {
        report.fail(error);
    }
    exit.write(AppExit::Success);
}

/// Exists while a player's picture is being taken. Nothing is drawn over the world meanwhile.
#[derive(Resource)]
pub struct PictureWanted;

/// Saves the frame that is being drawn among the player's exports, and then removes [`PictureWanted`].
pub fn take_picture(commands: &mut Commands) {
    commands.spawn(Screenshot::primary_window()).observe(export_picture);
}

fn export_picture(
    captured: On<ScreenshotCaptured>,
    mut commands: Commands,
    storage: Res<Storage>,
    mut notices: ResMut<Notices>,
) {
    commands.remove_resource::<PictureWanted>();
    let export = || -> anyhow::Result<String> {
        let path = storage.export_path("picture", "png")?;
        write_atomically(&path, &png_of(captured.image.clone())?)?;
        Ok(hand_over(&path))
    };
    notices.tell_outcome(export());
}

fn write_png(image: Image, mut file: AtomicFile) -> anyhow::Result<()> {
    file.write_all(&png_of(image)?)
        .map_err(|cause| StoreError::write(file.path(), cause))?;
    Ok(file.commit()?)
}

fn png_of(image: Image) -> anyhow::Result<Vec<u8>> {
    let mut png: Cursor<Vec<u8>> = Cursor::default();
    let format = ImageFormat::Png
        .as_image_crate_format()
        .context("this build cannot write PNG")?;
    image.try_into_dynamic()?.to_rgb8().write_to(&mut png, format)?;
    Ok(png.into_inner())
}
