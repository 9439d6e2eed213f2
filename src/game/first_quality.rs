//! Chooses the quality the first time that the game runs, from how long its frames take.

use bevy::prelude::*;

use super::readiness::Readiness;
use super::schedule::Frame;
use super::settings::{Quality, Settings};

/// Each level is timed for at least this long, and for at least so many frames.
const TRIAL_S: f32 = 1.5;
const TRIAL_FRAMES: usize = 9;
/// A level is kept if its median frame is this quick: 50 frames a second.
const SMOOTH_FRAME_S: f32 = 0.02;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        time_frames
            .in_set(Frame::Decide)
            .run_if(resource_exists::<QualityProbe>),
    );
}

/// Exists until a quality has been chosen. The levels are tried from the highest down.
#[derive(Resource, Default)]
pub struct QualityProbe {
    frames_s: Vec<f32>,
}

impl QualityProbe {
    /// Gives whether the level that is being tried is smooth, once enough of its frames have been timed.
    fn note_frame(&mut self, frame_s: f32) -> Option<bool> {
        self.frames_s.push(frame_s);
        if self.frames_s.len() < TRIAL_FRAMES || self.frames_s.iter().sum::<f32>() < TRIAL_S {
            return None;
        }
        let mut frames_s = std::mem::take(&mut self.frames_s);
        // The median ignores the few long frames in which shaders are compiled.
        frames_s.sort_by(f32::total_cmp);
        Some(frames_s[frames_s.len() / 2] < SMOOTH_FRAME_S)
    }
}

fn time_frames(
    mut commands: Commands,
    mut probe: ResMut<QualityProbe>,
    mut quality: ResMut<Quality>,
    mut settings: ResMut<Settings>,
    readiness: Res<Readiness>,
    time: Res<Time<Real>>,
) {
    if settings.quality.is_some() {
        commands.remove_resource::<QualityProbe>();
        return;
    }
    if !readiness.has_drawn() {
        return;
    }
    let Some(is_smooth) = probe.note_frame(time.delta_secs()) else {
        return;
    };
    match quality.lower() {
        Some(lower) if !is_smooth => *quality = lower,
        _ => settings.quality = Some(*quality),
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn the_highest_smooth_level_is_chosen_despite_a_few_long_frames() {
        for (frames_ms, expected) in [
            ([7, 7, 16], Quality::High),
            ([16, 17, 33], Quality::Medium),
            ([160, 500, 900], Quality::Low),
        ] {
            let mut app = App::new();
            app.add_plugins(plugin)
                .init_resource::<QualityProbe>()
                .init_resource::<Time<Real>>();
            app.insert_resource(Quality::High).insert_resource(Readiness::drawn());
            app.insert_resource(Settings::default());
            for frame in 0..1000 {
                let usual_ms = frames_ms[*app.world().resource::<Quality>() as usize];
                let frame_ms = if frame % 20 == 0 { 300 } else { usual_ms };
                app.world_mut()
                    .resource_mut::<Time<Real>>()
                    .advance_by(Duration::from_millis(frame_ms));
                app.update();
            }
            assert_eq!(app.world().resource::<Settings>().quality, Some(expected));
        }
    }
}
