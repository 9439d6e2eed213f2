//! Tells the synthesiser what the car is doing, and which sounds the race has earned.

use bevy::prelude::*;
use hairpin_career::Award;
use hairpin_drive::spec::REDLINE_RPM;
use hairpin_race::Event;
use hairpin_sound::{Cue, Remote, Scene};

use super::input::Actions;
use super::race::{CurrentRace, LOW_CLOCK_S, Playback, RacePhase, RacePlan, Score, Surroundings};
use super::readiness::Readiness;
use super::schedule::{Frame, InitRaceResource, Step};
use super::screen::Screen;
use super::settings::{Action, Settings};

/// A wheel this near the wall is on the kerb, in a curve that is tight enough to have one.
const KERB_M: f64 = 0.7;
const MIN_KERBED_CURVATURE_PER_M: f64 = 1.0 / 250.0;
/// How loud the race is behind a menu.
const MENU_PRESENCE: f32 = 0.35;

/// The music is at full pace at this speed.
const FULL_PACE_MPS: f64 = 42.0;
/// A circuit has no streak of segments, so there the music builds up over this long without a hit.
const FULL_STREAK_S: f64 = 36.0;
/// In a menu the music is slow, and has its tune.
const MENU_PACE: f32 = 0.2;
const MENU_STREAK: f32 = 0.4;

pub fn plugin(app: &mut App) {
    let is_foreground = |plan: Res<RacePlan>| !plan.is_backdrop;
    app.init_resource::<Sound>()
        .init_race_resource::<LastCrash>()
        .add_systems(
            FixedUpdate,
            (play_changes, play_events)
                .chain()
                .in_set(Step::Follow)
                .run_if(is_foreground),
        )
        .add_systems(Update, (set_scene, play_countdown).in_set(Frame::Report));
}

/// The controls of the synthesiser, which runs on the sound device's thread.
#[derive(Resource, Default, Deref)]
pub struct Sound(Remote);

impl Sound {
    pub fn remote(&self) -> Remote {
        self.0.clone()
    }
}

/// The race time of the last hit or reset.
#[derive(Resource, Default)]
struct LastCrash {
    time_s: f64,
}

/// All that the music follows.
#[derive(bevy::ecs::system::SystemParam)]
struct Mood<'w> {
    plan: Res<'w, RacePlan>,
    score: Res<'w, Score>,
    last_crash: Res<'w, LastCrash>,
}

impl Mood<'_> {
    fn set_music(&self, scene: &mut Scene, race: &CurrentRace, screen: Screen, volume: f32) {
        scene.music_volume = if self.plan.has_music && screen != Screen::Study {
            volume
        } else {
            0.0
        };
        scene.music_seed = self.plan.setup.seed as u32;
        if screen != Screen::Race {
            scene.pace = MENU_PACE;
            scene.streak = MENU_STREAK;
            return;
        }
        scene.pace = (race.car().body.speed_mps() / FULL_PACE_MPS) as f32;
        scene.streak = if self.plan.circuit.is_some() {
            ((race.time_s() - self.last_crash.time_s) / FULL_STREAK_S) as f32
        } else {
            (self.score.tally.multiplier() - 1) as f32 / 3.0
        };
    }
}

fn set_scene(
    sound: Res<Sound>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    screen: Res<State<Screen>>,
    actions: Res<Actions>,
    settings: Res<Settings>,
    surroundings: Res<Surroundings>,
    playback: Option<Res<Playback>>,
    mood: Mood,
) {
    let car = race.car();
    let mut scene = Scene::default();
    scene.rpm = car.vehicle.rpm() as f32;
    scene.load = car.vehicle.engine_load() as f32;
    if !phase.has_started() {
        scene.load = actions.value(Action::Throttle);
        scene.rpm += 0.6 * REDLINE_RPM as f32 * scene.load;
    }
    scene.speed_mps = car.body.speed_mps() as f32;
    scene.skid = car
        .vehicle
        .wheels()
        .iter()
        .map(|wheel| wheel.skid as f32 / 3.0)
        .sum::<f32>()
        .min(1.0);
    if car.scrape_m.is_some() && phase.count().is_none() {
        scene.scrape = 1.0;
    }
    if car.place.frame.curvature_per_m.abs() > MIN_KERBED_CURVATURE_PER_M && car.clearance_m() < KERB_M {
        scene.kerb = 1.0;
    }
    scene.presence = match screen.get() {
        Screen::Race => 1.0,
        Screen::Replay => playback
            .filter(|playback| !playback.is_paused)
            .map_or(0.0, |playback| playback.speed.min(1.0)),
        Screen::Pause => 0.0,
        menu if menu.hides_race() => 0.0,
        _ => MENU_PRESENCE,
    };
    scene.rain = race.sky().rain as f32 * (1.0 - surroundings.shelter(&car.place.frame));
    mood.set_music(&mut scene, &race, *screen.get(), settings.music_volume);
    scene.master_volume = settings.master_volume;
    scene.engine_volume = settings.engine_volume;
    scene.effects_volume = settings.effects_volume;
    sound.set(scene);
}

fn play_countdown(
    sound: Res<Sound>,
    phase: Res<RacePhase>,
    screen: Res<State<Screen>>,
    readiness: Res<Readiness>,
    mut sounded: Local<Option<u8>>,
) {
    if *screen != Screen::Race || !readiness.has_drawn() {
        *sounded = None;
    } else if *sounded != phase.count() {
        *sounded = phase.count();
        sound.play(if sounded.is_some() { Cue::Count } else { Cue::Go });
    }
}

/// The state of the race in the step before, so that each change sounds once.
#[derive(Default)]
struct Sounded {
    gear: i8,
    /// The whole seconds on the clock, once it is low.
    low_clock_s: Option<u8>,
    is_over: bool,
}

fn play_changes(
    sound: Res<Sound>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    score: Res<Score>,
    mut before: Local<Sounded>,
) {
    let low_clock_s = score.tally.clock_s.filter(|clock_s| *clock_s < LOW_CLOCK_S);
    let now = Sounded {
        gear: race.car().vehicle.gear(),
        low_clock_s: low_clock_s.map(|clock_s| clock_s as u8),
        is_over: phase.is_over(),
    };
    if now.gear != before.gear && phase.has_started() && !now.is_over {
        sound.play(Cue::Shift {
            is_up: now.gear > before.gear,
        });
    }
    if now.low_clock_s.is_some() && now.low_clock_s != before.low_clock_s {
        sound.play(Cue::TimeLow);
    }
    if now.is_over && !before.is_over {
        sound.play(Cue::Finish);
    }
    *before = now;
}

fn play_events(sound: Res<Sound>, race: Res<CurrentRace>, score: Res<Score>, mut last_crash: ResMut<LastCrash>) {
    for event in race.events() {
        if matches!(event, Event::Hit { .. } | Event::Rescued(_)) {
            last_crash.time_s = race.time_s();
        }
        match event {
            Event::Hit { closing_mps, .. } | Event::Bumped { closing_mps } => {
                sound.play(Cue::Impact {
                    closing_mps: *closing_mps as f32,
                });
            }
            Event::Rescued(_) => sound.play(Cue::Rescue),
            _ => {}
        }
    }
    for award in &score.awards {
        match award {
            Award::Checkpoint(_) => sound.play(Cue::Checkpoint),
            Award::Multiplier(_) | Award::Drift(_) => sound.play(Cue::Bonus),
            _ => {}
        }
    }
}
