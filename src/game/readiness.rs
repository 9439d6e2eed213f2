//! Knows when the picture is whole. Frames are blank until their shaders have compiled and the land has been built.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use bevy::prelude::*;
use bevy::render::render_resource::{CachedPipelineState, PipelineCache, PipelineDescriptor};
use bevy::render::{MainWorld, RenderApp};

use super::platform::IS_BROWSER;
use super::schedule::InitRaceResource;

/// A pipeline that has compiled can ask for another, so one complete frame proves nothing.
const MIN_COMPLETE_FRAMES: u32 = 4;

/// A pipeline fails and is tried again while its shader loads. One that still fails after this long never will work:
/// under OpenGL, Bevy asks for some whose shaders it has left out.
const MAX_SHADER_LOADING: Duration = Duration::from_secs(3);

pub fn plugin(app: &mut App) {
    app.init_race_resource::<Readiness>().add_systems(First, count_frame);
    if let Some(render_app) = app.get_sub_app_mut(RenderApp) {
        render_app.add_systems(ExtractSchedule, wait_for_shaders);
    }
}

/// Whether the race can be seen yet.
#[derive(Resource, Default)]
pub struct Readiness {
    /// Frames in a row that have lacked nothing, the present one included.
    complete_frames: u32,
    has_drawn: bool,
}

impl Readiness {
    #[cfg(test)]
    pub fn drawn() -> Self {
        Self {
            complete_frames: 0,
            has_drawn: true,
        }
    }

    /// Whether this race has been drawn whole at least once.
    pub fn has_drawn(&self) -> bool {
        self.has_drawn
    }

    /// Whether nothing is missing from the picture now.
    pub fn is_complete(&self) -> bool {
        self.complete_frames > MIN_COMPLETE_FRAMES
    }

    /// Says that this frame still lacks something.
    pub fn wait(&mut self) {
        self.complete_frames = 0;
    }
}

fn count_frame(mut readiness: ResMut<Readiness>) {
    readiness.complete_frames += 1;
    readiness.has_drawn |= readiness.is_complete();
}

fn wait_for_shaders(
    mut main_world: ResMut<MainWorld>,
    pipelines: Res<PipelineCache>,
    mut first_failures: Local<HashMap<usize, Duration>>,
    mut hopeless: Local<HashSet<usize>>,
) {
    let now = main_world.resource::<Time<Real>>().elapsed();
    for id in pipelines.waiting_pipelines() {
        let Some(pipeline) = pipelines.pipelines().nth(id) else {
            continue;
        };
        // WebGL 2 has no compute shaders, and one of Bevy's would be waited for for ever.
        if IS_BROWSER && matches!(pipeline.descriptor, PipelineDescriptor::ComputePipelineDescriptor(_)) {
            continue;
        }
        if let CachedPipelineState::Err(error) = &pipeline.state
            && now - *first_failures.entry(id).or_insert(now) > MAX_SHADER_LOADING
            && hopeless.insert(id)
        {
            info!("no longer waiting for pipeline {id}: {error}");
        }
        if !hopeless.contains(&id) {
            main_world.resource_mut::<Readiness>().wait();
        }
    }
}
