//! Films each race, and plays the film on the replay screen.
//!
//! While it plays, the film's stage stands in for the [`CurrentRace`], so all that draws or sounds a race shows it.

use std::sync::Arc;

use bevy::app::RunFixedMainLoopSystems;
use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_race::{Film, Race};

use super::current::CurrentRace;
use super::plan::RacePlan;
use crate::game::schedule::{BeginRace, CarJumped, Frame, Step};
use crate::game::screen::Screen;
use crate::game::settings::CameraView;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, begin_film)
        .add_systems(
            RunFixedMainLoop,
            follow_screen.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        )
        .add_systems(
            FixedUpdate,
            (film_step.in_set(Step::Record), play_step.in_set(Step::Play)),
        )
        .add_systems(Update, (seek, set_speed).chain().in_set(Frame::Seek));
}

/// The film of the race in progress, so far.
#[derive(Resource)]
struct RaceFilm(Arc<Film>);

/// A replay. It exists only on the replay screen.
#[derive(Resource)]
pub struct Playback {
    pub film: Arc<Film>,
    pub is_paused: bool,
    /// The seconds of the race that pass in each real one.
    pub speed: f32,
    /// The view from the car, or `None` for the cameras beside the track.
    pub view: Option<CameraView>,
    step: u64,
    has_jumped: bool,
    /// The race that the film's stage stands in for.
    suspended: Race,
}

impl Playback {
    /// The race time that is shown.
    pub fn time_s(&self) -> f64 {
        self.step as f64 * STEP_S
    }

    /// The race times at which the film begins and ends.
    pub fn ends_s(&self) -> [f64; 2] {
        [self.film.first_step(), self.film.last_step()].map(|step| step as f64 * STEP_S)
    }

    /// Goes to a race time, or to the nearer end of the film.
    pub fn seek(&mut self, time_s: f64) {
        let step = ((time_s / STEP_S).round() as u64).clamp(self.film.first_step(), self.film.last_step());
        self.has_jumped |= step != self.step;
        self.step = step;
    }

    /// Pauses or plays. At the end of the film it plays from the start.
    pub fn toggle_pause(&mut self) {
        self.is_paused = !self.is_paused;
        if !self.is_paused && self.step == self.film.last_step() {
            self.seek(0.0);
        }
    }
}

fn begin_film(mut commands: Commands, plan: Res<RacePlan>, race: Res<CurrentRace>) {
    commands.remove_resource::<Playback>();
    commands.insert_resource(RaceFilm(plan.film.clone().unwrap_or_else(|| Film::new(&race).into())));
}

fn film_step(race: Res<CurrentRace>, mut film: ResMut<RaceFilm>) {
    // The film is shared only with a replay, and none begins before the race is over.
    if let Some(film) = Arc::get_mut(&mut film.0) {
        film.note_step(&race);
    }
}

/// It runs between Bevy's change of screen and the steps, so no step ever meets the wrong race.
fn follow_screen(world: &mut World) {
    let is_wanted = *world.resource::<State<Screen>>() == Screen::Replay;
    if is_wanted == world.contains_resource::<Playback>() {
        return;
    }
    if let Some(playback) = world.remove_resource::<Playback>() {
        **world.resource_mut::<CurrentRace>() = playback.suspended;
    } else {
        let film = world.resource::<RaceFilm>().0.clone();
        let suspended = std::mem::replace(&mut **world.resource_mut::<CurrentRace>(), film.stage());
        let step = film.first_step();
        world.insert_resource(Playback {
            film,
            is_paused: false,
            speed: 1.0,
            view: None,
            step,
            has_jumped: false,
            suspended,
        });
    }
    world.run_schedule(CarJumped);
}

fn play_step(mut playback: If<ResMut<Playback>>, mut race: ResMut<CurrentRace>) {
    playback.step = (playback.step + 1).min(playback.film.last_step());
    playback.is_paused |= playback.step == playback.film.last_step();
    playback.film.show(playback.step, &mut race);
}

fn seek(mut commands: Commands, mut playback: If<ResMut<Playback>>, mut race: ResMut<CurrentRace>) {
    if std::mem::take(&mut playback.has_jumped) {
        playback.film.show(playback.step, &mut race);
        commands.run_schedule(CarJumped);
    }
}

fn set_speed(playback: Option<Res<Playback>>, mut time: ResMut<Time<Virtual>>) {
    time.set_relative_speed(playback.map_or(1.0, |playback| playback.speed));
}
