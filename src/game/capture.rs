//! Knows when the picture is whole, and saves it for `--screenshot`.

use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result};
use bevy::image::ImageFormat;
use bevy::prelude::*;
use bevy::render::render_resource::PipelineCache;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::render::{MainWorld, RenderApp};
use hairpin_drive::STEP_S;
use hairpin_store::{AtomicFile, StoreError};

use super::session::Session;
use super::{Draw, Outbox};

/// A pipeline that has compiled can ask for another, so one quiet frame proves nothing.
const QUIET_FRAMES: u32 = 3;

pub fn plugin(app: &mut App) {
    app.init_resource::<Readiness>()
        .add_systems(Update, (skip_ahead, shoot).chain().in_set(Draw::Decide).run_if(resource_exists::<Shot>));
    app.sub_app_mut(RenderApp).add_systems(ExtractSchedule, watch_shaders);
}

/// Frames are blank until their shaders have compiled and the land has been built.
#[derive(Resource, Default)]
pub struct Readiness {
    quiet_frames: u32,
    has_drawn: bool,
}

impl Readiness {
    #[cfg(test)]
    pub fn drawn() -> Self {
        Self { quiet_frames: 0, has_drawn: true }
    }

    pub fn has_drawn(&self) -> bool {
        self.has_drawn
    }

    /// Says that this frame still lacks something.
    pub fn wait(&mut self) {
        self.quiet_frames = 0;
    }
}

fn watch_shaders(mut main_world: ResMut<MainWorld>, pipelines: Res<PipelineCache>) {
    let mut readiness = main_world.resource_mut::<Readiness>();
    readiness.quiet_frames =
        if pipelines.waiting_pipelines().next().is_some() { 0 } else { readiness.quiet_frames + 1 };
    readiness.has_drawn |= readiness.quiet_frames > QUIET_FRAMES;
}

/// A screenshot that is still to be taken.
#[derive(Resource)]
pub struct Shot {
    file: Option<AtomicFile>,
    after_s: f64,
}

impl Shot {
    /// A path that cannot be written fails here, before the window opens.
    pub fn new(path: &Path, after_s: f64) -> Result<Self> {
        Ok(Self { file: Some(AtomicFile::create(path)?), after_s })
    }

    pub(super) fn is_due(&self, session: &Session) -> bool {
        session.race.time_s() + 0.5 * STEP_S >= self.after_s || session.over_s.is_some()
    }
}

/// Nobody needs to watch a simulated driver get there.
fn skip_ahead(world: &mut World) {
    if world.resource::<Session>().plan.driver.is_some() && world.resource::<Readiness>().has_drawn() {
        while !world.resource::<Shot>().is_due(world.resource()) {
            world.run_schedule(FixedUpdate);
            world.resource_mut::<Readiness>().wait();
        }
    }
}

fn shoot(
    mut commands: Commands,
    shot: Res<Shot>,
    session: Res<Session>,
    readiness: Res<Readiness>,
    mut asked: Local<bool>,
) {
    if !*asked && shot.is_due(&session) && readiness.quiet_frames > QUIET_FRAMES {
        *asked = true;
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

fn save(
    captured: On<ScreenshotCaptured>,
    mut shot: ResMut<Shot>,
    outbox: Res<Outbox>,
    mut exit: MessageWriter<AppExit>,
) {
    if let Some(Err(error)) = shot.file.take().map(|file| write_png(captured.image.clone(), file)) {
        outbox.fail(error);
    }
    exit.write(AppExit::Success);
}

fn write_png(image: Image, mut file: AtomicFile) -> Result<()> {
    let mut png: Cursor<Vec<u8>> = Cursor::default();
    let format = ImageFormat::Png.as_image_crate_format().context("this build cannot write PNG")?;
    image.try_into_dynamic()?.to_rgb8().write_to(&mut png, format)?;
    file.write_all(png.get_ref()).map_err(|cause| StoreError::write(file.path(), cause))?;
    Ok(file.commit()?)
}
